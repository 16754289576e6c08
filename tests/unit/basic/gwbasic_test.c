/* GW-BASIC's own rules, its traps and PRINT USING. What needs files is in command/gwbasic_test.py.
 */
#include "tests/unit/basic/examples.h"

/* A handler for line 10 to set, when it is the second line. */
#define REPORTING "ON ERROR GOTO 20:GOTO 30|PRINT \"E\";ERR;ERL:RESUME NEXT|"

static const Example examples[] = {
    /* Words and loops */
    {"FORI=1:END.NUM=2:A[1]=3:TAB=4:PRINT FORI;END.NUM;A(1);TAB", .output = " 1  2  3  4\n"},
    {"FOR I=5 TO 1:PRINT \"IN\":NEXT:PRINT \"OUT\"", .output = "OUT\n"},
    {"FOR I=1 TO 2:FOR J=1 TO 0:PRINT \"IN\":NEXT J,I:PRINT I", .output = " 3\n"},
    {"GOTO 30|FOR I=1 TO 2|NEXT", .message = "NEXT without FOR in 30", .status = 1},
    {"FOR I=1 TO 2|NEXT J", .message = "error: NEXT without FOR in 20", .status = 1},
    {"FOR I=1 TO 2", .message = "error: FOR without NEXT in 10", .status = 1},
    {"DIM A(2.6):A(2.5)=7:PRINT A(3)", .output = " 7\n"},
    {"DIM A(2)|IF X=0 THEN X=1:GOTO 10", .message = "Duplicate Definition in 10", .status = 1},
    {"A$=STRING$(200,65):A$=A$+A$", .message = "String too long in 10", .status = 1},
    {"PRINT 1:ELSE PRINT 2|PRINT 3", .output = " 1\n 3\n"},
    {"IF 0 THEN DATA 1:DATA 2|READ A:PRINT A", .output = " 2\n"},
    {"RANDOMIZE", .output = "Random number seed (-32768 to 32767)? 5\n", .input = "5\n"},
    {"TRON|X=1|TROFF|PRINT", .output = "[20][30]\n"},
    {"END:SAVE \"ME\"|GOTO 999", .status = 0},
    {"SHELL \"DIR\"", .message = "warning: Advanced Feature in 10: SHELL is unsupported",
     .status = 1},

    /* DEFINT and its kin */
    {"A=1.5:DEFINT A:A=2.6:PRINT A;A!;A%", .output = " 3  1.5  3\n"},
    {"GOTO 30|A=2.6:PRINT A:END|DEFINT A:GOTO 20", .output = " 3\n"},
    {"DEFSTR S:GOSUB 20:DEFINT S:GOSUB 20:S=2.6:PRINT S:END|RETURN", .output = " 3\n"},
    {"IF X THEN DEFINT A|A=1", .message = "warning: A may be A% or A! here"},

    /* Errors, where they are met and what follows */
    {REPORTING "ERROR 200:PRINT \"ON\"", .output = "E 200  30\nON\n"},
    {REPORTING "RETURN|PRINT \"A\"|RETURN", .output = "E 3  30\nA\nE 3  50\n"},
    {REPORTING "RETURN|ERROR 5|PRINT \"ON\"", .output = "E 3  30\nE 5  40\nON\n"},
    {REPORTING "PRINT \"A\";SQR(-1);\"B\":PRINT \"C\"", .output = "AE 5  30\nC\n"},
    {REPORTING "IF 1/X THEN PRINT \"A\":PRINT \"B\"", .output = "E 11  30\nB\n"},
    {REPORTING "GOSUB 999:PRINT \"ON\"", .output = "E 8  30\nON\n", .message = "no line 999"},
    {REPORTING "ON 2 GOSUB 10,,10:PRINT \"ON\"", .output = "E 2  30\nON\n"},
    {REPORTING "X=1 Y:PRINT X", .output = "E 2  30\n 1\n", .message = "Syntax error in 30"},
    {REPORTING "X=", .output = "E 22  30\n", .message = "Missing operand in 30"},
    {REPORTING "DEF FNA=\"S\"|PRINT FNA", .output = "E 13  40\n", .message = "Type mismatch"},
    {REPORTING "FOR K%=32767 TO 32767:NEXT:PRINT \"ON\"", .output = "E 6  30\nON\n"},
    {REPORTING "READ A%:READ B:PRINT B|DATA 40000", .output = "E 6  30\n 40000\n"},
    {"OPTION BASE 0:OPTION BASE 1", .message = "error: Duplicate Definition in 10", .status = 1},
    {"ON ERROR GOTO 30|PRINT 6/D:END|D=3:RESUME", .output = " 2\n"},
    {"ON ERROR GOTO 40:GOSUB 20:PRINT X:END|X=1:ERROR 5|X=X+1:RETURN|X=X*10:RESUME 30",
     .output = " 11\n"},
    {"ON ERROR GOTO 30:FOR I=1 TO 3:PRINT A(I*6);:NEXT:END|END|I=99:RESUME NEXT", .output = " 0\n"},
    {"ON ERROR GOTO 20:ERROR 5|ERROR 6", .message = "Overflow in 20", .status = 1},
    {"ON ERROR GOTO 20:ERROR 53|ON ERROR GOTO 0", .message = "File not found in 10", .status = 1},
    {"10 ON ERROR GOTO 20:ERROR 5\n20 PRINT\n", "\n", "No RESUME in 20", .status = 1},
    {"RESUME", .message = "RESUME without error in 10", .status = 1},
    {"ON ERROR GOTO 30:CLEAR:ERROR 5|END|RESUME NEXT", .message = "Illegal function call in 10",
     .status = 1},
    {"GOSUB 30:PRINT \"BACK\"|PRINT \"THERE\":END|RETURN 20", .output = "THERE\n"},
    {"ON ERROR GOTO 30|N=N+1:IF N<300000 THEN ERROR 5 ELSE PRINT N:END|RESUME 20",
     .output = " 300000\n"},

    /* PRINT USING */
    {"PRINT USING \"! \\ \\ &_!\";\"ABC\";\"ABCDE\";\"ABC\"", .output = "A ABC ABC!\n"},
    {"PRINT USING \"##.## \";.5;-1.005#;99.999;-.001", .output = " 0.50 -1.01 %100.00 -0.00\n"},
    {"PRINT USING \"+## ##- ##+\";1;-2;3", .output = " +1  2-  3+\n"},
    {"PRINT USING \"**#,###.## $$##.## **$##\";1241.5#;.5;7",
     .output = "**1,241.50   $0.50 ***$7\n"},
    {"PRINT USING \"##.##^^^^ \";1234.5;-1D-10", .output = " 1.23E+03 -1.00D-10\n"},
    {"PRINT \"A\";TAB(4);USING \"(#)\";1,2;:PRINT \"B\"", .output = "A  (1)(2)B\n"},
    {"PRINT USING \"NONE\";1", "NONE\n", "Illegal function call in 10", .status = 1},
    {"PRINT USING \"#\";\"A\"", .message = "Type mismatch in 10", .status = 1},

    /* Microsoft Binary Format, the clock and the environment */
    {"A$=MKS$(-1.5):FOR I=1 TO 4:PRINT ASC(MID$(A$,I));:NEXT:PRINT CVS(A$)",
     .output = " 0  0  192  129 -1.5\n"},
    {"PRINT CVD(MKD$(1#/3));CVI(MKI$(-2));ASC(MKI$(256));CVS(STRING$(4,0))",
     .output = " .3333333333333333 -2  0  0\n"},
    {"TIME$=\"12:30\":DATE$=\"2/29/88\":PRINT DATE$;\" \";LEFT$(TIME$,4)",
     .output = "02-29-1988 12:3\n"},
    {"DATE$=\"2-30-88\"", .message = "Illegal function call in 10", .status = 1},
    {"ENVIRON \"PLACE=HERE\":PRINT ENVIRON$(\"PLACE\");FRE(\"\")", .output = "HERE 60300\n"},
};

static const BasaltOptions gw = {.dialect = "gwbasic"};

START_TEST(programs_run_as_on_a_pc) {
    check_example(&examples[_i], gw);
}
END_TEST

START_TEST(only_resuming_in_place_needs_guards) {
    const char *at_line =
        translate_source(
            "t.bas",
            numbered_source("ON ERROR GOTO 40|FOR I=1 TO 9:PRINT LOG(I-2):NEXT|END|RESUME 30"), &gw)
            .c_text;
    assert_contains(at_line, "for (");
    assert_lacks(at_line, "TRY");
    const char *in_place =
        translate_source("t.bas", numbered_source(REPORTING "X=1:PRINT \"A\":KILL \"A\""), &gw)
            .c_text;
    assert_contains(in_place, "if (TRY())\n        delete_file(");
    assert_lacks(strstr(in_place, "TRY") + 1, "TRY");
}
END_TEST

START_TEST(a_program_carries_only_what_it_uses) {
    static const char *const names[] = {"basic_open(", "basic_on_error(", "basic_chain(",
                                        "basic_print_using("};
    BasaltOptions options = {.dialect = "gwbasic", .standalone = true};
    const char *plain =
        translate_source("t.bas", "10 CLEAR:GOSUB 20\n20 PRINT 1\n", &options).c_text;
    const char *full =
        translate_source("t.bas",
                         "10 ON ERROR GOTO 10:OPEN \"A\" AS 1:PRINT USING \"#\";1:CHAIN \"B\"\n",
                         &options)
            .c_text;
    assert_contains(plain, "basic_start(");
    assert_lacks(plain, names[_i]);
    assert_contains(full, names[_i]);
}
END_TEST

Suite *test_suite(void) {
    TCase *tests;
    Suite *suite = new_suite("gwbasic", &tests);
    tcase_add_loop_test(tests, programs_run_as_on_a_pc, 0, COUNT_OF(examples));
    tcase_add_test(tests, only_resuming_in_place_needs_guards);
    tcase_add_loop_test(tests, a_program_carries_only_what_it_uses, 0, 4);
    return suite;
}

/* The choice among the line-numbered BASICs. */
#include "tests/unit/basic/examples.h"

static const Example choices[] = {
    /* One family reads it, and nothing is said */
    {"PRINT 1/3", .output = " .333333\n"},
    {"X=2/3|A$=\"X\":PRINT X", .output = " .6666667\n"},
    {"DIM A(1)|MAT A=CON|X=A(1)/3|PRINT X", .output = " .333333\n"},
    {"FORI=1TO0:PRINTI:NEXT", .output = " 1\n"},
    {"FOR I=1 TO 0:PRINT I:NEXT:WHILE 0:WEND:PRINT \"PC\"", .output = "PC\n"},
    {"10 FOR I=1 TO 0:PRINT I:NEXT\r\n20 PRINT \"DOS\"\r\n\x1A", .output = "DOS\n"},
    {"DEF FNA|LET FNA=1/3|FNEND|PRINT FNA", .output = " .333333\n"},
    {"let a=1/3|print A", .output = " .3333334\n"},

    /* Both do */
    {"X=6 AND 3|PRINT X", .output = " 2\n",
     .message =
         "t.bas: note: read as Microsoft BASIC; -x would read it as extended Dartmouth BASIC\n"},
    {"10 PRINT 1/3\n", .output = " .3333334\n", .message = "read as Microsoft BASIC"},
    {"X=PI|PRINT X", .output = " 3.14159\n",
     .message = "read as extended Dartmouth BASIC; --dialect msbasic would"},
    {"LET A=B=5|PRINT TAB(0);A", .output = " 5\n",
     .message = "read as Dartmouth BASIC, fourth edition"},
    {"LET A$=\"X\"|PRINT 1/3", .output = " .3333334\n", .message = "--dialect dartmouth4 would"},

    /* A remark settles it */
    {"REM basalt: --dialect gwbasic|FOR I=1 TO 0|PRINT I|NEXT I", .status = 0},
    {"REM basalt: --dialect qbasic|PRINT 1", .output = " 1\n",
     .message = "there is no BASIC called 'qbasic'"},

    /* None does */
    {"PRINT \"A\":PRINT \"B\":IF X THEN 999", .output = "A\nB\n",
     .message = "warning: Undefined line number in 10"},
    {"IF X=0 THEN 30|PRIMT|PRINT 1", .output = " 1\n", .message = "warning: Syntax error in 20"},
    {"CALL X", .message = "CALL is unsupported", .status = 1},
    {"GOTO 5", .message = "UNDEFINED NUMBER IN 10", .status = 112},
    {"READ A", .message = "NO DATA IN 10", .status = 110},
    {"PRINT FNA(1)", .message = "UNDEFINED FUNCTION IN 10", .status = 111},
    {"PRIMT 1", .message = "ILLEGAL INSTRUCTION IN 10", .status = 105},
    {"DIM A(1)|MAT A=CON|IF X=0 THEN 50|PRIMT", .message = "ILLEGAL INSTRUCTION IN 40",
     .status = 105},
};

START_TEST(the_likeliest_dialect_is_taken) {
    check_example(&choices[_i], (BasaltOptions){0});
}
END_TEST

START_TEST(a_file_without_line_numbers_gets_one_message) {
    Outcome outcome = run_source("t.bas", "CLS\nDO\n  PRINT \"HI\"\nLOOP\n", NULL, NULL);
    ck_assert_int_eq(outcome.status, 1);
    ck_assert_str_eq(
        outcome.errors,
        "t.bas: error: this looks like QBasic or a later BASIC; basalt needs line numbers\n");
}
END_TEST

Suite *test_suite(void) {
    TCase *tests;
    Suite *suite = new_suite("guess", &tests);
    tcase_add_loop_test(tests, the_likeliest_dialect_is_taken, 0, COUNT_OF(choices));
    tcase_add_test(tests, a_file_without_line_numbers_gets_one_message);
    return suite;
}

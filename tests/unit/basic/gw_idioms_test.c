/* What programs of the time hold that a tidy one would not. Whatever GW-BASIC never minded must run
 * as it did there, and without a warning. */
#include "tests/unit/basic/examples.h"

static const Example idioms[] = {
    /* Text that is never looked at */
    {"GOTO 20;|GOSUB 40 `THE TITLE:PRINT 2|END|PRINT 1:RETURN", .output = " 1\n 2\n"},
    {"ON 1 GOSUB 30,30;:PRINT 5|END|PRINT 2:RETURN", .output = " 2\n 5\n"},
    {"GOSUB 30:PRINT 2|END|PRINT 1:RETURN 20 AT ONCE", .output = " 1\n"},
    {"PRINT 1:GOTO 30|NOTES, IN (PLAIN WORDS|PRINT 2", .output = " 1\n 2\n"},
    {"IF A THEN 30|END|NOTES", .message = "warning: Syntax error in 30"},
    {"REM$INCLUDE|REM.....TITLE|PRINT 1", .output = " 1\n"},
    {"10 GOTO 20\n20 \n30 PRINT 1\n", .output = " 1\n"},
    {"10 PRINT 1\n20 PRINT 2\n20\n", .output = " 1\n"},

    /* Names and constants */
    {"END.=1:LINE.1=2:DATA.1=3:PRINT END.;LINE.1;DATA.1", .output = " 1  2  3\n"},
    {"NOISE=1:DIM VIEW(2):READ LOCK:PRINT NOISE;VIEW(1);LOCK:DATA 4", .output = " 1  0  4\n"},
    {"TIMER=TIMER+2:PRINT TIMER", .output = " 2\n"},
    {"IF INPUT$(1)=\"A\" AND TIMER>=0 THEN TIMER OFF:PRINT 1", .output = " 1\n", .input = "A"},
    {"PRINT 1 000;.2 5;&H", .output = " 1000  .25  0\n"},
    {"DATA SAY \"A:B\",C|READ A$,B$:PRINT A$;B$", .output = "SAY \"A:B\"C\n"},
    {"MOTOR 0:LCOPY:DEF USR 1=2:PRINT 1", .output = " 1\n"},
    {"SOUND ON:SOUND 440,1,15,2:PLAY \"C\",\"E\",\"G\":PRINT 1", .output = " 1\n"},
    {"OPTION BASE 1:CLEAR:DIM A(2):A(0)=5:PRINT A(0)", .output = " 5\n"},

    /* A later DEF may have other parameters. */
    {"DEF FNA(X)=X*2|PRINT FNA(2)|DEF FNA(X,Y$)=X+LEN(Y$)|PRINT FNA(1,\"AB\")|DEF FNA(X,Y$)=-X|"
     "PRINT FNA(1,\"\")",
     .output = " 4\n 3\n-1\n"},
    {"DEF FNA(X%)=X%|PRINT FNA(1.4)|DEF FNA(X#)=X#|PRINT FNA(1.4)", .output = " 1\n 1.4\n"},

    /* A DEF's names take their types when it is called. */
    {"DEF FNA(X)=X/B+FNC(X)|DEF FNC(Y)=Y*B|DEFINT B,X|B=2:PRINT FNA(1.4)", .output = " 2.5\n"},
    {"DEF FNA(X)=B|PRINT FNA(1):DEFINT B:PRINT FNA(1)", .output = " 0\n 0\n",
     .message = "B may be B% or B!"},

    /* What comes before DEFINT puts a handler's types in doubt only if it can lead there. */
    {"ON ERROR GOTO 40:WIDTH 80:DIM Q$(3):DEFINT A-Z|X=1.6:ERROR 5|PRINT X:END|X=X/3:RESUME 30",
     .output = " 1\n"},
    {"ON ERROR GOTO 30:KILL \"/none/none\":DEFINT X:ERROR 5|END|X=1:RESUME 20",
     .message = "X may be X% or X!"},
    {"DEFINT X:X=3:ON ERROR GOTO 40:COLOR 99|END|DEFSTR X|PRINT X:RESUME 20", .output = " 3\n"},
    {"FOR I!=1 TO 2:NEXT|DEFINT K:ON TIMER(60) GOSUB 40|FOR K=1 TO 2:NEXT:END|K=0:RETURN",
     .status = 0},
};

START_TEST(idioms_run_as_in_gw_basic) {
    check_example(&idioms[_i], (BasaltOptions){.dialect = "gwbasic"});
}
END_TEST

/* No dialect is named. The C of each must have this in it. */
static const struct {
    const char *source, *c;
} translations[] = {
    {"10 LOCATE 1,1:FOR I=1 TO 2:IF I=5 THEN NEXT:END\n20 NEXT\n", "(GW-BASIC)"},
    {"10 SCREEN 1\n20 PSET(1,1)\n30 IF A THEN GOTO10\n", "(GW-BASIC)"},
    {"10 KEY OFF:PRINT 1)\n", "(GW-BASIC)"},
    {"10 PLAY \"C\"\n", "(GW-BASIC)"},
    {"10 SOUND 440,1\n", "(GW-BASIC)"},
    {"10 DEF SEG=0:POKE 1047,64\n", "(GW-BASIC)"},
    {"10 A$=\"X\":GOTO 20 NOW\n20 PRINT A$\n", "(Microsoft BASIC)"},
    {"10 COLOR 2:PRINT \"5 \xE6V\"\n", "5 µV"},
    {"10 A$=\"5 \xEA\":PRINT A$\n", "5 Ω"},
    {"10 A$=\"COLOR caf\xE9\":PRINT A$:REM COLOR\n", "café"},
    {"10 COMMON N\n20 DEFINT N:N=4:CHAIN \"NEXT\"\n", "\"N%\""},
};

START_TEST(programs_are_read_as_they_were_meant) {
    assert_contains(translate_source("t.bas", translations[_i].source, &(BasaltOptions){0}).c_text,
                    translations[_i].c);
}
END_TEST

Suite *test_suite(void) {
    TCase *tests;
    Suite *suite = new_suite("gw idioms", &tests);
    tcase_add_loop_test(tests, idioms_run_as_in_gw_basic, 0, COUNT_OF(idioms));
    tcase_add_loop_test(tests, programs_are_read_as_they_were_meant, 0, COUNT_OF(translations));
    return suite;
}

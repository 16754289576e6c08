/* Microsoft BASIC. */
#include "runtime/core/memory.h"
#include "tests/unit/basic/examples.h"

static const Example examples[] = {
    /* Each of these prints the same under PC-BASIC */
    {"PRINT 2/3;1E7;9999999;1234567.5!;.0001;.00001234;1E-7;1E-8;123456.7;-1E38",
     .output = " .6666667  1E+07  9999999  1234568  .0001  1.234E-05  .0000001  1E-08  "
               "123456.7\n-1E+38\n"},
    {"PRINT 1#/3;1D20;12345678;123456789012345678;.1#;CDBL(.1);1D-17",
     .output = " .3333333333333333  1D+20  12345678  1.234567890123457D+17  .1\n .1000000014901161 "
               " 1D-17\n"},
    {"PRINT 32767+1;200*200;-7\\2;-7 MOD 3;7.6\\2;-2^2;2^-1;2^3^2;2^24",
     .output = " 32768  40000 -3 -1  4 -4  .5  64  1.677722E+07\n"},
    {"PRINT 12/+3*4;2*-3;2^-1*4;1+NOT 2+3;NOT 1=2;10\\4*2;7 MOD 4\\2;1<2<3",
     .output = " 16 -6  2 -5 -1  1  1 -1\n"},
    {"PRINT 5 AND 6;5 OR 2.6;5 XOR 1;5 EQV 3;5 IMP 3;NOT 5;1 OR 2 AND 4;(1<2)*5",
     .output = " 4  7  4 -7 -5 -6  1 -5\n"},
    {"A%=2.5:B%=-3.5:A!=1.5:A#=1/4:A$=\"S\":PRINT A%;B%;A;A#;A$;A%/B%;CINT(1.5);CSNG(1#/8)",
     .output = " 3 -4  1.5  .25 S-.75  2  .125\n"},
    {"DEFINT I-K:DEFSTR S:DEFDBL D:I=2.7:S=\"X\":D=1#/3:PRINT I;I%;S;S$;D",
     .output = " 3  3 XX .3333333333333333\n"},
    {"PRINT INT(-2.5);FIX(-2.5);SGN(-3);ABS(-1.5);SQR(16);EXP(0);LOG(1);ATN(0)",
     .output = "-3 -2 -1  1.5  4  1  0  0\n"},
    {"PRINT &HFF;&O17;&HFFFF;HEX$(255);HEX$(-1);OCT$(8)", .output = " 255  15 -1 FFFFFF10\n"},
    {"PRINT 1,2,3,4,5,6:PRINT \"A\",,\"B\":PRINT ,\"C\"",
     .output = " 1             2             3             4             5\n 6\nA                  "
               "         B\n              C\n"},
    {"PRINT \"AB\";TAB(2);\"X\";TAB(0);\"Y\";TAB(85);\"Z\";SPC(85);\"W\";POS(0)",
     .output = "AB\n X\nY   Z     W 12\n"},
    {"PRINT \"A\" TAB(4):PRINT \"B\" SPC(2):PRINT \"C\"1\"D\";:?\"E\"", .output = "A  B  C 1 DE\n"},
    {"PRINT STRING$(75,\"A\");\"BCDEFG\":PRINT STRING$(76,66);1234",
     .output =
         "AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA\nBCDEFG\nBBBB"
         "BBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBB\n 1234\n"},
    {"A$=\"ABCDE\":PRINT "
     "LEFT$(A$,2);\"/\";RIGHT$(A$,9);\"/\";MID$(A$,2,2);\"/\";MID$(A$,4);\"/\";MID$(A$,9);\"/"
     "\";LEFT$(A$,0)",
     .output = "AB/ABCDE/BC/DE//\n"},
    {"PRINT LEN(\"\");ASC(\"AB\");CHR$(65.6);STR$(1.5);STR$(-1E10);SPACE$(2);STRING$(2,\"XY\")",
     .output = " 0  65 B 1.5-1E+10  XX\n"},
    {"PRINT VAL(\" 1 2\");VAL(\"1E\");VAL(\"&H10\");VAL(\"-.5E1X\");VAL(\"X\");VAL(\"1D2\")",
     .output = " 12  1  16 -5  0  100\n"},
    {"PRINT "
     "INSTR(\"ABAB\",\"B\");INSTR(3,\"ABAB\",\"B\");INSTR(\"A\",\"\");INSTR(2,\"A\",\"\");INSTR("
     "\"A\",\"C\")",
     .output = " 2  4  1  0  0\n"},
    {"PRINT "
     "\"A\"<\"B\";\"A\"<\"AB\";\"a\">\"B\";\"A\"=\"A\";\"\"<\"A\";CHR$(0)<\"A\";CHR$(200)>\"Z\";"
     "\"A\"><\"B\";1=>1",
     .output = "-1 -1 -1 -1 -1 -1 -1 -1 -1\n"},
    {"A$=CHR$(0)+\"A\"+CHR$(200):PRINT LEN(A$);ASC(A$);ASC(RIGHT$(A$,1));INSTR(A$,\"A\")",
     .output = " 3  0  200  2\n"},
    {"A$=\"ABCDE\":MID$(A$,2,2)=\"XYZ\":PRINT A$:MID$(A$,5)=\"123\":PRINT A$",
     .output = "AXYDE\nAXYD1\n"},
    {"A$=\"X\":A$=A$+A$:A$=A$+\"-\"+A$:B$=A$:A$=\"\":PRINT B$;A$;LEN(B$+B$)",
     .output = "XX-XX 10\n"},
    {"DIM A(1,2,3),S$(1,1):A(1,2,3)=5:S$(1,0)=\"S\":PRINT A(1,2,3);A(0,2,3);S$(1,0);S$(0,1)",
     .output = " 5  0 S\n"},
    {"N=3:DIM A%(N*2):A%(6)=1.6:ERASE A%:DIM A%(1):PRINT A%(1)", .output = " 0\n"},
    {"I=1:A(1)=2:A(2)=7:SWAP I,A(I):PRINT I;A(1):A$=\"A\":B$=\"B\":SWAP A$,B$:PRINT A$;B$",
     .output = " 2  1\nBA\n"},
    {"DEF FNA(X,Y)=X*Y+Z:DEF FNB$(A$)=A$+\"-\"+A$:DEF FNC=4:Z=1|PRINT "
     "FNA(2,3);FNB$(FNB$(\"X\"+\"Y\"));FNC",
     .output = " 7 XY-XY-XY-XY 4\n"},
    {"FOR I=1 TO 4:IF I<3 THEN IF I=1 THEN PRINT \"A\"; ELSE PRINT \"B\"; ELSE IF I=3 THEN 30 ELSE "
     "PRINT \"D\";|PRINT \".\";|NEXT:PRINT",
     .output = "A.B.D.\n"},
    {"IF 0 THEN PRINT \"A\":PRINT \"B\"|IF 1 GOTO 30 ELSE 40|IF 0 THEN 40 ELSE PRINT \"C\":PRINT "
     "\"D\"",
     .output = "C\nD\n"},
    {"FOR I=0 TO 3:ON I GOSUB 30,40:PRINT I;:NEXT:PRINT|END|PRINT \"A\";:RETURN|PRINT "
     "\"B\";:RETURN",
     .output = " 0 A 1 B 2  3\n"},
    {"WHILE I<2:I=I+1:J=0:WHILE J<I:J=J+1:PRINT I*10+J;:WEND:WEND:PRINT",
     .output = " 11  21  22\n"},
    {"FOR I=1 TO 2:FOR J=3 TO 1 STEP -2:PRINT I*J;:NEXT J,I:PRINT I;J",
     .output = " 3  1  6  2  3 -1\n"},
    {"READ A,B$,C$,D:RESTORE 30:READ E$:PRINT A;B$;C$;D;E$|DATA 1D1, a b ,\"x:,y\",:PRINT "
     "\"Z\"|REM|DATA LAST",
     .output = " 10 a bx:,y 0 LAST\nZ\n"},
    {"A=1:A$=\"X\":B(1)=2:READ C:CLEAR:READ D:PRINT A;A$;B(1);D|DATA 7,8", .output = " 0  0  7\n"},
    {"PRINT RND(1);RND;RND(0);RND(-1);RND(1):RANDOMIZE 5:PRINT RND:X=-3.5:RANDOMIZE X:PRINT RND",
     .output = " .1213501  .651861  .651861  .65086  .6545178\n .4738734\n 4.232288E-03\n"},
    {"WRITE 1,\"A\",-2.5:WRITE", .output = "1,\"A\",-2.5\n\n"},
    {"total=1:SCORE=2:Remainder=3:PRINTER=4:format=5:PRINT TOTAL+score+REMAINDER+printer;FORMAT ' "
     "SUM",
     .output = " 10  5\n"},
    /* INPUT */
    {"INPUT \"N\";A,B$:PRINT A;B$",
     .output = "N? 1\n?Redo from start\nN? x,y\n?Redo from start\nN?  2 , \"a, b\"\n 2 a, b\n",
     .input = "1\nx,y\n 2 , \"a, b\"\n"},
    {"INPUT \"N=\",A:INPUT B$:LINE INPUT \"L\";C$:PRINT A;B$;C$",
     .output = "N=\n?  hi\nL a,\"b\n 0 hi a,\"b\n", .input = "\n hi\n a,\"b\n"},
    {"PRINT INKEY$;INPUT$(2)", .output = "abc\n", .input = "abc"},
    {"INPUT A$", .output = "?\n", .message = "Input past end in 10", .status = 1},
    /* As on the 8-bit machines */
    {"FORI=ATOB:PRINT\"X\":NEXT:IFA=BTHENPRINTR(1)", .output = "X\n 0\n"},
    {"A=3:B=6:IFA<BANDB>ATHENX=AORB:PRINTXTAB(5)\"Y", .output = " 7  Y\n"},
    {"DEFFNA(X)=X+1:LETB=FNA(1):ONBGOTO20,30|STOP|PRINTB;:READA$:PRINTA$:DATAFOR TO",
     .output = " 2 FOR TO\n"},
    {"SCORE=5:IF SCORE>1 THEN30|STOP|PRINTSCORE", .output = " 5\n"},
    {"REMARKABLE: PRINT 1|REM:PRINT 2", .status = 0},
    {"A(1)=5:PRINT A(1.9)", .output = " 5\n"},
    {"FOR I=5 TO 1:PRINT I;:NEXT:PRINT I", .output = " 5  6\n"},
    {"READ N:FOR I=1 TO N:PRINT I;:NEXT:READ N:FOR I=1 TO N:PRINT I;:NEXT|DATA 0,2",
     .output = " 1  1  2\n"},
    {"GOTO 40|PRINT I;:NEXT I|END|FOR I=1 TO 2:GOTO 20", .output = " 1  2\n"},
    {"FOR I=1 TO 4:IF I<3 THEN NEXT I:END|PRINT I;:NEXT I", .output = " 3  4\n"},
    {"FOR I=1 TO 2:FOR J=1 TO 9:PRINT J;:NEXT I", .output = " 1  1\n"},
    {"FOR K=1 TO 2|FOR I=1 TO 2:FOR J=1 TO 2:N=N+1:IF N=1 THEN 20|NEXT:NEXT:NEXT:PRINT N",
     .output = " 9\n"},
    {"FOR K=1 TO 2:IF K=1 THEN FOR I=1 TO 2:GOTO 30|FOR I=7 TO 8|PRINT I;:NEXT I,K",
     .output = " 1  2  7  8\n"},
    {"FOR I=1 TO 2:GOSUB 30:NEXT|END|FOR J=1 TO 9:PRINT I;:RETURN", .output = " 1  2\n"},
    {"FOR I=1 TO 2:FOR J=1 TO 1:NEXT I:NEXT J", .message = "NEXT without FOR in 10", .status = 1},
    {"FOR I=1 TO 2:GOSUB 20:END|NEXT I", .message = "NEXT without FOR in 20", .status = 1},
    {"N=N+1:IF N=1000 THEN PRINT N:END|GOSUB 30|GOTO 10", .output = " 1000\n"},
    {"DIM A(9):A(1)=A(1)+1:PRINT A(1);:N=N+1:IF N<2 THEN 10", .output = " 1  1\n"},
    {"INPUT A:IF A THEN X=1:RUN|PRINT X", .output = "? 1\n? 0\n 0\n", .input = "1\n0\n"},
    {"A=1:B=1:IFA=BTHEN FORI=1TO2:PRINTI;:NEXTI|FORI=1TO1:IFA=BTHEN LETX=1|LETX=2:NEXT:PRINT X",
     .output = " 1  2  2\n"},
    {"A=6:B=3:C=AANDB:D=NOTA:IF A=BORC=2 THEN PRINT C;D", .output = " 2 -7\n"},
    {"TOTAL=2:COLORS$=\"R\":FORI=1TOTOTAL:IFI=2THENSCORE=4|NEXT:PRINTSCORE;COLORS$",
     .output = " 4 R\n"},
    {"PRINT SCORE+1", .output = " 1\n"},
    {"READ A,B,C,D$,E$:PRINT A;B;C;D$;E$;2^-1^2|DATA 1 0,- 5,&H10,\"AB\"C,D",
     .output = " 10 -5  16 ABCD .5\n"},
    {"DEF FNA(X)=X+1:DEF FNB$(A$)=A$:GOSUB 30|DEF FNA(Y)=Y*5:DEF FNB$(A$)=A$+A$|PRINT "
     "FNA(2);FNB$(\"X\"+\"Y\"):N=N+1:IF N=1 THEN RETURN",
     .output = " 3 XY\n 10 XYXY\n"},
    {"FOR I=1 TO 2:IF I*0>0 AND ((I>0 AND I<9) OR I=5) THEN PRINT \"NO\"|PRINT I;:NEXT",
     .output = " 1  2\n"},
    /* Singles round at every step, and what is proved about them must too */
    {"A=10:B=A*.1:IF B<=1 THEN C=B/2|X=.7:N=INT(X*10):DIM D(N):D(7)=1:PRINT C;N",
     .output = " .5  7\n"},
    {"DIM A(10):X=10.999999!:Y=X+.0000007:A(Y)=5", .message = "A(11), bounds 0 to 10", .status = 1},
    /* Faulty lines */
    {"GOSUB 30 JUNK:ON 1 GOTO 20,|IF 1 THEN 40 REM HI|PRINT 1:RETURN", .output = " 1\n",
     .message = "what follows the line number is ignored"},
    {"DEF FNA(X)=X+:DEF FNB(X)=FNC(X):PRINT 1|PRINT FNA(1)", .output = " 1\n",
     .message = "error: Undefined user function in 20", .status = 1},
    {"PRINT 1:END|PRIMT 2", .output = " 1\n",
     .message = "warning: Syntax error in 20: 'PRIMT' is not a statement; did you mean 'PRINT'?"},
    {"PRINT 1:PRINT (:PRINT 2", .output = " 1\n", .message = "t.bas:1: error: Syntax error in 10",
     .status = 1},
    {"IF 0 THEN 99|PRINT 1", .output = " 1\n", .message = "warning: Undefined line number in 10"},
    {"IF 0 THEN X=) ELSE PRINT 1", .output = " 1\n", .message = "warning: Syntax error in 10"},
    {"GOTO 99", .message = "error: Undefined line number in 10", .status = 1},
    {"A$=1", .message = "error: Type mismatch in 10", .status = 1},
    {"PRINT FNA(1)", .message = "error: Undefined user function in 10", .status = 1},
    {"WEND", .message = "error: WEND without WHILE in 10", .status = 1},
    {"WHILE 1", .message = "error: WHILE without WEND in 10", .status = 1},
    {"CALL X", .message = "CALL is unsupported", .status = 1},
    {"SYS64738", .message = "SYS is unsupported", .status = 1},
    {"X=USR(1)", .message = "USR is unsupported", .status = 1},
    {"PRINT @5,1", .message = "PRINT @ is unsupported", .status = 1},
    {"END|SAVE \"ME\"", .status = 0},
    {"A=1.5:PRINTUSING\"#.##\";A", .output = "1.50\n"},
    {"ON ERROR GOTO 30:FORI=1TO2:PRINT1/(I-1);:NEXT:END|END|PRINT ERR;:RESUME NEXT",
     .output = " 11  1\n"},
    {"GOSUB 20:A=2.7:PRINT A:END|DEFINT A:RETURN", .output = " 3\n"},
    {"GOSUB 20|CLEAR:RETURN", .message = "RETURN without GOSUB in 20", .status = 1},
    {"FOR I=1 TO 2:CLEAR:NEXT", .message = "NEXT without FOR in 10", .status = 1},
    {"GOTO 20:WHILE 1|WEND", .message = "WEND without WHILE in 20", .status = 1},
    {"PRINT LOCATE", .message = "expected a value", .status = 1},

    /* From Commodore's machines */
    {"GETK$:PRINT K$;π", .output = "Y 3.141593\n", .input = "Y"},
    {"TI$=\"010000\":PRINT LEFT$(TI$,3);TI>=216000", .output = "010-1\n"},
    {"TI=5:TI$=\"TITLE\":PRINT TI;TI$", .output = " 5 TITLE\n"},
    {"REM A HEADING\n10 PRINT 1\n", .output = " 1\n"},

    {"COLOR=1:NAME$=\"N\":PRINT COLOR;NAME$", .output = " 1 N\n"},
    {"PRINT 1\n10 END\n", .message = "a line must start with its number", .status = 1},
    /* Errors while running */
    {"A$(11)=\"X\"", .message = "Subscript out of range in 10: A$(11), bounds 0 to 10",
     .status = 1},
    {"DIM A(1,1,1):A(0,2,0)=1", .message = "A(0,2,0), bounds 0 to 1 by 0 to 1 by 0 to 1",
     .status = 1},
    {"DIM A(2):A(1,1)=1", .message = "Subscript out of range in 10", .status = 1},
    {"DIM A(2):DIM A(2)", .message = "Duplicate Definition in 10", .status = 1},
    {"A(1)=1:DIM A(20)", .message = "Duplicate Definition in 10", .status = 1},
    {"DIM A(1E9,1E9)", .message = "Out of memory in 10", .status = 1},
    {"RETURN", .message = "RETURN without GOSUB in 10", .status = 1},
    {"READ A,B|DATA 1", .message = "Out of DATA in 10", .status = 1},
    {"READ A|DATA X", .message = "Syntax error in 10", .status = 1},
    {"PRINT SQR(-1)", .message = "Illegal function call in 10", .status = 1},
    {"PRINT LOG(0)", .message = "Illegal function call in 10", .status = 1},
    {"PRINT \"A\";MID$(\"A\",0)", .output = "A\n", .message = "Illegal function call in 10",
     .status = 1},
    {"PRINT ASC(\"\")", .message = "Illegal function call in 10", .status = 1},
    {"PRINT CHR$(256)", .message = "Illegal function call in 10", .status = 1},
    {"ON -1 GOTO 10", .message = "Illegal function call in 10", .status = 1},
    {"A%=32768", .message = "Overflow in 10", .status = 1},
    {"PRINT 40000 AND 1", .message = "Overflow in 10", .status = 1},
    {"GOSUB 10", .message = "Out of memory in 10", .status = 1},
    {"A$=A$+\"0123456789\":GOTO 10", .message = "String too long in 10", .status = 1},
    {"PRINT -1/0", .output = "-1.701412E+38\n", .message = "warning: Division by zero in 10"},
    {"PRINT 1E38*10", .output = " 1.701412E+38\n", .message = "warning: Overflow in 10"},
    {"PRINT 1:STOP:PRINT 2", .output = " 1\n", .message = "Break in 10"},
    /* Text and names that mean something to C */
    {"int0=1:main=2:Y0=3:J1=4:double=5:NULL=6:GOSUB 20:END|PRINT "
     "int0+main+Y0+J1+double+NULL;\"%d%\\é\";LEN(\"é\"):RETURN",
     .output = " 21 %d%\\é 1\n"},
    {"FOR I=1 TO 100000:A$=A$+\"AB\":NEXT:PRINT LEN(A$);MID$(A$,199999)", .output = " 200000 AB\n"},
};

START_TEST(programs_run_as_on_their_machines) {
    check_example(&examples[_i], (BasaltOptions){.dialect = "msbasic"});
}
END_TEST

START_TEST(strings_take_no_more_memory_as_a_loop_goes_on) {
    basalt_peak_blocks = 0;
    Outcome outcome =
        run_source("t.bas",
                   numbered_source("DEF FNP$(X$)=X$+STRING$(60,\"-\")|FOR I=1 TO 5000:DIM "
                                   "A$(2):A$(1)=FNP$(STR$(I))+MID$(B$,2,70)|"
                                   "IF LEFT$(A$(1),60)<RIGHT$(B$,55) OR INSTR(B$+B$,CHR$(I AND "
                                   "63)) THEN N=N+LEN(B$+\"\")+VAL(STR$(I))|"
                                   "SWAP A$(1),B$:MID$(B$,2)=HEX$(I):PRINT SPACE$(0)+\"\";:NEXT"),
                   NULL, &(BasaltOptions){.dialect = "msbasic"});
    ck_assert_int_eq(outcome.status, 0);
    ck_assert_uint_lt(basalt_peak_blocks, 20);
}
END_TEST

Suite *test_suite(void) {
    TCase *tests;
    Suite *suite = new_suite("msbasic", &tests);
    tcase_add_loop_test(tests, programs_run_as_on_their_machines, 0, COUNT_OF(examples));
    tcase_add_test(tests, strings_take_no_more_memory_as_a_loop_goes_on);
    return suite;
}

/* Dartmouth BASIC, in the order of its interpreter's manual. */
#include "tests/unit/basic/examples.h"

static const Example plain_examples[] = {
    /* Numbers */
    {"PRINT 1.0; 1.000000002; .2; 1E2; -0", .output = " 1     1.    .2    100   0\n"},
    {"PRINT 999999999, 1E9, 999999.4, .0999999999",
     .output = " 999999999      1.00000 E 9    999999.        .1\n"},
    {"PRINT .000001, .0000015, -.012345, 1E75, 1E-75",
     .output = " .000001        1.50000 E-6   -.012345        1.00000 E 75   1.00000 E-75\n"},
    {"PRINT 3>2; 3<2|IF 5 THEN 40|PRINT \"NO\"", .output = "-1     0\n"},
    {"PRINT 1E50*1E50*1E-50", .output = " 1.00000 E 50\n"},
    {"LET A=1E80|PRINT A*1E-10", .output = " 1.00000 E 70\n", .message = "warning: OVERFLOW IN 10"},
    {"DATA 0E-99, 1E-999", .message = "t.bas:1:16: warning: UNDERFLOW IN 10"},
    /* Errors 6 and 7 */
    {"PRINT A10", .message = "ILLEGAL VARIABLE IN 10", .status = 106},
    {"LET A=B10+1", .message = "ILLEGAL VARIABLE IN 10", .status = 106},
    {"FOR AB=1 TO 2|NEXT AB", .message = "ILLEGAL VARIABLE IN 10", .status = 106},
    {"READ A12|DATA 1", .message = "ILLEGAL VARIABLE IN 10", .status = 106},
    {"IF A=1 THEN", .message = "INCORRECT FORMAT IN 10", .status = 107},
    {"IF THEN 20", .message = "INCORRECT FORMAT IN 10", .status = 107},
    {"IF A=1 THEN 20 ELSE 20", .message = "INCORRECT FORMAT IN 10", .status = 107},
    {"FOR I=1 TO|NEXT I", .message = "INCORRECT FORMAT IN 10", .status = 107},
    {"FOR I=TO 5|NEXT I", .message = "INCORRECT FORMAT IN 10", .status = 107},
    {"FOR I=1 TO 5|NEXT I,J", .message = "INCORRECT FORMAT IN 20", .status = 107},
    {"PRINT 1+TAB(10)", .message = "TAB has no value", .status = 105},
    /* Several NEXTs */
    {"FOR I=1 TO 3|FOR J=1 TO 2|IF J=I THEN 70|NEXT J|NEXT I|STOP|PRINT I;J|NEXT J|GOTO 50",
     .output = " 1     1\n 2     2\n"},
    {"FOR I=1 TO 2|NEXT I|NEXT I", .message = "NOT MATCH WITH FOR IN 30", .status = 117},
    /* Precedence */
    {"PRINT -3^2; 2^3^2; 2+3*4; 12/2/3; 2-3-4", .output = "-9     64    14    2    -5\n"},
    {"PRINT 4^-.5; 2^+3; 2*-3; 1<2<3", .output = " .5    8    -6    -1\n"},
    /* Variables and capitals */
    {"LET A=1|LET a=2|LET A1=3|LET A(1)=4|LET a(1)=5|PRINT A;a;A1;A(1);a(1);Z9",
     .output = " 1     2     3     4     5     0\n"},
    {"DEF FNA(X)=1|DEF FNa(X)=2|PRINT FNA(0);FNa(0);\"lower\"", .output = " 1     2    lower\n"},
    {"LET Y0=1|LET J1=2|GOSUB 50|STOP|PRINT Y0;J1|RETURN", .output = " 1     2\n"},
    {"print 1",
     .message = "ILLEGAL INSTRUCTION IN 10: 'print' is not a statement; did you mean 'PRINT'?",
     .status = 105},
    {"LET A$=\"X\"", .message = "ILLEGAL VARIABLE IN 10", .status = 106},
    /* Arrays */
    {"LET A(10)=1|LET B(10,10)=2|PRINT A(10);B(10,10);A(0);A(9.99)",
     .output = " 1     2     0     0\n"},
    {"PRINT \"X\";A(11)", .output = "X\n",
     .message = "t.bas:1: error: SUBSCRIPT ERROR IN 10: A(11), bounds 0 to 10", .status = 120},
    {"DIM T(2,3)|LET T=4|PRINT T(1,T)",
     .message = "SUBSCRIPT ERROR IN 30: T(1,4), bounds 0 to 2 by 0 to 3", .status = 120},
    {"LET I=-1|LET a(I)=1", .message = "a(-1), bounds 0 to 10", .status = 120},
    {"PRINT A(1E70)", .message = "A(a huge number)", .status = 120},
    {"LET N=3|READ M|DIM A(N*M)|LET A(15)=7|PRINT A(15)|DATA 5", .output = " 7\n"},
    {"DIM A(6)|LET A(6)=1|DIM A(4,4)|LET A(4,4)=2|PRINT A(4,4)", .output = " 2\n"},
    {"FOR I=1 TO 2|DIM A(20)|LET A(20)=A(20)+I|PRINT A(20)|NEXT I", .output = " 1\n 2\n"},
    {"GOTO 30|DIM A(20)|LET A(20)=1", .message = "SUBSCRIPT ERROR IN 30", .status = 120},
    {"DIM Z(3,0), Y(3)|LET Z(2)=5|LET Y(1,0)=6|PRINT Z(2,0);Y(1)", .output = " 5     6\n"},
    {"DIM A(2,2)|PRINT A(1)", .message = "SUBSCRIPT ERROR IN 20", .status = 120},
    {"DIM A(0)|LET A(10)=1|PRINT A(10)", .output = " 1\n",
     .message = "IGNORING ONE-ELEMENT LIST OR TABLE IN 10"},
    {"DIM A(-2)", .message = "SUBSCRIPT ERROR IN 10", .status = 120},
    {"DIM A(1E9,1E9)", .message = "DIMENSION TOO LARGE IN 10: A is over the array size limit",
     .status = 100},
    {"DIM A1(5)", .message = "ILLEGAL VARIABLE IN 10", .status = 106},
    {"DIM A(1,2,3)", .message = "ILLEGAL FORMULA IN 10", .status = 102},
    /* The form of lines */
    {"1 0 P R I N   T \"A  B\" ; 1 2\n20\tE N D\n", .output = "A  B   12\n"},
    {"30 END\n20 PRINT 2\n\n#!x\n10 PRINT 1\n20 PRINT 3\n15 PRINT 9\n15\n", .output = " 1\n 3\n"},
    {"PRINT \"IT'S\" ' REMARK|REMARKABLE|' NOTHING", .output = "IT'S\n"},
    {"PRINT 1                                                                      +1",
     .output = " 2\n", .message = "warning: line 10 is longer than 75 characters"},
    {"99998 PRINT 1\n99999 END\n", .output = " 1\n"},
    {"100000 PRINT 1\n10 END\n", .message = "ILLEGAL LINE NUMBER", .status = 104},
    {"PRINT 1\n10 END\n", .message = "t.bas:1:1: error: ILLEGAL LINE NUMBER", .status = 104},
    {"LET A=1: LET B=2", .message = "ILLEGAL INSTRUCTION IN 10", .status = 105},
    {"20 PRINT \"*/ ?\?/ %d \\n\"\n10 REM */ ?\?/\n30 END\n", .output = "*/ ?\?/ %d \\n\n"},
    /* PRINT */
    {"PRINT 1,2,3,4,5,6",
     .output = " 1              2              3              4              5\n 6\n"},
    {"PRINT ,\"A\"|PRINT \"AB\";\"C\";1\"D\"", .output = "               A\nAB C   1    D\n"},
    {"PRINT \"X=\";|PRINT 5;|PRINT 123456;|PRINT 1", .output = "X=  5     123456   1\n"},
    {"PRINT 1,2,3,4,\"1234567890ABCDEFGH\"",
     .output = " 1              2              3              4             1234567890ABCDE\n"},
    {"PRINT ,,,,\"1234\"1",
     .output = "                                                            1234\n 1\n"},
    {"PRINT \"A\";|PAGE|PRINT \"B\"", .output = "A\n\fB\n"},
    {"PRINT TAB(3)",
     .message = "ILLEGAL INSTRUCTION IN 10: TAB is not in Dartmouth BASIC without -x",
     .status = 105},
    /* FOR */
    {"FOR X=0 TO 1 STEP .3|NEXT X|PRINT X", .output = " .9\n"},
    {"FOR I=5 TO 1 STEP 2|NEXT I|PRINT I", .output = " 3\n"},
    {"LET S=-1|LET N=1|FOR I=3 TO N STEP S|LET S=5|LET N=9|PRINT I;|NEXT I",
     .output = " 3     2     1\n"},
    {"LET I=2|FOR I=1 TO I+1|PRINT I;|NEXT I", .output = " 1     2     3\n"},
    {"FOR I=1 TO 9|LET I=I*2|PRINT I;|NEXT I", .output = " 2     6     14\n"},
    {"FOR I=1 TO 3|GOTO 60|NEXT I|PRINT I|STOP|PRINT I;|GOTO 30",
     .output = " 1     2     3     3\n"},
    {"FOR A=1 TO 2|FOR B=1 TO 2|NEXT A|NEXT B",
     .message = "NOT MATCH WITH FOR IN 30: NEXT A does not match FOR B, which line 20 opened",
     .status = 117},
    {"NEXT I", .message = "NOT MATCH WITH FOR IN 10", .status = 117},
    {"FOR I=1 TO 2", .message = "FOR WITHOUT NEXT IN 10", .status = 118},
    {"FOR I=1,2|NEXT I", .message = "INCORRECT FORMAT IN 10", .status = 107},
    {"FOR I=1 TO 2|NEXT", .message = "INCORRECT FORMAT IN 20", .status = 107},
    {"FOR I=1 TO 3|LET I=9|IF I>5 THEN 60|NEXT I|PRINT \"NO\"|PRINT I", .output = " 9\n"},
    /* IF, GOTO, GOSUB, STOP and END */
    {"IF 1=1 THEN 30|STOP|IF 1<>1 THEN 20|IF 1<=1 THEN 60|STOP|PRINT 1", .output = " 1\n"},
    {"IF 1=1 20", .message = "INCORRECT FORMAT IN 10", .status = 107},
    {"IF 1=1 GOTO 20", .message = "INCORRECT FORMAT IN 10", .status = 107},
    {"IF A=>6 THEN 10", .message = "ILLEGAL CONSTANT IN 10", .status = 101},
    {"PRINT 3<<4", .message = "ILLEGAL CONSTANT IN 10", .status = 101},
    {"GOSUB 7", .message = "UNDEFINED NUMBER IN 10: there is no line 7", .status = 112},
    {"GOSUB 30|STOP|GOSUB 50|RETURN|PRINT 1|RETURN", .output = " 1\n",
     .message = "GOSUBS NESTED TOO DEEPLY IN 30"},
    {"GOSUB 20|PRINT 1|RETURN", .output = " 1\n 1\n", .message = "ILLEGAL RETURN IN 30",
     .status = 121},
    {"GOSUB 10", .message = "recursion too deep IN 10", .status = 1},
    {"END|PRINT 1", .message = "END IS NOT LAST IN 10", .status = 108},
    {"10 PRINT 1\n", .message = "NO END INSTRUCTION", .status = 109},
    /* A comparison with NaN is false either way */
    {"LET A=1E75*1E75*1E75*1E75*1E75|LET A=A-A|IF A<1 THEN 50|PRINT 1|IF A>=1 THEN 70|PRINT 2",
     .output = " 1\n 2\n"},
    /* LET and formulas */
    {"A=1", .message = "ILLEGAL INSTRUCTION IN 10: an assignment starts with LET", .status = 105},
    {"LET A=2B", .message = "ILLEGAL FORMULA IN 10", .status = 102},
    {"LET A=(1+", .message = "ILLEGAL FORMULA IN 10", .status = 102},
    {"LET A=1.2.3", .message = "ILLEGAL CONSTANT IN 10", .status = 101},
    {"LET A=BC", .message = "ILLEGAL VARIABLE IN 10", .status = 106},
    {"LET A=SQRT(4)", .message = "there is no function SQRT; did you mean 'SQR'?", .status = 105},
    {"LET A=7 MOD 2", .message = "MOD is not in Dartmouth BASIC without -x", .status = 105},
    {"LET A=RND", .message = "ILLEGAL INSTRUCTION IN 10", .status = 105},
    /* INPUT */
    {"INPUT A,B;C|PRINT A+B+C", .output = "? 1 2\n?\n? 4,9\n 7\n", .input = "1 2\n\n4,9\n"},
    {"INPUT A,B|PRINT A;B",
     .output = "? 1,X\nINPUT DATA NOT IN CORRECT FORMAT. RETYPE IT.\n? -1E2,.5\n-100   .5\n",
     .input = "1,X\r\n-1E2,.5\r\n"},
    {"INPUT I,A(I)|PRINT A(3)", .output = "? 3,8\n 8\n", .input = "3,8"},
    {"INPUT A", .output = "?\n", .message = "end of input IN 10", .status = 1, .input = ""},
    {"INPUT \"N\";A", .message = "ILLEGAL INSTRUCTION IN 10", .status = 105},
    /* DATA */
    {"READ A,B|RESTORE|READ C|PRINT A;B;C|DATA +1|DATA -2E1", .output = " 1    -20    1\n"},
    {"FOR I=0 TO 99|READ A(I)|NEXT I|DATA 0,1,2,3,4,5,6,7,8,9,10", .status = 0},
    {"READ A", .message = "NO DATA IN 10", .status = 110},
    {"RESTORE", .message = "NO DATA IN 10", .status = 110},
    {"READ A|DATA 1,X", .message = "ILLEGAL CONSTANT IN 20", .status = 101},
    /* DEF and the functions */
    {"LET X=5|LET Y=2|PRINT FNA(FNB(1));X|DEF FNA(X)=X*Y|DEF FNB(Y)=X+Y", .output = " 12    5\n"},
    {"PRINT FNQ(1)", .message = "UNDEFINED FUNCTION IN 10", .status = 111},
    {"DEF FNA(X)=FNB(X)|DEF FNB(X)=FNA(X)", .message = "is defined in terms of itself",
     .status = 102},
    {"DEF FNA(X)=1/X|PRINT FNA(0)", .output = " 1\n",
     .message = "t.bas:2: warning: DIVISION BY ZERO IN 20"},
    {"PRINT ABS(-2);SGN(-.5);INT(-.5);SQR(16);EXP(0);LOG(1)",
     .output = " 2    -1    -1     4     1     0\n"},
    {"PRINT ATN(1);SIN(1);COS(1);TAN(1)",
     .output = " .785398     .841471     .540302     1.55741\n"},
    /* Warnings */
    {"PRINT SQR(-4)", .output = " 2\n", .message = "SQUARE ROOT OF NEGATIVE NUMBER IN 10"},
    {"PRINT LOG(-4)", .output = "-1.00000 E 75\n", .message = "LOG OF NEGATIVE NUMBER IN 10"},
    {"PRINT (-4)^.5; (-2)^3", .output = " 2    -8\n",
     .message = "ABSOLUTE VALUE RAISED TO POWER IN 10"},
    {"PRINT -1E76", .output = "-1.00000 E 75\n", .message = "OVERFLOW IN 10"},
    {"PRINT 1E999", .output = " 1.00000 E 75\n", .message = "OVERFLOW IN 10"},
    {"PRINT DET", .output = " 0\n", .message = "NO MATRIX INVERSION DONE YET IN 10"},
    /* MAT */
    {"DIM A(1,1),B(1,1),C(1,1)|MAT A=CON|MAT B=IDN|MAT C=A+B|MAT A=C-B|MAT PRINT C;A",
     .output = " 2     1\n 1     2\n\n 1              1\n 1              1\n\n"},
    {"DIM A(2,2)|MAT A=CON(0,1)|MAT PRINT A;|MAT A=ZER(1,0)|MAT PRINT A",
     .output = " 1     1\n\n 0\n 0\n\n"},
    {"DIM A(5,5),T(5,5)|MAT READ A(0,2)|MAT T=TRN(A)|MAT PRINT T|DATA 1,2,3",
     .output = " 1\n 2\n 3\n\n"},
    {"DIM A(1),B(0,1),C(1,1)|MAT READ A,B|MAT C=A*B|MAT PRINT C;|DATA 1,2,3,4",
     .output = " 3     4\n 6     8\n\n"},
    {"DIM A(1,1),V(1,1)|MAT READ A|MAT V=INV(A)|MAT PRINT V;|PRINT DET|DATA 1,2,3,4",
     .output = "-2     1\n 1.5  -.5\n\n-2\n"},
    {"DIM A(1,1),V(1,1)|MAT READ A|MAT V=INV(A)|MAT PRINT V;|PRINT DET|DATA 0,1,1,0",
     .output = " 0     1\n 1     0\n\n-1\n"},
    {"DIM A(2,2),V(2,2)|MAT READ A|MAT V=INV(A)|PRINT DET|DATA 1,2,3,4,5,6,7,8,9", .output = " 0\n",
     .message = "INVERSION OF A SINGULAR MATRIX IS NOT POSSIBLE IN 30"},
    {"DIM A(89,89),V(89,89)|MAT V=IDN|MAT A=(1E-30*1E-30)*V|MAT V=INV(A)|PRINT V(5,5)*A(5,5)",
     .output = " 1\n"},
    {"PRINT NUM|DIM A(1),B(1),C(1)|MAT INPUT A,B,C|PRINT NUM;B(0);B(1)",
     .output = " 0\n? 1,2,3\n 0     3     0\n", .input = "1,2,3\n"},
    {"DIM A(1,1)|MAT A=ZER(2,1)",
     .message = "SUBSCRIPT ERROR IN 20: A is dimensioned 2x2, and cannot be 3x2", .status = 120},
    {"DIM A(1,1),B(2,2),C(2,2)|MAT C=A+B", .message = "A is 2x2 and B is 3x3", .status = 120},
    {"DIM A(1,2),B(1,2),C(2,2)|MAT C=A*B", .message = "cannot be multiplied", .status = 120},
    {"DIM A(1,2),B(2,2)|MAT B=INV(A)", .message = "only a square has an inverse", .status = 120},
    {"DIM A(1,2)|MAT A=IDN", .message = "IDN needs a square", .status = 120},
    {"DIM A(3,3)|MAT A=ZER(1,1)|PRINT A(2,0)", .message = "A(2,0), bounds 0 to 1 by 0 to 1",
     .status = 120},
    {"PRINT 1|MAT A=ZER", .message = "A needs a DIM before MAT can use it", .status = 120},
    {"DIM A(1),B(1)|MAT A=B", .message = "a copy is written (1)*B", .status = 105},
    {"DIM A(1),B(1)|MAT A=-B", .message = "ILLEGAL INSTRUCTION IN 20", .status = 105},
    {"DIM A(1,1),B(1,1)|MAT A=B*A", .message = "the result cannot be an operand too",
     .status = 105},
};

START_TEST(default_features) {
    check_example(&plain_examples[_i], (BasaltOptions){.dialect = "dartmouth"});
}
END_TEST

static const Example extended_examples[] = {
    {"PRINT TAB(70);1|PRINT TAB(70);123456",
     .output = "                                   "
               "                                    1\n\n 123456\n"},
    {"LET A=B=7|PRINT A", .output = " 0\n", .message = "1:10: warning: this is a comparison"},
    {"LET A=(B=0)|PRINT A", .output = "-1\n"},
    {"IF 1 THEN AB=1", .message = "ILLEGAL VARIABLE IN 10", .status = 106},
    {"10 X=1: LET Y=2, Z=3\n119880 PRINT X;Y;Z\n", .output = " 1     2     3\n"},
    {"END|PRINT 1", .status = 0},
    {"DIM A1(20)|A1(20)=3|PRINT A1(20)", .output = " 3\n"},
    {"IF 1 GOTO 30|STOP|IF 1 THEN GOTO 50|STOP|IF 1 THEN A=1: LET B=2|IF 0 THEN A=5, B=5|PRINT A;B",
     .output = " 1     2\n"},
    {"FOR I=1 TO 2|ON I+.9 THEN 30,50|PRINT \"A\"|GOTO 60|PRINT \"B\"|NEXT I", .output = "A\nB\n"},
    {"ON 3 GOTO 20,20", .message = "UNDEFINED NUMBER IN 10", .status = 112},
    {"INPUT \"A\";A|INPUT \"B\",B|INPUT \"C\"C|PRINT A+B+C", .output = "A? 1\nB? 2\nC? 3\n 6\n",
     .input = "1\n2\n3\n"},
    {"OPTION BASE 7|DIM A(1,2)|MAT A=CON|MAT PRINT A;", .output = " 1     1\n\n"},
    {"DIM A(1)|OPTION BASE 1|DIM B(1)|MAT PRINT A,B", .output = " 0\n 0\n\n 0\n\n"},
    {"OPTION BASE 1|PRINT A(0)", .message = "A(0), bounds 1 to 10", .status = 120},
    {"OPTION BASE 1|DIM A(0)", .message = "ARRAY INDEX MUST BE GREATER THAN ZERO IN 20",
     .status = 135},
    {"CHANGE \"AB\" TO C|PRINT C(0);C(1);C(2)", .output = " 2     65    66\n"},
    {"DIM C(1)|CHANGE \"AB\" TO C", .message = "SUBSCRIPT ERROR IN 20", .status = 120},
    {"PRINT TAB(5);\"A\";TAB(2);\"B\";TAB(87);1", .output = "     AB      1\n"},
    {"PRINT CHR$(72);CHR$(105);|PRINT CHR$(34)|PRINT CHR$(65);\"B\"", .output = "Hi\"\nA  B\n"},
    {"X=TAB(1)", .message = "ILLEGAL INSTRUCTION IN 10", .status = 105},
    {"PRINT ASC(\"ABBA\");ASC(ABBA);ASC(a)", .output = " 65    65    97\n"},
    {"PRINT 7\\2;-7\\2;7.5 MOD 2;-7 MOD 4;2+7 MOD 4*2", .output = " 3    -3     1.5  -3     8\n"},
    {"PRINT 7\\0;7 MOD 0", .output = " 7     7\n", .message = "DIVISION BY ZERO IN 10"},
    {"PRINT 2 AND 4;0 OR 3;2 XOR 4;0 EOR 4;2 EQV 4;0 IMP 0;NOT 2",
     .output = "-1    -1     0    -1    -1    -1     0\n"},
    {"PRINT NOT 0*5;1 OR 0 AND 0;0 EQV 1 AND 0;1=1 AND 2=2", .output = "-5     0    -1    -1\n"},
    {"T=1|IF T AND (1) THEN 40|STOP|PRINT 1", .output = " 1\n"},
    {"I=11|IF I<11 AND A(I)=0 THEN 30", .message = "SUBSCRIPT ERROR IN 20", .status = 120},
    {"PRINT ACS(0);ASN(1);ACSH(2);ASNH(1);ATNH(.5)",
     .output = " 1.5708   1.5708   1.31696     .881374     .549306\n"},
    {"PRINT COSH(1);SINH(1);TANH(1);COT(1);GAMMA(5);PI",
     .output = " 1.54308     1.1752   .761594     .642093     24    3.14159\n"},
    {"PRINT ASN(2);ACS(-2)", .output = " 0     0\n",
     .message = "ASIN OR ACOS ARGUMENT MUST BE BETWEEN 1 AND -1 IN 10"},
    {"PRINT ACSH(.5)", .output = " 0\n", .message = "ACSH ARGUMENT MUST BE GREATER THAN 1 IN 10"},
    {"PRINT COT(0)", .output = " 1.00000 E 75\n", .message = "COTANGENT OF ZERO IN 10"},
    {"PRINT RND;RND(5)", .output = " .883311     .431528\n"},
    {"DIM A(0,1),B(1)|MAT READ A,B|PRINT DOT(A,B);RNORM(A);CNORM(A);FNORM(B)|DATA 1,-2,3,4",
     .output = "-5     3     2     5\n"},
    {"DIM A(1,1)|MAT READ A|PRINT DET(A);DET;A(0,0)|DATA 2,0,0,3", .output = " 6     6     2\n"},
    {"DIM A(1,1),B1(1,1)|MAT A=CON|MAT B1=A|MAT A=A+A|MAT A=B1*A|MAT A=(2)*A|MAT A=A-B1|PRINT "
     "A(1,0)",
     .output = " 7\n"},
    {"READ A,B|DATA 1", .message = "OUT OF DATA IN 10"},
    {"GOSUB 40|PRINT N|STOP|N=N+1|IF N=80 THEN 70|GOSUB 40|RETURN", .output = " 80\n"},
    {"GOSUB 40|PRINT N|STOP|N=N+1|IF N=1E6 THEN 70|GOSUB 40|RETURN", .output = " 1000000\n",
     .message = "GOSUBS NESTED TOO DEEPLY IN 60"},
};

START_TEST(extended_features) {
    check_example(&extended_examples[_i],
                  (BasaltOptions){.dialect = "dartmouth", .extended = true});
}
END_TEST

static const Example faulty_examples[] = {
    {"PRINT 1|LET A=(|WRITE|NEXT I|RETURN|PRINT FNA(1)|PRINT 2", .output = " 1\n 2\n",
     .message = "ILLEGAL RETURN IN 50"},
    {"FOR I=1 TO FNA(1)|PRINT 1|NEXT I", .output = " 1\n",
     .message = "warning: UNDEFINED FUNCTION IN 10"},
    {"GOSUB 30|STOP|PRINT 1|RETURN|PRINT 2", .output = " 1\n"},
    {"LET A=(|GOTO 5", .message = "UNDEFINED NUMBER IN 20", .status = 112},
};

START_TEST(going_on_after_errors) {
    check_example(&faulty_examples[_i],
                  (BasaltOptions){.dialect = "dartmouth", .keep_going = true});
}
END_TEST

static Outcome run_with(const char *source, BasaltOptions options) {
    options.dialect = "dartmouth";
    return run_source("t.bas", numbered_source(source), NULL, &options);
}

START_TEST(options_change_the_run) {
    ck_assert_int_eq(run_with("PRINT A(0)", (BasaltOptions){.base_one = true}).status, 120);
    ck_assert_str_eq(
        run_with("PRINT 1E-11;-1E-11;0;1E-10", (BasaltOptions){.tiny_as_zero = true}).output,
        "+0    -0     0     1.00000 E-10\n");
    assert_contains(run_with("PRINT 1;", (BasaltOptions){.timed = true}).output, "\nTIME: ");
    ck_assert_str_eq(run_with("10 REM A\n20 GOTO 40\n30 STOP\n40 PRINT 1\n",
                              (BasaltOptions){.trace = true, .extended = true})
                         .output,
                     "10 REM A\n20 GOTO 40\n40 PRINT 1\n 1\n119881 END\n");
    ck_assert_str_eq(
        run_with("10 PRINT 1\n", (BasaltOptions){.trace = true, .extended = true}).output,
        "10 PRINT 1\n 1\n119881 END\n");
}
END_TEST

START_TEST(rnd_repeats_until_it_is_seeded) {
    const char *draw = "PRINT RND;RND;RND", *shuffled = "RANDOMIZE|PRINT RND;RND;RND";
    BasaltOptions plain = {.extended = true},
                  seeded = {.extended = true, .has_seed = true, .seed = 7};
    ck_assert_str_eq(run_with(draw, plain).output, run_with(draw, plain).output);
    ck_assert_str_ne(run_with(draw, plain).output, run_with(draw, seeded).output);
    ck_assert_str_ne(run_with(shuffled, plain).output, run_with(shuffled, plain).output);
    ck_assert_str_eq(run_with(shuffled, seeded).output, run_with(shuffled, seeded).output);
}
END_TEST

static int status_of_repeated(const char *first, const char *second, int count, bool extended) {
    Buffer source = {.arena = &test_arena};
    for (int i = 0; i < 2 * count; i++)
        buffer_format(&source, "%s|", i < count ? first : second);
    return run_with(buffer_text(&source), (BasaltOptions){.extended = extended}).status;
}

START_TEST(data_and_loops_have_limits) {
    ck_assert_int_eq(status_of_repeated("DATA 1", "REM", 300, false), 0);
    ck_assert_int_eq(status_of_repeated("DATA 1", "REM", 301, false), 114);
    ck_assert_int_eq(status_of_repeated("DATA 1", "REM", 999, true), 0);
    ck_assert_int_eq(status_of_repeated("DATA 1", "REM", 1000, true), 114);
    ck_assert_int_eq(status_of_repeated("FOR I=1 TO 1", "NEXT I", 26, false), 0);
    ck_assert_int_eq(status_of_repeated("FOR I=1 TO 1", "NEXT I", 27, false), 116);
}
END_TEST

/* Scaled by the least common multiple of 1 to 19, the matrix is exact. Its condition is 1.6E13. */
START_TEST(a_hilbert_matrix_is_inverted) {
    Outcome outcome = run_with(
        "DIM H(9,9),V(9,9)|FOR I=0 TO 9|FOR J=0 TO 9|H(I,J)=232792560/(I+J+1)|NEXT J|NEXT I|"
        "MAT V=INV(H)|MAT V=(232792560)*V|PRINT INT(V(0,0)+.5);V(9,9);V(6,6)",
        (BasaltOptions){.extended = true});
    ck_assert_str_eq(outcome.output, " 100   4.49142 E 10   3.48067 E 12\n");
    ck_assert_str_eq(outcome.errors, "");
}
END_TEST

/* These sizes go to OpenBLAS where it is installed. */
START_TEST(large_matrices_multiply_and_invert) {
    Outcome outcome = run_with("DIM A(119,119),V(119,119),B(119,69),C(119,69),D(119,69)|FOR I=0 TO "
                               "119|FOR J=0 TO 119|A(I,J)=RND|"
                               "B(I,J MOD 70)=I-2*J|NEXT J|NEXT I|MAT C=A*B|MAT V=INV(A)|MAT "
                               "D=V*C|MAT D=D-B|FOR K=0 TO 119|"
                               "S=S+A(3,K)*B(K,5)|A(7,K)=A(2,K)|NEXT K|PRINT "
                               "FNORM(D)<1E-5;ABS(S-C(3,5))<1E-9;DET<>0;DET(A)",
                               (BasaltOptions){.extended = true});
    ck_assert_str_eq(outcome.output, "-1    -1    -1     0\n");
    assert_contains(outcome.errors, "INVERSION OF A SINGULAR MATRIX");
}
END_TEST

Suite *test_suite(void) {
    TCase *tests;
    Suite *suite = new_suite("dartmouth", &tests);
    tcase_add_loop_test(tests, default_features, 0, COUNT_OF(plain_examples));
    tcase_add_loop_test(tests, extended_features, 0, COUNT_OF(extended_examples));
    tcase_add_loop_test(tests, going_on_after_errors, 0, COUNT_OF(faulty_examples));
    tcase_add_test(tests, options_change_the_run);
    tcase_add_test(tests, rnd_repeats_until_it_is_seeded);
    tcase_add_test(tests, data_and_loops_have_limits);
    tcase_add_test(tests, a_hilbert_matrix_is_inverted);
    tcase_add_test(tests, large_matrices_multiply_and_invert);
    return suite;
}

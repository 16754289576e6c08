10 REM The cursor's row and column after each kind of move, and what the cells hold.
20 DIM R$(30): CLS
30 LOCATE 3, 78: PRINT "abc";: N$ = "a full row": GOSUB 900
40 PRINT: N$ = "and its line end": GOSUB 900
50 LOCATE 6, 78: PRINT "abcd";: N$ = "an item that does not fit": GOSUB 900
60 LOCATE 25, 78: PRINT "wxyz";: N$ = "the same on row 25" + STR$(SCREEN(25, 80)): GOSUB 900
70 PRINT: N$ = "leaving row 25 scrolls" + STR$(SCREEN(2, 78)): GOSUB 900
80 LOCATE 9, 1: PRINT CHR$(29);: N$ = "left, at the edge": GOSUB 900
90 PRINT CHR$(28); CHR$(31); CHR$(9);: N$ = "right, down and tab": GOSUB 900
100 PRINT CHR$(11); CHR$(30); CHR$(8); CHR$(0);: N$ = "home, up and two symbols": GOSUB 900
110 VIEW PRINT 5 TO 6: PRINT "p": PRINT "q": N$ = "a view" + STR$(SCREEN(5, 1)): GOSUB 900
120 CLS: VIEW PRINT: N$ = "CLS in it spares" + STR$(SCREEN(2, 78)): GOSUB 900
130 COLOR 30, 9: PRINT "c";: N$ = "attribute" + STR$(SCREEN(5, 1, 1)): GOSUB 900
140 CLS: N$ = "after CLS" + STR$(SCREEN(9, 9, 1)): GOSUB 900
150 KEY 1, "HELP": KEY ON: N$ = "the key line" + STR$(SCREEN(25, 3)): GOSUB 900: KEY OFF
160 WIDTH 40: PRINT STRING$(45, 205);: N$ = "40 columns" + STR$(SCREEN(2, 5)): GOSUB 900
170 SCREEN 0, 0, 1, 0: N$ = "another page" + STR$(SCREEN(2, 5)): GOSUB 900
180 SCREEN 0, 0, 0, 0: WIDTH 80: FOR I = 1 TO N: PRINT R$(I): NEXT: END
900 N = N + 1: R$(N) = N$ + ":" + STR$(CSRLIN) + STR$(POS(0)): RETURN

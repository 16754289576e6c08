10 REM A pipe gets the text in the order printed, and gives the keys.
20 CLS: COLOR 14, 1: LOCATE 10, 30: PRINT "Title";: LOCATE 10, 50: PRINT "!";
30 LOCATE 2, 1: LOCATE 25, 1: PRINT CHR$(27); CHR$(201); CHR$(7);
40 LOCATE 5, 1: INPUT; "Name"; N$: PRINT " is "; N$
50 K$ = INKEY$: IF K$ = "" THEN 50
60 PRINT LEN(K$); ASC(RIGHT$(K$, 1)): GOTO 50

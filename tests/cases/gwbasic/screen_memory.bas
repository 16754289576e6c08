10 REM Video memory, the BIOS's places, and files of memory.
20 DEF SEG = 0: PRINT "colour:"; PEEK(&H410) AND &H30
30 POKE &H41E, 65: POKE &H41A, 30: POKE &H41C, 32: PRINT "stuffed: "; INKEY$
40 DEF SEG = &HFFFF: POKE -1, 7: DEF SEG = &HFFE: PRINT "wrapped:"; PEEK(15)
50 DEF SEG = &HB800: POKE 1600, 219: POKE 1601, 30: PRINT "text:"; SCREEN(11, 1); SCREEN(11, 1, 1)
60 SCREEN 1: PSET (1, 1), 2: A = PEEK(&H2000): POKE 80, &H1B: B = POINT(2, 2)
70 BSAVE "picture", 0, &H4000: CLS: BLOAD "picture": C = POINT(3, 2): PRINT "CGA:"; A; B; C
80 DIM S%(9), T%(9): S%(1) = -2: S%(2) = 258: DEF SEG
90 BSAVE "array.bin", VARPTR(S%(1)), 4: P = VARPTR(T%(8)): BLOAD "array.bin", P
100 PRINT "array:"; T%(8); T%(9)
110 FOR M = 3 TO 6: SCREEN M: PAINT (0, 0), 99: PRINT POINT(159, 199); POINT(320, 0): NEXT
120 OUT &H3D8, 0: WAIT &H3DA, 8: PRINT INP(&H60); STICK(0); STRIG(1); PEN(0)
130 ON ERROR GOTO 900
140 BLOAD "screen_memory.bas"
150 BLOAD "absent"
160 POKE 65536!, 0
170 PUT (630, 0), S%(1)
180 A$ = "XA$;": DRAW A$
190 PLAY "O7"
200 END
900 PRINT "error"; ERR; "in"; ERL: RESUME NEXT

10 REM The Mandelbrot set. The arrow keys move, + and - zoom, and Esc quits.
20 DEFDBL A-H, S-Z: DEFINT I-R
30 SCREEN 9: KEY OFF
40 FOR I = 1 TO 15: READ N: PALETTE I, N: NEXT
50 DATA 8, 1, 9, 25, 11, 43, 27, 59, 63, 62, 54, 38, 52, 36, 4
60 CX = -.7: CY = 0: SPAN = 3.4: LIMIT = 90
100 REM A picture. The monitor is 4 by 3, and the last row of text is left for the caption.
110 DX = SPAN / 640: DY = SPAN * .75 / 350
120 FOR ROW = 0 TO 335
130 FOR PIXEL = 0 TO 639
140 A = CX + (PIXEL - 320) * DX: B = CY + (168 - ROW) * DY
150 X = A: Y = B: N = 0
160 WHILE N < LIMIT AND X * X + Y * Y < 4
170 T = X * X - Y * Y + A: Y = 2 * X * Y + B: X = T: N = N + 1
180 WEND
190 IF N = LIMIT THEN PRESET (PIXEL, ROW) ELSE PSET (PIXEL, ROW), 1 + INT(N ^ .8) MOD 15
200 NEXT PIXEL
210 NEXT ROW
220 COLOR 9: LOCATE 25, 2
230 PRINT USING "x +#.######  y +#.######  width #.######"; CX; CY; SPAN;
240 COLOR 7: PRINT TAB(46); "Arrows move, + - zoom, Esc quits";
300 REM A key
310 K$ = INKEY$: IF K$ = "" THEN 310
320 IF K$ = CHR$(27) THEN END
330 IF K$ = "+" OR K$ = "=" THEN SPAN = SPAN / 2: LIMIT = LIMIT + 40: GOTO 110
340 IF K$ = "-" AND SPAN < 3 THEN SPAN = SPAN * 2: LIMIT = LIMIT - 40: GOTO 110
350 IF LEN(K$) = 1 THEN 310
360 ON INSTR("KMHP", RIGHT$(K$, 1)) GOTO 380, 390, 400, 410
370 GOTO 310
380 CX = CX - SPAN / 8: GOTO 110
390 CX = CX + SPAN / 8: GOTO 110
400 CY = CY + SPAN / 8: GOTO 110
410 CY = CY - SPAN / 8: GOTO 110

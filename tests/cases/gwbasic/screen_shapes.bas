10 REM For each drawing: how many pixels are set, and a sum of their places and colours.
20 DIM R$(30), S%(200), F(100): SCREEN 7
30 CIRCLE (30, 25), 20, 3: N$ = "circle": GOSUB 900
40 CIRCLE (30, 25), 20, 3, , , 2: CIRCLE STEP(5, 0), 9, 1, , , 1: N$ = "aspects": GOSUB 900
50 CIRCLE (30, 25), 20, 5, -1, -4: N$ = "sector": GOSUB 900
60 LINE (2, 3)-(50, 40), 2, B, &H7130: LINE -(0, 9), 4, , 255: N$ = "styles": GOSUB 900
70 LINE (5, 5)-(40, 30), 1, B: PAINT (9, 9), "tiles!", 1: N$ = "tiles": GOSUB 900
80 K = 7: A$ = "U=K;R=K;": DRAW "BM20,30 C6 XA$; TA30 S8 NF5 A2 L4 M+3,-2": N$ = "DRAW": GOSUB 900
90 DRAW "BM9,9 R=" + VARPTR$(K) + "X" + VARPTR$(A$): N$ = "VARPTR$": GOSUB 900
100 LINE (0, 0)-(10, 6), 9: GET (0, 0)-(10, 6), S%: GET (0, 0)-(10, 6), F
110 PUT (20, 20), S%, PRESET: PUT (22, 21), F: N$ = "images" + STR$(S%(0)) + STR$(S%(2)): GOSUB 900
120 VIEW (10, 10)-(40, 30), 1, 2: LINE (0, 5)-(90, 5), 3: VIEW: N$ = "VIEW": GOSUB 900
130 WINDOW (0, -3)-(10, 1): LINE (0, 0)-(1, 1), 7: N$ = "WINDOW" + STR$(PMAP(1, 0)): WINDOW: GOSUB 900
140 SCREEN 0: WIDTH 80: FOR I = 1 TO N: PRINT R$(I): NEXT: END
900 C = 0: T = 0: FOR Y = 0 TO 50: FOR X = 0 TO 60
910 P = POINT(X, Y): IF P THEN C = C + 1: T = T + P * (X + 3 * Y)
920 NEXT X, Y: CLS: N = N + 1: R$(N) = N$ + STR$(C) + STR$(T): RETURN

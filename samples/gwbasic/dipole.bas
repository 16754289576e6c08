10 REM A half-wave dipole for the frequency that menu.bas hands over
20 COMMON MHZ, DESIGNS
30 IF MHZ = 0 THEN RUN "MENU"
40 METRES = .95 * 299.79 / MHZ / 2
50 PRINT USING "A dipole for ###.### MHz is ##.## m long"; MHZ; METRES
60 DESIGNS = DESIGNS + 1
70 CHAIN "MENU"

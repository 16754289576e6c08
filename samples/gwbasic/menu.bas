10 REM The menu of a suite of two programs; dipole.bas is the other
20 COMMON MHZ, DESIGNS
30 IF DESIGNS = 0 THEN PRINT "ANTENNA CALCULATOR" ELSE PRINT DESIGNS; "designed so far"
40 INPUT "Frequency in MHz, or 0 to stop"; MHZ
50 IF MHZ > 0 THEN CHAIN "DIPOLE"
60 END

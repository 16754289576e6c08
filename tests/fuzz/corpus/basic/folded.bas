20 print a(1);
10 l e t a(1) = 2
30 go to 40
40 end

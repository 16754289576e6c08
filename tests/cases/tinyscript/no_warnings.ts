# Legal scripts whose plain translation a C compiler would warn of.
var ONE = 1
func odd(x, y, unused) {
  x = x
  var never = y
  print x = x, (x & y) <> (y & x), ONE >= ONE, (x < y) = 2, (x < y) >= 0, (x & 2) = 1
  print (x < 1) & (x > 2), (0 < x) | ((x < 1) | (y = 2)), 1 = ((x < y) & (0 > 3)), (!x) = y
  print 2 ^ 8, " ", 1 << 40, " ", (-1) << 1, " ", 2147483647 + 1, " ", x >> 99
  if x * y { print "product" }
  if (x & 3) << 2 { print "shift" }
  if x | 1 { print "or" }
  not(x)
}
func falls_off(x) { if x { return 1 } }
func spins { while 1 { return 2 } }
func faulty(x) { if x { return 3 }; ) }
func endless(n) { return endless(n + 1) }
odd(3, 4, 5)
print falls_off(0), spins, faulty(1)
print endless(0)

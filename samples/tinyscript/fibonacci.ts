# The Fibonacci numbers, by recursion.

func fib(n) {
  if n < 2 { return n }
  return fib(n - 1) + fib(n - 2)
}

var i = 0
while i <= 20 {
  print fib(i)
  i = i + 1
}

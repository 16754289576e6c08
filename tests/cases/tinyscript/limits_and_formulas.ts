# Loops whose limits are read, and short functions, which `run` treats specially
var queue = list_new(20)
var parts = 3
func at(i) { return list_get(queue, i) }
func is_odd(x) { return x & 1 = 1 }
func share(total, x) {
  var i = total / x
  return i
}
func both(x, total) { return (x > 2) & (total > 2) }
func grow(x) { return list_push(queue, x) }
func fewer() {
  parts = parts - 1
  return 0
}

list_push(queue, 1)
var i = 0
while i < list_size(queue) {
  if at(i) < 9 { list_push(queue, at(i) + 2) }
  i = i + 1
}
print "grown by the loop: ", i

i = 0
while i < list_size(queue) {
  var x = 0
  if i < 3 { x = grow(i) }
  i = i + 1
}
print "grown by a function: ", i

var total = 0
i = 0
while i < list_size(queue) / parts {
  total = total + at(at(i)) + is_odd(i) + share(share(90, i + 1), parts) + both(total, i + 2)
  i = i + 1
}
print "only read: ", i, " ", total

i = 0
while i < parts + 0 * list_size(queue) {
  total = fewer()
  i = i + 1
}
print "shrunk by a function: ", i

var other = list_new(1)
i = 0
while i < list_size(queue) {
  if i = 2 { queue = other }
  i = i + 1
}
print "another list: ", i

# A pedestrian crossing. The pins and the clock come from board.c.

var RED = 0
var AMBER = 1
var GREEN = 2
var WALK = 3
var BUTTON = 4

# Lights a lamp for a time, in milliseconds.
func show(lamp, time) {
  pin_write(lamp, 1)
  delay(time)
  pin_write(lamp, 0)
}

func let_people_cross {
  show(AMBER, 3000)
  pin_write(RED, 1)
  show(WALK, 6000)
  pin_write(RED, 0)
}

var crossings = 0
while crossings < 2 {
  pin_write(GREEN, 1)
  var since = millis
  while !pin_read(BUTTON) { delay(100) }
  delay(0 @ (since + 10000 - millis))  # cars get ten seconds at least
  pin_write(GREEN, 0)
  let_people_cross
  crossings = crossings + 1
}
print crossings, " crossings in ", millis / 1000, " s"

# Dynamic scope at work: the Towers of Hanoi, told as an outline.
# A subroutine sees its callers' variables, and even their subroutines.

var level = 0
var moves = 0

func report(disc, from, to) {
  var margin = list_new(4)
  list_push__(margin, '%', '0' + 2 * level % 10, 'c')
  printf(margin, '-')
  list_free(margin)
  print " disc ", disc, " from ", from, " to ", to
}

func hanoi(discs, from, to) {
  if discs = 0 { return }
  var outer = level
  var level = outer + 1    # for everything called from here on
  hanoi(discs - 1, from, 6 - from - to)
  report(discs, from, to)
  moves = moves + 1
  hanoi(discs - 1, 6 - from - to, to)
}

# The same, but while this runs, report says nothing.
func count_moves(discs) {
  func report(disc, from, to) { }
  var moves = 0
  hanoi(discs, 1, 3)
  return moves
}

hanoi(3, 1, 3)
print "3 discs take ", moves, " moves"
print "16 discs take ", count_moves(16)

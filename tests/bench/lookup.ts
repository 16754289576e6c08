# a checksum of a message, by look-ups in a table that a list holds
var table = list_new(256)
var message = list_new(4096)

func look_up(byte) { return list_get(table, byte & 255) }

var i = 0
while i < 256 {
  list_push(table, i * 167 + 13)
  i = i + 1
}
i = 0
while i < 4096 {
  list_push(message, i * i / 7)
  i = i + 1
}
var hash = 0
var total = 0
var round = 0
while round < 6000 {
  i = 0
  while i < list_size(message) {
    hash = look_up(hash ^ list_get(message, i))
    total = total + hash
    i = i + 1
  }
  hash = hash + round
  round = round + 1
}
print total

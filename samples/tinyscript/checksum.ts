# The CRC-32 of a message, with a table that is built first.

var POLYNOMIAL = 0xEDB88320
array table(256)

# >> keeps the sign, so the bits that it brings in are masked off.
func shifted(bits, count) {
  return (bits >> count) & (0x7FFFFFFF >> (count - 1))
}

func build_table {
  var byte = 0
  while byte < 256 {
    var crc = byte
    var bit = 0
    while bit < 8 {
      if crc & 1 { crc = shifted(crc, 1) ^ POLYNOMIAL } else { crc = shifted(crc, 1) }
      bit = bit + 1
    }
    table(byte) = crc
    byte = byte + 1
  }
}

func crc32(message) {
  array message
  var crc = -1
  var i = 0
  while i < message(-1) {
    crc = table((crc ^ message(i)) & 0xFF) ^ shifted(crc, 8)
    i = i + 1
  }
  return crc ^ -1
}

build_table
array digits(9) = '1', '2', '3', '4', '5', '6', '7', '8', '9'
var format = list_new(5)
list_push__(format, '%', '0', '8')
list_push_(format, 'x', '\n')
printf(format, crc32(digits))  # the standard's check value is cbf43926

/* INP, OUT, STICK, STRIG and PEN, with nothing attached. */
#include <basalt/basic_machine.h>

#include "runtime/basic/pc/arguments.h"

int basic_read_port(int port, int line) {
    basic_unsigned_word(port, line);
    return 0;
}

void basic_write_port(int port, int byte, int line) {
    basic_unsigned_word(port, line);
    basic_check_byte("OUT", byte, line);
}

int basic_absent_device(const char *function, int argument, int highest, int line) {
    basic_check_range(function, argument, 0, highest, line);
    return 0;
}

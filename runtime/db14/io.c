/* Input, output and the clock. */
#include "runtime/core/io.h"

#include <stdio.h>

#include "runtime/core/platform/clock.h"

#include "runtime/db14/value.h"

Value db14_print(Value s) {
    Db14Bytes text = db14_bytes(s, "print");
    basalt_write(text.bytes, text.length);
    return db14_hold(s);
}

void db14_write(Value s) {
    db14_used(db14_print(s));
}

Value db14_instr(void) {
    size_t length;
    const char *line = basalt_read_line(&length);
    return line ? db14_copy_string(line, length) : NIL;
}

Value db14_inchr(void) {
    int byte = basalt_read_byte();
    return byte < 0 ? NIL : db14_copy_string(&(char){(char)byte}, 1);
}

static Value three_fields(int first, char separator, int second, int third) {
    char text[40];
    int length =
        snprintf(text, sizeof text, "%02d%c%02d%c%02d", first, separator, second, separator, third);
    return db14_copy_string(text, (size_t)length);
}

Value db14_date(void) {
    BasaltLocalTime now = basalt_local_time();
    return three_fields(now.year, '-', now.month, now.day);
}

Value db14_time(void) {
    BasaltLocalTime now = basalt_local_time();
    return three_fields(now.hour, ':', now.minute, now.second);
}

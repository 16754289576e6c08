/* Input, output and the clock. */
#include "runtime/core/io.h"

#include <time.h>

#include "runtime/db14/value.h"

Value db14_print(Value s) {
    Db14Bytes text = db14_bytes(s, "print");
    basalt_write(text.bytes, text.length);
    return db14_hold(s);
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

static struct tm local_time_now(void) {
    struct tm parts = {0};
    tzset();
    localtime_r(&(time_t){time(NULL)}, &parts);
    return parts;
}

Value db14_date(void) {
    char text[32];
    struct tm now = local_time_now();
    return db14_copy_string(text, strftime(text, sizeof text, "%Y-%m-%d", &now));
}

Value db14_time(void) {
    char text[32];
    struct tm now = local_time_now();
    return db14_copy_string(text, strftime(text, sizeof text, "%H:%M:%S", &now));
}

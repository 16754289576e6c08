#include "runtime/basic/pc/arguments.h"

#include "runtime/basic/storage.h"

void basic_check_range(const char *word, int argument, int low, int high, int line) {
    if (argument != BASIC_OMITTED && (argument < low || argument > high))
        basic_refuse_argument(word, argument, line);
}

void basic_check_byte(const char *word, int argument, int line) {
    basic_check_range(word, argument, 0, UINT8_MAX, line);
}

void basic_check_integer(int argument, int line) {
    if (argument != BASIC_OMITTED && (argument < INT16_MIN || argument > INT16_MAX))
        basic_integer_overflow(line);
}

int basic_unsigned_word(int argument, int line) {
    if (argument < INT16_MIN || argument > UINT16_MAX)
        basic_integer_overflow(line);
    return (uint16_t)argument;
}

_Noreturn void basic_refuse_call(const char *detail, int line) {
    basic_fail(BASIC_BAD_ARGUMENT, line, detail);
}

CodeString basic_take_codes(const char *string) {
    CodeString taken = {.count = 0};
    BasicText text = basic_measure(string);
    taken.count = (int)basic_bytes_of_text(text, taken.bytes, UINT8_MAX);
    basic_consume(text.bytes);
    return taken;
}

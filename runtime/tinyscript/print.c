#include "runtime/tinyscript/print.h"

#include "runtime/core/io.h"

static uint32_t ts_tenth(uint32_t number) {
#ifdef BASALT_FREESTANDING
    /* The smallest processors would need a library routine to divide. */
    uint32_t estimate = (number >> 1) + (number >> 2);
    estimate += estimate >> 4;
    estimate += estimate >> 8;
    estimate += estimate >> 16;
    estimate >>= 3;
    return estimate + (number - estimate * 10 > 9);
#else
    return number / 10;
#endif
}

char *ts_spell_unsigned(uint32_t number, char *end) {
    do {
        uint32_t rest = ts_tenth(number);
        *--end = (char)('0' + number - rest * 10);
        number = rest;
    } while (number);
    return end;
}

char *ts_spell_signed(int32_t number, char *end) {
    char *start = ts_spell_unsigned((uint32_t)(number < 0 ? ts_neg(number) : number), end);
    if (number < 0)
        *--start = '-';
    return start;
}

void ts_vprint(const char *format, va_list values) {
    char number[TS_NUMBER_SIZE + 1];
    number[TS_NUMBER_SIZE] = '\0';
    for (; *format; format++) {
        if (*format != '%' || *++format == '%') {
            basalt_write_byte(*format);
            continue;
        }
        const char *text = *format == 's'
                               ? va_arg(values, const char *)
                               : ts_spell_signed(va_arg(values, int32_t), number + TS_NUMBER_SIZE);
        while (*text)
            basalt_write_byte(*text++);
    }
}

void ts_print(const char *format, ...) {
    va_list values;
    va_start(values, format);
    ts_vprint(format, values);
    va_end(values);
}

const char *ts_print_text(const char *format) {
    for (; *format; format++) {
        if (*format == '%' && *++format == 'd')
            return format + 1;
        basalt_write_byte(*format);
    }
    return format;
}

const char *ts_print_value(int32_t value, const char *format) {
    ts_print("%d", value);
    return ts_print_text(format);
}

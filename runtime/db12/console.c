/* print, write, input, read, goto and color. */
#include <stdio.h>
#include <string.h>

#include "runtime/core/gmp_memory.h"
#include "runtime/core/io.h"
#include "runtime/core/memory.h"
#include "runtime/core/run.h"
#include "runtime/db12/big.h"

void db12_print_text(const char *bytes) {
    basalt_write_text(bytes);
}

void db12_print(Integer value) {
    if (DB12_IS_SMALL(value)) {
        for (uint64_t rest = basalt_magnitude(value); rest & 0xFF; rest >>= 8)
            basalt_write_byte((char)(rest & 0xFF));
        return;
    }
    size_t count;
    char *bytes = db12_to_bytes(value, &count, 0);
    basalt_write_text(bytes);
    basalt_release(bytes);
}

static void write_small_number(Integer value) {
    char text[24] = "-";
    size_t sign = value < 0;
    basalt_write(text, sign + basalt_spell_word(basalt_magnitude(value), text + sign));
}

void db12_write_number(Integer value) {
    if (DB12_IS_SMALL(value)) {
        write_small_number(value);
        return;
    }
    mpz_srcptr number = db12_big_of(value)->number;
    basalt_gmp_line = 0;
    char *digits = basalt_need(basalt_allocate(mpz_sizeinbase(number, 10) + 2), 0);
    basalt_write_text(mpz_get_str(digits, 10, number));
    basalt_release(digits);
    db12_discard(value);
}

Integer db12_input_line(void) {
    size_t length;
    const char *line = basalt_read_line(&length);
    return line ? db12_from_bytes(line, length, 0) : 0;
}

Integer db12_read_number(void) {
    const double bits_in_a_digit = 3.3219;
    size_t length;
    char *at = basalt_read_line(&length);
    if (!at)
        return 0;
    at += strspn(at, " \t");
    bool is_negative = *at == '-';
    at += is_negative || *at == '+';
    length = strspn(at, "0123456789");
    at[length] = '\0';
    db12_check_bits((double)length * bits_in_a_digit, 0);
    Integer value = length ? db12_from_digits(at, 10) : 0;
    return is_negative ? db12_negate(value) : value;
}

static int screen_position(Integer value) {
    enum { MAX_POSITION = 9999 };
    db12_discard(value);
    return value < 1 ? 1 : value > MAX_POSITION ? MAX_POSITION : (int)value;
}

void db12_move_cursor(Integer row, Integer column) {
    char sequence[32];
    snprintf(sequence, sizeof sequence, "\033[%d;%dH", screen_position(row),
             screen_position(column));
    if (basalt_output_is_terminal())
        basalt_write_text(sequence);
}

static void restore_colors(void) {
    basalt_write_text("\033[0m");
}

/* A PC's colour bits are blue, green, red and bright; ANSI has red and blue the other way round. */
static int ansi_color(int color, int black) {
    enum { BRIGHTER = 60 };
    return black + ((color & 1) << 2 | (color & 2) | (color & 4) >> 2) + (color & 8 ? BRIGHTER : 0);
}

void db12_set_color(Integer attribute) {
    enum { BLACK_TEXT = 30, BLACK_BACKGROUND = 40 };
    int colors = (int)db12_bit_and(attribute, 0xFF);
    if (!basalt_output_is_terminal())
        return;
    char sequence[32];
    snprintf(sequence, sizeof sequence, "\033[%d;%dm", ansi_color(colors & 0xF, BLACK_TEXT),
             ansi_color(colors >> 4, BLACK_BACKGROUND));
    basalt_write_text(sequence);
    basalt_at_finish(restore_colors);
}

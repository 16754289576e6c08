#include "c/literal.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/utf8.h"

static bool reads_back(const char *text, double value, bool is_float) {
    return is_float ? strtof(text, NULL) == (float)value : strtod(text, NULL) == value;
}

/* The fewest digits that read back as the same value. */
static void spell_real(double value, bool is_float, char text[C_NUMBER_SIZE]) {
    bool is_plain_whole = value == trunc(value) && fabs(value) < 1e9;
    if (is_plain_whole)
        snprintf(text, C_NUMBER_SIZE, "%.1f", value);
    for (int digits = 1; !is_plain_whole && digits <= 17; digits++) {
        snprintf(text, C_NUMBER_SIZE, "%.*g", digits, value);
        if (reads_back(text, value, is_float))
            break;
    }
    char *comma = strchr(text, ','); /* a host may have set a locale */
    if (comma)
        *comma = '.';
    size_t length = strlen(text);
    snprintf(text + length, C_NUMBER_SIZE - length, "%s%s", strpbrk(text, ".e") ? "" : ".0",
             is_float ? "f" : "");
}

static const char *short_escape(unsigned char c) {
    switch (c) {
    case '\n': return "\\n";
    case '\t': return "\\t";
    case '\r': return "\\r";
    case '\a': return "\\a";
    case '\\': return "\\\\";
    default: return NULL;
    }
}

static void spell_character(unsigned char c, char text[C_NUMBER_SIZE]) {
    if (short_escape(c))
        snprintf(text, C_NUMBER_SIZE, "'%s'", short_escape(c));
    else if (c < ' ' || c > '~')
        snprintf(text, C_NUMBER_SIZE, "%d", c);
    else
        snprintf(text, C_NUMBER_SIZE, c == '\'' ? "'\\%c'" : "'%c'", c);
}

void c_spell_number(const CExpr *expr, char text[C_NUMBER_SIZE]) {
    if (expr->kind == C_REAL)
        spell_real(expr->real, expr->type == &c_type_float, text);
    else if (expr->kind == C_CHARACTER)
        spell_character((unsigned char)expr->integer, text);
    else if (expr->is_hexadecimal)
        snprintf(text, C_NUMBER_SIZE, "0x%02" PRIX64, (uint64_t)expr->integer);
    else if (expr->integer == INT64_MIN || expr->integer == INT32_MIN)
        snprintf(text, C_NUMBER_SIZE, "INT%d_MIN", expr->integer == INT32_MIN ? 32 : 64);
    else
        snprintf(text, C_NUMBER_SIZE, "%" PRId64, expr->integer);
}

/* The length of the well-formed character beyond ASCII that starts the text, or 0. Controls of
 * the writing direction don't count, because compilers warn of them. */
static size_t wide_character_length(Slice text) {
    Character first = utf8_first(text);
    return first.length > 1 && !is_invisible_control(first.code) ? first.length : 0;
}

const char *c_spell_string(Arena *arena, Slice bytes) {
    Buffer out = {.arena = arena};
    buffer_add_char(&out, '"');
    for (size_t i = 0; i < bytes.length; i++) {
        unsigned char c = (unsigned char)bytes.bytes[i];
        size_t wide = wide_character_length(slice_after(bytes, i));
        bool starts_trigraph = c == '?' && i && bytes.bytes[i - 1] == '?' && i + 1 < bytes.length &&
                               bytes.bytes[i + 1] && strchr("=/'()!<>-", bytes.bytes[i + 1]);
        if (wide) {
            buffer_add_slice(&out, (Slice){bytes.bytes + i, wide});
            i += wide - 1;
        } else if (short_escape(c)) {
            buffer_add(&out, short_escape(c));
        } else if (c < ' ' || c > '~') {
            buffer_format(&out, "\\%03o", c);
        } else {
            buffer_add(&out, c == '"' || starts_trigraph ? "\\" : "");
            buffer_add_char(&out, (char)c);
        }
    }
    buffer_add_char(&out, '"');
    return buffer_text(&out);
}

static bool needs_gap(const Buffer *out, char next) {
    Slice before = {out->bytes, out->length};
    return (next == '/' && (slice_ends_with(before, "*") || slice_ends_with(before, "??"))) ||
           (next == '*' && slice_ends_with(before, "/"));
}

const char *c_spell_comment(Arena *arena, Slice text) {
    Buffer out = {.arena = arena};
    for (size_t i = 0; i < text.length; i++) {
        unsigned char c = (unsigned char)text.bytes[i];
        size_t wide = wide_character_length(slice_after(text, i));
        if (wide) {
            buffer_add_slice(&out, (Slice){text.bytes + i, wide});
            i += wide - 1;
            continue;
        }
        if (needs_gap(&out, (char)c))
            buffer_add_char(&out, ' ');
        buffer_add_char(&out, c == '\n' || (c >= ' ' && c <= '~') ? (char)c : ' ');
    }
    return buffer_text(&out);
}

#include "runtime/basic/keyboard/typing.h"

#include <string.h>

#include "runtime/basic/screen/video.h"
#include "runtime/core/io.h"
#include "runtime/core/platform/terminal.h"

enum { ESCAPE_BYTE = 27, RUBOUT_BYTE = 127, NO_TYPED_BYTE = -1 };

/* The bytes of one key come together, so an Esc that stands alone is the key itself. */
static int following_byte(void) {
    return basalt_input_is_ready(0.03) ? basalt_read_byte() : NO_TYPED_BYTE;
}

static int scan_code_of_letter(int letter) {
    static const char letters[] = "ABCDHFZPQRS";
    static const uint8_t codes[] = {SCAN_UP,     SCAN_DOWN,   SCAN_RIGHT, SCAN_LEFT,
                                    SCAN_HOME,   SCAN_END,    SCAN_TAB,   SCAN_F1,
                                    SCAN_F1 + 1, SCAN_F1 + 2, SCAN_F1 + 3};
    const char *found = letter > 0 ? strchr(letters, letter) : NULL;
    return found ? codes[found - letters] : 0;
}

static int scan_code_of_number(int number) {
    static const uint8_t codes[] = {0,        SCAN_HOME,    SCAN_INSERT,    SCAN_DELETE,
                                    SCAN_END, SCAN_PAGE_UP, SCAN_PAGE_DOWN, SCAN_HOME,
                                    SCAN_END};
    if (number >= 11 && number <= 21)
        return SCAN_F1 + number - 11 - (number > 15);
    return number < (int)sizeof codes ? codes[number] : 0;
}

/* After "ESC [" or "ESC O": up to two numbers, of which the second tells the shift keys, and a
 * letter or a tilde. Linux's console has "ESC [ [ A" for F1. */
static Typed read_escape_sequence(Keystroke *key) {
    int numbers[2] = {0, 0}, count = 0, byte = following_byte();
    for (; (byte >= '0' && byte <= '9') || byte == ';'; byte = following_byte())
        if (byte == ';')
            count = 1;
        else
            numbers[count] = (10 * numbers[count] + byte - '0') % 1000;
    int scan_code = byte == '~' ? scan_code_of_number(numbers[0]) : scan_code_of_letter(byte);
    if (byte == '[' && (byte = following_byte()) >= 'A' && byte <= 'E')
        scan_code = SCAN_F1 + byte - 'A';
    int held = numbers[1] ? numbers[1] - 1 : 0;
    *key = basic_special_key(scan_code, (held & 1 ? SHIFT_HELD : 0) | (held & 2 ? ALT_HELD : 0) |
                                            (held & 4 ? CONTROL_HELD : 0));
    return scan_code ? TYPED_A_KEY : TYPED_NOTHING;
}

/* A terminal sends Alt as an Esc before the key. */
static Typed read_after_escape(TypingState *state, Keystroke *key) {
    int byte = following_byte();
    if (byte == '[' || byte == 'O')
        return read_escape_sequence(key);
    bool is_alt = byte > ' ' && byte < RUBOUT_BYTE && basalt_input_is_terminal();
    state->next_byte = is_alt || byte < 0 ? 0 : byte;
    *key = basic_character_key(is_alt ? (uint16_t)byte : ESCAPE_BYTE, is_alt);
    return TYPED_A_KEY;
}

/* A byte that is no UTF-8 is the code page's. */
static uint16_t read_wide_character(TypingState *state, int first) {
    char text[5] = {(char)first};
    int size = first < 0xC2 || first > 0xF4 ? 1 : first < 0xE0 ? 2 : first < 0xF0 ? 3 : 4;
    for (int i = 1; i < size; i++) {
        int byte = following_byte();
        if (byte < 0x80 || byte > 0xBF) {
            state->next_byte = byte < 0 ? 0 : byte;
            return basic_cell_character(first);
        }
        text[i] = (char)byte;
    }
    return size == 1 ? basic_cell_character(first) : basic_first_character(text);
}

Typed basic_read_typing(TypingState *state, double patience, Keystroke *key) {
    if (!state->next_byte && !basalt_input_is_ready(patience))
        return TYPED_NOTHING;
    int byte = state->next_byte ? state->next_byte : basalt_read_byte();
    bool ends_same_line = byte == '\n' && state->is_after_return;
    *state = (TypingState){0, byte == '\r'};
    if (byte < 0)
        return TYPING_HAS_ENDED;
    if (ends_same_line)
        return basic_read_typing(state, patience, key);
    if (byte == ESCAPE_BYTE)
        return read_after_escape(state, key);
    if (byte == 0) {
        byte = following_byte();
        *key = basic_special_key(byte, 0);
        return byte > 0 ? TYPED_A_KEY : TYPED_NOTHING;
    }
    *key = basic_character_key(byte == '\n'          ? '\r'
                               : byte == RUBOUT_BYTE ? '\b'
                               : byte < RUBOUT_BYTE  ? (uint16_t)byte
                                                     : read_wide_character(state, byte),
                               false);
    return TYPED_A_KEY;
}

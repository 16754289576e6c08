/* A key, as a PC's BIOS would report it. */
#ifndef RUNTIME_BASIC_KEYBOARD_KEYSTROKE_H
#define RUNTIME_BASIC_KEYBOARD_KEYSTROKE_H

#include <basalt/core.h>

/* A scan code numbers a key by its place on the keyboard. */
enum {
    SCAN_TAB = 15,
    SCAN_F1 = 59,
    SCAN_HOME = 71,
    SCAN_UP = 72,
    SCAN_PAGE_UP = 73,
    SCAN_LEFT = 75,
    SCAN_RIGHT = 77,
    SCAN_END = 79,
    SCAN_DOWN = 80,
    SCAN_PAGE_DOWN = 81,
    SCAN_INSERT = 82,
    SCAN_DELETE = 83,
};
enum { CODE_CONTROL_END = 117, FUNCTION_KEY_COUNT = 10 };
enum { SHIFT_HELD = 3, CONTROL_HELD = 4, ALT_HELD = 8 };

typedef struct {
    uint16_t character;    /* in Unicode; 0 if it has an extended code instead */
    uint8_t extended_code; /* the second byte of INKEY$ */
    uint8_t scan_code, shifts;
} Keystroke;

/* For a character, which may be a control code, on an American keyboard. */
Keystroke basic_character_key(uint16_t character, bool with_alt);
/* For a key that has no character. */
Keystroke basic_special_key(int scan_code, int shifts);

#endif

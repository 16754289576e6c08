#include "runtime/basic/keyboard/keystroke.h"

#include <string.h>

/* Each character stands at its key's scan code, less one. */
static const char plain_key_faces[] =
    "\0331234567890-=\b\tqwertyuiop[]\r\377asdfghjkl;'`\377\\zxcvbnm,./\377\377\377 ";
static const char shifted_key_faces[] =
    "\377!@#$%^&*()_+\377\377QWERTYUIOP{}\377\377ASDFGHJKL:\"~\377|ZXCVBNM<>?";

static uint8_t scan_code_among(const char *faces, int character) {
    const char *found = character > 0 && character < 128 ? strchr(faces, character) : NULL;
    return found ? (uint8_t)(found - faces + 1) : 0;
}

Keystroke basic_character_key(uint16_t character, bool with_alt) {
    enum { LAST_DIGIT_ROW_KEY = 13, ALT_DIGIT_OFFSET = 118 };
    Keystroke key = {character, 0, scan_code_among(plain_key_faces, character), 0};
    if (!key.scan_code && character < ' ') {
        key.scan_code = scan_code_among(plain_key_faces, character + 'a' - 1);
        key.shifts = CONTROL_HELD;
    } else if (!key.scan_code) {
        key.scan_code = scan_code_among(shifted_key_faces, character);
        key.shifts = key.scan_code ? SHIFT_HELD : 0;
    }
    if (with_alt && key.scan_code) {
        key.character = 0;
        key.extended_code =
            key.scan_code + (key.scan_code <= LAST_DIGIT_ROW_KEY ? ALT_DIGIT_OFFSET : 0);
        key.shifts |= ALT_HELD;
    }
    return key;
}

static int code_with_control(int scan_code) {
    switch (scan_code) {
    case SCAN_LEFT: return 115;
    case SCAN_RIGHT: return 116;
    case SCAN_END: return CODE_CONTROL_END;
    case SCAN_PAGE_DOWN: return 118;
    case SCAN_HOME: return 119;
    case SCAN_PAGE_UP: return 132;
    default: return scan_code;
    }
}

Keystroke basic_special_key(int scan_code, int shifts) {
    int code = shifts & CONTROL_HELD ? code_with_control(scan_code) : scan_code;
    if (scan_code >= SCAN_F1 && scan_code < SCAN_F1 + FUNCTION_KEY_COUNT)
        code += shifts & ALT_HELD ? 45 : shifts & CONTROL_HELD ? 35 : shifts & SHIFT_HELD ? 25 : 0;
    return (Keystroke){0, (uint8_t)code, (uint8_t)scan_code, (uint8_t)shifts};
}

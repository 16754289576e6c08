#include "runtime/basic/screen/key_line.h"

#include <stdio.h>
#include <string.h>

#include "runtime/basic/characters.h"
#include "runtime/basic/keyboard/keyboard.h"
#include "runtime/basic/pc/arguments.h"
#include "runtime/basic/screen/text.h"

enum { KEY_LINE_ROW = VIDEO_ROWS - 1, KEY_FIELD_WIDTH = 8, KEY_LABEL_WIDTH = 6 };

/* A control code is shown by a symbol for what it does. */
static int key_label_code(int code) {
    static const char controls[] = "\a\b\t\n\v\f\r\34\35\36\37";
    static const uint8_t symbols[] = {14, 254, 26, 27, 127, 22, 27, 16, 17, 24, 25};
    const char *found = code ? strchr(controls, code) : NULL;
    return found ? symbols[found - controls] : code;
}

static uint16_t key_label_attribute(void) {
    int attribute = basic_video.attribute;
    return (uint16_t)(basic_video.mode.number ? attribute : attribute & 0x70 ? 0x07 : 0x70);
}

void basic_draw_key_line(void) {
    if (!basic_video.shows_key_line)
        return;
    basic_blank_rows(KEY_LINE_ROW, KEY_LINE_ROW);
    for (int key = 0; key < basic_video_columns(&basic_video.mode) / KEY_FIELD_WIDTH; key++) {
        const uint8_t *text = basic_keyboard.macros[key];
        int column = key * KEY_FIELD_WIDTH + 1;
        basic_put_cell(KEY_LINE_ROW, column,
                       (VideoCell){'0' + (key + 1) % 10, (uint16_t)basic_video.attribute});
        for (int i = 0; i < KEY_LABEL_WIDTH && text[i]; i++) {
            uint16_t character = basic_cell_character(key_label_code(text[i]));
            basic_put_cell(KEY_LINE_ROW, column + 1 + i,
                           (VideoCell){character, key_label_attribute()});
        }
    }
}

void basic_show_key_line(bool is_shown) {
    if (basic_video.shows_key_line && !is_shown)
        basic_blank_rows(KEY_LINE_ROW, KEY_LINE_ROW);
    basic_video.shows_key_line = is_shown;
    basic_draw_key_line();
}

void basic_list_keys(void) {
    BasicDevice *device = &basic_screen_console.device;
    for (int key = 0; key < FUNCTION_KEY_COUNT; key++) {
        char name[16];
        basic_write_to_screen(device, name, (size_t)snprintf(name, sizeof name, "F%d ", key + 1));
        for (const uint8_t *code = basic_keyboard.macros[key]; *code; code++) {
            const char *label = basic_character(key_label_code(*code));
            basic_write_to_screen(device, label, strlen(label));
        }
        basic_end_screen_line(device);
    }
}

void basic_define_key(int number, const char *text, int line) {
    CodeString given = basic_take_codes(text);
    basic_check_range("KEY", number, 1, UINT8_MAX, line);
    if (number <= FUNCTION_KEY_COUNT) {
        memcpy(basic_keyboard.macros[number - 1], given.bytes, MAX_MACRO_LENGTH);
        basic_draw_key_line();
    } else if (given.count != 2) {
        basic_refuse_call("a key to trap is given by two characters", line);
    } else if (number >= FIRST_CUSTOM_KEY && number < FIRST_CUSTOM_KEY + CUSTOM_KEY_COUNT) {
        basic_keyboard.custom_keys[number - FIRST_CUSTOM_KEY] =
            (Keystroke){.shifts = given.bytes[0], .scan_code = given.bytes[1]};
    }
}

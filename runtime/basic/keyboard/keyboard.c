#include "runtime/basic/keyboard/keyboard.h"

#include <string.h>

#include "runtime/basic/display/display.h"
#include "runtime/basic/events.h"
#include "runtime/basic/graphics/canvas.h"
#include "runtime/basic/running.h"
#include "runtime/basic/sound/music.h"
#include "runtime/basic/storage.h"
#include "runtime/core/io.h"
#include "runtime/core/picture/painter.h"
#include "runtime/core/platform/clock.h"
#include "runtime/core/platform/terminal.h"

/* After the end of the input, so many fruitless looks mean that the program is waiting. A
 * delay that counts its looks is shorter. */
enum { MAX_LOOKS_AFTER_END = 20000 };

static const double seconds_between_looks = 0.001;
static const double seconds_for_a_pipe = 0.25;

Keyboard basic_keyboard;

static struct {
    bool input_has_ended, input_is_terminal;
    bool pipe_is_dry; /* it has kept the program waiting once, and had nothing */
    int looks_after_end, looks_while_drawing;
    double last_look, last_poll;
    unsigned strokes_at_last_look;
} key_watch;

void basic_reset_keyboard(void) {
    basic_keyboard =
        (Keyboard){.macros = {"LIST ", "RUN\r", "LOAD\"", "SAVE\"", "CONT\r", ",\"LPT1:\"\r",
                              "TRON\r", "TROFF\r", "KEY ", "SCREEN 0,0,0\r"}};
    memset(&key_watch, 0, sizeof key_watch);
    key_watch.input_is_terminal = basalt_input_is_terminal();
}

/* Either Shift key will do for the other. The lock keys are not known. */
static int shift_kinds(int shifts) {
    return (shifts & (CONTROL_HELD | ALT_HELD)) | (shifts & SHIFT_HELD ? SHIFT_HELD : 0);
}

static bool is_trapped_key(Keystroke key) {
    static const uint8_t arrows[] = {SCAN_UP, SCAN_LEFT, SCAN_RIGHT, SCAN_DOWN};
    for (int i = 0; i < FIRST_CUSTOM_KEY - 1; i++)
        if (key.scan_code ==
                (i < FUNCTION_KEY_COUNT ? SCAN_F1 + i : arrows[i - FUNCTION_KEY_COUNT]) &&
            basic_offer_key(i + 1))
            return true;
    for (int i = 0; key.scan_code && i < CUSTOM_KEY_COUNT; i++) {
        Keystroke custom = basic_keyboard.custom_keys[i];
        if (custom.scan_code == key.scan_code &&
            shift_kinds(custom.shifts) == shift_kinds(key.shifts) &&
            basic_offer_key(FIRST_CUSTOM_KEY + i))
            return true;
    }
    return false;
}

static bool can_hear_input(void) {
    return !key_watch.input_has_ended &&
           (!key_watch.input_is_terminal || basalt_is_in_foreground());
}

/* Takes in one key at most, and says whether one came. A pipe is read no further ahead than that.
 */
static bool receive_key(double patience) {
    Keyboard *keyboard = &basic_keyboard;
    Keystroke key;
    if (keyboard->waiting_count >= (key_watch.input_is_terminal ? MAX_WAITING_KEYS : 1) &&
        !(keyboard->waiting_count < MAX_WAITING_KEYS && basic_has_window()))
        return false;
    if (!basic_take_window_key(&key)) {
        Typed typed = TYPED_NOTHING;
        if (can_hear_input())
            typed = basic_read_typing(&keyboard->typing, patience, &key);
        else
            basalt_sleep(patience);
        key_watch.input_has_ended |= typed == TYPING_HAS_ENDED;
        if (typed != TYPED_A_KEY)
            return false;
    }
    keyboard->shifts = key.shifts;
    key_watch.pipe_is_dry = false;
    if (!is_trapped_key(key))
        keyboard->waiting[keyboard->waiting_count++] = key;
    return true;
}

static bool has_waiting_key(void) {
    return basic_keyboard.macro_rest[0] || basic_keyboard.waiting_count;
}

static Keystroke take_waiting_key(void) {
    Keyboard *keyboard = &basic_keyboard;
    keyboard->strokes_shown = basic_canvas.strokes;
    if (!keyboard->macro_rest[0]) {
        Keystroke key = keyboard->waiting[0];
        int function = key.extended_code - SCAN_F1;
        memmove(keyboard->waiting, keyboard->waiting + 1,
                (size_t)--keyboard->waiting_count * sizeof key);
        if (function < 0 || function >= FUNCTION_KEY_COUNT || !keyboard->macros[function][0])
            return key;
        memcpy(keyboard->macro_rest, keyboard->macros[function], MAX_MACRO_LENGTH);
    }
    uint16_t character = basic_cell_character(keyboard->macro_rest[0]);
    memmove(keyboard->macro_rest, keyboard->macro_rest + 1, MAX_MACRO_LENGTH);
    return basic_character_key(character, false);
}

static bool no_key_can_come(void) {
    return key_watch.input_has_ended && !basic_has_window();
}

bool basic_wait_for_key(Keystroke *key) {
    while (!has_waiting_key()) {
        if (no_key_can_come())
            return false;
        if (!receive_key(0)) {
            basalt_flush();
            receive_key(no_key_can_come() ? 0 : 0.01);
        }
    }
    *key = take_waiting_key();
    return true;
}

int basic_read_key_code(void) {
    Keystroke key;
    return basic_wait_for_key(&key) ? basic_cell_code(key.character) : -1;
}

/* A program that looks again at once is waiting, unless it has drawn something meanwhile. */
static double patience_of_look(void) {
    if (!key_watch.input_is_terminal && !key_watch.pipe_is_dry && !basic_has_window())
        return seconds_for_a_pipe;
    if (key_watch.strokes_at_last_look != basic_canvas.strokes)
        return 0;
    return key_watch.last_look + seconds_between_looks - basalt_monotonic_seconds();
}

/* A trap may yet end the wait, so then the looks take their time. A plot may look at each pixel. */
static void look_after_end(int line) {
    if (basic_program.forget_events)
        basalt_sleep(seconds_between_looks / 2);
    if (key_watch.strokes_at_last_look != basic_canvas.strokes &&
        ++key_watch.looks_while_drawing < VIDEO_LARGEST_PICTURE)
        return;
    if (++key_watch.looks_after_end > MAX_LOOKS_AFTER_END)
        basic_fail(BASIC_END_OF_INPUT, line, "there is no key left to read");
}

void basic_watch_keyboard(int line) {
    if (has_waiting_key())
        return;
    if (no_key_can_come()) {
        look_after_end(line);
    } else if (!receive_key(0) && !no_key_can_come()) {
        basalt_flush();
        key_watch.pipe_is_dry = !receive_key(patience_of_look());
        key_watch.last_look = basalt_monotonic_seconds();
    }
    key_watch.strokes_at_last_look = basic_canvas.strokes;
}

const char *basic_inkey(int line) {
    basic_watch_keyboard(line);
    if (!has_waiting_key())
        return "";
    Keystroke key = take_waiting_key();
    if (!key.character)
        return basic_string_of_bytes((const uint8_t[]){0, key.extended_code}, 2, line);
    char text[4] = "";
    size_t size = basalt_encode_character(key.character, text);
    return basic_copy_temporary((BasicText){text, size, 1}, line);
}

void basic_poll_keyboard(void) {
    double now = basalt_monotonic_seconds();
    basic_update_music();
    if (now - key_watch.last_poll < seconds_between_looks)
        return;
    key_watch.last_poll = now;
    receive_key(0);
}

/* The keys that wait to be read, from standard input and from the window. */
#ifndef RUNTIME_BASIC_KEYBOARD_KEYBOARD_H
#define RUNTIME_BASIC_KEYBOARD_KEYBOARD_H

#include "runtime/basic/keyboard/typing.h"

enum { MAX_MACRO_LENGTH = 15, MAX_WAITING_KEYS = 64, FIRST_CUSTOM_KEY = 15, CUSTOM_KEY_COUNT = 6 };

/* It holds no pointer, so that it can be handed to the next program as it is. */
typedef struct {
    uint8_t macros[FUNCTION_KEY_COUNT][MAX_MACRO_LENGTH + 1]; /* what each function key types */
    uint8_t macro_rest[MAX_MACRO_LENGTH + 1];                 /* what one has yet to type */
    Keystroke custom_keys[CUSTOM_KEY_COUNT];                  /* for ON KEY */
    Keystroke waiting[MAX_WAITING_KEYS];
    int waiting_count;
    uint8_t shifts;         /* of the last key */
    unsigned strokes_shown; /* the canvas's count when a key was last read */
    TypingState typing;
} Keyboard;

extern Keyboard basic_keyboard;

void basic_reset_keyboard(void);
/* False at the end of the input. */
bool basic_wait_for_key(Keystroke *key);
/* As a console's read_key. A key that has no character gives 0. */
int basic_read_key_code(void);
/* For a program that watches the keys without reading them. It waits a moment if there is none. */
void basic_watch_keyboard(int line);
/* For the event traps. */
void basic_poll_keyboard(void);

#endif

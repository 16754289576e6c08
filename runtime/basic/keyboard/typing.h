/* Keys from standard input: UTF-8, and a terminal's escape sequences. */
#ifndef RUNTIME_BASIC_KEYBOARD_TYPING_H
#define RUNTIME_BASIC_KEYBOARD_TYPING_H

#include "runtime/basic/keyboard/keystroke.h"

typedef enum { TYPED_NOTHING, TYPED_A_KEY, TYPING_HAS_ENDED } Typed;

/* What has been read from the input, and is not part of a key yet. */
typedef struct {
    int next_byte; /* 0 if there is none */
    bool is_after_return;
} TypingState;

/* Waits up to so many seconds for a key to begin. */
Typed basic_read_typing(TypingState *state, double patience, Keystroke *key);

#endif

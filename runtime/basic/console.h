/* Where PRINT writes and INPUT reads. It starts as a stream of text, and a program that uses the
 * screen puts another in its place. */
#ifndef RUNTIME_BASIC_CONSOLE_H
#define RUNTIME_BASIC_CONSOLE_H

#include "runtime/basic/device.h"

typedef struct {
    BasicDevice device;
    /* Reads a line, and leaves it on show. Unless `stays`, the next output starts a new line. It is
     * well-formed, and valid until the next; NULL at the end of the input. */
    char *(*read_line)(bool stays);
    /* The code of the next key, which it waits for and does not show; -1 at the end of the input.
     */
    int (*read_key)(void);
    /* Comes before a message that ends the run, so that the message starts a line. */
    void (*finish_line)(void);
    /* CLS, in the dialects where that alone does not ask for a screen. */
    void (*clear)(void);
    bool next_reply_stays; /* INPUT; */
    bool shows_warnings;   /* as a PC's screen does, where the cursor is */
} BasicConsole;

extern BasicConsole *basic_console;

void basic_start_stream(void);
/* Writes the rest of a line with no regard to the margin. */
void basic_say(const char *text);

#endif

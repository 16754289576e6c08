/* Runs other programs, without a shell, and holds back interrupts while temporary files exist. */
#ifndef CLI_PROCESS_H
#define CLI_PROCESS_H

#include <signal.h>

#include "base/text.h"

typedef VEC(const char *) Words;

/* Adds the words of `text`, which blanks separate. Quotes and backslashes work as in a shell. */
void add_words(Arena *arena, Words *words, const char *text);

/* The file that a command's name stands for, or NULL if there is none on the PATH. */
const char *find_command(Arena *arena, const char *name);

/* Delays Ctrl-C and the other signals that end a process until they are released. */
sigset_t hold_interrupts(void);
void release_interrupts(const sigset_t *before);

/* From best to worst. */
typedef enum { PROCESS_SUCCEEDED, PROCESS_FAILED, PROCESS_INTERRUPTED } ProcessOutcome;

/* Runs commands side by side with no input, their messages going to the file `log` and their own
 * temporary files into `folder`. It succeeds if they all do. Interrupts must be held; one that
 * arrives ends the commands and stays pending. */
ProcessOutcome run_processes(Arena *arena, const Words *commands, size_t count, const char *folder,
                             const char *log);

#endif

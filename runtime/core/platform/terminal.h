/* The terminal as a device: its size, keys without Enter, and the signals that come from it. Where
 * the system is not POSIX, no terminal can be drawn on, and input is read as from a file. */
#ifndef RUNTIME_CORE_PLATFORM_TERMINAL_H
#define RUNTIME_CORE_PLATFORM_TERMINAL_H

#include <basalt/core.h>
#include <stdio.h>

typedef struct {
    int rows, columns;
} BasaltTerminalSize;

/* If the output is no terminal: what LINES and COLUMNS say, or 24 by 80. */
BasaltTerminalSize basalt_terminal_size(void);
/* Whether the output is a terminal that takes escape codes. */
bool basalt_terminal_can_redraw(void);
/* To standard output, past its buffer. Any thread may call it. What cannot be written is lost. */
void basalt_write_terminal(const char *bytes, size_t count);

/* Whether a read of standard input would return at once, after waiting up to so long for that. */
bool basalt_input_is_ready(double seconds);
/* False while another job has the terminal. */
bool basalt_is_in_foreground(void);
/* Raw keys arrive without Enter and are not shown. It does nothing unless the input is a terminal
 * that this job has. */
void basalt_set_raw_keys(bool are_raw);

typedef struct {
    FILE *file; /* NULL if nothing is being held */
    int descriptor;
} BasaltHeldErrors;

/* Keeps what is written to standard error off the terminal, until it is released. */
BasaltHeldErrors basalt_hold_errors(void);
void basalt_release_errors(BasaltHeldErrors *held, bool shows_them);

typedef enum { BASALT_NO_SIGNAL, BASALT_SUSPENDING, BASALT_ENDING } BasaltSignal;

/* While signals are held, one that would stop or end the process is only noted, so that there is
 * time to tidy the terminal. */
void basalt_hold_signals(bool are_held);
BasaltSignal basalt_held_signal(void);
/* Lets the noted signal act. After a suspension it returns when the process goes on. */
void basalt_deliver_signal(void);
/* As if Ctrl-C had been typed. It ends even a job that ignores that. */
void basalt_interrupt(void);

#endif

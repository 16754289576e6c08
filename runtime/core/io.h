/* A program's input and output: the standard streams, or the host's. */
#ifndef RUNTIME_CORE_IO_H
#define RUNTIME_CORE_IO_H

#include <basalt/core.h>

/* A write that fails ends the program with a message. */
void basalt_write(const char *bytes, size_t count);
void basalt_write_text(const char *text);
void basalt_write_byte(char byte);
void basalt_flush(void);
/* Flushes for the last time; false, after a message, if any output was lost. */
bool basalt_end_output(void);
/* To standard error, after the output so far. */
void basalt_print_error(const char *format, ...) BASALT_PRINTF(1, 2);

/* Reading flushes the output first. Returns -1 at the end of the input. */
int basalt_read_byte(void);
/* A line without its LF or CRLF, NUL-terminated and valid until the next; NULL at the end. */
char *basalt_read_line(size_t *length);

/* Before the first read: leaves the input that this program does not ask for to the next. */
void basalt_share_input(void);

bool basalt_output_is_terminal(void);
bool basalt_input_is_terminal(void);

#endif

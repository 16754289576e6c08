/* What the command line asks for, and how the command reports trouble with it. */
#ifndef CLI_REQUEST_H
#define CLI_REQUEST_H

#include "basalt.h"
#include "base/text.h"

typedef enum {
    COMMAND_RUN,
    COMMAND_EMIT,
    COMMAND_BUILD,
    COMMAND_CHECK,
    COMMAND_LIST,
    COMMAND_HELP,
    COMMAND_VERSION,
    COMMAND_LIST_ERRORS,
    COMMAND_CONDITIONS,
    COMMAND_WARRANTY,
} Command;

typedef struct {
    Arena *arena;
    bool is_dib; /* called by the Dartmouth interpreter's name */
    Command command;
    BasaltOptions options;
    bool optimises;     /* -O */
    const char *output; /* -o, or NULL */
    /* The files; for run, the file and then the program's arguments. Ends with NULL. */
    char **operands;
    int operand_count;
} Request;

/* The others only print a text. */
bool command_takes_files(Command command);

/* Fills in a request that has only its arena. False, after a message, if the line is wrong. */
bool request_parse(Request *request, int argc, char **argv);

/* "; did you mean 'build'?" if the word is close to a command's name, else "". */
const char *suggest_command(Arena *arena, const char *word);

/* Prints "basalt: ..." and a newline to standard error, and returns false. */
bool complain(const Request *request, const char *format, ...) PRINTF_LIKE(2, 3);

#endif

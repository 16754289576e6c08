/* Reads the little languages of DRAW and PLAY: letters, each perhaps with a number. "=N;" is the
 * value of a variable, and "XA$;" the commands in one. */
#ifndef RUNTIME_BASIC_PC_COMMANDS_H
#define RUNTIME_BASIC_PC_COMMANDS_H

#include "runtime/basic/pc/arguments.h"

enum { MAX_COMMAND_DEPTH = 32 };

typedef struct {
    const char *word; /* DRAW or PLAY */
    int line;
    struct {
        CodeString text;
        int at;
    } levels[MAX_COMMAND_DEPTH]; /* the string, and those that X has led into */
    int depth;
} CommandReader;

void basic_start_commands(CommandReader *reader, const char *word, const CodeString *text,
                          int line);
/* The next command's letter, as a capital; 0 at the end. */
int basic_next_command(CommandReader *reader);
/* The next character that is no blank, which stays unread; 0 at the end. */
int basic_peek_command(CommandReader *reader);
bool basic_accept_command(CommandReader *reader, int character);
bool basic_at_command_digit(CommandReader *reader);
/* If `otherwise` is BASIC_OMITTED, there must be a number. */
int basic_command_number(CommandReader *reader, int low, int high, int otherwise);
BASALT_COLD _Noreturn void basic_refuse_command(const CommandReader *reader);

#endif

/* Checks on the arguments of the PC's statements. `word` names the statement in a message. */
#ifndef RUNTIME_BASIC_PC_ARGUMENTS_H
#define RUNTIME_BASIC_PC_ARGUMENTS_H

#include "runtime/basic/running.h"

/* These let an omitted argument pass. Beyond 16 bits the error is "Overflow". */
void basic_check_range(const char *word, int argument, int low, int high, int line);
void basic_check_byte(const char *word, int argument, int line);
void basic_check_integer(int argument, int line);
/* An address, which may be written as a negative number. */
int basic_unsigned_word(int argument, int line);

BASALT_INLINE int basic_given_or(int argument, int otherwise) {
    return argument == BASIC_OMITTED ? otherwise : argument;
}

BASALT_INLINE int basic_clamp(int value, int low, int high) {
    return value < low ? low : value > high ? high : value;
}

/* "Illegal function call" */
BASALT_COLD _Noreturn void basic_refuse_call(const char *detail, int line);

typedef struct {
    uint8_t bytes[UINT8_MAX + 1]; /* with a NUL after the last */
    int count;
} CodeString;

/* The codes of a string's first 255 characters. It consumes the string. */
CodeString basic_take_codes(const char *string);

#endif

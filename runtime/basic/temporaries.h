/* Who owns a string's memory: a variable, or the list of temporaries until one is consumed. */
#ifndef RUNTIME_BASIC_TEMPORARIES_H
#define RUNTIME_BASIC_TEMPORARIES_H

#include <basalt/basic.h>

enum { BASIC_LONGEST_STRING = 16000000 };

BASALT_INLINE const char *basic_text_of(const char *text) {
    return text ? text : "";
}

/* Room for `size` bytes, with a NUL after them. */
char *basic_new_temporary(size_t size, int line);
const char *basic_copy_temporary(const char *bytes, size_t size, int line);
/* Frees the string if it is a temporary. */
void basic_consume(const char *text);
void basic_release_string(String variable);

#endif

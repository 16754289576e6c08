/* Reads one character of UTF-8. */
#ifndef BASE_UTF8_H
#define BASE_UTF8_H

#include <stdint.h>

#include "base/text.h"

typedef struct {
    uint32_t code;
    size_t length; /* in bytes; 0 if the text is empty or ill-formed here */
} Character;

Character utf8_first(Slice text);

/* The controls beyond ASCII, and those of the writing direction, which make text show as other than
 * it is. */
bool is_invisible_control(uint32_t code);

#endif

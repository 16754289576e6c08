#ifndef RUNTIME_BASIC_SCREEN_GLYPHS_H
#define RUNTIME_BASIC_SCREEN_GLYPHS_H

#include <basalt/core.h>

typedef struct {
    uint16_t character;
    uint64_t dots; /* a byte for each row, from the top; the highest bit is on the left */
} Glyph;

/* ASCII comes first, in order. The last has the character 0, and stands for any that is missing. */
extern const Glyph basic_glyphs[];

#endif

/* Microsoft BASIC needs no spaces, so SCORE may be a name or SC OR E. A first look at the whole
 * program tells which words are names, and whether its author left spaces out. */
#ifndef BASIC_PARSE_WORDS_H
#define BASIC_PARSE_WORDS_H

#include "languages/basic/syntax.h"

typedef struct {
    Map names;        /* words that hold a keyword, yet are used as variables */
    bool is_crunched; /* somewhere a keyword runs into its neighbour */
} Words;

Words survey_words(Program *program);

/* The length of the keyword that the text starts with, in either case; 0 if none. */
size_t keyword_length(Slice text);
/* The length of the longest of `names` that the text starts with; 0 if none. */
size_t known_name_length(const Words *words, Slice text);
/* Letters, digits and points, from a letter on. */
size_t word_length(Slice text);

#endif

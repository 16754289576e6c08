/* Microsoft BASIC needs no spaces, so SCORE may be a name or SC OR E. A first look at the whole
 * program tells which words are names, and whether its author left spaces out. */
#ifndef BASIC_PARSE_WORDS_H
#define BASIC_PARSE_WORDS_H

#include "languages/basic/parse/keywords.h"
#include "languages/basic/syntax.h"

typedef struct {
    const KeywordIndex *keywords;
    Map assigned;     /* words that are set as variables, with their "$" */
    Map names;        /* words that hold a keyword, yet are used as variables */
    bool is_crunched; /* somewhere a keyword runs into its neighbour */
} Words;

/* Fills in `words`, which has only its keywords. */
void survey_words(Program *program, Words *words);

/* The length of the keyword that the text starts with, if that can cut a name short; else 0. */
size_t cutting_length(const Words *words, Slice text);
/* Whether the word that the text starts with is one that the program sets. */
bool is_assigned(const Words *words, Slice text);
/* The length of the longest of `names` that the text starts with; 0 if none. */
size_t known_name_length(const Words *words, Slice text);
/* Letters, digits and points, from a letter on. */
size_t word_length(Slice text);

#endif

/* Finds what a misspelt word was meant to be. */
#ifndef BASE_SUGGEST_H
#define BASE_SUGGEST_H

#include "base/text.h"

/* Start one as {.word = word}, and offer it every candidate. */
typedef struct {
    Slice word;
    Slice best; /* empty if nothing was near enough */
    int distance;
} Suggestion;

void suggestion_offer(Suggestion *suggestion, Slice candidate);
/* "; did you mean 'NAME'?" or "", to end a message with. */
const char *suggestion_text(Arena *arena, const Suggestion *suggestion);

#endif

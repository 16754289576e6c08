/* Small BASIC programs with what they must do, as the rows of a table. */
#ifndef TESTS_UNIT_BASIC_EXAMPLES_H
#define TESTS_UNIT_BASIC_EXAMPLES_H

#include "tests/unit/harness.h"

typedef struct {
    /* If it has no line break, "|" parts its lines, which are numbered 10, 20 and so on, and an END
     * is added. */
    const char *source;
    const char *output;  /* blanks at the ends of lines don't count; NULL for none */
    const char *message; /* part of what goes to standard error; NULL if nothing may */
    int status;
    const char *input;
} Example;

const char *numbered_source(const char *source);

/* Runs it both structured and unstructured. */
void check_example(const Example *example, BasaltOptions options);

#endif

/* What the unit tests share. Each tests/unit/NAME_test.c is a program that defines test_suite. */
#ifndef TESTS_HARNESS_H
#define TESTS_HARNESS_H

#include <check.h>

#include "basalt.h"
#include "base/text.h"

Suite *test_suite(void);

/* A suite of one case, with a generous time limit, for the tests to be added to. */
Suite *new_suite(const char *name, TCase **tests);

/* Lives until the test program ends. */
extern Arena test_arena;

typedef struct {
    int status;
    const char *output;
    const char *errors; /* the diagnostics, then what the program wrote to standard error */
    const char *c_text; /* "" if the program did not translate */
} Outcome;

/* Translates `source` as the file `name` and runs it in memory. `options` may be NULL. */
Outcome run_source(const char *name, const char *source, const char *input,
                   const BasaltOptions *options);
Outcome translate_source(const char *name, const char *source, const BasaltOptions *options);

/* The next number of a seeded sequence, for property tests. */
uint64_t test_random(uint64_t *state);

#define assert_contains(text, part) \
    ck_assert_msg(strstr(text, part), "\"%.1500s\" lacks \"%s\"", text, part)
#define assert_lacks(text, part) \
    ck_assert_msg(!strstr(text, part), "\"%.1500s\" has \"%s\"", text, part)

#endif

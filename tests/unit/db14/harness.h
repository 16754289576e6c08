/* What the tests of DUMBBASIC 14 programs share. */
#ifndef TESTS_UNIT_DB14_HARNESS_H
#define TESTS_UNIT_DB14_HARNESS_H

#include "tests/unit/harness.h"

/* A source without a `function program` is the body of one, which then starts on line 2. */
static inline const char *whole_program(const char *source) {
    if (strstr(source, "function program"))
        return source;
    return arena_format(&test_arena, "function program()\n%s\nreturn\nend function\n", source);
}

static inline Outcome run_db14(const char *source) {
    return run_source("test.db14", whole_program(source), "one\r\ntwo", NULL);
}

#endif

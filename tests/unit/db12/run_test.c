/* DUMBBASIC 12's `run` under a host, which must get control back. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "tests/unit/harness.h"

/* Runs a program that reads a line and then runs `successor`. */
static Outcome run_before(const char *successor, const char *input) {
    char path[] = "/tmp/basalt-successor-XXXXXX.db12";
    int descriptor = mkstemps(path, strlen(".db12"));
    ck_assert_int_ge(descriptor, 0);
    dprintf(descriptor, "%s", successor);
    close(descriptor);
    const char *source = arena_format(&test_arena, "read A\nwrite A\nrun '%s'\nwrite 0", path);
    Outcome outcome = run_source("first.db12", source, input, NULL);
    unlink(path);
    return outcome;
}

START_TEST(the_successor_gets_the_rest_of_the_input_and_new_variables) {
    Outcome outcome = run_before("write A\nread B\nwrite B", "1\n2\n");
    ck_assert_str_eq(outcome.output, "102");
    ck_assert_int_eq(outcome.status, 0);
    ck_assert_str_eq(run_source("next.db12", "write 3", "", NULL).output, "3");
}
END_TEST

START_TEST(the_successors_errors_reach_the_host) {
    Outcome outcome = run_before("write U", "1\n");
    ck_assert_str_eq(outcome.output, "1");
    assert_contains(outcome.errors, ".db12:1:7: error: 'U' is not a variable");
    ck_assert_int_eq(outcome.status, 1);
}
END_TEST

Suite *test_suite(void) {
    TCase *tests;
    Suite *suite = new_suite("db12 run", &tests);
    tcase_add_test(tests, the_successor_gets_the_rest_of_the_input_and_new_variables);
    tcase_add_test(tests, the_successors_errors_reach_the_host);
    return suite;
}

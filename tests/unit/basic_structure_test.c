/* Recovering structure, pairing loops and dropping checks must not change what a program does. The
 * unstructured translation does none of that: it has one function, a return stack, a run-time
 * stack of loops, and every check. */
#include <stdlib.h>

#include "basic_generator.h"
#include "harness.h"

enum { PROGRAMS = 600 };

static const BasaltOptions dialects[] = {
    [GENERATE_DARTMOUTH] = {.dialect = "dartmouth", .extended = true},
    [GENERATE_ECMA] = {.dialect = "ecma55"},
    [GENERATE_MICROSOFT] = {.dialect = "msbasic"},
};

static size_t count_of(const char *text, const char *part) {
    size_t count = 0;
    for (; (text = strstr(text, part)); text++)
        count++;
    return count;
}

/* Returns whether the program translated. */
static bool compare_translations(GeneratedDialect dialect, uint64_t seed) {
    const char *source = generate_basic(&test_arena, dialect, seed);
    BasaltOptions options = dialects[dialect];
    Outcome structured = run_source("random.bas", source, NULL, &options);
    options.unstructured = true;
    Outcome flat = run_source("random.bas", source, NULL, &options);
    bool agree = structured.status == flat.status && strcmp(structured.output, flat.output) == 0 &&
                 !strstr(structured.errors, "internal error") &&
                 (flat.status || count_of(structured.errors, "\n") == count_of(flat.errors, "\n"));
    ck_assert_msg(agree, "the translations differ for dialect %d and seed %llu", dialect,
                  (unsigned long long)seed);
    bool has_translated = *flat.c_text && !strstr(flat.errors, "Syntax error");
    arena_release(&test_arena);
    return has_translated;
}

START_TEST(structured_and_unstructured_translations_agree) {
    const char *wanted = getenv("BASALT_RANDOM_PROGRAMS");
    uint64_t count = wanted ? strtoull(wanted, NULL, 10) : PROGRAMS, translated = 0;
    for (uint64_t seed = 1; seed <= count; seed++)
        translated += compare_translations((GeneratedDialect)_i, seed);
    ck_assert_uint_gt(translated, count * 9 / 10);
}
END_TEST

Suite *test_suite(void) {
    TCase *tests;
    Suite *suite = new_suite("basic structure", &tests);
    tcase_add_loop_test(tests, structured_and_unstructured_translations_agree, 0,
                        COUNT_OF(dialects));
    return suite;
}

/* Replays tests/fuzz/corpus: the seeds, and every input that once broke a property. */
#include <glob.h>
#include <stdio.h>

#include "tests/fuzz/target.h"
#include "tests/unit/harness.h"

#define CORPUS "tests/fuzz/corpus/"

static glob_t inputs;

static Slice read_input(const char *path) {
    enum { LARGEST_INPUT = 1 << 16 };
    char *bytes = NEW_ARRAY(&test_arena, char, LARGEST_INPUT);
    FILE *file = fopen(path, "rb");
    ck_assert_msg(file, "cannot open %s", path);
    size_t length = fread(bytes, 1, LARGEST_INPUT, file);
    fclose(file);
    ck_assert_msg(length < LARGEST_INPUT, "%s is too large for the corpus", path);
    return (Slice){bytes, length};
}

START_TEST(the_properties_hold) {
    const char *path = inputs.gl_pathv[_i], *folder = path + strlen(CORPUS);
    const FuzzTarget *target =
        fuzz_target_named(arena_copy(&test_arena, folder, strcspn(folder, "/")));
    ck_assert_msg(target, "%s belongs to no target", path);
    fprintf(stderr, "%s\n", path); /* Check would name only the index of a crash */
    target->try_input(target, read_input(path));
}
END_TEST

Suite *test_suite(void) {
    TCase *tests;
    Suite *suite = new_suite("fuzz corpus", &tests);
    if (glob(CORPUS "*/*", 0, NULL, &inputs) == 0)
        tcase_add_loop_test(tests, the_properties_hold, 0, (int)inputs.gl_pathc);
    return suite;
}

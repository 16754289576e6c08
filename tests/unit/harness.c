#include "tests/unit/harness.h"

#include <stdlib.h>

typedef struct {
    Buffer output, errors;
    Slice input;
} Streams;

Arena test_arena;

static bool collect(void *context, BasaltStream stream, const char *bytes, size_t count) {
    Streams *streams = context;
    buffer_add_slice(stream == BASALT_OUTPUT ? &streams->output : &streams->errors,
                     (Slice){bytes, count});
    return true;
}

static size_t supply(void *context, char *bytes, size_t capacity) {
    Slice *input = &((Streams *)context)->input;
    size_t count = input->length < capacity ? input->length : capacity;
    memcpy(bytes, input->bytes, count);
    *input = (Slice){input->bytes + count, input->length - count};
    return count;
}

static Outcome try_source(const char *name, const char *source, const char *input,
                          const BasaltOptions *options, bool runs) {
    Streams streams = {
        {.arena = &test_arena}, {.arena = &test_arena}, slice_of(input ? input : "")};
    BasaltProgram *program = basalt_translate(name, source, strlen(source), options);
    if (!program)
        abort();
    for (size_t i = 0; i < basalt_diagnostic_count(program); i++)
        buffer_add(&streams.errors, basalt_diagnostic(program, i)->text);
    char *argv[] = {arena_format(&test_arena, "%s", name), NULL};
    int status = runs ? basalt_run(program, &(BasaltIo){&streams, collect, supply}, 1, argv)
                      : basalt_status(program);
    const char *c_text = basalt_c_text(program);
    Outcome outcome = {status, buffer_text(&streams.output), buffer_text(&streams.errors),
                       arena_format(&test_arena, "%s", c_text ? c_text : "")};
    basalt_free(program);
    return outcome;
}

Outcome run_source(const char *name, const char *source, const char *input,
                   const BasaltOptions *options) {
    return try_source(name, source, input, options, true);
}

Outcome translate_source(const char *name, const char *source, const BasaltOptions *options) {
    return try_source(name, source, NULL, options, false);
}

uint64_t test_random(uint64_t *state) {
    *state = *state * 6364136223846793005U + 1442695040888963407U;
    uint64_t bits = (*state ^ *state >> 32) * 0xD6E8FEB86659FD93U;
    return bits ^ bits >> 32;
}

Suite *new_suite(const char *name, TCase **tests) {
    enum { HANG_SECONDS = 300 };
    Suite *suite = suite_create(name);
    *tests = tcase_create(name);
    tcase_set_timeout(*tests, HANG_SECONDS);
    suite_add_tcase(suite, *tests);
    return suite;
}

int main(void) {
    SRunner *runner = srunner_create(test_suite());
    srunner_run_all(runner, CK_ENV);
    int failed = srunner_ntests_failed(runner);
    srunner_free(runner);
    arena_release(&test_arena);
    return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}

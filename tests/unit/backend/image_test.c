/* basalt_run, on C that is written out here, so that no front end stands in between. */
#include <fenv.h>
#include <pthread.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#include "backend/nearby.h"
#include "driver/program.h"
#include "tests/unit/harness.h"

static Buffer written = {.arena = &test_arena};

static bool keep(void *context, BasaltStream stream, const char *bytes, size_t count) {
    (void)context;
    ck_assert_int_eq(stream, BASALT_ERRORS);
    buffer_add_slice(&written, (Slice){bytes, count});
    return true;
}

static const BasaltIo io = {.write = keep};

static BasaltProgram *program_of(const char *c_text, BasaltOptions options) {
    BasaltProgram *program = NEW(&test_arena, BasaltProgram);
    *program = (BasaltProgram){.options = options,
                               .source = {.name = "test"},
                               .unit = NEW(&test_arena, CUnit),
                               .runtime = {.arena = &test_arena},
                               .body = slice_of(c_text)};
    runtime_text_add_header(&program->runtime, "basalt/core.h");
    runtime_text_keep_used(&program->runtime, program->body);
    return program;
}

static int run_with(const char *c_text, BasaltOptions options) {
    written.length = 0;
    return basalt_run(program_of(c_text, options), &io, 0, NULL);
}

static int run_calling(const char *c_text, const char *name, BasaltFunction function) {
    BasaltBuiltin builtin = {.name = name, .function = function};
    return run_with(c_text, (BasaltOptions){.builtins = &builtin, .builtin_count = 1});
}

static const struct {
    const char *c_text;
    int status;
    const char *errors;
} runs[] = {
    {"int main(void) { return 7; }", 7, ""},
    {"int main(void) { basalt_exit(3); }", 3, ""},
    {"int main(void) { basalt_start(\"a\"); basalt_fail(2, \"%d\", 5); }", 1, "a:2: error: 5\n"},
    {"int main(int argc, char **argv) { return argc + argv[0][0] + !!argv[1]; }", 1 + 't', ""},
    /* Copying and clearing a struct, and converting unsigned numbers, are calls for tcc. */
    {"typedef struct { int a[40]; } S;"
     "int main(void) { S s = {{4}}, t; t = s; return t.a[0] + t.a[39]; }",
     4, ""},
    {"int main(void) { uint64_t n = UINT64_MAX / 4 * 3; double d = n; float f = n;"
     "return ((uint64_t)d >> 60) + ((uint64_t)f >> 60); }",
     24, ""},
};

START_TEST(status_and_errors_come_back) {
    ck_assert_int_eq(run_with(runs[_i].c_text, (BasaltOptions){0}), runs[_i].status);
    ck_assert_str_eq(buffer_text(&written), runs[_i].errors);
}
END_TEST

START_TEST(faulty_c_is_an_internal_error) {
    ck_assert_int_eq(run_with("int main(void) { ? }", (BasaltOptions){0}), BASALT_TROUBLE);
    assert_contains(buffer_text(&written), "test: internal error");
}
END_TEST

START_TEST(variables_start_afresh_in_each_run) {
    BasaltProgram *program =
        program_of("int a = 5, b; int main(void) { return a++ + b++; }", (BasaltOptions){0});
    for (int i = 0; i < 3; i++)
        ck_assert_int_eq(basalt_run(program, NULL, 0, NULL), 5);
}
END_TEST

START_TEST(variables_share_no_page_with_code) {
    ck_assert_int_eq(run_with("static int a = 1, b;"
                              "int main(void) { size_t code = (size_t)main >> 12;"
                              "return ((size_t)&a >> 12 > code) + ((size_t)&b >> 12 > code); }",
                              (BasaltOptions){0}),
                     2);
}
END_TEST

static int32_t forty_two(void) {
    return 42;
}

START_TEST(a_host_function_hides_the_c_library) {
    ck_assert_int_eq(run_calling("int rand(void); int main(void) { return rand(); }", "rand",
                                 (BasaltFunction)forty_two),
                     42);
}
END_TEST

START_TEST(a_missing_host_function_is_named) {
    ck_assert_int_eq(run_calling("int pin(void); int main(void) { return pin(); }", "pin", NULL),
                     BASALT_FAULTY);
    ck_assert_str_eq(
        buffer_text(&written),
        "test: error: the host function 'pin' is not defined; name its file with --link\n");
    ck_assert_int_eq(run_calling("int main(void) { return 0; }", "pin", NULL), 0);
}
END_TEST

static int32_t run_another(void) {
    return run_with("int main(void) { return 0; }", (BasaltOptions){0});
}

START_TEST(a_run_inside_a_run_is_refused) {
    ck_assert_int_eq(run_calling("int inner(void); int main(void) { return 10 + inner(); }",
                                 "inner", (BasaltFunction)run_another),
                     10 + BASALT_FAULTY);
    assert_contains(buffer_text(&written), "cannot be run from inside another");
}
END_TEST

START_TEST(a_program_runs_when_the_pages_near_the_runtime_are_taken) {
    const size_t size = (size_t)1 << 24;
    void *taken =
        mmap(nearby_address(size / 2), size, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    ck_assert(are_pages_nearby(taken, size));
    ck_assert_int_eq(run_with("int main(void) { basalt_exit(7); }", (BasaltOptions){0}), 7);
    munmap(taken, size);
}
END_TEST

START_TEST(the_address_to_ask_for_is_at_the_edge_of_a_page) {
    for (size_t size = 1000; size < 1003; size++)
        ck_assert_uint_eq((uintptr_t)nearby_address(size) % (uintptr_t)sysconf(_SC_PAGESIZE), 0);
}
END_TEST

START_TEST(the_hosts_rounding_mode_is_set_aside) {
    fesetround(FE_UPWARD);
    ck_assert_int_eq(run_with("int main(void) { double one = 1; return one + 1e-30 > one; }",
                              (BasaltOptions){0}),
                     0);
    ck_assert_int_eq(fegetround(), FE_UPWARD);
    fesetround(FE_TONEAREST);
}
END_TEST

/* Returns the program if every run gave the right status. */
static void *run_often(void *program) {
    for (int i = 0; i < 20; i++)
        if (basalt_run(program, NULL, 0, NULL) != 9)
            return NULL;
    return program;
}

START_TEST(threads_take_turns) {
    BasaltProgram *program =
        program_of("int main(void) { while (basalt_depth < 90000) basalt_depth++;"
                   "basalt_exit(basalt_depth / 10000); }",
                   (BasaltOptions){0});
    pthread_t threads[4];
    for (size_t i = 0; i < COUNT_OF(threads); i++)
        ck_assert_int_eq(pthread_create(&threads[i], NULL, run_often, program), 0);
    for (size_t i = 0; i < COUNT_OF(threads); i++) {
        void *result;
        pthread_join(threads[i], &result);
        ck_assert_ptr_eq(result, program);
    }
}
END_TEST

Suite *test_suite(void) {
    TCase *tests;
    Suite *suite = new_suite("image", &tests);
    tcase_add_loop_test(tests, status_and_errors_come_back, 0, COUNT_OF(runs));
    tcase_add_test(tests, faulty_c_is_an_internal_error);
    tcase_add_test(tests, variables_start_afresh_in_each_run);
    tcase_add_test(tests, variables_share_no_page_with_code);
    tcase_add_test(tests, a_host_function_hides_the_c_library);
    tcase_add_test(tests, a_missing_host_function_is_named);
    tcase_add_test(tests, a_run_inside_a_run_is_refused);
    tcase_add_test(tests, the_address_to_ask_for_is_at_the_edge_of_a_page);
    tcase_add_test(tests, the_hosts_rounding_mode_is_set_aside);
    tcase_add_test(tests, a_program_runs_when_the_pages_near_the_runtime_are_taken);
    tcase_add_test(tests, threads_take_turns);
    return suite;
}

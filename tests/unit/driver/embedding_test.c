/* A host can run programs without end, whether they finish, fail or do not translate. */
#include <fcntl.h>
#include <malloc.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "tests/unit/harness.h"

enum { WARMING_RUNS = 100, RUNS = 1000 };

/* Each program takes memory and prints. Then it finishes if "%s" is 1, and fails if it is 0. */
static const struct {
    const char *dialect, *format;
} programs[] = {
    {"dartmouth", "10 DIM A(20,20),B(20,20)\n20 MAT A=CON\n30 MAT B=A*A\n40 INPUT N\n"
                  "50 PRINT B(1,N*30-30*%s)\n60 END\n"},
    {"ecma55", "10 DIM A(500)\n20 INPUT A$\n30 PRINT A$\n40 PRINT A(900-900*%s)\n50 END\n"},
    {"msbasic", "10 INPUT N:DIM A$(N*50)\n20 FOR I=1 TO 50:A$(I)=A$(I-1)+\"AB\":NEXT\n"
                "30 PRINT A$(50):PRINT A$(90-90*%s)\n"},
    {"db12",
     "read N\nredim A, 50\nA[3] = 7 ^ (N * 500)\nwrite A[3]\nredim A, 10 ^ (15 - 14 * %s)\n"},
    {"db14", "function program()\ndim a\na = alloc(5)\na[1] = instr() ## str(sin(reprec(2; 500)))\n"
             "call print(a[1])\na[9 - 9 * %s] = pi()\nreturn\nend function\n"},
    {"tinyscript", "array a(500)\nvar l = list_new(50)\nprint list_push(l, 1)\nprint 1 / %s\n"},
    {"nlab", "BEGIN { ONES 90 90 $A SET $B := $A U-EIGHTCOUNT ; PRINT \"B\"\n"
             "SET $C := $B [ 1 , %s ] ; }\n"},
};

typedef enum { FINISHES, FAILS, HAS_A_TYPO, LOSES_ITS_OUTPUT, ENDING_COUNT } Ending;

typedef struct {
    Ending ending;
    uint64_t output_hash;
} Run;

static bool hash_output(void *context, BasaltStream stream, const char *bytes, size_t count) {
    Run *run = context;
    for (size_t i = 0; i < count; i++)
        run->output_hash = 31 * run->output_hash + (unsigned char)bytes[i];
    return run->ending != LOSES_ITS_OUTPUT || stream == BASALT_ERRORS;
}

/* More than is read, so that a run must forget the rest. */
static size_t supply(void *context, char *bytes, size_t capacity) {
    (void)context;
    return (size_t)snprintf(bytes, capacity, "1\n2\n");
}

static uint64_t run_once(int language, Ending ending) {
    char text[400];
    snprintf(text, sizeof text, programs[language].format,
             ending == FAILS        ? "0"
             : ending == HAS_A_TYPO ? "("
                                    : "1");
    BasaltOptions options = {.dialect = programs[language].dialect};
    BasaltProgram *program = basalt_translate("test", text, strlen(text), &options);
    Run run = {.ending = ending};
    int status = basalt_run(program, &(BasaltIo){&run, hash_output, supply}, 0, NULL);
    bool has_run = basalt_status(program) == 0;
    basalt_free(program);
    if ((status == 0) != (ending == FINISHES) || (!has_run && ending != HAS_A_TYPO))
        ck_abort_msg("%s: status %d for ending %d of %s", options.dialect, status, ending, text);
    return run.output_hash;
}

/* Every run must print what the first of its kind did. */
static void run_many(int language, int count, const uint64_t *expected) {
    for (int i = 0; i < count; i++)
        if (run_once(language, (Ending)(i % ENDING_COUNT)) != expected[i % ENDING_COUNT])
            ck_abort_msg("%s: run %d printed something else", programs[language].dialect, i);
}

typedef struct {
    long heap_bytes, mapped_pages;
    int free_descriptor;
} Holdings;

/* glibc keeps a few freed blocks of each small size, and counts them as in use. */
static void fill_malloc_caches(void) {
    for (size_t size = 24; size < 1100; size += 16) {
        void *volatile blocks[64];
        for (size_t i = 0; i < COUNT_OF(blocks); i++)
            blocks[i] = malloc(size);
        for (size_t i = 0; i < COUNT_OF(blocks); i++)
            free(blocks[i]);
    }
}

static Holdings holdings(void) {
    fill_malloc_caches();
    char sizes[100] = "";
    int descriptor = open("/proc/self/statm", O_RDONLY);
    ck_assert_int_gt(read(descriptor, sizes, sizeof sizes - 1), 0);
    close(descriptor);
    struct mallinfo2 heap = mallinfo2();
    return (Holdings){(long)(heap.uordblks + heap.hblkhd), strtol(sizes, NULL, 10), descriptor};
}

/* The heap may come and go by some pages. Under AddressSanitizer, whose heap these figures miss,
 * its own leak check stands in. */
START_TEST(a_thousand_runs_leave_nothing_behind) {
    uint64_t expected[ENDING_COUNT];
    for (int i = 0; i < ENDING_COUNT; i++)
        expected[i] = run_once(_i, (Ending)i);
    run_many(_i, WARMING_RUNS, expected);
    Holdings before = holdings();
    run_many(_i, RUNS, expected);
    Holdings after = holdings();
    ck_assert_int_eq(after.free_descriptor, before.free_descriptor);
    if (before.heap_bytes) {
        ck_assert_int_lt(after.heap_bytes - before.heap_bytes, RUNS);
        ck_assert_int_lt(after.mapped_pages - before.mapped_pages, RUNS / ENDING_COUNT);
    }
}
END_TEST

START_TEST(diagnostics_are_data) {
    const char text[] = "var a = 1\nprint a + b\n";
    BasaltProgram *program = basalt_translate("a.ts", text, sizeof text - 1, NULL);
    ck_assert_int_eq(basalt_status(program), BASALT_FAULTY);
    ck_assert_ptr_null(basalt_c_text(program));
    ck_assert_ptr_null(basalt_libraries(program));
    ck_assert_uint_eq(basalt_diagnostic_count(program), 1);
    const BasaltDiagnostic *fault = basalt_diagnostic(program, 0);
    ck_assert_int_eq(fault->severity, BASALT_ERROR);
    ck_assert_int_eq(fault->line, 2);
    ck_assert_int_eq(fault->column, 11);
    assert_contains(fault->text, fault->message);
    ck_assert_ptr_null(basalt_diagnostic(program, 1));
    basalt_free(program);
}
END_TEST

Suite *test_suite(void) {
    TCase *tests;
    Suite *suite = new_suite("embedding", &tests);
    tcase_add_loop_test(tests, a_thousand_runs_leave_nothing_behind, 0, COUNT_OF(programs));
    tcase_add_test(tests, diagnostics_are_data);
    return suite;
}

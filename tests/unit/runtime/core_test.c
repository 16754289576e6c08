/* The runtime's core, as a host sees it. */
#include "runtime/core/host.h"
#include "runtime/core/memory.h"
#include "tests/unit/harness.h"

static Buffer errors = {.arena = &test_arena};

static bool keep_errors(const void *context, bool is_error, const char *bytes, size_t count) {
    (void)context;
    if (is_error)
        buffer_add_slice(&errors, (Slice){bytes, count});
    return true;
}

static int descend(int levels) {
    BASALT_ENTER(7);
    int depth = levels ? descend(levels - 1) + 1 : 0;
    BASALT_LEAVE();
    return depth;
}

static int recurse(int levels, char **unused) {
    (void)unused;
    basalt_start("deep");
    basalt_need(basalt_allocate(100), 1);
    return basalt_finish(descend(levels) == levels ? 0 : 3);
}

START_TEST(recursion_is_deep_and_bounded) {
    BasaltHost host = {.write = keep_errors};
    ck_assert_int_eq(basalt_run_hosted(recurse, &host, -1, NULL), 1);
    assert_contains(buffer_text(&errors), "deep:7: error: recursion too deep");
    ck_assert_int_eq(basalt_run_hosted(recurse, &host, 1000000, NULL), 0);
    ck_assert_uint_eq(basalt_peak_blocks, 1);
}
END_TEST

/* Sizes on both sides of those at which a block takes one huge page more. */
static int fill_dense_blocks(int count, char **unused) {
    (void)unused;
    basalt_start("dense");
    bool is_kept = true;
    for (size_t size = 1; count--; size += 350000) {
        char *block = basalt_need(basalt_allocate_dense(size), 1);
        memset(block, 'x', size);
        block = basalt_need(basalt_resize(block, 2 * size), 1);
        is_kept &= block[0] == 'x' && block[size - 1] == 'x';
        basalt_release(block);
    }
    return basalt_finish(is_kept && !basalt_allocate_dense(SIZE_MAX - 8) ? 0 : 3);
}

START_TEST(a_dense_block_is_like_any_other) {
    BasaltHost host = {.write = keep_errors};
    ck_assert_int_eq(basalt_run_hosted(fill_dense_blocks, &host, 16, NULL), 0);
}
END_TEST

Suite *test_suite(void) {
    TCase *tests;
    Suite *suite = new_suite("core", &tests);
    tcase_add_test(tests, recursion_is_deep_and_bounded);
    tcase_add_test(tests, a_dense_block_is_like_any_other);
    return suite;
}

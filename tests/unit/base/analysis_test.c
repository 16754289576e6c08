/* What the front ends' analyses share: intervals, and the cycles of a graph. */
#include "base/graph.h"
#include "base/interval.h"
#include "tests/unit/harness.h"

static Interval random_interval(uint64_t *state) {
    int64_t low = (int64_t)(test_random(state) % 11) - 5;
    return (Interval){low, low + (int64_t)(test_random(state) % 5)};
}

static void check_pair(Interval a, Interval b, int64_t x, int64_t y) {
    ck_assert(interval_has(interval_add(a, b), x + y));
    ck_assert(interval_has(interval_subtract(a, b), x - y));
    ck_assert(interval_has(interval_multiply(a, b), x * y));
    for (Relation tested = 1; tested < (IS_EQUAL | IS_UNEQUAL); tested++) {
        Relation known = relation_holds(x, tested, y) ? tested : relation_negated(tested);
        ck_assert(interval_has(interval_narrow(a, known, b), x));
        ck_assert(interval_has(interval_narrow(b, relation_mirrored(known), a), y));
    }
}

START_TEST(an_interval_holds_every_result) {
    uint64_t state = 1;
    for (int round = 0; round < 200; round++) {
        Interval a = random_interval(&state), b = random_interval(&state);
        for (int64_t x = a.low; x <= a.high; x++)
            for (int64_t y = b.low; y <= b.high; y++)
                check_pair(a, b, x, y);
    }
}
END_TEST

static const struct {
    Relation relation;
    int64_t other;
    Interval digits;
} narrowings[] = {
    {IS_LESS, 5, {0, 4}},    {IS_LESS | IS_EQUAL, 5, {0, 5}}, {IS_GREATER, 5, {6, 9}},
    {IS_EQUAL, 5, {5, 5}},   {IS_UNEQUAL, 5, {0, 9}},         {IS_UNEQUAL, 0, {1, 9}},
    {IS_UNEQUAL, 9, {0, 8}},
};

START_TEST(a_comparison_narrows_a_digit) {
    Interval digits = interval_narrow((Interval){0, 9}, narrowings[_i].relation,
                                      interval_of(narrowings[_i].other));
    ck_assert_int_eq(digits.low, narrowings[_i].digits.low);
    ck_assert_int_eq(digits.high, narrowings[_i].digits.high);
}
END_TEST

START_TEST(bounds_saturate) {
    Interval large = interval_of(BOUND_EXACT), counter = {0, BOUND_COUNTER};
    ck_assert_int_eq(interval_multiply(large, large).high, BOUND_INFINITE);
    ck_assert_int_eq(interval_of(INT64_MIN).low, -BOUND_INFINITE);
    ck_assert_int_eq(interval_add(counter, interval_of(MAX_COUNTER_STEP)).high, BOUND_COUNTER);
    ck_assert_int_eq(interval_add(counter, interval_of(MAX_COUNTER_STEP + 1)).high, BOUND_INFINITE);
}
END_TEST

START_TEST(only_the_nodes_of_a_cycle_are_on_one) {
    static const size_t edges[][2] = {{0, 1}, {1, 2}, {2, 1}, {2, 3}, {3, 4}, {4, 4}, {5, 0}};
    static const bool is_on_cycle[] = {false, true, true, false, true, false};
    Graph graph = graph_new(&test_arena, COUNT_OF(is_on_cycle));
    for (size_t i = 0; i < COUNT_OF(edges); i++)
        graph_link(&graph, edges[i][0], edges[i][1]);
    Cycles cycles = graph_cycles(&graph, 0);
    ck_assert_uint_eq(cycles.order.count, 5);
    for (size_t i = 0; i < cycles.order.count; i++)
        ck_assert_uint_eq(cycles.order.items[i], i);
    for (size_t i = 0; i < graph.count; i++)
        ck_assert(cycles.is_on_cycle[i] == is_on_cycle[i]);
    ck_assert_uint_eq(cycles.component[1], cycles.component[2]);
    ck_assert_uint_ne(cycles.component[2], cycles.component[3]);
    ck_assert_uint_eq(cycles.component[5], 0);
}
END_TEST

Suite *test_suite(void) {
    TCase *tests;
    Suite *suite = new_suite("analysis", &tests);
    tcase_add_test(tests, an_interval_holds_every_result);
    tcase_add_loop_test(tests, a_comparison_narrows_a_digit, 0, COUNT_OF(narrowings));
    tcase_add_test(tests, bounds_saturate);
    tcase_add_test(tests, only_the_nodes_of_a_cycle_are_on_one);
    return suite;
}

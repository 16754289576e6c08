/* The arena, text, maps, suggestions and diagnostics. */
#include "base/limits.h"
#include "base/map.h"
#include "base/suggest.h"
#include "source/diagnostics.h"
#include "tests/unit/harness.h"

START_TEST(blocks_are_zeroed_aligned_and_apart) {
    Arena arena = {0};
    char *blocks[60];
    for (size_t i = 0; i < COUNT_OF(blocks); i++) {
        size_t size = 1 + i * i * i;
        blocks[i] = NEW_ARRAY(&arena, char, size);
        ck_assert_uint_eq((uintptr_t)blocks[i] % _Alignof(double), 0);
        ck_assert(!blocks[i][0] && !blocks[i][size - 1]);
        memset(blocks[i], (int)i + 1, size);
    }
    for (size_t i = 0; i < COUNT_OF(blocks); i++)
        ck_assert(blocks[i][0] == (char)(i + 1) && blocks[i][i * i * i] == (char)(i + 1));
    arena_release(&arena);
}
END_TEST

START_TEST(an_impossible_size_leaves_by_the_jump) {
    jmp_buf on_exhaustion;
    Arena arena = {.on_exhaustion = &on_exhaustion};
    if (setjmp(on_exhaustion))
        return;
    arena_allocate(&arena, SIZE_MAX / 4 + 2, 4);
    ck_abort_msg("the size wrapped around");
}
END_TEST

START_TEST(vectors_and_buffers_keep_their_contents) {
    VEC(size_t) squares = {0};
    Buffer digits = {.arena = &test_arena};
    ck_assert_str_eq(buffer_text(&digits), "");
    for (size_t i = 0; i < 1000; i++) {
        VEC_PUSH(&test_arena, squares, i * i);
        buffer_format(&digits, "%zu", i % 10);
    }
    const char *text = buffer_text(&digits);
    ck_assert_uint_eq(strlen(text), 1000);
    for (size_t i = 0; i < 1000; i++)
        ck_assert(squares.items[i] == i * i && text[i] == (char)('0' + i % 10));
}
END_TEST

START_TEST(slices_stay_within_their_length) {
    Slice abc = {"abcdef", 3};
    ck_assert(slice_is(abc, "abc") && !slice_is(abc, "abcd") && !slice_is(abc, "ab"));
    ck_assert(slice_starts_with(abc, "ab") && !slice_starts_with(abc, "abcd"));
    ck_assert(slice_ends_with(abc, "bc") && !slice_ends_with(abc, "xabc"));
    ck_assert(slice_is(slice_after(abc, 2), "c"));
    ck_assert(slice_is(slice_trim(slice_of(" \t\na b\n ")), "a b"));
    ck_assert(slice_is(slice_trim(slice_of("  ")), ""));
}
END_TEST

START_TEST(a_map_agrees_with_an_array) {
    enum { KEYS = 500 };
    size_t model[KEYS];
    for (size_t i = 0; i < KEYS; i++)
        model[i] = MAP_ABSENT;
    Map map = {0};
    uint64_t state = 1;
    for (size_t step = 0; step < 3000; step++) {
        size_t index = test_random(&state) % KEYS;
        Slice key = slice_of(arena_format(&test_arena, "%.0zu", index)); /* 0 is the empty key */
        ck_assert_uint_eq(map_get(&map, key), model[index]);
        model[index] = step % 4 ? step : MAP_ABSENT;
        map_put(&test_arena, &map, key, model[index]);
    }
}
END_TEST

static const struct {
    const char *word, *meant;
} misspellings[] = {
    {"pritn", "print"},  {"prnt", "print"},     {"PRINT", "print"},     {"whilee", "while"},
    {"totals", "total"}, {"countr", "counter"}, {"coutnre", "counter"}, {"IF", "if"},
    {"of", NULL},        {"print", NULL},       {"paints", "points"},   {"xyzzy", NULL},
};

START_TEST(the_nearest_word_is_suggested) {
    static const char *const known[] = {"if", "print", "points", "while", "total", "counter"};
    Suggestion suggestion = {.word = slice_of(misspellings[_i].word)};
    for (size_t i = 0; i < COUNT_OF(known); i++)
        suggestion_offer(&suggestion, slice_of(known[i]));
    const char *meant = misspellings[_i].meant;
    ck_assert_str_eq(suggestion_text(&test_arena, &suggestion),
                     meant ? arena_format(&test_arena, "; did you mean '%s'?", meant) : "");
}
END_TEST

static Diagnostics diagnostics_for(const char *text) {
    Source *source = NEW(&test_arena, Source);
    source_load(&test_arena, source, "f", slice_of(text));
    return (Diagnostics){.arena = &test_arena, .source = source};
}

static const struct {
    const char *source;
    size_t offset;
    const char *text;
} excerpts[] = {
    {"ab\ncd", 4, "f:2:2: error: x\n  cd\n   ^\n"},
    {"é\t€ z", 7, "f:1:5: error: x\n  é\t€ z\n   \t  ^\n"},
    {"\033[2J z", 5, "f:1:6: error: x\n  ?[2J z\n       ^\n"},
    {"ab\n", 3, "f:1:3: error: x\n  ab\n    ^\n"},
    {"ab", NO_POSITION, "f: error: x\n"},
};

START_TEST(the_caret_is_under_the_character) {
    Diagnostics diagnostics = diagnostics_for(excerpts[_i].source);
    error_at(&diagnostics, excerpts[_i].offset, "x");
    ck_assert_str_eq(diagnostics.list.items[0].text, excerpts[_i].text);
}
END_TEST

START_TEST(a_long_line_is_cut_around_the_caret) {
    Diagnostics diagnostics = diagnostics_for(arena_format(&test_arena, "%5000s%5000s", "?", "."));
    error_at(&diagnostics, 4999, "x");
    ck_assert_str_eq(
        diagnostics.list.items[0].text,
        arena_format(&test_arena, "f:1:5000: error: x\n  ...%101s%102s\n%106s\n", "?", "...", "^"));
}
END_TEST

START_TEST(a_flood_is_cut_off_with_its_notes) {
    Diagnostics diagnostics = diagnostics_for("a");
    for (int i = 0; i < 2 * MAX_DIAGNOSTICS; i++) {
        ck_assert(diagnostics_are_full(&diagnostics) == (i > MAX_DIAGNOSTICS));
        error_at(&diagnostics, 0, "error");
        note_at(&diagnostics, 0, "note");
    }
    ck_assert_uint_eq(diagnostics.list.count, 2 * MAX_DIAGNOSTICS + 1);
    ck_assert_str_eq(VEC_LAST(diagnostics.list).message, "further errors are not shown");
    closing_note(&diagnostics, "last");
    ck_assert_str_eq(VEC_LAST(diagnostics.list).text, "f: note: last\n");
}
END_TEST

static const struct {
    const char *source, *description;
} characters[] = {
    {"$", "'$'"},
    {"×", "'×' (U+00D7)"},
    {"\U0001F600", "'\U0001F600' (U+1F600)"},
    {"\033", "the control character U+001B"},
    {"\xC2\x9B", "the control character U+009B"},
    {"\n", "the end of the line"},
};

START_TEST(a_character_is_named) {
    Diagnostics diagnostics = diagnostics_for(characters[_i].source);
    ck_assert_str_eq(describe_character(&diagnostics, 0), characters[_i].description);
    ck_assert_str_eq(describe_character(&diagnostics, diagnostics.source->length),
                     "the end of the file");
}
END_TEST

Suite *test_suite(void) {
    TCase *tests;
    Suite *suite = new_suite("base", &tests);
    tcase_add_test(tests, blocks_are_zeroed_aligned_and_apart);
    tcase_add_test(tests, an_impossible_size_leaves_by_the_jump);
    tcase_add_test(tests, vectors_and_buffers_keep_their_contents);
    tcase_add_test(tests, slices_stay_within_their_length);
    tcase_add_test(tests, a_map_agrees_with_an_array);
    tcase_add_loop_test(tests, the_nearest_word_is_suggested, 0, COUNT_OF(misspellings));
    tcase_add_loop_test(tests, the_caret_is_under_the_character, 0, COUNT_OF(excerpts));
    tcase_add_test(tests, a_long_line_is_cut_around_the_caret);
    tcase_add_test(tests, a_flood_is_cut_off_with_its_notes);
    tcase_add_loop_test(tests, a_character_is_named, 0, COUNT_OF(characters));
    return suite;
}

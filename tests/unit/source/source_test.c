/* The source loader: encodings, line ends, padding, and files that are not text. */
#include "base/limits.h"
#include "base/utf8.h"
#include "source/source.h"
#include "tests/unit/harness.h"

#define BYTES(literal) \
    { literal, sizeof(literal) - 1 }

typedef struct {
    Slice bytes;
    const char *expected;
} Row;

static const Row texts[] = {
    {BYTES(""), "\n"},
    {BYTES("a"), "a\n"},
    {BYTES("a\r\nb\r\n"), "a\nb\n"},
    {BYTES("a\rb\r\rc"), "a\nb\n\nc\n"},
    {BYTES("a\r\r\nb\n\r\nc\r"), "a\nb\n\nc\n"},
    {BYTES("a\u2028b\u2029\u2027"), "a\nb\n\u2027\n"},
    {BYTES("a\r\n\032"), "a\n"},
    {BYTES("a\032\r\n"), "a\n"},
    {BYTES("a\n\032\032\032\0\0"), "a\n"},
    {BYTES("a\032b\n"), "a\032b\n"},
    {BYTES("\xEF\xBB\xBFz é"), "z é\n"},
    {BYTES("\xEF\xBB\xBF"), "\n"},
    {BYTES("\xFF\xFE"), "\n"},
    {BYTES("\xFF\xFEz\0\r\0\n\0\xE9\0\032\0"), "z\né\n"},
    {BYTES("\xFE\xFF\0z\xD8\x3D\xDE\x00"), "z\U0001F600\n"},
    {BYTES("z\0y\0\xE9\0"), "zyé\n"},
    {BYTES("\0z\0y\x20\xAC"), "zy€\n"},
    {BYTES("\xFF\xFE\0\0z\0\0\0"), "z\n"},
    {BYTES("\0\0\xFE\xFF\0\0\0z"), "z\n"},
    {BYTES("\xFF\xFE\x3D\xD8z\0y"), "\uFFFDz\uFFFD\n"},
    {BYTES("caf\xE9 \x80 \x93x\x94"), "café € “x”\n"},
    {BYTES("\x93THE CAF\xC9\x94"), "“THE CAFÉ”\n"},
    {BYTES("é ü \xE9"), "é ü é\n"},
    {BYTES("\xEF\xBB\xBFé \xE9"), "é é\n"},
    {BYTES("z\x81\x80\x80"), "z\uFFFD€€\n"},
    {BYTES("z\xC0\xAF \xED\xA0\x80"), "zÀ¯ í\u00A0€\n"},
    {BYTES("z\xE2\x82"), "zâ‚\n"},
    {BYTES("\"\033[1m\033[2m\a\a\a\a\a\a\a\a\a\a\""), "\"\033[1m\033[2m\a\a\a\a\a\a\a\a\a\a\"\n"},
};

START_TEST(text_becomes_regular) {
    Source source;
    ck_assert_pstr_eq(source_load(&test_arena, &source, "a", texts[_i].bytes), NULL);
    ck_assert_str_eq(source.text, texts[_i].expected);
    ck_assert_uint_eq(source.length, strlen(texts[_i].expected));
}
END_TEST

static const Row refusals[] = {
    {BYTES("\xFF\x7A\x12\x0A\0\x91 \"HI\"\0\0\0\032"), "tokenised GW-BASIC"},
    {BYTES("\xFE\xD9\xA9\xBF\x54"), "--dialect gwbasic"},
    {BYTES("\xFC\0\1\0\x0C\0"), "tokenised QuickBASIC"},
    {BYTES("\x01\x08\x0C\x08\x0A\0\x99 \"HI\"\0\0\0"), "tokenised Commodore"},
    {BYTES("\x01\x1C\x07\x1C\x0A\0\x80\0\0\0"), "tokenised Commodore"},
    {BYTES("\177ELF\2\1\1\0"), "executable"},
    {BYTES("%PDF-1.7\n"), "PDF"},
    {BYTES("PK\3\4\x14\0"), "ZIP"},
    {BYTES("\x1F\x8B\x08\0"), "gzip"},
    {BYTES("{\\rtf1\\ansi 10 END}"), "RTF"},
    {BYTES("10 PRINT 1\0\n20 END\n"), "binary file"},
    {BYTES("\0\0\0\0\0\0"), "binary file"},
    {BYTES("\xFF\xFEz\0\0\0z\0"), "binary file"},
    {BYTES("z\1\2\3\4\5\6\1\2\3\4\5\6"), "binary file"},
};

START_TEST(other_files_are_named) {
    Source source;
    const char *problem = source_load(&test_arena, &source, "a", refusals[_i].bytes);
    ck_assert_ptr_nonnull(problem);
    assert_contains(problem, refusals[_i].expected);
}
END_TEST

START_TEST(the_size_is_limited) {
    Source source;
    Slice bytes = {NEW_ARRAY(&test_arena, char, MAX_SOURCE_BYTES + 1), MAX_SOURCE_BYTES + 1};
    ck_assert_pstr_eq(source_load(&test_arena, &source, "a", bytes),
                      "the source size limit is 64 MB");
}
END_TEST

START_TEST(lines_are_found_by_offset) {
    Source source;
    source_load(&test_arena, &source, "some.dir/my file.BAS", slice_of("ab\r\n\r\ncd"));
    const int lines[] = {1, 1, 1, 2, 3, 3, 3, 3};
    for (size_t offset = 0; offset < COUNT_OF(lines); offset++)
        ck_assert_int_eq(source_line_at(&source, offset), lines[offset]);
    ck_assert(slice_is(source_line_text(&source, 2), ""));
    ck_assert(slice_is(source_line_text(&source, 3), "cd"));
    ck_assert_str_eq(source_base_name(&source), "my file.BAS");
}
END_TEST

static void assert_regular(const Source *source) {
    ck_assert_int_eq(source->text[source->length - 1], '\n');
    for (Slice rest = {source->text, source->length}; rest.length;) {
        Character first = utf8_first(rest);
        if (!first.length || first.code == '\0' || first.code == '\r')
            ck_abort_msg("irregular at \"%s\"", rest.bytes);
        rest = slice_after(rest, first.length);
    }
}

START_TEST(any_bytes_give_regular_text_or_a_refusal) {
    static const char alphabet[] = "\xFF\xFE\xEF\xBB\xBF\xE2\x80\xA8\xD8\xDC\x81\r\n\032az";
    uint64_t state = 1;
    int accepted = 0;
    for (int round = 0; round < 3000; round++) {
        char bytes[12];
        size_t length = test_random(&state) % sizeof bytes;
        for (size_t i = 0; i < length; i++)
            bytes[i] = alphabet[test_random(&state) % sizeof alphabet];
        Source source;
        if (source_load(&test_arena, &source, "a", (Slice){bytes, length}))
            continue;
        assert_regular(&source);
        accepted++;
    }
    ck_assert_int_gt(accepted, 1000);
}
END_TEST

Suite *test_suite(void) {
    TCase *tests;
    Suite *suite = new_suite("source", &tests);
    tcase_add_loop_test(tests, text_becomes_regular, 0, COUNT_OF(texts));
    tcase_add_loop_test(tests, other_files_are_named, 0, COUNT_OF(refusals));
    tcase_add_test(tests, the_size_is_limited);
    tcase_add_test(tests, lines_are_found_by_offset);
    tcase_add_test(tests, any_bytes_give_regular_text_or_a_refusal);
    return suite;
}

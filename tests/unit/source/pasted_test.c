/* Typeset characters, as each dialect's row has them undone. */
#include "driver/dialect.h"
#include "tests/unit/harness.h"

static Source undone(const char *dialect, const char *text) {
    Source typed;
    ck_assert_ptr_null(source_load(&test_arena, &typed, "f", slice_of(text)));
    return undo_typesetting(&test_arena, &typed, dialect_named(dialect)->syntax);
}

static const struct {
    const char *dialect, *typed, *plain; /* no `plain`: it stays as it is */
} rows[] = {
    {"dartmouth", "10\u00A0LET A=\u22122\u21913\u00D74\u20131", "10 LET A=-2^3*4-1"},
    {"dartmouth", "10 IF A≤B THEN 2\u200B0 \u00A0\t", "10 IF A<=B THEN 20"},
    {"dartmouth", "\f10 END", "10 END"},
    {"dartmouth", "10 LET A=B—C…", NULL},
    {"dartmouth", "10 PRINT “A\u2212B’S”;\u22121", "10 PRINT \"A\u2212B’S\";-1"},
    {"dartmouth", "10 PRINT “NAME “;A;”10″", "10 PRINT \"NAME \";A;\"10\""},
    {"dartmouth", "10 PRINT „A“;“B\";\"C”", "10 PRINT \"A\";\"B\";\"C\""},
    {"dartmouth", "10 PRINT \"SAY “HI”\u00A0\u2191\";\"5″\"", NULL},
    {"dartmouth", "10 REM “A” \u2212 5″", NULL},
    {"dartmouth", "10 END ’ “A” ", "10 END ' “A”"},
    {"msbasic", "10 ?\"SAY “HI” ", NULL},
    {"msbasic", "10 ?“OPEN\n20 A=\u22121", "10 ?\"OPEN\n20 A=-1"},
    {"msbasic", "10 THEOREM=\u22121:rem \u2212", "10 THEOREM=-1:rem \u2212"},
    {"db12", "print ‘don’t’ . “it’s” ; “x”", "print 'don’t' . \"it’s\" ; “x”"},
    {"db12", "{ it's\n\u2212 } A=\u22121 (\u2217 \" \u2212 \u2217) \u2212",
     "{ it's\n\u2212 } A=-1 (* \" \u2212 *) -"},
    {"db12", "# \u2212\nif A # \u22121 // \u22122", "# \u2212\nif A # -1 // -2"},
    {"db12", "A = 1 + \\ \t\n2\n\uFB01", "A = 1 + \\\n2\nfi"},
    {"db12", "(* never closed \u2212", NULL},
    {"db14", "f(1; \u22122\u21912) // \u2212", "f(1; -2^2) // \u2212"},
    {"tinyscript", "if a { print {\u2212{ \n}“}, “\u2212”, \u22121 } # \u2212",
     "if a { print {\u2212{ \n}“}, \"\u2212\", -1 } # \u2212"},
    {"tinyscript", "subr f “a=a\u22121”", "subr f \"a=a-1\""},
    {"tinyscript", "a=‘\\'’\u2212'\"'\u2212'#'\u22121", "a='\\''-'\"'-'#'-1"},
    {"tinyscript", "a=2\u21913", NULL},
    {"nlab", "PRINT “a#\u2011” U\u2011NOT # \u2011", "PRINT \"a#\u2011\" U-NOT # \u2011"},
};

START_TEST(only_code_changes) {
    const char *plain = rows[_i].plain ? rows[_i].plain : rows[_i].typed;
    ck_assert_str_eq(undone(rows[_i].dialect, rows[_i].typed).text,
                     arena_format(&test_arena, "%s\n", plain));
}
END_TEST

START_TEST(messages_show_the_line_as_it_was_typed) {
    Source source = undone("dartmouth", "10 END  \n20\u200B IF A≤\u2212B \u2191 ?");
    Diagnostics diagnostics = {.arena = &test_arena, .source = &source};
    error_at(&diagnostics, strcspn(source.text, "?"), "x");
    error_at(&diagnostics, strcspn(source.text, "="), "x");
    ck_assert_str_eq(diagnostics.list.items[0].text, "f:2:15: error: x\n"
                                                     "  20\u200B IF A≤\u2212B \u2191 ?\n"
                                                     "                ^\n");
    ck_assert_int_eq(diagnostics.list.items[1].column, 9);
    ck_assert_str_eq(describe_character(&diagnostics, strcspn(source.text, "^")), "'↑' (U+2191)");
}
END_TEST

START_TEST(a_faulty_line_has_its_stray_character_named_once) {
    Source source = undone("nlab", "\"é\" A\nB—C…\n");
    Diagnostics diagnostics = {.arena = &test_arena, .source = &source};
    error_at(&diagnostics, strcspn(source.text, "A"), "x");
    error_at(&diagnostics, strcspn(source.text, "B"), "x");
    error_at(&diagnostics, strcspn(source.text, "C"), "x");
    ck_assert_uint_eq(diagnostics.list.count, 4);
    assert_contains(diagnostics.list.items[2].text, "f:2:2: note: '—' (U+2014) has no meaning");
}
END_TEST

START_TEST(any_text_keeps_its_lines_and_its_plain_characters) {
    static const char *const pieces[] = {"“",  "”", "\"", "’",  "'",   "\\",    "{",      "}", "(*",
                                         "*)", "#", " ",  "\n", "rem", "print", "\u200B", "≤", "z"};
    uint64_t state = 1;
    for (const Dialect *dialect = dialects; dialect->name; dialect++)
        for (int round = 0; round < 500; round++) {
            Buffer text = {.arena = &test_arena};
            for (int i = 0; i < 10; i++)
                buffer_add(&text, pieces[test_random(&state) % COUNT_OF(pieces)]);
            buffer_add(&text, "\u00A0z");
            Source source = undone(dialect->name, buffer_text(&text));
            size_t offset = source.length - 2;
            const Source *typed = source_as_typed(&source, &offset);
            ck_assert_msg(source.line_starts.count == typed->line_starts.count &&
                              offset == typed->length - 2,
                          "%s: %s", dialect->name, typed->text);
        }
}
END_TEST

Suite *test_suite(void) {
    TCase *tests;
    Suite *suite = new_suite("pasted", &tests);
    tcase_add_loop_test(tests, only_code_changes, 0, COUNT_OF(rows));
    tcase_add_test(tests, messages_show_the_line_as_it_was_typed);
    tcase_add_test(tests, a_faulty_line_has_its_stray_character_named_once);
    tcase_add_test(tests, any_text_keeps_its_lines_and_its_plain_characters);
    return suite;
}

/* Which parts of the runtime go into a standalone file, and what that asks of the runtime. */
#include "backend/embedded.h"
#include "backend/runtime_text.h"
#include "tests/unit/harness.h"

typedef struct {
    const char *header, *code;
} Selection;

static Selection select_for(const char *program) {
    RuntimeText runtime = {.arena = &test_arena};
    runtime_text_add_header(&runtime, "basalt/core.h");
    runtime_text_add_folder(&runtime, "core");
    runtime_text_keep_used(&runtime, slice_of(program));
    Buffer header = {.arena = &test_arena}, code = {.arena = &test_arena};
    runtime_text_write_header(&runtime, &header);
    runtime_text_write_code(&runtime, &code);
    return (Selection){buffer_text(&header), buffer_text(&code)};
}

START_TEST(what_is_not_named_is_left_out) {
    Selection selection = select_for("/* basalt_seed */ int main(void) { f(\"basalt_fail\"); }");
    assert_lacks(selection.header, "basalt_");
    assert_lacks(selection.header, "BASALT_CORE_H");
    ck_assert_str_eq(selection.code, "");
}
END_TEST

START_TEST(a_function_brings_what_it_needs) {
    Selection selection = select_for("basalt_seed(1);");
    assert_contains(selection.header, "void basalt_seed(uint64_t seed);");
    assert_contains(selection.code, "void basalt_seed(uint64_t seed) {");
    assert_contains(selection.code, "static uint64_t random_state;");
    assert_contains(selection.code, "basalt_at_finish(void (*hook)(void)) {");
    assert_contains(selection.code, "#include <stdlib.h>");
    assert_lacks(selection.code, "#include \"");
    assert_lacks(selection.code, "basalt_random_bits");
    assert_lacks(selection.code, "ucontext");
}
END_TEST

START_TEST(a_macro_keeps_all_its_branches) {
    Selection selection = select_for("BASALT_LIKELY(1)");
    assert_contains(selection.header, "#ifdef __GNUC__\n"
                                      "#define BASALT_LIKELY(test) __builtin_expect(!!(test), 1)\n"
                                      "#else\n"
                                      "#define BASALT_LIKELY(test) (test)\n"
                                      "#endif\n");
}
END_TEST

START_TEST(a_conditional_brings_the_macros_that_it_tests) {
    assert_contains(select_for("basalt_main(0, 0);").code, "#define BASALT_SANITIZED 1");
}
END_TEST

START_TEST(a_programs_own_name_brings_nothing) {
    ck_assert_str_eq(select_for("int main(void) { int random_state; }").code, "");
}
END_TEST

static const char *text_of_file(const char *path) {
    for (size_t i = 0; i < embedded_file_count; i++)
        if (strcmp(embedded_files[i].path, path) == 0)
            return embedded_text + embedded_files[i].text;
    return NULL;
}

static bool is_assertion(Slice text) {
    Slice name;
    return c_scan_next_name(&text, &name) && slice_is(name, "_Static_assert");
}

START_TEST(runtime_files_are_as_the_scanner_expects) {
    const EmbeddedFile *file = &embedded_files[_i];
    Pieces pieces = c_scan_pieces(&test_arena, embedded_text + file->text);
    if (slice_ends_with(slice_of(file->path), ".h"))
        ck_assert_msg(pieces.items[0].kind == PIECE_IF && pieces.items[1].kind == PIECE_MACRO &&
                          VEC_LAST(pieces).kind == PIECE_ENDIF,
                      "%s lacks a plain guard", file->path);
    for (size_t i = 0; i < pieces.count; i++) {
        const Piece *piece = &pieces.items[i];
        ck_assert_msg(piece->kind != PIECE_DECLARATION || piece->names.count ||
                          is_assertion(piece->text),
                      "%s: no name was found in %.*s", file->path, SLICE_ARGS(piece->text));
        if (piece->kind != PIECE_INCLUDE || piece->names.items[0].bytes[-1] != '"')
            continue;
        const char *path = arena_format(&test_arena, "%.*s", SLICE_ARGS(piece->names.items[0]));
        ck_assert_msg(text_of_file(path), "%s includes %s by a short path", file->path, path);
    }
}
END_TEST

START_TEST(symbols_are_sorted) {
    for (size_t i = 1; i < embedded_symbol_count; i++)
        ck_assert_str_lt(embedded_symbols[i - 1].name, embedded_symbols[i].name);
}
END_TEST

Suite *test_suite(void) {
    TCase *tests;
    Suite *suite = new_suite("runtime text", &tests);
    tcase_add_test(tests, what_is_not_named_is_left_out);
    tcase_add_test(tests, a_function_brings_what_it_needs);
    tcase_add_test(tests, a_macro_keeps_all_its_branches);
    tcase_add_test(tests, a_conditional_brings_the_macros_that_it_tests);
    tcase_add_test(tests, a_programs_own_name_brings_nothing);
    tcase_add_loop_test(tests, runtime_files_are_as_the_scanner_expects, 0,
                        (int)embedded_file_count);
    tcase_add_test(tests, symbols_are_sorted);
    return suite;
}

/* The scanner that cuts the runtime's C into pieces. */
#include "c/scan.h"
#include "tests/unit/harness.h"

static const struct {
    const char *text;
    PieceKind kind;
    const char *names; /* each followed by a space */
} pieces[] = {
    {"int a;\n", PIECE_DECLARATION, "a "},
    {"static int a = b, *c, d[E] = {f, g};\n", PIECE_DECLARATION, "a c d "},
    {"void *f(int a, void (*b)(int c));\n", PIECE_DECLARATION, "f "},
    {"extern void (*hook)(int status);\n", PIECE_DECLARATION, "hook "},
    {"static void (*hooks[COUNT])(void);\n", PIECE_DECLARATION, "hooks "},
    {"static int (*const table[])(int a) = {f};\n", PIECE_DECLARATION, "table "},
    {"static double (*rows)[WIDTH];\n", PIECE_DECLARATION, "rows "},
    {"typedef int (*Entry)(int argc);\n", PIECE_DECLARATION, "Entry "},
    {"typedef struct Link { int a; } Node;\n", PIECE_DECLARATION, "Link Node "},
    {"static struct { int a; } state;\n", PIECE_DECLARATION, "state "},
    {"enum { A = B, C = f(1, D), E, };\n", PIECE_DECLARATION, "A C E "},
    {"typedef enum { A, B } Kind;\n", PIECE_DECLARATION, "A B Kind "},
    {"BASALT_COLD void f(int a) BASALT_PRINTF(1, 2);\n", PIECE_DECLARATION, "f "},
    {"__attribute__((cold)) int f(void) { int a; { a = 1; } }\n", PIECE_DECLARATION, "f "},
    {"int f(void) { return '}' + \"\\\"}\"[0]; /* } */ }\n", PIECE_DECLARATION, "f "},
    {"int f(void) {\n#ifdef A\n    g();\n#endif\n}\n", PIECE_DECLARATION, "f "},
    {"\n/* above; */\nint a; /* beside */\n", PIECE_DECLARATION, "a "},
    {"#define A(b) \\\n    (b; /* one\n two */)\n", PIECE_MACRO, "A "},
    {"#  include <basalt/core.h>\n", PIECE_INCLUDE, "basalt/core.h "},
    {"#include \"core/io.h\"\n", PIECE_INCLUDE, "core/io.h "},
    {"#ifndef A\n", PIECE_IF, ""},
    {"#elif B\n", PIECE_ELSE, ""},
    {"#endif\n", PIECE_ENDIF, ""},
    {"#pragma once\n", PIECE_OTHER_DIRECTIVE, ""},
};

START_TEST(a_piece_has_its_text_kind_and_names) {
    Pieces found =
        c_scan_pieces(&test_arena, arena_format(&test_arena, "%sint last;\n", pieces[_i].text));
    ck_assert_uint_eq(found.count, 2);
    const Piece *piece = &found.items[0];
    ck_assert(slice_is(piece->text, pieces[_i].text));
    ck_assert_int_eq(piece->kind, pieces[_i].kind);
    Buffer names = {.arena = &test_arena};
    for (size_t i = 0; i < piece->names.count; i++)
        buffer_format(&names, "%.*s ", SLICE_ARGS(piece->names.items[i]));
    ck_assert_str_eq(buffer_text(&names), pieces[_i].names);
}
END_TEST

static const struct {
    const char *text, *names;
} uses[] = {
    {"a = f(b_1, _c);", "a f b_1 _c "},
    {"a.member + b->member + c", "a b c "},
    {"/* a */ \"b \\\" c\" 'd' '\\'' e", "e "},
    {"1e5 + 0x1FU + 2.5f + a", "a "},
    {"a = 1. + b", "a b "},
    {"", ""},
};

START_TEST(only_names_in_code_are_uses) {
    Buffer names = {.arena = &test_arena};
    Slice text = slice_of(uses[_i].text), name;
    while (c_scan_next_name(&text, &name))
        buffer_format(&names, "%.*s ", SLICE_ARGS(name));
    ck_assert_str_eq(buffer_text(&names), uses[_i].names);
}
END_TEST

Suite *test_suite(void) {
    TCase *tests;
    Suite *suite = new_suite("scan", &tests);
    tcase_add_loop_test(tests, a_piece_has_its_text_kind_and_names, 0, COUNT_OF(pieces));
    tcase_add_loop_test(tests, only_names_in_code_are_uses, 0, COUNT_OF(uses));
    return suite;
}

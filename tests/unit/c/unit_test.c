/* Whole units of the C tree through pruning, naming and printing. */
#include "c/build.h"
#include "c/names.h"
#include "c/print.h"
#include "c/prune.h"
#include "tests/unit/harness.h"

static Arena *const arena = &test_arena;
static CUnit unit;
static CBlock *body; /* of main */

static CFunction *add_function(const char *name) {
    CFunction *function = c_new_function(arena, name, &c_type_void);
    VEC_PUSH(arena, unit.functions, function);
    return function;
}

static void start_unit(void) {
    unit = (CUnit){0};
    CFunction *entry = add_function("main");
    entry->linkage = C_EXPORTED;
    body = &entry->body;
}

static const char *finish_with(CPrintOptions options) {
    Map header = {0}, code = {0};
    map_put(arena, &header, slice_of("use"), 0);
    map_put(arena, &code, slice_of("helper"), 0);
    c_prune(arena, &unit);
    c_assign_names(arena, &unit, (CReservedNames){&header, &code});
    Buffer out = {.arena = arena};
    c_print_unit(&out, &unit, &options);
    return buffer_text(&out);
}

static const char *finish(void) {
    return finish_with((CPrintOptions){0});
}

static CExpr *number(int value) {
    return c_integer(arena, value);
}

static CVar *add_global(const char *name, CExpr *initial) {
    CVar *variable = c_new_variable(arena, name, &c_type_int, C_GLOBAL);
    variable->initial = initial;
    VEC_PUSH(arena, unit.globals, variable);
    return variable;
}

static CVar *add_local(CBlock *block, const char *name, CExpr *initial) {
    CVar *variable = c_new_variable(arena, name, &c_type_int, C_LOCAL);
    return c_add_declaration(arena, block, variable, initial, 0)->variable;
}

static CStmt *add(CBlock *block, CStmtKind kind, CExpr *expr) {
    return c_add_new(arena, block, kind, expr, 0);
}

static CStmt *use(CBlock *block, CExpr *value) {
    return add(block, C_EXPRESSION, C_CALL_NAMED(arena, "use", value));
}

static void call(CBlock *block, CFunction *function) {
    add(block, C_EXPRESSION, c_call(arena, c_function(arena, function)));
}

static const struct {
    const char *wish, *as_local, *as_global;
} names[] = {
    {"total", "total", "total"},   {"int", "int_", "int_"},       {"main", "main_", "main_"},
    {"y0", "y0", "y0_"},           {"errno", "errno_", "errno_"}, {"size_t", "size_t_", "size_t_"},
    {"linux", "linux_", "linux_"}, {"use", "use_", "use_"},       {"helper", "helper", "helper_"},
    {"_Bool", "v_Bool", "v_Bool"}, {"a.b:c", "a_b_c", "a_b_c"},   {"9", "v9", "v9"},
};

START_TEST(a_name_changes_only_if_it_must) {
    CVar *local = add_local(body, names[_i].wish, number(0));
    use(body, c_variable(arena, local));
    finish();
    ck_assert_str_eq(local->name, names[_i].as_local);
    start_unit();
    CVar *global = add_global(names[_i].wish, NULL);
    use(body, c_variable(arena, global));
    finish();
    ck_assert_str_eq(global->name, names[_i].as_global);
}
END_TEST

START_TEST(no_name_hides_another_but_siblings_share) {
    use(body, c_variable(arena, add_global("n", NULL)));
    CVar *locals[2][30];
    for (size_t i = 0; i < COUNT_OF(locals); i++) {
        CBlock *block = &add(body, C_BLOCK, NULL)->body;
        for (size_t j = 0; j < COUNT_OF(locals[i]); j++)
            use(block, c_variable(arena, locals[i][j] = add_local(block, "n", number(0))));
    }
    finish();
    for (size_t i = 0; i < COUNT_OF(locals); i++) {
        ck_assert_str_eq(locals[i][0]->name, "n_");
        ck_assert_str_eq(locals[i][1]->name, "n_2");
        for (size_t j = 1; j < COUNT_OF(locals[i]); j++)
            for (size_t k = 0; k < j; k++)
                ck_assert_str_ne(locals[i][j]->name, locals[i][k]->name);
    }
}
END_TEST

START_TEST(what_only_dead_code_uses_goes_too) {
    CFunction *ping = add_function("ping"), *pong = add_function("pong");
    call(&ping->body, pong);
    call(&pong->body, ping);
    use(&pong->body, c_variable(arena, add_global("theirs", NULL)));
    add_local(body, "copy", c_variable(arena, add_local(body, "first", number(1))));
    c_add_label(arena, body, c_new_label(arena, "nowhere"))->comment = "kept";
    ck_assert_str_eq(finish(), "void main(void) {\n    /* kept */\n}\n");
}
END_TEST

START_TEST(a_long_chain_of_dead_copies_draws_no_warning) {
    CExpr *value = number(1);
    for (int i = 0; i < 20; i++)
        value = c_variable(arena, add_local(body, "copy", value));
    const char *text = finish();
    ck_assert_msg(!strstr(text, "copy") || strstr(text, "(void)copy"), "%s", text);
}
END_TEST

START_TEST(an_effect_stays_and_its_unread_variable_is_excused) {
    add_local(body, "ignored", C_CALL_NAMED(arena, "use", number(1)));
    assert_contains(finish(), "    int ignored = use(1);\n    (void)ignored;\n");
}
END_TEST

START_TEST(only_a_function_used_above_itself_has_a_prototype) {
    CFunction *first = add_function("first"), *second = add_function("second");
    call(body, second);
    call(&second->body, first);
    const char *text = finish();
    assert_contains(text, "static void second(void);\n");
    assert_lacks(text, "static void first(void);\n");
}
END_TEST

START_TEST(an_else_stays_with_its_if) {
    CStmt *outer = add(body, C_IF, number(1));
    use(&add(&outer->body, C_IF, number(2))->body, number(3));
    use(&add(&outer->otherwise, C_IF, number(4))->body, number(5));
    assert_contains(finish(), "    if (1) {\n"
                              "        if (2)\n"
                              "            use(3);\n"
                              "    } else if (4) {\n"
                              "        use(5);\n"
                              "    }\n");
}
END_TEST

START_TEST(a_label_is_followed_by_a_statement) {
    CLabel *label = c_new_label(arena, "continue");
    c_add_goto(arena, body, label, 0);
    c_add_label(arena, body, label);
    assert_contains(finish(), "    goto continue_;\ncontinue_:;\n}\n");
}
END_TEST

START_TEST(a_switch_marks_its_fall_through) {
    CStmt *choice = add(body, C_SWITCH, number(0));
    CArm one = {0}, rest = {0};
    VEC_PUSH(arena, one.values, number(1));
    use(&one.body, number(2));
    VEC_PUSH(arena, choice->arms, one);
    VEC_PUSH(arena, choice->arms, rest);
    assert_contains(finish(), "    case 1:\n"
                              "        use(2);\n"
                              "        /* fall through */\n"
                              "    default:;\n");
}
END_TEST

START_TEST(a_long_call_wraps_under_its_first_argument) {
    CExpr *arguments = use(body, NULL)->expr;
    for (int i = 0; i < 10; i++)
        c_append(arena, arguments, number(10000000 + i));
    assert_contains(finish(), "10000008,\n        10000009);\n");
}
END_TEST

START_TEST(source_lines_are_quoted_safely) {
    Source source;
    source_load(arena, &source, "a\"b.bas", slice_of("one\ntwo */ \\\n"));
    use(body, number(1))->line = 2;
    assert_contains(finish_with((CPrintOptions){&source, true, true, false}),
                    "    /* two * / \\ */\n#line 2 \"a\\\"b.bas\"\n    use(1);\n");
}
END_TEST

/* for (int i = 0; i < limit - 1; i++), with an empty body. */
static CStmt *add_counting_loop(CVar *limit) {
    CStmt *loop = add(body, C_FOR, NULL);
    CVar *counter = loop->variable = c_new_variable(arena, "i", &c_type_int, C_LOCAL);
    counter->initial = number(0);
    loop->expr = c_binary(arena, C_LESS, c_variable(arena, counter),
                          c_binary(arena, C_SUBTRACT, c_variable(arena, limit), number(1)));
    loop->step = c_unary(arena, C_POST_INCREMENT, c_variable(arena, counter));
    return loop;
}

START_TEST(for_tcc_the_step_follows_the_body_and_the_limit_precedes_the_loop) {
    add(&add_counting_loop(add_global("n", number(9)))->body, C_CONTINUE, NULL);
    assert_contains(finish_with((CPrintOptions){.is_for_tcc = true}),
                    "        int i = 0;\n"
                    "        __BASALT_ONCE(__basalt_limit_0, n - 1);\n"
                    "        while (i < __basalt_limit_0) {\n"
                    "            {\n"
                    "                goto __basalt_pass_1;\n"
                    "            }\n"
                    "        __basalt_pass_1:\n"
                    "            i++;\n");
}
END_TEST

START_TEST(for_tcc_a_limit_that_may_change_stays_in_the_test) {
    CVar *limit = add_global("n", number(9));
    CExpr *const changes[] = {
        c_assign(arena, c_variable(arena, limit), number(2)),
        c_unary(arena, C_ADDRESS, c_variable(arena, limit)),
        c_variable(arena, limit), /* `use` may be a macro */
        c_call(arena, c_function(arena, add_function("other"))),
    };
    use(&add_counting_loop(limit)->body, changes[_i]);
    assert_contains(finish_with((CPrintOptions){.is_for_tcc = true}), "while (i < n - 1)");
}
END_TEST

/* int offset(int x) { return x + base; }, which main calls. */
static CFunction *add_formula(CVar *base) {
    CFunction *function = add_function("offset");
    CVar *parameter = c_new_variable(arena, "x", &c_type_int, C_LOCAL);
    function->result = &c_type_int;
    VEC_PUSH(arena, function->parameters, parameter);
    add(&function->body, C_RETURN,
        c_binary(arena, C_ADD, c_variable(arena, parameter), c_variable(arena, base)));
    use(body, c_append(arena, c_call(arena, c_function(arena, function)), number(1)));
    return function;
}

START_TEST(for_tcc_a_formula_becomes_a_macro) {
    add_formula(add_global("base", number(9)));
    assert_contains(finish_with((CPrintOptions){.is_for_tcc = true}),
                    "}\n#define offset(__basalt_0) ({ int __basalt_local_0 = (int)(__basalt_0); "
                    "(int)(__basalt_local_0 + base); })\n");
}
END_TEST

START_TEST(for_tcc_a_formula_whose_global_may_be_hidden_stays_a_function) {
    add_formula(add_global("i", number(9)));
    add_counting_loop(add_global("n", number(9)))->variable->may_hide = true;
    assert_lacks(finish_with((CPrintOptions){.is_for_tcc = true}), "#define offset");
}
END_TEST

START_TEST(for_tcc_a_limit_that_is_read_moves_only_out_of_a_loop_that_only_reads) {
    CVar *list = add_global("list", number(9));
    CStmt *loop = add_counting_loop(list);
    CExpr *size = C_CALL_NAMED(arena, "size", c_variable(arena, list));
    size->only_reads = true;
    loop->expr->operands.items[1] = size;
    use(&loop->body, number(1))->expr->only_reads = _i;
    assert_contains(finish_with((CPrintOptions){.is_for_tcc = true}),
                    _i ? "(__basalt_limit_0, size(list));" : "while (i < size(list))");
}
END_TEST

Suite *test_suite(void) {
    TCase *tests;
    Suite *suite = new_suite("C units", &tests);
    tcase_add_checked_fixture(tests, start_unit, NULL);
    tcase_add_loop_test(tests, a_name_changes_only_if_it_must, 0, COUNT_OF(names));
    tcase_add_test(tests, no_name_hides_another_but_siblings_share);
    tcase_add_test(tests, what_only_dead_code_uses_goes_too);
    tcase_add_test(tests, a_long_chain_of_dead_copies_draws_no_warning);
    tcase_add_test(tests, an_effect_stays_and_its_unread_variable_is_excused);
    tcase_add_test(tests, only_a_function_used_above_itself_has_a_prototype);
    tcase_add_test(tests, an_else_stays_with_its_if);
    tcase_add_test(tests, a_label_is_followed_by_a_statement);
    tcase_add_test(tests, a_switch_marks_its_fall_through);
    tcase_add_test(tests, a_long_call_wraps_under_its_first_argument);
    tcase_add_test(tests, source_lines_are_quoted_safely);
    tcase_add_test(tests, for_tcc_the_step_follows_the_body_and_the_limit_precedes_the_loop);
    tcase_add_loop_test(tests, for_tcc_a_limit_that_may_change_stays_in_the_test, 0, 4);
    tcase_add_test(tests, for_tcc_a_formula_becomes_a_macro);
    tcase_add_test(tests, for_tcc_a_formula_whose_global_may_be_hidden_stays_a_function);
    tcase_add_loop_test(
        tests, for_tcc_a_limit_that_is_read_moves_only_out_of_a_loop_that_only_reads, 0, 2);
    return suite;
}

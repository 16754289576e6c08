#include "cli/wide.h"

#ifdef __x86_64__
#include <cpuid.h>
#endif

#include "c/query.h"
#include "driver/program.h"

/* A loop that counts up to less than this gains nothing from wide vectors. */
enum { SHORT_LOOP = 16 };
/* Each version has its own static arrays. Past this many elements that is a waste of addresses, and
 * the loops wait for memory anyway. */
enum { MAX_STATIC_ELEMENTS = 1 << 21 };

/* What a walk over one loop's body has met. */
typedef struct {
    CVisitor visitor;
    bool has_element, is_straight;
} Body;

/* A call that is assigned to is a macro for an element. */
static void note_element(CVisitor *visitor, CExpr *expr) {
    if (expr->kind == C_INDEX || (c_is_assignment(expr) && expr->operands.items[0]->kind == C_CALL))
        ((Body *)visitor)->has_element = true;
}

static void note_statement(CVisitor *visitor, CStmt *statement) {
    CStmtKind kind = statement->kind;
    bool is_simple = kind == C_DECLARATION || kind == C_IF || kind == C_BLOCK ||
                     kind == C_CONTINUE || kind == C_COMMENT ||
                     (kind == C_EXPRESSION && statement->expr->kind != C_CALL);
    ((Body *)visitor)->is_straight &= is_simple;
}

static bool is_short(const CStmt *loop) {
    const CExpr *test = loop->expr;
    if (!test || test->kind != C_BINARY || (test->op != C_LESS && test->op != C_LESS_EQUAL))
        return false;
    const CExpr *limit = test->operands.items[1];
    return c_is_integer_literal(limit) && limit->integer < SHORT_LOOP;
}

static bool is_array_loop(const CStmt *statement) {
    if (statement->kind != C_FOR || is_short(statement))
        return false;
    Body body = {{note_statement, note_element}, .is_straight = true};
    c_visit_block(&body.visitor, &statement->body);
    return body.has_element && body.is_straight;
}

static int64_t count_static_elements(const CUnit *unit) {
    int64_t total = 0;
    for (size_t i = 0; i < unit->globals.count; i++) {
        const CVar *global = unit->globals.items[i];
        int64_t elements = 1;
        for (size_t j = 0; j < global->extents.count; j++)
            elements *= global->extents.items[j] == C_UNSIZED ? 1 : global->extents.items[j];
        total += elements;
    }
    return total;
}

/* Given FMA or AVX-512, the vectoriser of gcc 12.2 fuses a multiplication with an addition in spite
 * of -ffp-contract=off, which changes the last digit. So only integers get AVX-512. */
static const char *machine_features(bool has_only_integers) {
#ifdef __x86_64__
    const unsigned avx512 = bit_AVX512F | bit_AVX512VL | bit_AVX512DQ;
    unsigned version, features, more_features, other_features;
    if (!__get_cpuid_count(7, 0, &version, &features, &more_features, &other_features))
        return "";
    if (has_only_integers && (features & avx512) == avx512)
        return "avx512f avx512vl avx512dq";
    if (features & bit_AVX2)
        return "avx2";
#endif
    (void)has_only_integers;
    return "";
}

Words wide_features(Arena *arena, const BasaltProgram *program) {
    Words features = {0};
    if (c_unit_has(program->unit, is_array_loop) &&
        count_static_elements(program->unit) < MAX_STATIC_ELEMENTS)
        add_words(arena, &features, machine_features(program->translation.has_only_integers));
    return features;
}

static bool main_has_parameters(const CUnit *unit) {
    for (size_t i = 0; i < unit->functions.count; i++)
        if (unit->functions.items[i]->linkage == C_EXPORTED)
            return unit->functions.items[i]->parameters.count > 0;
    return false;
}

/* It keeps the name `main` in C, which the optimiser knows to be called once. */
const char *wide_version(Arena *arena, const BasaltProgram *program, const char *c_text) {
    return arena_format(arena,
                        "int main(%s) __asm__(\"basalt_wide_main\");\n#undef BASALT_COMMAND\n%s",
                        main_has_parameters(program->unit) ? "int, char **" : "void", c_text);
}

const char *choosing_version(Arena *arena, const char *c_text, Words features) {
    Buffer text = {.arena = arena};
    buffer_add(&text, c_text);
    buffer_add(&text, "int basalt_wide_main(int, char **), __real_main(int, char **);\n"
                      "__attribute__((used, externally_visible))\n"
                      "int __wrap_main(int basalt_count, char **basalt_words) {\n");
    for (size_t i = 0; i < features.count; i++)
        buffer_format(&text,
                      "    if (!__builtin_cpu_supports(\"%s\"))\n"
                      "        return __real_main(basalt_count, basalt_words);\n",
                      features.items[i]);
    buffer_add(&text, "    return basalt_wide_main(basalt_count, basalt_words);\n}\n");
    return buffer_text(&text);
}

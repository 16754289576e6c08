#include "c/print_expr.h"

#include <math.h>

#include "c/literal.h"
#include "c/query.h"

enum { ANY = 0, ARGUMENT = 2, CONDITIONAL = 3, PREFIX = 14, POSTFIX = 15 };

static const struct {
    const char *symbol;
    int precedence;
} operators[] = {
#define X(name, symbol, precedence) [C_##name] = {symbol, precedence},
    C_OPERATORS(X)
#undef X
};

static void print(Layout *layout, const CExpr *expr, int least_precedence);

static bool starts_with_minus(const CExpr *expr) {
    return (expr->kind == C_INTEGER && expr->integer < 0) ||
           (expr->kind == C_REAL && signbit(expr->real)) ||
           (expr->kind == C_UNARY && expr->op == C_NEGATE);
}

static int precedence_of(const CExpr *expr) {
    if (expr->kind == C_UNARY || expr->kind == C_BINARY)
        return operators[expr->op].precedence;
    if (expr->kind == C_CONDITIONAL)
        return CONDITIONAL;
    return expr->kind == C_CAST || starts_with_minus(expr) ? PREFIX : POSTFIX;
}

static bool is_comparison(COperator op) {
    return op >= C_LESS && op <= C_NOT_EQUAL;
}

static bool is_bitwise(COperator op) {
    return op >= C_BIT_AND && op <= C_BIT_OR;
}

/* Whether compilers warn of this operand without parentheses, as a reader would stumble. */
static bool is_confusing(COperator outer, const CExpr *operand) {
    if (operand->kind == C_UNARY)
        return operand->op == C_NOT && (is_comparison(outer) || is_bitwise(outer));
    if (operand->kind != C_BINARY)
        return false;
    if (is_comparison(outer))
        return is_comparison(operand->op);
    if (is_bitwise(outer) || outer == C_SHIFT_LEFT || outer == C_SHIFT_RIGHT)
        return operand->op != outer;
    return outer == C_OR && operand->op == C_AND;
}

static void print_binary(Layout *layout, const CExpr *expr) {
    const CExpr *left = expr->operands.items[0], *right = expr->operands.items[1];
    int precedence = precedence_of(expr);
    bool assigns = c_is_assignment(expr);
    layout->holds += assigns;
    print(layout, left, is_confusing(expr->op, left) ? POSTFIX : precedence + assigns);
    layout->holds -= assigns;
    layout_text(layout, expr->op == C_COMMA ? "" : " ");
    layout_text(layout, operators[expr->op].symbol);
    layout_add(layout, assigns ? LAYOUT_LAST_RESORT : LAYOUT_SPACE, " ");
    bool regroups = (expr->op == C_AND || expr->op == C_OR || expr->op == C_COMMA) &&
                    right->kind == C_BINARY && right->op == expr->op;
    layout_add(layout, LAYOUT_OPEN, "");
    print(layout, right,
          is_confusing(expr->op, right) ? POSTFIX : precedence + !(assigns || regroups));
    layout_add(layout, LAYOUT_CLOSE, "");
}

static void print_unary(Layout *layout, const CExpr *expr) {
    const CExpr *operand = expr->operands.items[0];
    if (precedence_of(expr) == POSTFIX) {
        print(layout, operand, POSTFIX);
        layout_text(layout, operators[expr->op].symbol);
        return;
    }
    layout_text(layout, operators[expr->op].symbol);
    print(layout, operand, expr->op == C_NEGATE && starts_with_minus(operand) ? POSTFIX : PREFIX);
}

static void print_conditional(Layout *layout, const CExpr *expr) {
    const CExpr *test = expr->operands.items[0];
    bool is_arithmetic =
        test->kind == C_BINARY && !is_comparison(test->op) && test->op != C_AND && test->op != C_OR;
    print(layout, test, is_arithmetic ? POSTFIX : CONDITIONAL + 1);
    layout_add(layout, LAYOUT_SPACE, " ");
    layout_text(layout, "? ");
    print(layout, expr->operands.items[1], CONDITIONAL + 1);
    layout_add(layout, LAYOUT_SPACE, " ");
    layout_text(layout, ": ");
    print(layout, expr->operands.items[2], CONDITIONAL);
}

static void print_operands(Layout *layout, const CExpr *expr, size_t first, const char *open,
                           const char *close) {
    layout_text(layout, open);
    if (first < expr->operands.count)
        layout_add(layout, LAYOUT_LAST_RESORT, "");
    layout_add(layout, LAYOUT_OPEN, "");
    for (size_t i = first; i < expr->operands.count; i++) {
        if (i > first) {
            layout_text(layout, ",");
            layout_add(layout, LAYOUT_SPACE, " ");
        }
        layout_add(layout, LAYOUT_OPEN, "");
        print(layout, expr->operands.items[i], ARGUMENT);
        layout_add(layout, LAYOUT_CLOSE, "");
    }
    layout_add(layout, LAYOUT_CLOSE, "");
    layout_text(layout, close);
}

static void print_number(Layout *layout, const CExpr *expr) {
    char text[C_NUMBER_SIZE];
    c_spell_number(expr, text);
    layout_text(layout, text);
}

static void print_bare(Layout *layout, const CExpr *expr) {
    CExpr *const *operands = expr->operands.items;
    switch (expr->kind) {
    case C_INTEGER:
    case C_CHARACTER:
    case C_REAL: print_number(layout, expr); break;
    case C_STRING:
        layout_add(layout, LAYOUT_STRING, c_spell_string(layout->text.arena, expr->string));
        break;
    case C_NAME: layout_text(layout, expr->name); break;
    case C_VARIABLE: layout_text(layout, expr->variable->name); break;
    case C_FUNCTION: layout_text(layout, expr->function->name); break;
    case C_UNARY: print_unary(layout, expr); break;
    case C_BINARY: print_binary(layout, expr); break;
    case C_CONDITIONAL: print_conditional(layout, expr); break;
    case C_CALL:
        print(layout, operands[0], POSTFIX);
        print_operands(layout, expr, 1, "(", ")");
        break;
    case C_INDEX:
        print(layout, operands[0], POSTFIX);
        print_operands(layout, expr, 1, "[", "]");
        break;
    case C_MEMBER:
        print(layout, operands[0], POSTFIX);
        layout_text(layout, ".");
        layout_text(layout, expr->name);
        break;
    case C_CAST:
        layout_text(layout, "(");
        c_print_typed_name(layout, expr->type, "");
        layout_text(layout, ")");
        print(layout, operands[0], PREFIX);
        break;
    case C_LIST: print_operands(layout, expr, 0, "{", "}"); break;
    }
}

/* A chain of operators of one precedence is one group, so that its operands align. */
static void print(Layout *layout, const CExpr *expr, int least_precedence) {
    int precedence = precedence_of(expr);
    bool is_group = precedence != least_precedence && precedence < PREFIX;
    if (precedence < least_precedence)
        layout_text(layout, "(");
    if (is_group)
        layout_add(layout, LAYOUT_OPEN, "");
    print_bare(layout, expr);
    if (is_group)
        layout_add(layout, LAYOUT_CLOSE, "");
    if (precedence < least_precedence)
        layout_text(layout, ")");
}

void c_print_expr(Layout *layout, const CExpr *expr) {
    print(layout, expr, ANY);
}

void c_print_test(Layout *layout, const CExpr *expr) {
    print(layout, expr, precedence_of(expr) == ARGUMENT ? POSTFIX : ANY);
}

void c_print_typed_name(Layout *layout, const CType *type, const char *name) {
    layout_text(layout, type->name);
    layout_text(layout, *name || type->pointers ? " " : "");
    for (int i = 0; i < type->pointers; i++)
        layout_text(layout, "*");
    layout_text(layout, name);
}

void c_print_declarator(Layout *layout, const CVar *variable) {
    layout_text(layout, variable->name);
    for (size_t i = 0; i < variable->extents.count; i++) {
        layout_text(layout, "[");
        if (variable->extents.items[i] != C_UNSIZED)
            print_number(layout, &(CExpr){.integer = variable->extents.items[i]});
        layout_text(layout, "]");
    }
    if (variable->initial) {
        layout_text(layout, " =");
        layout_add(layout, LAYOUT_LAST_RESORT, " ");
        print(layout, variable->initial, ARGUMENT);
    }
}

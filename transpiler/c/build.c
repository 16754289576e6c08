#include "c/build.h"

#include "c/query.h"

const CType c_type_void = {"void", 0}, c_type_bool = {"bool", 0}, c_type_int = {"int", 0},
            c_type_int32 = {"int32_t", 0}, c_type_int64 = {"int64_t", 0},
            c_type_float = {"float", 0}, c_type_double = {"double", 0},
            c_type_text = {"const char", 1}, c_type_argv = {"char", 2};

static CExpr *node(Arena *arena, CExpr value, CExpr *first, CExpr *second) {
    CExpr *expr = NEW(arena, CExpr);
    *expr = value;
    return c_append_all(arena, expr, (CExpr *const[]){first, second, NULL});
}

CExpr *c_append(Arena *arena, CExpr *call_or_list, CExpr *operand) {
    VEC_PUSH(arena, call_or_list->operands, operand);
    return call_or_list;
}

CExpr *c_append_all(Arena *arena, CExpr *call_or_list, CExpr *const *operands) {
    for (; *operands; operands++)
        c_append(arena, call_or_list, *operands);
    return call_or_list;
}

CExpr *c_integer(Arena *arena, int64_t value) {
    return node(arena, (CExpr){.kind = C_INTEGER, .integer = value}, NULL, NULL);
}

CExpr *c_character(Arena *arena, unsigned char value) {
    return node(arena, (CExpr){.kind = C_CHARACTER, .integer = value}, NULL, NULL);
}

CExpr *c_real(Arena *arena, const CType *type, double value) {
    return node(arena, (CExpr){.kind = C_REAL, .real = value, .type = type}, NULL, NULL);
}

CExpr *c_string(Arena *arena, Slice bytes) {
    return node(arena, (CExpr){.kind = C_STRING, .string = bytes}, NULL, NULL);
}

CExpr *c_source_line(Arena *arena, int line) {
    CExpr *expr = c_integer(arena, line);
    expr->source_part = C_SOURCE_LINE;
    return expr;
}

CExpr *c_source_name(Arena *arena, const char *name) {
    CExpr *expr = c_string(arena, slice_of(name));
    expr->source_part = C_SOURCE_NAME;
    return expr;
}

CExpr *c_name(Arena *arena, const char *name) {
    return node(arena, (CExpr){.kind = C_NAME, .name = name}, NULL, NULL);
}

CExpr *c_variable(Arena *arena, CVar *variable) {
    return node(arena, (CExpr){.kind = C_VARIABLE, .variable = variable}, NULL, NULL);
}

CExpr *c_function(Arena *arena, CFunction *function) {
    return node(arena, (CExpr){.kind = C_FUNCTION, .function = function}, NULL, NULL);
}

CExpr *c_unary(Arena *arena, COperator op, CExpr *operand) {
    return node(arena, (CExpr){.kind = C_UNARY, .op = op}, operand, NULL);
}

CExpr *c_binary(Arena *arena, COperator op, CExpr *left, CExpr *right) {
    return node(arena, (CExpr){.kind = C_BINARY, .op = op}, left, right);
}

CExpr *c_sequence(Arena *arena, CExpr *first, CExpr *second) {
    return first ? c_binary(arena, C_COMMA, first, second) : second;
}

CExpr *c_conditional(Arena *arena, CExpr *test, CExpr *then, CExpr *otherwise) {
    return c_append(arena, node(arena, (CExpr){.kind = C_CONDITIONAL}, test, then), otherwise);
}

CExpr *c_index(Arena *arena, CExpr *array, CExpr *index) {
    return node(arena, (CExpr){.kind = C_INDEX}, array, index);
}

CExpr *c_member(Arena *arena, CExpr *record, const char *name) {
    return node(arena, (CExpr){.kind = C_MEMBER, .name = name}, record, NULL);
}

CExpr *c_cast(Arena *arena, const CType *type, CExpr *operand) {
    return node(arena, (CExpr){.kind = C_CAST, .type = type}, operand, NULL);
}

CExpr *c_list(Arena *arena) {
    return node(arena, (CExpr){.kind = C_LIST}, NULL, NULL);
}

CExpr *c_call(Arena *arena, CExpr *callee) {
    return node(arena, (CExpr){.kind = C_CALL}, callee, NULL);
}

static bool find_opposite(const CExpr *test, COperator *opposite) {
    switch (test->op) {
    case C_EQUAL: *opposite = C_NOT_EQUAL; return true;
    case C_NOT_EQUAL: *opposite = C_EQUAL; return true;
    case C_LESS: *opposite = C_GREATER_EQUAL; break;
    case C_LESS_EQUAL: *opposite = C_GREATER; break;
    case C_GREATER: *opposite = C_LESS_EQUAL; break;
    case C_GREATER_EQUAL: *opposite = C_LESS; break;
    default: return false;
    }
    return !test->may_be_nan;
}

CExpr *c_negate(Arena *arena, CExpr *test) {
    CExpr **operands = test->operands.items;
    if (test->kind == C_UNARY && test->op == C_NOT)
        return operands[0];
    if (test->kind != C_BINARY)
        return c_unary(arena, C_NOT, test);
    if (test->op == C_AND || test->op == C_OR) {
        CExpr *left = c_negate(arena, operands[0]), *right = c_negate(arena, operands[1]);
        return c_binary(arena, test->op == C_AND ? C_OR : C_AND, left, right);
    }
    COperator opposite;
    if (!find_opposite(test, &opposite))
        return c_unary(arena, C_NOT, test);
    CExpr *result = c_binary(arena, opposite, operands[0], operands[1]);
    result->may_be_nan = test->may_be_nan;
    return result;
}

CExpr *c_assign(Arena *arena, CExpr *target, CExpr *value) {
    static const COperator compound[C_COMMA + 1] = {[C_ADD] = C_ADD_ASSIGN,
                                                    [C_SUBTRACT] = C_SUBTRACT_ASSIGN,
                                                    [C_MULTIPLY] = C_MULTIPLY_ASSIGN,
                                                    [C_DIVIDE] = C_DIVIDE_ASSIGN};
    if (c_equal(target, value))
        return c_cast(arena, &c_type_void, target);
    if (value->kind != C_BINARY || !compound[value->op] ||
        !c_equal(value->operands.items[0], target))
        return c_binary(arena, C_ASSIGN, target, value);
    CExpr *amount = value->operands.items[1];
    if (amount->kind == C_INTEGER && amount->integer == 1 && value->op >= C_ADD)
        return c_unary(arena, value->op == C_ADD ? C_POST_INCREMENT : C_POST_DECREMENT, target);
    return c_binary(arena, compound[value->op], target, amount);
}

CExpr *c_copy(Arena *arena, const CExpr *expr) {
    CExpr *copy = node(arena, *expr, NULL, NULL);
    copy->operands = (CExprs){0};
    for (size_t i = 0; i < expr->operands.count; i++)
        c_append(arena, copy, c_copy(arena, expr->operands.items[i]));
    return copy;
}

CVar *c_new_variable(Arena *arena, const char *name, const CType *type, CStorage storage) {
    CVar *variable = NEW(arena, CVar);
    *variable = (CVar){.name = name, .type = type, .storage = storage};
    return variable;
}

CLabel *c_new_label(Arena *arena, const char *name) {
    CLabel *label = NEW(arena, CLabel);
    label->name = name;
    return label;
}

CFunction *c_new_function(Arena *arena, const char *name, const CType *result) {
    CFunction *function = NEW(arena, CFunction);
    function->name = name;
    function->result = result;
    return function;
}

CStmt *c_statement(Arena *arena, CStmtKind kind, int line) {
    CStmt *statement = NEW(arena, CStmt);
    statement->kind = kind;
    statement->line = line;
    return statement;
}

CStmt *c_add(Arena *arena, CBlock *block, CStmt *statement) {
    VEC_PUSH(arena, *block, statement);
    return statement;
}

CStmt *c_add_new(Arena *arena, CBlock *block, CStmtKind kind, CExpr *expr, int line) {
    CStmt *statement = c_add(arena, block, c_statement(arena, kind, line));
    statement->expr = expr;
    return statement;
}

CStmt *c_add_declaration(Arena *arena, CBlock *block, CVar *variable, CExpr *initial, int line) {
    CStmt *statement = c_add_new(arena, block, C_DECLARATION, NULL, line);
    statement->variable = variable;
    variable->initial = initial;
    return statement;
}

CStmt *c_add_goto(Arena *arena, CBlock *block, CLabel *label, int line) {
    CStmt *statement = c_add_new(arena, block, C_GOTO, NULL, line);
    statement->label = label;
    return statement;
}

CStmt *c_add_label(Arena *arena, CBlock *block, CLabel *label) {
    CStmt *statement = c_add_new(arena, block, C_LABEL, NULL, 0);
    statement->label = label;
    return statement;
}

CStmt *c_add_comment(Arena *arena, CBlock *block, const char *text) {
    CStmt *statement = c_add_new(arena, block, C_COMMENT, NULL, 0);
    statement->comment = text;
    return statement;
}

void c_add_all(Arena *arena, CBlock *block, const CBlock *statements) {
    for (size_t i = 0; i < statements->count; i++)
        c_add(arena, block, statements->items[i]);
}

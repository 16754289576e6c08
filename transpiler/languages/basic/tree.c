#include "languages/basic/tree.h"

#include <math.h>

Range range_of_type(Type type) {
    return type == TYPE_INTEGER ? whole_range(INT16_MIN, INT16_MAX) : ANY_VALUE;
}

Variable *new_variable(Program *program, VariableKind kind, const char *name, Type type) {
    Variables *list = kind == SCALAR  ? &program->scalars
                      : kind == ARRAY ? &program->arrays
                                      : &program->others;
    Variable *variable = NEW(program->arena, Variable);
    *variable = (Variable){.name = name, .kind = kind, .type = type, .id = list->count};
    variable->range = range_of_type(type);
    VEC_PUSH(program->arena, *list, variable);
    return variable;
}

Variable *find_variable(Program *program, VariableKind kind, const char *name, Type type) {
    Map *names = kind == ARRAY ? &program->array_names : &program->scalar_names;
    size_t id = map_get(names, slice_of(name));
    if (id != MAP_ABSENT)
        return (kind == ARRAY ? program->arrays : program->scalars).items[id];
    Variable *variable = new_variable(program, kind, name, type);
    map_put(program->arena, names, slice_of(name), variable->id);
    return variable;
}

Function *find_function(Program *program, const char *name, Type type) {
    size_t index = map_get(&program->function_names, slice_of(name));
    if (index != MAP_ABSENT)
        return program->functions.items[index];
    Function *function = NEW(program->arena, Function);
    *function = (Function){.name = name, .type = type, .fault = FAULT_NO_FUNCTION};
    map_put(program->arena, &program->function_names, slice_of(name), program->functions.count);
    VEC_PUSH(program->arena, program->functions, function);
    return function;
}

void prepare_block_function(Program *program, Function *function) {
    program->features |= HAS_BLOCK_FUNCTIONS;
    function->result = new_variable(program, HIDDEN, "result", function->type);
    function->result->is_passed = true;
    for (size_t i = 0; i < function->parameters.count; i++)
        function->parameters.items[i]->is_passed = true;
}

Expr *new_expr(Program *program, ExprKind kind, Type type, size_t offset) {
    Expr *expr = NEW(program->arena, Expr);
    *expr = (Expr){.kind = kind, .type = type, .offset = offset, .range = ANY_VALUE};
    return expr;
}

Expr *number_expr(Program *program, double value) {
    Expr *expr = new_expr(program, EXPR_NUMBER, program->profile->number_type, 0);
    expr->number = value;
    expr->range = range_of(value);
    return expr;
}

Expr *string_expr(Program *program, Slice text) {
    Expr *expr = new_expr(program, EXPR_STRING, TYPE_STRING, 0);
    expr->text = text;
    return expr;
}

Expr *variable_expr(Program *program, Variable *variable) {
    Expr *expr =
        new_expr(program, variable->kind == ARRAY ? EXPR_ARRAY : EXPR_VARIABLE, variable->type, 0);
    expr->variable = variable;
    return expr;
}

Expr *operation_expr(Program *program, Op op, Expr *const *operands) {
    Yield yield = operations[op].yield;
    Type type = yield == YIELDS_STRING   ? TYPE_STRING
                : yield == YIELDS_DOUBLE ? TYPE_DOUBLE
                : op == OP_CINT          ? TYPE_INTEGER
                                         : program->profile->number_type;
    Expr *expr = new_expr(program, EXPR_OPERATION, type, *operands ? operands[0]->offset : 0);
    expr->op = op;
    program->features |= op_has(op, USES_SCREEN) ? HAS_SCREEN : 0;
    for (; *operands; operands++) {
        bool narrows = operations[op].c_single_name && yield == YIELDS_REAL;
        Expr *operand = narrows && (*operands)->type == TYPE_DOUBLE
                            ? converted_expr(program, *operands, type)
                            : *operands;
        VEC_PUSH(program->arena, expr->operands, operand);
        if (yield == YIELDS_WIDEST && (*operands)->type == TYPE_DOUBLE)
            expr->type = TYPE_DOUBLE;
    }
    return expr;
}

Expr *constant_expr(Program *program, const char *name) {
    return OPERATION(program, OP_CONSTANT, string_expr(program, slice_of(name)));
}

Expr *converted_expr(Program *program, Expr *value, Type type) {
    if (type == TYPE_STRING)
        return program->profile->runtime->longest_variable ? OPERATION(program, OP_FITTED, value)
                                                           : value;
    if (type == TYPE_DOUBLE && is_operation(value, OP_VAL))
        value->type = TYPE_DOUBLE;
    if (type_fits_in(value->type, type))
        return value;
    if (type == TYPE_SINGLE && value->kind == EXPR_NUMBER && fabs(value->number) > 0x1.fffffep126)
        return number_expr(program, copysign(0x1p127, value->number));
    return OPERATION(program, type == TYPE_INTEGER ? OP_CINT : OP_CSNG, value);
}

Expr *copy_expr(Program *program, const Expr *expr) {
    Expr *copy = NEW(program->arena, Expr);
    *copy = *expr;
    copy->operands = (Exprs){0};
    for (size_t i = 0; i < expr->operands.count; i++) {
        Expr *operand = copy_expr(program, expr->operands.items[i]);
        VEC_PUSH(program->arena, copy->operands, operand);
    }
    return copy;
}

bool is_operation(const Expr *expr, Op op) {
    return expr->kind == EXPR_OPERATION && expr->op == op;
}

bool has_flag(const Expr *expr, OperationFlags flag) {
    return expr->kind == EXPR_OPERATION && op_has(expr->op, flag);
}

bool is_variable(const Expr *expr, const Variable *variable) {
    return expr->kind == EXPR_VARIABLE && expr->variable == variable;
}

/* Microsoft's logical operators work on bits, and so give a truth value only from truth values. */
bool is_test(const Program *program, const Expr *expr) {
    if (expr->kind != EXPR_OPERATION || operations[expr->op].yield != YIELDS_TEST)
        return false;
    for (size_t i = expr->operands.count;
         program->profile->has_bitwise_logic && op_has(expr->op, IS_LOGICAL) && i--;)
        if (!is_test(program, expr->operands.items[i]))
            return false;
    return true;
}

static bool is_plain_within(const Expr *expr, int depth) {
    if (expr->kind != EXPR_OPERATION)
        return expr->kind == EXPR_NUMBER || expr->kind == EXPR_VARIABLE;
    for (size_t i = 0; i < expr->operands.count; i++)
        if (!depth || !is_plain_within(expr->operands.items[i], depth - 1))
            return false;
    return op_has(expr->op, IS_PLAIN_ARITHMETIC) || expr->op == OP_NEAREST;
}

bool is_plain_arithmetic(const Expr *expr) {
    return is_plain_within(expr, 3);
}

bool is_same_arithmetic(const Expr *a, const Expr *b) {
    if (a->kind != b->kind || a->type != b->type || a->operands.count != b->operands.count)
        return false;
    for (size_t i = 0; i < a->operands.count; i++)
        if (!is_same_arithmetic(a->operands.items[i], b->operands.items[i]))
            return false;
    return a->kind == EXPR_NUMBER     ? a->number == b->number
           : a->kind == EXPR_VARIABLE ? a->variable == b->variable
                                      : a->op == b->op;
}

Statement *new_statement(Program *program, StatementKind kind, const Statement *position,
                         Expr *first, Expr *second) {
    Statement *statement = NEW(program->arena, Statement);
    *statement = (Statement){.kind = kind, .line = position->line, .origin = position->origin};
    if (first)
        VEC_PUSH(program->arena, statement->exprs, first);
    if (second)
        VEC_PUSH(program->arena, statement->exprs, second);
    return statement;
}

Statement *append_statement(Program *program, Statement *statement) {
    statement->index = program->statements.count;
    VEC_PUSH(program->arena, program->statements, statement);
    return statement;
}

Statement *insert_after(Program *program, Statement *previous, StatementKind kind, Expr *first,
                        Expr *second) {
    Statement *statement = new_statement(program, kind, previous, first, second);
    statement->index = previous->index;
    statement->inserted = previous->inserted;
    return previous->inserted = statement;
}

Statement *split_statement(Program *program, Statement *statement) {
    Statement *moved = NEW(program->arena, Statement);
    *moved = *statement;
    *statement = (Statement){.line = moved->line,
                             .origin = moved->origin,
                             .index = moved->index,
                             .comment = moved->comment,
                             .next = moved,
                             .inserted = moved};
    moved->comment = NULL;
    if (moved->kind == STMT_FOR && moved->loops.count)
        moved->loops.items[0]->head = moved;
    return moved;
}

void place_inserted_statements(Program *program) {
    Statements placed = program->statements;
    program->statements = (Statements){0};
    for (size_t i = 0; i < placed.count; i++)
        for (Statement *statement = placed.items[i], *next; statement; statement = next) {
            next = append_statement(program, statement)->inserted;
            statement->inserted = NULL;
        }
}

void add_target(Program *program, Statement *jump, Statement *target, int value) {
    VEC_PUSH(program->arena, jump->targets, (Target){.statement = target, .value = value});
}

void make_nothing(Statement *statement) {
    statement->kind = STMT_NOTHING;
    statement->exprs.count = statement->targets.count = 0;
}

void become_call(Program *program, Statement *statement, Expr *operation) {
    make_nothing(statement);
    statement->kind = STMT_CALL;
    VEC_PUSH(program->arena, statement->exprs, operation);
}

static bool is_call(const Statement *statement) {
    return statement->kind == STMT_CALL || statement->kind == STMT_FAIL;
}

bool performs(const Statement *statement, Op op) {
    return is_call(statement) && statement->exprs.items[0]->op == op;
}

Statement *handed_routine(const Statement *statement) {
    return is_call(statement) && statement->targets.count ? statement->targets.items[0].statement
                                                          : NULL;
}

Statement *successor(const Statement *statement, size_t index) {
    StatementKind kind = statement->kind;
    if (kind == STMT_RETURN || kind == STMT_END || kind == STMT_FAIL)
        return NULL;
    if (index == 0)
        return statement->next;
    return kind != STMT_GOSUB && kind != STMT_CALL && index <= statement->targets.count
               ? statement->targets.items[index - 1].statement
               : NULL;
}

void visit_expr(ExprVisitor *visitor, Expr *expr) {
    visit_exprs(visitor, &expr->operands);
    visitor->visit(visitor, expr);
}

void visit_exprs(ExprVisitor *visitor, const Exprs *exprs) {
    for (size_t i = 0; i < exprs->count; i++)
        visit_expr(visitor, exprs->items[i]);
}

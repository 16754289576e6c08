/* Making and walking the parts of a program. */
#ifndef BASIC_TREE_H
#define BASIC_TREE_H

#include "languages/basic/syntax.h"

Range range_of_type(Type type);

/* The one of that name, which is made if need be. */
Variable *find_variable(Program *program, VariableKind kind, const char *name, Type type);
Function *find_function(Program *program, const char *name, Type type);
Variable *new_variable(Program *program, VariableKind kind, const char *name, Type type);

/* Gives a function what one of several lines needs, except its entry. */
void prepare_block_function(Program *program, Function *function);

Expr *new_expr(Program *program, ExprKind kind, Type type, size_t offset);
Expr *number_expr(Program *program, double value);
Expr *string_expr(Program *program, Slice text);
Expr *variable_expr(Program *program, Variable *variable);
/* The operands end at the first NULL. */
Expr *operation_expr(Program *program, Op op, Expr *const *operands);
#define OPERATION(program, op, ...) operation_expr(program, op, (Expr *const[]){__VA_ARGS__, NULL})
/* A name that the runtime's headers define. */
Expr *constant_expr(Program *program, const char *name);
/* The value as a variable of that type would hold it. */
Expr *converted_expr(Program *program, Expr *value, Type type);
Expr *copy_expr(Program *program, const Expr *expr);

bool is_operation(const Expr *expr, Op op);
/* Whether it is an operation with that flag. */
bool has_flag(const Expr *expr, OperationFlags flag);
bool is_variable(const Expr *expr, const Variable *variable);
/* Whether its value is always -1 or 0. */
bool is_test(const Program *program, const Expr *expr);
/* Whether it is only arithmetic on constants and scalars, and small enough to repeat. */
bool is_plain_arithmetic(const Expr *expr);
/* One of them is plain arithmetic. */
bool is_same_arithmetic(const Expr *a, const Expr *b);

/* It is not yet part of the program. Either expression may be NULL. */
Statement *new_statement(Program *program, StatementKind kind, const Statement *position,
                         Expr *first, Expr *second);
Statement *append_statement(Program *program, Statement *statement);
/* A new statement that will stand after `previous` in the list. Nothing leads to it yet. */
Statement *insert_after(Program *program, Statement *previous, StatementKind kind, Expr *first,
                        Expr *second);
/* Moves what the statement does into an inserted one, which it returns, and leaves it empty. */
Statement *split_statement(Program *program, Statement *statement);
void place_inserted_statements(Program *program);

void add_target(Program *program, Statement *jump, Statement *target, int value);
void make_nothing(Statement *statement);
void become_call(Program *program, Statement *statement, Expr *operation);

/* Whether it is a call of that operation. */
bool performs(const Statement *statement, Op op);
/* The line that it hands to the runtime, to go to now or later; NULL if there is none. */
Statement *handed_routine(const Statement *statement);
/* Where control can go within the subroutine, by index; NULL after the last. */
Statement *successor(const Statement *statement, size_t index);

/* Embed one as the first member of a struct to carry state. Operands come before their parent. */
typedef struct ExprVisitor ExprVisitor;
struct ExprVisitor {
    void (*visit)(ExprVisitor *visitor, Expr *expr);
};

typedef struct {
    ExprVisitor visitor;
    bool is_found;
} ExprSearch;

void visit_expr(ExprVisitor *visitor, Expr *expr);
void visit_exprs(ExprVisitor *visitor, const Exprs *exprs);

#endif

/* Constructors for the C tree. */
#ifndef C_BUILD_H
#define C_BUILD_H

#include "c/tree.h"

CExpr *c_integer(Arena *arena, int64_t value);
CExpr *c_character(Arena *arena, unsigned char value);
/* `type` is float or double, and the value is finite. */
CExpr *c_real(Arena *arena, const CType *type, double value);
/* Any bytes. */
CExpr *c_string(Arena *arena, Slice bytes);
/* The line and the file that an error names: an integer and a string, except under --plain. There
 * a line that is an argument of a macro from basalt/line.h goes, and any other is __LINE__.
 */
CExpr *c_source_line(Arena *arena, int line);
CExpr *c_source_name(Arena *arena, const char *name);
CExpr *c_name(Arena *arena, const char *name);
CExpr *c_variable(Arena *arena, CVar *variable);
CExpr *c_function(Arena *arena, CFunction *function);
CExpr *c_unary(Arena *arena, COperator op, CExpr *operand);
CExpr *c_binary(Arena *arena, COperator op, CExpr *left, CExpr *right);
/* `first, second`, or just `second` if `first` is NULL. */
CExpr *c_sequence(Arena *arena, CExpr *first, CExpr *second);
CExpr *c_conditional(Arena *arena, CExpr *test, CExpr *then, CExpr *otherwise);
CExpr *c_index(Arena *arena, CExpr *array, CExpr *index);
CExpr *c_member(Arena *arena, CExpr *record, const char *name);
CExpr *c_cast(Arena *arena, const CType *type, CExpr *operand);
/* An empty list, or a call with no arguments, for c_append to fill. */
CExpr *c_list(Arena *arena);
CExpr *c_call(Arena *arena, CExpr *callee);
CExpr *c_append(Arena *arena, CExpr *call_or_list, CExpr *operand);
/* Appends operands up to the first NULL. */
CExpr *c_append_all(Arena *arena, CExpr *call_or_list, CExpr *const *operands);

/* A call of the runtime: C_CALL_NAMED(arena, "add", left, right). For no arguments, pass NULL.
 * The arguments are evaluated in no fixed order, here as in the generated C. */
#define C_CALL_NAMED(arena, name, ...) \
    c_append_all(arena, c_call(arena, c_name(arena, name)), (CExpr *const[]){__VA_ARGS__, NULL})

/* The opposite test, as simply as it can be written. It may reuse parts of `test`. */
CExpr *c_negate(Arena *arena, CExpr *test);
/* With `++` or `+=` where it can be. Assigning a thing to itself, which draws a warning, becomes a
 * cast to void. The target has no side effect. */
CExpr *c_assign(Arena *arena, CExpr *target, CExpr *value);
CExpr *c_copy(Arena *arena, const CExpr *expr);

CVar *c_new_variable(Arena *arena, const char *name, const CType *type, CStorage storage);
CLabel *c_new_label(Arena *arena, const char *name);
CFunction *c_new_function(Arena *arena, const char *name, const CType *result);

CStmt *c_statement(Arena *arena, CStmtKind kind, int line);

/* Each of these adds a statement to the end of a block and returns it, for its body to be filled.
 */
CStmt *c_add(Arena *arena, CBlock *block, CStmt *statement);
/* For any kind that takes an expression, or none. */
CStmt *c_add_new(Arena *arena, CBlock *block, CStmtKind kind, CExpr *expr, int line);
CStmt *c_add_declaration(Arena *arena, CBlock *block, CVar *variable, CExpr *initial, int line);
CStmt *c_add_goto(Arena *arena, CBlock *block, CLabel *label, int line);
CStmt *c_add_label(Arena *arena, CBlock *block, CLabel *label);
CStmt *c_add_comment(Arena *arena, CBlock *block, const char *text);
void c_add_all(Arena *arena, CBlock *block, const CBlock *statements);

#endif

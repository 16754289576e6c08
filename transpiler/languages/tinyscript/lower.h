/* What the parts of the lowering share. */
#ifndef TINYSCRIPT_LOWER_H
#define TINYSCRIPT_LOWER_H

#include "c/build.h"
#include "c/query.h"
#include "languages/tinyscript/analysis.h"

/* What the end of a declaration has to do: restore a cell's variable, or free an array. */
typedef struct {
    CVar *target;
    CVar *saved;   /* NULL to free the target */
    CLabel *label; /* where a `return` has done it already, and all the older ones after it */
} Cleanup;

typedef struct {
    Arena *arena;
    const Program *program;
    CUnit *unit;
    VEC(CFunction *) dispatchers;

    const Routine *routine;
    CVar *depth;  /* the routine's parameter, if it is recursive */
    CVar *result; /* for the returns that share their cleanups; NULL until one needs it */
    VEC(Cleanup) cleanups;

    CBlock *out;
    int line;
    CVar *callers_line;     /* the parameter of a dispatcher, which stands for `line` */
    size_t c_nesting;       /* of statements; each `else if` counts */
    bool has_checked_depth; /* on every way to this point of the routine */
    bool has_moved_comment; /* the statement took its comment along to file scope */
} Lowerer;

/* An expression in C. What could not stay inside it has been added to the block before. */
typedef struct {
    CExpr *c;
    Effects effects; /* of what is left in `c` */
    size_t weight;   /* bounds both its depth and the operands pending in it */
} Value;

/* lower_values.c */
CStmt *tiny_emit(Lowerer *lower, CExpr *expr);
void tiny_emit_assignment(Lowerer *lower, CVar *target, CExpr *value);
void tiny_emit_failure(Lowerer *lower, const char *message);
CVar *tiny_emit_local(Lowerer *lower, const char *name, const CType *type, CExpr *initial);
/* Evaluates the value now, into a temporary. */
Value tiny_spill(Lowerer *lower, Value value);
/* Evaluates it for its effects alone. */
void tiny_discard(Lowerer *lower, Value value);
/* Text that ts_print and basalt_fail will print as it is. */
void tiny_add_format_text(Buffer *format, Slice text);
CExpr *tiny_line(const Lowerer *lower);

/* lower_expr.c */
Value tiny_lower_expr(Lowerer *lower, const Expr *expr);
/* Their values, which C may then evaluate in any order. */
Value *tiny_lower_operands(Lowerer *lower, Expr *const *operands, size_t count);

/* lower_logic.c */
CExpr *tiny_compare(Lowerer *lower, COperator op, Value left, Value right);
CExpr *tiny_combine_bits(Lowerer *lower, COperator op, Value left, Value right);
/* Something that is true if the value is not 0. With `is_exact`, it is then 1. */
CExpr *tiny_truth(Lowerer *lower, Value value, bool is_exact);
CExpr *tiny_falsehood(Lowerer *lower, Value value);

/* lower_name.c: the result is NULL for a call that has no value and has been added to the block. */
CExpr *tiny_lower_name(Lowerer *lower, const Expr *expr, const Value *arguments);
void tiny_lower_store(Lowerer *lower, const Stmt *statement);
void tiny_lower_convert(Lowerer *lower, const Stmt *statement);

/* lower_scope.c */
void tiny_define_cells(Lowerer *lower);
/* The C variable that holds a declaration's value now. */
CVar *tiny_storage(const Declaration *declaration);
void tiny_declare_parameter(Lowerer *lower, Declaration *parameter);
void tiny_declare_variable(Lowerer *lower, const Stmt *statement);
void tiny_declare_array(Lowerer *lower, Declaration *array, CExpr *value, bool owns_it);
void tiny_declare_routine(Lowerer *lower, const Stmt *statement);
/* Ends the declarations that were made since there were `outer_count` cleanups. */
void tiny_end_scope(Lowerer *lower, size_t outer_count);
void tiny_lower_return(Lowerer *lower, const Expr *expr);

/* lower_statement.c: adds the statements to `out`, and ends their declarations. */
void tiny_lower_body(Lowerer *lower, const Block *body, CBlock *out);

#endif

/* From the analysed syntax tree to the C tree. */
#ifndef DB14_LOWER_H
#define DB14_LOWER_H

#include "c/build.h"
#include "c/spill.h"
#include "languages/dumbbasic/db14/analysis.h"
#include "languages/front_end.h"

CUnit *db14_lower(Translation *translation, const Program *program);

/* What follows is shared by the files of the lowering. */

/* The type of an expression in C. A counter is an int64_t of 8 or 20 digits. */
typedef enum { AS_VALUE, AS_REAL, AS_SHORT, AS_LONG, AS_TRUTH } Form;

/* An operand that nests this deeply is spilled. */
enum { MAX_CODE_DEPTH = 14 };

/* An expression in C, with what must come before it. */
typedef struct {
    CBlock spills;
    CExpr *c;
    CExprs checks; /* the outermost calls in `c` that may fail, which are yet to get their line */
    Form form;
    int depth; /* a measure of its nesting */
    Effects effects;
    const Expr *source; /* NULL if it stands for no one expression */
    bool must_spill;
    bool is_borrowed; /* it is a variable of the program, or an element of one */
    bool is_int;      /* its type in C is narrower than int64_t */
    bool is_flag;     /* it is a temporary that && or || may go on setting */
} Code;

typedef struct {
    Arena *arena;
    bool controls_rounding;
    const Function *function;
    int line; /* of what is being lowered */
    Loop *loop;
    bool is_in_switch; /* within that loop */
    CLabel *restart;
    bool has_frame, has_returned;
} Lowering;

/* How far the runtime orders operands by itself. */
typedef enum {
    UNORDERED,        /* the arguments of a C function */
    FAILURES_ORDERED, /* those of a macro */
} Ordering;

/* lower_values.c */
Form db14_form_of(unsigned kinds);
const CType *db14_type_of(Form form);
/* The conversion that gives that form. */
Takes db14_takes_form(Form form);
Code db14_plain_code(CExpr *c, Form form);
/* Makes `call`, which holds the code's operands, the code. */
Code db14_with_call(Lowering *lowering, Code code, CExpr *call, bool may_fail);
/* Puts the code inside a macro of the runtime that cannot fail itself. */
Code db14_wrap(Lowering *lowering, Code code, const char *macro, Form form);
/* In the form that a parameter takes. */
Code db14_convert(Lowering *lowering, Code code, Takes takes);
/* Gives the current line to what may fail in the code, and returns its expression. */
CExpr *db14_located(Lowering *lowering, Code *code);
/* Computes it early, so that only a variable remains. */
void db14_spill(Lowering *lowering, Code *code, const char *name);
/* Spills operands where C would not keep them in order, and returns all but `c` and `form` of
 * the code that they are part of. */
Code db14_sequence(Lowering *lowering, Code *operands, size_t count, Ordering ordering);
/* Sequences the operands, and passes them to `callee`. */
Code db14_apply(Lowering *lowering, CExpr *callee, Code *operands, size_t count, bool may_fail);
/* Adds what must come before the code to the block, and returns the rest. */
CExpr *db14_prepare_code(Lowering *lowering, CBlock *block, Code code);
/* Adds the code as a statement. */
CStmt *db14_add_code(Lowering *lowering, CBlock *block, Code code);

/* lower_expr.c */
Code db14_lower_expr(Lowering *lowering, const Expr *expr);
Code db14_lower_as(Lowering *lowering, const Expr *expr, Takes takes);
/* In the form of the cell. */
Code db14_lower_for(Lowering *lowering, const Expr *expr, const Cell *cell);
/* `taken` is NULL, or an argument that is a location which nothing will read again, so that the
 * callee may have its value without a copy. */
Code db14_lower_call(Lowering *lowering, const Expr *call, const Expr *taken);
/* A chain of "##", or all of it but the first piece. */
Code db14_lower_pieces(Lowering *lowering, const Expr *chain, bool skips_first);
bool db14_mentions(const Expr *expr, const Variable *variable);

/* lower_numbers.c */
/* A literal with perhaps a minus before it; for anything else, NULL. */
const Literal *db14_signed_literal(const Expr *expr, double *sign);
Code db14_lower_literal(Lowering *lowering, const Expr *expr);
/* Plain arithmetic on counters, before any rounding. */
Code db14_lower_counting(Lowering *lowering, const Expr *expr);
/* An operation whose result is a Real. */
Code db14_lower_real_operation(Lowering *lowering, const Expr *expr);

/* lower_tests.c */
/* Any comparison or logical operator. */
Code db14_lower_logic(Lowering *lowering, const Expr *expr);
/* As an operand of && or ||. */
Code db14_lower_clause(Lowering *lowering, const Expr *expr);
/* Two clauses, with C_AND or C_OR between them. */
Code db14_short_circuit(Lowering *lowering, COperator op, Code left, Code right);
/* If it is a Value, a double that C's operators compare rightly with an integer. */
Code db14_as_double(Lowering *lowering, Code code, const Expr *source);

/* lower_elements.c */
Code db14_lower_element(Lowering *lowering, const Expr *element);
/* The subscripts of a target from the left, and room for one more operand. */
Code *db14_lower_subscripts(Lowering *lowering, const Expr *target, size_t *count);
/* The target's variable with `count` of its subscripts, as something to change. */
CExpr *db14_slot_of(Arena *arena, const Expr *target, const Code *subscripts, size_t count);
/* `taken` is as for db14_lower_call. */
Code db14_lower_put(Lowering *lowering, const Expr *target, const Expr *value, const Expr *taken);
/* The first value of an array that is no C array. */
Code db14_lower_dimension(Lowering *lowering, const Variable *array);

/* lower_assign.c */
Code db14_lower_assignment(Lowering *lowering, const Expr *target, const Expr *value);
/* The value of a `return`, after which no local is read. */
Code db14_lower_result(Lowering *lowering, const Expr *value);
/* The code's value is not used. */
Code db14_store(Lowering *lowering, const Variable *variable, Code value);
void db14_lower_tailcall_arguments(Lowering *lowering, CBlock *block, const Stmt *tailcall);
/* Whether it is declared where it is first assigned, rather than at the top of its function. */
bool db14_is_declared_late(const Variable *variable);

/* lower_branches.c */
/* Returns the C statement that takes the source's comment, or NULL. */
CStmt *db14_lower_if(Lowering *lowering, CBlock *block, const Stmt *statement);

/* lower_statement.c */
void db14_lower_block(Lowering *lowering, CBlock *into, const Block *block);

#endif

/* From the analysed syntax tree to the C tree. */
#ifndef DB14_LOWER_H
#define DB14_LOWER_H

#include "c/build.h"
#include "c/spill.h"
#include "languages/dumbbasic/db14/analysis.h"
#include "languages/front_end.h"

CUnit *db14_lower(Translation *translation, const Program *program);

/* What follows is shared by the files of the lowering. */

extern const CType db14_value_type;

/* The type of an expression in C. A counter is an int64_t of 8 or 20 digits. */
typedef enum { AS_VALUE, AS_SHORT, AS_LONG, AS_TRUTH } Form;

/* An operand that nests this deeply is spilled. */
enum { MAX_CODE_DEPTH = 20 };

/* An expression in C, with what must come before it. */
typedef struct {
    CBlock spills;
    CExpr *c;
    Form form;
    int depth; /* a measure of its nesting */
    Effects effects;
    const Expr *source; /* NULL if it stands for no one expression */
    bool must_spill;
    bool is_borrowed; /* it is a variable of the program, or an element of one */
} Code;

typedef struct {
    Arena *arena;
    const Function *function;
    CBlock temporaries; /* the declarations of those that are set inside an expression */
    Loop *loop;
    CLabel *restart;
    bool has_returned;
    int known_line; /* what LINE is sure to have set, or 0 */
} Lowering;

/* How far the runtime orders operands by itself. */
typedef enum {
    UNORDERED,        /* the arguments of a C function */
    FAILURES_ORDERED, /* those of a macro */
} Ordering;

/* lower_values.c */
Code db14_plain_code(CExpr *c, Form form);
/* Puts the code inside a macro of the runtime. */
Code db14_wrap(Lowering *lowering, Code code, const char *macro, Form form);
/* In the form that a parameter takes. */
Code db14_convert(Lowering *lowering, Code code, Takes takes);
/* Computes it early, so that only a variable remains. */
void db14_spill(Lowering *lowering, Code *code, const char *name);
/* Spills operands where C would not keep them in order, and returns all but `c` and `form` of
 * the code that they are part of. */
Code db14_sequence(Lowering *lowering, Code *operands, size_t count, Ordering ordering);
/* Sequences the operands, and passes them to `callee`. */
Code db14_apply(Lowering *lowering, CExpr *callee, Code *operands, size_t count, Ordering ordering);
/* One C expression: `first`, unless it is NULL, then the spills, then the rest. */
CExpr *db14_in_one_expression(Lowering *lowering, CExpr *first, const Code *code);
/* Adds the spills to the block, and returns the rest. */
CExpr *db14_declare_spills(Lowering *lowering, CBlock *block, const Code *code, int line);

/* lower_expr.c */
Form db14_form_of(unsigned kinds);
const CType *db14_type_of(Form form);
Code db14_lower_expr(Lowering *lowering, const Expr *expr);
Code db14_lower_as(Lowering *lowering, const Expr *expr, Takes takes);
/* As an operand of && or ||. */
Code db14_lower_clause(Lowering *lowering, const Expr *expr);
/* In the form of the variable. */
Code db14_lower_for(Lowering *lowering, const Expr *expr, const Variable *variable);
/* `taken` is NULL, or an argument that is a location which nothing will read again, so that the
 * callee may have its value without a copy. */
Code db14_lower_call(Lowering *lowering, const Expr *call, const Expr *taken);
/* A chain of "##", or all of it but the first piece. */
Code db14_lower_pieces(Lowering *lowering, const Expr *chain, bool skips_first);
bool db14_mentions(const Expr *expr, const Variable *variable);

/* lower_assign.c */
Code db14_lower_assignment(Lowering *lowering, const Expr *target, const Expr *value);
/* A variable, or an element with plain subscripts, as something to change. */
CExpr *db14_lower_slot(Lowering *lowering, const Expr *location);
/* The value of a `return`, after which no local is read. */
Code db14_lower_result(Lowering *lowering, const Expr *value);
/* The code's value is not used. */
Code db14_store(Lowering *lowering, const Variable *variable, Code value);
Code db14_lower_dimension(Lowering *lowering, const Variable *array);
void db14_lower_tailcall_arguments(Lowering *lowering, CBlock *block, const Stmt *tailcall);
/* Whether it is declared where it is first assigned, rather than at the top of its function. */
bool db14_is_declared_late(const Variable *variable);

/* lower_statement.c */
/* Adds the code as a statement, with its line for errors if it needs one. */
CStmt *db14_add_code(Lowering *lowering, CBlock *block, Code code, int line);
/* Adds what must come before the code, and returns the rest. */
CExpr *db14_prepare_code(Lowering *lowering, CBlock *block, Code code, int line);
void db14_lower_block(Lowering *lowering, CBlock *into, const Block *block);

#endif

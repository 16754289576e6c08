/* From the analysed routines to the C tree, and what the files that do it share. */
#ifndef DB12_LOWER_H
#define DB12_LOWER_H

#include "c/build.h"
#include "c/spill.h"
#include "languages/dumbbasic/db12/analysis.h"
#include "languages/front_end.h"

CUnit *db12_lower(const Flow *flow, Translation *translation);

/* Something around the statement in hand that `break` or `continue` would leave in C. */
typedef struct Enclosure {
    const Stmt *stmt; /* a loop or a switch */
    CLabel *exit, *next_pass;
    struct Enclosure *outer;
} Enclosure;

/* The state of one routine's lowering. */
typedef struct {
    Arena *arena;
    const Program *program;
    const Routine *routine;
    CVar *locals[SLOT_COUNT];
    CVar *result_pointers[PASSED_VALUES];
    CVar *depth;
    CLabel *entry_label;
    Slots held; /* the variables declared so far that a return must release */
    Enclosure *enclosure;
    Slots writable;   /* the arrays that a loop around the statement in hand has unshared */
    bool *uses_items; /* the program needs basalt/db12_items.h */

    int line;          /* of the statement in hand */
    CVars temporaries; /* declared at the top, and reused from one statement to the next */
    size_t temporaries_in_use;
    CBlock spills; /* what must precede the expression in hand */
} Lowering;

/* Parameters come in this order: Q to T, then the inherited variables. */
static inline int next_parameter(Slots slots) {
    return first_slot(slots & PASSED_SLOTS ? slots & PASSED_SLOTS : slots);
}

/* ---- lower_expr.c and lower_logic.c ---- */

typedef struct {
    CExpr *c;
    int depth;     /* of its brackets */
    bool is_int;   /* its C type is int, so it may need widening */
    bool can_fail; /* its result may pass the limit on integers */
} Lowered;

/* These three give complete expressions. A variable stands for its first element, except in the
 * second, where it stands for its whole array. */
CExpr *db12_lower_value(Lowering *lowering, const Expr *expr);
CExpr *db12_lower_whole(Lowering *lowering, const Expr *expr);
CExpr *db12_lower_test(Lowering *lowering, const Expr *expr);
/* For a `switch`: a word that is the value if that is small. */
CExpr *db12_lower_selector(Lowering *lowering, const Expr *expr);

/* These two give parts of an expression, and may add to `spills`. */
Lowered db12_lower_operand(Lowering *lowering, const Expr *expr);
/* The value of a comparison or a logical operator. */
Lowered db12_lower_logic(Lowering *lowering, const Expr *expr);

/* Lowers `expr` with `lower`, and puts the spills that it needs before it, with commas. */
Lowered db12_lower_sealed(Lowering *lowering, const Expr *expr,
                          Lowered (*lower)(Lowering *lowering, const Expr *expr));
/* `c` as the combination of two parts, moved into a temporary if it has grown too deep. */
Lowered db12_combine(Lowering *lowering, CExpr *c, Lowered left, Lowered right);
CVar *db12_new_temporary(Lowering *lowering);
CExpr *db12_lower_variable(const Lowering *lowering, const Variable *variable);
/* LINE(n) */
CExpr *db12_lower_line(const Lowering *lowering);
/* Whether the operator's result could pass the limit on integers, as no small operand could. */
bool db12_can_fail(const Expr *expr);
/* Whether the value may be a big number that no variable holds, which must be handed on. */
bool db12_may_be_loose(const Expr *expr);

/* ---- lower_items.c ---- */

/* For an element that is in bounds. */
CExpr *db12_lower_item(Lowering *lowering, const Expr *element, CExpr *index);
/* Whether an assignment to an element can be C's own. */
bool db12_can_store_item(const Lowering *lowering, const Stmt *stmt);
/* Adds to `writable` the arrays whose items the loop could then store. */
void db12_make_writable(Lowering *lowering, CBlock *out, const Stmt *loop);

/* ---- lower_statement.c ---- */

CExpr *db12_lower_assignment(Lowering *lowering, const Stmt *stmt);
/* The first value of the variable that an assignment, or a call with one result, declares. */
CExpr *db12_lower_first_value(Lowering *lowering, const Stmt *stmt, int slot);
void db12_lower_simple(Lowering *lowering, CBlock *out, const Stmt *stmt);

/* ---- lower_control.c ---- */

/* `counter` is the variable that a loop declares, or NULL. */
void db12_lower_control(Lowering *lowering, CBlock *out, const Stmt *stmt, Slots undeclared,
                        CVar *counter);

/* ---- lower_scope.c ---- */

CVar *db12_new_local(Lowering *lowering, int slot);
/* Declares the variables as 0. */
void db12_declare_locals(Lowering *lowering, CBlock *out, Slots slots);
/* `undeclared` are the slots that no block around this one has declared. */
void db12_lower_block(Lowering *lowering, CBlock *out, const Block *block, Slots undeclared);
const CType *db12_type_of(Range range);
const CType *db12_type_of_slot(const Routine *routine, int slot);

#endif

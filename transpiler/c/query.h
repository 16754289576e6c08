/* Questions about the C tree, and the way to visit all of it. */
#ifndef C_QUERY_H
#define C_QUERY_H

#include "base/interval.h"
#include "c/tree.h"

/* The blocks directly inside a statement, by index; NULL after the last. */
CBlock *c_inner_block(CStmt *statement, size_t index);

enum { C_MAX_OWN_EXPRS = 4 };
/* Stores the statement's own expressions, apart from `case` values, and returns their count. */
size_t c_own_exprs(const CStmt *statement, CExpr *exprs[C_MAX_OWN_EXPRS]);

/* Embed one as the first member of a struct to carry state. Either function may be NULL. */
typedef struct CVisitor CVisitor;
struct CVisitor {
    void (*statement)(CVisitor *visitor, CStmt *statement);
    void (*expr)(CVisitor *visitor, CExpr *expr);
};

/* Parents come before their children. */
void c_visit_expr(CVisitor *visitor, CExpr *expr);
void c_visit_statement(CVisitor *visitor, CStmt *statement);
void c_visit_block(CVisitor *visitor, const CBlock *block);
/* The body of each; not the globals' initial values. */
void c_visit_functions(CVisitor *visitor, const CUnit *unit);

/* One of C's own integers or reals, other than bool. */
bool c_is_number_type(const CType *type);
/* When a comparison holds; 0 for any other operator. */
Relation c_relation(COperator op);
bool c_is_comparison(COperator op);
/* One of & ^ | */
bool c_is_bitwise(COperator op);
/* A number or a character, whose value is its `integer`. */
bool c_is_integer_literal(const CExpr *expr);
bool c_is_assignment(const CExpr *expr);
/* Whether evaluating it changes nothing and cannot fail. */
bool c_is_pure(const CExpr *expr);
/* Whether tcc may take it for a constant, as it does `x * 0`. tcc can lose the rest of a function
 * when such an operand of && or || lets it skip one that branches, so none may be one. */
bool c_may_fold(const CExpr *expr);
bool c_mentions(const CExpr *expr, const CVar *variable);
bool c_equal(const CExpr *a, const CExpr *b);
bool c_is_loop(const CStmt *statement);
/* Whether a statement in any of its functions passes the test. */
bool c_unit_has(const CUnit *unit, bool (*test)(const CStmt *statement));
/* Whether control plainly cannot run off the end. */
bool c_ends_with_jump(const CBlock *block);

#endif

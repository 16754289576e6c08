/* Prints expressions and declarators. It alone knows precedence and parentheses. */
#ifndef C_PRINT_EXPR_H
#define C_PRINT_EXPR_H

#include "c/layout.h"
#include "c/tree.h"

void c_print_expr(Layout *layout, const CExpr *expr);
/* The test of an `if` or a loop, without its own parentheses. */
void c_print_test(Layout *layout, const CExpr *expr);
/* "const char *name" */
void c_print_typed_name(Layout *layout, const CType *type, const char *name);
/* From the name on: "a[11] = {0}" */
void c_print_declarator(Layout *layout, const CVar *variable);

#endif

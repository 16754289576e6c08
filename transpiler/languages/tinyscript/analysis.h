/* The steps from tinyscript's text to the C tree, in their order. */
#ifndef TINYSCRIPT_ANALYSIS_H
#define TINYSCRIPT_ANALYSIS_H

#include "languages/tinyscript/syntax.h"

/* Of one call. C compilers need not accept many more. */
enum { MAX_ARGUMENTS = 100 };
/* Of an array's items or a list's bytes, as the runtime has it. */
enum { MAX_ITEMS = 1 << 28 };

/* operations.c: the operators and builtins, with the host's. False if the host's are unusable. */
bool tiny_define_operations(Program *program, const BasaltOptions *options);
Name *tiny_name(Program *program, Slice text);
/* For a C function whose parameters have no names in the source. */
const char *tiny_parameter_name(Arena *arena, size_t index);

/* parse.c: false if a limit was passed. After other errors the tree is still whole. */
bool tiny_parse(Program *program);

/* resolve.c: binds each use to its own routine's declaration, if there is one. */
void tiny_resolve(Program *program);
/* What the name means at a position, by the declarations of the routine that holds it. */
Declaration *tiny_declaration_at(const Name *name, size_t position);

/* calls.c: the call graph, what is reached, and what is recursive. */
void tiny_trace_calls(Program *program);
/* The node that the use may call, or NULL. */
Node *tiny_callee(const Use *use);

/* cells.c: which declarations each free use may see. */
void tiny_find_cells(Program *program);

/* check.c: the uses that are wrong whenever they are reached. */
void tiny_check(Program *program);
/* Whether the use would be right if the name meant this declaration. */
bool tiny_allows(const Declaration *declaration, const Use *use);

/* infer.c: the values that expressions can have, and so where plain C operators are safe. */
void tiny_infer_ranges(Program *program);

/* effects.c: what expressions and calls may do, and so where their order matters. */
void tiny_find_effects(Program *program);
/* Of the expression itself, once its operands have been evaluated. */
Effects tiny_own_effects(const Expr *expr);
bool tiny_order_matters(Effects first, Effects second);

/* lower*.c */
CUnit *tiny_lower(Program *program);

#endif

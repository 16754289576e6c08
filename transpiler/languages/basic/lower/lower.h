/* From the analysed program to the C tree; shared among the files that do it.
 *
 * Needs: routines. Without ranges, every variable has its type's form and every check stays.
 * Leaves: a C function for each routine, structured unless that was not wanted. */
#ifndef BASIC_LOWER_LOWER_H
#define BASIC_LOWER_LOWER_H

#include "c/build.h"
#include "languages/basic/syntax.h"

CUnit *lower_program(Program *program);

/* The C type that a value has, which may be narrower than its BASIC type. */
typedef enum { AS_INT, AS_FLOAT, AS_DOUBLE, AS_STRING, AS_CHARACTER } Form;

typedef struct {
    CExpr *c;
    Form form;
    Effects effects;
    int depth; /* of the C expression */
} Value;

typedef struct {
    Program *program;
    const Profile *profile;
    Arena *arena;
    CUnit *unit;
    CBlock *out;
    CVars locals;
    const Routine *routine; /* NULL in a DEF function */
    const Line *line;
    Origin *origin;     /* of the statement being lowered, if any */
    Function *function; /* the DEF function being lowered */
    CStmt *last_print;
    Statement *return_switch; /* of an unstructured translation */
    CVar *line_parameter;     /* of that function */
} Lowerer;

/* lower_prologue.c: what the program does before its first statement. */
CBlock lower_prologue(Lowerer lowerer);
CExpr *lower_listing(Lowerer *lowerer);

/* lower_remarks.c */
/* By a routine's index. */
const char **name_routines(Program *program);

typedef struct {
    const char *text;
    Variables arrays;
} DimRemark;

typedef VEC(DimRemark) DimRemarks;

/* Takes them from the statements, before those are lowered. */
DimRemarks take_dim_remarks(const Program *program);
/* The arrays of each go to the end of the globals, together, under their remark. */
void group_remarked_arrays(const Program *program, CUnit *unit, DimRemarks remarks);

/* lower_variables.c */
const char *c_name_of(const Lowerer *lowerer, const Variable *variable);
Form form_of_type(Type type);
/* Of two numeric forms, the one that C converts both to. */
Form wider_form(Form a, Form b);
Form form_of_variable(const Variable *variable);
const CType *c_type_of(Form form);
/* Whether all its values are exact both in an int and in the type. */
bool fits_int(Range range, Type type);
CExpr *lower_variable(Lowerer *lowerer, Variable *variable);
CVar *new_local(Lowerer *lowerer, const char *name, Form form);
/* The subscripts have been lowered already. */
Value lower_element(Lowerer *lowerer, const Expr *element, Value *subscripts);
void lower_dim(Lowerer *lowerer, const Statement *dim);

/* lower_values.c */
CExpr *line_argument(Lowerer *lowerer);
CStmt *add_code(Lowerer *lowerer, CStmtKind kind, CExpr *expr);
/* Lowers them so that their effects come in order, wherever the C puts them. */
Value *lower_operands(Lowerer *lowerer, Exprs operands, bool are_arguments);
/* Evaluates the value now, into a variable. */
Value held_value(Lowerer *lowerer, Value value, const char *name);
/* A value that is made of `parts`, and has their effects. */
Value value_from(CExpr *c, Form form, const Value *parts, size_t count);
/* A call of the runtime with these arguments, and the line if `effects` needs it. */
Value call_runtime(Lowerer *lowerer, const char *name, Form form, Effects effects,
                   const Value *arguments, size_t count);
bool is_call_of(const CExpr *expr, const char *name);
Value as_form(Lowerer *lowerer, Value value, Form form);
/* As the dialect rounds a position or a count. */
Value as_whole(Lowerer *lowerer, Value value, Range range);
/* As Microsoft BASIC makes a 16-bit integer. */
Value as_integer(Lowerer *lowerer, Value value, Range range);

/* lower_expr.c */
Value lower_expression(Lowerer *lowerer, const Expr *expr);
Value lower_test(Lowerer *lowerer, const Expr *expr);
/* A value on its way into a variable or a parameter of that form. */
Value as_stored(Lowerer *lowerer, Value value, Form form);

/* lower_strings.c */
/* `value` is what `source` has been lowered to. */
CExpr *string_assignment(Lowerer *lowerer, Value place, const Expr *source, CExpr *value);
Value compare_strings(Lowerer *lowerer, const Expr *test, COperator op);
/* LEN and ASC */
Value lower_length(Lowerer *lowerer, const Expr *call);
Value lower_code(Lowerer *lowerer, const Expr *call);
/* Returns a name from basalt/msbasic.h, which the program then includes. */
const char *microsoft_name(const Lowerer *lowerer, const char *name);

/* lower_builtin.c: any operation that is not an operator. */
Value lower_builtin(Lowerer *lowerer, const Expr *expr);
/* The same with a first argument that is no operand. */
Value lower_builtin_with(Lowerer *lowerer, const Expr *expr, CExpr *leading);

/* lower_function.c */
/* For a DEF of several lines: its routine's name, parameters and type; and a call of it. */
void declare_block_function(Program *program, const Routine *routine);
CExpr *lower_block_call(Lowerer *lowerer, const Statement *gosub);
Value lower_function_call(Lowerer *lowerer, const Expr *call);

/* lower_plain.c */
bool reads_line_numbers(const Program *program);
void forget_line_numbers(Arena *arena, CUnit *unit);

/* lower_print.c */
void lower_print(Lowerer *lowerer, const Statement *print);

/* lower_statement.c: the routine as flat code. */
void lower_routine_body(Lowerer *lowerer);

#endif

/* In the fourth edition, MAT needs no DIM for a list of up to 10 or a table of up to 10 by 10.
 *
 * Needs: counted DIMs.
 * Leaves: a DIM at the start of the program for each array that MAT uses and that had none. */
#include "languages/basic/check/check.h"
#include "languages/basic/tree.h"

static void note_array(ExprVisitor *visitor, Expr *expr) {
    (void)visitor;
    if (expr->kind == EXPR_ELEMENT)
        expr->variable->rank = expr->variable->rank ? expr->variable->rank : expr->operands.count;
    for (size_t i = 0; has_flag(expr, NEEDS_DIM) && i < expr->operands.count; i++)
        if (expr->operands.items[i]->kind == EXPR_ARRAY)
            expr->operands.items[i]->variable->is_matrix = true;
}

static void add_dim(Program *program, Variable *array) {
    enum { IMPLIED_BOUND = 10 };
    Statement *start = program->statements.items[0];
    Expr *element = new_expr(program, EXPR_ELEMENT, array->type, 0);
    element->variable = array;
    size_t rank = array->rank ? array->rank : array->type == TYPE_STRING ? 1 : 2;
    while (element->operands.count < rank)
        VEC_PUSH(program->arena, element->operands, number_expr(program, IMPLIED_BOUND));
    array->dim = insert_after(program, start, STMT_DIM, element, NULL);
    array->dim_count = 1;
    array->dim->next = start->next;
    start->next = array->dim;
}

void add_implied_dims(Program *program) {
    for (size_t i = 0; i < program->statements.count; i++)
        visit_exprs(&(ExprVisitor){note_array}, &program->statements.items[i]->exprs);
    for (size_t i = 0; i < program->arrays.count; i++)
        if (program->arrays.items[i]->is_matrix && !program->arrays.items[i]->dim)
            add_dim(program, program->arrays.items[i]);
    place_inserted_statements(program);
}

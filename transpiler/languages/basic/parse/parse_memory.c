/* The statements for the PC's memory. */
#include "languages/basic/parse/parse_screen.h"
#include "languages/basic/tree.h"

/* def_seg = "DEF SEG" ["=" expression] */
void parse_def_seg(Parser *parser) {
    emit_call(parser,
              parse_operands(parser, accept_symbol(parser, "=") ? OP_DEF_SEG : OP_RESET_SEGMENT));
}

/* What a variable was given a few statements ago, or else the expression itself. A program had to
 * take an array's address at the last moment, since any new variable moved it. */
static const Expr *recent_value(const Program *program, const Expr *expr) {
    enum { MAX_DISTANCE = 8 };
    const Statements *all = &program->statements;
    for (size_t back = 1; expr->kind == EXPR_VARIABLE && back <= MAX_DISTANCE && back <= all->count;
         back++) {
        const Statement *earlier = all->items[all->count - back];
        if (earlier->kind == STMT_LET && is_variable(earlier->exprs.items[0], expr->variable))
            expr = earlier->exprs.items[1];
    }
    return is_operation(expr, OP_CINT) ? expr->operands.items[0] : expr;
}

/* If the offset is the VARPTR of an element, `array_op` takes the array and the subscript instead.
 */
static void parse_transfer(Parser *parser, Op op, Op array_op) {
    Program *program = parser->program;
    Expr *call = parse_operands(parser, op);
    Expr *const *given = call->operands.items;
    const Expr *offset = recent_value(program, given[1]);
    const Expr *element =
        is_operation(offset, OP_ADDRESS_OF_NUMBER) ? offset->operands.items[0] : NULL;
    if (element && element->kind == EXPR_ELEMENT && element->operands.count == 1)
        call = OPERATION(program, array_op, given[0], variable_expr(program, element->variable),
                         copy_expr(program, element->operands.items[0]),
                         call->operands.count > 2 ? given[2] : NULL);
    emit_call(parser, call);
}

/* bload = "BLOAD" expression ["," expression] */
void parse_bload(Parser *parser) {
    parse_transfer(parser, OP_BLOAD, OP_BLOAD_ARRAY);
}

/* bsave = "BSAVE" expression "," expression "," expression */
void parse_bsave(Parser *parser) {
    parse_transfer(parser, OP_BSAVE, OP_BSAVE_ARRAY);
}

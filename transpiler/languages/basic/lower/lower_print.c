/* PRINT becomes one call with a format. It is split only where evaluating an item may say
 * something or fail, which must come after what is printed before it. */
#include <math.h>
#include <string.h>

#include "languages/basic/lower/lower.h"
#include "languages/basic/tree.h"

enum { MAX_ARGUMENTS = 8, LONGEST_LITERAL = 255 };

typedef struct {
    Lowerer *lowerer;
    const Expr *device; /* NULL for the console */
    Buffer format;
    CExprs arguments;
    bool needs_line, ends_with_text;
} Printout;

/* A blank line, or text on the same line of the listing, joins the call that ended a line. */
static bool join_last_call(const Printout *printout) {
    const Lowerer *lowerer = printout->lowerer;
    const CStmt *last = lowerer->last_print;
    Slice more = {printout->format.bytes, printout->format.length};
    if (printout->device || !last || !lowerer->out->count || last != VEC_LAST(*lowerer->out) ||
        last->comment || printout->arguments.count)
        return false;
    CExpr *const *operands = last->expr->operands.items;
    Slice *format = &operands[operands[1]->kind == C_STRING ? 1 : 2]->string;
    bool is_near = last->line == lowerer->line->file_line ||
                   (slice_is(more, "\n") && !lowerer->program->options->annotate &&
                    !lowerer->program->options->line_directives);
    if (!is_near || !slice_ends_with(*format, "\n") || format->length > LONGEST_LITERAL)
        return false;
    *format =
        slice_of(arena_format(lowerer->arena, "%.*s%.*s", SLICE_ARGS(*format), SLICE_ARGS(more)));
    return true;
}

static CExpr *lower_device(Lowerer *lowerer, const Expr *device) {
    return device ? lower_builtin(lowerer, device).c
                  : C_CALL_NAMED(lowerer->arena, "console", line_argument(lowerer));
}

static CExpr *begin_call(const Printout *printout) {
    Lowerer *lowerer = printout->lowerer;
    if (printout->device)
        return C_CALL_NAMED(lowerer->arena, "print_to", lower_device(lowerer, printout->device));
    return printout->needs_line ? C_CALL_NAMED(lowerer->arena, "print_at", line_argument(lowerer))
                                : C_CALL_NAMED(lowerer->arena, "print", NULL);
}

/* `call` has the arguments that come before the format. */
static void add_call(Printout *printout, CExpr *call) {
    Lowerer *lowerer = printout->lowerer;
    c_append(lowerer->arena, call,
             c_string(lowerer->arena, slice_of(buffer_text(&printout->format))));
    for (size_t i = 0; i < printout->arguments.count; i++)
        c_append(lowerer->arena, call, printout->arguments.items[i]);
    add_code(lowerer, C_EXPRESSION, call);
}

static void flush(Printout *printout) {
    Lowerer *lowerer = printout->lowerer;
    if (printout->format.length && !join_last_call(printout)) {
        add_call(printout, begin_call(printout));
        lowerer->last_print = printout->device ? NULL : VEC_LAST(*lowerer->out);
    }
    *printout = (Printout){lowerer, printout->device, .format.arena = lowerer->arena};
}

static void add_directive(Printout *printout, const char *directive, CExpr *argument) {
    buffer_add(&printout->format, directive);
    printout->ends_with_text = false;
    if (argument)
        VEC_PUSH(printout->lowerer->arena, printout->arguments, argument);
}

/* The later dialects move an item to a new line whole, so two texts must stay two items. */
static void add_string(Printout *printout, CExpr *string) {
    Slice text = string->kind == C_STRING ? string->string : slice_of("\n");
    if (text.length > LONGEST_LITERAL || memchr(text.bytes, '\t', text.length) ||
        memchr(text.bytes, '\n', text.length)) {
        add_directive(printout, "%s", string);
        return;
    }
    if (printout->ends_with_text && text.length && !printout->lowerer->profile->runtime->pads_items)
        add_directive(printout, "%;", NULL);
    for (size_t i = 0; i < text.length; i++)
        buffer_repeat(&printout->format, text.bytes[i], text.bytes[i] == '%' ? 2 : 1);
    printout->ends_with_text |= text.length > 0;
}

static bool may_be_out_of_range(const Program *program, Range range) {
    if (program->profile->runtime->overflow == OVERFLOW_IN_PRINTING)
        return !range_is_within(range, -1e75, 1e75) ||
               !(range.is_whole || range.low >= 1e-75 || range.high <= -1e-75);
    return program->profile->runtime->overflow == OVERFLOW_IN_FUNCTIONS &&
           !range_is_within(range, -1e38, 1e38);
}

static void add_number(Printout *printout, const Expr *item, Value value) {
    Lowerer *lowerer = printout->lowerer;
    if (item->type == TYPE_DOUBLE && lowerer->profile->runtime->numerals == NUMERALS_TYPED)
        add_directive(printout, "%G", as_form(lowerer, value, AS_DOUBLE).c);
    else
        add_directive(printout, value.form == AS_INT ? "%d" : "%g", value.c);
    printout->needs_line |=
        value.form != AS_INT && may_be_out_of_range(lowerer->program, item->range);
}

static Value lower_tab(Lowerer *lowerer, const Expr *position) {
    Value value = lower_expression(lowerer, position);
    if (position->range.is_whole &&
        range_is_within(position->range, lowerer->profile->runtime->warns_of_bad_tab, INT16_MAX))
        return as_form(lowerer, value, AS_INT);
    Value wrapped = call_runtime(lowerer, "tab_position", AS_INT, WARNS, &value, 1);
    if (lowerer->profile->runtime->pads_items ||
        (!lowerer->profile->runtime->warns_of_bad_tab &&
         range_is_within(position->range, INT16_MIN, INT16_MAX)))
        wrapped.effects = value.effects;
    return wrapped;
}

static Value lower_item(Lowerer *lowerer, const Expr *item) {
    if (is_operation(item, OP_TAB))
        return lower_tab(lowerer, item->operands.items[0]);
    if (is_operation(item, OP_SPC) || is_operation(item, OP_CHARACTER))
        return as_whole(lowerer, lower_expression(lowerer, item->operands.items[0]),
                        item->operands.items[0]->range);
    return lower_expression(lowerer, item);
}

static void add_item(Printout *printout, const Expr *item) {
    Lowerer *lowerer = printout->lowerer;
    CBlock *out = lowerer->out, preparation = {0};
    lowerer->out = &preparation;
    Value value = lower_item(lowerer, item);
    lowerer->out = out;
    if (value.effects || printout->arguments.count == MAX_ARGUMENTS)
        flush(printout);
    c_add_all(lowerer->arena, out, &preparation);
    if (item->kind == EXPR_OPERATION && operations[item->op].yield == YIELDS_NOTHING)
        add_directive(printout,
                      item->op == OP_TAB   ? "%t"
                      : item->op == OP_SPC ? "%b"
                                           : "%c",
                      value.c);
    else if (item->type == TYPE_STRING)
        add_string(printout, value.c);
    else
        add_number(printout, item, value);
}

/* Whether a Dartmouth separator does anything that would not happen without it. */
static bool moves(const Expr *before, const Expr *separator, const Expr *after) {
    if (separator->op == OP_SEMICOLON && after && is_operation(after, OP_TAB))
        return false;
    if (before && is_operation(before, OP_CHARACTER))
        return after && !is_operation(after, OP_CHARACTER);
    if (!before || separator->op == OP_COMMA)
        return true;
    bool is_number_before_text =
        before->type != TYPE_STRING && after && after->kind == EXPR_STRING && after->text.length;
    bool follows_separator = is_operation(before, OP_COMMA) || is_operation(before, OP_SEMICOLON);
    return !is_operation(before, OP_TAB) && (follows_separator || !is_number_before_text);
}

/* USING and WRITE lay all their items out in one call, whose format gives only their types. */
static void add_laid_out(Printout *printout, const Expr *layout, Exprs items) {
    Lowerer *lowerer = printout->lowerer;
    bool ends_line = items.count && is_operation(VEC_LAST(items), OP_NEWLINE);
    Exprs operands = {0};
    for (size_t i = 0; i < layout->operands.count + items.count - ends_line; i++)
        VEC_PUSH(lowerer->arena, operands,
                 i < layout->operands.count ? layout->operands.items[i]
                                            : items.items[i - layout->operands.count]);
    flush(printout);
    const Value *values = lower_operands(lowerer, operands, true);
    CExpr *call = C_CALL_NAMED(lowerer->arena, operations[layout->op].c_name,
                               lower_device(lowerer, printout->device));
    for (size_t i = 0; i < operands.count; i++)
        if (i < layout->operands.count)
            c_append(lowerer->arena, call, values[i].c);
        else if (operands.items[i]->type == TYPE_STRING)
            add_directive(printout, "%s", values[i].c);
        else
            add_number(printout, operands.items[i], values[i]);
    add_directive(printout, ends_line ? "\n" : "", NULL);
    add_call(printout, call);
}

void lower_print(Lowerer *lowerer, const Statement *print) {
    Expr *const *items = print->exprs.items;
    bool has_device = print->exprs.count && has_flag(items[0], IS_DEVICE);
    Printout printout = {lowerer, has_device ? items[0] : NULL, .format.arena = lowerer->arena};
    for (size_t i = has_device; i < print->exprs.count; i++) {
        bool is_comma = is_operation(items[i], OP_COMMA);
        if (is_operation(items[i], OP_USING) || is_operation(items[i], OP_WRITE)) {
            add_laid_out(&printout, items[i],
                         (Exprs){print->exprs.items + i + 1, print->exprs.count - i - 1, 0});
            return;
        }
        if (is_operation(items[i], OP_NEWLINE))
            add_directive(&printout, "\n", NULL);
        else if (!is_comma && !is_operation(items[i], OP_SEMICOLON))
            add_item(&printout, items[i]);
        else if (lowerer->profile->runtime->pads_items
                     ? moves(i ? items[i - 1] : NULL, items[i],
                             i + 1 < print->exprs.count ? items[i + 1] : NULL)
                     : is_comma)
            add_directive(&printout, is_comma ? "\t" : "%;", NULL);
    }
    flush(&printout);
}

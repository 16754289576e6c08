/* The statements that steer. */
#include "languages/basic/faults.h"
#include "languages/basic/parse/parser.h"
#include "languages/basic/tree.h"

void add_line_target(Parser *parser, Statement *jump) {
    peek(parser);
    Target target = {.offset = parser->at, .value = (int)jump->targets.count + 1};
    target.is_gap = jump->kind == STMT_ON && parser->profile->on_may_have_gaps &&
                    (peek(parser) == ',' || (jump->targets.count && at_statement_end(parser)));
    target.number = target.is_gap ? 0 : scan_line_number(parser);
    VEC_PUSH(parser->arena, jump->targets, target);
}

/* Microsoft BASIC never looks at what follows the line number of a jump. */
static void pass_over_rest(Parser *parser) {
    parser->is_crunched = true;
    if (!parser->profile->is_lenient || at_statement_end(parser))
        return;
    if (!accept_word(parser, "REM"))
        add_ignored_text(parser->program, parser->line, parser->at,
                         "what follows the line number is ignored");
    skip_to_statement_end(parser);
}

void emit_jump(Parser *parser, StatementKind kind) {
    add_line_target(parser, emit(parser, kind, NULL, NULL));
    if (kind != STMT_RESTORE)
        pass_over_rest(parser);
}

/* goto = "GO TO" line_number */
void parse_goto(Parser *parser) {
    emit_jump(parser, STMT_GOTO);
}

/* gosub = "GO SUB" line_number */
void parse_gosub(Parser *parser) {
    emit_jump(parser, STMT_GOSUB);
}

/* Opens an IF: what is emitted next runs if the test holds. */
static void open_if(Parser *parser, Expr *test) {
    Statement *branch = emit(parser, STMT_BRANCH, test, NULL);
    add_target(parser->program, branch, emit(parser, STMT_NOTHING, NULL, NULL), 0);
    VEC_PUSH(parser->arena, parser->open_ifs, (OpenIf){branch, NULL});
}

void close_ifs(Parser *parser, size_t remaining) {
    if (parser->open_ifs.count == remaining)
        return;
    Statement *after = emit(parser, STMT_NOTHING, NULL, NULL);
    for (; parser->open_ifs.count > remaining; parser->open_ifs.count--) {
        OpenIf last = VEC_LAST(parser->open_ifs);
        (last.skip ? last.skip : last.branch)->next = after;
    }
}

/* return = "RETURN" [line_number]
 * With Dartmouth's -c, a RETURN without a GOSUB is passed over. */
void parse_return(Parser *parser) {
    if (parser->profile->vocabulary & WORDS_PC && is_digit(peek(parser))) {
        emit_with_routine(parser, STMT_FAIL, OPERATION(parser->program, OP_RETURN_TO, NULL));
        pass_over_rest(parser);
        return;
    }
    if (parser->program->options->keep_going && parser->profile->may_keep_going)
        open_if(parser, OPERATION(parser->program, OP_CAN_RETURN, NULL));
    emit(parser, STMT_RETURN, NULL, NULL);
}

/* A part of an IF or a FOR is missing if the statement ends, or the keyword after it comes. */
static void require_part(Parser *parser, const char *what, const char *next_keyword) {
    size_t start = parser->at;
    bool is_missing = at_statement_end(parser) || accept_word(parser, next_keyword);
    parser->at = start;
    if (is_missing && !parser->profile->defers_faults)
        fail_expecting(parser, FAULT_FORMAT, what);
}

static void require_end(Parser *parser) {
    if (!at_statement_end(parser))
        fail_expecting(parser, FAULT_FORMAT, "the end of the statement");
}

/* What follows THEN in the dialects with one statement on a line. */
static void parse_simple_then(Parser *parser, Expr *test, bool jumps) {
    bool is_extended = parser->profile->then_form == THEN_TAKES_ASSIGNMENTS && !jumps &&
                       !accept_keyword(parser, "GO TO");
    if (is_extended && (accept_keyword(parser, "LET") || looks_like_assignment(parser))) {
        open_if(parser, test);
        parse_assignments(parser);
        return;
    }
    if (parser->profile->extension && is_letter(peek(parser)))
        fail_at(parser, FAULT_FORMAT, parser->at, "a line number follows THEN%s",
                extension_hint(parser));
    if (!is_digit(peek(parser)))
        fail_expecting(parser, FAULT_FORMAT,
                       is_extended ? "a line number, GOTO or an assignment" : "a line number");
    add_line_target(parser, emit(parser, STMT_BRANCH, test, NULL));
    require_end(parser);
}

/* if = "IF" condition ("THEN" | "GO TO") line_number
 *    | "IF" condition "THEN" (goto | assignments)       with -x
 *    | "IF" condition "THEN" statements ["ELSE" ...]    in Microsoft BASIC */
void parse_if(Parser *parser) {
    require_part(parser, "a condition", "THEN");
    Expr *test = parse_condition(parser);
    if (parser->profile->is_lenient)
        accept_symbol(parser, ",");
    bool jumps = parser->profile->then_form != THEN_TAKES_LINE && accept_keyword(parser, "GO TO");
    if (!jumps)
        expect_keyword(parser, "THEN", FAULT_FORMAT);
    if (parser->profile->then_form != THEN_TAKES_STATEMENTS) {
        parse_simple_then(parser, test, jumps);
        return;
    }
    open_if(parser, test);
    if (is_digit(peek(parser)) || (jumps && !parser->profile->runs_up_to_fault))
        parse_goto(parser);
    else
        parser->continues = true;
}

/* else = "ELSE" (line_number | statements); it belongs to the nearest IF that has none */
void parse_else(Parser *parser) {
    size_t count = parser->open_ifs.count;
    while (count && parser->open_ifs.items[count - 1].skip)
        count--;
    if (!count && !parser->profile->stray_else_ends_line)
        fail_at(parser, FAULT_FORMAT, parser->origin->offset, "this ELSE has no IF on its line");
    if (count)
        close_ifs(parser, count);
    else
        VEC_PUSH(parser->arena, parser->open_ifs, (OpenIf){0});
    OpenIf *open = &VEC_LAST(parser->open_ifs);
    open->skip = emit(parser, STMT_NOTHING, NULL, NULL);
    if (open->branch)
        open->branch->next = emit(parser, STMT_NOTHING, NULL, NULL);
    parser->continues = true;
    if (!is_digit(peek(parser)))
        return;
    if (open->branch) /* where a jump back checks for events */
        parser->origin->first = open->branch->next;
    parse_goto(parser);
}

/* Each target of ON ... GOSUB becomes a GOSUB of its own. */
static void call_targets(Parser *parser, Statement *on) {
    Statement *after = new_statement(parser->program, STMT_NOTHING, on, NULL, NULL);
    for (size_t i = 0; i < on->targets.count; i++) {
        Statement *call = emit(parser, STMT_GOSUB, NULL, NULL);
        VEC_PUSH(parser->arena, call->targets, on->targets.items[i]);
        on->targets.items[i].statement = call;
        call->next = after;
    }
    on->next = append_statement(parser->program, after);
}

/* on = "ON" expression ("GO TO" | "THEN" | "GO SUB") line_number {"," line_number} */
void parse_on(Parser *parser) {

    Expr *index = parse_numeric(parser);
    bool calls = parser->profile->on_falls_through && accept_keyword(parser, "GO SUB");
    if (!calls && !(parser->profile->on_takes_then && accept_keyword(parser, "THEN")))
        expect_keyword(parser, "GO TO", FAULT_FORMAT);
    Statement *on = emit(
        parser, STMT_ON,
        parser->profile->on_falls_through ? OPERATION(parser->program, OP_CHOICE, index) : index,
        NULL);
    do
        add_line_target(parser, on);
    while (accept_symbol(parser, ",") &&
           (parser->profile->on_may_have_gaps ||
            !(parser->profile->is_lenient && at_statement_end(parser))));
    if (parser->profile->runs_up_to_fault)
        pass_over_rest(parser);
    if (calls)
        call_targets(parser, on);
    if (!parser->profile->on_falls_through)
        emit(parser, STMT_FAIL, OPERATION(parser->program, OP_BAD_CHOICE, NULL), NULL);
}

static Expr *parse_counter(Parser *parser) {
    Expr *counter = parse_place(parser);
    if (counter->kind != EXPR_VARIABLE)
        fail_at(parser, FAULT_FORMAT, counter->offset, "a loop counts with a simple variable");
    return counter;
}

/* for = "FOR" name "=" expression "TO" expression ["STEP" expression] */
void parse_for(Parser *parser) {
    if (!at_name(parser))
        fail_expecting(parser, FAULT_FORMAT, "the loop's variable");
    Expr *counter = parse_counter(parser), *values[3] = {0};
    require_type(parser, counter, TYPE_DOUBLE);
    expect_symbol(parser, "=", FAULT_FORMAT);
    require_part(parser, "the first value", "TO");
    values[0] = parse_numeric(parser);
    expect_keyword(parser, "TO", FAULT_FORMAT);
    require_part(parser, "the limit", "STEP");
    values[1] = parse_numeric(parser);
    if (accept_keyword(parser, "STEP")) {
        require_part(parser, "the step", "STEP");
        values[2] = parse_numeric(parser);
    }
    if (!at_statement_end(parser))
        fail_expecting(parser, FAULT_FORMAT, values[2] ? "the end of the statement" : "STEP");
    Statement *head = emit(parser, STMT_FOR, counter, NULL);
    for (size_t i = 0; i < COUNT_OF(values); i++) {
        Expr *value = values[i] ? values[i] : number_expr(parser->program, 1);
        if (value->kind != EXPR_NUMBER || !range_is_whole_within(value->range, INT16_MAX))
            value = converted_expr(parser->program, value, counter->type);
        VEC_PUSH(parser->arena, head->exprs, value);
    }
}

/* next = "NEXT" name, or in Microsoft BASIC: "NEXT" [name {"," name}] */
void parse_next(Parser *parser) {
    if (parser->profile->has_statement_lists && at_statement_end(parser)) {
        emit(parser, STMT_NEXT, NULL, NULL);
        return;
    }
    if (!at_name(parser))
        fail_expecting(parser, FAULT_FORMAT, "the loop's variable");
    do
        emit(parser, STMT_NEXT, parse_counter(parser), NULL);
    while (parser->profile->has_statement_lists && accept_symbol(parser, ","));
    keep_what_is_emitted(parser);
    require_end(parser);
}

/* while = "WHILE" expression */
void parse_while(Parser *parser) {
    emit(parser, STMT_WHILE, parse_numeric(parser), NULL);
}

void parse_wend(Parser *parser) {
    require_end(parser);
    emit(parser, STMT_WEND, NULL, NULL);
}

void parse_end(Parser *parser) {
    emit(parser, STMT_WRITTEN_END, NULL, NULL);
}

void parse_stop(Parser *parser) {
    if (parser->profile->stop_says_where)
        emit(parser, STMT_FAIL, OPERATION(parser->program, OP_BREAK, NULL), NULL);
    else
        emit(parser, STMT_END, NULL, NULL);
}

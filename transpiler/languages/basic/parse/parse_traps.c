/* ON ERROR, RESUME and the event traps. */
#include <string.h>

#include "languages/basic/parse/parser.h"
#include "languages/basic/tree.h"

/* Line 0 means none, in all of these statements. Returns whether it has taken a 0. */
static bool accept_no_line(Parser *parser) {
    size_t start = parser->at;
    if (is_digit(peek(parser)) && scan_line_number(parser) == 0)
        return true;
    parser->at = start;
    return false;
}

void emit_with_routine(Parser *parser, StatementKind kind, Expr *operation) {
    parser->program->features |= HAS_LEVELS;
    add_line_target(parser, emit(parser, kind, operation, NULL));
}

/* on_error = "ON ERROR" "GO TO" line_number */
void parse_on_error(Parser *parser) {
    Program *program = parser->program;
    expect_keyword(parser, "GO TO", FAULT_FORMAT);
    if (accept_no_line(parser)) {
        emit(parser, STMT_CALL, OPERATION(program, OP_STOP_TRAPPING, NULL), NULL);
        return;
    }
    program->features |= HAS_ERROR_TRAP;
    emit_with_routine(parser, STMT_CALL, OPERATION(program, OP_ON_ERROR, NULL));
}

/* resume = "RESUME" ["NEXT" | line_number] */
void parse_resume(Parser *parser) {
    Program *program = parser->program;
    if (accept_word(parser, "NEXT"))
        emit(parser, STMT_FAIL, OPERATION(program, OP_RESUME_NEXT, NULL), NULL);
    else if (at_statement_end(parser) || accept_no_line(parser))
        emit(parser, STMT_FAIL, OPERATION(program, OP_RESUME, NULL), NULL);
    else
        emit_with_routine(parser, STMT_FAIL, OPERATION(program, OP_RESUME_AT, NULL));
}

/* The kind of event that the statement's keyword names. */
static Expr *event_kind(Parser *parser) {
    const char *keyword = parser->origin->keyword;
    return constant_expr(parser->program, strstr(keyword, "KEY")     ? "KEY_EVENT"
                                          : strstr(keyword, "TIMER") ? "TIMER_EVENT"
                                          : strstr(keyword, "PLAY")  ? "PLAY_EVENT"
                                                                     : "DEVICE_EVENT");
}

/* Keywords that take a number end with its parenthesis. */
static Expr *parse_event_number(Parser *parser) {
    if (!strchr(parser->origin->keyword, '('))
        return number_expr(parser->program, 0);
    Expr *number = parse_numeric(parser);
    expect_symbol(parser, ")", FAULT_FORMULA);
    return number;
}

/* on_event = "ON" ("KEY" | "TIMER" | "PLAY" | "STRIG" | "COM") "(" expression ")" "GO SUB"
 * line_number | "ON PEN" "GO SUB" line_number */
void parse_on_event(Parser *parser) {
    Program *program = parser->program;
    if (strcmp(parser->origin->keyword, "ON TIMER") == 0)
        fail_expecting(parser, FAULT_FORMAT, "'(' and a number of seconds");
    Expr *kind = event_kind(parser), *number = parse_event_number(parser);
    expect_keyword(parser, "GO SUB", FAULT_FORMAT);
    if (accept_no_line(parser)) {
        emit(parser, STMT_CALL,
             OPERATION(program, OP_ON_NO_EVENT, constant_expr(program, "NULL"), kind, number),
             NULL);
        return;
    }
    program->features |=
        strstr(parser->origin->keyword, "KEY") ? HAS_EVENTS | HAS_SCREEN : HAS_EVENTS;
    emit_with_routine(parser, STMT_CALL, OPERATION(program, OP_ON_EVENT, kind, number));
}

/* switch = (("KEY" | "STRIG" | "COM") "(" expression ")" | "TIMER" | "PLAY" | "PEN" | "STRIG")
 *          ("ON" | "OFF" | "STOP")
 * PLAY is a statement of its own too, so its three forms are keywords. */
void parse_event_switch(Parser *parser) {
    static const char *const words[][2] = {
        {"ON", "EVENT_ON"}, {"OFF", "EVENT_OFF"}, {"STOP", "EVENT_STOPPED"}};
    Program *program = parser->program;
    Expr *kind = event_kind(parser), *number = parse_event_number(parser);
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (slice_ends_with(slice_of(parser->origin->keyword), words[i][0]) ||
            accept_word(parser, words[i][0])) {
            emit(parser, STMT_CALL,
                 OPERATION(program, OP_SWITCH_EVENT, kind, number,
                           constant_expr(program, words[i][1])),
                 NULL);
            return;
        }
    fail_expecting(parser, FAULT_FORMAT, "ON, OFF or STOP");
}

/* tracing = "TRON" | "TROFF" */
void parse_tracing(Parser *parser) {
    bool is_on = strcmp(parser->origin->keyword, "TRON") == 0;
    parser->program->features |= is_on ? HAS_TRACING : 0;
    emit(parser, STMT_CALL,
         OPERATION(parser->program, OP_SET_TRACING,
                   constant_expr(parser->program, is_on ? "true" : "false")),
         NULL);
}

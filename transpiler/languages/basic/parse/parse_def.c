/* DEF, of one line or of several. */
#include <string.h>

#include "languages/basic/faults.h"
#include "languages/basic/parse/parser.h"
#include "languages/basic/tree.h"

/* parameters = "(" name {"," name} ")" */
static void parse_parameters(Parser *parser, Variables *parameters) {
    size_t limit = parser->profile->max_parameters;
    do {
        Name name = scan_name(parser);
        if (name.type == TYPE_STRING && !parser->profile->has_long_names)
            fail_at(parser, FAULT_TYPE, name.offset, "a parameter is a number");
        if (parameters->count == limit)
            fail_at(parser, FAULT_LIMIT, name.offset, "the limit is %zu parameters", limit);
        Variable *parameter = new_variable(parser->program, PARAMETER, name.text, name.type);
        VEC_PUSH(parser->arena, *parameters, parameter);
    } while (parser->profile->max_parameters > 1 && accept_symbol(parser, ","));
    expect_symbol(parser, ")", FAULT_FORMULA);
}

/* Its lines are a subroutine, which the program passes over. */
static void open_block(Parser *parser, Function *function) {
    prepare_block_function(parser->program, function);
    parser->open_def = emit(parser, STMT_DEF, NULL, NULL);
    parser->open_def->function = function;
    function->entry = emit(parser, STMT_NOTHING, NULL, NULL);
}

/* fnend = "FNEND" */
void parse_fnend(Parser *parser) {
    if (!parser->open_def)
        fail_at(parser, FAULT_INSTRUCTION, parser->origin->offset, "no DEF is open for this FNEND");
    if (!at_statement_end(parser))
        fail_expecting(parser, FAULT_FORMAT, "the end of the statement");
    emit(parser, STMT_RETURN, NULL, NULL);
    parser->open_def->next = emit(parser, STMT_NOTHING, NULL, NULL);
    parser->open_def = NULL;
}

void refuse_open_def(const Parser *parser) {
    const Statement *def = parser->open_def;
    if (def)
        add_fault(parser->program, FAULT_NO_END, def->line, def->origin->offset,
                  "DEF FN%s has no FNEND", def->function->name);
}

Expr *accept_function_result(Parser *parser) {
    size_t start = parser->at;
    const Function *open = parser->open_def ? parser->open_def->function : NULL;
    const Function *named = open ? parse_function_name(parser) : NULL;
    if (named && strcmp(named->name, open->name) == 0 && peek(parser) != '(')
        return variable_expr(parser->program, open->result);
    parser->at = start;
    return NULL;
}

/* The names in a DEF have the types that their letters have when it is called. */
static void take_callers_settings(Parser *parser, const Function *function) {
    const Settings *settings =
        parser->request.survey ? settings_at_calls(parser->request.survey, function) : NULL;
    if (settings)
        parser->settings = *settings;
}

/* def = "DEF" function_name [parameters] ("=" expression | lines fnend)
 * The statement holds a function of its own, which the check makes the one that is called. */
void parse_def(Parser *parser) {
    const Function *named = parser->defined = parse_function_name(parser);
    if (!named)
        fail_expecting(parser, FAULT_INSTRUCTION, "FN");
    if (parser->open_def)
        fail_at(parser, FAULT_INSTRUCTION, parser->origin->offset,
                "the DEF in line %d needs its FNEND first", parser->open_def->line->number);
    Function *function = NEW(parser->arena, Function);
    *function = (Function){.name = named->name, .type = named->type};
    take_callers_settings(parser, function);
    if (accept_symbol(parser, "("))
        parse_parameters(parser, &function->parameters);
    else if (parser->profile->min_parameters)
        fail_expecting(parser, FAULT_FORMULA, "'(' and a parameter");
    if (has_keyword(parser, find_keyword("FNEND")) && at_statement_end(parser)) {
        open_block(parser, function);
        return;
    }
    expect_symbol(parser, "=", FAULT_FORMULA);
    parser->parameters = &function->parameters;
    Expr *body = parse_expression(parser);
    require_type(parser, body, function->type);
    function->body = converted_expr(parser->program, body, function->type);
    emit(parser, STMT_DEF, function->body, NULL)->function = function;
}

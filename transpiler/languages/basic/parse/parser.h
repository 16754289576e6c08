/* The grammar, shared among the files that hold its parts. */
#ifndef BASIC_PARSE_PARSER_H
#define BASIC_PARSE_PARSER_H

#include "languages/basic/parse/scan.h"

/* Reads program->lines into statements. */
void parse_program(Program *program, bool stops_at_fault);

/* parse_expression.c */
Expr *parse_expression(Parser *parser);
Expr *parse_numeric(Parser *parser);
Expr *parse_condition(Parser *parser);
Expr *parse_place(Parser *parser);
Variable *parse_array_name(Parser *parser);
Exprs parse_subscripts(Parser *parser);
Exprs parse_list(Parser *parser);
void require_type(Parser *parser, const Expr *expr, Type like);

/* parse_call.c */
Expr *parse_named(Parser *parser);
Function *parse_function_name(Parser *parser);

/* parse_statement.c */
void parse_statement(Parser *parser);
Statement *emit(Parser *parser, StatementKind kind, Expr *first, Expr *second);
void emit_let(Parser *parser, Expr *place, Expr *value);
void emit_jump(Parser *parser, StatementKind kind);
/* Whether a name and perhaps its subscripts are followed by "=". */
bool looks_like_assignment(Parser *parser);
/* For a statement that asks for what is so already. */
void parse_nothing(Parser *parser);

/* Each of the following starts after its keyword. */

/* parse_variables.c */
void parse_assignments(Parser *parser);
void parse_overwrite(Parser *parser);
void parse_swap(Parser *parser);
void parse_dim(Parser *parser);
void parse_erase(Parser *parser);
void parse_def(Parser *parser);
void parse_defint(Parser *parser);
void parse_defsng(Parser *parser);
void parse_defdbl(Parser *parser);
void parse_defstr(Parser *parser);
void parse_option(Parser *parser);
void parse_randomize(Parser *parser);
void parse_clear(Parser *parser);

/* parse_control.c */
void parse_goto(Parser *parser);
void parse_gosub(Parser *parser);
void parse_return(Parser *parser);
void parse_if(Parser *parser);
void parse_else(Parser *parser);
void close_ifs(Parser *parser, size_t remaining);
void parse_on(Parser *parser);
void parse_for(Parser *parser);
void parse_next(Parser *parser);
void parse_while(Parser *parser);
void parse_wend(Parser *parser);
void parse_end(Parser *parser);
void parse_stop(Parser *parser);
void parse_run(Parser *parser);

/* parse_io.c */
void parse_print(Parser *parser);
void parse_write(Parser *parser);
void parse_beep(Parser *parser);
void parse_input(Parser *parser);
void parse_line_input(Parser *parser);
void parse_read(Parser *parser);
void parse_data(Parser *parser);
void parse_restore(Parser *parser);

/* parse_mat.c */
void parse_mat(Parser *parser);
void parse_change(Parser *parser);

#endif

/* The grammar, shared among the files that hold its parts. */
#ifndef BASIC_PARSE_PARSER_H
#define BASIC_PARSE_PARSER_H

#include "languages/basic/parse/scan.h"

/* Reads program->lines into statements. */
void parse_program(Program *program, ParseRequest request);

/* parse_expr.c */
Expr *parse_expression(Parser *parser);
Expr *parse_numeric(Parser *parser);
Expr *parse_string(Parser *parser);
Expr *parse_condition(Parser *parser);
Expr *parse_place(Parser *parser);
Expr *parse_string_place(Parser *parser);
Variable *parse_array_name(Parser *parser);
/* As the dialect rounds them. */
Exprs parse_subscripts(Parser *parser);
/* Where `letters` has an f, as in an operation's row, "#" may come first. */
Exprs parse_list(Parser *parser, const char *letters);
void require_type(Parser *parser, const Expr *expr, Type like);

/* parse_call.c */
Expr *parse_named(Parser *parser);
/* The dialect's built-in function with that spelling and no arguments. */
Expr *builtin_value(Parser *parser, const char *spelling);
Function *parse_function_name(Parser *parser);

/* parse_statement.c */
void parse_statement(Parser *parser);
Statement *emit(Parser *parser, StatementKind kind, Expr *first, Expr *second);
void emit_let(Parser *parser, Expr *place, Expr *value);
void emit_call(Parser *parser, Expr *operation);
/* In GW-BASIC, what has been emitted so far runs even if the rest of the statement is faulty. */
void keep_what_is_emitted(Parser *parser);
/* Keeps a value in a variable of its own, and returns that. */
Expr *held(Parser *parser, Expr *value, const char *name);
/* Reads an operation's operands, between commas, by the letters in its row. */
Expr *parse_operands(Parser *parser, Op op);
/* Whether a name and perhaps its subscripts are followed by "=". */
bool looks_like_assignment(Parser *parser);
/* For a statement that asks for what is so already. */
void parse_nothing(Parser *parser);
/* For one that does nothing on a PC either, with or without its number. */
void parse_idle_command(Parser *parser);

/* Each of the following starts after its keyword. */

/* parse_variables.c */
void parse_assignments(Parser *parser);
void parse_overwrite(Parser *parser);
void parse_swap(Parser *parser);
void parse_dim(Parser *parser);
void parse_erase(Parser *parser);

void parse_defint(Parser *parser);
void parse_defsng(Parser *parser);
void parse_defdbl(Parser *parser);
void parse_defstr(Parser *parser);
void parse_option(Parser *parser);
void parse_randomize(Parser *parser);
void parse_clear(Parser *parser);
void parse_machine_address(Parser *parser);

/* parse_def.c */
void parse_def(Parser *parser);
void parse_fnend(Parser *parser);
/* At the end of the program. */
void refuse_open_def(const Parser *parser);
/* Within the lines of FNA, its name alone is a variable. NULL if that does not come next. */
Expr *accept_function_result(Parser *parser);

/* parse_control.c */
void add_line_target(Parser *parser, Statement *jump);
void emit_jump(Parser *parser, StatementKind kind);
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

/* parse_traps.c */
/* For an operation that is handed the line whose number comes next. */
void emit_with_routine(Parser *parser, StatementKind kind, Expr *operation);
void parse_on_error(Parser *parser);
void parse_resume(Parser *parser);
void parse_on_event(Parser *parser);
void parse_event_switch(Parser *parser);
void parse_tracing(Parser *parser);

/* parse_chain.c */
void parse_run(Parser *parser);
void parse_load(Parser *parser);
void parse_chain(Parser *parser);
void parse_common(Parser *parser);

/* parse_files.c */
Expr *parse_file_number(Parser *parser);
void parse_open(Parser *parser);
void parse_close(Parser *parser);
void parse_field(Parser *parser);
void parse_justify(Parser *parser);
void parse_rename(Parser *parser);
void parse_lock(Parser *parser);
void parse_setting(Parser *parser);
/* After WIDTH. It takes nothing if the statement is about the screen. */
bool accept_device_width(Parser *parser);

/* parse_print.c */
void parse_print(Parser *parser);
void parse_lprint(Parser *parser);
void parse_write(Parser *parser);
void parse_beep(Parser *parser);
/* ["#" expression ","]: a file's number that is safe to evaluate again, or NULL. */
Expr *accept_file(Parser *parser);

/* parse_input.c */
void parse_get_key(Parser *parser);
void parse_input(Parser *parser);
void parse_line_input(Parser *parser);
void parse_read(Parser *parser);
void parse_data(Parser *parser);
void parse_restore(Parser *parser);
void parse_restore_queues(Parser *parser);

/* parse_mat.c */
void parse_mat(Parser *parser);
void parse_change(Parser *parser);
void parse_change_either_way(Parser *parser);

#endif

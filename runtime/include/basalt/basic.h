/* The runtime of the line-numbered BASICs. A parameter called `line` is a BASIC line number, for
 * the message that the call may have to give. */
#ifndef BASALT_BASIC_H
#define BASALT_BASIC_H

#include <basalt/basic_arrays.h>
#include <basalt/basic_numbers.h>
#include <basalt/basic_strings.h>

typedef enum {
    BASIC_DARTMOUTH,
    BASIC_DARTMOUTH_EXTENDED,
    BASIC_ECMA55,
    BASIC_MICROSOFT,
    BASIC_GW_BASIC,
    BASIC_DARTMOUTH4,
} BasicDialect;

/* Stands for a number that the statement left out. */
enum { BASIC_OMITTED = INT32_MIN + 1 };

/* What PRINT writes to. */
typedef struct BasicDevice BasicDevice;

/* `line_numbers` lets messages give a position in the file. It has a word for each of the file's
 * lines: the BASIC line number, or "." if it has none. "10-90/10" is short for 10 20 ... 90. If
 * `line_numbers` is NULL, each `line` is a line of the file. */
void basic_start(BasicDialect dialect, const char *source, const char *line_numbers);
/* Returns the status for main to return. */
int basic_end(void);

/* The options -c, -z, -t and -d of Dartmouth BASIC. */
void basic_keep_going(void);
void basic_print_tiny_as_zero(void);
void basic_report_time(void);
void basic_trace(const char *text);

_Noreturn void basic_end_program(void);
/* Microsoft's STOP, which says where it is. */
_Noreturn void basic_break_at(int line);
/* A statement that could not be translated has been reached. */
_Noreturn void basic_faulty(const char *error, const char *detail, int line);
/* The error for an ON whose index chooses no line. Microsoft BASIC just goes on then, unless the
 * index is outside 0 to 255, which basic_choice checks. */
_Noreturn void basic_bad_choice(int line);
int basic_choice(int index, int line);

/* Prints the format as one PRINT statement.
 *   %d  an int        %g  a number     %G  a Microsoft double    %s  a string
 *   %t  TAB(int)      %b  SPC(int)     %c  Dartmouth's CHR$(int)
 *   %;  a semicolon   \t  a comma      \n  the end of the line   %%  a percent sign
 * A line is needed only to report a number that is out of range. */
void basic_print_at(int line, const char *format, ...);
#define basic_print(...) basic_print_at(0, __VA_ARGS__)
void basic_new_page(void);
/* POS: the column, from 1. */
int basic_cursor_column(void);

/* Asks until it has a reply for each letter of `types`: n a number, s a string. */
void basic_input(const char *prompt, const char *types, int line);
/* After basic_input, these give its replies one at a time. */
double basic_number_reply(void);
const char *basic_string_reply(void);
#define basic_input_number(prompt, line) (basic_input(prompt, "n", line), basic_number_reply())
#define basic_input_string(prompt, line) (basic_input(prompt, "s", line), basic_string_reply())
const char *basic_input_line(const char *prompt, int line);
/* INPUT$ and INKEY$. */
const char *basic_input_keys(int count, int line);

/* DATA is kept as text if any of it is read as text. An item that starts with a quotation mark
 * was quoted, and so is no number; the mark is not part of it. */
void basic_use_data(const double *items, size_t count);
#define BASIC_USE_DATA(items) basic_use_data(items, sizeof(items) / sizeof *(items))
void basic_use_text_data(const char *const *items, size_t count);
#define BASIC_USE_TEXT_DATA(items) basic_use_text_data(items, sizeof(items) / sizeof *(items))
double basic_read_number(int line);
const char *basic_read_string(int line);
void basic_restore(int item);

/* A game that jumps out of a subroutine to play again never returns, and that is no mistake. */
#if defined(__clang__) || (defined(__GNUC__) && __GNUC__ >= 12)
#pragma GCC diagnostic ignored "-Winfinite-recursion"
#endif

/* Most GOSUBs become ordinary C calls. The macro GOSUB also counts the depth of calls, for those
 * that may recurse or whose depth the dialect limits. */
void basic_enter_subroutine(int line);
void basic_leave_subroutine(void);
#define BASIC_GOSUB(call, line) (basic_enter_subroutine(line), call, basic_leave_subroutine())
_Noreturn void basic_return_without_gosub(int line);
/* For a RETURN that may have no GOSUB. It is false only if the program keeps going after errors. */
bool basic_can_return(int line);
/* CLEAR and RUN forget the open subroutines and loops. */
void basic_clear_stacks(void);
/* Under --unstructured, GOSUB pushes a number for the place to return to, and RETURN pops it. */
void basic_push_return(int place, int line);
int basic_pop_return(void);

/* A stack of open loops, for a Microsoft NEXT that may belong to one of several FORs. FOR calls
 * open_loop with its variable's name and a number, `place`, that identifies it. NEXT calls
 * find_loop, which closes any loops inside the one with that variable, and returns that one's
 * `place`. A NULL counter means the innermost loop. */
void basic_open_loop(const char *counter, int place, double limit, double step);
int basic_find_loop(const char *counter, int line);
/* Closes the loop, if it is open, and those inside it. A plain `for` may have to. */
void basic_close_loop(const char *counter);
double basic_loop_step(void);
/* Closes the loop if it is done. */
bool basic_loop_goes_on(double counter);

/* The short names that generated C uses. */
#ifndef BASALT_NO_SHORT_NAMES
#define DARTMOUTH BASIC_DARTMOUTH
#define DARTMOUTH_EXTENDED BASIC_DARTMOUTH_EXTENDED
#define ECMA55 BASIC_ECMA55
#define MICROSOFT BASIC_MICROSOFT
#define end_program basic_end_program
#define break_at(line) basic_break_at(BASALT_LINE_OR_OWN(line))
#define faulty(...) BASALT_LINE_AFTER_2(basic_faulty, __VA_ARGS__)
#define bad_choice(line) basic_bad_choice(BASALT_LINE_OR_OWN(line))
#define choice(...) BASALT_LINE_AFTER_1(basic_choice, __VA_ARGS__)
#define print_at basic_print_at
#define new_page basic_new_page
#define cursor_column basic_cursor_column
#define input(...) BASALT_LINE_AFTER_2(basic_input, __VA_ARGS__)
#define number_reply basic_number_reply
#define string_reply basic_string_reply
#define input_line(...) BASALT_LINE_AFTER_1(basic_input_line, __VA_ARGS__)
#define input_keys(...) BASALT_LINE_AFTER_1(basic_input_keys, __VA_ARGS__)
#define read_number(line) basic_read_number(BASALT_LINE_OR_OWN(line))
#define read_string(line) basic_read_string(BASALT_LINE_OR_OWN(line))
#define restore basic_restore
#define return_without_gosub(line) basic_return_without_gosub(BASALT_LINE_OR_OWN(line))
#define can_return(line) basic_can_return(BASALT_LINE_OR_OWN(line))
#define clear_stacks() basic_clear_stacks()
#define push_return(...) BASALT_LINE_AFTER_1(basic_push_return, __VA_ARGS__)
#define pop_return basic_pop_return
#define open_loop basic_open_loop
#define find_loop(...) BASALT_LINE_AFTER_1(basic_find_loop, __VA_ARGS__)
#define loop_step basic_loop_step
#define loop_goes_on basic_loop_goes_on
#ifndef BASALT_PLAIN
#define print(...) basic_print(__VA_ARGS__)
#else
#define print(...) basic_print_at(__LINE__, __VA_ARGS__)
#endif
#define input_number(...) BASALT_LINE_AFTER_1(basic_input_number, __VA_ARGS__)
#define input_string(...) BASALT_LINE_AFTER_1(basic_input_string, __VA_ARGS__)
#define USE_DATA BASIC_USE_DATA
#define USE_TEXT_DATA BASIC_USE_TEXT_DATA
#define GOSUB(...) BASALT_LINE_AFTER_1(BASIC_GOSUB, __VA_ARGS__)
#endif

#endif

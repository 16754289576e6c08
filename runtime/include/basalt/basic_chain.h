/* CHAIN, and RUN with a file's name. This program ends, and basalt translates and runs the next. */
#ifndef BASALT_BASIC_CHAIN_H
#define BASALT_BASIC_CHAIN_H

#include <basalt/basic.h>

/* A program that chains calls these as it starts. A setting is an option that the next program is
 * to be translated with. */
void basic_will_chain(void);
void basic_pass_setting(const char *name, const char *value);

/* Before CHAIN, these hand over the variables that COMMON names. */
void basic_pass_number(const char *name, double value);
void basic_pass_string(const char *name, const char *text);
void basic_pass_array(const BasicArray *array, size_t cell_size);
#define BASIC_PASS_ARRAY(a) basic_pass_array(&(a).array, sizeof *(a).cells)
/* Before CHAIN MERGE: this program's text, the lines to delete from it, and a suffix for each
 * letter's type. */
void basic_pass_listing(const char *const *lines, size_t count, int first_deleted, int last_deleted,
                        const char *letter_types);
#define BASIC_PASS_LISTING(lines, ...) basic_pass_listing(lines, BASIC_COUNT(lines), __VA_ARGS__)

/* Open files stay open, except after basic_run_file. */
_Noreturn void basic_chain(const char *name, int first_line, int line);
_Noreturn void basic_run_file(const char *name, int line);
/* LOAD and MERGE only load a program, which ends the one that is running. */
_Noreturn void basic_load_file(const char *name, int line);

/* In the next program, these take what was handed over. */
void basic_take_over(void);
double basic_passed_number(const char *name);
const char *basic_passed_string(const char *name);
void basic_take_array(BasicArray *array, size_t cell_size);
#define BASIC_TAKE_ARRAY(a) basic_take_array(&(a).array, sizeof *(a).cells)

#ifndef BASALT_NO_SHORT_NAMES
#define pass_number basic_pass_number
#define pass_string basic_pass_string
#define PASS_ARRAY BASIC_PASS_ARRAY
#define PASS_LISTING BASIC_PASS_LISTING
#define chain(...) BASALT_LINE_AFTER_2(basic_chain, __VA_ARGS__)
#define run_file(...) BASALT_LINE_AFTER_1(basic_run_file, __VA_ARGS__)
#define load_file(...) BASALT_LINE_AFTER_1(basic_load_file, __VA_ARGS__)
#define passed_number basic_passed_number
#define passed_string basic_passed_string
#define TAKE_ARRAY BASIC_TAKE_ARRAY
#endif

#endif

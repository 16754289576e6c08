/* BASIC's strings are C strings in UTF-8, in which NULL is empty and CHR$(0) is "\300\200".
 * A string that a function returns is a temporary: the function that it is passed to frees it. */
#ifndef BASALT_BASIC_STRINGS_H
#define BASALT_BASIC_STRINGS_H

#include <basalt/core.h>

/* A variable, which owns its text. It starts as NULL, and only set_string and append change it. */
typedef char *String;

void basic_set_string(String *variable, const char *text);
#define set_string basic_set_string
void basic_append(String *variable, const char *text, int line);
#define append basic_append
/* ECMA-55 keeps 18 characters in a variable. */
const char *basic_fitted(const char *text, int line);
#define fitted basic_fitted

extern char basic_last_string[1];
const char *basic_join(const char *first, ...);
#define join(...) basic_join(__VA_ARGS__, basic_last_string)

/* Below, at or above zero, like strcmp. */
int basic_compare(const char *left, const char *right);
#define compare basic_compare
#define equal(left, right) (basic_compare(left, right) == 0)

/* Microsoft's functions, under their own names where C allows. */
int basic_len(const char *text);
#define len basic_len
const char *basic_left(const char *text, int count, int line);
#define left_str basic_left
const char *basic_right(const char *text, int count, int line);
#define right_str basic_right
const char *basic_mid(const char *text, int start, int count, int line);
#define mid_str basic_mid
#define rest_str(text, start, line) basic_mid(text, start, INT32_MAX, line)
/* The statement MID$(text, start, count) = replacement. */
const char *basic_overwritten(const char *text, int start, int count, const char *replacement,
                              int line);
#define overwritten basic_overwritten
int basic_instr(int start, const char *text, const char *wanted, int line);
#define instr basic_instr
int basic_asc(const char *text, int line);
#define asc basic_asc
const char *basic_chr(int code, int line);
#define chr basic_chr
/* STRING$ and SPACE$: the first character of `text`, `count` times. */
const char *basic_repeated(int count, const char *text, int line);
#define repeated basic_repeated
double basic_val(const char *text);
#define val basic_val
#define valf(text) ((float)basic_val(text))
const char *basic_str(double x);
#define str basic_str
const char *basic_strf(float x);
#define strf basic_strf
/* HEX$ and OCT$ */
const char *basic_in_radix(int radix, int x, int line);
#define in_radix basic_in_radix
/* An item of WRITE: a number without the blank in front. */
const char *basic_trimmed(const char *text);
#define trimmed basic_trimmed

#endif

/* BASIC's strings are C strings in UTF-8, in which NULL is empty and CHR$(0) is "\300\200".
 * A string that a function returns is a temporary: the function that it is passed to frees it. */
#ifndef BASALT_BASIC_STRINGS_H
#define BASALT_BASIC_STRINGS_H

#include <basalt/core.h>

/* A variable, which owns its text. It starts as NULL, and only set_string and append change it. */
typedef char *BasicString;

/* The characters for the codes 128 to 255, if they are not the IBM PC's. */
void basic_use_code_page(const char *upper_half);

void basic_set_string(BasicString *variable, const char *text);
void basic_append(BasicString *variable, const char *text, int line);
/* ECMA-55 keeps 18 characters in a variable. */
const char *basic_fitted(const char *text, int line);

extern char basic_last_string[1];
const char *basic_join(const char *first, ...);
#define basic_join_all(...) basic_join(__VA_ARGS__, basic_last_string)

/* The same where the result may be too long for the dialect. */
const char *basic_join_at(int line, const char *first, ...);
#define basic_join_all_at(line, ...) basic_join_at(line, __VA_ARGS__, basic_last_string)

/* Below, at or above zero, like strcmp. */
int basic_compare(const char *left, const char *right);
#define basic_equal(left, right) (basic_compare(left, right) == 0)

/* Microsoft's functions, under their own names where C allows. */
int basic_len(const char *text);
const char *basic_left(const char *text, int count, int line);
const char *basic_right(const char *text, int count, int line);
const char *basic_mid(const char *text, int start, int count, int line);
/* A count that means "up to the end of the string". */
enum { BASIC_ALL_OF_IT = 1 << 24 };
#define basic_rest_str(text, start, line) basic_mid(text, start, BASIC_ALL_OF_IT, line)
/* The statement MID$(text, start, count) = replacement. */
const char *basic_overwritten(const char *text, int start, int count, const char *replacement,
                              int line);
int basic_instr(int start, const char *text, const char *wanted, int line);
int basic_asc(const char *text, int line);
const char *basic_chr(int code, int line);
/* STRING$ and SPACE$: the first character of `text`, `count` times. */
const char *basic_repeated(int count, const char *text, int line);
double basic_val(const char *text);
#define basic_valf(text) ((float)basic_val(text))
const char *basic_str(double x);
const char *basic_strf(float x);
/* HEX$ and OCT$ */
const char *basic_in_radix(int radix, int x, int line);
/* An item of WRITE: a number without the blank in front. */
const char *basic_trimmed(const char *text);

/* The short names that generated C uses. */
#ifndef BASALT_NO_SHORT_NAMES
typedef BasicString String;
#define set_string basic_set_string
#define append(...) BASALT_LINE_AFTER_2(basic_append, __VA_ARGS__)
#define fitted(...) BASALT_LINE_AFTER_1(basic_fitted, __VA_ARGS__)
#define compare basic_compare
#define len basic_len
#define left_str(...) BASALT_LINE_AFTER_2(basic_left, __VA_ARGS__)
#define right_str(...) BASALT_LINE_AFTER_2(basic_right, __VA_ARGS__)
#define mid_str(...) BASALT_LINE_AFTER_3(basic_mid, __VA_ARGS__)
#define overwritten(...) BASALT_LINE_AFTER_4(basic_overwritten, __VA_ARGS__)
#define instr(...) BASALT_LINE_AFTER_3(basic_instr, __VA_ARGS__)
#define asc(...) BASALT_LINE_AFTER_1(basic_asc, __VA_ARGS__)
#define chr(...) BASALT_LINE_AFTER_1(basic_chr, __VA_ARGS__)
#define repeated(...) BASALT_LINE_AFTER_2(basic_repeated, __VA_ARGS__)
#define val basic_val
#define str basic_str
#define strf basic_strf
#define in_radix(...) BASALT_LINE_AFTER_2(basic_in_radix, __VA_ARGS__)
#define trimmed basic_trimmed
#ifndef BASALT_PLAIN
#define join(...) basic_join_all(__VA_ARGS__)
#else
#define join(...) basic_join_all_at(__LINE__, __VA_ARGS__)
#endif
#define join_at(...) basic_join_all_at(__VA_ARGS__)
#define equal basic_equal
#define rest_str(...) BASALT_LINE_AFTER_2(basic_rest_str, __VA_ARGS__)
#define valf basic_valf
#endif

#endif

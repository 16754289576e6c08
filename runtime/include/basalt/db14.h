/* The runtime of DUMBBASIC 14, with its operators and statements as macros in capitals. C from the
 * first release uses these, and so does the runtime. New C includes basalt/db14_program.h. */
#ifndef BASALT_DB14_H
#define BASALT_DB14_H

#include <basalt/db14_values.h>

#ifndef BASALT_NO_SHORT_NAMES

/* Other names for the limits. */
enum {
    DB14_LEAST_DIGITS = DB14_MIN_DIGITS,
    DB14_MOST_DIGITS = DB14_MAX_DIGITS,
    DB14_LONGEST_STRING = DB14_MAX_STRING_LENGTH,
    DB14_LARGEST_ARRAY = DB14_MAX_ARRAY_SIZE,
};
enum { DB14_MOST_PIECES = DB14_MAX_PIECES };

/* Values. An integer variable of the generated C has 8 digits or, if it comes from a count such as
 * size(a), 20. ROUNDED rounds one to its 8 digits, which changes nothing below 2^34. INT rounds a
 * number to an integer, in the current mode. */
#define ROUNDED(n) DB14_ROUNDED(n)
#define INT(number) DB14_INT(number)
#define NIL ((Value){0})
#define NUM(n) DB14_VALUE(DB14_WHOLE | DB14_ANY_DIGITS, n)
#define NUM20(n) DB14_VALUE(DB14_WHOLE | DB14_20_DIGITS, n)
#define PRECISE(literal, digits) DB14_QUICK(db14_number, db14_quick_number)(literal, digits)
#define REAL(literal) PRECISE(literal, 8)
#define DECIMAL(literal) db14_decimal(literal)
#define TEXT(literal) db14_text(literal)
#define DIM(...) db14_dimension((const int64_t[]){__VA_ARGS__, INT64_MIN})

/* Operators, besides CONCAT and AT, which is an element of a variable. PICK is an element of a
 * result. BOTH and EITHER evaluate both operands. So do DB14_AND and DB14_OR, whose second is a
 * value of any type: its truth is taken only if it decides. */
#define CONCAT(...) DB14_CONCAT(__VA_ARGS__)
#define AT(array, index) DB14_AT(array, index)
#define PICK(array, index) DB14_APPLY(db14_pick, Value, array, index)
#define ADD(a, b) DB14_APPLY(DB14_QUICK(db14_add, db14_quick_add), Value, a, b)
#define SUB(a, b) DB14_APPLY(DB14_QUICK(db14_subtract, db14_quick_subtract), Value, a, b)
#define MUL(a, b) DB14_APPLY(DB14_QUICK(db14_multiply, db14_quick_multiply), Value, a, b)
#define DIV(a, b) DB14_APPLY(db14_divide, Value, a, b)
#define REM(a, b) DB14_APPLY(db14_remainder, Value, a, b)
#define POW(a, b) DB14_APPLY(db14_pow, Value, a, b)
#define SHL(a, b) DB14_APPLY(db14_shift_left, Value, a, b)
#define SHR(a, b) DB14_APPLY(db14_shift_right, Value, a, b)
#define NEG(a) db14_negate(a)
#define ABS(a) db14_absolute(a)
#define EQ(a, b) DB14_COMPARE(db14_equal, ==, a, b)
#define NE(a, b) DB14_COMPARE(db14_unequal, !=, a, b)
#define LT(a, b) DB14_COMPARE(db14_less, <, a, b)
#define LE(a, b) DB14_COMPARE(db14_at_most, <=, a, b)
#define GT(a, b) DB14_COMPARE(db14_greater, >, a, b)
#define GE(a, b) DB14_COMPARE(db14_at_least, >=, a, b)
#define IS_TRUE(a) DB14_QUICK(db14_is_true, db14_quick_is_true)(a)
#define BOTH(a, b) DB14_APPLY(db14_both, bool, a, b)
#define EITHER(a, b) DB14_APPLY(db14_either, bool, a, b)
#define DB14_AND(a, b) DB14_APPLY(db14_and, bool, a, b)
#define DB14_OR(a, b) DB14_APPLY(db14_or, bool, a, b)

/* Variables that may hold a string, an array or a number of over 20 digits; others take a plain
 * `=`. SLOT is an element as the target of PUT or APPEND. HOLD keeps a value safe from what happens
 * to its variable. TAKE empties a variable that is about to be set, which saves a copy. */
#define SET(variable, value) DB14_QUICK(db14_set, db14_quick_set)(&(variable), value)
#define PUT(array, index, value) DB14_PUT(array, index, value)
#define SLOT(array, index) (*DB14_QUICK(db14_slot, db14_quick_slot)(&(array), index))
#define APPEND(variable, tail) db14_append(&(variable), tail)
#define HOLD(value) db14_hold(value)
#define TAKE(variable) db14_take(&(variable))
#define DISCARD(value) db14_discard(value)
#define PRINT(string) DISCARD(db14_print(string))

/* Functions. LINE and ENTER tell an error where it is. LEAVE frees what OWN has listed. */
#define LINE(number) ((void)(db14_frame->line = (number)))
#define ENTER(name) DB14_ENTER(name)
#define OWN(...) DB14_OWN(__VA_ARGS__)
#define LEAVE(result) DB14_LEAVE(result)

#endif

#endif

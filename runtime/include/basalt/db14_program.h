/* What the C of a DUMBBASIC 14 program includes: the short names of its operators, its statements
 * and its library. A number is an int64_t or a Real where the program allows, and otherwise a
 * Value, as strings and arrays are.
 *
 * Any macro that names __LINE__ may be given one more argument: the source line, for the errors of
 * everything inside it. Each evaluates its operands once, from the left. */
#ifndef BASALT_DB14_PROGRAM_H
#define BASALT_DB14_PROGRAM_H

#include <basalt/db14_macros.h>

#ifndef BASALT_NO_SHORT_NAMES
typedef Db14Real Real;

/* Integers have 8 digits or, if they come from a count such as size(a), 20. `rounded` rounds one to
 * its 8 digits, which changes nothing below 2^34. `int_plus` is rounded(a + b), for operands that
 * may fail. `int_rem` is the language's %. */
#define rounded(n) DB14_ROUNDED(n)
#define int_plus(...) DB14_CALL_2(DB14_ROUNDED_SUM, int64_t, __VA_ARGS__, __LINE__)
#define int_rem(a, b) DB14_QUICK(db14_nearest_remainder, db14_quick_nearest_remainder)(a, b)
#define int_abs(n) db14_int_abs(n)

/* Reals. `real` rounds a literal to 8 digits. */
#define real(literal) DB14_ROUND_REAL(literal)
#define real_nil db14_real_null()
#define plus(...) DB14_REAL_2(db14_real_add, db14_quick_real_add, __VA_ARGS__, __LINE__)
#define minus(...) DB14_REAL_2(db14_real_subtract, db14_quick_real_subtract, __VA_ARGS__, __LINE__)
#define times(...) DB14_REAL_2(db14_real_multiply, db14_quick_real_multiply, __VA_ARGS__, __LINE__)
#define over(...) DB14_REAL_2(db14_real_divide, db14_quick_real_divide, __VA_ARGS__, __LINE__)
#define real_rem(...) DB14_CALL_2(db14_real_remainder, Real, __VA_ARGS__, __LINE__)
#define real_power(...) DB14_CALL_2(db14_real_power, Real, __VA_ARGS__, __LINE__)
#define real_shift_left(...) DB14_REAL_BY_2(db14_shift_left, __VA_ARGS__, __LINE__)
#define real_shift_right(...) DB14_REAL_BY_2(db14_shift_right, __VA_ARGS__, __LINE__)
#define real_negate(...) DB14_REAL_BY(db14_negate, __VA_ARGS__, __LINE__)
#define real_absolute(...) \
    DB14_CALL_1(DB14_QUICK(db14_real_abs, db14_quick_real_abs), __VA_ARGS__, __LINE__)
#define real_is_true(...) DB14_CALL_1(db14_real_is_true, __VA_ARGS__, __LINE__)

/* C's own operators compare Reals, unless one may be null or both may be the "codes" that
 * db14_reals.h describes. */
#define real_equal(...) DB14_REAL_2(db14_real_equal, db14_quick_real_equal, __VA_ARGS__, __LINE__)
#define real_unequal(...) \
    DB14_REAL_2(db14_real_unequal, db14_quick_real_unequal, __VA_ARGS__, __LINE__)
#define real_less(...) DB14_REAL_2(db14_real_less, db14_quick_real_less, __VA_ARGS__, __LINE__)
#define real_at_most(...) \
    DB14_REAL_2(db14_real_at_most, db14_quick_real_at_most, __VA_ARGS__, __LINE__)
#define real_greater(...) \
    DB14_REAL_2(db14_real_greater, db14_quick_real_greater, __VA_ARGS__, __LINE__)
#define real_at_least(...) \
    DB14_REAL_2(db14_real_at_least, db14_quick_real_at_least, __VA_ARGS__, __LINE__)

/* The library's mathematics, for Reals. For Values it has "db14_" before its names. */
#define real_sqrt(...) \
    DB14_CALL_1(DB14_QUICK(db14_real_sqrt, db14_quick_real_sqrt), __VA_ARGS__, __LINE__)
#define real_floor(...) \
    DB14_CALL_1(DB14_QUICK(db14_real_floor, db14_quick_real_floor), __VA_ARGS__, __LINE__)
#define real_sqr(...) DB14_CALL_1(db14_real_sqr, __VA_ARGS__, __LINE__)
#define real_pow(...) DB14_CALL_2(db14_real_power, Real, __VA_ARGS__, __LINE__)
#define real_sin(...) DB14_REAL_BY(db14_sin, __VA_ARGS__, __LINE__)
#define real_cos(...) DB14_REAL_BY(db14_cos, __VA_ARGS__, __LINE__)
#define real_tan(...) DB14_REAL_BY(db14_tan, __VA_ARGS__, __LINE__)
#define real_asin(...) DB14_REAL_BY(db14_asin, __VA_ARGS__, __LINE__)
#define real_acos(...) DB14_REAL_BY(db14_acos, __VA_ARGS__, __LINE__)
#define real_atan(...) DB14_REAL_BY(db14_atan, __VA_ARGS__, __LINE__)
#define real_sinh(...) DB14_REAL_BY(db14_sinh, __VA_ARGS__, __LINE__)
#define real_cosh(...) DB14_REAL_BY(db14_cosh, __VA_ARGS__, __LINE__)
#define real_tanh(...) DB14_REAL_BY(db14_tanh, __VA_ARGS__, __LINE__)
#define real_asinh(...) DB14_REAL_BY(db14_asinh, __VA_ARGS__, __LINE__)
#define real_acosh(...) DB14_REAL_BY(db14_acosh, __VA_ARGS__, __LINE__)
#define real_atanh(...) DB14_REAL_BY(db14_atanh, __VA_ARGS__, __LINE__)
#define real_log(...) DB14_REAL_BY(db14_log, __VA_ARGS__, __LINE__)
#define real_log10(...) DB14_REAL_BY(db14_log10, __VA_ARGS__, __LINE__)
#define real_log1p(...) DB14_REAL_BY(db14_log1p, __VA_ARGS__, __LINE__)
#define real_exp(...) DB14_REAL_BY(db14_exp, __VA_ARGS__, __LINE__)
#define real_exp10(...) DB14_REAL_BY(db14_exp10, __VA_ARGS__, __LINE__)
#define real_expm1(...) DB14_REAL_BY(db14_expm1, __VA_ARGS__, __LINE__)
#define real_cubrt(...) DB14_REAL_BY(db14_cubrt, __VA_ARGS__, __LINE__)
#define real_erf(...) DB14_REAL_BY(db14_erf, __VA_ARGS__, __LINE__)
#define real_erfc(...) DB14_REAL_BY(db14_erfc, __VA_ARGS__, __LINE__)
#define real_gamma(...) DB14_REAL_BY(db14_gamma, __VA_ARGS__, __LINE__)
#define real_lngamma(...) DB14_REAL_BY(db14_lngamma, __VA_ARGS__, __LINE__)
#define real_frac(...) DB14_REAL_BY(db14_frac, __VA_ARGS__, __LINE__)
#define real_ceil(...) DB14_REAL_BY(db14_ceil, __VA_ARGS__, __LINE__)
#define real_trunc(...) DB14_REAL_BY(db14_trunc, __VA_ARGS__, __LINE__)
#define real_round(...) DB14_REAL_BY(db14_round, __VA_ARGS__, __LINE__)
#define real_roundeven(...) DB14_REAL_BY(db14_roundeven, __VA_ARGS__, __LINE__)
#define real_away(...) DB14_REAL_BY(db14_away, __VA_ARGS__, __LINE__)
#define real_neg(...) DB14_REAL_BY(db14_neg, __VA_ARGS__, __LINE__)
#define real_atan2(...) DB14_REAL_BY_2(db14_atan2, __VA_ARGS__, __LINE__)
#define real_hypot(...) DB14_REAL_BY_2(db14_hypot, __VA_ARGS__, __LINE__)
#define real_copysign(...) DB14_REAL_BY_2(db14_copysign, __VA_ARGS__, __LINE__)

/* From one type to another. `num` makes a number of 8 digits from an integer, and `num20` one of
 * 20. The two that give an integer round in the current mode. `as_double` is only for comparing,
 * and `case_of` only for a switch. */
#define num(n) DB14_VALUE(DB14_WHOLE | DB14_ANY_DIGITS, n)
#define num20(n) DB14_VALUE(DB14_WHOLE | DB14_20_DIGITS, n)
#define from_real(x) db14_from_real(x)
#define to_real(value) DB14_TO_REAL(value)
#define as_double(...) DB14_CALL_1(DB14_AS_DOUBLE, __VA_ARGS__, __LINE__)
#define to_int(...) DB14_CALL_1(DB14_INT, __VA_ARGS__, __LINE__)
#define real_to_int(...) \
    DB14_CALL_1(DB14_QUICK(db14_real_integer, db14_quick_real_integer), __VA_ARGS__, __LINE__)
#define case_of(...) DB14_CALL_1(db14_case_of, __VA_ARGS__, __LINE__)

/* Values: null, and literals. */
#define nil ((Value){0})
#define lit(string) db14_text(string)
#define precise(literal, digits) DB14_QUICK(db14_number, db14_quick_number)(literal, digits)
#define decimal(digits) db14_decimal(digits)

/* Operators on Values. `both` and `either` evaluate both operands. So do `and_value` and
 * `or_value`, whose second is of any type: its truth is taken only if it decides. */
#define add(...) DB14_CALL_2(DB14_QUICK(db14_add, db14_quick_add), Value, __VA_ARGS__, __LINE__)
#define subtract(...) \
    DB14_CALL_2(DB14_QUICK(db14_subtract, db14_quick_subtract), Value, __VA_ARGS__, __LINE__)
#define multiply(...) \
    DB14_CALL_2(DB14_QUICK(db14_multiply, db14_quick_multiply), Value, __VA_ARGS__, __LINE__)
#define divide(...) DB14_CALL_2(db14_divide, Value, __VA_ARGS__, __LINE__)
#define rem(...) DB14_CALL_2(db14_remainder, Value, __VA_ARGS__, __LINE__)
#define power(...) DB14_CALL_2(db14_pow, Value, __VA_ARGS__, __LINE__)
#define shift_left(...) DB14_CALL_2(db14_shift_left, Value, __VA_ARGS__, __LINE__)
#define shift_right(...) DB14_CALL_2(db14_shift_right, Value, __VA_ARGS__, __LINE__)
#define negate(...) DB14_CALL_1(db14_negate, __VA_ARGS__, __LINE__)
#define absolute(...) DB14_CALL_1(db14_absolute, __VA_ARGS__, __LINE__)
#define equal(...) DB14_TEST(db14_equal, ==, __VA_ARGS__, __LINE__)
#define unequal(...) DB14_TEST(db14_unequal, !=, __VA_ARGS__, __LINE__)
#define less(...) DB14_TEST(db14_less, <, __VA_ARGS__, __LINE__)
#define at_most(...) DB14_TEST(db14_at_most, <=, __VA_ARGS__, __LINE__)
#define greater(...) DB14_TEST(db14_greater, >, __VA_ARGS__, __LINE__)
#define at_least(...) DB14_TEST(db14_at_least, >=, __VA_ARGS__, __LINE__)
#define is_true(...) \
    DB14_CALL_1(DB14_QUICK(db14_is_true, db14_quick_is_true), __VA_ARGS__, __LINE__)
#define both(...) DB14_CALL_2(db14_both, bool, __VA_ARGS__, __LINE__)
#define either(...) DB14_CALL_2(db14_either, bool, __VA_ARGS__, __LINE__)
#define and_value(...) DB14_CALL_2(db14_and, bool, __VA_ARGS__, __LINE__)
#define or_value(...) DB14_CALL_2(db14_or, bool, __VA_ARGS__, __LINE__)
#define concat(...) DB14_CONCAT(__VA_ARGS__)

/* Arrays. `at` is an element of a variable, and `pick` one of a result. `put` assigns to one.
 * `slot` is an element as the target of `put` or `append`. "_2" means two subscripts. */
#define dim(...) db14_dimension((const int64_t[]){__VA_ARGS__, INT64_MIN})
#define at(...) DB14_WITH_2(DB14_AT, __VA_ARGS__, __LINE__)
#define at_2(...) DB14_WITH_3(DB14_AT_2, __VA_ARGS__, __LINE__)
#define pick(...) DB14_CALL_2(db14_pick, Value, __VA_ARGS__, __LINE__)
#define put(...) DB14_WITH_3(DB14_PUT, __VA_ARGS__, __LINE__)
#define put_2(...) DB14_WITH_4(DB14_PUT_2, __VA_ARGS__, __LINE__)
#define slot(array, index) (*DB14_QUICK(db14_slot, db14_quick_slot)(&(array), index))

/* The same for an array that only ever holds Reals. The outer arrays of `real_dim` hold Values. */
#define real_dim(...) db14_real_dimension((const int64_t[]){__VA_ARGS__, INT64_MIN})
#define real_alloc(...) DB14_CALL_1(db14_real_alloc, __VA_ARGS__, __LINE__)
#define real_at(...) DB14_WITH_2(DB14_REAL_AT, __VA_ARGS__, __LINE__)
#define real_at_2(...) DB14_WITH_3(DB14_REAL_AT_2, __VA_ARGS__, __LINE__)
#define real_put(...) DB14_WITH_3(DB14_REAL_PUT, __VA_ARGS__, __LINE__)
#define real_put_2(...) DB14_WITH_4(DB14_REAL_PUT_2, __VA_ARGS__, __LINE__)

/* A C array of Reals, where a subscript needs checking. `fixed_dim` fills one with nulls. */
#define fixed_dim(array) db14_fill_with_nulls(array, sizeof(array))
#define fixed_at(...) DB14_WITH_2(DB14_FIXED_AT, __VA_ARGS__, __LINE__)
#define fixed_at_2(...) DB14_WITH_3(DB14_FIXED_AT_2, __VA_ARGS__, __LINE__)
#define fixed_put(...) DB14_WITH_3(DB14_FIXED_PUT, __VA_ARGS__, __LINE__)
#define fixed_put_2(...) DB14_WITH_4(DB14_FIXED_PUT_2, __VA_ARGS__, __LINE__)

/* Variables that may hold a string, an array or a number of over 20 digits; others take a plain
 * `=`. `hold` keeps a value safe from what happens to its variable. `take` empties a variable that
 * is about to be set, which saves a copy. */
#define set(...) DB14_WITH_2(DB14_SET, __VA_ARGS__, __LINE__)
#define append(...) DB14_WITH_2(DB14_APPEND, __VA_ARGS__, __LINE__)
#define hold(value) db14_hold(value)
#define take(variable) db14_take(&(variable))
#define discard(...) DB14_CALL_1(db14_discard, __VA_ARGS__, __LINE__)

/* A function that may fail starts with `enter`, and returns through a `leave`, which frees what
 * `own` has listed. `call` gives a line to a call that cannot take one. */
#define enter(name) DB14_ENTER(name)
#define own(...) DB14_OWN(__VA_ARGS__)
#define leave(...) DB14_CALL_1(DB14_LEAVE, __VA_ARGS__, __LINE__)
#define leave_int(...) DB14_LEAVE_AS(int64_t, __VA_ARGS__, __LINE__)
#define leave_real(...) DB14_LEAVE_AS(Real, __VA_ARGS__, __LINE__)
#define leave_void() DB14_POP_FRAME()
#define call(...) DB14_ON(__VA_ARGS__, __LINE__)
#define missing_return(n) (db14_call.line = BASALT_LINE_OR_OWN(n), db14_fail_no_return())

/* The rest of the library, but for the names that C's own has taken. `print` has no result. */
#define print(...) DB14_CALL_1(db14_write, __VA_ARGS__, __LINE__)
#define str(...) DB14_CALL_1(db14_str, __VA_ARGS__, __LINE__)
#define val(...) DB14_CALL_1(db14_val, __VA_ARGS__, __LINE__)
#define len(...) DB14_CALL_1(db14_len, __VA_ARGS__, __LINE__)
#define chr(...) DB14_CALL_1(db14_chr, __VA_ARGS__, __LINE__)
#define asc(...) DB14_CALL_1(db14_asc, __VA_ARGS__, __LINE__)
#define ucase(...) DB14_CALL_1(db14_ucase, __VA_ARGS__, __LINE__)
#define lcase(...) DB14_CALL_1(db14_lcase, __VA_ARGS__, __LINE__)
#define ltrim(...) DB14_CALL_1(db14_ltrim, __VA_ARGS__, __LINE__)
#define rtrim(...) DB14_CALL_1(db14_rtrim, __VA_ARGS__, __LINE__)
#define spacestr(...) DB14_CALL_1(db14_spacestr, __VA_ARGS__, __LINE__)
#define isstr(...) DB14_CALL_1(db14_isstr, __VA_ARGS__, __LINE__)
#define isval(...) DB14_CALL_1(db14_isval, __VA_ARGS__, __LINE__)
#define isarray(...) DB14_CALL_1(db14_isarray, __VA_ARGS__, __LINE__)
#define isnull(...) DB14_CALL_1(db14_isnull, __VA_ARGS__, __LINE__)
#define alloc(...) DB14_CALL_1(db14_alloc, __VA_ARGS__, __LINE__)
#define size(...) DB14_CALL_1(db14_size, __VA_ARGS__, __LINE__)
#define sign(...) DB14_CALL_1(db14_sign, __VA_ARGS__, __LINE__)
#define prec(...) DB14_CALL_1(db14_prec, __VA_ARGS__, __LINE__)
#define die(...) DB14_CALL_1(db14_die, __VA_ARGS__, __LINE__)
#define leftstr(...) DB14_CALL_2(db14_leftstr, Value, __VA_ARGS__, __LINE__)
#define rightstr(...) DB14_CALL_2(db14_rightstr, Value, __VA_ARGS__, __LINE__)
#define stringstr(...) DB14_CALL_2(db14_stringstr, Value, __VA_ARGS__, __LINE__)
#define resize(...) DB14_CALL_2(db14_resize, Value, __VA_ARGS__, __LINE__)
#define reprec(...) DB14_CALL_2(db14_reprec, Value, __VA_ARGS__, __LINE__)
#define midstr(...) DB14_WITH_3(DB14_MIDSTR, __VA_ARGS__, __LINE__)
#define instr() db14_instr()
#define inchr() db14_inchr()
#endif

#endif

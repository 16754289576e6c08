/* The runtime of DUMBBASIC 14: its values, its calls and its library, whose functions have the
 * prefix "db14_": sin is db14_sin. basalt/db14_program.h has the short names that generated C uses.
 *
 * Memory takes care of itself, by one rule: the result of an operation is used exactly once, and
 * whatever takes it frees it. A variable only lends its value, so it may be read at will. */
#ifndef BASALT_DB14_VALUES_H
#define BASALT_DB14_VALUES_H

#include <basalt/core.h>

/* A program is free to compare a thing with itself, or a truth value with 2. It may also recurse
 * without end: db14_enter stops it, which compilers do not see. */
#ifdef __GNUC__
#pragma GCC diagnostic ignored "-Wtautological-compare"
#pragma GCC diagnostic ignored "-Wenum-compare"
#ifndef __clang__
#pragma GCC diagnostic ignored "-Wbool-compare"
#endif
#if defined(__clang__) || __GNUC__ >= 12
#pragma GCC diagnostic ignored "-Winfinite-recursion"
#endif
#endif

/* gcc would load the two halves of a value as one vector, which stalls after two stores. */
#if defined(__OPTIMIZE__) && !defined(__clang__) && __GNUC__ >= 12
#pragma GCC optimize("no-tree-slp-vectorize")
/* If variables may share stack space, it makes a frame even for a return that precedes `enter`. In
 * a long function they must share, or the frame could pass the margin of the stack. */
#ifdef BASALT_SHORT_PROGRAM
#pragma GCC optimize("stack-reuse=none")
#endif
#endif

#ifdef __GNUC__
#define DB14_CONST __attribute__((const))
#else
#define DB14_CONST
#endif

typedef struct Db14Array Db14Array;
typedef struct Db14String Db14String;
typedef struct Db14Big Db14Big;

/* Any value of the language. The bits of `tag`, listed below, say what it is. Null is all zeros. A
 * number of up to 20 digits is held in the value itself. */
typedef struct {
    uint64_t tag;
    union {
        int64_t whole;
        uint64_t bits;
        const char *literal;
        size_t *references; /* the first member of everything on the heap */
        Db14Big *big;
        Db14String *string;
        Db14Array *array;
    } as;
} Db14Value;

struct Db14Array {
    size_t references, count, capacity;
    bool holds_reals; /* `items` is really an array of Db14Real, for basalt/db14_reals.h */
    Db14Value items[];
};

enum {
    DB14_MIN_DIGITS = 8,
    DB14_INLINE_DIGITS = 20,
    DB14_MAX_DIGITS = 256,
    DB14_MAX_STRING_LENGTH = 1 << 30,
    DB14_MAX_ARRAY_SIZE = 1 << 27,
    /* The exponent of a DB14_DOUBLE is within this, so that no product or its error leaves the
     * normal range of a double. */
    DB14_DOUBLE_EXPONENT = 450,
};

/* The bits of a tag. Bit 8 + n is set if the precision is at most 8 + n digits, so the AND of two
 * tags tells both whether the forms agree and what the result's precision is. */
enum {
    DB14_WHOLE = 1,    /* an integer, never -0 */
    DB14_DOUBLE = 2,   /* zero, infinity, NaN, or a double of moderate exponent */
    DB14_WIDE = 4,     /* any other number of up to 20 digits */
    DB14_BIG = 8,      /* a number of more digits */
    DB14_LITERAL = 16, /* a string that is never freed; its length is the upper half of the tag */
    DB14_STRING = 32,
    DB14_ARRAY = 64,
    DB14_ON_HEAP = DB14_BIG | DB14_STRING | DB14_ARRAY,
    DB14_RESULT = 128, /* it carries a reference of its own, for its one user to give up */
    DB14_ANY_DIGITS = 0x1FFF00,
    DB14_20_DIGITS = 0x100000,
};

/* The bits that hold a precision: ceil((digits + 2) * log2(10)). */
#define DB14_BITS(digits) ((((digits) + 2) * 3321928 + 999999) / 1000000)
#define DB14_DIGITS_TAG(digits) ((uint64_t)DB14_ANY_DIGITS << ((digits)-8) & DB14_ANY_DIGITS)

/* Whether an integer is exact at every precision. */
#define DB14_IS_SHORT(n) ((uint64_t)(n) + ((uint64_t)1 << 34) <= (uint64_t)1 << 35)

/* Rounding down makes 1 - 1 a negative zero, which only the general path knows. */
extern bool db14_rounds_down;

/* DB14_CONCAT joins at most this many strings. A tag of DB14_RESULT alone follows the last. */
enum { DB14_MAX_PIECES = 32 };

/* A call in progress. */
typedef struct Db14Frame {
    struct Db14Frame *caller;
    const char *name;
    int line;  /* that it has reached */
    int depth; /* 0 until the calls have been counted */
} Db14Frame;

/* The frame of code that is in no call. A function that may fail hides it with its own. */
extern Db14Frame db14_call;
/* The innermost call in progress. */
extern Db14Frame *db14_frame;
/* While the stack stays above this address, the calls are too few to be worth counting. */
extern const char *db14_shallow_limit;

/* Runs `start` on a deep stack, and returns the exit status. */
int db14_main(const char *source, void (*start)(void), int argc, char **argv);
Db14Value db14_arguments(void);
BASALT_COLD _Noreturn void db14_fail_no_return(void);
BASALT_COLD _Noreturn void db14_fail_too_deep(void);
/* Fails unless there is room for another call. */
BASALT_COLD void db14_check_depth(void);
BASALT_COLD _Noreturn void db14_fail_index(Db14Value array, int64_t index);

/* The functions behind the macros. Unlike their quick inline forms, these handle every case. */
void db14_enter(Db14Frame *frame, const char *name);
Db14Value *const *db14_own(Db14Value *const *variables);
Db14Value db14_leave(const Db14Frame *frame, Db14Value *const *owned, Db14Value result);
void db14_release_all(Db14Value *const *variables);
Db14Value db14_disown(Db14Value *const *variables, Db14Value result);
void db14_set(Db14Value *variable, Db14Value value);
void db14_discard(Db14Value value);
Db14Value db14_hold(Db14Value value);
Db14Value db14_take(Db14Value *variable);
Db14Value db14_number(double literal, int digits);
Db14Value db14_decimal(const char *literal);
Db14Value db14_text(const char *literal);
int64_t db14_integer(Db14Value number);
BASALT_COLD DB14_CONST int64_t db14_round_count(int64_t count);
Db14Value db14_add(Db14Value a, Db14Value b);
Db14Value db14_subtract(Db14Value a, Db14Value b);
Db14Value db14_multiply(Db14Value a, Db14Value b);
Db14Value db14_divide(Db14Value a, Db14Value b);
Db14Value db14_remainder(Db14Value a, Db14Value b);
Db14Value db14_shift_left(Db14Value a, Db14Value b);
Db14Value db14_shift_right(Db14Value a, Db14Value b);
Db14Value db14_negate(Db14Value a);
Db14Value db14_absolute(Db14Value a);
bool db14_equal(Db14Value a, Db14Value b);
bool db14_unequal(Db14Value a, Db14Value b);
bool db14_is_true(Db14Value a);
bool db14_less(Db14Value a, Db14Value b);
bool db14_at_most(Db14Value a, Db14Value b);
bool db14_greater(Db14Value a, Db14Value b);
bool db14_at_least(Db14Value a, Db14Value b);
bool db14_both(bool a, bool b);
bool db14_either(bool a, bool b);
bool db14_and(bool a, Db14Value b);
bool db14_or(bool a, Db14Value b);
Db14Value db14_concatenate(const Db14Value *pieces);
Db14Value db14_concatenate_arguments(Db14Value first, ...);
void db14_append(Db14Value *variable, Db14Value tail);
Db14Value db14_dimension(const int64_t *extents);
Db14Value db14_pick(Db14Value array, int64_t index);
Db14Value *db14_slot(Db14Value *array, int64_t index);
void db14_put(Db14Value *array, int64_t index, Db14Value value);
void db14_put_2(Db14Value *array, int64_t row, int64_t index, const Db14Value *value);

/* The library. */
Db14Value db14_sin(Db14Value x);
Db14Value db14_cos(Db14Value x);
Db14Value db14_tan(Db14Value x);
Db14Value db14_sincos(Db14Value x);
Db14Value db14_asin(Db14Value x);
Db14Value db14_acos(Db14Value x);
Db14Value db14_atan(Db14Value x);
Db14Value db14_atan2(Db14Value y, Db14Value x);
Db14Value db14_sinh(Db14Value x);
Db14Value db14_cosh(Db14Value x);
Db14Value db14_tanh(Db14Value x);
Db14Value db14_asinh(Db14Value x);
Db14Value db14_acosh(Db14Value x);
Db14Value db14_atanh(Db14Value x);
Db14Value db14_log(Db14Value x);
Db14Value db14_log10(Db14Value x);
Db14Value db14_log1p(Db14Value x);
Db14Value db14_exp(Db14Value x);
Db14Value db14_exp10(Db14Value x);
Db14Value db14_expm1(Db14Value x);
Db14Value db14_pow(Db14Value x, Db14Value y);
Db14Value db14_sqrt(Db14Value x);
Db14Value db14_cubrt(Db14Value x);
Db14Value db14_sqr(Db14Value x);
Db14Value db14_hypot(Db14Value x, Db14Value y);
Db14Value db14_erf(Db14Value x);
Db14Value db14_erfc(Db14Value x);
Db14Value db14_gamma(Db14Value x);
Db14Value db14_lngamma(Db14Value x);
Db14Value db14_lgamma(Db14Value x);
Db14Value db14_frac(Db14Value x);
Db14Value db14_floor(Db14Value x);
Db14Value db14_ceil(Db14Value x);
Db14Value db14_trunc(Db14Value x);
Db14Value db14_round(Db14Value x);
Db14Value db14_roundeven(Db14Value x);
Db14Value db14_away(Db14Value x);
Db14Value db14_neg(Db14Value x);
Db14Value db14_copysign(Db14Value from, Db14Value to);
Db14Value db14_mac(Db14Value a, Db14Value b, Db14Value c);
Db14Value db14_pi(void);
Db14Value db14_rand(void);
Db14Value db14_reprec(Db14Value x, int64_t digits);
int64_t db14_sign(Db14Value x);
int64_t db14_prec(Db14Value x);
int64_t db14_getround(void);
int64_t db14_getflags(void);
/* The first two return null, and the next two their argument. */
Db14Value db14_setround(int64_t mode);
Db14Value db14_setflags(int64_t flags);
Db14Value db14_set_rounding(Db14Value mode);
Db14Value db14_set_flags(Db14Value flags);
bool db14_isnan(Db14Value x);
bool db14_isinf(Db14Value x);
bool db14_isstr(Db14Value x);
bool db14_isval(Db14Value x);
bool db14_isarray(Db14Value x);
bool db14_isnull(Db14Value x);
Db14Value db14_str(Db14Value x);
Db14Value db14_val(Db14Value s);
Db14Value db14_chr(int64_t code);
int64_t db14_len(Db14Value s);
int64_t db14_asc(Db14Value s);
int64_t db14_size(Db14Value array);
Db14Value db14_ucase(Db14Value s);
Db14Value db14_lcase(Db14Value s);
Db14Value db14_ltrim(Db14Value s);
Db14Value db14_rtrim(Db14Value s);
Db14Value db14_leftstr(Db14Value s, int64_t count);
Db14Value db14_rightstr(Db14Value s, int64_t count);
Db14Value db14_midstr(Db14Value s, int64_t start, int64_t count);
Db14Value db14_spacestr(int64_t count);
Db14Value db14_stringstr(Db14Value s, int64_t count);
Db14Value db14_date(void);
Db14Value db14_time(void);
Db14Value db14_alloc(int64_t count);
Db14Value db14_resize(Db14Value array, int64_t count);
Db14Value db14_print(Db14Value s);
void db14_write(Db14Value s); /* the same, without a result */
Db14Value db14_instr(void);
Db14Value db14_inchr(void);
Db14Value db14_die(Db14Value message);

typedef union {
    double real;
    uint64_t bits;
} Db14Double;

/* Whether it is neither zero, infinite nor NaN, and is a DB14_DOUBLE even after rounding. */
BASALT_INLINE bool db14_is_moderate(double real) {
    uint64_t biased = (Db14Double){real}.bits << 1 >> 53;
    return biased - (1023 - DB14_DOUBLE_EXPONENT) < 2 * DB14_DOUBLE_EXPONENT - 1;
}

/* Rounds the bits of a double to the nearest that end in `spare` zeros, ties to even. */
BASALT_INLINE uint64_t db14_round_bits(uint64_t bits, int spare) {
    uint64_t mask = ((uint64_t)1 << spare) - 1;
    return (bits + (mask >> 1) + (bits >> spare & 1)) & ~mask;
}

/* The common cases, for a compiler to inline. */

BASALT_INLINE Db14Value db14_quick_number(double literal, int digits) {
    Db14Double number = {literal};
    if (DB14_BITS(digits) < 53)
        number.bits = db14_round_bits(number.bits, 53 - DB14_BITS(digits));
    if (literal > -1e18 && literal < 1e18 && number.real == (double)(int64_t)number.real)
        return (Db14Value){DB14_WHOLE | DB14_DIGITS_TAG(digits), {.whole = (int64_t)number.real}};
    return (Db14Value){DB14_DOUBLE | DB14_DIGITS_TAG(digits), {.bits = number.bits}};
}

BASALT_INLINE int64_t db14_quick_integer(Db14Value number) {
    return BASALT_LIKELY(number.tag & DB14_WHOLE) ? number.as.whole : db14_integer(number);
}

BASALT_INLINE int64_t db14_quick_round_count(int64_t count) {
    return BASALT_LIKELY(count == (int32_t)count) ? count : db14_round_count(count);
}

BASALT_INLINE Db14Value db14_quick_add(Db14Value a, Db14Value b) {
    Db14Value sum = {a.tag & b.tag, {.bits = a.as.bits + b.as.bits}};
    bool is_exact = sum.tag & DB14_WHOLE && DB14_IS_SHORT(sum.as.whole) && !db14_rounds_down;
    return BASALT_LIKELY(is_exact) ? sum : db14_add(a, b);
}

BASALT_INLINE Db14Value db14_quick_subtract(Db14Value a, Db14Value b) {
    Db14Value sum = {a.tag & b.tag, {.bits = a.as.bits - b.as.bits}};
    bool is_exact = sum.tag & DB14_WHOLE && DB14_IS_SHORT(sum.as.whole) && !db14_rounds_down;
    return BASALT_LIKELY(is_exact) ? sum : db14_subtract(a, b);
}

BASALT_INLINE Db14Value db14_quick_multiply(Db14Value a, Db14Value b) {
    Db14Value product = {a.tag & b.tag, {.bits = a.as.bits * b.as.bits}};
    bool is_exact = product.tag & DB14_WHOLE && a.as.whole == (int32_t)a.as.whole &&
                    b.as.whole == (int32_t)b.as.whole && DB14_IS_SHORT(product.as.whole) &&
                    (product.as.whole || (a.as.whole | b.as.whole) >= 0); /* else it is -0 */
    return is_exact ? product : db14_multiply(a, b);
}

BASALT_INLINE bool db14_quick_is_true(Db14Value a) {
    return BASALT_LIKELY(a.tag & DB14_WHOLE) ? a.as.whole != 0 : db14_is_true(a);
}

#define DB14_HAS(value, index) \
    ((value).tag == DB14_ARRAY && (uint64_t)(index) < (value).as.array->count)
#define DB14_HAS_ALONE(value, index) (DB14_HAS(value, index) && (value).as.array->references == 1)

BASALT_INLINE Db14Value db14_quick_at(Db14Value array, int64_t index) {
    if (!DB14_HAS(array, index))
        db14_fail_index(array, index);
    return array.as.array->items[index];
}

BASALT_INLINE Db14Value *db14_quick_slot(Db14Value *array, int64_t index) {
    return BASALT_LIKELY(DB14_HAS_ALONE(*array, index)) ? &array->as.array->items[index]
                                                        : db14_slot(array, index);
}

BASALT_INLINE void db14_quick_set(Db14Value *variable, Db14Value value) {
    if ((variable->tag | value.tag) & DB14_ON_HEAP)
        db14_set(variable, value);
    else
        *variable = value;
}

BASALT_INLINE void db14_quick_put(Db14Value *array, int64_t index, Db14Value value) {
    if (BASALT_LIKELY(DB14_HAS_ALONE(*array, index) &&
                      !((array->as.array->items[index].tag | value.tag) & DB14_ON_HEAP)))
        array->as.array->items[index] = value;
    else
        db14_put(array, index, value);
}

BASALT_INLINE void db14_quick_put_2(Db14Value *array, int64_t row, int64_t index, Db14Value value) {
    db14_quick_put(db14_quick_slot(array, row), index, value);
}

/* Asking for the stack pointer costs gcc a register, but a sanitizer may put the frame elsewhere.
 */
#if defined(__SANITIZE_ADDRESS__) || defined(__clang__)
#define DB14_STACK_POINTER(frame) BASALT_STACK_POINTER()
#else
#define DB14_STACK_POINTER(frame) ((const char *)(frame))
#endif

BASALT_INLINE void db14_quick_enter(Db14Frame *frame, const char *name) {
    if (BASALT_UNLIKELY(DB14_STACK_POINTER(frame) < db14_shallow_limit))
        db14_check_depth();
    *frame = (Db14Frame){db14_frame, name, 0, 0};
    db14_frame = frame;
}

BASALT_INLINE Db14Value db14_quick_leave(const Db14Frame *frame, Db14Value *const *owned,
                                         Db14Value result) {
    if (owned || result.tag & DB14_ON_HEAP)
        result = db14_disown(owned, result);
    db14_frame = frame->caller;
    return result;
}

/* These are statement expressions, so that operands are evaluated once and from the left: of two
 * that fail, every compiler reports the same. An order that a program can see is spelt out in the
 * generated C. */
#ifdef __TINYC__
/* tcc inlines nothing and copies a struct by calling memmove, but it gives any struct an address.
 */
#define DB14_QUICK(name, quick) name
#define DB14_APPLY(operation, Left, a, b) operation(a, b)
#define DB14_VALUE(form, n)   \
    ({                        \
        Db14Value _made;      \
        _made.as.whole = (n); \
        _made.tag = (form);   \
        _made;                \
    })
#define DB14_COMPARE(operation, op, a, b)                                                   \
    ({                                                                                      \
        Db14Value *_a = &(a), *_b = &(b);                                                   \
        _a->tag & _b->tag &DB14_WHOLE ? _a->as.whole op _b->as.whole : operation(*_a, *_b); \
    })
#define DB14_ROUNDED(n)                                                \
    ({                                                                 \
        int64_t _count = (n);                                          \
        _count == (int32_t)_count ? _count : db14_round_count(_count); \
    })
#define DB14_INT(number)                                        \
    ({                                                          \
        Db14Value *_a = &(number);                              \
        _a->tag &DB14_WHOLE ? _a->as.whole : db14_integer(*_a); \
    })
#define DB14_AT(array_, index)                                                          \
    (*({                                                                                \
        Db14Value *_a = &(array_);                                                      \
        int64_t _index = (index);                                                       \
        DB14_HAS(*_a, _index) ? _a->as.array->items + _index : &db14_pick(*_a, _index); \
    }))
#define DB14_PUT(array_, index, value)                                                 \
    ({                                                                                 \
        int64_t _index = (index);                                                      \
        Db14Value *_b = &(value), *_a = &(array_), *_item;                             \
        if (DB14_HAS_ALONE(*_a, _index) &&                                             \
            !(((_item = _a->as.array->items + _index)->tag | _b->tag) & DB14_ON_HEAP)) \
            _item->tag = _b->tag, _item->as.bits = _b->as.bits;                        \
        else                                                                           \
            db14_put(_a, _index, *_b);                                                 \
    })
#define DB14_PUT_2(array, row, index, value) db14_put_2(&(array), row, index, &(value))
#define DB14_CONCAT(...) db14_concatenate_arguments(__VA_ARGS__, DB14_VALUE(DB14_RESULT, 0))
#else
#define DB14_QUICK(name, quick) quick
#define DB14_APPLY(operation, Left, a, b) \
    __extension__({                       \
        Left _a = (a);                    \
        operation(_a, b);                 \
    })
#define DB14_VALUE(form, n) ((Db14Value){form, {.whole = (n)}})
#define DB14_COMPARE(operation, op, a, b)                                      \
    __extension__({                                                            \
        Db14Value _a = (a), _b = (b);                                          \
        BASALT_LIKELY(_a.tag &_b.tag &DB14_WHOLE) ? _a.as.whole op _b.as.whole \
                                                  : operation(_a, _b);         \
    })
#define DB14_ROUNDED(n) db14_quick_round_count(n)
#define DB14_INT(number) db14_quick_integer(number)
#define DB14_AT(array, index) DB14_APPLY(db14_quick_at, Db14Value, array, index)
#define DB14_PUT(array, index, value)         \
    __extension__({                           \
        int64_t _index = (index);             \
        Db14Value _b = (value);               \
        db14_quick_put(&(array), _index, _b); \
    })
#define DB14_PUT_2(array, row, index, value)          \
    __extension__({                                   \
        int64_t _row = (row), _index = (index);       \
        Db14Value _b = (value);                       \
        db14_quick_put_2(&(array), _row, _index, _b); \
    })
#define DB14_CONCAT(...) \
    db14_concatenate((const Db14Value[]){__VA_ARGS__, DB14_VALUE(DB14_RESULT, 0)})
#endif

#define DB14_AT_2(array, row, index) DB14_AT(DB14_AT(array, row), index)

/* The list of variables ends with NULL. */
#define DB14_ENTER(name)                 \
    Db14Frame db14_call;                 \
    Db14Value *const *db14_owned = NULL; \
    (void)db14_owned;                    \
    DB14_QUICK(db14_enter, db14_quick_enter)(&db14_call, name)
#define DB14_OWN(...) (db14_owned = db14_own((Db14Value *const[]){__VA_ARGS__, NULL}))
#define DB14_LEAVE(result) DB14_QUICK(db14_leave, db14_quick_leave)(&db14_call, db14_owned, result)

#ifndef BASALT_NO_SHORT_NAMES
typedef Db14Value Value;
#endif

#endif

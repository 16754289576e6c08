/* The runtime of DUMBBASIC 12: integers of any size, arrays of them, and input and output.
 *
 * An Integer below 2^62 in magnitude is "small", and is just that number. A larger number lives
 * elsewhere in memory, and its Integer is a "handle": a value of 2^62 or more in magnitude, with
 * the number's sign. So C's own operators can test any Integer for zero, or compare it with a small
 * one.
 *
 * Big numbers and arrays count the variables that hold them. A result that no variable holds is
 * freed, or reused, by the function that it is passed to. So expressions need no care; only a
 * variable that may hold a big number or an array does: keep, set and release. */
#ifndef BASALT_DB12_H
#define BASALT_DB12_H

#include <basalt/core.h>

/* A program may recurse without end. CHECK_DEPTH stops it, which gcc does not see. */
#if !defined(__clang__) && __GNUC__ >= 12
#pragma GCC diagnostic ignored "-Winfinite-recursion"
#endif

typedef int64_t Db12Integer;
/* An Integer, which counts as an array of one, or the handle of a longer array. */
typedef int64_t Db12Array;

#define DB12_BIG ((int64_t)1 << 62)
#define DB12_ARRAY ((int64_t)3 << 61)

#define DB12_IS_SMALL(value) ((uint64_t)(value) + (DB12_BIG - 1) < 2 * (uint64_t)DB12_BIG - 1)
/* Whether two operands are so small that their sum is small too. The first test is the quicker. */
#define DB12_ARE_MODEST(a, b)               \
    (BASALT_LIKELY(!(((a) | (b)) >> 61)) || \
     !((((uint64_t)(a) + DB12_BIG / 4) | ((uint64_t)(b) + DB12_BIG / 4)) >> 61))
#define DB12_ARE_NATURAL(a, b) ((uint64_t)((a) | (b)) < DB12_BIG)

/* The counts are no size_t, so that a compiler knows that storing an item does not change them. */
typedef struct {
    unsigned long long count;
    unsigned long long writable; /* the count, if it is known that a store needs no other care */
    size_t holders, capacity;
    size_t big_count; /* of the items */
    Db12Integer items[];
} Db12Items;

#define DB12_ITEMS(array) ((Db12Items *)(size_t)((uint64_t)(array)-DB12_ARRAY))

/* ---- Arithmetic ---- */

Db12Integer db12_add(Db12Integer a, Db12Integer b);
Db12Integer db12_subtract(Db12Integer a, Db12Integer b);
Db12Integer db12_multiply(Db12Integer a, Db12Integer b, int line);
Db12Integer db12_divide(Db12Integer a, Db12Integer b);
Db12Integer db12_modulo(Db12Integer a, Db12Integer b);
Db12Integer db12_euclid_divide(Db12Integer a, Db12Integer b);
Db12Integer db12_euclid_modulo(Db12Integer a, Db12Integer b);
Db12Integer db12_power(Db12Integer a, Db12Integer b, int line);
Db12Integer db12_negate(Db12Integer a);
Db12Integer db12_absolute(Db12Integer a);
int db12_compare(Db12Integer a, Db12Integer b);

Db12Integer db12_bit_and(Db12Integer a, Db12Integer b);
Db12Integer db12_bit_or(Db12Integer a, Db12Integer b);
Db12Integer db12_bit_xor(Db12Integer a, Db12Integer b);
Db12Integer db12_complement(Db12Integer a);
Db12Integer db12_shift_left(Db12Integer a, Db12Integer count, int line);
Db12Integer db12_shift_right(Db12Integer a, Db12Integer count, int line);
Db12Integer db12_concat(Db12Integer a, Db12Integer b, int line);

/* A string, and a number too long for a C literal. Each is worked out once and then found by the
 * address of `literal`, which must therefore be a string literal. */
Db12Integer db12_text(const char *literal);
/* The digits are decimal, unless "0x", "0o" or "0b" leads them. */
Db12Integer db12_number(const char *literal);

/* ---- Variables ---- */

Db12Array db12_keep(Db12Array value);
/* Gives up a variable's hold, and frees the value if that was the last. */
void db12_release(Db12Array value);
/* Gives up a variable's hold, and leaves the value to be used once more, like a result. */
Db12Array db12_loosen(Db12Array value);
/* Frees a result that is not needed. The word that it returns is good only for comparing. */
Db12Array db12_discard(Db12Array value);
void db12_set(Db12Array *variable, Db12Array value);
Db12Array db12_leave(Db12Array result, const Db12Array *locals, size_t count);

Db12Integer db12_element(Db12Array array, Db12Integer index);
/* These return the array that the variable now holds. */
Db12Array db12_with_element(Db12Array array, Db12Integer index, Db12Integer value);
Db12Array db12_with_count(Db12Array array, Db12Integer count, int line);

/* ---- Statements ---- */

void db12_print(Db12Integer value);
void db12_print_text(const char *bytes);
void db12_write_number(Db12Integer value);
Db12Integer db12_input_line(void);
Db12Integer db12_read_number(void);
void db12_move_cursor(Db12Integer row, Db12Integer column);
void db12_set_color(Db12Integer attribute);
void db12_bsave(Db12Integer file, Db12Integer value, int line);
Db12Integer db12_bload(Db12Integer file, Db12Integer count, int line);
_Noreturn void db12_run_file(Db12Integer file, int line);
/* Keeps the input that this program does not ask for, for the one that it runs. */
void db12_share_input(void);
BASALT_COLD bool db12_is_too_deep(int depth);

/* The short names that generated C uses. */
#ifndef BASALT_NO_SHORT_NAMES
typedef Db12Integer Integer;
typedef Db12Array Array;

/* The line of the source that an error names. It comes last, and may be left out. */
#define LINE(number) number

/* The common small cases come inline. tcc inlines no function, so it gets them as macros. */
#ifdef __TINYC__

/* The (void)0 makes tcc store a comparison that is still in the processor's flags. */
#define DB12_TRY(a, b, test, quick, slow) \
    ((void)0, ({                          \
         Integer _a = (a), _b = (b);      \
         if (test)                        \
             _a = quick;                  \
         else                             \
             _a = slow;                   \
         _a;                              \
     }))
#define DB12_TRY_NATURAL(a, b, symbol, function) \
    DB12_TRY(a, b, !((_a | _b) >> 62), _a symbol _b, function(_a, _b))
#define DB12_TRY_DIVISION(a, b, symbol, function) \
    DB12_TRY(a, b, !((_a | _b) >> 62) && _b, _a symbol _b, function(_a, _b))

#define add(a, b) DB12_TRY(a, b, DB12_ARE_MODEST(_a, _b), _a + _b, db12_add(_a, _b))
#define subtract(a, b) DB12_TRY(a, b, DB12_ARE_MODEST(_a, _b), _a - _b, db12_subtract(_a, _b))
#define db12_quick_multiply(a, b, line) \
    DB12_TRY(a, b, !((_a | _b) >> 31), _a * _b, db12_multiply(_a, _b, line))
#define divide(a, b) DB12_TRY_DIVISION(a, b, /, db12_divide)
#define modulo(a, b) DB12_TRY_DIVISION(a, b, %, db12_modulo)
#define euclid_divide(a, b) DB12_TRY_DIVISION(a, b, /, db12_euclid_divide)
#define euclid_modulo(a, b) DB12_TRY_DIVISION(a, b, %, db12_euclid_modulo)
#define negate(a) db12_negate(a)
#define absolute(a) db12_absolute(a)
#define compare(a, b) DB12_TRY_NATURAL(a, b, -, db12_compare)
#define bit_and(a, b) DB12_TRY_NATURAL(a, b, &, db12_bit_and)
#define bit_or(a, b) DB12_TRY_NATURAL(a, b, |, db12_bit_or)
#define bit_xor(a, b) DB12_TRY_NATURAL(a, b, ^, db12_bit_xor)
#define db12_quick_shift_left(a, count, line) \
    DB12_TRY(a, count, !(_a >> 31 | _b >> 5), _a << _b, db12_shift_left(_a, _b, line))
#define db12_quick_shift_right(a, count, line) \
    DB12_TRY(a, count, !(_a >> 62 | _b >> 6), _a >> _b, db12_shift_right(_a, _b, line))

#define keep(value) db12_keep(value)
#define db12_quick_loosen db12_loosen
#define db12_quick_leave db12_leave
#define set(variable, value)                  \
    ({                                        \
        Array _a = (value);                   \
        if (DB12_ARE_MODEST(*(variable), _a)) \
            *(variable) = _a;                 \
        else                                  \
            db12_set(variable, _a);           \
    })
#define add_to(variable, value)                                              \
    ({                                                                       \
        Integer _a = (value);                                                \
        if (DB12_ARE_MODEST(*(variable), _a))                                \
            *(variable) += _a;                                               \
        else                                                                 \
            *(variable) = db12_keep(db12_add(db12_loosen(*(variable)), _a)); \
    })
#define DB12_ITEM(array, index, first) \
    (((Integer *)((array) - (DB12_ARRAY - sizeof(Db12Items) + (first) * sizeof(Integer))))[index])
#define element(array, index)                                        \
    ((void)0, ({                                                     \
         uint64_t _a = (uint64_t)(index)-1;                          \
         if ((array) >= DB12_ARRAY && _a < DB12_ITEMS(array)->count) \
             _a = DB12_ITEM(array, _a, 0);                           \
         else                                                        \
             _a = db12_element(array, _a + 1);                       \
         (Integer) _a;                                               \
     }))
#define set_element(variable, index, value)                                        \
    ({                                                                             \
        uint64_t _a = (uint64_t)(index)-1;                                         \
        Integer _b = (value);                                                      \
        if (*(variable) >= DB12_ARRAY && _a < DB12_ITEMS(*(variable))->writable && \
            (!(_b >> 62) || DB12_IS_SMALL(_b)))                                    \
            DB12_ITEM(*(variable), _a, 0) = _b;                                    \
        else                                                                       \
            *(variable) = db12_with_element(*(variable), _a + 1, _b);              \
    })

#else

BASALT_INLINE Integer add(Integer a, Integer b) {
    return BASALT_LIKELY(DB12_ARE_MODEST(a, b)) ? a + b : db12_add(a, b);
}

BASALT_INLINE Integer subtract(Integer a, Integer b) {
    return BASALT_LIKELY(DB12_ARE_MODEST(a, b)) ? a - b : db12_subtract(a, b);
}

/* A handle times anything but 0 is not small. */
BASALT_INLINE Integer db12_quick_multiply(Integer a, Integer b, int line) {
#ifdef __GNUC__
    Integer product;
    if (BASALT_LIKELY(!__builtin_mul_overflow(a, b, &product) && DB12_IS_SMALL(product) &&
                      (product || DB12_IS_SMALL(a | b))))
        return product;
#endif
    return db12_multiply(a, b, line);
}

BASALT_INLINE Integer divide(Integer a, Integer b) {
    return BASALT_LIKELY(DB12_ARE_NATURAL(a, b) && b) ? a / b : db12_divide(a, b);
}

BASALT_INLINE Integer modulo(Integer a, Integer b) {
    return BASALT_LIKELY(DB12_ARE_NATURAL(a, b) && b) ? a % b : db12_modulo(a, b);
}

BASALT_INLINE Integer euclid_divide(Integer a, Integer b) {
    return BASALT_LIKELY(DB12_ARE_NATURAL(a, b) && b) ? a / b : db12_euclid_divide(a, b);
}

BASALT_INLINE Integer euclid_modulo(Integer a, Integer b) {
    return BASALT_LIKELY(DB12_ARE_NATURAL(a, b) && b) ? a % b : db12_euclid_modulo(a, b);
}

BASALT_INLINE Integer negate(Integer a) {
    return BASALT_LIKELY(DB12_IS_SMALL(a)) ? -a : db12_negate(a);
}

BASALT_INLINE Integer absolute(Integer a) {
    return a < 0 ? negate(a) : a;
}

/* Below, at or above 0, like strcmp. */
BASALT_INLINE int compare(Integer a, Integer b) {
    return BASALT_LIKELY(DB12_ARE_MODEST(a, b)) ? (a < b ? -1 : a > b) : db12_compare(a, b);
}

BASALT_INLINE Integer bit_and(Integer a, Integer b) {
    return BASALT_LIKELY(DB12_ARE_NATURAL(a, b)) ? a & b : db12_bit_and(a, b);
}

BASALT_INLINE Integer bit_or(Integer a, Integer b) {
    return BASALT_LIKELY(DB12_ARE_NATURAL(a, b)) ? a | b : db12_bit_or(a, b);
}

BASALT_INLINE Integer bit_xor(Integer a, Integer b) {
    return BASALT_LIKELY(DB12_ARE_NATURAL(a, b)) ? a ^ b : db12_bit_xor(a, b);
}

BASALT_INLINE Integer db12_quick_shift_left(Integer a, Integer count, int line) {
    if (BASALT_LIKELY((uint64_t)count < 62 && (uint64_t)a < (uint64_t)DB12_BIG >> count))
        return a << count;
    return db12_shift_left(a, count, line);
}

BASALT_INLINE Integer db12_quick_shift_right(Integer a, Integer count, int line) {
    if (BASALT_LIKELY((uint64_t)count < 62 && (uint64_t)a < DB12_BIG))
        return a >> count;
    return db12_shift_right(a, count, line);
}

/* The first value of a variable. */
BASALT_INLINE Array keep(Array value) {
    return BASALT_LIKELY(DB12_IS_SMALL(value)) ? value : db12_keep(value);
}

BASALT_INLINE void set(Array *variable, Array value) {
    value = keep(value);
    if (BASALT_UNLIKELY(!DB12_IS_SMALL(*variable)))
        db12_release(*variable);
    *variable = value;
}

BASALT_INLINE void add_to(Integer *variable, Integer value) {
    Integer old = *variable;
    *variable = BASALT_LIKELY(DB12_ARE_MODEST(old, value))
                    ? old + value
                    : db12_keep(db12_add(db12_loosen(old), value));
}

BASALT_INLINE Integer db12_quick_loosen(Integer value) {
    return BASALT_LIKELY(DB12_IS_SMALL(value)) ? value : db12_loosen(value);
}

BASALT_INLINE Array db12_quick_leave(Array result, const Array *locals, size_t count) {
    result = keep(result);
    for (size_t i = 0; i < count; i++)
        if (BASALT_UNLIKELY(!DB12_IS_SMALL(locals[i])))
            db12_release(locals[i]);
    return db12_quick_loosen(result);
}

/* Every index in bounds fits the cast, which keeps gcc from warning of one that is not. */
BASALT_INLINE Integer element(Array array, Integer index) {
    uint64_t place = (uint64_t)index - 1;
    if (BASALT_LIKELY(array >= DB12_ARRAY && place < DB12_ITEMS(array)->count))
        return DB12_ITEMS(array)->items[(uint32_t)place];
    if (BASALT_UNLIKELY(!DB12_IS_SMALL(index)))
        db12_discard(index);
    return array < DB12_ARRAY && index == 1 ? array : 0;
}

BASALT_INLINE void set_element(Array *variable, Integer index, Integer value) {
    uint64_t place = (uint64_t)index - 1;
    if (BASALT_LIKELY(*variable >= DB12_ARRAY && place < DB12_ITEMS(*variable)->writable &&
                      DB12_IS_SMALL(value)))
        DB12_ITEMS(*variable)->items[(uint32_t)place] = value;
    else
        *variable = db12_with_element(*variable, index, value);
}

#endif

/* Each of these takes two operands and, if its result could pass the limit, a LINE. Since C that
 * names source lines may leave it out too, the file's own stands in only under BASALT_PLAIN. */
#ifdef BASALT_PLAIN
#define BASALT_LINE_IF_PLAIN __LINE__
#else
#define BASALT_LINE_IF_PLAIN 0
#endif
#define multiply(...) BASALT_CALL_3(db12_quick_multiply, __VA_ARGS__, BASALT_LINE_IF_PLAIN, 0)
#define power(...) BASALT_CALL_3(db12_power, __VA_ARGS__, BASALT_LINE_IF_PLAIN, 0)
#define shift_left(...) BASALT_CALL_3(db12_quick_shift_left, __VA_ARGS__, BASALT_LINE_IF_PLAIN, 0)
#define shift_right(...) BASALT_CALL_3(db12_quick_shift_right, __VA_ARGS__, BASALT_LINE_IF_PLAIN, 0)
#define concat(...) BASALT_CALL_3(db12_concat, __VA_ARGS__, BASALT_LINE_IF_PLAIN, 0)

#define complement(a) db12_complement(a)
#define is_true(a) (compare(a, 0) != 0)
#define from_text(literal) db12_text(literal)
#define from_digits(literal) db12_number(literal)

/* Like && and ||, but they always evaluate both sides. */
BASALT_INLINE bool both_true(bool a, bool b) {
    return a && b;
}

BASALT_INLINE bool either_true(bool a, bool b) {
    return a || b;
}

/* These change a big number in place, unless another variable shares it. */
BASALT_INLINE void subtract_from(Integer *variable, Integer value) {
    *variable = keep(subtract(db12_quick_loosen(*variable), value));
}

BASALT_INLINE void divide_by(Integer *variable, Integer value) {
    *variable = keep(divide(db12_quick_loosen(*variable), value));
}

BASALT_INLINE void db12_multiply_by(Integer *variable, Integer value, int line) {
    *variable = keep(multiply(db12_quick_loosen(*variable), value, line));
}

BASALT_INLINE void db12_append_to(Integer *variable, Integer value, int line) {
    *variable = keep(concat(db12_quick_loosen(*variable), value, line));
}

#define multiply_by(...) BASALT_CALL_3(db12_multiply_by, __VA_ARGS__, BASALT_LINE_IF_PLAIN, 0)
#define append_to(...) BASALT_CALL_3(db12_append_to, __VA_ARGS__, BASALT_LINE_IF_PLAIN, 0)

BASALT_INLINE void db12_redim(Array *variable, Integer count, int line) {
    *variable = db12_with_count(*variable, count, line);
}

#define redim(...) BASALT_LINE_AFTER_2(db12_redim, __VA_ARGS__)

/* Empties a variable that is not read again, so that writing to its array needs no copy. */
BASALT_INLINE Array move_from(Array *variable) {
    Array value = *variable;
    *variable = 0;
    return db12_quick_loosen(value);
}

/* A function lets go of its variables with release(LOCALS(a, b)), or with
 * return leave(result, LOCALS(a, b)). */
#define LOCALS(...) (const Array[]){__VA_ARGS__}, sizeof((Array[]){__VA_ARGS__}) / sizeof(Array)
#define leave(result, locals) db12_quick_leave(result, locals)
#define release(locals) ((void)db12_quick_leave(0, locals))
#define discard(value) db12_discard(value)

/* A function that may call itself begins with this. The first levels always fit on the stack. */
#define CHECK_DEPTH(...) BASALT_LINE_AFTER_1(DB12_CHECK_DEPTH, __VA_ARGS__)
#define DB12_CHECK_DEPTH(depth, line)                                                      \
    (BASALT_UNLIKELY((depth) > 64) && db12_is_too_deep(depth) ? basalt_fail_too_deep(line) \
                                                              : (void)0)

#define print(value) db12_print(value)
#define print_text(bytes) db12_print_text(bytes)
#define write_number(value) db12_write_number(value)
#define input_line() db12_input_line()
#define read_number() db12_read_number()
#define move_cursor(row, column) db12_move_cursor(row, column)
#define set_color(attribute) db12_set_color(attribute)
#define bsave(...) BASALT_LINE_AFTER_2(db12_bsave, __VA_ARGS__)
#define bload(...) BASALT_LINE_AFTER_2(db12_bload, __VA_ARGS__)
#define run_file(...) BASALT_LINE_AFTER_1(db12_run_file, __VA_ARGS__)

#endif

#endif

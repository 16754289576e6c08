/* tinyscript's runtime: 32-bit arithmetic, printing, arrays and lists.
 * A parameter called `line` is the line of the script that an error would name. */
#ifndef BASALT_TINYSCRIPT_H
#define BASALT_TINYSCRIPT_H

#include <basalt/core.h>

/* A script may recurse without end. ts_check_depth stops it, which compilers cannot see. */
#if defined(__clang__) || __GNUC__ >= 12
#pragma GCC diagnostic ignored "-Winfinite-recursion"
#endif

/* Like printf, but the format may have only %d, for an int32_t, %s and %%. */
void ts_print(const char *format, ...);

/* The same for one to twelve values that may print or fail: each is evaluated only when all that
 * comes before it has been printed. */
#define ts_print_in_order(format, ...)                                                      \
    do {                                                                                    \
        const char *_rest = ts_print_text(format);                                          \
        TS_13TH(__VA_ARGS__, TS_PRINT_12, TS_PRINT_11, TS_PRINT_10, TS_PRINT_9, TS_PRINT_8, \
                TS_PRINT_7, TS_PRINT_6, TS_PRINT_5, TS_PRINT_4, TS_PRINT_3, TS_PRINT_2,     \
                TS_PRINT_1, 0)                                                              \
        (__VA_ARGS__);                                                                      \
    } while (0)
#define TS_13TH(a, b, c, d, e, f, g, h, i, j, k, l, chosen, ...) chosen
#define TS_PRINT_1(value) _rest = ts_print_value(value, _rest)
#define TS_PRINT_2(value, ...) TS_PRINT_1(value), TS_PRINT_1(__VA_ARGS__)
#define TS_PRINT_3(value, ...) TS_PRINT_1(value), TS_PRINT_2(__VA_ARGS__)
#define TS_PRINT_4(value, ...) TS_PRINT_1(value), TS_PRINT_3(__VA_ARGS__)
#define TS_PRINT_5(value, ...) TS_PRINT_1(value), TS_PRINT_4(__VA_ARGS__)
#define TS_PRINT_6(value, ...) TS_PRINT_1(value), TS_PRINT_5(__VA_ARGS__)
#define TS_PRINT_7(value, ...) TS_PRINT_1(value), TS_PRINT_6(__VA_ARGS__)
#define TS_PRINT_8(value, ...) TS_PRINT_1(value), TS_PRINT_7(__VA_ARGS__)
#define TS_PRINT_9(value, ...) TS_PRINT_1(value), TS_PRINT_8(__VA_ARGS__)
#define TS_PRINT_10(value, ...) TS_PRINT_1(value), TS_PRINT_9(__VA_ARGS__)
#define TS_PRINT_11(value, ...) TS_PRINT_1(value), TS_PRINT_10(__VA_ARGS__)
#define TS_PRINT_12(value, ...) TS_PRINT_1(value), TS_PRINT_11(__VA_ARGS__)

/* These print a format up to its next %d, and return what follows that. The second prints a value
 * first. */
const char *ts_print_text(const char *format);
const char *ts_print_value(int32_t value, const char *format);

/* Arithmetic that wraps round, for where C's own might overflow. */
#define ts_add(a, b) ((int32_t)((uint32_t)(a) + (uint32_t)(b)))
#define ts_sub(a, b) ((int32_t)((uint32_t)(a) - (uint32_t)(b)))
#define ts_mul(a, b) ((int32_t)((uint32_t)(a) * (uint32_t)(b)))
#define ts_neg(a) ((int32_t)(0U - (uint32_t)(a)))
#define ts_shl(a, count) ((int32_t)((uint32_t)(a) << (31U & (uint32_t)(count))))

BASALT_INLINE int32_t ts_dsqr(int32_t x, int32_t y) {
    return ts_add(ts_mul(x, x), ts_mul(y, y));
}

BASALT_INLINE int32_t ts_div(int32_t a, int32_t b, int line) {
    if (BASALT_UNLIKELY(b <= 0)) {
        if (b == 0)
            basalt_fail(line, "division by zero");
        if (b == -1)
            return ts_neg(a);
    }
    return a / b;
}

BASALT_INLINE int32_t ts_mod(int32_t a, int32_t b, int line) {
    if (BASALT_UNLIKELY(b <= 0)) {
        if (b == 0)
            basalt_fail(line, "division by zero");
        if (b == -1)
            return 0;
    }
    return a % b;
}

#ifndef BASALT_FREESTANDING
/* Ends endless recursion. `depth` counts the recursive calls that are under way. The first few
 * fit in the stack's margin, so most calls need one comparison. */
#define TS_CHECK_DEPTH(depth, line)                                                                \
    (BASALT_UNLIKELY((depth) >= 64 &&                                                              \
                     ((depth) >= BASALT_MAX_DEPTH || BASALT_STACK_POINTER() < basalt_stack_limit)) \
         ? (basalt_depth = (depth) + 1, basalt_fail_too_deep(line))                                \
         : (void)0)
#else
#ifndef TS_MAX_DEPTH
/* Define this to suit the board's stack. */
#define TS_MAX_DEPTH (sizeof(void *) < 8 ? 200 : 20000)
#endif
#define TS_CHECK_DEPTH(depth, line) \
    ((depth) >= TS_MAX_DEPTH ? basalt_fail(line, "recursion too deep") : (void)0)
#endif

/* The start of every array and list. A script knows one by its handle, which is an integer. */
typedef struct {
    int32_t handle;
    int32_t list_handle; /* the same for a list, and ~handle for an array */
} TsObject;

typedef struct {
    TsObject object;
    int32_t length;
    int32_t items[];
} TsArray;

TsArray *ts_new_array(int32_t length, int line);
void ts_free_array(TsArray *array);
/* The live array that has this handle. */
TsArray *ts_array(int32_t handle, int line);
#define ts_handle(array) ((array)->object.handle)
#define ts_length(array) ((array)->length)

BASALT_COLD _Noreturn void ts_fail_index(const TsArray *array, int32_t index, int line);

/* Index -1 gives the length. */
BASALT_INLINE int32_t ts_get(const TsArray *array, int32_t index, int line) {
    if (BASALT_LIKELY((uint32_t)index < (uint32_t)array->length))
        return array->items[index];
    if (index != -1)
        ts_fail_index(array, index, line);
    return array->length;
}

BASALT_INLINE void ts_set(TsArray *array, int32_t index, int32_t value, int line) {
    if (BASALT_UNLIKELY((uint32_t)index >= (uint32_t)array->length))
        ts_fail_index(array, index, line);
    array->items[index] = value;
}

/* Sets `count` items, from index `first` on. */
void ts_fill(TsArray *array, int32_t first, const int32_t *values, int count, int line);

/* tcc never inlines, so it gets the usual cases as macros. They evaluate `array` twice. Those with
 * a value hold no `if`, across which tcc would lose the rest of the expression. */
#ifdef __TINYC__
#define TS_QUICK_DIV(a, b, line)                 \
    ({                                           \
        int32_t _a = (a), _b = (b);              \
        _b > 0 ? _a / _b : ts_div(_a, _b, line); \
    })
#define TS_QUICK_MOD(a, b, line)                 \
    ({                                           \
        int32_t _a = (a), _b = (b);              \
        _b > 0 ? _a % _b : ts_mod(_a, _b, line); \
    })
#define TS_QUICK_GET(array, index, line)                                     \
    ({                                                                       \
        uint32_t _i = (index);                                               \
        _i < (array)->length ? (array)->items[_i] : ts_get(array, _i, line); \
    })
#define TS_QUICK_SET(array, index, value, line) \
    ({                                          \
        uint32_t _i = (index);                  \
        int32_t _value = (value);               \
        if (_i >= (array)->length)              \
            ts_fail_index(array, _i, line);     \
        (array)->items[_i] = _value;            \
    })
#else
#define TS_QUICK_DIV ts_div
#define TS_QUICK_MOD ts_mod
#define TS_QUICK_GET ts_get
#define TS_QUICK_SET ts_set
#endif

/* With dynamic scope, what a name means may depend on the path that the run has taken. Such a name
 * has a variable that holds one of these. If it may be any of several subroutines, they are
 * TS_SUBROUTINE, TS_SUBROUTINE + 1 and so on. */
enum { TS_UNDECLARED, TS_VARIABLE, TS_ARRAY, TS_SUBROUTINE };

/* Four uses of such a name. ts_assign is `name = value`, and returns what the name then holds.
 * ts_array_meant gives the array that it means. ts_make_array is `array name`, and returns the new
 * meaning. ts_fail_meaning reports a use that its meaning does not allow. */
int32_t ts_assign(int meaning, int32_t held, int32_t value, const char *name, int line);
TsArray *ts_array_meant(int meaning, int32_t held, const char *name, int line);
int ts_make_array(int meaning, int32_t held, const char *name, int line);
BASALT_COLD _Noreturn void ts_fail_meaning(int meaning, const char *name, int line);

/* Lists of bytes, by handle. */
int32_t ts_list_new(int32_t capacity, int line);
int32_t ts_list_dup(int32_t list, int line);
int32_t ts_list_cat(int32_t first, int32_t second, int line);
int32_t ts_list_expand(int32_t list, int32_t capacity, int line);
void ts_list_free(int32_t list, int line);
int32_t ts_list_size(int32_t list, int line);
void ts_list_truncate(int32_t list, int32_t size, int line);
int32_t ts_list_get(int32_t list, int32_t index, int line);
int32_t ts_list_set(int32_t list, int32_t index, int32_t value, int line);
int32_t ts_list_pop(int32_t list, int line);
int32_t ts_list_push(int32_t list, int32_t a, int line);
int32_t ts_list_push2(int32_t list, int32_t a, int32_t b, int line);
int32_t ts_list_push3(int32_t list, int32_t a, int32_t b, int32_t c, int line);

typedef struct {
    TsObject object;
    int32_t size, capacity;
    uint8_t bytes[];
} TsList;

/* The live objects. An object's slot is the low bits of its handle, and an empty one is NULL. */
extern TsObject **ts_slots;
extern uint32_t ts_slot_mask;

BASALT_COLD _Noreturn void ts_fail_handle(int32_t handle, bool is_list, int line);

/* The usual cases come inline. On a board that would cost too much room, and tcc's code for them is
 * no faster than a call. */
#if defined(BASALT_FREESTANDING) || defined(__TINYC__)
#define ts_quick_list_size ts_list_size
#define ts_quick_list_get ts_list_get
#define ts_quick_list_set ts_list_set
#define ts_quick_list_push ts_list_push
#else
BASALT_INLINE TsList *ts_quick_list(int32_t handle, int line) {
    TsObject *object = ts_slots[(uint32_t)handle & ts_slot_mask];
    if (BASALT_UNLIKELY(!object || object->list_handle != handle))
        ts_fail_handle(handle, true, line);
    return (TsList *)object;
}

BASALT_INLINE int32_t ts_quick_list_size(int32_t list, int line) {
    return ts_quick_list(list, line)->size;
}

BASALT_INLINE int32_t ts_quick_list_get(int32_t list, int32_t index, int line) {
    const TsList *source = ts_quick_list(list, line);
    const uint8_t *bytes = source->bytes;
#ifdef __GNUC__
    /* In a register of its own: a load from a base, an offset and an index takes a cycle longer. */
    __asm__("" : "+r"(bytes));
#endif
    return BASALT_LIKELY((uint32_t)index < (uint32_t)source->size) ? bytes[index] : -1;
}

BASALT_INLINE int32_t ts_quick_list_set(int32_t list, int32_t index, int32_t value, int line) {
    TsList *target = ts_quick_list(list, line);
    if (BASALT_UNLIKELY((uint32_t)index >= (uint32_t)target->size))
        return ts_list_set(list, index, value, line);
    target->bytes[index] = (uint8_t)value;
    return 1;
}

BASALT_INLINE int32_t ts_quick_list_push(int32_t list, int32_t a, int line) {
    TsList *target = ts_quick_list(list, line);
    if (BASALT_UNLIKELY(target->size == target->capacity))
        return 0;
    target->bytes[target->size++] = (uint8_t)a;
    return 1;
}
#endif

/* The format is a list. */
void ts_printf(int32_t format, int32_t a, int line);
void ts_printf2(int32_t format, int32_t a, int32_t b, int line);
void ts_printf3(int32_t format, int32_t a, int32_t b, int32_t c, int line);

/* The line may be left out: see line.h. */
#define ts_check_depth(...) BASALT_LINE_AFTER_1(TS_CHECK_DEPTH, __VA_ARGS__)
#define ts_div(...) BASALT_LINE_AFTER_2(TS_QUICK_DIV, __VA_ARGS__)
#define ts_mod(...) BASALT_LINE_AFTER_2(TS_QUICK_MOD, __VA_ARGS__)
#define ts_new_array(...) BASALT_LINE_AFTER_1(ts_new_array, __VA_ARGS__)
#define ts_array(...) BASALT_LINE_AFTER_1(ts_array, __VA_ARGS__)
#define ts_get(...) BASALT_LINE_AFTER_2(TS_QUICK_GET, __VA_ARGS__)
#define ts_set(...) BASALT_LINE_AFTER_3(TS_QUICK_SET, __VA_ARGS__)
#define ts_fill(...) BASALT_LINE_AFTER_4(ts_fill, __VA_ARGS__)
#define ts_assign(...) BASALT_LINE_AFTER_4(ts_assign, __VA_ARGS__)
#define ts_array_meant(...) BASALT_LINE_AFTER_3(ts_array_meant, __VA_ARGS__)
#define ts_make_array(...) BASALT_LINE_AFTER_3(ts_make_array, __VA_ARGS__)
#define ts_fail_meaning(...) BASALT_LINE_AFTER_2(ts_fail_meaning, __VA_ARGS__)
#define ts_list_new(...) BASALT_LINE_AFTER_1(ts_list_new, __VA_ARGS__)
#define ts_list_dup(...) BASALT_LINE_AFTER_1(ts_list_dup, __VA_ARGS__)
#define ts_list_cat(...) BASALT_LINE_AFTER_2(ts_list_cat, __VA_ARGS__)
#define ts_list_expand(...) BASALT_LINE_AFTER_2(ts_list_expand, __VA_ARGS__)
#define ts_list_free(...) BASALT_LINE_AFTER_1(ts_list_free, __VA_ARGS__)
#define ts_list_size(...) BASALT_LINE_AFTER_1(ts_quick_list_size, __VA_ARGS__)
#define ts_list_truncate(...) BASALT_LINE_AFTER_2(ts_list_truncate, __VA_ARGS__)
#define ts_list_get(...) BASALT_LINE_AFTER_2(ts_quick_list_get, __VA_ARGS__)
#define ts_list_set(...) BASALT_LINE_AFTER_3(ts_quick_list_set, __VA_ARGS__)
#define ts_list_pop(...) BASALT_LINE_AFTER_1(ts_list_pop, __VA_ARGS__)
#define ts_list_push(...) BASALT_LINE_AFTER_2(ts_quick_list_push, __VA_ARGS__)
#define ts_list_push2(...) BASALT_LINE_AFTER_3(ts_list_push2, __VA_ARGS__)
#define ts_list_push3(...) BASALT_LINE_AFTER_4(ts_list_push3, __VA_ARGS__)
#define ts_printf(...) BASALT_LINE_AFTER_2(ts_printf, __VA_ARGS__)
#define ts_printf2(...) BASALT_LINE_AFTER_3(ts_printf2, __VA_ARGS__)
#define ts_printf3(...) BASALT_LINE_AFTER_4(ts_printf3, __VA_ARGS__)

#endif

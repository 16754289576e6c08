/* What the short names of basalt/db14_program.h are made of. */
#ifndef BASALT_DB14_MACROS_H
#define BASALT_DB14_MACROS_H

#include <basalt/db14_reals.h>

/* Here "..." is the source line, if the program gave one, and then the line of the C file. */
#define DB14_THIRD(first, second, third, ...) third
#define DB14_SET_LINE(number, ...) db14_call.line = (number)
#define DB14_NO_LINE(...) (void)0
#define DB14_MARK(...) DB14_THIRD(__VA_ARGS__, DB14_SET_LINE, DB14_NO_LINE, 0)(__VA_ARGS__, 0)

#ifdef __TINYC__
#define DB14_ON(code, ...) (DB14_MARK(__VA_ARGS__), code)
#define DB14_REAL_BY_IN_ORDER(function, a, b) db14_real_by_2(function, a, b)
#define DB14_MIDSTR(string, start, count) db14_midstr(string, start, count)
#define DB14_AS_DOUBLE(number)                                                               \
    ({                                                                                       \
        Db14Value *_a = &(number);                                                           \
        _a->tag &DB14_WHOLE && _a->as.whole == (int32_t)_a->as.whole ? (double)_a->as.whole  \
                                                                     : db14_comparable(*_a); \
    })
#define DB14_TO_REAL(value)                                             \
    ({                                                                  \
        Db14Value *_a = &(value);                                       \
        _a->tag &DB14_WHOLE ? (double)_a->as.whole : db14_to_real(*_a); \
    })
#define DB14_REAL_AT(array_, index)                \
    ({                                             \
        Db14Value *_a = &(array_);                 \
        int64_t _index = (index);                  \
        if (!DB14_HAS(*_a, _index))                \
            db14_fail_index(*_a, _index);          \
        ((Db14Real *)_a->as.array->items)[_index]; \
    })
#define DB14_REAL_PUT(array, index, x)       \
    ({                                       \
        int64_t _index = (index);            \
        Db14Real _x = (x);                   \
        db14_real_put(&(array), _index, _x); \
    })
#else
#define DB14_ON(code, ...)      \
    __extension__({             \
        DB14_MARK(__VA_ARGS__); \
        code;                   \
    })
#define DB14_REAL_BY_IN_ORDER(function, a, b) \
    __extension__({                           \
        Db14Real _a = (a);                    \
        db14_real_by_2(function, _a, b);      \
    })
#define DB14_MIDSTR(string, start, count) \
    __extension__({                       \
        Db14Value _a = (string);          \
        int64_t _start = (start);         \
        db14_midstr(_a, _start, count);   \
    })
#define DB14_AS_DOUBLE(number) db14_quick_comparable(number)
#define DB14_REAL_AT(array, index) DB14_APPLY(db14_quick_real_at, Db14Value, array, index)
#define DB14_TO_REAL(value) db14_quick_to_real(value)
#define DB14_REAL_PUT(array, index, x)             \
    __extension__({                                \
        int64_t _index = (index);                  \
        Db14Real _x = (x);                         \
        db14_quick_real_put(&(array), _index, _x); \
    })
#endif

#define DB14_WITH_2(macro, a, b, ...) DB14_ON(macro(a, b), __VA_ARGS__)
#define DB14_WITH_3(macro, a, b, c, ...) DB14_ON(macro(a, b, c), __VA_ARGS__)
#define DB14_WITH_4(macro, a, b, c, d, ...) DB14_ON(macro(a, b, c, d), __VA_ARGS__)
#define DB14_CALL_1(function, a, ...) DB14_ON(function(a), __VA_ARGS__)
#define DB14_CALL_2(function, Left, a, b, ...) \
    DB14_ON(DB14_APPLY(function, Left, a, b), __VA_ARGS__)
#define DB14_TEST(function, op, a, b, ...) DB14_ON(DB14_COMPARE(function, op, a, b), __VA_ARGS__)
#define DB14_REAL_2(function, quick, a, b, ...) \
    DB14_ON(DB14_APPLY(DB14_QUICK(function, quick), Db14Real, a, b), __VA_ARGS__)
#define DB14_REAL_BY(function, a, ...) DB14_ON(db14_real_by(function, a), __VA_ARGS__)
#define DB14_REAL_BY_2(function, a, b, ...) \
    DB14_ON(DB14_REAL_BY_IN_ORDER(function, a, b), __VA_ARGS__)

#define DB14_ROUNDED_SUM(a, b) DB14_ROUNDED((a) + (b))
#define DB14_REAL_AT_2(array, row, index) DB14_REAL_AT(DB14_AT(array, row), index)
#define DB14_SET(variable, value) DB14_QUICK(db14_set, db14_quick_set)(&(variable), value)
#define DB14_APPEND(variable, tail) db14_append(&(variable), tail)

/* An assignment checks its subscripts after it has computed its value. */
#define DB14_REAL_PUT_2(array, row, index, x)                                           \
    __extension__({                                                                     \
        int64_t _row = (row), _index = (index);                                         \
        Db14Real _x = (x);                                                              \
        DB14_QUICK(db14_real_put_2, db14_quick_real_put_2)(&(array), _row, _index, _x); \
    })

#define DB14_CHECK(array, index)                                               \
    if (BASALT_UNLIKELY((uint64_t)(index) >= sizeof(array) / sizeof *(array))) \
    db14_fail_bounds(index, sizeof(array) / sizeof *(array))
#define DB14_FIXED_AT(array, index) \
    __extension__({                 \
        int64_t _index = (index);   \
        DB14_CHECK(array, _index);  \
        (array)[_index];            \
    })
#define DB14_FIXED_AT_2(array, row, index)   \
    __extension__({                          \
        int64_t _row = (row);                \
        DB14_CHECK(array, _row);             \
        DB14_FIXED_AT((array)[_row], index); \
    })
#define DB14_FIXED_PUT(array, index, x) \
    __extension__({                     \
        int64_t _index = (index);       \
        Db14Real _x = (x);              \
        DB14_CHECK(array, _index);      \
        (void)((array)[_index] = _x);   \
    })
#define DB14_FIXED_PUT_2(array, row, index, x)  \
    __extension__({                             \
        int64_t _row = (row), _index = (index); \
        Db14Real _x = (x);                      \
        DB14_CHECK(array, _row);                \
        DB14_CHECK(*(array), _index);           \
        (void)((array)[_row][_index] = _x);     \
    })

#define DB14_POP_FRAME()                       \
    __extension__({                            \
        if (db14_owned)                        \
            db14_release_all(db14_owned);      \
        (void)(db14_frame = db14_call.caller); \
    })
#define DB14_LEAVE_AS(Type, result, ...) \
    __extension__({                      \
        DB14_MARK(__VA_ARGS__);          \
        Type _result = (result);         \
        DB14_POP_FRAME();                \
        _result;                         \
    })

#endif

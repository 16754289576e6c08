/* The runtime of a Microsoft BASIC program that works on its strings a character at a time, or
 * loops over arrays that are sized while running. */
#ifndef BASALT_MSBASIC_H
#define BASALT_MSBASIC_H

#include <basalt/basic.h>

/* A string of at most one character: 0 if it is empty, and the code of an ASCII character. CHR$(0)
 * is negative and any other is above 127, so it is in the right order with 'A' or '0'. */
typedef int32_t BasicChar;

/* What lies just before the text of a string variable. One of the two lengths is 0. */
typedef struct {
    uint32_t ascii_length; /* if each character takes one byte */
    uint32_t other_length; /* if not */
    uint32_t room; /* the ASCII length to which it can simply grow; 0 if it shows a file's record */
} BasicStringHead;

#define BASIC_HEAD(variable) ((BasicStringHead *)(void *)(variable)-1)
#define BASIC_IS_ASCII(c) ((uint32_t)(c)-1 < 127)
#define BASIC_LENGTH(variable)                                                                   \
    ((variable) ? (int)(BASIC_HEAD(variable)->ascii_length + BASIC_HEAD(variable)->other_length) \
                : 0)
#define BASIC_HAS_BYTE_AT(variable, position) \
    ((variable) && (uint32_t)(position)-1 < BASIC_HEAD(variable)->ascii_length)
#define BASIC_HAS_ROOM(variable) \
    ((variable) && BASIC_HEAD(variable)->ascii_length < BASIC_HEAD(variable)->room)

/* The string has one character at most. */
BasicChar basic_char_of(const char *text);
const char *basic_char_str(BasicChar c);

/* A `variable` is a BasicString, and never a literal or a temporary. */
void basic_copy_string(BasicString *variable, BasicString other);
void basic_prepend(BasicString *variable, const char *text, int line);
/* The statement MID$(variable, position, 1) = c. */
void basic_set_char(BasicString *variable, int position, BasicChar c, int line);

/* MID$(variable, position, 1), ASC, CHR$ and appending: for any text, and then with a short way for
 * ASCII. */
BASALT_COLD BasicChar basic_any_char_at(const char *variable, int position, int line);
BASALT_COLD int basic_any_char_code(BasicChar c, int line);
BASALT_COLD BasicChar basic_any_char_for(int code, int line);
BASALT_COLD void basic_append_any_char(BasicString *variable, BasicChar c, int line);

#ifdef __TINYC__
/* tcc never inlines. */
#define basic_length_of(variable)             \
    ({                                        \
        const char *basic_text_ = (variable); \
        BASIC_LENGTH(basic_text_);            \
    })
#define basic_char_at(variable, position, line)                                         \
    ({                                                                                  \
        const char *basic_text_ = (variable);                                           \
        int basic_at_ = (position);                                                     \
        BASIC_HAS_BYTE_AT(basic_text_, basic_at_)                                       \
        ? basic_text_[basic_at_ - 1] : basic_any_char_at(basic_text_, basic_at_, line); \
    })
#define BASIC_UNLESS_ASCII(function, c, line)    \
    ({                                           \
        int basic_c_ = (c);                      \
        if (!BASIC_IS_ASCII(basic_c_))           \
            basic_c_ = function(basic_c_, line); \
        basic_c_;                                \
    })
#define basic_char_code(c, line) BASIC_UNLESS_ASCII(basic_any_char_code, c, line)
#define basic_char_for(code, line) BASIC_UNLESS_ASCII(basic_any_char_for, code, line)
#define basic_append_char basic_append_compiled_char
#define basic_checked_int(x, line)                  \
    ({                                              \
        int basic_int_ = (x);                       \
        if ((uint32_t)basic_int_ + 0x8000 > 0xFFFF) \
            basic_integer_overflow(line);           \
        basic_int_;                                 \
    })
#else
BASALT_INLINE int basic_length_of(const char *variable) {
    return BASIC_LENGTH(variable);
}

BASALT_INLINE BasicChar basic_char_at(const char *variable, int position, int line) {
    if (BASALT_UNLIKELY(!BASIC_HAS_BYTE_AT(variable, position)))
        return basic_any_char_at(variable, position, line);
    BasicChar c = (unsigned char)variable[position - 1];
#ifdef __GNUC__
    if (!BASIC_IS_ASCII(c))
        __builtin_unreachable();
#endif
    return c;
}

BASALT_INLINE int basic_char_code(BasicChar c, int line) {
    return BASALT_LIKELY(BASIC_IS_ASCII(c)) ? c : basic_any_char_code(c, line);
}

BASALT_INLINE BasicChar basic_char_for(int code, int line) {
    return BASALT_LIKELY(BASIC_IS_ASCII(code)) ? code : basic_any_char_for(code, line);
}

#define basic_append_char basic_append_inlined_char

/* to_integer, for an int. */
BASALT_INLINE int basic_checked_int(int x, int line) {
    if (BASALT_UNLIKELY(x < INT16_MIN || x > INT16_MAX))
        basic_integer_overflow(line);
    return x;
}
#endif

void basic_append_compiled_char(BasicString *variable, BasicChar c, int line);

/* The variable has room, and `c` is ASCII. */
BASALT_INLINE void basic_put_char_last(char *text, BasicChar c) {
    char *end = text + BASIC_HEAD(text)->ascii_length++;
#if defined(__GNUC__) && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
    /* After a char has been stored, a compiler must read every variable anew. */
    typedef uint16_t Pair __attribute__((aligned(1)));
    *(Pair *)end = (uint16_t)c;
#else
    end[0] = (char)c;
    end[1] = '\0';
#endif
}

BASALT_INLINE void basic_append_inlined_char(BasicString *variable, BasicChar c, int line) {
    if (BASALT_LIKELY(BASIC_HAS_ROOM(*variable) && BASIC_IS_ASCII(c)))
        basic_put_char_last(*variable, c);
    else
        basic_append_any_char(variable, c, line);
}

/* A Microsoft loop runs once even if it starts past its limit, so that after DIM A(N), FOR I=1 TO
 * N-1 keeps A(I+1) in bounds only if N is 2 or more. INNER and INNER2 take the place of ITEM and
 * ITEM2 for such subscripts, and check them only if some bound is below BASIC_ROOMY_BOUND. The
 * subscripts are ints, and may be evaluated twice. */
#ifdef __TINYC__
/* Under `run`, a loop may hide the flag with an enumerator, once it has found it false. */
/* clang-format off */
#define BASIC_AFTER_CHECK(check, place)                                                            \
    _Generic(basic_has_cramped_array, bool: ({ if (basic_has_cramped_array) check; place; }),      \
             default: place)
/* clang-format on */
#define BASIC_INNER(a, i, line) \
    (a).cells[BASIC_AFTER_CHECK(basic_check_item(&(a).array, i, line), i)]
#define BASIC_INNER2(a, i, j, line)                                \
    (*BASIC_AFTER_CHECK(basic_check_item2(&(a).array, i, j, line), \
                        (a).cells + ((i) * (a).array.columns + (j))))
#else
#define BASIC_INNER(a, i, line)                                                                  \
    (a).cells[BASALT_UNLIKELY(basic_has_cramped_array) ? (long)basic_offset(&(a).array, i, line) \
                                                       : (i)]
#define BASIC_INNER2(a, i, j, line)                             \
    (a).cells[BASALT_UNLIKELY(basic_has_cramped_array)          \
                  ? (long)basic_offset2(&(a).array, i, j, line) \
                  : (i) * (a).array.columns + (j)]
#endif

#ifndef BASALT_NO_SHORT_NAMES
typedef BasicChar Char;
#define char_of(text) basic_char_of(text)
#define char_str(c) basic_char_str(c)
#define copy_string(variable, other) basic_copy_string(variable, other)
#define length_of(variable) basic_length_of(variable)
#define char_at(...) BASALT_LINE_AFTER_2(basic_char_at, __VA_ARGS__)
#define char_code(...) BASALT_LINE_AFTER_1(basic_char_code, __VA_ARGS__)
#define char_for(...) BASALT_LINE_AFTER_1(basic_char_for, __VA_ARGS__)
#define append_char(...) BASALT_LINE_AFTER_2(basic_append_char, __VA_ARGS__)
#define checked_int(...) BASALT_LINE_AFTER_1(basic_checked_int, __VA_ARGS__)
#define prepend(...) BASALT_LINE_AFTER_2(basic_prepend, __VA_ARGS__)
#define set_char(...) BASALT_LINE_AFTER_3(basic_set_char, __VA_ARGS__)
#define INNER(...) BASALT_LINE_AFTER_2(BASIC_INNER, __VA_ARGS__)
#define INNER2(...) BASALT_LINE_AFTER_3(BASIC_INNER2, __VA_ARGS__)
#endif

#endif

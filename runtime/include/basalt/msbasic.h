/* The runtime of a Microsoft BASIC program that works on its strings a character at a time, or
 * loops over arrays that are sized while running. */
#ifndef BASALT_MSBASIC_H
#define BASALT_MSBASIC_H

#include <basalt/basic.h>

/* A string of at most one character: 0 if it is empty, and the code of an ASCII character. CHR$(0)
 * is negative and any other is above 127, so it is in the right order with 'A' or '0'. */
typedef int32_t BasicChar;

/* What lies just before the text of a string variable. */
typedef struct {
    uint32_t size;    /* in bytes */
    uint32_t surplus; /* the size less the length in characters */
    uint32_t room;    /* the size to which it can simply grow; 0 if a file's record shows in it */
} BasicStringHead;

#define BASIC_HEAD(variable) ((BasicStringHead *)(void *)(variable)-1)
#define BASIC_IS_ASCII(c) ((uint32_t)(c)-1 < 127)

/* The string has one character at most. */
BasicChar basic_char_of(const char *text);
const char *basic_char_str(BasicChar c);

/* A `variable` is a BasicString, and never a literal or a temporary. */
void basic_copy_string(BasicString *variable, BasicString other);
int basic_length_of(const char *variable);
/* MID$(variable, position, 1), ASC and CHR$ */
BasicChar basic_char_at(const char *variable, int position, int line);
int basic_char_code(BasicChar c, int line);
BasicChar basic_char_for(int code, int line);
void basic_append_char(BasicString *variable, BasicChar c, int line);
/* The statement MID$(variable, position, 1) = c. */
void basic_set_char(BasicString *variable, int position, BasicChar c, int line);

/* The same again: first for any text, and then with a short way for ASCII. */
BASALT_COLD BasicChar basic_any_char_at(const char *variable, int position, int line);
BASALT_COLD int basic_any_char_code(BasicChar c, int line);
BASALT_COLD BasicChar basic_any_char_for(int code, int line);
BASALT_COLD void basic_append_any_char(BasicString *variable, BasicChar c, int line);

BASALT_INLINE int basic_quick_length_of(const char *variable) {
    return variable ? (int)(BASIC_HEAD(variable)->size - BASIC_HEAD(variable)->surplus) : 0;
}

BASALT_INLINE bool basic_has_byte_at(const char *variable, int position) {
    return variable && !BASIC_HEAD(variable)->surplus &&
           (uint32_t)position - 1 < BASIC_HEAD(variable)->size;
}

BASALT_INLINE BasicChar basic_quick_char_at(const char *variable, int position, int line) {
    return BASALT_LIKELY(basic_has_byte_at(variable, position))
               ? variable[position - 1] & 0x7F
               : basic_any_char_at(variable, position, line);
}

BASALT_INLINE int basic_quick_char_code(BasicChar c, int line) {
    return BASALT_LIKELY(BASIC_IS_ASCII(c)) ? c : basic_any_char_code(c, line);
}

BASALT_INLINE BasicChar basic_quick_char_for(int code, int line) {
    return BASALT_LIKELY(BASIC_IS_ASCII(code)) ? code : basic_any_char_for(code, line);
}

BASALT_INLINE void basic_quick_append_char(BasicString *variable, BasicChar c, int line) {
    char *text = *variable;
    if (BASALT_LIKELY(text && BASIC_IS_ASCII(c) &&
                      BASIC_HEAD(text)->size < BASIC_HEAD(text)->room)) {
        char *end = text + BASIC_HEAD(text)->size++;
        end[0] = (char)c;
        end[1] = '\0';
    } else {
        basic_append_any_char(variable, c, line);
    }
}

/* tcc never inlines, and does better to call what has been compiled already. */
#ifdef __TINYC__
#define BASIC_BEST_OF(compiled, inlined) compiled
#else
#define BASIC_BEST_OF(compiled, inlined) inlined
#endif

/* A Microsoft loop runs once even if it starts past its limit, so that after DIM A(N), FOR I=1 TO
 * N-1 keeps A(I+1) in bounds only if N is 2 or more. INNER and INNER2 take the place of ITEM and
 * ITEM2 for such subscripts, and check them only if some bound is below BASIC_ROOMY_BOUND. */
#define BASIC_INNER(a, i, line) \
    (*(BASALT_UNLIKELY(basic_has_cramped_array) ? &BASIC_ITEM(a, i, line) : &(a).cells[i]))
#define BASIC_INNER2(a, i, j, line) \
    (*(BASALT_UNLIKELY(basic_has_cramped_array) ? &BASIC_ITEM2(a, i, j, line) : &(a).row[i][j]))

#ifndef BASALT_NO_SHORT_NAMES
typedef BasicChar Char;
#define char_of(text) basic_char_of(text)
#define char_str(c) basic_char_str(c)
#define copy_string(variable, other) basic_copy_string(variable, other)
#define length_of(variable) BASIC_BEST_OF(basic_length_of, basic_quick_length_of)(variable)
#define char_at(...) \
    BASALT_LINE_AFTER_2(BASIC_BEST_OF(basic_char_at, basic_quick_char_at), __VA_ARGS__)
#define char_code(...) \
    BASALT_LINE_AFTER_1(BASIC_BEST_OF(basic_char_code, basic_quick_char_code), __VA_ARGS__)
#define char_for(...) \
    BASALT_LINE_AFTER_1(BASIC_BEST_OF(basic_char_for, basic_quick_char_for), __VA_ARGS__)
#define append_char(...) \
    BASALT_LINE_AFTER_2(BASIC_BEST_OF(basic_append_char, basic_quick_append_char), __VA_ARGS__)
#define set_char(...) BASALT_LINE_AFTER_3(basic_set_char, __VA_ARGS__)
#define INNER(...) BASALT_LINE_AFTER_2(BASIC_INNER, __VA_ARGS__)
#define INNER2(...) BASALT_LINE_AFTER_3(BASIC_INNER2, __VA_ARGS__)
#endif

#endif

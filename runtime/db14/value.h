/* What the files of the DUMBBASIC 14 runtime share: values on the heap, and errors. */
#ifndef RUNTIME_DB14_VALUE_H
#define RUNTIME_DB14_VALUE_H

#include <basalt/db14.h>

#include "runtime/core/words.h"

enum {
    DB14_ANY_NUMBER = DB14_WHOLE | DB14_DOUBLE | DB14_WIDE | DB14_BIG,
    DB14_ANY_STRING = DB14_LITERAL | DB14_STRING,
};

struct Db14String {
    size_t references, length, capacity;
    char bytes[];
};

/* Not NUL-terminated. */
typedef struct {
    const char *bytes;
    size_t length;
} Db14Bytes;

/* Prints the message with its line and the chain of calls, and ends the program. */
BASALT_COLD _Noreturn void db14_fail(const char *format, ...) BASALT_PRINTF(1, 2);
/* "`user` needs `wanted`, but got ...". */
BASALT_COLD _Noreturn void db14_fail_type(const char *user, const char *wanted, Value got);
const char *db14_describe(Value value);
/* Returns `block`, unless it is NULL. */
void *db14_need(void *block);

/* Frees what has lost its last reference. */
void db14_destroy(Value value);
void db14_destroy_big(Db14Big *big);

/* A result of `length` bytes, for the caller to fill. */
Value db14_new_string(size_t length);
Value db14_copy_string(const char *bytes, size_t length);

/* Gives up the reference that a variable or an element has. */
BASALT_INLINE void db14_release(Value value) {
    if (value.tag & DB14_ON_HEAP && --*value.as.references == 0)
        db14_destroy(value);
}

/* Every operation ends with this for each operand. */
BASALT_INLINE void db14_used(Value operand) {
    if (operand.tag & DB14_RESULT)
        db14_release(operand);
}

/* The value as a variable or an element holds it, with a reference of its own. */
BASALT_INLINE Value db14_kept(Value value) {
    if (value.tag & DB14_RESULT)
        value.tag &= ~(uint64_t)DB14_RESULT;
    else if (value.tag & DB14_ON_HEAP)
        ++*value.as.references;
    return value;
}

/* The opposite: a variable's reference becomes a result's. */
BASALT_INLINE Value db14_as_result(Value kept) {
    kept.tag |= kept.tag & DB14_ON_HEAP ? DB14_RESULT : 0;
    return kept;
}

BASALT_INLINE Db14Bytes db14_bytes(Value string, const char *user) {
    if (string.tag & DB14_STRING)
        return (Db14Bytes){string.as.string->bytes, string.as.string->length};
    if (!(string.tag & DB14_LITERAL))
        db14_fail_type(user, "a string", string);
    return (Db14Bytes){string.as.literal, (size_t)(string.tag >> 32)};
}

#endif

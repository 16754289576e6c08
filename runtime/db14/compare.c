/* Comparisons and truth. */
#include <string.h>

#include "runtime/db14/doubles.h"

typedef enum { DB14_UNORDERED = 0, DB14_BELOW = 1, DB14_SAME = 2, DB14_ABOVE = 4 } Db14Order;

static Db14Order order_of_sign(int sign) {
    return sign < 0 ? DB14_BELOW : sign > 0 ? DB14_ABOVE : DB14_SAME;
}

static Db14Order order_of_strings(Db14Bytes a, Db14Bytes b) {
    size_t shorter = a.length < b.length ? a.length : b.length;
    int sign = shorter == 1 ? (unsigned char)a.bytes[0] - (unsigned char)b.bytes[0]
                            : memcmp(a.bytes, b.bytes, shorter);
    return order_of_sign(sign ? sign : (a.length > b.length) - (a.length < b.length));
}

static Db14Order order_by_mpfr(Value a, Value b) {
    Db14Scratch left, right;
    mpfr_srcptr x = db14_unpack(&left, a, DB14_INLINE_DIGITS);
    mpfr_srcptr y = db14_unpack(&right, b, DB14_INLINE_DIGITS);
    return mpfr_unordered_p(x, y) ? DB14_UNORDERED : order_of_sign(mpfr_cmp(x, y));
}

static Db14Order order_of_any(Value a, Value b) {
    Db14Order order;
    if (a.tag & DB14_ANY_STRING && b.tag & DB14_ANY_STRING)
        order = order_of_strings(db14_bytes(a, ""), db14_bytes(b, ""));
    else if (a.tag & DB14_ANY_NUMBER && b.tag & DB14_ANY_NUMBER)
        order = order_by_mpfr(a, b);
    else
        db14_fail("a comparison needs two numbers or two strings, but got %s and %s",
                  db14_describe(a), db14_describe(b));
    db14_used(a);
    db14_used(b);
    return order;
}

BASALT_INLINE bool are_doubles(Value a, Value b, double *x, double *y) {
    return db14_as_double(a, x) && db14_as_double(b, y);
}

BASALT_OUT_OF_LINE bool db14_equal(Value a, Value b) {
    double x, y;
    return are_doubles(a, b, &x, &y) ? x == y : order_of_any(a, b) == DB14_SAME;
}

bool db14_unequal(Value a, Value b) {
    return !db14_equal(a, b);
}

BASALT_OUT_OF_LINE bool db14_less(Value a, Value b) {
    double x, y;
    return are_doubles(a, b, &x, &y) ? x < y : order_of_any(a, b) == DB14_BELOW;
}

BASALT_OUT_OF_LINE bool db14_at_most(Value a, Value b) {
    double x, y;
    return are_doubles(a, b, &x, &y) ? x <= y : order_of_any(a, b) & (DB14_BELOW | DB14_SAME);
}

BASALT_OUT_OF_LINE bool db14_greater(Value a, Value b) {
    double x, y;
    return are_doubles(a, b, &x, &y) ? x > y : order_of_any(a, b) == DB14_ABOVE;
}

BASALT_OUT_OF_LINE bool db14_at_least(Value a, Value b) {
    double x, y;
    return are_doubles(a, b, &x, &y) ? x >= y : order_of_any(a, b) & (DB14_ABOVE | DB14_SAME);
}

/* Of the strings, only the empty one is true. */
bool db14_is_true(Value a) {
    if (a.tag & DB14_ANY_STRING)
        return db14_len(a) == 0;
    if (!(a.tag & DB14_ANY_NUMBER))
        db14_fail_type("a condition", "a number or a string", a);
    return !db14_equal(a, NUM(0));
}

bool db14_both(bool a, bool b) {
    return a && b;
}

bool db14_either(bool a, bool b) {
    return a || b;
}

bool db14_and(bool a, Value b) {
    if (a)
        return db14_is_true(b);
    db14_used(b);
    return false;
}

bool db14_or(bool a, Value b) {
    if (!a)
        return db14_is_true(b);
    db14_used(b);
    return true;
}

/* Counting references, and what can be asked of any value. */
#include "runtime/db14/value.h"

#include "runtime/core/memory.h"

/* A list made of nested arrays can be millions deep, so this does not recurse: the way back from
 * an inner array is stored in the element that has just been taken from the outer one. */
static void destroy_nested(Db14Array *array) {
    Db14Array *outer = NULL;
    while (array) {
        if (!array->count || array->holds_reals) {
            basalt_release(array);
            array = outer;
            outer = array ? array->items[array->count].as.array : NULL;
            continue;
        }
        Value item = array->items[--array->count];
        if (!(item.tag & DB14_ARRAY) || item.as.array->references > 1) {
            db14_release(item);
            continue;
        }
        array->items[array->count].as.array = outer;
        outer = array;
        array = item.as.array;
    }
}

void db14_destroy(Value value) {
    if (value.tag & DB14_ARRAY)
        destroy_nested(value.as.array);
    else if (value.tag & DB14_BIG)
        db14_destroy_big(value.as.big);
    else
        basalt_release(value.as.string);
}

void db14_set(Value *variable, Value value) {
    Value old = *variable;
    *variable = db14_kept(value);
    db14_release(old);
}

void db14_discard(Value value) {
    db14_used(value);
}

Value db14_hold(Value value) {
    return db14_as_result(db14_kept(value));
}

Value db14_take(Value *variable) {
    Value value = *variable;
    *variable = NIL;
    return db14_as_result(value);
}

const char *db14_describe(Value value) {
    return value.tag & DB14_ANY_NUMBER   ? "a number"
           : value.tag & DB14_ANY_STRING ? "a string"
           : value.tag & DB14_ARRAY      ? "an array"
                                         : "null";
}

static bool has_form(Value value, uint64_t forms) {
    db14_used(value);
    return value.tag & forms;
}

bool db14_isstr(Value x) {
    return has_form(x, DB14_ANY_STRING);
}

bool db14_isval(Value x) {
    return has_form(x, DB14_ANY_NUMBER);
}

bool db14_isarray(Value x) {
    return has_form(x, DB14_ARRAY);
}

bool db14_isnull(Value x) {
    return !has_form(x, DB14_ANY_NUMBER | DB14_ANY_STRING | DB14_ARRAY);
}

/* Arrays, and names that may or may not mean one. */
#include "runtime/tinyscript/handles.h"

TsArray *ts_new_array(int32_t length, int line) {
    ts_check_count(length, "an array's length", line);
    size_t size = sizeof(TsArray) + (size_t)length * sizeof(int32_t);
    TsArray *array = (TsArray *)ts_new_object(size, false, line);
    array->length = length;
    return array;
}

void ts_free_array(TsArray *array) {
    ts_free_object(&array->object);
}

TsArray *ts_array(int32_t handle, int line) {
    return (TsArray *)ts_object(handle, false, line);
}

_Noreturn void ts_fail_index(const TsArray *array, int32_t index, int line) {
    basalt_fail(line, "index %d is out of range for an array of length %d", (int)index,
                (int)array->length);
}

void ts_fill(TsArray *array, int32_t first, const int32_t *values, int count, int line) {
    for (int i = 0; i < count; i++)
        ts_set(array, first + i, values[i], line);
}

_Noreturn void ts_fail_meaning(int meaning, const char *name, int line) {
    if (meaning == TS_UNDECLARED)
        basalt_fail(line, "'%s' is not declared", name);
    if (meaning >= TS_SUBROUTINE)
        basalt_fail(line, "'%s' is now a subroutine that cannot be used with these arguments",
                    name);
    basalt_fail(line, "'%s' is now %s, which cannot be used in this way", name,
                meaning == TS_VARIABLE ? "a variable" : "an array");
}

TsArray *ts_array_meant(int meaning, int32_t held, const char *name, int line) {
    if (meaning >= TS_SUBROUTINE)
        basalt_fail(line, "'%s' is now a subroutine, which cannot hold a value", name);
    if (meaning != TS_ARRAY)
        ts_fail_meaning(meaning, name, line);
    return ts_array(held, line);
}

int32_t ts_assign(int meaning, int32_t held, int32_t value, const char *name, int line) {
    if (meaning == TS_VARIABLE)
        return value;
    ts_set(ts_array_meant(meaning, held, name, line), 0, value, line);
    return held;
}

int ts_make_array(int meaning, int32_t held, const char *name, int line) {
    ts_array_meant(meaning == TS_VARIABLE ? TS_ARRAY : meaning, held, name, line);
    return TS_ARRAY;
}

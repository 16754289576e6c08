/* The table of live arrays and lists. Handles are scattered over 31 bits and recur only after two
 * thousand million others, so a stale one, a small number or a neighbour of one finds nothing. */
#ifndef RUNTIME_TINYSCRIPT_HANDLES_H
#define RUNTIME_TINYSCRIPT_HANDLES_H

#include <basalt/tinyscript.h>

/* Of an array's items or a list's bytes. */
enum { TS_MAX_ITEMS = 1 << 28 };

/* Fails unless `count` is in range. `what` is for the message: "an array's length". */
void ts_check_count(int32_t count, const char *what, int line);

/* `size` zeroed bytes that start with a TsObject. */
TsObject *ts_new_object(size_t size, bool is_list, int line);
void ts_free_object(TsObject *object);
/* The list `object` takes over the handle of `old`, which is freed. */
void ts_replace_object(TsObject *old, TsObject *object);

/* The table is at most half full. */
BASALT_INLINE TsObject **ts_slot(int32_t handle) {
    return &ts_slots[(uint32_t)handle & ts_slot_mask];
}

/* Fails unless the handle is that of a live object of this kind. */
BASALT_INLINE TsObject *ts_object(int32_t handle, bool is_list, int line) {
    TsObject *object = *ts_slot(handle);
    if (BASALT_UNLIKELY(!object || object->list_handle != (is_list ? handle : ~handle)))
        ts_fail_handle(handle, is_list, line);
    return object;
}

#endif

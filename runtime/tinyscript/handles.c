#include "runtime/tinyscript/handles.h"

#include "runtime/core/memory.h"
#include "runtime/core/run.h"

enum { TS_FIRST_SLOTS = 8, TS_MIN_HANDLE = 1 << 16, TS_HANDLE_STEP = 0x4F1BBCDD };

static TsObject *ts_empty_slot;
TsObject **ts_slots = &ts_empty_slot;
uint32_t ts_slot_mask;
static uint32_t ts_object_count, ts_last_handle;

static void ts_forget_objects(void) {
    ts_slots = &ts_empty_slot;
    ts_slot_mask = ts_object_count = ts_last_handle = 0;
}

/* Handles whose low bits differ still differ with one bit more, so nothing collides. */
static void ts_double_slots(int line) {
    TsObject **old = ts_slots;
    uint32_t old_count = ts_slot_mask ? ts_slot_mask + 1 : 0;
    uint32_t count = old_count ? 2 * old_count : TS_FIRST_SLOTS;
    basalt_at_finish(ts_forget_objects);
    ts_slots = basalt_need(basalt_allocate_zeroed(1, count * sizeof *ts_slots), line);
    ts_slot_mask = count - 1;
    for (uint32_t i = 0; i < old_count; i++)
        if (old[i])
            *ts_slot(old[i]->handle) = old[i];
    if (old_count)
        basalt_release(old);
}

/* The step is odd, so it reaches every slot. */
static int32_t ts_next_handle(void) {
    do
        ts_last_handle = (ts_last_handle + TS_HANDLE_STEP) & INT32_MAX;
    while (ts_last_handle < TS_MIN_HANDLE || *ts_slot((int32_t)ts_last_handle));
    return (int32_t)ts_last_handle;
}

void ts_check_count(int32_t count, const char *what, int line) {
    if (count < 0 || count > TS_MAX_ITEMS)
        basalt_fail(line, "%s cannot be %d: the size limits are 0 and %d", what, (int)count,
                    TS_MAX_ITEMS);
}

TsObject *ts_new_object(size_t size, bool is_list, int line) {
    if (2 * ts_object_count >= ts_slot_mask)
        ts_double_slots(line);
    TsObject *object = basalt_need(basalt_allocate_zeroed(1, size), line);
    object->handle = ts_next_handle();
    object->list_handle = is_list ? object->handle : ~object->handle;
    *ts_slot(object->handle) = object;
    ts_object_count++;
    return object;
}

void ts_free_object(TsObject *object) {
    *ts_slot(object->handle) = NULL;
    ts_object_count--;
    basalt_release(object);
}

void ts_replace_object(TsObject *old, TsObject *object) {
    int32_t handle = old->handle;
    *ts_slot(object->handle) = NULL;
    ts_free_object(old);
    object->handle = object->list_handle = handle;
    *ts_slot(handle) = object;
}

_Noreturn void ts_fail_handle(int32_t handle, bool is_list, int line) {
    basalt_fail(line, "%d is not the handle of a live %s", (int)handle, is_list ? "list" : "array");
}

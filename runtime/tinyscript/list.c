#include "runtime/tinyscript/list.h"

/* In the header, these lead to inline forms. */
#undef ts_list_size
#undef ts_list_get
#undef ts_list_set
#undef ts_list_push

static TsList *ts_empty_list(int32_t capacity, int line) {
    ts_check_count(capacity, "a list's capacity", line);
    TsList *list = (TsList *)ts_new_object(sizeof(TsList) + (size_t)capacity, true, line);
    list->capacity = capacity;
    return list;
}

static TsList *ts_append_list(TsList *list, const TsList *more) {
    for (int32_t i = 0; i < more->size; i++)
        list->bytes[list->size + i] = more->bytes[i];
    list->size += more->size;
    return list;
}

int32_t ts_list_new(int32_t capacity, int line) {
    return ts_handle(ts_empty_list(capacity, line));
}

int32_t ts_list_dup(int32_t list, int line) {
    const TsList *original = ts_list(list, line);
    return ts_handle(ts_append_list(ts_empty_list(original->capacity, line), original));
}

int32_t ts_list_cat(int32_t first, int32_t second, int line) {
    const TsList *head = ts_list(first, line), *tail = ts_list(second, line);
    TsList *both = ts_empty_list(head->size + tail->size, line);
    return ts_handle(ts_append_list(ts_append_list(both, head), tail));
}

int32_t ts_list_expand(int32_t list, int32_t capacity, int line) {
    TsList *old = ts_list(list, line);
    if (capacity > old->capacity)
        ts_replace_object(&old->object,
                          &ts_append_list(ts_empty_list(capacity, line), old)->object);
    return list;
}

void ts_list_free(int32_t list, int line) {
    ts_free_object(ts_object(list, true, line));
}

int32_t ts_list_size(int32_t list, int line) {
    return ts_list(list, line)->size;
}

void ts_list_truncate(int32_t list, int32_t size, int line) {
    TsList *target = ts_list(list, line);
    if (size < target->size)
        target->size = size < 0 ? 0 : size;
}

int32_t ts_list_get(int32_t list, int32_t index, int line) {
    const TsList *source = ts_list(list, line);
    return (uint32_t)index < (uint32_t)source->size ? source->bytes[index] : -1;
}

/* Apart from ts_list_set, which then needs no frame. */
BASALT_COLD static int32_t ts_set_past_end(TsList *list, int32_t index, int32_t value) {
    if (index < 0 || index >= list->capacity)
        return 0;
    while (list->size < index)
        list->bytes[list->size++] = 0;
    list->bytes[list->size++] = (uint8_t)value;
    return 1;
}

int32_t ts_list_set(int32_t list, int32_t index, int32_t value, int line) {
    TsList *target = ts_list(list, line);
    if ((uint32_t)index >= (uint32_t)target->size)
        return ts_set_past_end(target, index, value);
    target->bytes[index] = (uint8_t)value;
    return 1;
}

int32_t ts_list_pop(int32_t list, int line) {
    TsList *source = ts_list(list, line);
    return source->size ? source->bytes[--source->size] : -1;
}

int32_t ts_list_push(int32_t list, int32_t a, int line) {
    TsList *target = ts_list(list, line);
    if (target->size == target->capacity)
        return 0;
    target->bytes[target->size++] = (uint8_t)a;
    return 1;
}

int32_t ts_list_push2(int32_t list, int32_t a, int32_t b, int line) {
    return ts_list_push(list, a, line) && ts_list_push(list, b, line);
}

int32_t ts_list_push3(int32_t list, int32_t a, int32_t b, int32_t c, int line) {
    return ts_list_push2(list, a, b, line) && ts_list_push(list, c, line);
}

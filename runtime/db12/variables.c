/* Who holds a value, and arrays, which are shared until one of their holders writes. */
#include <basalt/db12_items.h>
#include <string.h>

#include "runtime/core/memory.h"
#include "runtime/db12/big.h"

enum { DB12_MAX_ELEMENTS = 1 << 28 };

static bool is_array_handle(Array value) {
    return value >= DB12_ARRAY;
}

static size_t *holders_of(Array handle) {
    return is_array_handle(handle) ? &DB12_ITEMS(handle)->holders : &db12_big_of(handle)->holders;
}

static void release_items(Db12Items *array, size_t from) {
    for (size_t i = from; array->big_count && i < array->count; i++)
        if (!DB12_IS_SMALL(array->items[i])) {
            db12_release(array->items[i]);
            array->big_count--;
        }
    array->count = from;
    array->writable = 0;
}

BASALT_OUT_OF_LINE static void free_value(Array value) {
    if (is_array_handle(value)) {
        release_items(DB12_ITEMS(value), 0);
        basalt_release(DB12_ITEMS(value));
    } else {
        db12_free_big(db12_big_of(value));
    }
}

Array db12_discard(Array value) {
    if (!DB12_IS_SMALL(value) && !*holders_of(value))
        free_value(value);
    return value;
}

Array db12_keep(Array value) {
    if (BASALT_UNLIKELY(!DB12_IS_SMALL(value)) && ++*holders_of(value) > 1 &&
        is_array_handle(value))
        DB12_ITEMS(value)->writable = 0;
    return value;
}

Array db12_loosen(Array value) {
    if (BASALT_UNLIKELY(!DB12_IS_SMALL(value)))
        --*holders_of(value);
    return value;
}

void db12_release(Array value) {
    db12_discard(db12_loosen(value));
}

void db12_set(Array *variable, Array value) {
    Array old = *variable;
    *variable = value;
    db12_keep(value);
    db12_release(old);
}

BASALT_OUT_OF_LINE static Array release_locals(Array result, const Array *locals, size_t count) {
    db12_keep(result);
    for (size_t i = 0; i < count; i++)
        db12_release(locals[i]);
    return db12_loosen(result);
}

Array db12_leave(Array result, const Array *locals, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (BASALT_UNLIKELY(!DB12_IS_SMALL(locals[i])))
            return release_locals(result, locals, count);
    return result;
}

static bool has_element(Array array, Integer index) {
    return (uint64_t)index - 1 < (is_array_handle(array) ? DB12_ITEMS(array)->count : 1);
}

Integer db12_element(Array array, Integer index) {
    if (BASALT_LIKELY(has_element(array, index)))
        return is_array_handle(array) ? DB12_ITEMS(array)->items[index - 1] : array;
    db12_discard(index);
    return 0;
}

static Array handle_of_items(const Db12Items *array) {
    return DB12_ARRAY | (Array)(size_t)array;
}

/* Trades a hold on `source` for a new array of `count` elements that begins like it. */
static Array copy_of_array(Array source, size_t count, int line) {
    const Db12Items *old = is_array_handle(source) ? DB12_ITEMS(source) : NULL;
    size_t copied = !old ? 1 : old->count < count ? old->count : count;
    size_t size = sizeof(Db12Items) + count * sizeof(Integer);
    Db12Items *copy =
        basalt_need(copied < count ? basalt_allocate_zeroed(1, size) : basalt_allocate(size), line);
    *copy = (Db12Items){.count = count, .holders = 1, .capacity = count};
    memcpy(copy->items, old ? old->items : &source, copied * sizeof(Integer));
    for (size_t i = 0; (!old || old->big_count) && i < copied; i++)
        copy->big_count += !DB12_IS_SMALL(db12_keep(copy->items[i]));
    db12_release(source);
    return handle_of_items(copy);
}

Array db12_unshared(Array array) {
    bool is_shared = is_array_handle(array) && DB12_ITEMS(array)->holders > 1;
    return is_shared ? copy_of_array(array, DB12_ITEMS(array)->count, 0) : array;
}

static void store_item(Db12Items *array, size_t place, Integer value) {
    array->big_count += !DB12_IS_SMALL(value);
    array->big_count -= !DB12_IS_SMALL(array->items[place]);
    array->writable = array->big_count ? 0 : array->count;
    db12_set(&array->items[place], value);
}

Array db12_with_element(Array array, Integer index, Integer value) {
    if (!has_element(array, index)) {
        db12_discard(index);
        db12_discard(value);
    } else if (!is_array_handle(array)) {
        db12_set(&array, value);
    } else {
        array = db12_unshared(array);
        store_item(DB12_ITEMS(array), (size_t)index - 1, value);
    }
    return array;
}

/* The room grows by a half, so that an array which gains an element at a time is seldom moved. */
static Array grow_array(Db12Items *array, size_t count, int line) {
    if (count > array->capacity) {
        size_t capacity = count + count / 2;
        array = basalt_need(basalt_resize(array, sizeof *array + capacity * sizeof(Integer)), line);
        array->capacity = capacity;
    }
    memset(array->items + array->count, 0, (count - array->count) * sizeof(Integer));
    array->count = count;
    return handle_of_items(array);
}

Array db12_with_count(Array array, Integer count, int line) {
    if (count < 1) {
        db12_discard(count);
        return array;
    }
    if (count > DB12_MAX_ELEMENTS)
        basalt_fail(line, "the array is too large: the limit is %d elements", DB12_MAX_ELEMENTS);
    size_t wanted = (size_t)count;
    Db12Items *old = DB12_ITEMS(array);
    /* A new block suits a great change: its zeros are free, and the old room is given back. */
    if (!is_array_handle(array) || old->holders > 1 || wanted / 4 > old->capacity ||
        wanted < old->capacity / 4)
        return copy_of_array(array, wanted, line);
    if (wanted > old->count)
        return grow_array(old, wanted, line);
    release_items(old, wanted);
    return array;
}

bool db12_is_too_deep(int depth) {
    basalt_depth = depth - 1;
    return BASALT_ENTER_FAILS();
}

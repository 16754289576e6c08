/* Arrays. They are values: copies share one block until one of them is changed. */
#include <basalt/db14_reals.h>

#include <inttypes.h>
#include <string.h>

#include "runtime/core/memory.h"
#include "runtime/db14/value.h"

static size_t checked_array_size(int64_t count) {
    if (count < 0)
        db14_fail("the size of an array cannot be negative");
    if (count > DB14_MAX_ARRAY_SIZE)
        db14_fail("the array size is over the limit of %d elements", DB14_MAX_ARRAY_SIZE);
    return (size_t)count;
}

static size_t array_block_size(size_t capacity, bool holds_reals) {
    return sizeof(Db14Array) + capacity * (holds_reals ? sizeof(Db14Real) : sizeof(Value));
}

/* Those from `first` on. */
static void clear_reals(Db14Array *array, size_t first) {
    db14_fill_with_nulls(db14_reals_in(array) + first, (array->count - first) * sizeof(Db14Real));
}

static Db14Array *new_null_array(size_t count, bool holds_reals) {
    Db14Array *array = db14_need(basalt_allocate_zeroed(1, array_block_size(count, holds_reals)));
    array->references = 1;
    array->count = array->capacity = count;
    array->holds_reals = holds_reals;
    if (holds_reals)
        clear_reals(array, 0);
    return array;
}

static Value array_result(Db14Array *array) {
    return (Value){DB14_ARRAY | DB14_RESULT, {.array = array}};
}

/* The first `count` elements, with nulls where there are too few. */
static Db14Array *copy_of_array(const Db14Array *array, size_t count) {
    Db14Array *copy = new_null_array(count, array->holds_reals);
    size_t kept = count < array->count ? count : array->count;
    if (array->holds_reals)
        memcpy(copy->items, array->items, kept * sizeof(Db14Real));
    for (size_t i = 0; i < kept && !array->holds_reals; i++)
        copy->items[i] = db14_kept(array->items[i]);
    return copy;
}

static Db14Array *array_in(Value value, const char *user) {
    if (!(value.tag & DB14_ARRAY))
        db14_fail_type(user, "an array", value);
    return value.as.array;
}

Value db14_alloc(int64_t count) {
    return array_result(new_null_array(checked_array_size(count), false));
}

Value db14_real_alloc(int64_t count) {
    return array_result(new_null_array(checked_array_size(count), true));
}

/* The extents end with INT64_MIN. All rows start as one, which is copied as they are written. */
static Value dimensioned(const int64_t *extents, bool holds_reals) {
    size_t rank = 0;
    for (size_t total = 1; extents[rank] != INT64_MIN; rank++)
        total = checked_array_size((int64_t)total * (int64_t)checked_array_size(extents[rank]));
    Value row = NIL;
    while (rank--) {
        Value array = array_result(new_null_array((size_t)extents[rank], holds_reals && !row.tag));
        for (int64_t i = 0; row.tag && i < extents[rank]; i++)
            array.as.array->items[i] = db14_kept(row);
        db14_release(row);
        row = db14_kept(array);
    }
    return db14_as_result(row);
}

Value db14_dimension(const int64_t *extents) {
    return dimensioned(extents, false);
}

Value db14_real_dimension(const int64_t *extents) {
    return dimensioned(extents, true);
}

int64_t db14_size(Value array) {
    size_t count = array_in(array, "size")->count;
    db14_used(array);
    return (int64_t)count;
}

/* Growing by half keeps a run of small steps linear. */
static Db14Array *resize_in_place(Db14Array *array, size_t count) {
    for (; array->count > count; array->count--)
        if (!array->holds_reals)
            db14_release(array->items[array->count - 1]);
    if (count > array->capacity || count < array->capacity / 4) {
        size_t roomy = array->count + array->count / 2, capacity = count > roomy ? count : roomy;
        array = db14_need(basalt_resize(array, array_block_size(capacity, array->holds_reals)));
        array->capacity = capacity;
    }
    size_t old_count = array->count;
    array->count = count;
    if (array->holds_reals)
        clear_reals(array, old_count);
    else
        memset(array->items + old_count, 0, (count - old_count) * sizeof(Value));
    return array;
}

Value db14_resize(Value array, int64_t count) {
    Db14Array *old = array_in(array, "resize");
    if (array.tag & DB14_RESULT && old->references == 1)
        return array_result(resize_in_place(old, checked_array_size(count)));
    Db14Array *copy = copy_of_array(old, checked_array_size(count));
    db14_used(array);
    return array_result(copy);
}

_Noreturn void db14_fail_bounds(int64_t index, size_t count) {
    if (!DB14_IS_SHORT(index))
        db14_fail("the index is far out of bounds for an array of size %zu", count);
    db14_fail("index %" PRId64 " is out of bounds for an array of size %zu", index, count);
}

_Noreturn void db14_fail_index(Value array, int64_t index) {
    db14_fail_bounds(index, array_in(array, "indexing")->count);
}

static Db14Array *array_with_index(Value value, int64_t index) {
    if (!(value.tag & DB14_ARRAY) || (uint64_t)index >= value.as.array->count)
        db14_fail_index(value, index);
    return value.as.array;
}

/* The element of a variable is lent, as the variable is; that of a result must outlive it. */
Value db14_pick(Value array, int64_t index) {
    Db14Array *block = array_with_index(array, index);
    Value item =
        block->holds_reals ? db14_from_real(db14_reals_in(block)[index]) : block->items[index];
    if (array.tag & DB14_RESULT) {
        item = db14_hold(item);
        db14_release(array);
    }
    return item;
}

void db14_unshare(Value *array, int64_t index) {
    Db14Array *shared = array_with_index(*array, index);
    if (shared->references > 1) {
        array->as.array = copy_of_array(shared, shared->count);
        shared->references--;
    }
}

Value *db14_slot(Value *array, int64_t index) {
    db14_unshare(array, index);
    return &array->as.array->items[index];
}

/* The value is held first: if it is the array itself, that makes the array shared. */
BASALT_OUT_OF_LINE void db14_put(Value *array, int64_t index, Value value) {
    value = db14_hold(value);
    db14_set(db14_slot(array, index), value);
}

void db14_put_2(Value *array, int64_t row, int64_t index, const Value *value) {
    db14_quick_put_2(array, row, index, *value);
}

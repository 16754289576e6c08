/* Between a Db14Real and a value. A number that is not plain has a key: its exponent, and below
 * that its 33 bits of fraction. Its code tells how far the key is from those of the plain numbers.
 * A double has too few bits for all keys, so the farthest are kept in a table, until the run ends.
 */
#include <basalt/db14_reals.h>

#include "runtime/core/memory.h"
#include "runtime/core/run.h"
#include "runtime/db14/doubles.h"

enum { DB14_FRACTION_BITS = DB14_BITS(DB14_MIN_DIGITS) - 1 };

#define DB14_KEY(exponent) ((int64_t)(exponent) * ((int64_t)1 << DB14_FRACTION_BITS))
#define DB14_FIRST_HUGE_KEY DB14_KEY(DB14_DOUBLE_EXPONENT + 1)
#define DB14_FIRST_PLAIN_KEY DB14_KEY(1 - DB14_DOUBLE_EXPONENT)
#define DB14_FAR ((uint64_t)1 << 59)

/* The codes run up from the first of these and down from the second. Each is so far from the plain
 * numbers that the difference of two codes is not moderate. */
#define DB14_HUGE_CODES ((uint64_t)1536 << 52 | 1)
#define DB14_TINY_CODES ((uint64_t)512 << 52 | 1)
#define DB14_SIGN_BIT ((uint64_t)1 << 63)

#define DB14_NULL_CODE ((uint64_t)0xFFF << 51 | 1)
#define DB14_STRING_CODE (DB14_NULL_CODE + 2)
#define DB14_ARRAY_CODE (DB14_NULL_CODE + 4)

static struct {
    uint64_t *distances; /* in the order of their arrival */
    size_t *slots;       /* a hash table of twice the capacity: each 0, or an index plus 1 */
    size_t count, capacity;
} far_numbers;

static void forget_far_numbers(void) {
    far_numbers.distances = NULL;
    far_numbers.slots = NULL;
    far_numbers.count = far_numbers.capacity = 0;
}

static size_t *slot_of_far_number(uint64_t distance) {
    size_t mask = 2 * far_numbers.capacity - 1;
    size_t *slots = far_numbers.slots, i = (size_t)(distance * 0x9E3779B97F4A7C15u >> 32) & mask;
    while (slots[i] && far_numbers.distances[slots[i] - 1] != distance)
        i = (i + 1) & mask;
    return &slots[i];
}

static void grow_far_numbers(void) {
    basalt_at_finish(forget_far_numbers);
    size_t capacity = far_numbers.capacity ? 2 * far_numbers.capacity : 16;
    far_numbers.distances =
        db14_need(basalt_resize(far_numbers.distances, capacity * sizeof(uint64_t)));
    basalt_release(far_numbers.slots);
    far_numbers.slots = db14_need(basalt_allocate_zeroed(2 * capacity, sizeof(size_t)));
    far_numbers.capacity = capacity;
    for (size_t i = 0; i < far_numbers.count; i++)
        *slot_of_far_number(far_numbers.distances[i]) = i + 1;
}

static uint64_t shortened_distance(uint64_t distance) {
    if (distance < DB14_FAR)
        return distance;
    if (far_numbers.count == far_numbers.capacity)
        grow_far_numbers();
    size_t *found = slot_of_far_number(distance);
    if (!*found) {
        far_numbers.distances[far_numbers.count] = distance;
        *found = ++far_numbers.count;
    }
    return DB14_FAR + *found - 1;
}

static uint64_t code_of_parts(Db14Parts parts) {
    int64_t key =
        DB14_KEY(parts.exponent) + (int64_t)(parts.high << 1 >> (64 - DB14_FRACTION_BITS));
    uint64_t code =
        key > 0 ? DB14_HUGE_CODES + 2 * shortened_distance((uint64_t)(key - DB14_FIRST_HUGE_KEY))
                : DB14_TINY_CODES - 2 * shortened_distance((uint64_t)(DB14_FIRST_PLAIN_KEY - key));
    return parts.is_negative ? code | DB14_SIGN_BIT : code;
}

static Db14Parts parts_of_code(uint64_t code) {
    uint64_t magnitude = code & ~DB14_SIGN_BIT;
    bool is_huge = magnitude >= DB14_HUGE_CODES;
    uint64_t distance = (is_huge ? magnitude - DB14_HUGE_CODES : DB14_TINY_CODES - magnitude) / 2;
    if (distance >= DB14_FAR)
        distance = far_numbers.distances[distance - DB14_FAR];
    int64_t key = is_huge ? DB14_FIRST_HUGE_KEY + (int64_t)distance
                          : DB14_FIRST_PLAIN_KEY - (int64_t)distance;
    return (Db14Parts){DB14_SIGN_BIT | (uint64_t)key << (63 - DB14_FRACTION_BITS), 0,
                       (int32_t)(key >> DB14_FRACTION_BITS), code != magnitude};
}

Db14Real db14_real_null(void) {
    return (Db14Double){.bits = DB14_NULL_CODE}.real;
}

Db14Real db14_to_real(Value value) {
    if (value.tag & DB14_DOUBLE)
        return db14_double_in(value);
    if (value.tag & DB14_WHOLE)
        return (double)value.as.whole;
    Db14Parts parts;
    uint64_t code = value.tag & DB14_WIDE && db14_split(value, &parts) ? code_of_parts(parts)
                    : value.tag & DB14_ANY_STRING                      ? DB14_STRING_CODE
                    : value.tag & DB14_ARRAY                           ? DB14_ARRAY_CODE
                                                                       : DB14_NULL_CODE;
    db14_used(value);
    return (Db14Double){.bits = code}.real;
}

/* A string or an array is only ever an operand that is about to be refused. */
Value db14_from_real(Db14Real x) {
    uint64_t code = db14_bits_of(x);
    if (db14_are_plain(x, x))
        return db14_exact_double(x, DB14_ANY_DIGITS);
    return code == DB14_NULL_CODE     ? NIL
           : code == DB14_STRING_CODE ? (Value){DB14_LITERAL, {.literal = ""}}
           : code == DB14_ARRAY_CODE  ? (Value){DB14_ARRAY, {.array = NULL}}
                                      : db14_join(parts_of_code(code), DB14_ANY_DIGITS);
}

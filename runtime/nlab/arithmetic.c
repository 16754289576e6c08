/* Each operator as a circuit on the bits of its operands: adders, multipliers and comparators. */
#include <string.h>

#include "runtime/core/run.h"
#include "runtime/nlab/circuit.h"

/* Integers are worked out modulo 2 to the width of the result, which the bounds make exact. */
typedef struct {
    const NlabSignal *bits; /* lowest first */
    int width;
    NlabSignal sign; /* every bit from `width` up */
} NlabWord;

/* The bits of the values in the circuit, so that each is built once however often it is used. */
static struct {
    NlabSignal *signals;
    size_t count, capacity;
} built;

static void forget_built(void) {
    memset(&built, 0, sizeof built);
}

static NlabSignal bit_of(NlabWord word, int index) {
    return index < word.width ? word.bits[index] : word.sign;
}

static int wider_of(NlabWord a, NlabWord b) {
    return a.width > b.width ? a.width : b.width;
}

static NlabSignal build_truth(NlabWord word) {
    NlabSignal any = SIGNAL_FALSE;
    for (int i = word.width; i-- > 0;)
        any = nlab_or(any, word.bits[i]);
    return any;
}

/* From the top down, where the tests for neighbouring constants agree. */
static NlabSignal build_equals(NlabWord a, NlabWord b) {
    NlabSignal differs = nlab_xor(a.sign, b.sign);
    for (int i = wider_of(a, b); i-- > 0;)
        differs = nlab_or(differs, nlab_xor(bit_of(a, i), bit_of(b, i)));
    return nlab_not(differs);
}

/* Whether a - b borrows. A sign bit counts the other way. */
static NlabSignal build_less(NlabWord a, NlabWord b) {
    NlabSignal borrow = SIGNAL_FALSE;
    for (int i = 0; i < wider_of(a, b); i++)
        borrow = nlab_majority(borrow, bit_of(b, i), nlab_not(bit_of(a, i)));
    return nlab_majority(borrow, a.sign, nlab_not(b.sign));
}

/* Adds `word` to the `width` bits of `total`, in the cells where `where` is set. */
static void accumulate(NlabSignal *total, int width, NlabWord word, NlabSignal where) {
    NlabSignal carry = SIGNAL_FALSE;
    for (int i = 0; i < width; i++) {
        NlabSignal bit = bit_of(word, i);
        if (bit == SIGNAL_FALSE && carry == SIGNAL_FALSE)
            continue;
        NlabSum result = nlab_multiply_add(total[i], carry, bit, where);
        total[i] = result.sum;
        carry = result.carry;
    }
}

static void complement(NlabSignal *bits, int width) {
    for (int i = 0; i < width; i++)
        bits[i] = nlab_not(bits[i]);
}

static void build_sum(NlabWord a, NlabWord b, NlabSignal *sum, int width) {
    for (int i = 0; i < width; i++)
        sum[i] = bit_of(a, i);
    accumulate(sum, width, b, SIGNAL_TRUE);
}

/* Long multiplication. The row for b's sign bit is subtracted, as x - y is ~(~x + y). */
static void build_product(NlabWord a, NlabWord b, NlabSignal *product, int width) {
    for (int i = 0; i < width; i++)
        product[i] = SIGNAL_FALSE;
    for (int row = 0; row < b.width && row < width; row++) {
        bool subtracts = row == b.width - 1 && b.sign != SIGNAL_FALSE;
        if (subtracts)
            complement(product, width);
        if (b.bits[row] != SIGNAL_FALSE)
            accumulate(product + row, width - row, a, b.bits[row]);
        if (subtracts)
            complement(product, width);
    }
}

static NlabWord word_of(const NlabValue *value) {
    const NlabSignal *bits = built.signals + value->place;
    int width = nlab_width(value->bounds);
    return (NlabWord){bits, width, value->bounds.low < 0 ? bits[width - 1] : SIGNAL_FALSE};
}

/* In a test for one number, the top bit is needless if no value in the bounds differs from that
 * number in the top bit alone. */
static NlabWord word_to_match(const NlabValue *value, const NlabValue *other) {
    NlabWord word = word_of(value);
    if (value->bounds.low < 0 || !word.width || !nlab_is_uniform(other))
        return word;
    int64_t top = (int64_t)1 << (word.width - 1), wanted = other->bounds.low;
    word.width -= wanted < top && wanted > value->bounds.high - top;
    return word;
}

static void build_operation(const NlabValue *value, NlabSignal *bits, int width) {
    const NlabValue *left = value->operands[0];
    const NlabValue *right = value->operands[1] ? value->operands[1] : left;
    NlabWord a = word_of(left), b = word_of(right);
    switch (value->op) {
    case NLAB_NOT: bits[0] = nlab_not(build_truth(a)); break;
    case NLAB_EIGHTCOUNT: nlab_count_neighbours(left->planes, bits); break;
    case NLAB_AND: bits[0] = nlab_and(build_truth(a), build_truth(b)); break;
    case NLAB_OR: bits[0] = nlab_or(build_truth(a), build_truth(b)); break;
    case NLAB_GREATER: bits[0] = build_less(b, a); break;
    case NLAB_LESS: bits[0] = build_less(a, b); break;
    case NLAB_EQUALS: bits[0] = build_equals(word_to_match(left, right), b); break;
    case NLAB_ADD: build_sum(a, b, bits, width); break;
    case NLAB_TIMES: build_product(a, b, bits, width); break;
    }
}

static void build_value(NlabValue *value) {
    if (value->place)
        return;
    for (int i = 0; i < 2 && value->operands[i]; i++)
        build_value(value->operands[i]);
    int width = nlab_width(value->bounds);
    value->place = built.count;
    built.count += (size_t)width;
    built.signals =
        nlab_reserve(built.signals, built.count + 1, &built.capacity, sizeof *built.signals);
    NlabSignal *bits = built.signals + value->place;
    if (value->operands[0]) {
        build_operation(value, bits, width);
        return;
    }
    for (int i = 0; i < width; i++)
        bits[i] = nlab_is_uniform(value) ? (NlabSignal)((uint64_t)value->bounds.low >> i & 1)
                                         : nlab_input(nlab_row(value, i, 0));
}

void nlab_compute_planes(NlabValue *value) {
    if (!built.signals)
        basalt_at_finish(forget_built);
    built.count = 1;
    NlabCircuit *circuit = nlab_begin_circuit();
    build_value(value);
    int width = nlab_width(value->bounds);
    nlab_allocate_planes(value, width);
    for (int i = 0; i < width; i++)
        nlab_output(built.signals[value->place + (size_t)i], nlab_row(value, i, 0));
    nlab_run_circuit(circuit, value);
    nlab_clear_tails(value, width);
    nlab_narrow(value);
}

/* Bit operators, shifts and concatenation, which all treat the sign and the magnitude apart. */
#include "runtime/db12/big.h"

static Integer with_sign(uint64_t magnitude, bool is_negative) {
    return is_negative ? -(Integer)magnitude : (Integer)magnitude;
}

static Integer signed_result(Db12Big *big, bool is_negative, Integer a, Integer b) {
    if (is_negative)
        mpz_neg(big->number, big->number);
    return db12_result(big, a, b);
}

BASALT_OUT_OF_LINE static Integer combine_magnitudes(Db12Operation operation, Integer a, Integer b,
                                                     bool is_negative) {
    Db12View left, right;
    Db12Big *big = db12_new_big(0);
    operation(big->number, db12_view_magnitude(&left, a), db12_view_magnitude(&right, b));
    return signed_result(big, is_negative, a, b);
}

Integer db12_bit_and(Integer a, Integer b) {
    if (DB12_IS_SMALL(a) && DB12_IS_SMALL(b))
        return with_sign(basalt_magnitude(a) & basalt_magnitude(b), (a & b) < 0);
    return combine_magnitudes(mpz_and, a, b, (a & b) < 0);
}

Integer db12_bit_or(Integer a, Integer b) {
    if (DB12_IS_SMALL(a) && DB12_IS_SMALL(b))
        return with_sign(basalt_magnitude(a) | basalt_magnitude(b), (a | b) < 0);
    return combine_magnitudes(mpz_ior, a, b, (a | b) < 0);
}

Integer db12_bit_xor(Integer a, Integer b) {
    if (DB12_IS_SMALL(a) && DB12_IS_SMALL(b))
        return with_sign(basalt_magnitude(a) ^ basalt_magnitude(b), (a ^ b) < 0);
    return combine_magnitudes(mpz_xor, a, b, (a ^ b) < 0);
}

/* It is an exclusive or with minus the number that has all of those bits set. */
Integer db12_complement(Integer a) {
    Integer limit = db12_shift_left(1, (Integer)db12_bit_count(a), 0);
    return db12_bit_xor(a, db12_subtract(1, limit));
}

/* A big count's handle is larger than any count that could work, so it serves as the count. */
BASALT_OUT_OF_LINE static Integer shift_magnitude(Integer a, uint64_t count, bool is_left,
                                                  int line) {
    size_t bits = db12_bit_count(a);
    if (!a || (!is_left && count >= bits)) {
        db12_discard(a);
        return 0;
    }
    if (DB12_IS_SMALL(a) && (!is_left || bits + count <= 62))
        return with_sign(is_left ? basalt_magnitude(a) << count : basalt_magnitude(a) >> count,
                         a < 0);
    if (is_left)
        db12_check_bits((double)bits + (double)count, line);
    Db12View view;
    Db12Big *big = db12_big_over(a, line);
    (is_left ? mpz_mul_2exp : mpz_tdiv_q_2exp)(big->number, db12_view(&view, a), count);
    return db12_result(big, a, 0);
}

Integer db12_shift_left(Integer a, Integer count, int line) {
    db12_discard(count);
    return shift_magnitude(a, basalt_magnitude(count), count > 0, line);
}

Integer db12_shift_right(Integer a, Integer count, int line) {
    db12_discard(count);
    return shift_magnitude(a, basalt_magnitude(count), count < 0, line);
}

/* Puts `tail` above the `bits` bits of `number`, in time that depends on the tail alone. The room
 * grows by a half each time, so that a string built byte by byte is seldom moved. */
static void append_magnitude(mpz_ptr number, size_t bits, mpz_srcptr tail) {
    size_t size = mpz_size(number), at = bits / GMP_NUMB_BITS, shift = bits % GMP_NUMB_BITS;
    size_t new_size = at + mpz_size(tail) + 1;
    size_t room = (size_t)number->_mp_alloc < new_size ? new_size + new_size / 2 : new_size;
    mp_limb_t *limbs = mpz_limbs_modify(number, (mp_size_t)room);
    mp_limb_t carry = at < size ? limbs[at] : 0;
    for (size_t i = 0; i < mpz_size(tail); i++) {
        mp_limb_t limb = mpz_getlimbn(tail, (mp_size_t)i);
        limbs[at + i] = carry | limb << shift;
        carry = shift ? limb >> (GMP_NUMB_BITS - shift) : 0;
    }
    limbs[new_size - 1] = carry;
    mpz_limbs_finish(number, (mp_size_t)new_size);
}

Integer db12_concat(Integer a, Integer b, int line) {
    size_t head_bits = (db12_bit_count(a) + 7) / 8 * 8, bits = head_bits + db12_bit_count(b);
    if (!b)
        return a;
    if (bits <= 62)
        return with_sign(basalt_magnitude(a) | basalt_magnitude(b) << head_bits, (a | b) < 0);
    db12_check_bits((double)bits, line);
    Db12View head, tail;
    Db12Big *big = db12_big_over(a == b ? 0 : a, line);
    mpz_abs(big->number, db12_view(&head, a));
    append_magnitude(big->number, head_bits, db12_view(&tail, b));
    return signed_result(big, (a | b) < 0, a, b);
}

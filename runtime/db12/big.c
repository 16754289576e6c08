#include "runtime/db12/big.h"

#include <string.h>

#include "runtime/core/gmp_memory.h"
#include "runtime/core/memory.h"
#include "runtime/core/run.h"

enum { MAX_SPARE_BIGS = 8, MAX_SPARE_LIMBS = 1 << 16, MAX_SLACK_LIMBS = 64 };

/* Freed numbers wait here with their limbs, so that a loop's results cost no allocation. */
static struct {
    Db12Big *items[MAX_SPARE_BIGS];
    size_t count;
} spare_bigs;

static void forget_spare_bigs(void) {
    spare_bigs.count = 0;
}

Db12Big *db12_new_big(int line) {
    basalt_gmp_line = line;
    if (spare_bigs.count)
        return spare_bigs.items[--spare_bigs.count];
    basalt_adopt_gmp();
    basalt_at_finish(forget_spare_bigs);
    Db12Big *big = basalt_need(basalt_allocate(sizeof *big), line);
    big->holders = 0;
    mpz_init(big->number);
    return big;
}

void db12_free_big(Db12Big *big) {
    if (spare_bigs.count < MAX_SPARE_BIGS && big->number->_mp_alloc <= MAX_SPARE_LIMBS) {
        spare_bigs.items[spare_bigs.count++] = big;
        return;
    }
    mpz_clear(big->number);
    basalt_release(big);
}

Db12Big *db12_big_over(Integer operand, int line) {
    basalt_gmp_line = line;
    return db12_is_loose(operand) ? db12_big_of(operand) : db12_new_big(line);
}

/* Fills in the header as mpz_roinit_n would, without the call. */
static mpz_srcptr view_of_limbs(Db12View *view, mp_limb_t *limbs, int signed_size) {
    mpz_t header = MPZ_ROINIT_N(limbs, signed_size);
    view->number[0] = header[0];
    return view->number;
}

mpz_srcptr db12_view(Db12View *view, Integer value) {
    if (!DB12_IS_SMALL(value))
        return db12_big_of(value)->number;
    int size = 0;
    view->limbs[0] = 0; /* GMP may read it even of a zero */
    for (uint64_t rest = basalt_magnitude(value); rest; rest = rest >> (GMP_NUMB_BITS - 1) >> 1)
        view->limbs[size++] = (mp_limb_t)rest;
    return view_of_limbs(view, view->limbs, value < 0 ? -size : size);
}

mpz_srcptr db12_view_magnitude(Db12View *view, Integer value) {
    mpz_srcptr number = db12_view(view, value);
    return mpz_roinit_n(view->number, mpz_limbs_read(number), (mp_size_t)mpz_size(number));
}

size_t db12_bit_count(Integer value) {
    if (!DB12_IS_SMALL(value))
        return mpz_sizeinbase(db12_big_of(value)->number, 2);
    return value ? (size_t)(64 - basalt_leading_zeros(basalt_magnitude(value))) : 0;
}

void db12_check_bits(double bits, int line) {
    if (bits > DB12_MAX_BITS)
        basalt_fail(line, "the integer is too large: the limit is %d bits", DB12_MAX_BITS);
}

static uint64_t low_word_of(mpz_srcptr number) {
    uint64_t word = mpz_getlimbn(number, 0);
    return GMP_NUMB_BITS == 64 ? word : word | (uint64_t)mpz_getlimbn(number, 1) << 32;
}

static Integer integer_of_big(Db12Big *big) {
    size_t size = mpz_size(big->number);
    Integer sign = mpz_sgn(big->number);
    uint64_t word = low_word_of(big->number);
    if (size <= 64 / GMP_NUMB_BITS && word < DB12_BIG) {
        db12_free_big(big);
        return sign * (Integer)word;
    }
    /* A number that was computed over a much longer one must not keep all that room. */
    if ((size_t)big->number->_mp_alloc > 4 * size + MAX_SLACK_LIMBS)
        mpz_realloc2(big->number, size * GMP_NUMB_BITS);
    return sign * (DB12_BIG + (Integer)(size_t)big);
}

Integer db12_result(Db12Big *big, Integer a, Integer b) {
    if (db12_is_loose(a) && db12_big_of(a) != big)
        db12_free_big(db12_big_of(a));
    if (b != a && db12_is_loose(b) && db12_big_of(b) != big)
        db12_free_big(db12_big_of(b));
    return integer_of_big(big);
}

Integer db12_apply(Db12Operation operation, Integer a, Integer b, int line) {
    Db12View left, right;
    Db12Big *big = db12_big_over(db12_is_loose(a) ? a : b, line);
    operation(big->number, db12_view(&left, a), db12_view(&right, b));
    return db12_result(big, a, b);
}

Integer db12_from_bytes(const char *bytes, size_t count, int line) {
    if (count < sizeof(Integer)) {
        Integer value = 0;
        while (count)
            value = value << 8 | (unsigned char)bytes[--count];
        return value;
    }
    db12_check_bits(8.0 * (double)count, line);
    Db12Big *big = db12_new_big(line);
    mpz_import(big->number, count, -1, 1, 0, 0, bytes);
    return integer_of_big(big);
}

char *db12_to_bytes(Integer value, size_t *count, int line) {
    Db12View view;
    char *bytes = basalt_need(basalt_allocate(db12_bit_count(value) / 8 + 2), line);
    mpz_export(bytes, count, -1, 1, 0, 0, db12_view(&view, value));
    bytes[*count] = '\0';
    db12_discard(value);
    return bytes;
}

Integer db12_from_digits(const char *digits, int base) {
    Db12Big *big = db12_new_big(0);
    mpz_set_str(big->number, digits, base);
    return integer_of_big(big);
}

/* ---- Literals ---- */

enum { LITERAL_SLOTS = 251 };

typedef struct {
    const char *literal;
    Integer value;
} KnownLiteral;

/* Two tables, as a compiler may store "12" once for both a text and a number. */
static struct { KnownLiteral texts[LITERAL_SLOTS], numbers[LITERAL_SLOTS]; } known_literals;

static void forget_literals(void) {
    memset(&known_literals, 0, sizeof known_literals);
}

/* A slot is never taken from its first literal, whose value may be in use. */
static Integer remember_literal(KnownLiteral *slot, const char *literal, Integer value) {
    if (!slot->literal) {
        basalt_at_finish(forget_literals);
        *slot = (KnownLiteral){literal, db12_keep(value)};
    }
    return value;
}

Integer db12_text(const char *literal) {
    KnownLiteral *slot = &known_literals.texts[(size_t)literal % LITERAL_SLOTS];
    if (slot->literal == literal)
        return slot->value;
    return remember_literal(slot, literal, db12_from_bytes(literal, strlen(literal), 0));
}

Integer db12_number(const char *literal) {
    KnownLiteral *slot = &known_literals.numbers[(size_t)literal % LITERAL_SLOTS];
    if (slot->literal == literal)
        return slot->value;
    int base = literal[1] == 'x' ? 16 : literal[1] == 'o' ? 8 : literal[1] == 'b' ? 2 : 10;
    return remember_literal(slot, literal, db12_from_digits(literal + (base == 10 ? 0 : 2), base));
}

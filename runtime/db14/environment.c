/* The rounding mode and the flags. */
#include "runtime/core/gmp_memory.h"
#include "runtime/core/run.h"
#include "runtime/db14/number.h"

/* MPFR's default range, which a host may have changed. */
enum { DB14_MAX_EXPONENT = (1 << 30) - 1 };

mpfr_rnd_t db14_mode = MPFR_RNDN;
bool db14_rounds_down, db14_was_inexact;

/* By the language's number for each mode, and by its bit for each flag. */
static const mpfr_rnd_t rounding_modes[] = {
    [0] = MPFR_RNDN, [1] = MPFR_RNDU, [2] = MPFR_RNDD, [3] = MPFR_RNDZ, [4] = MPFR_RNDA};
static const mpfr_flags_t flag_masks[] = {
    [0] = MPFR_FLAGS_UNDERFLOW, [1] = MPFR_FLAGS_OVERFLOW, [2] = MPFR_FLAGS_DIVBY0,
    [3] = MPFR_FLAGS_NAN,       [4] = MPFR_FLAGS_INEXACT,  [5] = MPFR_FLAGS_ERANGE};

static struct {
    mpfr_flags_t flags;
    mpfr_exp_t least_exponent, largest_exponent;
} host_mpfr;

static void restore_host_mpfr(void) {
    mpfr_mp_memory_cleanup();
    mpfr_set_emin(host_mpfr.least_exponent);
    mpfr_set_emax(host_mpfr.largest_exponent);
    mpfr_flags_restore(host_mpfr.flags, MPFR_FLAGS_ALL);
}

/* MPFR must empty its caches whenever GMP's allocator changes. */
void db14_start_numbers(void) {
    mpfr_mp_memory_cleanup();
    basalt_adopt_gmp();
    host_mpfr.flags = mpfr_flags_save();
    host_mpfr.least_exponent = mpfr_get_emin();
    host_mpfr.largest_exponent = mpfr_get_emax();
    basalt_at_finish(restore_host_mpfr);
    mpfr_set_emin(-DB14_MAX_EXPONENT);
    mpfr_set_emax(DB14_MAX_EXPONENT);
    db14_setround(0);
    db14_setflags(0);
}

int64_t db14_getround(void) {
    int64_t mode = 0;
    while (rounding_modes[mode] != db14_mode)
        mode++;
    return mode;
}

Value db14_setround(int64_t mode) {
    if ((uint64_t)mode >= sizeof rounding_modes / sizeof *rounding_modes)
        db14_fail("setround needs a mode from 0 to 4");
    db14_mode = rounding_modes[mode];
    db14_rounds_down = db14_mode == MPFR_RNDD;
    return NIL;
}

int64_t db14_getflags(void) {
    if (db14_was_inexact)
        mpfr_set_inexflag();
    int64_t flags = 0;
    for (size_t bit = 0; bit < sizeof flag_masks / sizeof *flag_masks; bit++)
        flags |= mpfr_flags_test(flag_masks[bit]) ? 1 << bit : 0;
    return flags;
}

Value db14_setflags(int64_t flags) {
    db14_was_inexact = false;
    mpfr_clear_flags();
    for (size_t bit = 0; bit < sizeof flag_masks / sizeof *flag_masks; bit++)
        mpfr_flags_set((uint64_t)flags >> bit & 1 ? flag_masks[bit] : 0);
    return NIL;
}

static Value set_and_return(Value (*change)(int64_t), Value argument) {
    Value kept = db14_kept(argument);
    change(db14_integer(kept));
    return db14_as_result(kept);
}

Value db14_set_rounding(Value mode) {
    return set_and_return(db14_setround, mode);
}

Value db14_set_flags(Value flags) {
    return set_and_return(db14_setflags, flags);
}

/* RND. Each dialect has its own generator, with the same sequence on every machine. */
#include <math.h>

#include "runtime/basic/running.h"
#include "runtime/core/random.h"
#include "runtime/core/run.h"

/* ECMA-55 gets Park and Miller's minimal standard, and Microsoft BASIC GW-BASIC's own. */
enum {
    PARK_MILLER_MODULUS = 2147483647,
    PARK_MILLER_MULTIPLIER = 16807,
    GW_MODULUS = 1 << 24,
    GW_MULTIPLIER = 214013,
    GW_INCREMENT = 2531011,
    GW_FIRST_STATE = 5228370,
    GW_RANDOMIZE_STEP = 4455680,
};

static struct {
    bool has_started, has_fixed_seed;
    uint64_t park_miller;
    uint32_t gw;
} rnd_state;

static void forget_rnd(void) {
    rnd_state.has_started = rnd_state.has_fixed_seed = false;
}

static void start_rnd(void) {
    if (rnd_state.has_started)
        return;
    rnd_state.has_started = true;
    rnd_state.park_miller = 1;
    rnd_state.gw = GW_FIRST_STATE;
    basalt_seed(0);
    basalt_at_finish(forget_rnd);
}

void basic_randomize(void) {
    start_rnd();
    if (!rnd_state.has_fixed_seed)
        basalt_seed_from_clock();
    rnd_state.park_miller = 1 + basalt_random_bits() % (PARK_MILLER_MODULUS - 1);
    rnd_state.gw = (uint32_t)(basalt_random_bits() % GW_MODULUS);
}

void basic_seed(uint64_t seed) {
    start_rnd();
    rnd_state.has_fixed_seed = true;
    basalt_seed(seed);
    basic_randomize();
}

double basic_rnd(void) {
    start_rnd();
    if (!basic_program.traits.uses_minimal_standard)
        return (double)(basalt_random_bits() >> 11) * 0x1p-53;
    rnd_state.park_miller = rnd_state.park_miller * PARK_MILLER_MULTIPLIER % PARK_MILLER_MODULUS;
    return (double)rnd_state.park_miller / PARK_MILLER_MODULUS;
}

static void advance_gw(void) {
    rnd_state.gw = (rnd_state.gw * (uint32_t)GW_MULTIPLIER + GW_INCREMENT) % GW_MODULUS;
}

/* The four bytes of a number in Microsoft's binary format, the exponent highest. */
static uint32_t microsoft_bits(float x) {
    int exponent;
    if (x == 0 || !isfinite(x))
        return 0;
    uint32_t fraction = (uint32_t)(frexpf(fabsf(x), &exponent) * GW_MODULUS) & 0x7FFFFFU;
    return (uint32_t)(exponent + 128) << 24 | (x < 0 ? 0x800000U : 0) | fraction;
}

float basic_rndf(float x) {
    start_rnd();
    if (x < 0)
        rnd_state.gw = microsoft_bits(x) % GW_MODULUS;
    if (x != 0)
        advance_gw();
    return (float)rnd_state.gw / GW_MODULUS;
}

void basic_randomize_with(int seed) {
    start_rnd();
    rnd_state.gw &= 0xFF;
    advance_gw();
    rnd_state.gw = (rnd_state.gw + (uint32_t)seed * GW_RANDOMIZE_STEP) % GW_MODULUS;
}

void basic_randomize_withf(float seed) {
    uint32_t bits = microsoft_bits(seed);
    basic_randomize_with((int)((bits ^ bits >> 16) & 0xFFFFU));
}

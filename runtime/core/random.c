/* Steele, Lea and Flood's SplitMix64. */
#include "runtime/core/random.h"

#include "runtime/core/platform/clock.h"
#include "runtime/core/platform/process.h"

#include "runtime/core/run.h"

static uint64_t random_state;
static bool random_is_seeded;

static void forget_seed(void) {
    random_is_seeded = false;
}

void basalt_seed(uint64_t seed) {
    random_state = seed;
    random_is_seeded = true;
    basalt_at_finish(forget_seed);
}

void basalt_seed_from_clock(void) {
    basalt_seed(basalt_calendar_nanoseconds() + (basalt_process_number() << 48));
}

uint64_t basalt_random_bits(void) {
    if (!random_is_seeded)
        basalt_seed_from_clock();
    uint64_t bits = random_state += 0x9E3779B97F4A7C15U;
    bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ bits >> 27) * 0x94D049BB133111EBU;
    return bits ^ bits >> 31;
}

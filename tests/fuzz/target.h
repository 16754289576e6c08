/* A fuzz target: one reader of untrusted bytes, and what must hold of it whatever they are.
 * libFuzzer calls it through fuzzer.c, and tests/unit/fuzz_corpus_test.c replays its corpus. */
#ifndef TESTS_FUZZ_TARGET_H
#define TESTS_FUZZ_TARGET_H

#include "basalt.h"
#include "base/text.h"

typedef struct FuzzTarget FuzzTarget;
struct FuzzTarget {
    const char *name; /* also that of its folder in corpus/, without which it is not run */
    /* Calls fuzz_fail if a property does not hold. */
    void (*try_input)(const FuzzTarget *target, Slice bytes);
    const char *file_name; /* what the bytes are said to come from */
    BasaltOptions options;
};

/* NULL if there is none. */
const FuzzTarget *fuzz_target_named(const char *name);

_Noreturn void fuzz_fail(const char *property, const char *detail);

/* Whatever is accepted yields C that libtcc compiles and links; the rest gets an error. */
void fuzz_front_end(const FuzzTarget *target, Slice bytes);
/* The same for the bytes as a tokenised GW-BASIC program, of which there is always a listing. */
void fuzz_detokeniser(const FuzzTarget *target, Slice bytes);
/* Whatever is accepted yields a sound array; the rest gets an error. */
void fuzz_data_reader(const FuzzTarget *target, Slice bytes);

#endif

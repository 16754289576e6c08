/* libFuzzer's entry. The environment variable FUZZ_TARGET names the target. */
#include <stdlib.h>

#include "tests/fuzz/target.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const char *name = getenv("FUZZ_TARGET");
    const FuzzTarget *target = name ? fuzz_target_named(name) : NULL;
    if (!target)
        fuzz_fail("FUZZ_TARGET names a row of targets.c", name ? name : "it is not set");
    target->try_input(target, (Slice){(const char *)data, size});
    return 0;
}

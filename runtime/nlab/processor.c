/* Finds which instruction sets the kernels may use. */
#include "runtime/nlab/processor.h"

NlabInstructions nlab_instruction_limit = NLAB_AVX512;

#if defined(__GNUC__) && defined(__x86_64__)
#include <cpuid.h>

/* __builtin_cpu_supports would ask at the start of every process, which is slow in a virtual
 * machine. The system must save the registers, as well as the processor have them. */
static NlabInstructions ask_processor(void) {
    enum { SAVES_YMM = 0x06, SAVES_ZMM = 0xE6 };
    unsigned a, b, c, d, saved;
    __cpuid(1, a, b, c, d);
    if (!(c & bit_OSXSAVE) || !__get_cpuid_count(7, 0, &a, &b, &c, &d))
        return NLAB_PORTABLE;
    __asm__("xgetbv" : "=a"(saved), "=d"(d) : "c"(0));
    unsigned avx512 = bit_AVX512F | bit_AVX512BW | bit_AVX512DQ;
    if ((b & avx512) == avx512 && (saved & SAVES_ZMM) == SAVES_ZMM)
        return NLAB_AVX512;
    return b & bit_AVX2 && (saved & SAVES_YMM) == SAVES_YMM ? NLAB_AVX2 : NLAB_PORTABLE;
}

NlabInstructions nlab_instructions(void) {
    static bool has_asked;
    static NlabInstructions best;
    if (!has_asked)
        best = ask_processor();
    has_asked = true;
    return best < nlab_instruction_limit ? best : nlab_instruction_limit;
}
#else
NlabInstructions nlab_instructions(void) {
    return NLAB_PORTABLE;
}
#endif

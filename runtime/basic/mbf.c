#include "runtime/basic/mbf.h"

#include <basalt/gwbasic.h>
#include <math.h>

#include "runtime/basic/running.h"
#include "runtime/basic/storage.h"

enum { MBF_BIAS = 128, MBF_SIGN = 0x80 };

double basic_from_mbf(const uint8_t *bytes, size_t size) {
    uint64_t significand = bytes[size - 2] | MBF_SIGN;
    for (size_t i = size - 2; i-- > 0;)
        significand = significand << 8 | bytes[i];
    double magnitude = ldexp((double)significand, bytes[size - 1] - MBF_BIAS - 8 * (int)(size - 1));
    return !bytes[size - 1] ? 0 : bytes[size - 2] & MBF_SIGN ? -magnitude : magnitude;
}

void basic_to_mbf(double x, uint8_t *bytes, size_t size) {
    int exponent = 0, bits = 8 * (int)(size - 1);
    double fraction = isfinite(x) ? frexp(fabs(x), &exponent) : 0;
    uint64_t significand = (uint64_t)rint(ldexp(fraction, bits));
    exponent += MBF_BIAS + (int)(significand >> bits);
    significand >>= significand >> bits;
    if (exponent > UINT8_MAX || !isfinite(x)) {
        exponent = UINT8_MAX;
        significand = UINT64_MAX;
    }
    bool is_zero = x == 0 || exponent < 1;
    for (size_t i = 0; i + 1 < size; i++, significand >>= 8)
        bytes[i] = is_zero ? 0 : (uint8_t)significand;
    bytes[size - 2] &= x < 0 ? UINT8_MAX : MBF_SIGN - 1;
    bytes[size - 1] = is_zero ? 0 : (uint8_t)exponent;
}

const char *basic_pack_integer(int x, int line) {
    if (x < INT16_MIN || x > INT16_MAX)
        basic_integer_overflow(line);
    return basic_string_of_bytes((const uint8_t[]){(uint8_t)x, (uint8_t)((unsigned)x >> 8)}, 2,
                                 line);
}

static const char *packed_number(double x, size_t size, int line) {
    uint8_t bytes[MBF_DOUBLE_SIZE];
    basic_to_mbf(x, bytes, size);
    return basic_string_of_bytes(bytes, size, line);
}

const char *basic_pack_single(double x, int line) {
    return packed_number(x, MBF_SINGLE_SIZE, line);
}

const char *basic_pack_double(double x, int line) {
    return packed_number(x, MBF_DOUBLE_SIZE, line);
}

static void take_packed_bytes(const char *string, uint8_t *bytes, size_t size, int line) {
    BasicText text = basic_measure(string);
    if (basic_bytes_of_text(text, bytes, size) < size)
        basic_fail(BASIC_BAD_ARGUMENT, line, basic_detail("it takes a string of %zu bytes", size));
    basic_consume(text.bytes);
}

int basic_unpack_integer(const char *string, int line) {
    uint8_t bytes[2];
    take_packed_bytes(string, bytes, sizeof bytes, line);
    return (bytes[0] | bytes[1] << 8) - (bytes[1] & MBF_SIGN ? 0x10000 : 0);
}

float basic_unpack_single(const char *string, int line) {
    uint8_t bytes[MBF_SINGLE_SIZE];
    take_packed_bytes(string, bytes, sizeof bytes, line);
    return (float)basic_from_mbf(bytes, sizeof bytes);
}

double basic_unpack_double(const char *string, int line) {
    uint8_t bytes[MBF_DOUBLE_SIZE];
    take_packed_bytes(string, bytes, sizeof bytes, line);
    return basic_from_mbf(bytes, sizeof bytes);
}

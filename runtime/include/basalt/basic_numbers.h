/* BASIC's arithmetic, where it differs from C's. Names that end in f are single precision. */
#ifndef BASALT_BASIC_NUMBERS_H
#define BASALT_BASIC_NUMBERS_H

#include <basalt/core.h>

/* As in <math.h>, which takes longer to read than a program takes to compile. */
#ifdef BASALT_NO_SHORT_NAMES
#include <math.h>
#else
/* NOLINTBEGIN(readability-redundant-declaration) */
double acos(double);
double acosh(double);
double asin(double);
double asinh(double);
double atan(double);
double atanh(double);
double cos(double);
double cosh(double);
double exp(double);
double fabs(double);
double floor(double);
double fmod(double, double);
double log(double);
double pow(double, double);
double sin(double);
double sinh(double);
double sqrt(double);
double tan(double);
double tanh(double);
double tgamma(double);
double trunc(double);
float atanf(float);
float cosf(float);
float fabsf(float);
float floorf(float);
float logf(float);
float sinf(float);
float sqrtf(float);
float tanf(float);
float truncf(float);
int abs(int);
/* NOLINTEND(readability-redundant-declaration) */
#endif

#define BASIC_PI 3.141592653589793
/* A constant that is too large for a double. */
extern const double basic_infinity;

/* Each reports an operation that is not allowed, and returns what the dialect goes on with. */
BASALT_COLD double basic_divided_by_zero(double dividend, int line);
BASALT_COLD double basic_root_of_negative(double x, int line);
BASALT_COLD double basic_bad_logarithm(double x, int line);
BASALT_COLD double basic_overflowed(double x, int line);
BASALT_COLD _Noreturn void basic_integer_overflow(int line);

BASALT_INLINE double basic_divide(double dividend, double divisor, int line) {
    return BASALT_LIKELY(divisor != 0) ? dividend / divisor : basic_divided_by_zero(dividend, line);
}

BASALT_INLINE float basic_dividef(float dividend, float divisor, int line) {
    return BASALT_LIKELY(divisor != 0) ? dividend / divisor
                                       : (float)basic_divided_by_zero(dividend, line);
}

BASALT_INLINE double basic_square_root(double x, int line) {
    return BASALT_UNLIKELY(x < 0) ? basic_root_of_negative(x, line) : sqrt(x);
}

BASALT_INLINE float basic_square_rootf(float x, int line) {
    return BASALT_UNLIKELY(x < 0) ? (float)basic_root_of_negative(x, line) : sqrtf(x);
}

BASALT_INLINE double basic_logarithm(double x, int line) {
    return BASALT_UNLIKELY(x <= 0) ? basic_bad_logarithm(x, line) : log(x);
}

BASALT_INLINE float basic_logarithmf(float x, int line) {
    return BASALT_UNLIKELY(x <= 0) ? (float)basic_bad_logarithm(x, line) : logf(x);
}

BASALT_INLINE double basic_square(double x) {
    return x * x;
}

BASALT_INLINE float basic_squaref(float x) {
    return x * x;
}

BASALT_INLINE int basic_sign_of(double x) {
    return (x > 0) - (x < 0);
}

/* ECMA-55 reports an overflow and goes on. */
BASALT_INLINE double basic_checked(double x, int line) {
    return BASALT_UNLIKELY(x > 1.7976931348623157e308 || x < -1.7976931348623157e308)
               ? basic_overflowed(x, line)
               : x;
}

BASALT_INLINE double basic_checked_divide(double dividend, double divisor, int line) {
    return BASALT_LIKELY(divisor != 0) ? basic_checked(dividend / divisor, line)
                                       : basic_divided_by_zero(dividend, line);
}

/* ECMA-55 rounds subscripts. */
#define basic_nearest(x) floor((x) + 0.5)

/* Without volatile, gcc 12 may vectorise a trip from double to float and back into nothing. */
BASALT_INLINE float basic_to_single(double x) {
    volatile float single = (float)x;
    return single;
}

/* Microsoft's 16-bit integers. */
BASALT_INLINE int basic_to_integer(double x, int line) {
    if (BASALT_UNLIKELY(!(x > -32768.5 && x < 32767.5)))
        basic_integer_overflow(line);
    return (int)(x < 0 ? x - 0.5 : x + 0.5);
}

double basic_power(double base, double exponent, int line);
float basic_powerf(float base, float exponent, int line);
float basic_exponentialf(float x, int line);
/* The operators \ and MOD. */
double basic_quotient(double dividend, double divisor, int line);
double basic_modulo(double dividend, double divisor, int line);
double basic_arc_sine(double x, int line);
double basic_arc_cosine(double x, int line);
double basic_area_cosine(double x, int line);
double basic_cotangent(double x, int line);
/* Makes a position or a count whole, by the dialect's rule. A value that is too large gives an int
 * that is still too large, so that a later check catches it. */
int basic_whole(double x);
/* The same for the argument of TAB, which wraps at the margin. */
int basic_tab_position(double x, int line);

/* A test as BASIC's number for it: -1 if it is true, and else 0. */
#define basic_truth(test) ((test) ? -1 : 0)

/* AND and OR evaluate both sides, which matters when the second can fail. */
BASALT_INLINE bool basic_both(bool first, bool second) {
    return first && second;
}

BASALT_INLINE bool basic_either(bool first, bool second) {
    return first || second;
}

/* XOR and EQV */
BASALT_INLINE bool basic_differ(bool first, bool second) {
    return first != second;
}

BASALT_INLINE bool basic_agree(bool first, bool second) {
    return first == second;
}

/* The test of a FOR whose step may have either sign. */
BASALT_INLINE bool basic_within(double counter, double limit, double step) {
    return step < 0 ? counter >= limit : counter <= limit;
}

/* The same in ECMA-55 and Microsoft BASIC, which differ from it for a step of zero. */
bool basic_not_past(double counter, double limit, double step);

/* A limit that an int is compared with. tcc would only call floor in every pass. */
#ifdef __TINYC__
#define basic_last(limit) (limit)
#else
#define basic_last(limit) ((int)floor(limit))
#endif

/* Limits that make a loop run once at least, as Microsoft's do. */
#define basic_at_least(limit, start) ((limit) > (start) ? (limit) : (start))
#define basic_at_most(limit, start) ((limit) < (start) ? (limit) : (start))

double basic_rnd(void);
/* Microsoft's RND: the next number if x is positive, the last if it is 0; a negative x reseeds. */
float basic_rndf(float x);
/* --seed: fixes the sequence, also after RANDOMIZE. */
void basic_seed(uint64_t seed);
void basic_randomize(void);
void basic_randomize_with(int seed);
void basic_randomize_withf(float seed);
/* TIMER */
float basic_seconds_today(void);

/* The short names that generated C uses. */
#ifndef BASALT_NO_SHORT_NAMES
#define power(...) BASALT_LINE_AFTER_2(basic_power, __VA_ARGS__)
#define basic_overflowed(...) BASALT_LINE_AFTER_1(basic_overflowed, __VA_ARGS__)
#define powerf(...) BASALT_LINE_AFTER_2(basic_powerf, __VA_ARGS__)
#define exponentialf(...) BASALT_LINE_AFTER_1(basic_exponentialf, __VA_ARGS__)
#define quotient(...) BASALT_LINE_AFTER_2(basic_quotient, __VA_ARGS__)
#define modulo(...) BASALT_LINE_AFTER_2(basic_modulo, __VA_ARGS__)
#define arc_sine(...) BASALT_LINE_AFTER_1(basic_arc_sine, __VA_ARGS__)
#define arc_cosine(...) BASALT_LINE_AFTER_1(basic_arc_cosine, __VA_ARGS__)
#define area_cosine(...) BASALT_LINE_AFTER_1(basic_area_cosine, __VA_ARGS__)
#define cotangent(...) BASALT_LINE_AFTER_1(basic_cotangent, __VA_ARGS__)
#define whole basic_whole
#define tab_position(...) BASALT_LINE_AFTER_1(basic_tab_position, __VA_ARGS__)
#define not_past basic_not_past
#define rnd basic_rnd
#define rndf basic_rndf
#define randomize basic_randomize
#define randomize_with basic_randomize_with
#define randomize_withf basic_randomize_withf
#define seconds_today basic_seconds_today
#define PI BASIC_PI
#define divide(...) BASALT_LINE_AFTER_2(basic_divide, __VA_ARGS__)
#define dividef(...) BASALT_LINE_AFTER_2(basic_dividef, __VA_ARGS__)
#define square_root(...) BASALT_LINE_AFTER_1(basic_square_root, __VA_ARGS__)
#define square_rootf(...) BASALT_LINE_AFTER_1(basic_square_rootf, __VA_ARGS__)
#define logarithm(...) BASALT_LINE_AFTER_1(basic_logarithm, __VA_ARGS__)
#define logarithmf(...) BASALT_LINE_AFTER_1(basic_logarithmf, __VA_ARGS__)
#define square basic_square
#define squaref basic_squaref
#define sign_of basic_sign_of
#define checked(...) BASALT_LINE_AFTER_1(basic_checked, __VA_ARGS__)
#define checked_divide(...) BASALT_LINE_AFTER_2(basic_checked_divide, __VA_ARGS__)
#define nearest basic_nearest
#define to_single basic_to_single
#define to_integer(...) BASALT_LINE_AFTER_1(basic_to_integer, __VA_ARGS__)
#define truth basic_truth
#define both basic_both
#define either basic_either
#define differ basic_differ
#define agree basic_agree
#define within basic_within
#define at_least basic_at_least
#define at_most basic_at_most
#endif

#endif

/* BASIC's arithmetic, where it differs from C's. Names that end in f are single precision. */
#ifndef BASALT_BASIC_NUMBERS_H
#define BASALT_BASIC_NUMBERS_H

#include <basalt/core.h>

/* As in <math.h>, which takes longer to read than a program takes to compile. */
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

#define PI 3.141592653589793
/* A constant that is too large for a double. */
extern const double basic_infinity;

/* Each reports an operation that is not allowed, and returns what the dialect goes on with. */
BASALT_COLD double basic_divided_by_zero(double dividend, int line);
BASALT_COLD double basic_root_of_negative(double x, int line);
BASALT_COLD double basic_bad_logarithm(double x, int line);
BASALT_COLD double basic_overflowed(double x, int line);
BASALT_COLD _Noreturn void basic_integer_overflow(int line);

BASALT_INLINE double divide(double dividend, double divisor, int line) {
    return BASALT_LIKELY(divisor != 0) ? dividend / divisor : basic_divided_by_zero(dividend, line);
}

BASALT_INLINE float dividef(float dividend, float divisor, int line) {
    return BASALT_LIKELY(divisor != 0) ? dividend / divisor
                                       : (float)basic_divided_by_zero(dividend, line);
}

BASALT_INLINE double square_root(double x, int line) {
    return BASALT_UNLIKELY(x < 0) ? basic_root_of_negative(x, line) : sqrt(x);
}

BASALT_INLINE float square_rootf(float x, int line) {
    return BASALT_UNLIKELY(x < 0) ? (float)basic_root_of_negative(x, line) : sqrtf(x);
}

BASALT_INLINE double logarithm(double x, int line) {
    return BASALT_UNLIKELY(x <= 0) ? basic_bad_logarithm(x, line) : log(x);
}

BASALT_INLINE float logarithmf(float x, int line) {
    return BASALT_UNLIKELY(x <= 0) ? (float)basic_bad_logarithm(x, line) : logf(x);
}

BASALT_INLINE double square(double x) {
    return x * x;
}

BASALT_INLINE float squaref(float x) {
    return x * x;
}

BASALT_INLINE int sign_of(double x) {
    return (x > 0) - (x < 0);
}

/* ECMA-55 reports an overflow and goes on. */
BASALT_INLINE double checked(double x, int line) {
    return BASALT_UNLIKELY(x > 1.7976931348623157e308 || x < -1.7976931348623157e308)
               ? basic_overflowed(x, line)
               : x;
}

BASALT_INLINE double checked_divide(double dividend, double divisor, int line) {
    return BASALT_LIKELY(divisor != 0) ? checked(dividend / divisor, line)
                                       : basic_divided_by_zero(dividend, line);
}

/* ECMA-55 rounds subscripts. */
#define nearest(x) floor((x) + 0.5)

/* Without volatile, gcc 12 may vectorise a trip from double to float and back into nothing. */
BASALT_INLINE float to_single(double x) {
    volatile float single = (float)x;
    return single;
}

/* Microsoft's 16-bit integers. */
BASALT_INLINE int to_integer(double x, int line) {
    if (BASALT_UNLIKELY(!(x > -32768.5 && x < 32767.5)))
        basic_integer_overflow(line);
    return (int)(x < 0 ? x - 0.5 : x + 0.5);
}

double basic_power(double base, double exponent, int line);
#define power basic_power
float basic_powerf(float base, float exponent, int line);
#define powerf basic_powerf
float basic_exponentialf(float x, int line);
#define exponentialf basic_exponentialf
/* The operators \ and MOD. */
double basic_quotient(double dividend, double divisor, int line);
#define quotient basic_quotient
double basic_modulo(double dividend, double divisor, int line);
#define modulo basic_modulo
double basic_arc_sine(double x, int line);
#define arc_sine basic_arc_sine
double basic_arc_cosine(double x, int line);
#define arc_cosine basic_arc_cosine
double basic_area_cosine(double x, int line);
#define area_cosine basic_area_cosine
double basic_cotangent(double x, int line);
#define cotangent basic_cotangent
/* The int that the dialect makes of a position or a count; one that is too large stays too large.
 */
int basic_whole(double x);
#define whole basic_whole
/* The same for the argument of TAB, which wraps at the margin. */
int basic_tab_position(double x, int line);
#define tab_position basic_tab_position

/* A test as a number. */
#define truth(test) ((test) ? -1 : 0)

/* AND and OR evaluate both sides, which matters when the second can fail. */
BASALT_INLINE bool both(bool first, bool second) {
    return first && second;
}

BASALT_INLINE bool either(bool first, bool second) {
    return first || second;
}

/* XOR and EQV */
BASALT_INLINE bool differ(bool first, bool second) {
    return first != second;
}

BASALT_INLINE bool agree(bool first, bool second) {
    return first == second;
}

/* The test of a FOR whose step may have either sign. */
BASALT_INLINE bool within(double counter, double limit, double step) {
    return step < 0 ? counter >= limit : counter <= limit;
}

/* The same in ECMA-55 and Microsoft BASIC, which differ from it for a step of zero. */
bool basic_not_past(double counter, double limit, double step);
#define not_past basic_not_past

/* Limits that make a loop run once at least, as Microsoft's do. */
#define at_least(limit, start) ((limit) > (start) ? (limit) : (start))
#define at_most(limit, start) ((limit) < (start) ? (limit) : (start))

double basic_rnd(void);
#define rnd basic_rnd
/* Microsoft's RND: the next number if x is positive, the last if it is 0; a negative x reseeds. */
float basic_rndf(float x);
#define rndf basic_rndf
/* --seed: fixes the sequence, also after RANDOMIZE. */
void basic_seed(uint64_t seed);
void basic_randomize(void);
#define randomize basic_randomize
void basic_randomize_with(int seed);
#define randomize_with basic_randomize_with
void basic_randomize_withf(float seed);
#define randomize_withf basic_randomize_withf
/* TIMER */
float basic_seconds_today(void);
#define seconds_today basic_seconds_today

#endif

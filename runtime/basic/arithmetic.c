/* What each dialect makes of arithmetic that has no answer. */
#include <math.h>

#include "runtime/basic/running.h"

const double basic_infinity = 1e308 * 10;

/* The number that the dialect goes on with in place of an infinite one. */
static double largest_like(double x) {
    return x < 0 ? -basic_program.traits.largest : basic_program.traits.largest;
}

/* A warning in Dartmouth BASIC, and the end of the program in the others. */
static void report_domain_error(BasicProblem problem, int line, const char *operation, double x) {
    if (!basic_program.traits.forgives_arithmetic)
        basic_fail(problem, line, basic_detail("%s %g", operation, x + 0));
    basic_warn(problem, line, NULL);
}

double basic_divided_by_zero(double dividend, int line) {
    basic_warn(BASIC_ZERO_DIVISOR, line, NULL);
    return basic_program.traits.forgives_arithmetic ? dividend : largest_like(dividend);
}

double basic_root_of_negative(double x, int line) {
    report_domain_error(BASIC_NEGATIVE_ROOT, line, "SQR of", x);
    return sqrt(-x);
}

double basic_bad_logarithm(double x, int line) {
    report_domain_error(x < 0 ? BASIC_NEGATIVE_LOG : BASIC_ZERO_LOG, line, "LOG of", x);
    return -basic_program.traits.largest;
}

double basic_overflowed(double x, int line) {
    basic_warn(BASIC_OVERFLOW, line, NULL);
    return largest_like(x);
}

_Noreturn void basic_integer_overflow(int line) {
    basic_fail(BASIC_OVERFLOW, line, "an integer is from -32768 to 32767");
}

double basic_power(double base, double exponent, int line) {
    if (base == 0 && exponent < 0) {
        basic_warn(BASIC_ZERO_TO_NEGATIVE, line, NULL);
        return largest_like(1);
    }
    if (base == 0 && exponent == 0 && basic_program.traits.forgives_arithmetic)
        basic_warn(BASIC_ZERO_TO_ZERO, line, NULL);
    if (base < 0 && exponent != floor(exponent)) {
        report_domain_error(BASIC_NEGATIVE_BASE, line, "the base is", base);
        base = -base;
    }
    double result = exponent == 2 ? base * base : pow(base, exponent);
    if (basic_program.traits.overflow != OVERFLOW_IN_PRINTING &&
        fabs(result) > basic_program.traits.largest_input)
        return basic_overflowed(result, line);
    return result;
}

float basic_powerf(float base, float exponent, int line) {
    return (float)basic_power(base, exponent, line);
}

float basic_exponentialf(float x, int line) {
    double result = exp((double)x);
    return (float)(result > basic_program.traits.largest ? basic_overflowed(result, line) : result);
}

double basic_quotient(double dividend, double divisor, int line) {
    return divisor == 0 ? basic_divided_by_zero(dividend, line) : trunc(dividend / divisor);
}

/* fmod takes a step for each bit of the quotient; most operands are small whole numbers. */
double basic_modulo(double dividend, double divisor, int line) {
    if (divisor == 0)
        return basic_divided_by_zero(dividend, line);
    if (fabs(dividend) < 0x1p53 && fabs(divisor) < 0x1p53) {
        int64_t a = (int64_t)dividend, b = (int64_t)divisor;
        if ((double)a == dividend && (double)b == divisor)
            return (double)(a % b);
    }
    return fmod(dividend, divisor);
}

static double zero_after(BasicProblem problem, int line) {
    basic_warn(problem, line, NULL);
    return 0;
}

double basic_arc_sine(double x, int line) {
    return fabs(x) > 1 ? zero_after(BASIC_ARC_DOMAIN, line) : asin(x);
}

double basic_arc_cosine(double x, int line) {
    return fabs(x) > 1 ? zero_after(BASIC_ARC_DOMAIN, line) : acos(x);
}

double basic_area_cosine(double x, int line) {
    return x < 1 ? zero_after(BASIC_AREA_DOMAIN, line) : acosh(x);
}

double basic_cotangent(double x, int line) {
    return x == 0 ? zero_after(BASIC_ZERO_COTANGENT, line) + basic_program.traits.largest
                  : 1 / tan(x);
}

int basic_whole(double x) {
    if (!(fabs(x) < INT32_MAX))
        return x > 0 ? INT32_MAX : INT32_MIN;
    BasicRounding rounding = basic_program.traits.rounding;
    return (int)(rounding == ROUNDING_TRUNCATES   ? x
                 : rounding == ROUNDING_HALF_AWAY ? round(x)
                                                  : basic_nearest(x));
}

bool basic_not_past(double counter, double limit, double step) {
    if (step != 0)
        return basic_within(counter, limit, step);
    return basic_program.traits.zero_step == ZERO_STEP_NEVER_ENDS || counter != limit;
}

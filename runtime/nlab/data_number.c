/* Reads a whole number as spreadsheets and other programs write one: 12, +12, 12.0, 1.20e+01. */
#include "runtime/nlab/data.h"

enum { MAX_QUOTED_FIELD = 40, MAX_EXPONENT = 9999 };

static const char NOT_WHOLE[] = "is not a whole number";

typedef struct {
    bool is_negative, has_exponent;
    NlabField units, fraction;
    long exponent;
} NlabNumeral;

static NlabField take_digits(NlabField *rest) {
    const char *start = rest->start;
    while (rest->start < rest->end && nlab_is_digit(*rest->start))
        rest->start++;
    return (NlabField){start, rest->start};
}

static bool take_either(NlabField *rest, char one, char other) {
    bool is_there = rest->start < rest->end && (*rest->start == one || *rest->start == other);
    rest->start += is_there;
    return is_there;
}

/* Returns whether it is a minus. */
static bool take_sign(NlabField *rest) {
    return take_either(rest, '-', '+') && rest->start[-1] == '-';
}

/* numeral = [sign] digits [("." | ",") digits] [("e" | "E") [sign] digits] */
static bool split_numeral(NlabField rest, NlabNumeral *numeral) {
    numeral->is_negative = take_sign(&rest);
    numeral->units = take_digits(&rest);
    take_either(&rest, '.', ',');
    numeral->fraction = take_digits(&rest);
    numeral->has_exponent = take_either(&rest, 'e', 'E');
    if (numeral->has_exponent) {
        bool is_small = take_sign(&rest);
        NlabField digits = take_digits(&rest);
        if (digits.start == digits.end)
            return false;
        for (; digits.start < digits.end && numeral->exponent < MAX_EXPONENT; digits.start++)
            numeral->exponent = 10 * numeral->exponent + (*digits.start - '0');
        numeral->exponent *= is_small ? -1 : 1;
    }
    return rest.start == rest.end && numeral->units.start < numeral->units.end;
}

/* Returns NULL, or what is wrong. */
static const char *evaluate_numeral(const NlabNumeral *numeral, int64_t *value) {
    long units = (long)(numeral->units.end - numeral->units.start);
    long places = (long)(numeral->fraction.end - numeral->fraction.start);
    if (places == 3 && units <= 3 && !numeral->has_exponent && *numeral->units.start != '0')
        return "is ambiguous; write a whole number without a thousands separator or decimals";
    if (numeral->exponent > places)
        return "may have been rounded; write the whole number with all its digits";
    uint64_t size = 0, largest = (uint64_t)INT64_MAX + numeral->is_negative;
    for (long i = 0; i < units + places; i++) {
        char digit = *(i < units ? numeral->units.start + i : numeral->fraction.start + i - units);
        if (i >= units + numeral->exponent) {
            if (digit != '0')
                return NOT_WHOLE;
        } else if (size > largest / 10 || (size = 10 * size + (uint64_t)(digit - '0')) > largest) {
            return "does not fit in a 64-bit integer";
        }
    }
    *value = (int64_t)(numeral->is_negative ? -size : size);
    return NULL;
}

bool nlab_is_numeral(NlabField field) {
    return split_numeral(field, &(NlabNumeral){0});
}

int64_t nlab_whole_number(const NlabReader *reader, NlabField field, const char *what) {
    NlabNumeral numeral = {0};
    int64_t value = 0;
    const char *problem =
        split_numeral(field, &numeral) ? evaluate_numeral(&numeral, &value) : NOT_WHOLE;
    if (!problem)
        return value;
    bool is_long = field.end - field.start > MAX_QUOTED_FIELD;
    int length = is_long ? MAX_QUOTED_FIELD : (int)(field.end - field.start);
    const char *more = is_long ? "..." : "";
    if (what)
        nlab_reject_line(reader, "%s, '%.*s%s', %s", what, length, field.start, more, problem);
    nlab_reject_cell(reader, "'%.*s%s' %s", length, field.start, more, problem);
}

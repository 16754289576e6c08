/* Between numbers and their decimal text: literals, val and str. */
#include <string.h>

#include "runtime/core/memory.h"
#include "runtime/core/run.h"
#include "runtime/db14/number.h"

Value db14_number(double literal, int digits) {
    return db14_quick_number(literal, digits);
}

static size_t count_digits_at(Db14Bytes text, size_t at) {
    size_t end = at;
    while (end < text.length && text.bytes[end] >= '0' && text.bytes[end] <= '9')
        end++;
    return end - at;
}

/* 1 if the byte at `at` is either of the two, else 0. */
static size_t count_either_at(Db14Bytes text, size_t at, char one, char other) {
    return at < text.length && (text.bytes[at] == one || text.bytes[at] == other);
}

static bool has_word_at(Db14Bytes text, size_t at, const char *word) {
    return text.length - at >= strlen(word) && !memcmp(text.bytes + at, word, strlen(word));
}

/* The length of the number that starts the text, or 0. MPFR would also read "inf", "1@2" and the
 * decimal point of the host's locale. */
static size_t measure_number(Db14Bytes text, size_t *digits) {
    size_t end = count_either_at(text, 0, '+', '-');
    *digits = count_digits_at(text, end);
    if (has_word_at(text, end, "@Inf@") || has_word_at(text, end, "@NaN@"))
        return end + strlen("@Inf@");
    end += *digits;
    if (count_either_at(text, end, '.', '.')) {
        size_t fraction = count_digits_at(text, end + 1);
        *digits += fraction;
        end += 1 + fraction;
    }
    if (*digits && count_either_at(text, end, 'e', 'E')) {
        size_t exponent = end + 1 + count_either_at(text, end + 1, '+', '-');
        end = count_digits_at(text, exponent) ? exponent + count_digits_at(text, exponent) : end;
    }
    return *digits ? end : 0;
}

/* It is rounded to nearest in every mode. */
static Value leading_number(Db14Bytes text) {
    size_t count, length = measure_number(text, &count);
    if (!length)
        return NUM(0);
    char small[DB14_MAX_DIGITS];
    char *copy = length < sizeof small ? small : basalt_need(basalt_allocate(length + 1), 0);
    memcpy(copy, text.bytes, length);
    copy[length] = '\0';
    Db14Scratch result;
    int digits = db14_clamp_digits((int64_t)count);
    mpfr_strtofr(db14_prepare(&result, digits), copy, NULL, 10, MPFR_RNDN);
    if (copy != small)
        basalt_release(copy);
    return db14_pack(result.number, digits);
}

Value db14_val(Value s) {
    Db14Bytes text = db14_bytes(s, "val");
    while (text.length && (*text.bytes == ' ' || (*text.bytes >= '\t' && *text.bytes <= '\r')))
        text = (Db14Bytes){text.bytes + 1, text.length - 1};
    Value number = leading_number(text);
    db14_used(s);
    return number;
}

typedef struct {
    const char *literal;
    Value number;
} Db14Decimal;

/* The literals that have been read, in a hash table by their address. */
static struct {
    Db14Decimal *entries;
    size_t count, capacity;
} known_decimals;

static void forget_decimals(void) {
    memset(&known_decimals, 0, sizeof known_decimals);
}

static Db14Decimal *find_decimal(const char *literal) {
    for (size_t at = (size_t)((uintptr_t)literal * 0x9E3779B97F4A7C15U >> 32);; at++) {
        Db14Decimal *entry = &known_decimals.entries[at & (known_decimals.capacity - 1)];
        if (!entry->literal || entry->literal == literal)
            return entry;
    }
}

static void grow_decimals(void) {
    Db14Decimal *old = known_decimals.entries;
    size_t old_capacity = known_decimals.capacity;
    basalt_at_finish(forget_decimals);
    known_decimals.capacity = old ? 2 * old_capacity : 16;
    known_decimals.entries =
        basalt_need(basalt_allocate_zeroed(known_decimals.capacity, sizeof *old), 0);
    for (size_t i = 0; old && i < old_capacity; i++)
        if (old[i].literal)
            *find_decimal(old[i].literal) = old[i];
    basalt_release(old);
}

/* A literal belongs to the program's text: it raises no flag. */
Value db14_decimal(const char *literal) {
    if (2 * known_decimals.count >= known_decimals.capacity)
        grow_decimals();
    Db14Decimal *entry = find_decimal(literal);
    if (!entry->literal) {
        mpfr_flags_t flags = mpfr_flags_save();
        Value number = leading_number(db14_bytes(TEXT(literal), ""));
        mpfr_flags_restore(flags, MPFR_FLAGS_ALL);
        *entry = (Db14Decimal){literal, db14_kept(number)};
        known_decimals.count++;
    }
    return entry->number;
}

/* Writes an optional '-' and the digits, and returns the power of ten of the first. */
static long spell_significand(Value x, mpfr_srcptr number, size_t digits, char *out) {
    size_t sign = mpfr_signbit(number) != 0;
    out[0] = '-';
    if (x.tag & DB14_WHOLE || mpfr_zero_p(number)) {
        size_t count =
            basalt_spell_word(x.tag & DB14_WHOLE ? basalt_magnitude(x.as.whole) : 0, out + sign);
        if (count <= digits) {
            memset(out + sign + count, '0', digits - count);
            return (long)count - 1;
        }
    }
    mpfr_exp_t exponent;
    mpfr_get_str(out, &exponent, 10, digits, number, db14_mode);
    return exponent - 1;
}

static Value spell_finite(Value x, mpfr_srcptr number, size_t digits) {
    char text[DB14_MAX_DIGITS + 32];
    long exponent = spell_significand(x, number, digits, text + 1);
    size_t lead = mpfr_signbit(number) ? 2 : 1, length = lead + digits;
    memmove(text, text + 1, lead);
    text[lead] = '.';
    text[length++] = 'E';
    if (exponent < 0)
        text[length++] = '-';
    length += basalt_spell_word(basalt_magnitude(exponent), text + length);
    Value string = db14_new_string(length);
    memcpy(string.as.string->bytes, text, length);
    return string;
}

Value db14_str(Value x) {
    Db14Scratch scratch;
    int digits = db14_digits(x, "str");
    mpfr_srcptr number = db14_unpack(&scratch, x, digits);
    if (mpfr_nan_p(number))
        mpfr_set_nanflag();
    Value text = mpfr_nan_p(number)   ? TEXT("@NaN@")
                 : mpfr_inf_p(number) ? TEXT(mpfr_signbit(number) ? "-@Inf@" : "@Inf@")
                                      : spell_finite(x, number, (size_t)digits);
    db14_used(x);
    return text;
}

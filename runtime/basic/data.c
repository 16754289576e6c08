/* DATA, READ and RESTORE. */
#include <basalt/basic_fourth.h>
#include <basalt/basic_traps.h>
#include <string.h>

#include "runtime/basic/numerals.h"
#include "runtime/basic/running.h"
#include "runtime/core/run.h"

static struct {
    const double *numbers;
    const char *const *texts;
    size_t count, next;
    const char *const *words;
    size_t word_count, next_word;
} data_items;

static void forget_data(void) {
    memset(&data_items, 0, sizeof data_items);
}

void basic_use_data(const double *items, size_t count) {
    data_items.numbers = items;
    data_items.count = count;
    basalt_at_finish(forget_data);
}

void basic_use_text_data(const char *const *items, size_t count) {
    basic_use_data(NULL, count);
    data_items.texts = items;
}

void basic_restore(int item) {
    basalt_at_finish(forget_data);
    data_items.next = (size_t)item;
}

/* Running out of data is how a Dartmouth program ends. */
static size_t take_datum(size_t *next, size_t count, int line) {
    if (*next < count)
        return (*next)++;
    if (basic_program.traits.data_end == DATA_END_FAILS)
        basic_fail(BASIC_OUT_OF_DATA, line, NULL);
    if (basic_program.traits.data_end == DATA_END_WARNS_AND_STOPS)
        basic_warn(BASIC_OUT_OF_DATA, line, NULL);
    basic_end_program();
}

double basic_read_number(int line) {
    size_t item = take_datum(&data_items.next, data_items.count, line);
    if (data_items.numbers)
        return data_items.numbers[item];
    double value;
    const char *text = data_items.texts[item];
    if (basic_program.traits.reads_loose_numerals ? !basic_scan_loose_number(text, &value)
                                                  : *basic_scan_number(text, &value))
        basic_fail(BASIC_BAD_DATUM, line,
                   basic_detail("the datum \"%s\" is not a number", text + (*text == '"')));
    if (basic_program.traits.overflow != OVERFLOW_IN_PRINTING &&
        fabs(value) > basic_program.traits.largest_input)
        return basic_overflowed(value, line);
    return value;
}

int basic_read_integer(int line) {
    double value = basic_read_number(line);
    data_items.next--;
    int integer = basic_to_integer(value, line);
    data_items.next++;
    return integer;
}

void basic_use_words(const char *const *items, size_t count) {
    data_items.words = items;
    data_items.word_count = count;
    basalt_at_finish(forget_data);
}

const char *basic_read_word(int line) {
    size_t item = take_datum(&data_items.next_word, data_items.word_count, line);
    return data_items.words[item];
}

void basic_restore_words(void) {
    data_items.next_word = 0;
}

const char *basic_read_string(int line) {
    size_t item = take_datum(&data_items.next, data_items.count, line);
    const char *text = data_items.texts[item];
    return text + (*text == '"');
}

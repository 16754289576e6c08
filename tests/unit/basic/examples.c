#include "tests/unit/basic/examples.h"

const char *numbered_source(const char *source) {
    if (strchr(source, '\n'))
        return source;
    Buffer text = {.arena = &test_arena};
    int number = 10;
    for (size_t length; *source; source += length + (source[length] == '|'), number += 10) {
        length = strcspn(source, "|");
        buffer_format(&text, "%d %.*s\n", number, (int)length, source);
    }
    buffer_format(&text, "%d END\n", number);
    return buffer_text(&text);
}

static const char *without_trailing_blanks(const char *output) {
    Buffer text = {.arena = &test_arena};
    for (; *output; output++) {
        while (*output == '\n' && text.length && text.bytes[text.length - 1] == ' ')
            text.length--;
        buffer_add_char(&text, *output);
    }
    return buffer_text(&text);
}

void check_example(const Example *example, BasaltOptions options) {
    for (int i = 0; i < 2; i++, options.unstructured = true) {
        Outcome outcome =
            run_source("t.bas", numbered_source(example->source), example->input, &options);
        const char *output = without_trailing_blanks(outcome.output);
        bool holds = outcome.status == example->status &&
                     strcmp(output, example->output ? example->output : "") == 0 &&
                     (example->message ? strstr(outcome.errors, example->message) != NULL
                                       : !*outcome.errors);
        ck_assert_msg(holds, "%.200s\ngave status %d and\n%.900s%.600s", example->source,
                      outcome.status, output, outcome.errors);
    }
}

/* Changes of single bytes mostly make syntax errors, which never reach the analyses and the
 * lowering. So most mutations here move whole lines and tokens about instead. */
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"

size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t max_size);
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t max_size, unsigned seed);

typedef struct {
    char *bytes;
    size_t length, capacity;
    unsigned seed;
} Input;

typedef enum { WORD, NUMBER, OPERATOR, OTHER } TokenClass;

static TokenClass class_of(char c) {
    if (is_word_char(c) || c == '$')
        return is_digit(c) ? NUMBER : WORD;
    return c && strchr("+-*/%^<>=&|!~#?\\", c) ? OPERATOR : OTHER;
}

static bool share_token(char a, char b) {
    return (is_word_char(a) && is_word_char(b)) ||
           (class_of(a) == class_of(b) && class_of(a) != OTHER);
}

static bool share_line(char a, char b) {
    (void)b;
    return a != '\n';
}

/* The longest run around a random byte in which all neighbours belong together. */
static Slice random_run(Input *input, bool (*belong_together)(char, char)) {
    const char *bytes = input->bytes;
    size_t start = (size_t)rand_r(&input->seed) % input->length, end = start + 1;
    while (start && belong_together(bytes[start - 1], bytes[start]))
        start--;
    while (end < input->length && belong_together(bytes[end - 1], bytes[end]))
        end++;
    return (Slice){bytes + start, end - start};
}

/* Both are parts of the input. */
static void replace(Input *input, Slice old, Slice next) {
    char copy[256], *at = input->bytes + (old.bytes - input->bytes);
    if (next.length > sizeof copy || input->length - old.length + next.length > input->capacity)
        return;
    memcpy(copy, next.bytes, next.length);
    memmove(at + next.length, at + old.length,
            input->length - old.length - (size_t)(at - input->bytes));
    memcpy(at, copy, next.length);
    input->length += next.length - old.length;
}

static bool is_operand(Slice token) {
    TokenClass kind = class_of(token.bytes[0]);
    return kind == NUMBER || (kind == WORD && token.length <= 2);
}

static void replace_token(Input *input) {
    for (int attempt = 0; attempt < 50; attempt++) {
        Slice old = random_run(input, share_token), next = random_run(input, share_token);
        TokenClass kind = class_of(old.bytes[0]);
        bool are_alike = is_operand(old) ? is_operand(next) : kind == class_of(next.bytes[0]);
        if (kind != OTHER && are_alike && !slice_equals(old, next)) {
            replace(input, old, next);
            return;
        }
    }
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t max_size, unsigned seed) {
    Input input = {(char *)data, size, max_size, seed};
    if (size == 0 || size > max_size || rand_r(&input.seed) % 4 == 0)
        return LLVMFuzzerMutate(data, size, max_size);
    Slice line = random_run(&input, share_line), start = {line.bytes, 0};
    switch (rand_r(&input.seed) % 6) {
    case 0: replace(&input, start, random_run(&input, share_line)); break;
    case 1: replace(&input, line, start); break;
    default: replace_token(&input); break;
    }
    return input.length ? input.length : size;
}

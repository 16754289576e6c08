#include "runtime/basic/temporaries.h"

#include <string.h>

#include "runtime/basic/running.h"
#include "runtime/core/memory.h"
#include "runtime/core/run.h"

enum { SMALL_STRING = 47, UNKNOWN_LINE = -1 };

typedef struct StringBlock {
    struct StringBlock *next; /* among the temporaries, or the spare blocks */
    size_t size, capacity;
    char text[];
} StringBlock;

/* The newest comes first, and is nearly always the next to be consumed. */
static StringBlock *live_temporaries;
/* Small blocks are kept for reuse. */
static StringBlock *spare_blocks;

static void forget_temporaries(void) {
    live_temporaries = spare_blocks = NULL;
}

static StringBlock *block_of(String variable) {
    return (StringBlock *)(void *)(variable - sizeof(StringBlock));
}

static StringBlock *resize_string_block(StringBlock *block, size_t size, size_t capacity,
                                        int line) {
    if (size > BASIC_LONGEST_STRING)
        basic_fail(BASIC_LONG_STRING, line,
                   basic_detail("the limit is %d bytes", BASIC_LONGEST_STRING));
    block = basic_need(basalt_resize(block, sizeof *block + capacity + 1), line);
    block->capacity = capacity;
    return block;
}

static StringBlock *new_string_block(size_t size, int line) {
    StringBlock *block = spare_blocks;
    if (block && size <= SMALL_STRING) {
        spare_blocks = block->next;
    } else {
        basalt_at_finish(forget_temporaries);
        block = resize_string_block(NULL, size, size < SMALL_STRING ? SMALL_STRING : size, line);
    }
    block->size = size;
    block->text[size] = '\0';
    return block;
}

static void free_string_block(StringBlock *block) {
    if (block->capacity == SMALL_STRING) {
        block->next = spare_blocks;
        spare_blocks = block;
    } else {
        basalt_release(block);
    }
}

char *basic_new_temporary(size_t size, int line) {
    StringBlock *block = new_string_block(size, line);
    block->next = live_temporaries;
    live_temporaries = block;
    return block->text;
}

const char *basic_copy_temporary(const char *bytes, size_t size, int line) {
    return memcpy(basic_new_temporary(size, line), bytes, size);
}

/* Takes the string off the list; NULL if it is no temporary. */
static StringBlock *claim_temporary(const char *text) {
    for (StringBlock **link = &live_temporaries; *link; link = &(*link)->next) {
        StringBlock *block = *link;
        if (block->text == text) {
            *link = block->next;
            return block;
        }
    }
    return NULL;
}

void basic_consume(const char *text) {
    StringBlock *block = claim_temporary(text);
    if (block)
        free_string_block(block);
}

void basic_release_string(String variable) {
    if (variable)
        free_string_block(block_of(variable));
}

void basic_set_string(String *variable, const char *text) {
    StringBlock *block = claim_temporary(text);
    if (!block && text && *text) {
        block = new_string_block(strlen(text), UNKNOWN_LINE);
        memcpy(block->text, text, block->size);
    }
    basic_release_string(*variable);
    *variable = block ? block->text : NULL;
}

void basic_append(String *variable, const char *text, int line) {
    if (!*variable || !text || text == *variable) {
        basic_set_string(variable, join(*variable, text));
        return;
    }
    StringBlock *block = block_of(*variable);
    size_t added = strlen(text), size = block->size + added;
    if (size > block->capacity || size > BASIC_LONGEST_STRING)
        block = resize_string_block(block, size, size + size / 2, line);
    memcpy(block->text + block->size, text, added + 1);
    block->size = size;
    *variable = block->text;
    basic_consume(text);
}

/* Not const, lest a linker merge it with an empty string of the program. */
char basic_last_string[1];

const char *basic_join(const char *first, ...) {
    va_list parts;
    size_t size = 0;
    va_start(parts, first);
    for (const char *part = first; part != basic_last_string; part = va_arg(parts, const char *))
        size += strlen(basic_text_of(part));
    va_end(parts);
    char *result = basic_new_temporary(size, UNKNOWN_LINE), *end = result;
    va_start(parts, first);
    for (const char *part = first; part != basic_last_string; part = va_arg(parts, const char *)) {
        end = stpcpy(end, basic_text_of(part));
        basic_consume(part);
    }
    va_end(parts);
    return result;
}

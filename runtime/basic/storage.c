#include "runtime/basic/storage.h"

#include <string.h>

#include "runtime/basic/blocks.h"
#include "runtime/basic/characters.h"
#include "runtime/basic/running.h"
#include "runtime/core/memory.h"
#include "runtime/core/run.h"

BasicBlock *basic_temporaries;
static bool will_forget_temporaries;

static void forget_temporaries(void) {
    basic_temporaries = NULL;
    will_forget_temporaries = false;
}

static BasicText text_in(const BasicBlock *block) {
    uint32_t ascii = block->head.ascii_length;
    return (BasicText){block->text, ascii + block->other_size, ascii + block->head.other_length};
}

static BasicText text_of_variable(BasicString variable) {
    return variable ? text_in(basic_block_of(variable)) : (BasicText){.bytes = ""};
}

static BasicBlock *temporary_at(const char *string) {
    if (!basic_temporaries || basic_temporaries->text == string)
        return basic_temporaries;
    BasicBlock *block = basic_find_block(string);
    return block && block->is_temporary ? block : NULL;
}

BasicText basic_measure(const char *string) {
    if (!string || !string[0])
        return (BasicText){.bytes = string ? string : ""};
    if (!string[1])
        return (BasicText){string, 1, 1};
    const BasicBlock *block = basic_find_block(string);
    if (block)
        return text_in(block);
    size_t size = strlen(string);
    return (BasicText){string, size, basic_count_characters(string, size)};
}

/* Each character is indexed once, however the string is read or grows. */
static size_t start_of_character(BasicText text, size_t position) {
    if (position == 0 || position >= text.length)
        return position ? text.size : 0;
    BasicBlock *block = basic_find_block(text.bytes);
    if (!block)
        return (size_t)(basic_skip_characters(text.bytes, position) - text.bytes);
    if (!block->starts)
        block->starts =
            basic_need(basalt_allocate_zeroed(block->capacity, sizeof(uint32_t)), BASIC_NO_LINE);
    for (uint32_t *starts = block->starts; block->indexed < position; block->indexed++)
        starts[block->indexed + 1] =
            starts[block->indexed] +
            (uint32_t)basic_character_size(text.bytes + starts[block->indexed]);
    return block->starts[position];
}

BasicText basic_part_of(BasicText text, size_t first, size_t count) {
    first = first < text.length ? first : text.length;
    count = count < text.length - first ? count : text.length - first;
    if (text.size == text.length)
        return (BasicText){text.bytes + first, count, count};
    size_t start = start_of_character(text, first);
    return (BasicText){text.bytes + start, start_of_character(text, first + count) - start, count};
}

static void check_size(size_t size, int line) {
    if (size > BASIC_LONGEST_STRING)
        basic_fail(BASIC_LONG_STRING, line,
                   basic_detail("the limit is %d bytes", BASIC_LONGEST_STRING));
}

static char *set_size(BasicBlock *block, size_t size, size_t length) {
    uint32_t longest = (uint32_t)basic_program.traits.longest_string;
    longest = longest ? longest : BASIC_LONGEST_STRING;
    uint32_t room = block->watcher ? 0 : longest < block->capacity ? longest : block->capacity;
    block->head = size == length ? (BasicStringHead){.ascii_length = (uint32_t)length, .room = room}
                                 : (BasicStringHead){.other_length = (uint32_t)length};
    block->other_size = size == length ? 0 : (uint32_t)size;
    block->text[size] = '\0';
    return block->text;
}

static BasicBlock *new_empty_block(size_t room, int line) {
    BasicBlock *block = basic_new_block(room, line);
    block->indexed = 0;
    block->is_temporary = false;
    return block;
}

char *basic_new_temporary(size_t size, size_t length, int line) {
    check_size(size, line);
    BasicBlock *block = new_empty_block(size, line);
    if (!will_forget_temporaries)
        basalt_at_finish(forget_temporaries);
    will_forget_temporaries = block->is_temporary = true;
    block->next = basic_temporaries;
    basic_temporaries = block;
    return set_size(block, size, length);
}

const char *basic_copy_temporary(BasicText text, int line) {
    return memcpy(basic_new_temporary(text.size, text.length, line), text.bytes, text.size);
}

void basic_fill_block(BasicBlock *block, const uint8_t *bytes, size_t count) {
    char *end = block->text;
    for (size_t i = 0; i < count; i++)
        if (bytes[i] && bytes[i] < 0x80)
            *end++ = (char)bytes[i];
        else
            for (const char *c = basic_character(bytes[i]); *c; c++)
                *end++ = *c;
    set_size(block, (size_t)(end - block->text), count);
    block->indexed = 0;
}

const char *basic_string_of_bytes(const uint8_t *bytes, size_t count, int line) {
    char *string = basic_new_temporary(count * BASIC_CHARACTER_SIZE, count, line);
    basic_fill_block(basic_block_of(string), bytes, count);
    return string;
}

size_t basic_bytes_of_text(BasicText text, uint8_t *bytes, size_t room) {
    size_t count = text.length < room ? text.length : room;
    if (text.size == text.length)
        memcpy(bytes, text.bytes, count);
    for (size_t i = 0; text.size != text.length && i < count; i++) {
        int code = basic_character_code(text.bytes);
        bytes[i] = code > UINT8_MAX ? '?' : (uint8_t)code;
        text.bytes += basic_character_size(text.bytes);
    }
    return count;
}

static void claim_temporary(BasicBlock *block) {
    BasicBlock **link = &basic_temporaries;
    while (*link != block)
        link = &(*link)->next;
    *link = block->next;
    block->is_temporary = false;
}

void basic_free_if_temporary(const char *string) {
    BasicBlock *block = temporary_at(string);
    if (block) {
        claim_temporary(block);
        basic_free_block(block);
    }
}

void basic_drop_temporaries(void) {
    while (basic_temporaries)
        basic_consume(basic_temporaries->text);
}

/* Its block, which is about to change; NULL if it has none. */
static BasicBlock *unwatched_block(BasicString variable) {
    BasicBlock *block = variable ? basic_block_of(variable) : NULL;
    if (block && block->watcher) {
        *block->watcher = NULL;
        block->watcher = NULL;
    }
    return block;
}

void basic_release_string(BasicString variable) {
    if (variable)
        basic_free_block(unwatched_block(variable));
}

BasicBlock *basic_reserve_block(BasicString *variable, size_t room) {
    BasicBlock *block = new_empty_block(room, BASIC_NO_LINE);
    basic_release_string(*variable);
    *variable = set_size(block, 0, 0);
    return block;
}

/* Whether it is one ASCII character, and needs no consuming. */
static bool is_lasting_letter(const char *string) {
    return !basic_temporaries && string && BASIC_IS_ASCII(string[0]) && !string[1];
}

void basic_set_string(BasicString *variable, const char *string) {
    char *own = *variable;
    if (own && BASIC_HEAD(own)->room && is_lasting_letter(string)) {
        own[0] = string[0];
        own[1] = '\0';
        BASIC_HEAD(own)->ascii_length = 1;
        return;
    }
    BasicText text = basic_measure(string);
    BasicBlock *old = unwatched_block(*variable), *block = temporary_at(string);
    if (block) {
        claim_temporary(block);
    } else if (old || text.size) {
        bool fits = old && text.size <= old->capacity;
        block = fits ? old : new_empty_block(text.size, BASIC_NO_LINE);
        memmove(block->text, text.bytes, text.size);
        set_size(block, text.size, text.length);
        block->indexed = 0;
    } else {
        return;
    }
    if (old && old != block)
        basic_free_block(old);
    *variable = block->text;
}

/* To copy all of a small block is quicker than to see how much of it is in use. */
void basic_copy_string(BasicString *variable, BasicString other) {
    char *own = *variable;
    if (!own || !BASIC_HEAD(own)->room || !other || BASIC_HEAD(other)->other_length ||
        BASIC_HEAD(other)->ascii_length > BASIC_SMALL_STRING) {
        basic_set_string(variable, other);
        return;
    }
    char text[BASIC_SMALL_STRING + 1];
    memcpy(text, other, sizeof text);
    memcpy(own, text, sizeof text);
    BASIC_HEAD(own)->ascii_length = BASIC_HEAD(other)->ascii_length;
}

void basic_prepend(BasicString *variable, const char *string, int line) {
    char *own = *variable;
    if (BASIC_HAS_ROOM(own) && is_lasting_letter(string)) {
        char letter = string[0];
        memmove(own + 1, own, ++BASIC_HEAD(own)->ascii_length);
        own[0] = letter;
    } else {
        basic_set_string(variable, basic_join_all_at(line, string, own));
    }
}

void basic_append(BasicString *variable, const char *string, int line) {
    if (BASIC_HAS_ROOM(*variable) && is_lasting_letter(string)) {
        basic_put_char_last(*variable, string[0]);
        return;
    }
    BasicText added = basic_measure(string), own = text_of_variable(*variable);
    size_t size = own.size + added.size;
    check_size(size, line);
    basic_check_length(own.length + added.length, line);
    BasicBlock *old = unwatched_block(*variable), *block = old;
    if (!old || size > old->capacity) {
        block = new_empty_block(size + size / 2, line);
        memcpy(block->text, own.bytes, own.size);
    }
    memcpy(block->text + own.size, added.bytes, added.size);
    *variable = set_size(block, size, own.length + added.length);
    basic_consume(added.bytes);
    if (old && old != block)
        basic_free_block(old);
}

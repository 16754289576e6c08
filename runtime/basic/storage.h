/* Where strings live. A string that the runtime has made lies in a block, which knows its length
 * and where each character starts. A variable owns its block; any other is a temporary until the
 * function that it is passed to consumes it. A literal has no block. */
#ifndef RUNTIME_BASIC_STORAGE_H
#define RUNTIME_BASIC_STORAGE_H

#include <basalt/msbasic.h>

enum { BASIC_LONGEST_STRING = 16000000 };
/* Every block has room for this many bytes and a NUL. */
enum { BASIC_SMALL_STRING = 39 };

typedef struct BasicBlock BasicBlock;

struct BasicBlock {
    BasicBlock *next;     /* among the temporaries, or the spare blocks */
    BasicBlock **watcher; /* is set to NULL when the variable gets another value; may be NULL */
    uint32_t *starts;     /* of the first `indexed` characters, if not all take one byte */
    uint32_t indexed, capacity;
    uint32_t other_size; /* in bytes, if the head has an `other_length`; else 0 */
    bool is_temporary;
    BasicStringHead head;
    char text[];
};

/* Any string, measured. It is small enough to be passed in registers. */
typedef struct {
    const char *bytes;
    uint32_t size, length; /* in bytes and in characters */
} BasicText;

BASALT_INLINE BasicBlock *basic_block_of(BasicString variable) {
    return (BasicBlock *)(void *)(variable - offsetof(BasicBlock, text));
}

/* These take constant time for a string that has a block. */
BasicText basic_measure(const char *string);
/* Up to `count` characters from `first` on, counting from 0. A part is not to be consumed. */
BasicText basic_part_of(BasicText text, size_t first, size_t count);

/* Room for `size` bytes that will be `length` characters, with a NUL after them. */
char *basic_new_temporary(size_t size, size_t length, int line);
const char *basic_copy_temporary(BasicText text, int line);
/* A string with a character for each byte. */
const char *basic_string_of_bytes(const uint8_t *bytes, size_t count, int line);
/* Stores at most `room` characters as bytes, with "?" for one that has no code, and returns their
 * count. It does not consume the text. */
size_t basic_bytes_of_text(BasicText text, uint8_t *bytes, size_t room);

/* Gives the variable an empty block with that much room, for basic_fill_block. */
BasicBlock *basic_reserve_block(BasicString *variable, size_t room);
/* Stores a character for each byte. The block has BASIC_CHARACTER_SIZE bytes of room for each. */
void basic_fill_block(BasicBlock *block, const uint8_t *bytes, size_t count);

/* The newest comes first, and is nearly always the next to be consumed. */
extern BasicBlock *basic_temporaries;
void basic_free_if_temporary(const char *string);

BASALT_INLINE void basic_consume(const char *string) {
    if (basic_temporaries)
        basic_free_if_temporary(string);
}

/* After an error, nothing will consume them. */
void basic_drop_temporaries(void);
void basic_release_string(BasicString variable);

#endif

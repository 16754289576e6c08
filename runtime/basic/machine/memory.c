#include "runtime/basic/machine/memory.h"

#include <stdio.h>
#include <string.h>

#include "runtime/basic/handover.h"
#include "runtime/basic/keyboard/keyboard.h"
#include "runtime/basic/machine/video_memory.h"
#include "runtime/basic/pc/arguments.h"
#include "runtime/core/io.h"
#include "runtime/core/platform/clock.h"

enum { PC_MEMORY_SIZE = 1 << 20, MEMORY_BLOCK_SIZE = 4096, BASIC_DATA_SEGMENT = 0x13AD };
enum {
    BIOS_EQUIPMENT = 0x410,
    BIOS_KILOBYTES = 0x413,
    BIOS_SHIFTS = 0x417,
    BIOS_KEY_HEAD = 0x41A,
    BIOS_KEY_TAIL = 0x41C,
    BIOS_KEYS = 0x41E,
    BIOS_KEYS_END = 0x43E,
    BIOS_VIDEO_MODE = 0x449,
    BIOS_COLUMNS = 0x44A,
    BIOS_CURSOR = 0x450,
    BIOS_VIDEO_PORT = 0x463,
    BIOS_CLOCK = 0x46C,
    BIOS_MODEL = 0xFFFFE,
    MACRO_REST_COUNT = BASIC_DATA_SEGMENT * 16 + 106,
};
enum { BIOS_KEY_SLOTS = (BIOS_KEYS_END - BIOS_KEYS) / 2, FIRST_KEY_SLOT = BIOS_KEYS - 0x400 };

static uint8_t pc_memory[PC_MEMORY_SIZE];

static struct {
    int segment;
    bool is_written[PC_MEMORY_SIZE / MEMORY_BLOCK_SIZE]; /* the other blocks are all zeros */
} memory_use;

static int looks_at_key_buffer;

static void store_byte(int address, int byte) {
    pc_memory[address] = (uint8_t)byte;
    memory_use.is_written[address / MEMORY_BLOCK_SIZE] = true;
}

static void store_word(int address, int word) {
    store_byte(address, word & 0xFF);
    store_byte(address + 1, word >> 8);
}

static const char *memory_block_name(size_t block) {
    static char name[32];
    snprintf(name, sizeof name, "memory %zu", block);
    return name;
}

/* A colour display in 80 columns, two diskette drives and a printer, in the first IBM PC. */
static void describe_equipment(void) {
    store_word(BIOS_EQUIPMENT, 0x406D);
    store_word(BIOS_KILOBYTES, 640);
    store_word(BIOS_VIDEO_PORT, 0x3D4);
    store_word(BIOS_KEY_HEAD, FIRST_KEY_SLOT);
    store_word(BIOS_KEY_TAIL, FIRST_KEY_SLOT);
    store_byte(BIOS_MODEL, 0xFF);
}

void basic_start_memory(void) {
    for (size_t block = 0; block < sizeof memory_use.is_written; block++)
        if (memory_use.is_written[block])
            memset(pc_memory + block * MEMORY_BLOCK_SIZE, 0, MEMORY_BLOCK_SIZE);
    memset(&memory_use, 0, sizeof memory_use);
    memory_use.segment = BASIC_DATA_SEGMENT;
    looks_at_key_buffer = 0;
    if (!basic_inherit("memory", &memory_use, sizeof memory_use))
        describe_equipment();
    for (size_t block = 0; block < sizeof memory_use.is_written; block++)
        if (memory_use.is_written[block])
            basic_inherit(memory_block_name(block), pc_memory + block * MEMORY_BLOCK_SIZE,
                          MEMORY_BLOCK_SIZE);
}

void basic_pass_memory_on(void) {
    basic_pass_on("memory", &memory_use, sizeof memory_use);
    for (size_t block = 0; block < sizeof memory_use.is_written; block++)
        if (memory_use.is_written[block])
            basic_pass_on(memory_block_name(block), pc_memory + block * MEMORY_BLOCK_SIZE,
                          MEMORY_BLOCK_SIZE);
}

/* Most programs look only to empty the buffer, which must not cost a pipe its keys. One that keeps
 * looking is waiting. */
static void show_key_buffer(int line) {
    enum { LOOKS_OF_A_WAIT = 16 };
    const Keyboard *keyboard = &basic_keyboard;
    if (++looks_at_key_buffer > LOOKS_OF_A_WAIT || basalt_input_is_terminal())
        basic_watch_keyboard(line);
    looks_at_key_buffer = basic_clamp(looks_at_key_buffer, 0, LOOKS_OF_A_WAIT);
    int count = basic_clamp(keyboard->waiting_count, 0, BIOS_KEY_SLOTS - 1);
    for (int i = 0; i < count; i++) {
        Keystroke key = keyboard->waiting[i];
        store_word(BIOS_KEYS + 2 * i, basic_cell_code(key.character) |
                                          (key.character ? key.scan_code : key.extended_code) << 8);
    }
    store_word(BIOS_KEY_HEAD, FIRST_KEY_SLOT);
    store_word(BIOS_KEY_TAIL, FIRST_KEY_SLOT + 2 * count);
}

static int key_slot_at(int address) {
    return (uint8_t)(pc_memory[address] - FIRST_KEY_SLOT) / 2 % BIOS_KEY_SLOTS;
}

static void adopt_key_buffer(void) {
    Keyboard *keyboard = &basic_keyboard;
    keyboard->waiting_count = looks_at_key_buffer = 0;
    for (int slot = key_slot_at(BIOS_KEY_HEAD); slot != key_slot_at(BIOS_KEY_TAIL);
         slot = (slot + 1) % BIOS_KEY_SLOTS) {
        const uint8_t *bytes = &pc_memory[BIOS_KEYS + 2 * slot];
        keyboard->waiting[keyboard->waiting_count++] =
            bytes[0] ? basic_character_key(basic_cell_character(bytes[0]), false)
                     : basic_special_key(bytes[1], 0);
    }
}

static uint32_t ticks_since_midnight(void) {
    BasaltLocalTime now = basalt_local_time();
    return (uint32_t)(((now.hour * 60 + now.minute) * 60 + now.second + now.hundredths / 100.0) *
                      18.2065);
}

static uint8_t bios_video_mode(void) {
    static const uint8_t numbers[] = {3, 4, 6, 8, 4, 9, 10, 13, 14, 16};
    const VideoMode *mode = &basic_video.mode;
    return !mode->number && basic_video_columns(mode) < VIDEO_COLUMNS ? 1 : numbers[mode->number];
}

static int memory_address(int segment, int offset) {
    return (segment * 16 + offset) % PC_MEMORY_SIZE;
}

static bool is_in_key_buffer(int address) {
    return address >= BIOS_KEY_HEAD && address < BIOS_KEYS_END;
}

uint8_t basic_read_memory(int segment, int offset, int line) {
    int address = memory_address(segment, offset);
    uint8_t byte;
    if (basic_read_video_memory(address, &byte))
        return byte;
    if (address >= BIOS_CLOCK && address < BIOS_CLOCK + 4)
        return (uint8_t)(ticks_since_midnight() >> (address - BIOS_CLOCK) * 8);
    if (is_in_key_buffer(address))
        show_key_buffer(line);
    switch (address) {
    case BIOS_SHIFTS: return pc_memory[address] | basic_keyboard.shifts;
    case BIOS_VIDEO_MODE: return bios_video_mode();
    case BIOS_COLUMNS: return (uint8_t)basic_video_columns(&basic_video.mode);
    case BIOS_CURSOR: return (uint8_t)basic_video.cursor.column;
    case BIOS_CURSOR + 1: return (uint8_t)basic_video.cursor.row;
    case MACRO_REST_COUNT: return (uint8_t)strlen((const char *)basic_keyboard.macro_rest);
    default: return pc_memory[address];
    }
}

void basic_write_memory(int segment, int offset, uint8_t byte) {
    enum { LOCK_KEY_BITS = 0xF0 };
    int address = memory_address(segment, offset);
    if (!basic_write_video_memory(address, byte))
        store_byte(address, address == BIOS_SHIFTS ? byte & LOCK_KEY_BITS : byte);
    if (is_in_key_buffer(address))
        adopt_key_buffer();
    if (address == MACRO_REST_COUNT && byte <= MAX_MACRO_LENGTH)
        basic_keyboard.macro_rest[byte] = '\0';
}

int basic_current_segment(void) {
    return memory_use.segment;
}

void basic_set_segment(int segment, int line) {
    memory_use.segment = basic_unsigned_word(basic_given_or(segment, BASIC_DATA_SEGMENT), line);
}

int basic_peek(int offset, int line) {
    return basic_read_memory(memory_use.segment, basic_unsigned_word(offset, line), line);
}

void basic_poke(int offset, int byte, int line) {
    offset = basic_unsigned_word(offset, line);
    basic_check_byte("POKE", byte, line);
    basic_write_memory(memory_use.segment, offset, (uint8_t)byte);
}

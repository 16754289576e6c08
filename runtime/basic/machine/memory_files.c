/* BLOAD and BSAVE. A file is a mark, three words for the segment, the offset and the size, and then
 * the bytes. */
#include <errno.h>

#include "runtime/basic/files/paths.h"
#include "runtime/basic/machine/memory.h"
#include "runtime/basic/pc/arguments.h"
#include "runtime/basic/pc/array_bytes.h"

enum { MEMORY_FILE_MARK = 0xFD, MEMORY_HEADER_SIZE = 7, DOS_END_MARK = 0x1A };

typedef struct {
    int segment, offset, size;
} MemorySpan;

static uint8_t memory_file[MEMORY_HEADER_SIZE + UINT16_MAX + 1];
static uint8_t *const memory_file_body = memory_file + MEMORY_HEADER_SIZE;

static int memory_file_word(int index) {
    return memory_file[1 + 2 * index] | memory_file[2 + 2 * index] << 8;
}

static MemorySpan read_memory_file(const char *name, int line) {
    BasicPath path;
    basic_find_path(&path, name, "BAS", line);
    FILE *file = basic_open_path(&path, "rb", line);
    int count = (int)fread(memory_file, 1, sizeof memory_file, file);
    int cause = ferror(file) ? errno : 0;
    fclose(file);
    if (cause)
        basic_fail_on_path(path.shown, cause, line);
    if (count < MEMORY_HEADER_SIZE || memory_file[0] != MEMORY_FILE_MARK)
        basic_fail_number(ERROR_BAD_FILE_MODE, line,
                          basic_detail("%s was not written by BSAVE", path.shown));
    return (MemorySpan){memory_file_word(0), memory_file_word(1),
                        basic_clamp(memory_file_word(2), 0, count - MEMORY_HEADER_SIZE)};
}

static void write_memory_file(const char *name, MemorySpan span, int line) {
    const int words[] = {span.segment, span.offset, span.size};
    size_t size = MEMORY_HEADER_SIZE + (size_t)span.size + 1;
    BasicPath path;
    memory_file[0] = MEMORY_FILE_MARK;
    for (int i = 0; i < MEMORY_HEADER_SIZE - 1; i++)
        memory_file[1 + i] = (uint8_t)(words[i / 2] >> i % 2 * 8);
    memory_file_body[span.size] = DOS_END_MARK;
    basic_find_path(&path, name, "BAS", line);
    FILE *file = basic_open_path(&path, "wb", line);
    bool is_written = fwrite(memory_file, 1, size, file) == size;
    if (fclose(file) != 0 || !is_written)
        basic_fail_on_path(path.shown, errno, line);
}

void basic_bload(const char *name, int offset, int line) {
    int given = basic_unsigned_word(basic_given_or(offset, 0), line);
    MemorySpan span = read_memory_file(name, line);
    if (offset != BASIC_OMITTED)
        span = (MemorySpan){basic_current_segment(), given, span.size};
    for (int i = 0; i < span.size; i++)
        basic_write_memory(span.segment, span.offset + i, memory_file_body[i]);
}

void basic_bsave(const char *name, int offset, int size, int line) {
    MemorySpan span = {basic_current_segment(), basic_unsigned_word(offset, line),
                       basic_unsigned_word(size, line)};
    for (int i = 0; i < span.size; i++)
        memory_file_body[i] = basic_read_memory(span.segment, span.offset + i, line);
    write_memory_file(name, span, line);
}

void basic_bload_array(const char *name, BasicArray *array, BasicCellType type, int first,
                       int line) {
    ArrayBytes bytes = basic_array_bytes(array, type, first, line);
    MemorySpan span = read_memory_file(name, line);
    for (int i = 0; i < span.size; i++)
        basic_set_array_byte(&bytes, (size_t)i, memory_file_body[i]);
}

void basic_bsave_array(const char *name, BasicArray *array, BasicCellType type, int first, int size,
                       int line) {
    ArrayBytes bytes = basic_array_bytes(array, type, first, line);
    MemorySpan span = {basic_current_segment(), 0, basic_unsigned_word(size, line)};
    for (int i = 0; i < span.size; i++)
        memory_file_body[i] = basic_array_byte(&bytes, (size_t)i);
    write_memory_file(name, span, line);
}

/* INPUT#, LINE INPUT# and INPUT$, and the functions that tell where a file stands. */
#include <errno.h>
#include <string.h>

#include "runtime/basic/characters.h"
#include "runtime/basic/console.h"
#include "runtime/basic/files/file.h"
#include "runtime/basic/numerals.h"
#include "runtime/basic/running.h"

enum { NO_BYTE = -1, END_MARK = 0x1A, LONGEST_ITEM = 255, BLOCK_LENGTH = 128 };

/* What is being read, and the characters that have been kept of it. */
typedef struct {
    BasicFile *file;
    int line;
    size_t size, length;
    char text[LONGEST_ITEM * BASIC_CHARACTER_SIZE + 1];
} FileItem;

static void read_typed_line(BasicFile *file) {
    const char *typed = basic_console->read_line(false);
    file->is_utf8 = true;
    if (typed)
        file->end = (size_t)snprintf((char *)file->buffer, sizeof file->buffer, "%.4000s\r", typed);
}

/* Keeps what is left, so that a character of several bytes comes whole. */
static void read_ahead(BasicFile *file, int line) {
    size_t left = file->end - file->next;
    if (file->mode == BASIC_FOR_RANDOM)
        return;
    memmove(file->buffer, file->buffer + file->next, left);
    file->next = 0;
    file->end = left;
    if (file->stream)
        file->end += fread(file->buffer + left, 1, sizeof file->buffer - left, file->stream);
    else if (file->medium == ON_KEYBOARD && !left)
        read_typed_line(file);
    if (file->stream && ferror(file->stream))
        basic_fail_on_path(file->path.shown, errno, line);
}

/* GW-BASIC ends each text file with Ctrl-Z. Without that mark, an LF is taken for Unix's line end.
 */
static bool was_written_by_dos(BasicFile *file) {
    if (!file->stream || !memchr(file->buffer, '\r', file->end))
        return false;
    if (file->end < sizeof file->buffer)
        return memchr(file->buffer, END_MARK, file->end) != NULL;
    bool is_marked = fseek(file->stream, -1, SEEK_END) == 0 && fgetc(file->stream) == END_MARK;
    fseek(file->stream, (long)file->end, SEEK_SET);
    return is_marked;
}

void basic_prepare_reading(BasicFile *file) {
    static const char mark[] = "\xEF\xBB\xBF";
    read_ahead(file, BASIC_NO_LINE);
    file->is_from_dos = was_written_by_dos(file);
    bool is_marked = file->end >= strlen(mark) && memcmp(file->buffer, mark, strlen(mark)) == 0;
    file->next = is_marked ? strlen(mark) : 0;
    file->is_utf8 = is_marked || basic_looks_like_utf8(&file->path, file->buffer, file->end);
}

static int peek_byte(BasicFile *file, int line) {
    if (file->next == file->end)
        read_ahead(file, line);
    if (file->next == file->end ||
        (file->buffer[file->next] == END_MARK && file->mode != BASIC_FOR_RANDOM))
        return NO_BYTE;
    return file->buffer[file->next];
}

/* A file from the keyboard has no more at hand until another line is typed. */
static int peek_at_hand(const FileItem *item) {
    bool would_wait = item->file->medium == ON_KEYBOARD && item->file->next == item->file->end;
    return would_wait ? NO_BYTE : peek_byte(item->file, item->line);
}

static void skip_byte(BasicFile *file) {
    file->last_read = file->buffer[file->next++];
}

static void keep_character(FileItem *item) {
    BasicFile *file = item->file;
    item->length++;
    uint8_t first = file->buffer[file->next];
    if (first && first < 0x80) {
        item->text[item->size++] = (char)first;
        skip_byte(file);
        return;
    }
    if (file->is_utf8 && file->end - file->next < BASIC_CHARACTER_SIZE)
        read_ahead(file, item->line);
    size_t size =
        file->is_utf8 ? basic_utf8_size(file->buffer + file->next, file->end - file->next) : 0;
    const char *character = size ? (const char *)file->buffer + file->next : basic_character(first);
    file->next += size ? size : 1;
    file->last_read = first;
    size = size ? size : strlen(character);
    memcpy(item->text + item->size, character, size);
    item->size += size;
}

static void start_item(FileItem *item, int number, int line) {
    item->file = basic_open_file(number, line);
    item->line = line;
    item->size = item->length = 0;
    if (item->file->mode == BASIC_FOR_OUTPUT || item->file->mode == BASIC_FOR_APPEND)
        basic_fail_number(ERROR_BAD_FILE_MODE, line,
                          basic_detail("#%d is open for output", number));
}

static int require_byte(const FileItem *item) {
    int byte = peek_byte(item->file, item->line);
    if (byte == NO_BYTE && item->file->mode == BASIC_FOR_RANDOM)
        basic_fail_number(ERROR_FIELD_OVERFLOW, item->line, "the record has no more");
    if (byte == NO_BYTE)
        basic_fail_number(ERROR_INPUT_PAST_END, item->line,
                          item->file->stream ? item->file->path.shown : NULL);
    return byte;
}

static const char *kept_text(const FileItem *item) {
    return basic_copy_temporary((BasicText){item->text, item->size, item->length}, item->line);
}

static bool continues_line(const BasicFile *file, int byte) {
    return file->is_from_dos && (byte == '\n' || (byte == '\r' && file->last_read == '\n'));
}

static bool ends_line(const BasicFile *file, int byte) {
    return (byte == '\r' || byte == '\n') && !continues_line(file, byte);
}

/* Takes CR, LF or both. */
static void skip_line_end(const FileItem *item) {
    if (!ends_line(item->file, peek_at_hand(item)))
        return;
    if (peek_at_hand(item) == '\r')
        skip_byte(item->file);
    if (peek_at_hand(item) == '\n')
        skip_byte(item->file);
    item->file->last_read = '\r';
}

static void skip_separator(const FileItem *item) {
    while (peek_at_hand(item) == ' ' || peek_at_hand(item) == '\0')
        skip_byte(item->file);
    if (peek_at_hand(item) == ',')
        skip_byte(item->file);
    else
        skip_line_end(item);
}

static bool ends_item(const BasicFile *file, int byte, bool is_number) {
    return byte == NO_BYTE || byte == ',' || ends_line(file, byte) || (is_number && byte == ' ');
}

static void read_quoted_item(FileItem *item) {
    skip_byte(item->file);
    for (int byte;
         (byte = peek_at_hand(item)) != NO_BYTE && byte != '"' && item->length < LONGEST_ITEM;)
        if (byte)
            keep_character(item);
        else
            skip_byte(item->file);
    if (peek_at_hand(item) == '"')
        skip_byte(item->file);
}

/* What INPUT# passes over. After it a quotation mark is an ordinary character. */
static bool is_void(const BasicFile *file, int byte) {
    return !byte || continues_line(file, byte);
}

static void read_item(FileItem *item, bool is_number) {
    int byte;
    bool may_be_quoted = !is_number;
    while ((byte = require_byte(item)) == ' ' || is_void(item->file, byte)) {
        may_be_quoted = !is_number && byte == ' ';
        skip_byte(item->file);
    }
    if (byte == '"' && may_be_quoted) {
        read_quoted_item(item);
    } else {
        for (; !ends_item(item->file, byte, is_number) && item->length < LONGEST_ITEM;
             byte = peek_at_hand(item))
            if (!is_void(item->file, byte))
                keep_character(item);
            else
                skip_byte(item->file);
        for (; item->size && item->text[item->size - 1] == ' '; item->length--)
            item->size--;
    }
    skip_separator(item);
}

double basic_number_from(int number, int line) {
    FileItem item;
    start_item(&item, number, line);
    read_item(&item, true);
    item.text[item.size] = '\0';
    double value;
    basic_scan_loose_number(item.text, &value);
    return fabs(value) > basic_program.traits.largest ? basic_overflowed(value, line) : value;
}

const char *basic_string_from(int number, int line) {
    FileItem item;
    start_item(&item, number, line);
    read_item(&item, false);
    return kept_text(&item);
}

const char *basic_line_from(int number, int line) {
    FileItem item;
    start_item(&item, number, line);
    int byte = require_byte(&item);
    for (; byte != NO_BYTE && !ends_line(item.file, byte) && item.length < LONGEST_ITEM;
         byte = peek_at_hand(&item))
        keep_character(&item);
    if (item.length < LONGEST_ITEM)
        skip_line_end(&item);
    return kept_text(&item);
}

const char *basic_characters_from(int count, int number, int line) {
    FileItem item;
    if (count < 1 || count > LONGEST_ITEM)
        basic_refuse_argument("INPUT$", count, line);
    start_item(&item, number, line);
    if (item.file->medium == ON_KEYBOARD)
        return basic_input_keys(count, line);
    while (item.length < (size_t)count) {
        require_byte(&item);
        keep_character(&item);
    }
    return kept_text(&item);
}

static long length_on_disk(BasicFile *file, int line) {
    if (!file->stream)
        return 0;
    basic_flush_file(file, line);
    long position = ftell(file->stream);
    long length = fseek(file->stream, 0, SEEK_END) == 0 ? ftell(file->stream) : 0;
    fseek(file->stream, position, SEEK_SET);
    return length;
}

double basic_file_length(int number, int line) {
    return (double)length_on_disk(basic_open_file(number, line), line);
}

bool basic_at_end(int number, int line) {
    BasicFile *file = number ? basic_open_file(number, line) : NULL;
    if (!file || file->medium == ON_KEYBOARD)
        return false;
    if (file->mode == BASIC_FOR_RANDOM)
        return file->record * (double)file->record_length > (double)length_on_disk(file, line);
    if (file->mode != BASIC_FOR_INPUT)
        basic_fail_number(ERROR_BAD_FILE_MODE, line,
                          basic_detail("#%d is open for output", number));
    return peek_byte(file, line) == NO_BYTE;
}

/* In a sequential file it counts blocks of 128 bytes. */
double basic_file_position(int number, int line) {
    BasicFile *file = basic_open_file(number, line);
    if (!file->stream || file->mode == BASIC_FOR_RANDOM)
        return file->record;
    if (file->mode != BASIC_FOR_INPUT)
        return floor((double)length_on_disk(file, line) / BLOCK_LENGTH);
    long blocks =
        (ftell(file->stream) - (long)(file->end - file->next) + BLOCK_LENGTH - 1) / BLOCK_LENGTH;
    return blocks ? (double)blocks : 1;
}

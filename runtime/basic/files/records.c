/* Random files: FIELD, LSET, RSET, GET and PUT. */
#include <errno.h>
#include <limits.h>
#include <stdarg.h>
#include <string.h>

#include "runtime/basic/characters.h"
#include "runtime/basic/files/file.h"
#include "runtime/basic/running.h"
#include "runtime/core/memory.h"

enum { WIDEST_FIELD = 255, LAST_RECORD = 1 << 25 };

static BasicFile *random_file(int number, int line) {
    BasicFile *file = basic_open_file(number, line);
    if (file->mode != BASIC_FOR_RANDOM)
        basic_fail_number(ERROR_BAD_FILE_MODE, line,
                          basic_detail("#%d is not a random file", number));
    return file;
}

static void show_field(const BasicField *field) {
    if (field->block)
        basic_fill_block(field->block, field->file->buffer + field->offset, field->width);
}

void basic_show_record(const BasicFile *file) {
    for (const BasicField *field = file->fields; field; field = field->next)
        show_field(field);
}

/* The variables keep the text that they show. */
void basic_release_fields(BasicFile *file) {
    for (BasicField *field; (field = file->fields);) {
        file->fields = field->next;
        if (field->block)
            field->block->watcher = NULL;
        basalt_release(field);
    }
}

/* A field whose variable has moved on is used again, so that FIELD in a loop piles nothing up. */
static void bind_field(BasicFile *file, BasicString *variable, size_t offset, size_t width,
                       int line) {
    BasicBlock *block = basic_reserve_block(variable, width * BASIC_CHARACTER_SIZE);
    BasicField *field = file->fields;
    while (field && field->block)
        field = field->next;
    if (!field) {
        field = basic_need(basalt_allocate(sizeof *field), line);
        field->next = file->fields;
        file->fields = field;
    }
    *field = (BasicField){block, file, offset, width, field->next};
    block->watcher = &field->block;
    show_field(field);
}

void basic_field(int number, int line, ...) {
    BasicFile *file = random_file(number, line);
    va_list arguments;
    va_start(arguments, line);
    for (size_t offset = 0;;) {
        int width = va_arg(arguments, int);
        BasicString *variable = va_arg(arguments, BasicString *);
        if (!variable)
            break;
        if (width < 0 || width > WIDEST_FIELD)
            basic_refuse_argument("FIELD", width, line);
        if (offset + (size_t)width > file->record_length)
            basic_fail_number(
                ERROR_FIELD_OVERFLOW, line,
                basic_detail("a record of #%d has %zu bytes", number, file->record_length));
        bind_field(file, variable, offset, (size_t)width, line);
        offset += (size_t)width;
    }
    va_end(arguments);
}

static void justify_in_field(const BasicField *field, BasicText text, size_t blanks_before) {
    uint8_t *bytes = field->file->buffer + field->offset;
    memset(bytes, ' ', field->width);
    basic_bytes_of_text(text, bytes + blanks_before, field->width);
    for (const BasicField *other = field->file->fields; other; other = other->next)
        if (other->offset < field->offset + field->width &&
            field->offset < other->offset + other->width)
            show_field(other);
}

static void justify(BasicString *variable, const char *string, bool is_right) {
    BasicText old = basic_measure(*variable), whole = basic_measure(string);
    BasicText text = basic_part_of(whole, 0, old.length);
    size_t blanks = old.length - text.length;
    BasicBlock **watcher = *variable ? basic_block_of(*variable)->watcher : NULL;
    if (watcher) {
        justify_in_field((const BasicField *)(void *)watcher, text, is_right ? blanks : 0);
        basic_consume(whole.bytes);
        return;
    }
    char *result = basic_new_temporary(text.size + blanks, old.length, BASIC_NO_LINE);
    memset(result, ' ', text.size + blanks);
    memcpy(result + (is_right ? blanks : 0), text.bytes, text.size);
    basic_consume(whole.bytes);
    basic_set_string(variable, result);
}

void basic_set_left(BasicString *variable, const char *text) {
    justify(variable, text, false);
}

void basic_set_right(BasicString *variable, const char *text) {
    justify(variable, text, true);
}

static void seek_record(BasicFile *file, double record, int line) {
    record = record == BASIC_OMITTED ? file->record + 1 : floor(record + 0.5);
    double offset = (record - 1) * (double)file->record_length;
    if (!(record >= 1 && record <= LAST_RECORD && offset < (double)LONG_MAX))
        basic_fail_number(ERROR_BAD_RECORD_NUMBER, line,
                          basic_detail("there is no record %g", record));
    if (fseek(file->stream, (long)offset, SEEK_SET) != 0)
        basic_fail_on_path(file->path.shown, errno, line);
    clearerr(file->stream);
    file->record = record;
    file->next = 0;
    file->device.column = 0;
}

/* A record past the end is all zeros. */
void basic_get_record(int number, double record, int line) {
    BasicFile *file = random_file(number, line);
    seek_record(file, record, line);
    size_t count = fread(file->buffer, 1, file->record_length, file->stream);
    if (ferror(file->stream))
        basic_fail_on_path(file->path.shown, errno, line);
    memset(file->buffer + count, 0, file->record_length - count);
    basic_show_record(file);
}

void basic_put_record(int number, double record, int line) {
    BasicFile *file = random_file(number, line);
    double previous = file->record;
    seek_record(file, record, line);
    if (fwrite(file->buffer, 1, file->record_length, file->stream) == file->record_length)
        return;
    file->record = previous;
    basic_fail_on_path(file->path.shown, errno == EBADF ? EACCES : errno, line);
}

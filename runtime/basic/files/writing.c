/* PRINT#, WRITE# and WIDTH. Output waits in the file's own buffer, which a signal can send. */
#include <errno.h>
#include <string.h>

#include "runtime/basic/characters.h"
#include "runtime/basic/console.h"
#include "runtime/basic/files/file.h"
#include "runtime/basic/numerals.h"
#include "runtime/basic/print.h"
#include "runtime/basic/running.h"
#include "runtime/core/platform/rescue.h"
#include "runtime/core/run.h"

/* All the open files, and the printer. */
static BasicFile *volatile watched_files[BASIC_MAX_FILES + 1];

static bool has_waiting_output(const BasicFile *file) {
    return file->stream && file->end &&
           (file->mode == BASIC_FOR_OUTPUT || file->mode == BASIC_FOR_APPEND);
}

static bool send_waiting_output(BasicFile *file) {
    if (!has_waiting_output(file))
        return true;
    size_t sent = basalt_write_now(file->stream, file->buffer, file->end);
    memmove(file->buffer, file->buffer + sent, file->end - sent);
    file->end -= sent;
    return !file->end;
}

static void rescue_output(void) {
    for (size_t i = 0; i < BASIC_COUNT(watched_files); i++)
        if (watched_files[i])
            send_waiting_output(watched_files[i]);
}

static void replace_watched(const BasicFile *old, BasicFile *file) {
    size_t i = 0;
    while (i < BASIC_COUNT(watched_files) && watched_files[i] != old)
        i++;
    if (i < BASIC_COUNT(watched_files))
        watched_files[i] = file;
}

void basic_watch_output(BasicFile *file) {
    replace_watched(NULL, file);
    basalt_rescue_at_signal(rescue_output);
}

void basic_unwatch_output(const BasicFile *file) {
    replace_watched(file, NULL);
}

bool basic_send_output(BasicFile *file) {
    if (has_waiting_output(file))
        fflush(file->stream); /* lest it go on trusting a position that the write will change */
    basalt_hold_rescue();
    bool is_sent = send_waiting_output(file);
    int cause = errno;
    basalt_allow_rescue();
    errno = cause;
    return is_sent;
}

void basic_flush_file(BasicFile *file, int line) {
    if (!basic_send_output(file))
        basic_fail_on_path(file->path.shown, errno, line);
}

bool basic_end_output(BasicFile *file) {
    if (basic_send_output(file))
        return true;
    basalt_report(0, "error", "cannot write the last %zu bytes of %s: %s", file->end,
                  file->path.shown, strerror(errno));
    return false;
}

static void write_to_record(BasicFile *file, const uint8_t *bytes, size_t count) {
    if (count > file->record_length - file->next)
        basic_fail_number(ERROR_FIELD_OVERFLOW, basic_program.line, "the record is full");
    memcpy(file->buffer + file->next, bytes, count);
    file->next += count;
    basic_show_record(file);
}

/* `count` is small beside the buffer. */
void basic_write_bytes(BasicFile *file, const uint8_t *bytes, size_t count) {
    if (file->mode == BASIC_FOR_RANDOM) {
        write_to_record(file, bytes, count);
    } else if (file->stream) {
        if (count > sizeof file->buffer - file->end)
            basic_flush_file(file, basic_program.line);
        memcpy(file->buffer + file->end, bytes, count);
        file->end += count;
    }
}

static bool fits_code_page(const char *text, size_t size) {
    for (size_t at = 0, step; at < size; at += step) {
        step = basic_character_size(text + at);
        int code = basic_character_code(text + at);
        if (code > UINT8_MAX || strncmp(basic_character(code), text + at, step) != 0)
            return false;
    }
    return true;
}

/* Rather than lose a character that the code page lacks, a text file goes on in UTF-8. */
static void write_characters(BasicFile *file, const char *text, size_t size) {
    if (!file->is_utf8 && file->mode != BASIC_FOR_RANDOM && !fits_code_page(text, size))
        basic_note_encoding(&file->path, file->is_utf8 = true);
    for (size_t at = 0, step; at < size; at += step) {
        step = basic_character_size(text + at);
        int code = basic_character_code(text + at);
        if (file->is_utf8 && code)
            basic_write_bytes(file, (const uint8_t *)text + at, step);
        else
            basic_write_bytes(file, &(uint8_t){code > UINT8_MAX ? '?' : (uint8_t)code}, 1);
        file->device.column = code == '\r' ? 0 : (file->device.column + (code >= ' ')) & UINT8_MAX;
    }
}

static void write_to_file(BasicDevice *device, const char *text, size_t size) {
    size_t plain = 0;
    while (plain < size && plain < UINT8_MAX && text[plain] >= ' ' && text[plain] <= '~')
        plain++;
    basic_write_bytes((BasicFile *)device, (const uint8_t *)text, plain);
    device->column = (device->column + (int)plain) & UINT8_MAX;
    if (plain < size)
        write_characters((BasicFile *)device, text + plain, size - plain);
}

static void end_file_line(BasicDevice *device) {
    basic_write_bytes((BasicFile *)device, (const uint8_t *)"\r\n", 2);
    device->column = 0;
}

void basic_prepare_writing(BasicFile *file) {
    file->device = (BasicDevice){write_to_file, end_file_line, .width = BASIC_NO_MARGIN};
    if (file->stream && file->mode != BASIC_FOR_INPUT)
        basic_watch_output(file);
}

BasicDevice *basic_console_device(int line) {
    basic_program.line = line;
    return &basic_console->device;
}

BasicDevice *basic_file(int number, int line) {
    BasicFile *file = basic_open_file(number, line);
    basic_program.line = line;
    if (file->mode == BASIC_FOR_INPUT)
        basic_fail_number(ERROR_BAD_FILE_MODE, line, basic_detail("#%d is open for input", number));
    return file->medium == ON_CONSOLE   ? &basic_console->device
           : file->medium == ON_PRINTER ? basic_printer(line)
                                        : &file->device;
}

BasicDevice *basic_device_named(const char *name, int line) {
    BasicMedium medium = basic_medium_named(name, line);
    basic_consume(name);
    if (medium != ON_PRINTER && medium != ON_CONSOLE)
        basic_fail_number(ERROR_BAD_FILE_NAME, line,
                          "WIDTH takes the name of the screen or a printer");
    return medium == ON_PRINTER ? basic_printer(line) : basic_console_device(line);
}

void basic_set_width(BasicDevice *device, int width, int line) {
    if (width < 0 || width > BASIC_NO_MARGIN)
        basic_refuse_argument("WIDTH", width, line);
    if (device->set_width)
        device->set_width(device, width, line);
    else
        device->width = width ? width : 1;
}

void basic_print_to(BasicDevice *device, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    basic_print_items(device, basic_program.line, format, &arguments);
    va_end(arguments);
}

static void write_quoted(BasicDevice *device, const char *string) {
    BasicText text = basic_measure(string);
    device->write(device, "\"", 1);
    device->write(device, text.bytes, text.size);
    device->write(device, "\"", 1);
    basic_consume(text.bytes);
}

static void write_numeral(BasicDevice *device, double x, bool is_double) {
    char text[NUMERAL_SIZE];
    basic_format_number(text, x, is_double, basic_program.line);
    const char *start = text + (*text == ' ');
    device->write(device, start, strlen(start));
}

void basic_write_to(BasicDevice *device, const char *items, ...) {
    va_list arguments;
    va_start(arguments, items);
    for (; *items == '%'; items += 2) {
        if (items[1] == 's')
            write_quoted(device, va_arg(arguments, const char *));
        else
            write_numeral(device,
                          items[1] == 'd' ? va_arg(arguments, int) : va_arg(arguments, double),
                          items[1] == 'G');
        if (items[2] == '%')
            device->write(device, ",", 1);
    }
    va_end(arguments);
    basic_put_newline(device);
}

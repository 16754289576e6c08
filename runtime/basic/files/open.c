/* OPEN and CLOSE, and the table of open files. */
#include <string.h>

#include "runtime/basic/files/file.h"
#include "runtime/basic/handover.h"
#include "runtime/basic/running.h"
#include "runtime/core/memory.h"
#include "runtime/core/run.h"

enum { USUAL_RECORD = 128, LONGEST_RECORD = 32767 };

static BasicFile *open_files[BASIC_MAX_FILES + 1];

static void check_file_number(int number, int line) {
    if (number < 0 || number > BASIC_MAX_FILES)
        basic_refuse_argument("a file's number", number, line);
}

BasicFile *basic_open_file(int number, int line) {
    check_file_number(number, line);
    if (!open_files[number])
        basic_fail_number(ERROR_BAD_FILE_NUMBER, line, basic_detail("#%d is not open", number));
    return open_files[number];
}

BasicFile *basic_find_open_file(const BasicPath *path) {
    for (size_t i = 1; i <= BASIC_MAX_FILES; i++)
        if (open_files[i] && open_files[i]->stream &&
            strcmp(open_files[i]->path.host, path->host) == 0)
            return open_files[i];
    return NULL;
}

static void release_file(int number) {
    BasicFile *file = open_files[number];
    basic_unwatch_output(file);
    basic_release_fields(file);
    if (file->stream)
        fclose(file->stream);
    basalt_release(file);
    open_files[number] = NULL;
}

/* If the disk is full, the file stays open with what waits, so that a handler can make room. */
void basic_close(int number, int line) {
    check_file_number(number, line);
    if (!open_files[number])
        return;
    basic_flush_file(open_files[number], line);
    release_file(number);
}

void basic_close_all(int line) {
    for (int number = 1; number <= BASIC_MAX_FILES; number++)
        basic_close(number, line);
}

static void close_at_finish(void) {
    bool is_whole = true;
    for (int number = 1; number <= BASIC_MAX_FILES; number++)
        if (open_files[number]) {
            is_whole &= basic_end_output(open_files[number]);
            release_file(number);
        }
    if (!is_whole)
        basalt_exit(1);
}

/* What the next program needs to open the file again, and go on. Its record follows. */
typedef struct {
    int number, column, width, last_read;
    BasicMedium medium;
    BasicMode mode;
    BasicPath path;
    bool is_utf8;
    long position;
    size_t record_length;
    double record;
} SavedFile;

static void save_open_files(void) {
    for (int number = 1; number <= BASIC_MAX_FILES; number++) {
        BasicFile *file = open_files[number];
        if (!file)
            continue;
        basic_flush_file(file, BASIC_NO_LINE);
        long position = file->stream ? ftell(file->stream) - (long)(file->end - file->next) : 0;
        SavedFile saved = {number,       file->device.column, file->device.width, file->last_read,
                           file->medium, file->mode,          file->path,         file->is_utf8,
                           position,     file->record_length, file->record};
        basic_pass_on("file", &saved, sizeof saved);
        basic_add_to_part(file->buffer, file->record_length);
    }
}

static FILE *open_stream(const BasicPath *path, BasicMode mode, int line) {
    static const char *const modes[] = {[BASIC_FOR_INPUT] = "rb",
                                        [BASIC_FOR_OUTPUT] = "wb",
                                        [BASIC_FOR_APPEND] = "ab",
                                        [BASIC_FOR_RANDOM] = "w+b"};
    bool keeps_records = mode == BASIC_FOR_RANDOM && path->exists;
    FILE *stream = keeps_records && !path->is_folder ? fopen(path->host, "r+b") : NULL;
    if (!stream) /* a read-only file's records can still be got */
        stream = basic_open_path(path, keeps_records ? "rb" : modes[mode], line);
    setvbuf(stream, NULL, _IONBF, 0);
    return stream;
}

static BasicFile *add_file(int number, BasicMedium medium, BasicMode mode, const BasicPath *path,
                           int line) {
    FILE *stream = medium == ON_DISK ? open_stream(path, mode, line) : NULL;
    BasicFile *file = basalt_allocate_zeroed(1, sizeof *file);
    if (!file && stream)
        fclose(stream);
    file = open_files[number] = basic_need(file, line);
    file->medium = medium;
    file->mode = mode;
    file->path = *path;
    file->stream = stream;
    basic_prepare_writing(file);
    basalt_at_finish(close_at_finish);
    basic_at_handover(save_open_files);
    basic_program.close_files = basic_close_all;
    return file;
}

BasicMedium basic_medium_named(const char *name, int line) {
    static const struct {
        const char *name;
        BasicMedium medium;
    } devices[] = {{"SCRN:", ON_CONSOLE}, {"CON", ON_CONSOLE},    {"CON:", ON_CONSOLE},
                   {"CONS:", ON_CONSOLE}, {"KYBD:", ON_KEYBOARD}, {"LPT1:", ON_PRINTER},
                   {"LPT2:", ON_PRINTER}, {"LPT3:", ON_PRINTER},  {"LPT1", ON_PRINTER},
                   {"PRN", ON_PRINTER},   {"PRN:", ON_PRINTER},   {"NUL", ON_NOTHING},
                   {"NUL:", ON_NOTHING}};
    static const char *const absent[] = {"COM1:", "COM2:", "CAS1:", "AUX"};
    char word[sizeof "LPT1:"];
    name = name ? name + strspn(name, " ") : "";
    size_t length = strcspn(name, ": ");
    snprintf(word, sizeof word, "%.*s",
             length < sizeof word ? (int)length + (name[length] == ':') : 0, name);
    if (name[length] == ' ' && name[length + strspn(name + length, " ")])
        return ON_DISK;
    for (size_t i = 0; i < BASIC_COUNT(absent); i++)
        if (basic_same_name(word, absent[i]))
            basic_fail_number(ERROR_DEVICE_UNAVAILABLE, line, absent[i]);
    for (size_t i = 0; i < BASIC_COUNT(devices); i++)
        if (basic_same_name(word, devices[i].name))
            return devices[i].medium;
    return ON_DISK;
}

static void open_device(BasicMedium medium, BasicMode mode, int number, int line) {
    if (medium == ON_CONSOLE && mode == BASIC_FOR_INPUT)
        medium = ON_KEYBOARD;
    if ((medium == ON_PRINTER && mode == BASIC_FOR_INPUT) ||
        (medium == ON_KEYBOARD && mode != BASIC_FOR_INPUT && mode != BASIC_FOR_RANDOM))
        basic_fail_number(ERROR_BAD_FILE_MODE, line, NULL);
    if (mode == BASIC_FOR_RANDOM)
        mode = medium == ON_KEYBOARD ? BASIC_FOR_INPUT : BASIC_FOR_OUTPUT;
    add_file(number, medium, mode, &(BasicPath){.exists = false}, line);
}

/* DOS ended a text with Ctrl-Z, and what is added must go in its place. */
static void prepare_to_append(BasicFile *file) {
    enum { CONTROL_Z = 0x1A };
    FILE *old = file->path.exists ? fopen(file->path.host, "r+b") : NULL;
    if (!old)
        return;
    setvbuf(old, NULL, _IONBF, 0);
    size_t count = fread(file->buffer, 1, sizeof file->buffer, old);
    file->is_utf8 = basic_looks_like_utf8(&file->path, file->buffer, count);
    bool is_marked = fseek(old, -1, SEEK_END) == 0 && getc(old) == CONTROL_Z;
    if (is_marked) {
        long size = ftell(old), tail = size < USUAL_RECORD ? size : USUAL_RECORD;
        count = fseek(old, -tail, SEEK_END) == 0 ? fread(file->buffer, 1, (size_t)tail, old) : 0;
        while (count && file->buffer[count - 1] == CONTROL_Z)
            count--;
        is_marked = fseek(old, (long)count - tail, SEEK_END) == 0;
    }
    fclose(is_marked ? file->stream : old);
    file->stream = is_marked ? old : file->stream;
}

/* Its zero bytes would be passed over, and each line's end read as two. */
static void refuse_utf16(int number, int line) {
    const BasicFile *file = open_files[number];
    const uint8_t *first = file->buffer;
    bool is_utf16 =
        file->end >= 4 && first[0] + first[1] == 0xFF + 0xFE && !first[first[0] == 0xFF ? 3 : 2];
    if (!is_utf16)
        return;
    const char *detail = basic_detail("%s is in UTF-16; save it as UTF-8", file->path.shown);
    release_file(number);
    basic_fail_number(ERROR_BAD_FILE_MODE, line, detail);
}

static void open_on_disk(const BasicPath *path, BasicMode mode, int number, int line) {
    BasicFile *other = basic_find_open_file(path);
    if (strpbrk(path->shown, "*?"))
        basic_fail_number(ERROR_BAD_FILE_NAME, line, path->shown);
    if (other && (mode == BASIC_FOR_OUTPUT || mode == BASIC_FOR_APPEND))
        basic_fail_number(ERROR_FILE_ALREADY_OPEN, line, path->shown);
    if (other)
        basic_flush_file(other, line);
    BasicFile *file = add_file(number, ON_DISK, mode, path, line);
    if (mode == BASIC_FOR_INPUT) {
        basic_prepare_reading(file);
        refuse_utf16(number, line);
    } else if (mode == BASIC_FOR_APPEND) {
        prepare_to_append(file);
    } else if (mode == BASIC_FOR_OUTPUT) {
        basic_note_encoding(path, false);
    }
}

void basic_open(const char *name, BasicMode mode, int number, int record_length, int line) {
    check_file_number(number, line);
    record_length = record_length == BASIC_OMITTED ? USUAL_RECORD : record_length;
    if (record_length < 1 || record_length > LONGEST_RECORD)
        basic_refuse_argument("LEN", record_length, line);
    if (!number || open_files[number])
        basic_fail_number(number ? ERROR_FILE_ALREADY_OPEN : ERROR_BAD_FILE_NUMBER, line,
                          basic_detail("#%d", number));
    BasicMedium medium = basic_medium_named(name, line);
    if (medium != ON_DISK) {
        basic_consume(name);
        open_device(medium, mode, number, line);
        return;
    }
    BasicPath path;
    basic_find_path(&path, name, NULL, line);
    open_on_disk(&path, mode, number, line);
    if (mode == BASIC_FOR_RANDOM)
        open_files[number]->end = open_files[number]->record_length = (size_t)record_length;
}

BasicMode basic_mode_named(const char *letter, int line) {
    static const char *const letters[] = {[BASIC_FOR_INPUT] = "Ii",
                                          [BASIC_FOR_OUTPUT] = "Oo",
                                          [BASIC_FOR_APPEND] = "Aa",
                                          [BASIC_FOR_RANDOM] = "Rr"};
    for (size_t mode = 0; letter && *letter && mode < BASIC_COUNT(letters); mode++)
        if (strchr(letters[mode], *letter)) {
            basic_consume(letter);
            return (BasicMode)mode;
        }
    basic_fail_number(ERROR_BAD_FILE_MODE, line, "the modes are I, O, A and R");
}

static void reopen_file(BasicBytes part) {
    SavedFile saved;
    memcpy(&saved, part.bytes, sizeof saved);
    if (saved.number < 1 || saved.number > BASIC_MAX_FILES ||
        saved.record_length > LONGEST_RECORD || part.size != sizeof saved + saved.record_length)
        return;
    saved.path.exists = true;
    BasicFile *file = add_file(saved.number, saved.medium,
                               saved.mode == BASIC_FOR_OUTPUT ? BASIC_FOR_APPEND : saved.mode,
                               &saved.path, BASIC_NO_LINE);
    if (file->stream && file->mode == BASIC_FOR_INPUT)
        fseek(file->stream, saved.position, SEEK_SET);
    if (file->stream && file->mode == BASIC_FOR_APPEND)
        prepare_to_append(file);
    file->device.column = saved.column;
    file->device.width = saved.width;
    file->last_read = saved.last_read;
    file->is_utf8 = saved.is_utf8;
    file->end = file->record_length = saved.record_length;
    file->record = saved.record;
    memcpy(file->buffer, part.bytes + sizeof saved, saved.record_length);
}

void basic_inherit_files(void) {
    BasicBytes rest = basic_inheritance, part;
    for (const char *name; (name = basic_next_part(&rest, &part));)
        if (strcmp(name, "file") == 0 && part.size >= sizeof(SavedFile))
            reopen_file(part);
}

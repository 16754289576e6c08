/* An open file or device. */
#ifndef RUNTIME_BASIC_FILES_FILE_H
#define RUNTIME_BASIC_FILES_FILE_H

#include "runtime/basic/device.h"
#include "runtime/basic/files/paths.h"

enum { BASIC_MAX_FILES = 255, BASIC_FILE_BUFFER = 1 << 15 };

typedef enum { ON_DISK, ON_CONSOLE, ON_KEYBOARD, ON_PRINTER, ON_NOTHING } BasicMedium;

/* A variable that shows part of a record. */
typedef struct BasicField {
    BasicBlock *block; /* the variable's; NULL once that has another value. It must come first */
    struct BasicFile *file;
    size_t offset, width;
    struct BasicField *next;
} BasicField;

typedef struct BasicFile {
    BasicDevice device; /* it must come first */
    BasicMedium medium;
    BasicMode mode;
    BasicPath path;
    FILE *stream; /* unbuffered */
    bool is_utf8;
    bool is_from_dos; /* only CR ends a line; LF, and a CR after it, continue one */
    int last_read;    /* the character before `next` */

    /* What has been read ahead, what waits to be written, or a random file's record. */
    volatile size_t end;
    size_t next, record_length;
    double record; /* the last that was got or put */
    BasicField *fields;
    uint8_t buffer[BASIC_FILE_BUFFER];
} BasicFile;

/* open.c */
BasicFile *basic_open_file(int number, int line);
/* NULL if the path is not open. */
BasicFile *basic_find_open_file(const BasicPath *path);
/* What a name such as "LPT1:" stands for; ON_DISK for any other. */
BasicMedium basic_medium_named(const char *name, int line);
void basic_inherit_files(void);

/* writing.c */
void basic_prepare_writing(BasicFile *file);
/* Sends what waits. If that fails it still waits, and errno says why. */
bool basic_send_output(BasicFile *file);
void basic_flush_file(BasicFile *file, int line);
void basic_write_bytes(BasicFile *file, const uint8_t *bytes, size_t count);
/* Has a signal send what waits for this file, until it is unwatched. */
void basic_watch_output(BasicFile *file);
void basic_unwatch_output(const BasicFile *file);
/* For the end of the run, when no handler can be called. False, after a message, if output is lost.
 */
bool basic_end_output(BasicFile *file);

/* encoding.c */
/* Whether the file's first bytes are UTF-8, rather than the code page's. */
bool basic_looks_like_utf8(const BasicPath *path, const uint8_t *bytes, size_t count);
/* A file that this run has written is known to be in the code page, whatever it looks like. */
void basic_note_encoding(const BasicPath *path, bool is_utf8);

/* reading.c */
void basic_prepare_reading(BasicFile *file);

/* records.c */
void basic_release_fields(BasicFile *file);
void basic_show_record(const BasicFile *file);

/* printer.c */
void basic_inherit_printer(void);

#endif

/* READ: finds the file, chooses its format, and collects the cells. */
#include "runtime/nlab/data.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "runtime/core/memory.h"
#include "runtime/core/platform/process.h"
#include "runtime/core/run.h"
#include "runtime/nlab/term.h"

enum { MAX_DATA_MESSAGE = 400, MAX_DATA_PATH = 8192 };

_Noreturn void nlab_reject_line(const NlabReader *reader, const char *format, ...) {
    char problem[MAX_DATA_MESSAGE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(problem, sizeof problem, format, arguments);
    va_end(arguments);
    basalt_fail(nlab_line, "%s:%zu: %s", reader->name, reader->line, problem);
}

_Noreturn void nlab_reject_cell(const NlabReader *reader, const char *format, ...) {
    char problem[MAX_DATA_MESSAGE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(problem, sizeof problem, format, arguments);
    va_end(arguments);
    nlab_reject_line(reader, "row %zu, column %zu: %s", reader->row + 1, reader->column + 1,
                     problem);
}

void nlab_skip_line(NlabReader *reader) {
    reader->at = strchr(reader->at, '\n') + 1;
    reader->line += *reader->at != '\0';
}

void nlab_grow_shape(NlabReader *reader, uint64_t rows, uint64_t columns) {
    rows = rows > reader->shape.rows ? rows : reader->shape.rows;
    columns = columns > reader->shape.columns ? columns : reader->shape.columns;
    if (!nlab_is_within_limit(rows, columns))
        nlab_reject_line(reader, "%llux%llu is past the limit on array size, which is %d cells",
                         (unsigned long long)rows, (unsigned long long)columns, NLAB_MAX_CELLS);
    reader->shape = (NlabShape){(size_t)rows, (size_t)columns};
}

static void store_cells(const NlabReader *reader, int64_t cell, size_t count) {
    int width = nlab_width(reader->bounds);
    for (size_t column = reader->column, end = column + count, step; column < end; column += step) {
        step = end - column < 8 - column % 8 ? end - column : 8 - column % 8;
        uint8_t bits = (uint8_t)(((1U << step) - 1) << column % 8);
        for (int plane = 0; plane < width; plane++)
            nlab_row(reader->value, plane, reader->row)[column / 8] |=
                (uint8_t)(bits * ((uint64_t)cell >> plane & 1));
    }
}

void nlab_put_cells(NlabReader *reader, int64_t cell, size_t count) {
    if (!reader->value) {
        nlab_grow_shape(reader, (uint64_t)reader->row + 1, (uint64_t)reader->column + count);
        reader->bounds.low = cell < reader->bounds.low ? cell : reader->bounds.low;
        reader->bounds.high = cell > reader->bounds.high ? cell : reader->bounds.high;
    } else if (cell) {
        store_cells(reader, cell, count);
    }
    reader->column += count;
}

typedef void (*NlabFormat)(NlabReader *reader);

static NlabFormat format_of(const char *name) {
    static const struct {
        const char *extension;
        NlabFormat read;
    } formats[] = {{".csv", nlab_read_csv},
                   {".tsv", nlab_read_tsv},
                   {".rle", nlab_read_rle},
                   {".cells", nlab_read_cells}};
    const char *extension = strrchr(name, '.');
    for (size_t i = 0; extension && i < sizeof formats / sizeof *formats; i++)
        if (nlab_starts_with_word(extension, formats[i].extension) &&
            !extension[strlen(formats[i].extension)])
            return formats[i].read;
    return nlab_read_arr;
}

NlabValue *nlab_parse_data(const char *name, const char *bytes, size_t size) {
    char *text = nlab_decode_text(bytes, size);
    if (!text)
        basalt_fail(nlab_line, "%s is not a text file; from a spreadsheet, save it as CSV", name);
    NlabReader survey = {.name = name, .at = text, .line = 1}, reader = survey;
    format_of(name)(&survey);
    if (!survey.shape.rows || !survey.shape.columns)
        basalt_fail(nlab_line, "%s has no cells", name);
    reader.bounds = survey.bounds;
    reader.value = nlab_new_blank(survey.shape, survey.bounds);
    reader.shape = survey.shape;
    format_of(name)(&reader);
    basalt_release(text);
    return nlab_finish_planes(reader.value);
}

static FILE *open_in_folder(const char *folder, const char *name) {
    char path[MAX_DATA_PATH];
    int length = snprintf(path, sizeof path, "%s/%s", folder, name);
    errno = ENAMETOOLONG;
    return length > 0 && (size_t)length < sizeof path ? fopen(path, "rb") : NULL;
}

static FILE *open_beside_executable(const char *name) {
    char folder[MAX_DATA_PATH / 2];
    char *slash = basalt_find_executable(folder, sizeof folder) ? strrchr(folder, '/') : NULL;
    errno = ENOENT;
    if (!slash)
        return NULL;
    *slash = '\0';
    return open_in_folder(folder, name);
}

/* Under a host, the executable is not the program. */
static FILE *open_data_file(const char *name, const char *folder) {
    FILE *file = fopen(name, "rb");
    bool may_be_elsewhere = name[0] && name[0] != '/';
    if (!file && errno == ENOENT && may_be_elsewhere)
        file = open_in_folder(folder, name);
    if (!file && errno == ENOENT && may_be_elsewhere && !basalt_escape)
        file = open_beside_executable(name);
    if (!file && errno == ENOENT && may_be_elsewhere)
        basalt_fail(nlab_line, "cannot read %s: no such file here or beside the program", name);
    if (!file)
        basalt_fail(nlab_line, "cannot read %s: %s", name, strerror(errno));
    return file;
}

/* Returns an errno value, or 0. It must not fail while the file is open. */
static int read_data_bytes(FILE *file, char **bytes, size_t *size) {
    for (size_t capacity = 4096;; capacity *= 2) {
        char *larger = basalt_resize(*bytes, capacity + 1);
        if (!larger)
            return ENOMEM;
        *bytes = larger;
        *size += fread(larger + *size, 1, capacity + 1 - *size, file);
        if (*size <= capacity)
            return ferror(file) ? errno : 0;
        if (capacity >= NLAB_MAX_FILE_SIZE)
            return EFBIG;
    }
}

static NlabValue *evaluate_file(NlabTerm *term) {
    const char *name = term->as.file.name;
    FILE *file = open_data_file(name, term->as.file.folder);
    char *bytes = NULL;
    size_t size = 0;
    int failure = read_data_bytes(file, &bytes, &size);
    fclose(file);
    if (failure == EFBIG)
        basalt_fail(nlab_line, "%s is past the limit on a data file's size, which is %d MB", name,
                    NLAB_MAX_FILE_SIZE >> 20);
    if (failure)
        basalt_fail(nlab_line, "cannot read %s: %s", name, strerror(failure));
    NlabValue *value = nlab_parse_data(name, bytes, size);
    basalt_release(bytes);
    return value;
}

Array nlab_file(const char *name, const char *folder) {
    NlabTerm *term = nlab_new_term(evaluate_file);
    term->as.file.name = name;
    term->as.file.folder = folder;
    return term;
}

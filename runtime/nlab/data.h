/* The readers of data files. Each goes over its text twice: to check it and find the shape and the
 * bounds, and then to store the cells. */
#ifndef RUNTIME_NLAB_DATA_H
#define RUNTIME_NLAB_DATA_H

#include "runtime/nlab/value.h"

enum { NLAB_MAX_FILE_SIZE = 256 << 20 };

/* The array in these bytes, in the format that the name's extension gives. Fails if there is none.
 */
NlabValue *nlab_parse_data(const char *name, const char *bytes, size_t size);

typedef struct {
    const char *name;
    const char *at;     /* in ASCII text whose every line ends with "\n"; then a NUL */
    size_t line;        /* from 1 */
    size_t row, column; /* of the next cell, from 0 */
    NlabShape shape;
    NlabBounds bounds;
    NlabValue *value; /* NULL the first time over */
} NlabReader;

void nlab_read_arr(NlabReader *reader);
void nlab_read_csv(NlabReader *reader);
void nlab_read_tsv(NlabReader *reader);
void nlab_read_rle(NlabReader *reader);
void nlab_read_cells(NlabReader *reader);

/* Stores `count` equal cells, and moves along the row. The shape grows to take them in. */
void nlab_put_cells(NlabReader *reader, int64_t cell, size_t count);
/* Fails if the shape is past the limit. */
void nlab_grow_shape(NlabReader *reader, uint64_t rows, uint64_t columns);
void nlab_skip_line(NlabReader *reader);

/* The first names the line; the second also the row and the column. */
BASALT_COLD _Noreturn void nlab_reject_line(const NlabReader *reader, const char *format, ...)
    BASALT_PRINTF(2, 3);
BASALT_COLD _Noreturn void nlab_reject_cell(const NlabReader *reader, const char *format, ...)
    BASALT_PRINTF(2, 3);

/* The bytes as a reader wants them, in a block that the caller releases; NULL if they are binary.
 */
char *nlab_decode_text(const char *bytes, size_t size);

/* A cell as it is written, without blanks or quotes around it. */
typedef struct {
    const char *start, *end;
} NlabField;

/* Whether it is a number of any kind, whole or not. */
bool nlab_is_numeral(NlabField field);
/* Fails unless the field is certain to be a whole number that fits. `what` is NULL for a cell. */
int64_t nlab_whole_number(const NlabReader *reader, NlabField field, const char *what);

BASALT_INLINE bool nlab_is_digit(char c) {
    return c >= '0' && c <= '9';
}

/* Whether the text at `at` starts with `word`, which is in small letters, in either case. */
BASALT_INLINE bool nlab_starts_with_word(const char *at, const char *word) {
    for (; *word; at++, word++)
        if ((*at >= 'A' && *at <= 'Z' ? *at - 'A' + 'a' : *at) != *word)
            return false;
    return true;
}

BASALT_INLINE const char *nlab_past_blanks(const char *at) {
    while (*at == ' ' || *at == '\t')
        at++;
    return at;
}

#endif

/* Indexing and removal: both copy rectangles of bits or of plain cells from one value to another.
 */
#include <string.h>

#include "runtime/nlab/term.h"

/* Rows or columns, counted from 0. */
typedef struct {
    size_t start, count;
} NlabRange;

static NlabRange checked_range(const NlabTerm *variable, NlabSpan indices, bool of_rows) {
    NlabShape shape = variable->as.value->shape;
    size_t size = of_rows ? shape.rows : shape.columns;
    if (indices.first == ALL.first && indices.last == ALL.last)
        return (NlabRange){0, size};
    int64_t low = indices.first < indices.last ? indices.first : indices.last;
    int64_t high = indices.first < indices.last ? indices.last : indices.first;
    if (low < 1 || (uint64_t)high > size)
        basalt_fail(nlab_line, "the index is outside the array: $%c is %zux%zu and has no %s %lld",
                    variable->letter, shape.rows, shape.columns, of_rows ? "row" : "column",
                    (long long)(low < 1 ? low : high));
    return (NlabRange){(size_t)low - 1, (size_t)(high - low) + 1};
}

/* Up to 8 bits, from any bit of a row. */
static uint8_t bits_at(const uint8_t *row, size_t start, size_t count) {
    return (uint8_t)((row[start / 8] | row[start / 8 + 1] << 8) >> start % 8 & ((1 << count) - 1));
}

/* 64 bits. Shifting byte by byte is right for any byte order. */
static inline void copy_word(uint8_t *to, const uint8_t *from, unsigned shift) {
    uint64_t low, high, from_low = 0x0101010101010101U * (0xFFU >> shift);
    memcpy(&low, from, sizeof low);
    memcpy(&high, from + 1, sizeof high);
    low = (low >> shift & from_low) | (high << (8 - shift) & ~from_low);
    memcpy(to, &low, sizeof low);
}

/* The last word may overlap the one before. */
static void copy_bytes(uint8_t *to, const uint8_t *from, size_t start, size_t count) {
    if (count < sizeof(uint64_t)) {
        for (size_t i = 0; i < count; i++)
            to[i] = bits_at(from, start + 8 * i, 8);
        return;
    }
    size_t last = count - sizeof(uint64_t);
    for (size_t i = 0; i < last; i += sizeof(uint64_t))
        copy_word(to + i, from + start / 8 + i, start % 8);
    copy_word(to + last, from + start / 8 + last, start % 8);
}

/* Clears the rest of the byte after the last bit, where the next copy or the spare bits start. */
static void copy_bits(uint8_t *to, size_t at, const uint8_t *from, NlabRange bits) {
    if (at % 8) {
        size_t count = bits.count < 8 - at % 8 ? bits.count : 8 - at % 8;
        to[at / 8] |= (uint8_t)(bits_at(from, bits.start, count) << at % 8);
        bits = (NlabRange){bits.start + count, bits.count - count};
        at += count;
        if (at % 8)
            return;
    }
    size_t whole = bits.count / 8;
    copy_bytes(to + at / 8, from, bits.start, whole);
    to[at / 8 + whole] = bits_at(from, bits.start + 8 * whole, bits.count % 8);
}

static void copy_plain_cells(NlabValue *to, size_t at, const NlabValue *from, size_t row,
                             NlabRange columns) {
    size_t size = to->cell_size, start = row * from->shape.columns + columns.start;
    if (size == from->cell_size && columns.count > 1)
        memcpy(to->cells + at * size, from->cells + start * size, columns.count * size);
    else
        for (size_t i = 0; i < columns.count; i++)
            nlab_store_cell(to->cells, size, at + i, nlab_cell(from, row, columns.start + i));
}

/* In each row, copies must go from left to right. */
static void copy_cells(NlabValue *to, size_t to_row, size_t to_column, const NlabValue *from,
                       NlabRange rows, NlabRange columns) {
    for (size_t i = 0; to->cells && i < rows.count; i++)
        copy_plain_cells(to, (to_row + i) * to->shape.columns + to_column, from, rows.start + i,
                         columns);
    for (int plane = to->planes ? nlab_width(to->bounds) : 0; plane-- > 0;) {
        uint8_t *target = nlab_row(to, plane, to_row), *source = nlab_row(from, plane, rows.start);
        if (columns.count == from->shape.columns)
            memcpy(target, source, rows.count * from->row_size);
        else
            for (size_t i = 0; i < rows.count; i++)
                copy_bits(target + i * to->row_size, to_column, source + i * from->row_size,
                          columns);
    }
}

/* A value for copy_cells to fill from `whole`, and for finish_part to finish. */
static NlabValue *begin_part(const NlabValue *whole, size_t rows, size_t columns) {
    NlabShape shape = {rows, columns};
    if (nlab_is_small(shape) && !nlab_is_uniform(whole))
        return nlab_new_small(shape);
    NlabValue *part = nlab_new_value(shape, whole->bounds);
    if (nlab_is_uniform(part))
        return part;
    if (whole->cells) {
        nlab_allocate_cells(part, whole->cell_size);
    } else {
        nlab_allocate_planes(part, nlab_width(part->bounds));
        nlab_clear_tails(part, nlab_width(part->bounds));
    }
    return part;
}

static NlabValue *finish_part(NlabValue *part) {
    if (part->cells && nlab_is_single(part->shape))
        part->bounds = (NlabBounds){*nlab_wide_cells(part), *nlab_wide_cells(part)};
    if (part->cells && !nlab_is_small(part->shape))
        nlab_pad_cells(part);
    return part->planes ? nlab_finish_planes(part) : part;
}

static NlabValue *evaluate_slice(NlabTerm *term) {
    const NlabTerm *variable = term->as.part.variable;
    NlabValue *whole = nlab_contents(variable, nlab_line);
    NlabRange rows = checked_range(variable, term->as.part.rows, true);
    NlabRange columns = checked_range(variable, term->as.part.columns, false);
    if (rows.count == whole->shape.rows && columns.count == whole->shape.columns)
        return nlab_retain(whole);
    if (rows.count == 1 && columns.count == 1)
        return nlab_new_uniform((NlabShape){1, 1}, nlab_cell(whole, rows.start, columns.start));
    NlabValue *part = begin_part(whole, rows.count, columns.count);
    copy_cells(part, 0, 0, whole, rows, columns);
    return finish_part(part);
}

Array nlab_slice(Array variable, NlabSpan rows, NlabSpan columns) {
    NlabTerm *term = nlab_new_term(evaluate_slice);
    term->origin = variable->letter;
    term->as.part.variable = variable;
    term->as.part.rows = rows;
    term->as.part.columns = columns;
    return term;
}

static NlabRange range_after(NlabRange gap, size_t size) {
    return (NlabRange){gap.start + gap.count, size - gap.start - gap.count};
}

static NlabValue *without_rows(const NlabValue *whole, NlabRange gap) {
    NlabRange columns = {0, whole->shape.columns};
    NlabValue *rest = begin_part(whole, whole->shape.rows - gap.count, columns.count);
    copy_cells(rest, 0, 0, whole, (NlabRange){0, gap.start}, columns);
    copy_cells(rest, gap.start, 0, whole, range_after(gap, whole->shape.rows), columns);
    return finish_part(rest);
}

static NlabValue *without_columns(const NlabValue *whole, NlabRange gap) {
    NlabRange rows = {0, whole->shape.rows};
    NlabValue *rest = begin_part(whole, rows.count, whole->shape.columns - gap.count);
    copy_cells(rest, 0, 0, whole, rows, (NlabRange){0, gap.start});
    copy_cells(rest, 0, gap.start, whole, rows, range_after(gap, whole->shape.columns));
    return finish_part(rest);
}

void nlab_remove(Array variable, NlabSpan rows, NlabSpan columns, int line) {
    NlabValue *whole = nlab_contents(variable, line);
    NlabRange row_gap = checked_range(variable, rows, true);
    NlabRange column_gap = checked_range(variable, columns, false);
    if (row_gap.count < whole->shape.rows)
        variable->as.value = without_rows(whole, row_gap);
    else if (column_gap.count < whole->shape.columns)
        variable->as.value = without_columns(whole, column_gap);
    else
        variable->as.value = NULL;
    nlab_release(whole);
}

#include "runtime/nlab/picture.h"

#include <stdio.h>
#include <stdlib.h>

#include "runtime/core/io.h"

/* The ramp of greys among a terminal's 256 colours. A dot with anything in it is never so dark as
 * to be lost. */
enum { BLACK_COLOUR = 232, GREY_LEVELS = 24, FAINTEST_GREY = 5 };

static size_t divide_up(size_t a, size_t b) {
    return (a + b - 1) / b;
}

static NlabBounds widen_to_cells(NlabBounds range, const NlabValue *value) {
    if (value->bounds.low >= range.low && value->bounds.high <= range.high)
        return range;
    for (size_t row = 0; row < value->shape.rows; row++)
        for (size_t column = 0; column < value->shape.columns; column += 8) {
            int64_t cells[8];
            nlab_eight_cells(value, row, column, cells);
            for (int i = 0; i < 8; i++) {
                range.low = cells[i] < range.low ? cells[i] : range.low;
                range.high = cells[i] > range.high ? cells[i] : range.high;
            }
        }
    return range;
}

NlabPicture nlab_fit_picture(const NlabValue *value, NlabShape room, NlabBounds range) {
    size_t width = room.columns < NLAB_WIDEST_PICTURE ? room.columns : NLAB_WIDEST_PICTURE;
    size_t across = divide_up(value->shape.columns, width);
    size_t down = divide_up(value->shape.rows, 2 * room.rows),
           scale = across > down ? across : down;
    NlabShape dots = {divide_up(value->shape.rows, scale), divide_up(value->shape.columns, scale)};
    range = widen_to_cells(range, value);
    const char *no_colour = getenv("NO_COLOR");
    bool needs_shades = scale > 1 || range.low < 0 || range.high > 1;
    return (NlabPicture){value, scale, dots, range, needs_shades && !(no_colour && *no_colour)};
}

size_t nlab_picture_lines(const NlabPicture *picture) {
    return divide_up(picture->dots.rows, 2);
}

/* How many cells from `start` the dot covers, at the array's edge too. */
static size_t dot_extent(const NlabPicture *picture, size_t start, size_t size) {
    return size - start < picture->scale ? size - start : picture->scale;
}

/* A dot's level of grey is the mean of its cells. */
static void measure_dots(const NlabPicture *picture, size_t dot_row, uint8_t *levels) {
    NlabShape shape = picture->value->shape;
    size_t scale = picture->scale, top = dot_row * scale;
    size_t rows = top < shape.rows ? dot_extent(picture, top, shape.rows) : 0;
    uint64_t low = (uint64_t)picture->range.low;
    double sums[NLAB_WIDEST_PICTURE] = {0}, full = (double)((uint64_t)picture->range.high - low);
    for (size_t row = top; row < top + rows; row++) {
        int64_t cells[8];
        for (size_t column = 0, dot = 0; column < shape.columns; column++) {
            if (column % 8 == 0)
                nlab_eight_cells(picture->value, row, column, cells);
            dot += column == (dot + 1) * scale;
            sums[dot] += (double)((uint64_t)cells[column % 8] - low);
        }
    }
    for (size_t dot = 0; dot < picture->dots.columns; dot++) {
        double cells = (double)(rows * dot_extent(picture, dot * scale, shape.columns));
        double share = sums[dot] > 0 ? sums[dot] / cells / full : 0;
        levels[dot] =
            (uint8_t)(share > 0 ? FAINTEST_GREY + share * (GREY_LEVELS - 1 - FAINTEST_GREY) : 0);
    }
}

static void draw_plain_line(const uint8_t *upper, const uint8_t *lower, size_t count) {
    static const char *const blocks[2][2] = {{" ", "\xE2\x96\x84"},
                                             {"\xE2\x96\x80", "\xE2\x96\x88"}};
    for (size_t i = 0; i < count; i++)
        basalt_write_text(blocks[upper[i] > 0][lower[i] > 0]);
}

/* Upper half blocks: the foreground is the upper dot, and the background the lower, if any. */
static void draw_shaded_line(const uint8_t *upper, const uint8_t *lower, size_t count) {
    for (size_t i = 0; i < count; i++) {
        char colour[16];
        for (int half = 0; half < (lower ? 2 : 1); half++) {
            const uint8_t *levels = half ? lower : upper;
            if (i && levels[i] == levels[i - 1])
                continue;
            snprintf(colour, sizeof colour, "\033[%c8;5;%dm", half ? '4' : '3',
                     BLACK_COLOUR + levels[i]);
            basalt_write_text(colour);
        }
        basalt_write_text("\xE2\x96\x80");
    }
    basalt_write_text("\033[0m");
}

void nlab_draw_picture(const NlabPicture *picture, const char *line_end) {
    for (size_t row = 0; row < picture->dots.rows; row += 2) {
        uint8_t upper[NLAB_WIDEST_PICTURE], lower[NLAB_WIDEST_PICTURE];
        measure_dots(picture, row, upper);
        measure_dots(picture, row + 1, lower);
        if (picture->is_shaded)
            draw_shaded_line(upper, row + 1 < picture->dots.rows ? lower : NULL,
                             picture->dots.columns);
        else
            draw_plain_line(upper, lower, picture->dots.columns);
        basalt_write_text(line_end);
    }
}

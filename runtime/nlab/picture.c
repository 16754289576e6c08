#include "runtime/nlab/picture.h"

#include <stdlib.h>

#include "runtime/core/io.h"
#include "runtime/core/memory.h"
#include "runtime/core/picture/painter.h"
#include "runtime/core/picture/screenshot.h"
#include "runtime/core/run.h"

/* The ramp of greys among a terminal's 256 colours. A dot with anything in it is never so dark as
 * to be lost. */
enum { BLACK_COLOUR = 232, GREY_LEVELS = 24, FAINTEST_GREY = 5 };
enum { SCREENSHOT_SIDE = 512 };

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

void nlab_draw_picture(const NlabPicture *picture, const char *line_end) {
    BasaltPainter painter = basalt_new_painter(basalt_write);
    for (size_t row = 0; row < picture->dots.rows; row += 2) {
        uint8_t upper[NLAB_WIDEST_PICTURE], lower[NLAB_WIDEST_PICTURE];
        bool has_lower = row + 1 < picture->dots.rows;
        measure_dots(picture, row, upper);
        measure_dots(picture, row + 1, lower);
        for (size_t i = 0; i < picture->dots.columns; i++) {
            int below = has_lower ? BLACK_COLOUR + lower[i] : BASALT_OWN_COLOUR;
            basalt_paint_cell(&painter, picture->is_shaded
                                            ? basalt_coloured_dots(BLACK_COLOUR + upper[i], below)
                                            : basalt_plain_dots(upper[i], lower[i]));
        }
        basalt_rinse_painter(&painter);
        basalt_write_text(line_end);
    }
}

static struct {
    uint8_t *levels;
    int width, height;
} kept_picture;

static void save_kept_picture(void) {
    BasaltColour greys[GREY_LEVELS];
    BasaltImage image = {kept_picture.width, kept_picture.height, GREY_LEVELS, kept_picture.levels,
                         greys};
    for (int level = 0; level < GREY_LEVELS; level++) {
        uint8_t grey = (uint8_t)(UINT8_MAX * level / (GREY_LEVELS - 1));
        greys[level] = (BasaltColour){grey, grey, grey};
    }
    kept_picture.levels = NULL;
    basalt_save_screenshot(image);
}

/* A small array is magnified, so that each cell is a square of pixels. */
void nlab_keep_for_screenshot(const NlabValue *value, NlabBounds range, int line) {
    if (!basalt_screenshot_path)
        return;
    NlabPicture picture =
        nlab_fit_picture(value, (NlabShape){NLAB_WIDEST_PICTURE / 2, NLAB_WIDEST_PICTURE}, range);
    NlabShape dots = picture.dots;
    size_t zoom = divide_up(SCREENSHOT_SIDE, dots.rows > dots.columns ? dots.rows : dots.columns);
    size_t width = dots.columns * zoom, height = dots.rows * zoom;
    kept_picture.levels = basalt_need(basalt_resize(kept_picture.levels, width * height), line);
    kept_picture.width = (int)width;
    kept_picture.height = (int)height;
    basalt_at_finish(save_kept_picture);
    uint8_t levels[NLAB_WIDEST_PICTURE] = {0};
    for (size_t y = 0; y < height; y++) {
        if (y % zoom == 0)
            measure_dots(&picture, y / zoom, levels);
        for (size_t x = 0; x < width; x++)
            kept_picture.levels[y * width + x] = levels[x / zoom];
    }
}

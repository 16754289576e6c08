/* A flood spreads by spans: runs of pixels in one row, with no border among them. It stops at the
 * border, and at a span that looks painted already. */
#include "runtime/basic/graphics/flood.h"

#include <string.h>

#include "runtime/basic/graphics/packing.h"
#include "runtime/basic/pc/arguments.h"
#include "runtime/core/memory.h"

enum { TILE_WIDTH = 8, MAX_TILE_HEIGHT = UINT8_MAX };

typedef struct {
    uint8_t rows[MAX_TILE_HEIGHT][TILE_WIDTH];
    int height;
} FloodTile;

typedef struct {
    FloodTile tile;
    FloodTile background; /* a span that looks like its first row has not been painted yet */
    uint8_t border;

    /* Each span is flooded once, so that a flood ends, and a seed for each pixel is enough. */
    uint8_t *is_reached;
    Pixel *seeds;
    size_t seed_count;
} Flood;

static bool span_looks_like(const uint8_t *pattern, int left, int right, int y) {
    const uint8_t *pixels = basic_pixel_row(y);
    for (int x = left; x <= right; x++)
        if (pixels[x] != pattern[x % TILE_WIDTH])
            return false;
    return true;
}

static bool span_looks_painted(const Flood *flood, int left, int right, int y) {
    static const uint8_t blank[TILE_WIDTH];
    const uint8_t *pattern = flood->tile.rows[y % flood->tile.height];
    return span_looks_like(pattern, left, right, y) &&
           (flood->tile.height == 1 || memcmp(pattern, blank, sizeof blank) != 0) &&
           !(flood->background.height &&
             span_looks_like(flood->background.rows[0], left, right, y));
}

static void sow_seed(Flood *flood, int x, int y) {
    uint8_t *is_reached = flood->is_reached + y * basic_video.mode.width;
    if (!is_reached[x])
        flood->seeds[flood->seed_count++] = (Pixel){x, y};
    is_reached[x] = true;
}

/* Looks at the row above or below a span. */
static void sow_row(Flood *flood, int left, int right, int y) {
    if (!basic_is_in_viewport(left, y))
        return;
    const uint8_t *pixels = basic_pixel_row(y);
    for (int x = left, end; x <= right; x = end + 1) {
        for (end = x; end <= right && pixels[end] != flood->border; end++) {
        }
        if (end > x && !span_looks_painted(flood, x, end - 1, y))
            sow_seed(flood, x, y);
    }
}

static void flood_span(Flood *flood, Pixel seed) {
    const uint8_t *pattern = flood->tile.rows[seed.y % flood->tile.height];
    uint8_t *pixels = basic_pixel_row(seed.y);
    uint8_t *is_reached = flood->is_reached + seed.y * basic_video.mode.width;
    int left = seed.x, right = seed.x;
    if (pixels[seed.x] == flood->border)
        return;
    while (left > basic_canvas.viewport.left && pixels[left - 1] != flood->border)
        left--;
    while (right < basic_canvas.viewport.right && pixels[right + 1] != flood->border)
        right++;
    sow_row(flood, left, right, seed.y + 1);
    sow_row(flood, left, right, seed.y - 1);
    for (int x = left; x <= right; x++) {
        pixels[x] = pattern[x % TILE_WIDTH];
        is_reached[x] = true;
    }
    basic_note_drawing((PixelBox){left, seed.y, right, seed.y});
}

static void spread_flood(Flood *flood, Pixel seed, int line) {
    if (!basic_is_in_viewport(seed.x, seed.y))
        return;
    size_t size = basic_page_size(&basic_video.mode);
    flood->seeds = basic_need(basalt_allocate(size * (sizeof(Pixel) + 1)), line);
    flood->is_reached = memset(flood->seeds + size, false, size);
    sow_seed(flood, seed.x, seed.y);
    while (flood->seed_count)
        flood_span(flood, flood->seeds[--flood->seed_count]);
    basalt_release(flood->seeds);
}

void basic_flood_with_ink(Pixel seed, uint8_t ink, uint8_t border, int line) {
    Flood flood = {.tile.height = 1, .border = border};
    memset(flood.tile.rows[0], ink, TILE_WIDTH);
    spread_flood(&flood, seed, line);
}

void basic_paint(double x, double y, int colour, int border, int line) {
    basic_need_graphics("PAINT", line);
    Pixel seed = basic_pixel_at(x, y, line);
    uint8_t ink = basic_ink_for("PAINT", colour, line);
    basic_flood_with_ink(seed, ink, basic_ink_for("PAINT", basic_given_or(border, ink), line),
                         line);
    basic_move_last_point(seed);
    basic_canvas.last_colour = ink;
}

static void unpack_tile(FloodTile *tile, const CodeString *text) {
    int width = basic_pixels_in_byte(), row_size = basic_packed_size(width);
    tile->height = (text->count + row_size - 1) / row_size;
    for (int row = 0; row < tile->height; row++) {
        basic_unpack_pixels(text->bytes + row * row_size, width, tile->rows[row]);
        for (int x = width; x < TILE_WIDTH; x++)
            tile->rows[row][x] = tile->rows[row][x - width];
    }
}

/* GW-BASIC could not tell where it had been if three rows running, or all, were like the
 * background. */
static bool is_lost_in_background(const Flood *flood) {
    int alike = 0;
    for (int row = 0; flood->background.height && row < flood->tile.height && alike < 3; row++)
        alike =
            memcmp(flood->tile.rows[row], flood->background.rows[0], TILE_WIDTH) ? 0 : alike + 1;
    return alike == 3 || alike == flood->tile.height;
}

void basic_paint_tiles(double x, double y, const char *tile, int border, const char *background,
                       int line) {
    CodeString tile_text = basic_take_codes(tile), background_text = basic_take_codes(background);
    basic_need_graphics("PAINT", line);
    Pixel seed = basic_pixel_at(x, y, line);
    Flood flood = {.border = basic_ink_for("PAINT", border, line)};
    unpack_tile(&flood.tile, &tile_text);
    unpack_tile(&flood.background, &background_text);
    if (!flood.tile.height || is_lost_in_background(&flood))
        basic_refuse_call("the tile is empty, or too like the background", line);
    spread_flood(&flood, seed, line);
    basic_move_last_point(seed);
}

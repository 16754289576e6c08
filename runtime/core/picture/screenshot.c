#include "runtime/core/picture/screenshot.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "runtime/core/picture/libpng.h"
#include "runtime/core/platform/library.h"
#include "runtime/core/platform/whole_file.h"
#include "runtime/core/run.h"

const char *basalt_screenshot_path;

static void forget_screenshot(void) {
    basalt_screenshot_path = NULL;
}

/* A slip on the command line must not cost a program or its data. */
static bool would_destroy_work(const char *path) {
    static const char signature[] = "\211PNG";
    char start[sizeof signature] = "", *old = basalt_find_ordinary_file(path);
    const char *extension = old ? strrchr(old, '.') : NULL;
    FILE *file = old && !(extension && strcmp(extension, ".png") == 0) ? fopen(old, "rb") : NULL;
    free(old);
    if (!file)
        return false;
    bool is_empty = fread(start, 1, sizeof start - 1, file) == 0;
    fclose(file);
    return !is_empty && strcmp(start, signature) != 0;
}

void basalt_screenshot(const char *path) {
    if (would_destroy_work(path))
        basalt_fail(0, "the screenshot would overwrite %s, which is not a PNG file", path);
    basalt_screenshot_path = path;
    basalt_at_finish(forget_screenshot);
}

/* `size` is the room in `memory`, and becomes how much of it was used. */
static bool encode_png(PngEncoder *encoder, BasaltImage image, void *memory, size_t *size) {
    PngDescription description = {.version = PNG_DESCRIPTION_VERSION,
                                  .width = (uint32_t)image.width,
                                  .height = (uint32_t)image.height,
                                  .format = PNG_INDEXED_RGB,
                                  .colormap_entries = (uint32_t)image.colour_count};
    return encoder(&description, memory, size, 0, image.pixels, 0, image.colours);
}

static const char *write_png_file(const char *path, const void *bytes, size_t size) {
    return basalt_write_whole_file(path, bytes, size) ? NULL : strerror(errno);
}

const char *basalt_write_png(const char *path, BasaltImage image) {
    PngEncoder *encoder = (PngEncoder *)basalt_find_function(basalt_load_library("libpng16.so.16"),
                                                             "png_image_write_to_memory");
    if (!encoder)
        return "libpng is not installed";
    /* A row takes a byte more than its pixels, and deflating adds under a quarter. */
    enum { HEADERS_AND_PALETTE = 4096 };
    size_t rows_size = ((size_t)image.width + 1) * (size_t)image.height;
    size_t size = rows_size + rows_size / 4 + HEADERS_AND_PALETTE;
    void *bytes = malloc(size);
    const char *failure = bytes && encode_png(encoder, image, bytes, &size)
                              ? write_png_file(path, bytes, size)
                              : "out of memory";
    free(bytes);
    return failure;
}

void basalt_save_screenshot(BasaltImage image) {
    const char *path = basalt_screenshot_path;
    const char *failure = path ? basalt_write_png(path, image) : NULL;
    forget_screenshot();
    if (failure)
        basalt_fail(0, "cannot save the screenshot %s: %s", path, failure);
}

#include "runtime/core/picture/screenshot.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "runtime/core/platform/library.h"
#include "runtime/core/run.h"

/* libpng's png_image and its constants, so that no header is needed to compile this. */
typedef struct {
    void *opaque;
    uint32_t version, width, height, format, flags, colormap_entries, warning_or_error;
    char message[64];
} PngDescription;

enum { PNG_DESCRIPTION_VERSION = 1, PNG_INDEXED_RGB = 0x0A };

typedef int PngEncoder(PngDescription *description, void *memory, size_t *size, int to_8_bits,
                       const void *pixels, int32_t row_stride, const void *colours);

const char *basalt_screenshot_path;

static void forget_screenshot(void) {
    basalt_screenshot_path = NULL;
}

void basalt_screenshot(const char *path) {
    basalt_screenshot_path = path;
    basalt_at_finish(forget_screenshot);
}

/* With no memory, it only measures. */
static bool encode_png(PngEncoder *encoder, BasaltImage image, void *memory, size_t *size) {
    PngDescription description = {.version = PNG_DESCRIPTION_VERSION,
                                  .width = (uint32_t)image.width,
                                  .height = (uint32_t)image.height,
                                  .format = PNG_INDEXED_RGB,
                                  .colormap_entries = (uint32_t)image.colour_count};
    return encoder(&description, memory, size, 0, image.pixels, 0, image.colours);
}

static const char *write_png_file(const char *path, const void *bytes, size_t size) {
    FILE *file = fopen(path, "wb");
    if (!file)
        return strerror(errno);
    bool is_written = fwrite(bytes, 1, size, file) == size;
    return fclose(file) == 0 && is_written ? NULL : strerror(errno);
}

const char *basalt_write_png(const char *path, BasaltImage image) {
    PngEncoder *encoder = (PngEncoder *)basalt_find_function(basalt_load_library("libpng16.so.16"),
                                                             "png_image_write_to_memory");
    if (!encoder)
        return "libpng is not installed";
    size_t size = 0;
    void *bytes = encode_png(encoder, image, NULL, &size) ? malloc(size) : NULL;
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

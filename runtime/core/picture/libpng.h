/* The little of libpng that a screenshot uses, so that its header is not needed. */
#ifndef RUNTIME_CORE_PICTURE_LIBPNG_H
#define RUNTIME_CORE_PICTURE_LIBPNG_H

#include <basalt/core.h>

/* png_image */
typedef struct {
    void *opaque;
    uint32_t version, width, height, format, flags, colormap_entries, warning_or_error;
    char message[64];
} PngDescription;

enum { PNG_DESCRIPTION_VERSION = 1, PNG_INDEXED_RGB = 0x0A };

/* png_image_write_to_memory */
typedef int PngEncoder(PngDescription *description, void *memory, size_t *size, int to_8_bits,
                       const void *pixels, int32_t row_stride, const void *colours);

#endif

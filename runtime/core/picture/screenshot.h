/* --screenshot: writes a picture through libpng, which is loaded then. */
#ifndef RUNTIME_CORE_PICTURE_SCREENSHOT_H
#define RUNTIME_CORE_PICTURE_SCREENSHOT_H

#include <basalt/picture.h>

typedef struct {
    uint8_t red, green, blue;
} BasaltColour;

typedef struct {
    int width, height, colour_count;
    const uint8_t *pixels; /* row by row; each is an index into `colours` */
    const BasaltColour *colours;
} BasaltImage;

/* NULL unless a screenshot is wanted, and has not been saved yet. */
extern const char *basalt_screenshot_path;

/* Returns NULL, or why it failed. It touches nothing else of the run, so any thread may call it. */
const char *basalt_write_png(const char *path, BasaltImage image);
/* For a finishing hook. A failure ends the run with a message. */
void basalt_save_screenshot(BasaltImage image);

#endif

/* Draws an array with half-block characters, so that each line of text holds two rows of dots. */
#ifndef RUNTIME_NLAB_PICTURE_H
#define RUNTIME_NLAB_PICTURE_H

#include "runtime/nlab/value.h"

enum { NLAB_WIDEST_PICTURE = 1024 };

typedef struct {
    const NlabValue *value;
    size_t scale; /* a dot covers this many cells each way */
    NlabShape dots;
    NlabBounds range; /* from the darkest shade to the lightest */
    bool is_shaded;   /* else a dot is on or off, in the terminal's own colours */
} NlabPicture;

/* The largest that fits in this many lines and columns. Its range takes in `range`, which keeps an
 * animation's shades steady. */
NlabPicture nlab_fit_picture(const NlabValue *value, NlabShape room, NlabBounds range);
size_t nlab_picture_lines(const NlabPicture *picture);
/* Each line ends with `line_end`. */
void nlab_draw_picture(const NlabPicture *picture, const char *line_end);
/* Under --screenshot, the last that is kept is saved when the run finishes. */
void nlab_keep_for_screenshot(const NlabValue *value, NlabBounds range, int line);

#endif

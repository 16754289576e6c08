/* Writes coloured characters to a terminal, with no more escape codes than it must. Pictures are
 * made of half blocks, so that each line of text holds two rows of dots. */
#ifndef RUNTIME_CORE_PICTURE_PAINTER_H
#define RUNTIME_CORE_PICTURE_PAINTER_H

#include <basalt/core.h>

/* A colour is one of a terminal's 256, or the terminal's own. */
enum { BASALT_OWN_COLOUR = -1 };

typedef struct {
    uint16_t character; /* in Unicode */
    int16_t ink, paper;
    bool blinks;
} BasaltCell;

typedef struct {
    void (*write)(const char *bytes, size_t count);
    BasaltCell last;
} BasaltPainter;

/* For a terminal that is in its own colours. */
BasaltPainter basalt_new_painter(void (*write)(const char *bytes, size_t count));
void basalt_paint_cell(BasaltPainter *painter, BasaltCell cell);
/* Puts the terminal back in its own colours. */
void basalt_rinse_painter(BasaltPainter *painter);

BasaltCell basalt_coloured_dots(int upper, int lower);
/* Each dot is on or off, in the terminal's own colours. */
BasaltCell basalt_plain_dots(bool upper, bool lower);

/* Writes up to three bytes of UTF-8, and returns their count. */
size_t basalt_encode_character(uint16_t character, char *bytes);

#endif

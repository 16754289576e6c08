/* Lays a frame out in a terminal's cells. */
#ifndef RUNTIME_BASIC_DISPLAY_LAYOUT_H
#define RUNTIME_BASIC_DISPLAY_LAYOUT_H

#include "runtime/basic/display/frame.h"
#include "runtime/core/picture/painter.h"
#include "runtime/core/platform/terminal.h"

enum { MAX_LAYOUT_ROWS = 100, MAX_LAYOUT_COLUMNS = 320 };

typedef struct {
    BasaltTerminalSize size;
    BasaltCell cells[MAX_LAYOUT_ROWS][MAX_LAYOUT_COLUMNS];
    int caret_row, caret_column;
    int used_rows; /* below them all is blank */
} TerminalLayout;

/* Text takes a column for each character. A picture, if it is wanted and there is one, is scaled to
 * the room, and its text lies on top. */
void basic_lay_out_frame(TerminalLayout *layout, const VideoFrame *frame, BasaltTerminalSize room,
                         bool wants_picture);

#endif

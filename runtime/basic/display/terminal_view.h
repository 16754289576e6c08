/* Shows frames in the terminal, by redrawing the cells that have changed. */
#ifndef RUNTIME_BASIC_DISPLAY_TERMINAL_VIEW_H
#define RUNTIME_BASIC_DISPLAY_TERMINAL_VIEW_H

#include "runtime/basic/display/frame.h"

/* With `makes_room`, what the terminal showed goes up into its history. */
void basic_open_terminal_view(bool makes_room);
/* It does little unless the frame or the terminal's size has changed. */
void basic_update_terminal_view(const VideoFrame *frame, bool has_changed, bool wants_picture);

typedef enum { VIEW_ENDS, VIEW_ENDS_WITH_MESSAGE, VIEW_GOES_ON } ViewEnding;

/* Leaves the frame on show, and the cursor below it. */
void basic_close_terminal_view(const VideoFrame *frame, bool wants_picture, ViewEnding ending);

#endif

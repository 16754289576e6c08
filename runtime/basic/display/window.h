/* Shows frames in a window, and hears its keys. One thread must do all of it. */
#ifndef RUNTIME_BASIC_DISPLAY_WINDOW_H
#define RUNTIME_BASIC_DISPLAY_WINDOW_H

#include "runtime/basic/display/frame.h"
#include "runtime/basic/keyboard/keystroke.h"

/* Whether the environment names a display. */
bool basic_may_have_display(void);
bool basic_open_window(const char *title);
void basic_retitle_window(const char *title);
/* Closing the window, or Ctrl-C in it, interrupts the program. */
void basic_update_window(const VideoFrame *frame, bool has_changed, void (*hear)(Keystroke key));
void basic_close_window(void);

#endif

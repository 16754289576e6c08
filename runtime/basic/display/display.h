/* Shows the screen, in the terminal or a window, sixty times a second. That is the work of another
 * thread, so the picture keeps up while the program computes or spins. */
#ifndef RUNTIME_BASIC_DISPLAY_DISPLAY_H
#define RUNTIME_BASIC_DISPLAY_DISPLAY_H

#include "runtime/basic/display/terminal_view.h"
#include "runtime/basic/keyboard/keystroke.h"

/* Says whether the terminal shows the screen. `goes_on` is for a screen that was handed over. */
bool basic_start_display(bool goes_on);
/* Gives the terminal back. A window stays open only for a screen that goes on. */
void basic_stop_display(ViewEnding ending);
/* Saves the screenshot, if one is wanted. */
void basic_photograph_screen(void);

/* Opens one if it can. It then shows every mode. */
void basic_want_window(void);
bool basic_has_window(void);
void basic_title_window(const char *title);
bool basic_take_window_key(Keystroke *key);

#endif

/* Text on the active page, in any mode: the cursor, wrapping and scrolling. */
#ifndef RUNTIME_BASIC_SCREEN_TEXT_H
#define RUNTIME_BASIC_SCREEN_TEXT_H

#include "runtime/basic/console.h"
#include "runtime/basic/screen/video.h"

/* The screen as the place where PRINT writes. */
extern BasicConsole basic_screen_console;

void basic_write_to_screen(BasicDevice *device, const char *bytes, size_t size);
void basic_end_screen_line(BasicDevice *device);

/* Blanks every page, and puts the cursor home. */
void basic_reset_text(void);
/* Draws its glyph too, in a graphics mode. */
void basic_put_cell(int row, int column, VideoCell cell);
void basic_blank_rows(int first, int last);
void basic_scroll_text(void);
/* A column beyond either edge leads to the next row that way. */
void basic_move_cursor(int row, int column, bool may_scroll);

#endif

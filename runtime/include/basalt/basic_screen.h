/* The IBM PC's text screen and keyboard. Rows and columns count from 1. An argument that BASIC
 * lets a program leave out may be BASIC_OMITTED. */
#ifndef BASALT_BASIC_SCREEN_H
#define BASALT_BASIC_SCREEN_H

#include <basalt/basic_graphics.h>
#include <basalt/basic_machine.h>
#include <basalt/basic_sound.h>
#include <basalt/picture.h>

/* From now on PRINT and INPUT use the screen. All else in this file and in basic_graphics.h needs
 * that, and so does the memory in basic_machine.h. */
void basic_use_screen(void);

/* SCREEN and WIDTH */
void basic_set_screen(int mode, int colour_burst, int active_page, int visible_page, int erase,
                      int line);
void basic_set_screen_width(int columns, int rows, int line);
void basic_copy_page(int from, int to, int line);

/* CLS: 0 is the whole screen, 1 the graphics viewport and 2 the rows that scroll. */
void basic_clear_screen(int part, int line);
void basic_view_print(int top, int bottom, int line);
void basic_locate(int row, int column, int shows_cursor, int first_scan_line, int last_scan_line,
                  int line);
/* CSRLIN */
int basic_cursor_row(void);
/* The function SCREEN: a character's code, or its attribute. */
int basic_screen_at(int row, int column, int wants_attribute, int line);

/* COLOR. What its arguments mean depends on the screen mode. */
void basic_color(int foreground, int background, int border, int line);
void basic_set_palette(int attribute, int colour, int line);
void basic_palette_using(const BasicIntArray *colours, int first, int line);

/* KEY ON, KEY OFF, KEY LIST and KEY n, text */
void basic_show_key_line(bool is_shown);
void basic_list_keys(void);
void basic_define_key(int number, const char *text, int line);
/* INPUT; needs no screen: the next reply is not followed by a new line. */
void basic_stay_on_line(void);
/* INKEY$ */
const char *basic_inkey(int line);

/* The short names that generated C uses. */
#ifndef BASALT_NO_SHORT_NAMES
#define use_screen() basic_use_screen()
#define screen_mode(...) BASALT_LINE_AFTER_1(BASIC_SCREEN_MODE, __VA_ARGS__)
#define BASIC_SCREEN_MODE(mode, line) \
    basic_set_screen(mode, BASIC_OMITTED, BASIC_OMITTED, BASIC_OMITTED, BASIC_OMITTED, line)
#define screen_pages(...) BASALT_LINE_AFTER_4(BASIC_SCREEN_PAGES, __VA_ARGS__)
#define BASIC_SCREEN_PAGES(mode, burst, active, visible, line) \
    basic_set_screen(mode, burst, active, visible, BASIC_OMITTED, line)
#define screen_erasing(...) BASALT_LINE_AFTER_5(basic_set_screen, __VA_ARGS__)
#define screen_width(...) BASALT_LINE_AFTER_1(BASIC_SCREEN_WIDTH, __VA_ARGS__)
#define BASIC_SCREEN_WIDTH(columns, line) basic_set_screen_width(columns, BASIC_OMITTED, line)
#define screen_size(...) BASALT_LINE_AFTER_2(basic_set_screen_width, __VA_ARGS__)
#define copy_page(...) BASALT_LINE_AFTER_2(basic_copy_page, __VA_ARGS__)
#define cls() basic_clear_screen(BASIC_OMITTED, 0)
#define cls_part(...) BASALT_LINE_AFTER_1(basic_clear_screen, __VA_ARGS__)
#define view_print(...) BASALT_LINE_AFTER_2(basic_view_print, __VA_ARGS__)
#define reset_view_print() basic_view_print(BASIC_OMITTED, BASIC_OMITTED, 0)
#define locate(...) BASALT_LINE_AFTER_2(BASIC_LOCATE, __VA_ARGS__)
#define BASIC_LOCATE(row, column, line) locate_cursor(row, column, BASIC_OMITTED, line)
#define locate_cursor(...) BASALT_LINE_AFTER_3(BASIC_LOCATE_CURSOR, __VA_ARGS__)
#define BASIC_LOCATE_CURSOR(row, column, shows, line) \
    basic_locate(row, column, shows, BASIC_OMITTED, BASIC_OMITTED, line)
#define locate_shaped(...) BASALT_LINE_AFTER_5(basic_locate, __VA_ARGS__)
#define cursor_row() basic_cursor_row()
#define character_at(...) BASALT_LINE_AFTER_2(BASIC_CHARACTER_AT, __VA_ARGS__)
#define BASIC_CHARACTER_AT(row, column, line) basic_screen_at(row, column, 0, line)
#define screen_at(...) BASALT_LINE_AFTER_3(basic_screen_at, __VA_ARGS__)
#define color(...) BASALT_LINE_AFTER_2(BASIC_COLOR, __VA_ARGS__)
#define BASIC_COLOR(foreground, background, line) \
    basic_color(foreground, background, BASIC_OMITTED, line)
#define color_and_border(...) BASALT_LINE_AFTER_3(basic_color, __VA_ARGS__)
#define set_palette(...) BASALT_LINE_AFTER_2(basic_set_palette, __VA_ARGS__)
#define reset_palette() basic_set_palette(BASIC_OMITTED, BASIC_OMITTED, 0)
#define palette_using(...) BASALT_LINE_AFTER_2(basic_palette_using, __VA_ARGS__)
#define key_on() basic_show_key_line(true)
#define key_off() basic_show_key_line(false)
#define key_list() basic_list_keys()
#define define_key(...) BASALT_LINE_AFTER_2(basic_define_key, __VA_ARGS__)
#define stay_on_line() basic_stay_on_line()
#define inkey(line) basic_inkey(BASALT_LINE_OR_OWN(line))
#endif

#endif

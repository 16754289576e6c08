#include "runtime/basic/screen/text.h"

#include <string.h>

#include "runtime/basic/characters.h"
#include "runtime/basic/graphics/canvas.h"
#include "runtime/basic/pc/arguments.h"
#include "runtime/basic/screen/font.h"
#include "runtime/basic/screen/key_line.h"
#include "runtime/basic/screen/transcript.h"

enum { LAST_VIDEO_ROW = VIDEO_ROWS - 1, TAB_STOP_WIDTH = 8 };
enum { CURSOR_RIGHT = 28, CURSOR_LEFT, CURSOR_UP, CURSOR_DOWN };
enum { CLEAR_EVERYTHING, CLEAR_VIEWPORT, CLEAR_TEXT_VIEW };

BasicConsole basic_screen_console;

/* Tells PRINT where the cursor is. On the last row, an item that does not fit stays all the same.
 */
static void update_screen_device(void) {
    const VideoCursor *cursor = &basic_video.cursor;
    BasicDevice *device = &basic_screen_console.device;
    device->column = cursor->column + cursor->is_past_end;
    device->width = cursor->row == LAST_VIDEO_ROW && !cursor->is_past_end
                        ? BASIC_NO_MARGIN
                        : basic_video_columns(&basic_video.mode);
}

void basic_put_cell(int row, int column, VideoCell cell) {
    const VideoMode *mode = &basic_video.mode;
    basic_video.pages[basic_video.active_page][row][column] = cell;
    if (mode->number)
        basic_draw_glyph(basic_page_pixels(basic_video.active_page), mode, row, column,
                         cell.character, (uint8_t)cell.attribute, 0);
}

static void blank_page_rows(int page, int first, int last, int attribute) {
    size_t row_size = basic_page_size(&basic_video.mode) / VIDEO_ROWS;
    for (int row = first; row <= last; row++) {
        for (int column = 0; column < VIDEO_COLUMNS; column++)
            basic_video.pages[page][row][column] = (VideoCell){' ', (uint16_t)attribute};
        memset(basic_page_pixels(page) + (size_t)row * row_size, 0, row_size);
    }
}

void basic_blank_rows(int first, int last) {
    blank_page_rows(basic_video.active_page, first, last, basic_video.attribute);
}

/* CLS keeps only the background of the present colours. */
static void clear_rows(int first, int last) {
    blank_page_rows(basic_video.active_page, first, last, (basic_video.attribute & 0x70) | 7);
}

void basic_scroll_text(void) {
    int page = basic_video.active_page, top = basic_video.top_row;
    size_t rows = (size_t)(basic_video.bottom_row - top);
    size_t row_size = basic_page_size(&basic_video.mode) / VIDEO_ROWS;
    uint8_t *pixels = basic_page_pixels(page) + (size_t)top * row_size;
    memmove(basic_video.pages[page] + top, basic_video.pages[page] + top + 1,
            rows * sizeof basic_video.pages[page][top]);
    memmove(pixels, pixels + row_size, rows * row_size);
    basic_blank_rows(basic_video.bottom_row, basic_video.bottom_row);
}

/* Brings the cursor within the rows that scroll, unless LOCATE has put it on the last row. */
static void confine_cursor(bool may_scroll) {
    VideoCursor *cursor = &basic_video.cursor;
    int columns = basic_video_columns(&basic_video.mode);
    cursor->is_on_last_row &= cursor->row == LAST_VIDEO_ROW;
    if (!cursor->is_on_last_row) {
        int step = cursor->column >= columns ? cursor->row < basic_video.bottom_row || may_scroll
                   : cursor->column < 0      ? -(cursor->row > basic_video.top_row)
                                             : 0;
        cursor->row += step;
        cursor->column -= step * columns;
        if (cursor->row > basic_video.bottom_row && may_scroll)
            basic_scroll_text();
        cursor->row = basic_clamp(cursor->row, basic_video.top_row, basic_video.bottom_row);
    }
    cursor->column = basic_clamp(cursor->column, 0, columns - 1);
}

void basic_move_cursor(int row, int column, bool may_scroll) {
    VideoCursor *cursor = &basic_video.cursor;
    cursor->is_past_end &= column >= basic_video_columns(&basic_video.mode) - 1;
    cursor->row = row;
    cursor->column = column;
    confine_cursor(may_scroll);
    cursor->is_past_end &= cursor->column == basic_video_columns(&basic_video.mode) - 1;
    update_screen_device();
}

/* A move that the program asks for, which the transcript marks if it changes the row. */
static void jump_cursor(int row, int column) {
    int before = basic_video.cursor.row;
    basic_move_cursor(row, column, false);
    if (basic_video.cursor.row != before)
        basic_break_transcript();
}

static void put_screen_character(uint16_t character) {
    VideoCursor *cursor = &basic_video.cursor;
    cursor->column += cursor->is_past_end;
    confine_cursor(true);
    basic_put_cell(cursor->row, cursor->column,
                   (VideoCell){character, (uint16_t)basic_video.attribute});
    cursor->is_past_end = cursor->column == basic_video_columns(&basic_video.mode) - 1;
    cursor->column += !cursor->is_past_end;
    basic_transcribe(character);
}

void basic_end_screen_line(BasicDevice *device) {
    (void)device;
    basic_move_cursor(basic_video.cursor.row + 1, 0, true);
    basic_end_transcript_line();
}

static void clear_text_view(void) {
    clear_rows(basic_video.top_row, basic_video.bottom_row);
    basic_move_cursor(basic_video.top_row, 0, false);
    basic_break_transcript();
}

static void obey_character(BasicDevice *device, uint16_t character) {
    int row = basic_video.cursor.row, column = basic_video.cursor.column;
    switch (character) {
    case '\a': basic_beep(); break;
    case '\t':
        for (int blanks = TAB_STOP_WIDTH - column % TAB_STOP_WIDTH; blanks > 0; blanks--)
            put_screen_character(' ');
        break;
    case '\n':
    case '\r': basic_end_screen_line(device); break;
    case '\v': jump_cursor(0, 0); break;
    case '\f': clear_text_view(); break;
    case CURSOR_RIGHT: jump_cursor(row, column + 1); break;
    case CURSOR_LEFT: jump_cursor(row, column - 1); break;
    case CURSOR_UP: jump_cursor(row - 1, column); break;
    case CURSOR_DOWN: jump_cursor(row + 1, column); break;
    default: put_screen_character(character); break;
    }
}

void basic_write_to_screen(BasicDevice *device, const char *bytes, size_t size) {
    for (size_t at = 0; at < size; at += basic_character_size(bytes + at))
        obey_character(device, basic_first_character(bytes + at));
    update_screen_device();
}

static void forget_text_view(void) {
    basic_video.has_text_view = false;
    basic_video.top_row = 0;
    basic_video.bottom_row = LAST_VIDEO_ROW - 1;
}

void basic_reset_text(void) {
    for (int page = 0; page < basic_video.mode.pages; page++)
        blank_page_rows(page, 0, LAST_VIDEO_ROW, basic_video.attribute);
    forget_text_view();
    basic_move_cursor(0, 0, false);
    basic_break_transcript();
}

void basic_clear_screen(int part, int line) {
    basic_check_range("CLS", part, CLEAR_EVERYTHING, CLEAR_TEXT_VIEW, line);
    bool has_viewport = basic_video.mode.number && basic_canvas.has_viewport;
    if (part == BASIC_OMITTED)
        part = has_viewport                ? CLEAR_VIEWPORT
               : basic_video.has_text_view ? CLEAR_TEXT_VIEW
                                           : CLEAR_EVERYTHING;
    if (part == CLEAR_VIEWPORT && has_viewport) {
        basic_fill_pixels(basic_canvas.viewport, 0);
    } else if (part == CLEAR_TEXT_VIEW) {
        clear_text_view();
    } else if (part == CLEAR_EVERYTHING || basic_video.mode.number) {
        clear_rows(0, LAST_VIDEO_ROW);
        clear_text_view();
        basic_draw_key_line();
    }
    if (basic_video.mode.number && part != CLEAR_TEXT_VIEW)
        basic_centre_pen();
}

void basic_view_print(int top, int bottom, int line) {
    if (top == BASIC_OMITTED) {
        forget_text_view();
        return;
    }
    basic_check_integer(bottom, line);
    basic_check_range("VIEW PRINT", top, 1, LAST_VIDEO_ROW, line);
    basic_check_range("VIEW PRINT", bottom, top, LAST_VIDEO_ROW, line);
    basic_video.has_text_view = true;
    basic_video.top_row = top - 1;
    basic_video.bottom_row = bottom - 1;
    jump_cursor(top - 1, 0);
}

static void check_position(const char *word, int row, int column, int line) {
    basic_check_integer(column, line);
    basic_check_range(word, row, basic_video.top_row + 1,
                      basic_video.has_text_view ? basic_video.bottom_row + 1
                                                : VIDEO_ROWS - basic_video.shows_key_line,
                      line);
    basic_check_range(word, column, 1, basic_video_columns(&basic_video.mode), line);
}

void basic_locate(int row, int column, int shows_cursor, int first_scan_line, int last_scan_line,
                  int line) {
    enum { LAST_SCAN_LINE = 31 };
    VideoCursor *cursor = &basic_video.cursor;
    row = basic_given_or(row, cursor->row + 1);
    check_position("LOCATE", row, column, line);
    cursor->is_on_last_row = row == VIDEO_ROWS;
    cursor->is_past_end &= column == BASIC_OMITTED;
    jump_cursor(row - 1, basic_given_or(column, cursor->column + 1) - 1);
    basic_check_range("LOCATE", shows_cursor, 0, 1, line);
    cursor->is_shown = basic_given_or(shows_cursor, cursor->is_shown);
    basic_check_range("LOCATE", first_scan_line, 0, LAST_SCAN_LINE, line);
    basic_check_range("LOCATE", last_scan_line, 0, LAST_SCAN_LINE, line);
    if (first_scan_line != BASIC_OMITTED) {
        cursor->first_scan_line = first_scan_line;
        cursor->last_scan_line = basic_given_or(last_scan_line, first_scan_line);
    }
}

int basic_cursor_row(void) {
    const VideoCursor *cursor = &basic_video.cursor;
    return cursor->row + 1 + (cursor->is_past_end && cursor->row < basic_video.bottom_row);
}

/* A row or a column of 0 counts as 1, unless both are. */
int basic_screen_at(int row, int column, int wants_attribute, int line) {
    basic_check_byte("SCREEN", wants_attribute, line);
    if (row || column) {
        row += !row;
        column += !column;
    }
    if (basic_video.has_text_view || row != VIDEO_ROWS)
        check_position("SCREEN", row, column, line);
    basic_check_range("SCREEN", column, 1, basic_video_columns(&basic_video.mode), line);
    VideoCell cell = basic_video.pages[basic_video.active_page][row - 1][column - 1];
    if (wants_attribute)
        return basic_video.mode.number ? 0 : cell.attribute;
    return basic_cell_code(cell.character);
}

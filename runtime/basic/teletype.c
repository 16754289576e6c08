#include "runtime/basic/teletype.h"

#include <string.h>

#include "runtime/basic/running.h"
#include "runtime/basic/utf8.h"
#include "runtime/core/io.h"

enum {
    ZONE_COUNT = 5,
    DARTMOUTH_MARGIN = 75,
    DARTMOUTH_LAST_NUMBER_COLUMN = 63,
    LATER_MARGIN = 80,
    NO_NUMBER = -1,
};

static const int zone_widths[] = {
    [DARTMOUTH] = 15, [DARTMOUTH_EXTENDED] = 15, [ECMA55] = 16, [MICROSOFT] = 14};

static int teletype_column;
/* Where the last item started, if it was a number. */
static int number_start = NO_NUMBER;

/* The column that Dartmouth's last TAB reached on this line. */
static int tabbed_column;

void teletype_returned(void) {
    teletype_column = tabbed_column = 0;
    number_start = NO_NUMBER;
}

static void start_line(void) {
    teletype_returned();
    basalt_write_byte('\n');
}

/* Microsoft's screen has already wrapped when a line is exactly full, so an empty one follows. */
void teletype_newline(void) {
    if (BASIC_IS_MICROSOFT && teletype_column == LATER_MARGIN)
        start_line();
    start_line();
}

void teletype_finish_line(void) {
    if (teletype_column)
        start_line();
    teletype_returned();
}

void teletype_echo(const char *text) {
    basalt_write_text(text);
    start_line();
}

/* Makes room for a character at the margin, and says whether there is any. Microsoft's wrapping
 * is the screen's doing: it leaves no line break in a file. */
static bool make_room(void) {
    if (BASIC_IS_DARTMOUTH)
        return teletype_column < DARTMOUTH_MARGIN;
    if (teletype_column < LATER_MARGIN)
        return true;
    if (!BASIC_IS_MICROSOFT || basalt_output_is_terminal())
        start_line();
    teletype_column = 0;
    return true;
}

static void put_character(const char *bytes, size_t size) {
    unsigned char first = (unsigned char)bytes[0];
    if (first == '\n' || (first == '\r' && BASIC_IS_MICROSOFT)) {
        start_line();
    } else if (first < ' ' || first == BASIC_NUL_LEAD) {
        int tab_stop =
            teletype_column < LATER_MARGIN - 8 ? (teletype_column | 7) + 1 : teletype_column;
        teletype_column = first == '\r'                         ? 0
                          : first == '\t' && BASIC_IS_MICROSOFT ? tab_stop
                                                                : teletype_column;
        basalt_write_byte(first == BASIC_NUL_LEAD ? '\0' : bytes[0]);
    } else if (make_room()) {
        teletype_column++;
        for (size_t i = 0; i < size; i++)
            basalt_write_byte(bytes[i]);
    }
}

static void put_characters(const char *text, size_t size) {
    for (size_t at = 0, width; at < size; at += width) {
        width = basic_character_size(text + at);
        put_character(text + at, width);
    }
}

static void move_to_column(int column) {
    number_start = NO_NUMBER;
    while (teletype_column < column && make_room())
        put_character(" ", 1);
}

/* In the later dialects, an item that doesn't fit starts a new line. */
static void fit_item(const char *text, size_t size) {
    int width = 0, used = teletype_column;
    for (size_t at = 0; at < size; at += basic_character_size(text + at)) {
        if (text[at] == '\n' || text[at] == '\r')
            return;
        width += (unsigned char)text[at] >= ' ';
    }
    used -= BASIC_IS_MICROSOFT && used == LATER_MARGIN;
    if (used && used + width > LATER_MARGIN)
        start_line();
}

void teletype_text(const char *text, size_t size) {
    if (!BASIC_IS_DARTMOUTH)
        fit_item(text, size);
    else if (number_start != NO_NUMBER)
        teletype_semicolon();
    put_characters(text, size);
}

void teletype_character(int code) {
    char bytes[BASIC_CHARACTER_SIZE];
    teletype_text(bytes, basic_encode_character(code & 0xFF, bytes));
}

void teletype_number(const char *digits) {
    size_t size = strlen(digits);
    if (!BASIC_IS_DARTMOUTH) {
        teletype_text(digits, size);
        return;
    }
    if ((teletype_column > DARTMOUTH_LAST_NUMBER_COLUMN && teletype_column != tabbed_column) ||
        teletype_column + (int)size > DARTMOUTH_MARGIN)
        start_line();
    number_start = teletype_column;
    put_characters(digits, size);
}

void teletype_comma(void) {
    int width = zone_widths[basic_program.dialect], zone = teletype_column / width + 1;
    if (zone >= ZONE_COUNT)
        start_line();
    else
        move_to_column(zone * width);
}

void teletype_semicolon(void) {
    enum { GRID = 3, NARROWEST_NUMBER = 6, GAP = 2 };
    if (!BASIC_IS_DARTMOUTH)
        return;
    int column = teletype_column;
    if (number_start != NO_NUMBER)
        column = column + GAP > number_start + NARROWEST_NUMBER ? column + GAP
                                                                : number_start + NARROWEST_NUMBER;
    move_to_column((column + GRID - 1) / GRID * GRID);
}

void teletype_tab(int position) {
    int column = BASIC_IS_DARTMOUTH ? position % DARTMOUTH_MARGIN
                 : position < 1     ? 0
                                    : (position - 1) % LATER_MARGIN;
    if (!BASIC_IS_DARTMOUTH && teletype_column > column)
        start_line();
    move_to_column(column);
    tabbed_column = column;
}

void teletype_spaces(int count) {
    for (count %= LATER_MARGIN; count > 0; count--)
        put_character(" ", 1);
}

int basic_cursor_column(void) {
    return teletype_column % LATER_MARGIN + 1;
}

void basic_new_page(void) {
    teletype_finish_line();
    if (basalt_output_is_terminal())
        basalt_write_text("\033[H\033[2J");
    else if (BASIC_IS_DARTMOUTH)
        basalt_write_byte('\f');
}

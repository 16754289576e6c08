/* Zones, tabs and margins. */
#include <string.h>

#include "runtime/basic/characters.h"
#include "runtime/basic/device.h"
#include "runtime/basic/running.h"

enum { LAST_NUMBER_COLUMN = 63 };

static void start_line(BasicDevice *device) {
    device->number_start = device->tabbed_to = 0;
    device->end_line(device);
}

static void put_blanks(BasicDevice *device, int count) {
    static const char blanks[] = "                ";
    device->number_start = 0;
    for (int most = (int)sizeof blanks - 1; count > 0; count -= most)
        device->write(device, blanks, (size_t)(count < most ? count : most));
}

static void move_to_column(BasicDevice *device, int column) {
    put_blanks(device, column - device->column);
}

void basic_put_newline(BasicDevice *device) {
    if (device->is_screen && device->column == device->width)
        start_line(device);
    start_line(device);
}

/* An item that doesn't fit starts a new line. */
static void fit_item(BasicDevice *device, BasicText text, int blanks) {
    int width = blanks,
        used = device->column - (device->is_screen && device->column == device->width);
    if (!used || device->width == BASIC_NO_MARGIN ||
        (size_t)used + (size_t)blanks + text.length <= (size_t)device->width)
        return;
    for (size_t at = 0; at < text.size; at += basic_character_size(text.bytes + at)) {
        if (text.bytes[at] == '\n' || text.bytes[at] == '\r')
            return;
        width += (unsigned char)text.bytes[at] >= ' ';
    }
    if (used + width > device->width)
        start_line(device);
}

void basic_put_text(BasicDevice *device, BasicText text) {
    if (!basic_program.traits.pads_items)
        fit_item(device, text, 0);
    else if (device->number_start)
        basic_put_semicolon(device);
    device->write(device, text.bytes, text.size);
}

void basic_put_padded(BasicDevice *device, BasicText text, int blanks) {
    fit_item(device, text, blanks);
    device->write(device, text.bytes, text.size);
    put_blanks(device, blanks);
}

void basic_put_number(BasicDevice *device, const char *digits) {
    size_t size = strlen(digits);
    if (!basic_program.traits.pads_items) {
        basic_put_text(device, (BasicText){digits, size, size});
        return;
    }
    if ((device->column > LAST_NUMBER_COLUMN && device->column + 1 != device->tabbed_to) ||
        device->column + (int)size > device->width)
        start_line(device);
    device->number_start = device->column + 1;
    device->write(device, digits, size);
}

void basic_put_comma(BasicDevice *device) {
    int width = basic_program.traits.zone_width, zone = device->column / width + 1;
    if (zone >= device->width / width && device->width >= width && device->width != BASIC_NO_MARGIN)
        start_line(device);
    else
        move_to_column(device, zone * width);
}

void basic_put_semicolon(BasicDevice *device) {
    enum { GRID = 3, NARROWEST_NUMBER = 6, GAP = 2 };
    if (!basic_program.traits.pads_items)
        return;
    int column = device->column, least = device->number_start - 1 + NARROWEST_NUMBER;
    if (device->number_start)
        column = column + GAP > least ? column + GAP : least;
    move_to_column(device, (column + GRID - 1) / GRID * GRID);
}

void basic_put_tab(BasicDevice *device, int position) {
    bool pads = basic_program.traits.pads_items;
    int column = pads           ? position % device->width
                 : position < 1 ? 0
                                : (position - 1) % device->width;
    if (!pads && device->column > column)
        start_line(device);
    move_to_column(device, column);
    device->tabbed_to = column + 1;
}

void basic_put_spaces(BasicDevice *device, int count) {
    put_blanks(device, count % device->width);
}

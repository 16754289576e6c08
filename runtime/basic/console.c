/* The console as a stream of text. */
#include "runtime/basic/console.h"

#include <basalt/basic_screen.h>
#include <string.h>

#include "runtime/basic/characters.h"
#include "runtime/basic/running.h"
#include "runtime/core/io.h"

BasicConsole *basic_console;

static BasicConsole text_stream;

static void forget_stream_line(void) {
    text_stream.device.column = text_stream.device.number_start = text_stream.device.tabbed_to = 0;
}

static void end_stream_line(BasicDevice *device) {
    (void)device;
    forget_stream_line();
    basalt_write_byte('\n');
}

static void finish_stream_line(void) {
    if (text_stream.device.column)
        end_stream_line(&text_stream.device);
}

/* Makes room for a character at the margin, and says whether there is any. A screen's wrapping
 * leaves no line break in a file. */
static bool make_room(BasicDevice *device) {
    if (device->column < device->width)
        return true;
    if (basic_program.traits.pads_items)
        return false;
    if (!device->is_screen || basalt_output_is_terminal())
        end_stream_line(device);
    device->column = 0;
    return true;
}

static void write_control_code(BasicDevice *device, unsigned char code) {
    if (code == '\n' || (code == '\r' && device->is_screen)) {
        end_stream_line(device);
        return;
    }
    if (code == '\r')
        device->column = 0;
    else if (code == '\t' && device->is_screen && device->column < device->width - 8)
        device->column = (device->column | 7) + 1;
    basalt_write_byte(code == BASIC_NUL_LEAD ? '\0' : (char)code);
}

static void write_to_stream(BasicDevice *device, const char *bytes, size_t size) {
    for (size_t at = 0, count; at < size; at += count) {
        unsigned char first = (unsigned char)bytes[at];
        count = basic_character_size(bytes + at);
        if (first < ' ' || first == BASIC_NUL_LEAD) {
            write_control_code(device, first);
        } else if (make_room(device)) {
            device->column++;
            for (size_t i = 0; i < count; i++)
                basalt_write_byte(bytes[at + i]);
        }
    }
}

/* What is typed at a terminal is on the screen already; anything else is echoed, so that the
 * output reads as a transcript. */
static char *read_stream_line(bool stays) {
    size_t size;
    char *reply = basalt_read_line(&size);
    if (!reply)
        return NULL;
    reply = basic_well_formed(reply, size);
    if (basalt_input_is_terminal())
        forget_stream_line();
    else if (stays)
        write_to_stream(&text_stream.device, reply, strlen(reply));
    else
        basic_say(reply);
    return reply;
}

static int read_stream_key(void) {
    int key;
    do
        key = basalt_read_byte();
    while (!key || key == '\r');
    return key == '\n' ? '\r' : key < 128 ? key : '?';
}

static void clear_stream(void) {
    finish_stream_line();
    if (basalt_output_is_terminal())
        basalt_write_text("\033[H\033[2J");
    else if (!basic_program.traits.wraps_like_screen)
        basalt_write_byte('\f');
}

void basic_start_stream(void) {
    text_stream =
        (BasicConsole){{write_to_stream, end_stream_line, .width = basic_program.traits.margin,
                        .is_screen = basic_program.traits.wraps_like_screen},
                       .read_line = read_stream_line,
                       .read_key = read_stream_key,
                       .finish_line = finish_stream_line,
                       .clear = clear_stream};
    basic_console = &text_stream;
}

void basic_say(const char *text) {
    BasicDevice *device = &basic_console->device;
    if (basic_console == &text_stream)
        basalt_write_text(text);
    else
        device->write(device, text, strlen(text));
    device->end_line(device);
}

int basic_cursor_column(void) {
    return basic_console->device.column % basic_console->device.width + 1;
}

void basic_new_page(void) {
    basic_console->clear();
}

void basic_stay_on_line(void) {
    basic_console->next_reply_stays = true;
}

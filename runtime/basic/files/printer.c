/* The printer, which is a file of UTF-8 that grows. */
#include <string.h>

#include "runtime/basic/characters.h"
#include "runtime/basic/files/file.h"
#include "runtime/basic/handover.h"
#include "runtime/basic/running.h"
#include "runtime/core/memory.h"
#include "runtime/core/run.h"

enum { PRINTER_WIDTH = 80, LAST_PRINTER = 3 };

static struct {
    BasicDevice device;
    bool has_printed, follows_return;
} line_printer;

static const char *printer_path;
static BasicFile *printer_file; /* NULL until something is printed */

static void forget_printer_path(void) {
    printer_path = NULL;
}

void basic_print_on(const char *path) {
    printer_path = path;
    basalt_at_finish(forget_printer_path);
}

static const char *paper_name(void) {
    return printer_path ? printer_path : "printer.txt";
}

static void open_paper(void) {
    BasicPath path = {.exists = false};
    snprintf(path.host, sizeof path.host, "%s", paper_name());
    snprintf(path.shown, sizeof path.shown, "%s", paper_name());
    BasicFile *file = basic_need(basalt_allocate_zeroed(1, sizeof *file), BASIC_NO_LINE);
    file->path = path;
    file->mode = BASIC_FOR_APPEND;
    file->stream = basic_open_path(&path, "ab", basic_program.line);
    setvbuf(file->stream, NULL, _IONBF, 0);
    basic_watch_output(printer_file = file);
}

static void print_bytes(const char *bytes, size_t size) {
    if (!printer_file)
        open_paper();
    line_printer.has_printed = true;
    basic_write_bytes(printer_file, (const uint8_t *)bytes, size);
}

static void end_printer_line(BasicDevice *device) {
    print_bytes("\n", 1);
    device->column = 0;
    line_printer.follows_return = false;
}

/* CR, LF and the two together each end a line. */
static void write_to_printer(BasicDevice *device, const char *text, size_t size) {
    for (size_t at = 0, step; at < size; at += step) {
        int code = basic_character_code(text + at);
        step = basic_character_size(text + at);
        if (code == '\r' || (code == '\n' && !line_printer.follows_return) ||
            (code >= ' ' && device->column >= device->width && device->width != BASIC_NO_MARGIN))
            end_printer_line(device);
        if (code != '\r' && code != '\n')
            print_bytes(code ? text + at : "", code ? step : 1);
        device->column = code == '\f' ? 0 : device->column + (code >= ' ');
        line_printer.follows_return = code == '\r';
    }
}

static void close_printer(void) {
    bool is_whole = !printer_file || basic_end_output(printer_file);
    if (printer_file) {
        basic_unwatch_output(printer_file);
        fclose(printer_file->stream);
    }
    if (line_printer.has_printed && is_whole && !basic_program.is_handing_over)
        basic_note_at_end(basic_detail("what went to the printer was added to %s", paper_name()));
    printer_file = NULL;
    memset(&line_printer, 0, sizeof line_printer);
    if (!is_whole)
        basalt_exit(1);
}

static void save_printer(void) {
    basic_pass_on("printer", &line_printer, sizeof line_printer);
}

static void attach_printer(void) {
    line_printer.device.write = write_to_printer;
    line_printer.device.end_line = end_printer_line;
    basalt_at_finish(close_printer);
    basic_at_handover(save_printer);
}

void basic_inherit_printer(void) {
    if (basic_inherit("printer", &line_printer, sizeof line_printer))
        attach_printer();
}

BasicDevice *basic_printer(int line) {
    basic_program.line = line;
    if (!line_printer.device.write) {
        line_printer.device.width = PRINTER_WIDTH;
        attach_printer();
    }
    return &line_printer.device;
}

int basic_printer_column(int printer, int line) {
    if (printer < 0 || printer > LAST_PRINTER)
        basic_refuse_argument("LPOS", printer, line);
    return (line_printer.device.column + 1) & UINT8_MAX;
}

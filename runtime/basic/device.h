/* What PRINT writes to: the console, a file or the printer. A device keeps its own column and
 * width; layout.c places items by them, as each dialect does. */
#ifndef RUNTIME_BASIC_DEVICE_H
#define RUNTIME_BASIC_DEVICE_H

#include "runtime/basic/storage.h"

/* As a width: lines may be of any length. */
enum { BASIC_NO_MARGIN = 255 };

struct BasicDevice {
    /* Writes characters, control codes too, and moves `column`. */
    void (*write)(BasicDevice *device, const char *bytes, size_t size);
    void (*end_line)(BasicDevice *device);
    /* For WIDTH; NULL if any from 1 to 255 will do. */
    void (*set_width)(BasicDevice *device, int width, int line);
    int column; /* from 0. It equals `width` when the line is full */
    int width;
    bool is_screen; /* a full line has wrapped already, so ending it leaves an empty one */

    /* For the dialects that pad items. Each counts from 1, and is 0 if there is none. */
    int number_start; /* where the last item started, if it was a number */
    int tabbed_to;    /* where the line's last TAB led */
};

void basic_put_text(BasicDevice *device, BasicText text);
/* The text and that many blanks, as one item. */
void basic_put_padded(BasicDevice *device, BasicText text, int blanks);
void basic_put_number(BasicDevice *device, const char *digits);
void basic_put_comma(BasicDevice *device);
void basic_put_semicolon(BasicDevice *device);
void basic_put_tab(BasicDevice *device, int position);
void basic_put_spaces(BasicDevice *device, int count);
void basic_put_newline(BasicDevice *device);

#endif

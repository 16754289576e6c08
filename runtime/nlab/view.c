/* PRINT under --view. On a terminal, a variable that is drawn again replaces its picture, and the
 * captions around it are rewritten where they stand. Elsewhere, frames follow one another. */
#include <stdio.h>
#include <string.h>

#include "runtime/core/io.h"
#include "runtime/core/platform/clock.h"
#include "runtime/core/platform/terminal.h"
#include "runtime/core/run.h"
#include "runtime/nlab/picture.h"
#include "runtime/nlab/term.h"

enum { MAX_PANELS = 64, CAPTION_LINES = 3 };

static const double frame_seconds = 0.06;

/* What one PRINT put on the screen. A picture has no source line, and a text no letter. */
typedef struct {
    char letter;
    int line;
    const char *text;
    size_t top, height; /* in lines, from the first that the program wrote */
} NlabPanel;

static struct {
    NlabPanel panels[MAX_PANELS]; /* the latest, in a ring */
    size_t panel_count, bottom;
    NlabBounds ranges['Z' - 'A' + 1];
    bool has_picture;
    uint32_t in_frame; /* a bit for each variable that was drawn since the last pause */
    double frame_start;
} screen;

static void forget_screen(void) {
    memset(&screen, 0, sizeof screen);
}

static NlabShape terminal_size(void) {
    BasaltTerminalSize size = basalt_terminal_size();
    return (NlabShape){(size_t)size.rows, (size_t)size.columns};
}

static bool is_same_panel(const NlabPanel *a, const NlabPanel *b) {
    return a->letter == b->letter && a->line == b->line &&
           (!a->text || !b->text || strcmp(a->text, b->text) == 0);
}

/* The panel that `wanted` would replace, if it is still on the screen. */
static NlabPanel *find_panel(const NlabPanel *wanted) {
    size_t lines = terminal_size().rows;
    for (size_t age = 1; screen.has_picture && age <= screen.panel_count && age <= MAX_PANELS;
         age++) {
        NlabPanel *panel = &screen.panels[(screen.panel_count - age) % MAX_PANELS];
        if (is_same_panel(panel, wanted))
            return screen.bottom - panel->top < lines ? panel : NULL;
    }
    return NULL;
}

static void move_cursor(size_t lines, char direction) {
    char code[32];
    snprintf(code, sizeof code, "\033[%zu%c", lines, direction);
    if (lines)
        basalt_write_text(code);
}

/* Puts the cursor where the panel goes. Only the lowest panel can change its height. */
static const NlabPanel *open_panel(NlabPanel wanted) {
    basalt_at_finish(forget_screen);
    NlabPanel *panel = basalt_terminal_can_redraw() ? find_panel(&wanted) : NULL;
    bool is_lowest = panel && panel->top + panel->height == screen.bottom;
    if (panel && (is_lowest || panel->height == wanted.height)) {
        move_cursor(screen.bottom - panel->top, 'A');
        if (wanted.height < panel->height)
            basalt_write_text("\033[J");
        wanted.top = panel->top;
        screen.bottom = screen.bottom - panel->height + wanted.height;
    } else {
        panel = &screen.panels[screen.panel_count++ % MAX_PANELS];
        wanted.top = screen.bottom;
        screen.bottom += wanted.height;
    }
    *panel = wanted;
    return panel;
}

/* Between statements the cursor is below everything, so that an interrupt leaves a tidy screen. */
static void close_panel(const NlabPanel *panel) {
    move_cursor(screen.bottom - panel->top - panel->height, 'B');
    if (basalt_output_is_terminal())
        basalt_flush();
}

/* A frame ends when one of its variables is drawn again. */
static void pace_frames(char letter) {
    uint32_t bit = 1U << (letter - 'A');
    if (screen.in_frame & bit) {
        if (basalt_output_is_terminal())
            basalt_sleep(screen.frame_start + frame_seconds - basalt_monotonic_seconds());
        screen.in_frame = 0;
    }
    if (!screen.in_frame)
        screen.frame_start = basalt_monotonic_seconds();
    screen.in_frame |= bit;
}

/* Clearing the rest of a full line would also clear its last character. */
static const char *line_end_after(size_t width) {
    return basalt_terminal_can_redraw() && width % terminal_size().columns ? "\033[K\n" : "\n";
}

static void show_caption(NlabPanel wanted, const char *text) {
    size_t width = 0;
    for (const char *c = text; *c; c++)
        width += *c == '\t' ? 8 - width % 8 : (*c & 0xC0) != 0x80;
    wanted.height = width ? (width - 1) / terminal_size().columns + 1 : 1;
    const NlabPanel *panel = open_panel(wanted);
    basalt_write_text(text);
    basalt_write_text(line_end_after(width));
    close_panel(panel);
}

void nlab_view_text(const char *text, int line) {
    show_caption((NlabPanel){.line = line, .text = text}, text);
}

void nlab_view_number(char letter, int64_t value, int line) {
    char text[24];
    snprintf(text, sizeof text, "%lld", (long long)value);
    show_caption((NlabPanel){.letter = letter, .line = line}, text);
}

void nlab_view_array(Array variable, int line) {
    const NlabValue *value = nlab_contents(variable, line);
    if (nlab_is_single(value->shape)) {
        nlab_view_number(variable->letter, value->bounds.low, line);
        return;
    }
    NlabShape room = terminal_size();
    room.rows = room.rows > CAPTION_LINES + 1 ? room.rows - CAPTION_LINES - 1 : 1;
    NlabBounds *range = &screen.ranges[variable->letter - 'A'];
    NlabPicture picture = nlab_fit_picture(value, room, *range);
    *range = picture.range;
    nlab_keep_for_screenshot(value, *range, line);
    pace_frames(variable->letter);
    const NlabPanel *panel =
        open_panel((NlabPanel){.letter = variable->letter, .height = nlab_picture_lines(&picture)});
    nlab_draw_picture(&picture, line_end_after(picture.dots.columns));
    screen.has_picture = true;
    close_panel(panel);
}

void nlab_print_and_keep_array(NlabArray variable, int line) {
    const NlabValue *value = nlab_contents(variable, line);
    if (!nlab_is_single(value->shape))
        nlab_keep_for_screenshot(value, (NlabBounds){0, 0}, line);
    nlab_print_array(variable, line);
}

#include "runtime/basic/display/terminal_view.h"

#include <string.h>

#include "runtime/basic/display/layout.h"
#include "runtime/core/platform/clock.h"

enum { SECONDS_OF_SIZE_NOTE = 3, FIRST_WIDE_CHARACTER = 0x2E80 };

static struct {
    TerminalLayout wanted, shown;
    BasaltTerminalSize room;
    double note_ends; /* while the note about the size is on show; else 0 */
    char size_note[96];
    BasaltHeldErrors errors;
    char output[8192];
    size_t output_size;
} terminal_view;

static void flush_terminal_view(void) {
    basalt_write_terminal(terminal_view.output, terminal_view.output_size);
    terminal_view.output_size = 0;
}

static void add_view_bytes(const char *bytes, size_t count) {
    if (terminal_view.output_size + count > sizeof terminal_view.output)
        flush_terminal_view();
    memcpy(terminal_view.output + terminal_view.output_size, bytes, count);
    terminal_view.output_size += count;
}

static void add_view_text(const char *text) {
    add_view_bytes(text, strlen(text));
}

static void move_view_cursor(int row, int column) {
    char code[32];
    snprintf(code, sizeof code, "\033[%d;%dH", row + 1, column + 1);
    add_view_text(code);
}

void basic_open_terminal_view(bool makes_room) {
    terminal_view.room = basalt_terminal_size();
    terminal_view.shown.size = (BasaltTerminalSize){0, 0};
    terminal_view.errors = basalt_hold_errors();
    for (int row = 0; makes_room && row < terminal_view.room.rows; row++)
        add_view_text("\n");
    flush_terminal_view();
}

static bool is_same_size(BasaltTerminalSize a, BasaltTerminalSize b) {
    return a.rows == b.rows && a.columns == b.columns;
}

static bool looks_the_same(BasaltCell a, BasaltCell b) {
    return a.character == b.character && a.paper == b.paper &&
           (a.character == ' ' || (a.ink == b.ink && a.blinks == b.blinks));
}

static void paint_changed_cells(void) {
    const TerminalLayout *wanted = &terminal_view.wanted;
    TerminalLayout *shown = &terminal_view.shown;
    BasaltPainter painter = basalt_new_painter(add_view_bytes);
    bool is_fresh = !is_same_size(wanted->size, shown->size);
    add_view_text(is_fresh ? "\033[?25l\033[H\033[J" : "\033[?25l");
    shown->size = wanted->size;
    for (int row = 0; row < wanted->size.rows; row++)
        for (int column = 0, next = -1; column < wanted->size.columns; column++) {
            BasaltCell cell = wanted->cells[row][column];
            if (!is_fresh && looks_the_same(cell, shown->cells[row][column]))
                continue;
            if (column != next)
                move_view_cursor(row, column);
            basalt_paint_cell(&painter, shown->cells[row][column] = cell);
            next = cell.character < FIRST_WIDE_CHARACTER ? column + 1 : -1;
        }
    basalt_rinse_painter(&painter);
}

/* The note covers the lowest row for a moment, and comes again at the end. */
static void note_small_terminal(const VideoFrame *frame) {
    TerminalLayout *layout = &terminal_view.wanted;
    BasaltTerminalSize room = terminal_view.room;
    int columns = basic_video_columns(&frame->mode);
    if (!terminal_view.size_note[0] && (room.rows < VIDEO_ROWS || room.columns < columns)) {
        snprintf(terminal_view.size_note, sizeof terminal_view.size_note,
                 "note: the terminal is too small: %d by %d, and the screen needs %d by %d",
                 room.columns, room.rows, columns, VIDEO_ROWS);
        terminal_view.note_ends = basalt_monotonic_seconds() + SECONDS_OF_SIZE_NOTE;
    }
    const char *note = terminal_view.size_note;
    for (int i = 0; terminal_view.note_ends && note[i] && i < layout->size.columns; i++)
        layout->cells[layout->size.rows - 1][i] = (BasaltCell){(uint16_t)note[i], 0, 7, false};
}

void basic_update_terminal_view(const VideoFrame *frame, bool has_changed, bool wants_picture) {
    BasaltTerminalSize room = basalt_terminal_size();
    if (!is_same_size(room, terminal_view.room))
        terminal_view.shown.size = (BasaltTerminalSize){0, 0};
    terminal_view.room = room;
    if (terminal_view.note_ends && basalt_monotonic_seconds() > terminal_view.note_ends)
        terminal_view.note_ends = 0;
    else if (!has_changed && terminal_view.shown.size.rows)
        return;
    basic_lay_out_frame(&terminal_view.wanted, frame, room, wants_picture);
    note_small_terminal(frame);
    paint_changed_cells();
    move_view_cursor(terminal_view.wanted.caret_row, terminal_view.wanted.caret_column);
    add_view_text(frame->cursor.is_shown ? "\033[?25h" : "");
    flush_terminal_view();
}

/* Nothing scrolls unless there is something to say: on a full screen the cursor stays where the
 * program left it, as it does on a PC. */
static void park_view_cursor(bool needs_a_line) {
    const TerminalLayout *layout = &terminal_view.wanted;
    int row = layout->used_rows > layout->caret_row ? layout->used_rows : layout->caret_row;
    if (row < terminal_view.room.rows) {
        move_view_cursor(row, 0);
    } else if (needs_a_line) {
        move_view_cursor(row - 1, 0);
        add_view_text("\n");
    }
}

void basic_close_terminal_view(const VideoFrame *frame, bool wants_picture, ViewEnding ending) {
    basic_update_terminal_view(frame, true, wants_picture);
    if (terminal_view.note_ends) {
        terminal_view.note_ends = 0;
        basic_update_terminal_view(frame, true, wants_picture);
    }
    bool has_note = terminal_view.size_note[0] && ending != VIEW_GOES_ON;
    park_view_cursor(has_note || ending == VIEW_ENDS_WITH_MESSAGE);
    add_view_text("\033[?25h");
    flush_terminal_view();
    basalt_release_errors(&terminal_view.errors, true);
    if (has_note) {
        fprintf(stderr, "%s\n", terminal_view.size_note);
        terminal_view.size_note[0] = '\0';
    }
}

#include "runtime/basic/display/layout.h"

#include "runtime/basic/pc/arguments.h"
#include "runtime/basic/screen/font.h"

typedef struct {
    TerminalLayout *layout;
    const VideoFrame *frame;
    int16_t colours[VIDEO_COLOURS]; /* the terminal's, for each attribute */
} LayoutWork;

/* The nearest of the sixteen, in the terminal's order, which has red and blue exchanged. */
static int16_t terminal_colour_for(uint8_t ega_colour) {
    BasaltColour wanted = basic_colour_on_monitor(ega_colour);
    int best = 0, least = INT32_MAX;
    for (int colour = 0; colour < VIDEO_COLOURS; colour++) {
        BasaltColour other = basic_colour_on_monitor(basic_ega_colour(colour));
        int red = other.red - wanted.red, green = other.green - wanted.green;
        int blue = other.blue - wanted.blue, distance = red * red + green * green + blue * blue;
        best = distance < least ? colour : best;
        least = distance < least ? distance : least;
    }
    return (int16_t)((best & 10) | (best & 1) << 2 | (best & 4) >> 2);
}

static bool is_blank_cell(VideoCell cell) {
    return basic_visible_character(cell.character) == ' ';
}

static BasaltCell text_cell(const LayoutWork *work, VideoCell cell) {
    bool has_paper = !work->frame->mode.number;
    return (BasaltCell){
        basic_visible_character(cell.character), work->colours[cell.attribute & 0x0F],
        work->colours[has_paper ? cell.attribute >> 4 & 7 : 0], has_paper && cell.attribute & 0x80};
}

static bool is_blank_row(const VideoFrame *frame, int row) {
    for (int column = 0; column < basic_video_columns(&frame->mode); column++)
        if (!is_blank_cell(frame->cells[row][column]))
            return false;
    return true;
}

/* A terminal that is too short shows the rows from the first with text, or those near the cursor.
 */
static int first_row_to_show(const VideoFrame *frame, int rows) {
    int first = 0, hidden = VIDEO_ROWS - rows;
    while (first < hidden && is_blank_row(frame, first))
        first++;
    if (is_blank_row(frame, VIDEO_ROWS - 1) && hidden == 1)
        first = 0;
    return basic_clamp(frame->cursor.row - rows + 1, first, hidden);
}

static void lay_out_text(const LayoutWork *work, BasaltTerminalSize room) {
    TerminalLayout *layout = work->layout;
    const VideoFrame *frame = work->frame;
    layout->size =
        (BasaltTerminalSize){basic_clamp(room.rows, 1, VIDEO_ROWS),
                             basic_clamp(room.columns, 1, basic_video_columns(&frame->mode))};
    int first = first_row_to_show(frame, layout->size.rows);
    layout->used_rows = 0;
    for (int row = 0; row < layout->size.rows; row++) {
        for (int column = 0; column < layout->size.columns; column++)
            layout->cells[row][column] = text_cell(work, frame->cells[first + row][column]);
        layout->used_rows = is_blank_row(frame, first + row) ? layout->used_rows : row + 1;
    }
    layout->caret_row = frame->cursor.row - first;
    layout->caret_column = frame->cursor.column;
}

/* Leaves out the pixels of characters, which are shown as characters. */
static int drawn_pixel(const VideoFrame *frame, int x, int y) {
    int pixel = frame->pixels[y * frame->mode.width + x];
    return pixel && is_blank_cell(
                        frame->cells[y / basic_glyph_height(&frame->mode)][x / VIDEO_GLYPH_WIDTH])
               ? pixel
               : 0;
}

static bool has_drawing(const VideoFrame *frame) {
    for (int y = 0; frame->mode.number && y < frame->mode.height; y++)
        for (int x = 0; x < frame->mode.width; x++)
            if (drawn_pixel(frame, x, y))
                return true;
    return false;
}

/* The commonest colour among the dot's pixels. Any counts for more than the background, so that a
 * thin line is not lost. */
static int16_t dot_colour(const LayoutWork *work, int dot_row, int column) {
    const VideoMode *mode = &work->frame->mode;
    int rows = 2 * work->layout->size.rows, columns = work->layout->size.columns;
    int top = dot_row * mode->height / rows, left = column * mode->width / columns;
    int counts[VIDEO_COLOURS] = {0}, best = 0;
    for (int y = top; y == top || y < (dot_row + 1) * mode->height / rows; y++)
        for (int x = left; x == left || x < (column + 1) * mode->width / columns; x++) {
            int pixel = drawn_pixel(work->frame, x, y);
            if (pixel && ++counts[pixel] > counts[best])
                best = pixel;
        }
    return work->colours[best];
}

/* Words that are one blank apart stay together, from where the first begins. */
static void overlay_text_row(const LayoutWork *work, int row) {
    TerminalLayout *layout = work->layout;
    const VideoFrame *frame = work->frame;
    const VideoCell *cells = frame->cells[row];
    int columns = basic_video_columns(&frame->mode), place = 0, blanks = 2;
    int shown_row = (2 * row + 1) * layout->size.rows / (2 * VIDEO_ROWS);
    for (int column = 0; column < columns; column++, place++) {
        bool is_blank = is_blank_cell(cells[column]);
        if (blanks > 1 && column * layout->size.columns / columns > place)
            place = column * layout->size.columns / columns;
        blanks = is_blank ? blanks + 1 : 0;
        bool joins = blanks == 1 && column + 1 < columns && !is_blank_cell(cells[column + 1]);
        if ((!is_blank || joins) && place < layout->size.columns)
            layout->cells[shown_row][place] = text_cell(work, cells[column]);
        if (row == frame->cursor.row && column == frame->cursor.column) {
            layout->caret_row = shown_row;
            layout->caret_column = place;
        }
    }
}

static void lay_out_picture(const LayoutWork *work, BasaltTerminalSize room) {
    TerminalLayout *layout = work->layout;
    int rows = basic_clamp(room.rows, 1, MAX_LAYOUT_ROWS);
    int columns = basic_clamp(room.columns, 1, rows * VIDEO_COLUMNS / VIDEO_ROWS + 4);
    columns = basic_clamp(columns, 1, MAX_LAYOUT_COLUMNS);
    layout->used_rows = basic_clamp(columns * 3 / 8, 1, rows);
    layout->size = (BasaltTerminalSize){layout->used_rows, columns};
    for (int row = 0; row < layout->size.rows; row++)
        for (int column = 0; column < columns; column++) {
            BasaltCell *cell = &layout->cells[row][column];
            *cell = basalt_coloured_dots(dot_colour(work, 2 * row, column),
                                         dot_colour(work, 2 * row + 1, column));
            cell->character =
                cell->ink == cell->paper && cell->ink == work->colours[0] ? ' ' : cell->character;
        }
    for (int row = 0; row < VIDEO_ROWS; row++)
        overlay_text_row(work, row);
}

void basic_lay_out_frame(TerminalLayout *layout, const VideoFrame *frame, BasaltTerminalSize room,
                         bool wants_picture) {
    LayoutWork work = {layout, frame, {0}};
    for (int i = 0; i < VIDEO_COLOURS; i++)
        work.colours[i] = terminal_colour_for(frame->palette[i]);
    if (wants_picture && has_drawing(frame))
        lay_out_picture(&work, room);
    else
        lay_out_text(&work, room);
}

#include "runtime/basic/screen/editor.h"

#include "runtime/basic/keyboard/keyboard.h"
#include "runtime/basic/screen/text.h"
#include "runtime/basic/screen/transcript.h"
#include "runtime/core/picture/painter.h"

enum { MAX_REPLY_LENGTH = 254 };
enum { CONTROL_E = 5, CONTROL_N = 14, CONTROL_R = 18 };

/* The reply is whatever the screen holds from its start to the furthest place that the cursor has
 * reached, so moving over a default takes it. */
typedef struct {
    int start; /* in cells, from the top of the screen */
    int at, length, room;
    bool inserts;
} ReplyEditor;

static int editor_columns(void) {
    return basic_video_columns(&basic_video.mode);
}

static VideoCell reply_cell(const ReplyEditor *editor, int index) {
    int place = editor->start + index;
    return basic_video
        .pages[basic_video.active_page][place / editor_columns()][place % editor_columns()];
}

static void set_reply_character(const ReplyEditor *editor, int index, uint16_t character) {
    int place = editor->start + index;
    basic_put_cell(place / editor_columns(), place % editor_columns(),
                   (VideoCell){character, (uint16_t)basic_video.attribute});
}

static void show_reply_cursor(const ReplyEditor *editor) {
    int place = editor->start + editor->at;
    basic_move_cursor(place / editor_columns(), place % editor_columns(), false);
}

/* Takes in one more cell, and scrolls so that the cursor has a place after it. */
static bool lengthen_reply(ReplyEditor *editor) {
    if (editor->length == editor->room)
        return false;
    editor->length++;
    if (!basic_video.cursor.is_on_last_row &&
        (editor->start + editor->length) / editor_columns() > basic_video.bottom_row) {
        basic_scroll_text();
        editor->start -= editor_columns();
    }
    return true;
}

static void advance_in_reply(ReplyEditor *editor) {
    editor->at += editor->at < editor->length || lengthen_reply(editor);
}

static void type_in_reply(ReplyEditor *editor, uint16_t character) {
    if ((editor->inserts || editor->at == editor->length) && !lengthen_reply(editor))
        return;
    for (int i = editor->length - 1; editor->inserts && i > editor->at; i--)
        set_reply_character(editor, i, reply_cell(editor, i - 1).character);
    set_reply_character(editor, editor->at++, character);
}

static void delete_from_reply(ReplyEditor *editor, int count) {
    for (int i = editor->at; i < editor->length; i++)
        set_reply_character(
            editor, i, i + count < editor->length ? reply_cell(editor, i + count).character : ' ');
    editor->length -= count;
}

/* Also over the text that was on the row already. */
static void go_to_reply_end(ReplyEditor *editor) {
    int row_end = editor_columns() - editor->start % editor_columns();
    while (row_end > editor->length && reply_cell(editor, row_end - 1).character == ' ')
        row_end--;
    while (editor->length < row_end && lengthen_reply(editor)) {
    }
    editor->at = editor->length;
}

static void obey_editing_key(ReplyEditor *editor, int scan_code) {
    bool inserted = editor->inserts;
    editor->inserts = false;
    switch (scan_code) {
    case SCAN_LEFT: editor->at -= editor->at > 0; break;
    case SCAN_RIGHT: advance_in_reply(editor); break;
    case SCAN_HOME: editor->at = 0; break;
    case SCAN_END: go_to_reply_end(editor); break;
    case SCAN_INSERT: editor->inserts = !inserted; break;
    case SCAN_DELETE: delete_from_reply(editor, editor->at < editor->length); break;
    case CODE_CONTROL_END: delete_from_reply(editor, editor->length - editor->at); break;
    default: break;
    }
}

static void obey_reply_key(ReplyEditor *editor, Keystroke key) {
    switch (key.character) {
    case 0: obey_editing_key(editor, key.extended_code); break;
    case CONTROL_E: obey_editing_key(editor, CODE_CONTROL_END); break;
    case CONTROL_N: obey_editing_key(editor, SCAN_END); break;
    case CONTROL_R: obey_editing_key(editor, SCAN_INSERT); break;
    case '\b':
        if (editor->at > 0) {
            editor->at--;
            delete_from_reply(editor, 1);
        }
        break;
    case '\t':
        for (int count = 8 - (editor->start + editor->at) % 8; count > 0; count--)
            advance_in_reply(editor);
        break;
    case '\033':
        editor->at = 0;
        delete_from_reply(editor, editor->length);
        break;
    default:
        if (key.character >= ' ')
            type_in_reply(editor, key.character);
    }
}

/* The reply may not scroll out of sight, nor leave the last row. */
static ReplyEditor start_reply(void) {
    const VideoCursor *cursor = &basic_video.cursor;
    basic_move_cursor(cursor->row, cursor->column + cursor->is_past_end, true);
    int rows = cursor->is_on_last_row ? 1 : basic_video.bottom_row - basic_video.top_row + 1;
    int room = rows * editor_columns() - cursor->column - 1;
    return (ReplyEditor){.start = cursor->row * editor_columns() + cursor->column,
                         .room = room < MAX_REPLY_LENGTH ? room : MAX_REPLY_LENGTH};
}

static char *finish_reply(ReplyEditor *editor, bool stays) {
    static char text[3 * MAX_REPLY_LENGTH + 1];
    size_t size = 0;
    editor->at = editor->length;
    show_reply_cursor(editor);
    while (editor->length && reply_cell(editor, editor->length - 1).character == ' ')
        editor->length--;
    for (int i = 0; i < editor->length; i++) {
        uint16_t character = reply_cell(editor, i).character;
        size += basalt_encode_character(character ? character : ' ', text + size);
        basic_transcribe(character);
    }
    text[size] = '\0';
    if (!stays)
        basic_end_screen_line(&basic_screen_console.device);
    return text;
}

char *basic_edit_reply(bool stays) {
    ReplyEditor editor = start_reply();
    bool was_shown = basic_video.cursor.is_shown, has_key;
    Keystroke key;
    basic_video.cursor.is_shown = true;
    while ((has_key = basic_wait_for_key(&key)) && key.character != '\r') {
        obey_reply_key(&editor, key);
        show_reply_cursor(&editor);
    }
    basic_video.cursor.is_shown = was_shown;
    return has_key || editor.length ? finish_reply(&editor, stays) : NULL;
}

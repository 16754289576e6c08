#include "runtime/basic/screen/session.h"

#include "runtime/basic/display/display.h"
#include "runtime/basic/events.h"
#include "runtime/basic/graphics/canvas.h"
#include "runtime/basic/handover.h"
#include "runtime/basic/keyboard/keyboard.h"
#include "runtime/basic/machine/memory.h"
#include "runtime/basic/running.h"
#include "runtime/basic/screen/editor.h"
#include "runtime/basic/screen/text.h"
#include "runtime/basic/screen/transcript.h"
#include "runtime/core/io.h"
#include "runtime/core/platform/ticker.h"
#include "runtime/core/run.h"

static size_t video_pixel_count(void) {
    return basic_page_size(&basic_video.mode) * (size_t)basic_video.mode.pages;
}

static void pass_screen_on(void) {
    basic_pass_on(BASIC_SCREEN_PART, &basic_video, sizeof basic_video);
    basic_pass_on("pixels", basic_video_pixels, video_pixel_count());
    basic_pass_on("canvas", &basic_canvas, sizeof basic_canvas);
    basic_pass_on("keyboard", &basic_keyboard, sizeof basic_keyboard);
    basic_pass_on("transcript", &basic_transcript, sizeof basic_transcript);
    basic_pass_memory_on();
}

static bool inherit_screen(void) {
    if (!basic_inherit(BASIC_SCREEN_PART, &basic_video, sizeof basic_video))
        return false;
    basic_inherit("pixels", basic_video_pixels, video_pixel_count());
    basic_inherit("canvas", &basic_canvas, sizeof basic_canvas);
    basic_inherit("keyboard", &basic_keyboard, sizeof basic_keyboard);
    basic_inherit("transcript", &basic_transcript, sizeof basic_transcript);
    return true;
}

/* A picture would vanish with its window before anyone saw it. */
static void linger_over_picture(void) {
    Keystroke key;
    if (!basic_has_window() || !basic_video.mode.number || basalt_screenshot_path ||
        !basalt_input_is_terminal() || basic_keyboard.strokes_shown == basic_canvas.strokes)
        return;
    basic_title_window("The program has ended. Press a key.");
    basic_keyboard.waiting_count = 0;
    basic_wait_for_key(&key);
}

static void make_way_for_message(void) {
    basic_break_transcript();
    basic_stop_display(VIEW_ENDS_WITH_MESSAGE);
}

static void finish_screen(void) {
    basic_poll_devices = NULL;
    basic_start_stream();
    if (basic_program.is_handing_over) {
        basic_stop_display(VIEW_GOES_ON);
        return;
    }
    linger_over_picture();
    basic_break_transcript();
    basic_stop_display(VIEW_ENDS);
    basic_photograph_screen();
}

static void set_screen_device_width(BasicDevice *device, int width, int line) {
    (void)device;
    basic_set_screen_width(width, BASIC_OMITTED, line);
}

static void clear_screen_console(void) {
    basic_clear_screen(BASIC_OMITTED, 0);
}

void basic_use_screen(void) {
    basic_screen_console = (BasicConsole){.device = {.write = basic_write_to_screen,
                                                     .end_line = basic_end_screen_line,
                                                     .set_width = set_screen_device_width,
                                                     .is_screen = true},
                                          .read_line = basic_edit_reply,
                                          .read_key = basic_read_key_code,
                                          .finish_line = make_way_for_message,
                                          .clear = clear_screen_console};
    basic_transcript = (Transcript){.line_has_text = false};
    basalt_share_input();
    basic_reset_keyboard();
    basalt_pause_ticker();
    bool goes_on = inherit_screen();
    basalt_resume_ticker();
    if (!goes_on)
        basic_reset_video();
    basic_start_memory();
    basic_move_cursor(basic_video.cursor.row, basic_video.cursor.column, false);
    basic_transcript.is_kept = !basic_start_display(goes_on);
    basic_screen_console.shows_warnings = !basic_transcript.is_kept;
    if (basic_video.mode.number)
        basic_want_window();
    basic_console = &basic_screen_console;
    basic_poll_devices = basic_poll_keyboard;
    basic_at_handover(pass_screen_on);
    basalt_at_finish(finish_screen);
}

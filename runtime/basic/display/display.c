#include "runtime/basic/display/display.h"

#include <string.h>

#include "runtime/basic/display/window.h"
#include "runtime/basic/pc/sdl.h"
#include "runtime/core/host.h"
#include "runtime/core/io.h"
#include "runtime/core/platform/clock.h"
#include "runtime/core/platform/terminal.h"
#include "runtime/core/platform/ticker.h"
#include "runtime/core/run.h"

enum { MAX_WINDOW_KEYS = 64 };

typedef enum { WINDOW_UNTRIED, WINDOW_WANTED, WINDOW_TRIED } WindowWish;

/* The program's thread touches this only while the ticker is paused. */
static struct {
    VideoFrame frame;
    bool draws_in_terminal;
    bool wants_terminal, has_terminal; /* it lacks it while the job is suspended */
    WindowWish window_wish;
    char title[128];
    bool has_new_title;
    Keystroke keys[MAX_WINDOW_KEYS];
    int key_count;
} live_display;

static void take_terminal(bool makes_room) {
    live_display.has_terminal = true;
    basalt_set_raw_keys(true);
    if (live_display.draws_in_terminal)
        basic_open_terminal_view(makes_room);
}

static void give_terminal_back(ViewEnding ending) {
    if (live_display.has_terminal && live_display.draws_in_terminal) {
        basic_capture_frame(&live_display.frame);
        basic_close_terminal_view(&live_display.frame, !basic_sdl.has_window, ending);
    }
    basalt_set_raw_keys(false);
    live_display.has_terminal = false;
}

static BasaltImage last_screen_image(void) {
    basic_capture_frame(&live_display.frame);
    live_display.frame.cursor.is_shown = false;
    return basic_frame_image(&live_display.frame, true);
}

static void obey_held_signal(BasaltSignal held) {
    give_terminal_back(VIEW_ENDS_WITH_MESSAGE);
    live_display.wants_terminal &= held == BASALT_SUSPENDING;
    const char *path = held == BASALT_ENDING ? basalt_screenshot_path : NULL;
    const char *failure = path ? basalt_write_png(path, last_screen_image()) : NULL;
    if (failure)
        fprintf(stderr, "error: cannot save the screenshot %s: %s\n", path, failure);
    basalt_deliver_signal();
}

static void hear_window_key(Keystroke key) {
    if (live_display.key_count < MAX_WINDOW_KEYS)
        live_display.keys[live_display.key_count++] = key;
}

static void tend_window(bool has_changed) {
    if (live_display.window_wish == WINDOW_WANTED) {
        BasaltHeldErrors chatter = basalt_hold_errors();
        basic_sdl.has_window = basic_open_window(live_display.title);
        basalt_release_errors(&chatter, false);
        live_display.window_wish = WINDOW_TRIED;
    }
    if (!basic_sdl.has_window)
        return;
    if (live_display.has_new_title)
        basic_retitle_window(live_display.title);
    live_display.has_new_title = false;
    basic_update_window(&live_display.frame, has_changed, hear_window_key);
}

static void refresh_display(bool is_last) {
    if (is_last) {
        if (basic_sdl.has_window)
            basic_close_window();
        basic_sdl.has_window = false;
        return;
    }
    if (basalt_held_signal() != BASALT_NO_SIGNAL)
        obey_held_signal(basalt_held_signal());
    if (live_display.wants_terminal && !live_display.has_terminal && basalt_is_in_foreground())
        take_terminal(true);
    bool has_changed = basic_capture_frame(&live_display.frame);
    tend_window(has_changed);
    if (live_display.has_terminal)
        basalt_set_raw_keys(true);
    if (live_display.has_terminal && live_display.draws_in_terminal)
        basic_update_terminal_view(&live_display.frame, has_changed, !basic_sdl.has_window);
}

bool basic_start_display(bool goes_on) {
    bool can_draw = basalt_terminal_can_redraw();
    bool is_needed = can_draw || basalt_input_is_terminal() || basic_sdl.has_window ||
                     (basalt_screenshot_path && !basalt_host);
    basalt_flush();
    if (!is_needed || !basalt_start_ticker(refresh_display))
        return false;
    basalt_pause_ticker();
    basalt_hold_signals(true);
    live_display.draws_in_terminal = can_draw;
    live_display.wants_terminal = true;
    take_terminal(!goes_on);
    basalt_resume_ticker();
    return can_draw;
}

void basic_stop_display(ViewEnding ending) {
    basalt_pause_ticker();
    give_terminal_back(basalt_held_signal() == BASALT_NO_SIGNAL ? ending : VIEW_ENDS_WITH_MESSAGE);
    live_display.wants_terminal = false;
    basalt_hold_signals(false);
    if (basalt_held_signal() != BASALT_NO_SIGNAL)
        obey_held_signal(basalt_held_signal());
    basalt_resume_ticker();
    if (ending == VIEW_GOES_ON && basic_sdl.has_window)
        return;
    basalt_stop_ticker();
    live_display.key_count = 0;
    if (ending != VIEW_GOES_ON)
        live_display.window_wish = WINDOW_UNTRIED;
}

void basic_photograph_screen(void) {
    if (basalt_screenshot_path)
        basalt_save_screenshot(last_screen_image());
}

void basic_title_window(const char *title) {
    basalt_pause_ticker();
    snprintf(live_display.title, sizeof live_display.title, "%s", title);
    live_display.has_new_title = true;
    basalt_resume_ticker();
}

/* Sets the wish if it was untried, and says whether the other thread has yet to act on it. */
static bool is_window_on_its_way(void) {
    basalt_pause_ticker();
    if (live_display.window_wish == WINDOW_UNTRIED)
        live_display.window_wish = WINDOW_WANTED;
    bool is_wanted = live_display.window_wish == WINDOW_WANTED;
    basalt_resume_ticker();
    return is_wanted;
}

void basic_want_window(void) {
    if (basalt_host || !basic_may_have_display() || !basalt_start_ticker(refresh_display))
        return;
    basic_title_window(basalt_source);
    while (is_window_on_its_way())
        basalt_sleep(0.002);
}

bool basic_has_window(void) {
    return basic_sdl.has_window;
}

bool basic_take_window_key(Keystroke *key) {
    if (!basic_sdl.has_window)
        return false;
    basalt_pause_ticker();
    bool has_key = live_display.key_count > 0;
    if (has_key) {
        *key = live_display.keys[0];
        memmove(live_display.keys, live_display.keys + 1,
                (size_t)--live_display.key_count * sizeof *key);
    }
    basalt_resume_ticker();
    return has_key;
}

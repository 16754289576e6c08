#include "runtime/basic/display/window.h"

#include <stdlib.h>
#include <string.h>

#include "runtime/basic/characters.h"
#include "runtime/basic/pc/sdl.h"
#include "runtime/core/platform/clock.h"
#include "runtime/core/platform/terminal.h"

/* Every mode fills a monitor of 4 by 3. Pixels are repeated to fill the texture, and only the rest
 * of the way is smoothed. */
enum { WINDOW_WIDTH = 960, WINDOW_HEIGHT = 720, TEXTURE_WIDTH = 640, TEXTURE_HEIGHT = 400 };

static struct {
    SdlWindow *window;
    SdlRenderer *renderer;
    SdlTexture *texture;
    bool blinks_are_on;
    uint32_t texels[TEXTURE_HEIGHT][TEXTURE_WIDTH];
} monitor_window;

bool basic_may_have_display(void) {
    const char *x11 = getenv("DISPLAY"), *wayland = getenv("WAYLAND_DISPLAY");
    return (x11 && *x11) || (wayland && *wayland);
}

/* If the display does not answer, SDL falls back on a driver that shows nothing. */
static bool has_visible_driver(void) {
    const char *driver = basic_sdl.GetCurrentVideoDriver();
    return driver && strcmp(driver, "offscreen") != 0 && strcmp(driver, "dummy") != 0;
}

bool basic_open_window(const char *title) {
    const Sdl *sdl = &basic_sdl;
    if (!basic_start_sdl(SDL2_VIDEO))
        return false;
    if (has_visible_driver())
        monitor_window.window = sdl->CreateWindow(title, SDL2_ANYWHERE, SDL2_ANYWHERE, WINDOW_WIDTH,
                                                  WINDOW_HEIGHT, SDL2_RESIZABLE);
    if (monitor_window.window)
        monitor_window.renderer = sdl->CreateRenderer(monitor_window.window, -1, 0);
    if (!monitor_window.renderer) {
        basic_close_window();
        return false;
    }
    sdl->RenderSetLogicalSize(monitor_window.renderer, WINDOW_WIDTH, WINDOW_HEIGHT);
    return true;
}

void basic_retitle_window(const char *title) {
    basic_sdl.SetWindowTitle(monitor_window.window, title);
}

void basic_close_window(void) {
    if (monitor_window.renderer)
        basic_sdl.DestroyRenderer(monitor_window.renderer);
    if (monitor_window.window)
        basic_sdl.DestroyWindow(monitor_window.window);
    basic_sdl.QuitSubSystem(SDL2_VIDEO);
    monitor_window.window = NULL;
    monitor_window.renderer = NULL;
    monitor_window.texture = NULL;
}

/* SDL numbers keys as USB does. Without Num Lock, the keypad moves the cursor. */
static int scan_code_of_usb(int code, bool has_num_lock) {
    enum { USB_F1 = 58, USB_INSERT = 73, USB_KEYPAD_1 = 89 };
    static const uint8_t editing[] = {SCAN_INSERT, SCAN_HOME,      SCAN_PAGE_UP, SCAN_DELETE,
                                      SCAN_END,    SCAN_PAGE_DOWN, SCAN_RIGHT,   SCAN_LEFT,
                                      SCAN_DOWN,   SCAN_UP};
    static const uint8_t keypad[] = {
        SCAN_END,  SCAN_DOWN, SCAN_PAGE_DOWN, SCAN_LEFT,   0,          SCAN_RIGHT,
        SCAN_HOME, SCAN_UP,   SCAN_PAGE_UP,   SCAN_INSERT, SCAN_DELETE};
    if (code >= USB_F1 && code < USB_F1 + FUNCTION_KEY_COUNT)
        return SCAN_F1 + code - USB_F1;
    if (code >= USB_INSERT && code < USB_INSERT + (int)sizeof editing)
        return editing[code - USB_INSERT];
    bool is_on_keypad = code >= USB_KEYPAD_1 && code < USB_KEYPAD_1 + (int)sizeof keypad;
    return is_on_keypad && !has_num_lock ? keypad[code - USB_KEYPAD_1] : 0;
}

/* A key that types a character comes again, as text. */
static void hear_key_down(const SdlEvent *event, void (*hear)(Keystroke key)) {
    enum { USB_KEYPAD_ENTER = 88 };
    int held = event->key.modifiers;
    int symbol = event->key.usb_code == USB_KEYPAD_ENTER ? '\r' : event->key.symbol;
    int shifts = (held & SDL2_SHIFT ? SHIFT_HELD : 0) | (held & SDL2_CONTROL ? CONTROL_HELD : 0) |
                 (held & SDL2_LEFT_ALT ? ALT_HELD : 0);
    int scan_code = scan_code_of_usb(event->key.usb_code, held & SDL2_NUM_LOCK);
    if (scan_code || (symbol == '\t' && shifts & SHIFT_HELD))
        hear(basic_special_key(scan_code ? scan_code : SCAN_TAB, shifts));
    else if (shifts & CONTROL_HELD && symbol == 'c')
        basalt_interrupt();
    else if (shifts & CONTROL_HELD && symbol >= 'a' && symbol <= 'z')
        hear(basic_character_key((uint16_t)(symbol - 'a' + 1), false));
    else if (symbol > 0 && symbol < (shifts & ALT_HELD ? 127 : ' '))
        hear(basic_character_key((uint16_t)symbol, shifts & ALT_HELD));
}

/* Says whether the window needs painting again. */
static bool hear_window_events(void (*hear)(Keystroke key)) {
    static bool is_alt_held;
    bool is_exposed = false;
    for (SdlEvent event; basic_sdl.PollEvent(&event);) {
        is_exposed |= event.type == SDL2_WINDOW_EVENT;
        if (event.type == SDL2_QUIT)
            basalt_interrupt();
        if (event.type == SDL2_KEY_DOWN) {
            is_alt_held = event.key.modifiers & SDL2_LEFT_ALT;
            hear_key_down(&event, hear);
        }
        for (const char *text = event.typed.text; event.type == SDL2_TEXT && !is_alt_held && *text;
             text += basic_character_size(text))
            hear(basic_character_key(basic_first_character(text), false));
    }
    return is_exposed;
}

static bool has_blinking(const VideoFrame *frame) {
    for (int row = 0; !frame->mode.number && row < VIDEO_ROWS; row++)
        for (int column = 0; column < VIDEO_COLUMNS; column++)
            if (frame->cells[row][column].attribute & 0x80)
                return true;
    return frame->cursor.is_shown;
}

static void present_window_image(BasaltImage image) {
    const Sdl *sdl = &basic_sdl;
    int height = image.height * (TEXTURE_HEIGHT / image.height);
    int repeats = TEXTURE_WIDTH / image.width;
    SdlRectangle source = {0, 0, TEXTURE_WIDTH, height};
    for (int y = 0; y < height; y++) {
        const uint8_t *pixels = image.pixels + y * image.height / height * image.width;
        for (int x = 0; x < TEXTURE_WIDTH; x++) {
            BasaltColour colour = image.colours[pixels[x / repeats]];
            monitor_window.texels[y][x] =
                (uint32_t)(colour.red << 16 | colour.green << 8 | colour.blue);
        }
    }
    if (!monitor_window.texture)
        monitor_window.texture = sdl->CreateTexture(monitor_window.renderer, SDL2_XRGB,
                                                    SDL2_STREAMING, TEXTURE_WIDTH, TEXTURE_HEIGHT);
    sdl->UpdateTexture(monitor_window.texture, NULL, monitor_window.texels,
                       sizeof *monitor_window.texels);
    sdl->RenderClear(monitor_window.renderer);
    sdl->RenderCopy(monitor_window.renderer, monitor_window.texture, &source, NULL);
    sdl->RenderPresent(monitor_window.renderer);
}

void basic_update_window(const VideoFrame *frame, bool has_changed, void (*hear)(Keystroke key)) {
    bool blinks_are_on = (uint64_t)(basalt_monotonic_seconds() * 3) % 2;
    has_changed |= hear_window_events(hear) || !monitor_window.texture;
    has_changed |= blinks_are_on != monitor_window.blinks_are_on && has_blinking(frame);
    monitor_window.blinks_are_on = blinks_are_on;
    if (has_changed)
        present_window_image(basic_frame_image(frame, blinks_are_on));
}

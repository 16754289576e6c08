#include "runtime/basic/pc/sdl.h"

#include "runtime/core/platform/library.h"

Sdl basic_sdl;

/* NOLINTBEGIN(bugprone-macro-parentheses) */
#define BASIC_FIND_IN_SDL(result, name, parameters)                                     \
    basic_sdl.name = (result(*) parameters)basalt_find_function(library, "SDL_" #name); \
    is_complete &= basic_sdl.name != NULL;
/* NOLINTEND(bugprone-macro-parentheses) */

static bool load_sdl(void) {
    static bool has_tried, is_complete = true;
    if (!has_tried) {
        BasaltLibrary *library = basalt_load_library("libSDL2-2.0.so.0");
        has_tried = true;
        BASIC_SDL_FUNCTIONS(BASIC_FIND_IN_SDL)
    }
    return is_complete;
}

bool basic_start_sdl(uint32_t part) {
    if (!load_sdl())
        return false;
    basic_sdl.SetHint("SDL_NO_SIGNAL_HANDLERS", "1");
    basic_sdl.SetHint("SDL_RENDER_SCALE_QUALITY", "linear");
    basic_sdl.SetHint("SDL_VIDEO_ALLOW_SCREENSAVER", "1");
    return basic_sdl.InitSubSystem(part) == 0;
}

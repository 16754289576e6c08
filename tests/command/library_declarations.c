/* This compiles only if what the runtime declares of SDL2 and libpng agrees with their headers. */
#include <SDL2/SDL.h>
#include <png.h>
#include <stddef.h>

/* A pointer to one of these is all that is passed, so the real ones may stand in for them. */
#define SdlWindow SDL_Window
#define SdlRenderer SDL_Renderer
#define SdlTexture SDL_Texture
#include "runtime/basic/pc/sdl.h"
#include "runtime/core/picture/libpng.h"

#define SAME(ours, theirs) _Static_assert((long)(ours) == (long)(theirs), #ours)
#define SAME_MEMBER(Ours, ours, Theirs, theirs)           \
    SAME(offsetof(Ours, ours), offsetof(Theirs, theirs)); \
    SAME(sizeof((Ours *)0)->ours, sizeof((Theirs *)0)->theirs)
/* NOLINTBEGIN(bugprone-macro-parentheses) */
#define HAS_TYPE(function, Type) \
    _Static_assert(_Generic(function, Type : 1, default : 0), #function)
/* NOLINTEND(bugprone-macro-parentheses) */

SAME(SDL2_AUDIO, SDL_INIT_AUDIO);
SAME(SDL2_VIDEO, SDL_INIT_VIDEO);
SAME(SDL2_UNSIGNED_BYTES, AUDIO_U8);
SAME(SDL2_ANYWHERE, SDL_WINDOWPOS_UNDEFINED);
SAME(SDL2_RESIZABLE, SDL_WINDOW_RESIZABLE);
SAME(SDL2_XRGB, SDL_PIXELFORMAT_RGB888);
SAME(SDL2_STREAMING, SDL_TEXTUREACCESS_STREAMING);
SAME(SDL2_QUIT, SDL_QUIT);
SAME(SDL2_WINDOW_EVENT, SDL_WINDOWEVENT);
SAME(SDL2_KEY_DOWN, SDL_KEYDOWN);
SAME(SDL2_TEXT, SDL_TEXTINPUT);
SAME(SDL2_SHIFT, KMOD_SHIFT);
SAME(SDL2_CONTROL, KMOD_CTRL);
SAME(SDL2_LEFT_ALT, KMOD_LALT);
SAME(SDL2_NUM_LOCK, KMOD_NUM);

_Static_assert(sizeof(SdlEvent) >= sizeof(SDL_Event), "SdlEvent has room for any event");
SAME_MEMBER(SdlEvent, type, SDL_Event, type);
SAME_MEMBER(SdlEvent, key.usb_code, SDL_Event, key.keysym.scancode);
SAME_MEMBER(SdlEvent, key.symbol, SDL_Event, key.keysym.sym);
SAME_MEMBER(SdlEvent, key.modifiers, SDL_Event, key.keysym.mod);
SAME_MEMBER(SdlEvent, typed.text, SDL_Event, text.text);

SAME(sizeof(SdlAudioSpec), sizeof(SDL_AudioSpec));
SAME_MEMBER(SdlAudioSpec, rate, SDL_AudioSpec, freq);
SAME_MEMBER(SdlAudioSpec, format, SDL_AudioSpec, format);
SAME_MEMBER(SdlAudioSpec, channels, SDL_AudioSpec, channels);
SAME_MEMBER(SdlAudioSpec, samples, SDL_AudioSpec, samples);
SAME_MEMBER(SdlAudioSpec, fill, SDL_AudioSpec, callback);
SAME_MEMBER(SdlAudioSpec, context, SDL_AudioSpec, userdata);
HAS_TYPE(((SdlAudioSpec *)0)->fill, SDL_AudioCallback);

SAME(sizeof(SdlRectangle), sizeof(SDL_Rect));
SAME_MEMBER(SdlRectangle, width, SDL_Rect, w);
SAME_MEMBER(SdlRectangle, height, SDL_Rect, h);
SAME(sizeof(SdlTruth), sizeof(SDL_bool));

/* The layouts agree, so from here on the real structs stand in too. */
#define SdlEvent SDL_Event
#define SdlAudioSpec SDL_AudioSpec
#define SdlRectangle SDL_Rect
#define SdlTruth SDL_bool
/* NOLINTNEXTLINE(bugprone-macro-parentheses) */
#define SAME_PROTOTYPE(result, name, parameters) HAS_TYPE(SDL_##name, result(*) parameters);
BASIC_SDL_FUNCTIONS(SAME_PROTOTYPE)

SAME(PNG_DESCRIPTION_VERSION, PNG_IMAGE_VERSION);
SAME(PNG_INDEXED_RGB, PNG_FORMAT_RGB_COLORMAP);
SAME(sizeof(PngDescription), sizeof(png_image));
SAME_MEMBER(PngDescription, version, png_image, version);
SAME_MEMBER(PngDescription, width, png_image, width);
SAME_MEMBER(PngDescription, height, png_image, height);
SAME_MEMBER(PngDescription, format, png_image, format);
SAME_MEMBER(PngDescription, colormap_entries, png_image, colormap_entries);
HAS_TYPE(png_image_write_to_memory,
         int (*)(png_image *, void *, size_t *, int, const void *, int32_t, const void *));

/* The little of SDL2 that the window and the speaker use. It is declared here and loaded when it is
 * first needed, so that a program compiles, links and runs without it. */
#ifndef RUNTIME_BASIC_PC_SDL_H
#define RUNTIME_BASIC_PC_SDL_H

#include <basalt/core.h>

enum { SDL2_AUDIO = 0x10, SDL2_VIDEO = 0x20, SDL2_UNSIGNED_BYTES = 0x0008 };
enum { SDL2_ANYWHERE = 0x1FFF0000, SDL2_RESIZABLE = 0x20 };
enum { SDL2_XRGB = 0x16161804, SDL2_STREAMING = 1 };
enum { SDL2_QUIT = 0x100, SDL2_WINDOW_EVENT = 0x200, SDL2_KEY_DOWN = 0x300, SDL2_TEXT = 0x303 };
enum { SDL2_SHIFT = 0x03, SDL2_CONTROL = 0xC0, SDL2_LEFT_ALT = 0x100, SDL2_NUM_LOCK = 0x1000 };

typedef struct SdlWindow SdlWindow;
typedef struct SdlRenderer SdlRenderer;
typedef struct SdlTexture SdlTexture;

typedef int SdlTruth;

typedef struct {
    int x, y, width, height;
} SdlRectangle;

typedef union {
    uint32_t type;
    struct {
        uint32_t type, time, window;
        uint8_t state, repeats, padding[2];
        int32_t usb_code, symbol;
        uint16_t modifiers;
    } key;
    struct {
        uint32_t type, time, window;
        char text[32];
    } typed;
    uint64_t room[8];
} SdlEvent;

typedef struct {
    int rate;
    uint16_t format;
    uint8_t channels, silence;
    uint16_t samples, padding;
    uint32_t size;
    void (*fill)(void *context, uint8_t *samples, int count);
    void *context;
} SdlAudioSpec;

/* Each function's result, its name after "SDL_", and its parameters. */
#define BASIC_SDL_FUNCTIONS(X)                                                                    \
    X(SdlTruth, SetHint, (const char *, const char *))                                            \
    X(int, InitSubSystem, (uint32_t))                                                             \
    X(void, QuitSubSystem, (uint32_t))                                                            \
    X(const char *, GetCurrentVideoDriver, (void))                                                \
    X(SdlWindow *, CreateWindow, (const char *, int, int, int, int, uint32_t))                    \
    X(void, SetWindowTitle, (SdlWindow *, const char *))                                          \
    X(void, DestroyWindow, (SdlWindow *))                                                         \
    X(SdlRenderer *, CreateRenderer, (SdlWindow *, int, uint32_t))                                \
    X(void, DestroyRenderer, (SdlRenderer *))                                                     \
    X(int, RenderSetLogicalSize, (SdlRenderer *, int, int))                                       \
    X(SdlTexture *, CreateTexture, (SdlRenderer *, uint32_t, int, int, int))                      \
    X(int, UpdateTexture, (SdlTexture *, const SdlRectangle *, const void *, int))                \
    X(int, RenderClear, (SdlRenderer *))                                                          \
    X(int, RenderCopy, (SdlRenderer *, SdlTexture *, const SdlRectangle *, const SdlRectangle *)) \
    X(void, RenderPresent, (SdlRenderer *))                                                       \
    X(int, PollEvent, (SdlEvent *))                                                               \
    X(uint32_t, OpenAudioDevice, (const char *, int, const SdlAudioSpec *, SdlAudioSpec *, int))  \
    X(void, PauseAudioDevice, (uint32_t, int))                                                    \
    X(void, LockAudioDevice, (uint32_t))                                                          \
    X(void, UnlockAudioDevice, (uint32_t))                                                        \
    X(void, CloseAudioDevice, (uint32_t))

/* NOLINTNEXTLINE(bugprone-macro-parentheses) */
#define BASIC_SDL_MEMBER(result, name, parameters) result(*name) parameters;

typedef struct {
    BASIC_SDL_FUNCTIONS(BASIC_SDL_MEMBER)
    bool has_window;
} Sdl;

extern Sdl basic_sdl;

/* Starts SDL2_AUDIO or SDL2_VIDEO; false if it cannot. Only one thread at a time may call it. */
bool basic_start_sdl(uint32_t part);

#endif

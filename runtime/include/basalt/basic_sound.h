/* The PC's speaker, and the PCjr's three voices and noise. */
#ifndef BASALT_BASIC_SOUND_H
#define BASALT_BASIC_SOUND_H

#include <basalt/core.h>

void basic_beep(void);
/* A duration is in clock ticks, of which a second has 18.2. */
void basic_sound(int frequency, double duration, int volume, int voice, int line);
void basic_noise(int source, int volume, double duration, int line);
/* A tune for each voice. */
void basic_play(const char *first, const char *second, const char *third, int line);
/* The function PLAY. */
int basic_notes_left(int voice, int line);

/* The commands of PLAY and DRAW may name variables. These give their values to the next such
 * statement. */
void basic_share_number(const char *name, double value);
void basic_share_string(const char *name, const char *value);
/* VARPTR$: shares the value under a made-up name, and returns that with its semicolon. */
const char *basic_name_number(double value);
const char *basic_name_string(const char *value);

/* The short names that generated C uses. */
#ifndef BASALT_NO_SHORT_NAMES
#define beep() basic_beep()
#define sound(...) BASALT_LINE_AFTER_2(BASIC_SOUND, __VA_ARGS__)
#define BASIC_SOUND(frequency, duration, line) \
    basic_sound(frequency, duration, BASIC_OMITTED, BASIC_OMITTED, line)
#define sound_voice(...) BASALT_LINE_AFTER_4(basic_sound, __VA_ARGS__)
#define noise(...) BASALT_LINE_AFTER_3(basic_noise, __VA_ARGS__)
#define play(...) BASALT_LINE_AFTER_1(BASIC_PLAY, __VA_ARGS__)
#define BASIC_PLAY(tune, line) basic_play(tune, "", "", line)
#define play_voices(...) BASALT_LINE_AFTER_3(basic_play, __VA_ARGS__)
#define notes_left(...) BASALT_LINE_AFTER_1(basic_notes_left, __VA_ARGS__)
#define name_number(value) basic_name_number(value)
#define name_string(value) basic_name_string(value)
#define share_number(...) basic_share_number(__VA_ARGS__)
#define share_string(...) basic_share_string(__VA_ARGS__)
#endif

#endif

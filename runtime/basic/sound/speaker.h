/* Makes the sounds: square waves and noise, through SDL2. Without that it is silent. */
#ifndef RUNTIME_BASIC_SOUND_SPEAKER_H
#define RUNTIME_BASIC_SOUND_SPEAKER_H

#include <basalt/core.h>

enum { NOISE_VOICE = 3, VOICE_COUNT, FULL_VOLUME = 15 };

typedef struct {
    double frequency; /* 0 is silence */
    double seconds;
    int volume;
    bool is_endless; /* it lasts until the voice has another */
} Tone;

/* It follows the voice's other tones. False if there is no speaker. */
bool basic_sound_tone(int voice, Tone tone);
void basic_hush_speaker(void);
void basic_close_speaker(void);

#endif

/* The queue of notes, and the time that they take. It keeps time by the clock, with or without a
 * speaker. If nobody can be listening, it keeps a time of its own that never has to be waited for.
 */
#ifndef RUNTIME_BASIC_SOUND_MUSIC_H
#define RUNTIME_BASIC_SOUND_MUSIC_H

#include "runtime/basic/sound/speaker.h"

/* What PLAY's commands have set for a voice. */
typedef struct {
    int octave, length, tempo, volume;
    double sounding_share; /* of a note's time */
} PlayStyle;

typedef struct {
    PlayStyle styles[NOISE_VOICE];
    bool is_in_background;
} MusicSettings;

MusicSettings *basic_music_settings(void);

/* Waits first, if the queue is full. */
void basic_queue_tone(int voice, Tone tone);
/* In seconds. */
double basic_voice_backlog(int voice);
/* In the foreground, waits until no voice has more than so many tones left. */
void basic_wait_for_music(int tones_left);
/* Forgets the notes that have ended, and tells ON PLAY. */
void basic_update_music(void);

#endif

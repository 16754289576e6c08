/* BEEP, SOUND and NOISE, and the queue that they share with PLAY. */
#include "runtime/basic/sound/music.h"

#include <basalt/basic_sound.h>
#include <string.h>

#include "runtime/basic/events.h"
#include "runtime/basic/pc/arguments.h"
#include "runtime/basic/pc/sdl.h"
#include "runtime/core/io.h"
#include "runtime/core/platform/clock.h"
#include "runtime/core/platform/terminal.h"
#include "runtime/core/platform/ticker.h"
#include "runtime/core/run.h"

enum { MAX_QUEUED_TONES = 32, MAX_SOUND_TICKS = 65535, LOWEST_FREQUENCY = 37 };

static const double sound_ticks_a_second = 18.2065;

typedef struct {
    double ends[MAX_QUEUED_TONES];
    int count;
} ToneQueue;

static struct {
    bool has_started, is_heard, has_speaker;
    bool has_voices; /* more than the one of a PC, where the argument of PLAY() means nothing */
    double own_time;
    ToneQueue queues[VOICE_COUNT];
    MusicSettings settings;
} music_state;

static double music_time(void) {
    return music_state.is_heard ? basalt_monotonic_seconds() : music_state.own_time;
}

void basic_update_music(void) {
    for (int voice = 0; voice < VOICE_COUNT; voice++) {
        ToneQueue *queue = &music_state.queues[voice];
        while (queue->count && queue->ends[0] <= music_time()) {
            memmove(queue->ends, queue->ends + 1, (size_t)--queue->count * sizeof *queue->ends);
            if (voice == 0)
                basic_offer_notes(queue->count);
        }
    }
}

static void wait_for_tones(const ToneQueue *queue, int tones_left) {
    for (basic_update_music(); queue->count > tones_left; basic_update_music()) {
        double end = queue->ends[queue->count - tones_left - 1];
        if (music_state.is_heard) {
            basalt_flush();
            basalt_sleep(end - music_time());
        } else {
            music_state.own_time = end;
        }
    }
}

/* What is queued is played out, unless that would take long. */
static void finish_music(void) {
    enum { MAX_SECONDS_AFTER_END = 20 };
    for (int voice = 0; music_state.has_speaker && voice < VOICE_COUNT; voice++)
        if (basic_voice_backlog(voice) < MAX_SECONDS_AFTER_END)
            basalt_sleep(basic_voice_backlog(voice));
    basic_close_speaker();
    if (basic_poll_devices == basic_update_music)
        basic_poll_devices = NULL;
    memset(&music_state, 0, sizeof music_state);
}

MusicSettings *basic_music_settings(void) {
    if (!music_state.has_started) {
        music_state.has_started = true;
        for (int voice = 0; voice < NOISE_VOICE; voice++)
            music_state.settings.styles[voice] = (PlayStyle){4, 4, 120, FULL_VOLUME, 7.0 / 8};
        if (!basic_poll_devices)
            basic_poll_devices = basic_update_music;
        basalt_at_finish(finish_music);
    }
    if (!music_state.is_heard && (basic_sdl.has_window || basalt_output_is_terminal())) {
        memset(music_state.queues, 0, sizeof music_state.queues);
        music_state.is_heard = true;
    }
    return &music_state.settings;
}

double basic_voice_backlog(int voice) {
    const ToneQueue *queue = &music_state.queues[voice];
    double backlog = queue->count ? queue->ends[queue->count - 1] - music_time() : 0;
    return backlog > 0 ? backlog : 0;
}

void basic_queue_tone(int voice, Tone tone) {
    ToneQueue *queue = &music_state.queues[voice];
    wait_for_tones(queue, MAX_QUEUED_TONES - 1);
    music_state.has_speaker = music_state.is_heard && basic_sound_tone(voice, tone);
    music_state.has_voices |= voice != 0;
    double end = music_time() + basic_voice_backlog(voice) + tone.seconds;
    queue->ends[queue->count++] = end;
}

void basic_wait_for_music(int tones_left) {
    for (int voice = 0; !music_state.settings.is_in_background && voice < VOICE_COUNT; voice++)
        wait_for_tones(&music_state.queues[voice], tones_left);
}

/* When nobody listens, a note passes each time that the program asks. */
int basic_notes_left(int voice, int line) {
    basic_check_byte("PLAY", voice, line);
    bool is_a_voice = music_state.has_voices && voice < NOISE_VOICE;
    const ToneQueue *queue = &music_state.queues[is_a_voice ? voice : 0];
    basic_update_music();
    int count = queue->count;
    if (count && !music_state.is_heard)
        wait_for_tones(queue, count - 1);
    return count;
}

void basic_beep(void) {
    basic_music_settings();
    basic_queue_tone(0, (Tone){800, 0.25, FULL_VOLUME, false});
    if (!music_state.has_speaker && basalt_output_is_terminal()) {
        basalt_pause_ticker(); /* lest the bell land inside a character that is being drawn */
        basalt_write_terminal("\a", 1);
        basalt_resume_ticker();
    }
    basic_wait_for_music(1);
}

/* A duration that is too short for the clock never ends. */
static void queue_ticks(int voice, double frequency, double ticks, int volume, int line) {
    if (!(ticks >= -MAX_SOUND_TICKS && ticks <= MAX_SOUND_TICKS))
        basic_refuse_call("a sound lasts up to 65535 ticks", line);
    bool is_endless = ticks < 0.022;
    basic_queue_tone(voice, (Tone){frequency, is_endless ? 0 : ticks / sound_ticks_a_second,
                                   volume < 0 ? FULL_VOLUME : volume, is_endless});
    basic_wait_for_music(1);
}

void basic_sound(int frequency, double duration, int volume, int voice, int line) {
    basic_check_integer(frequency, line);
    basic_check_range("SOUND", volume, -1, FULL_VOLUME, line);
    basic_check_range("SOUND", voice, 0, NOISE_VOICE - 1, line);
    basic_music_settings();
    if (duration == 0) {
        basic_hush_speaker();
        memset(music_state.queues, 0, sizeof music_state.queues);
        return;
    }
    if (frequency)
        basic_check_range("SOUND", frequency, LOWEST_FREQUENCY, INT16_MAX, line);
    queue_ticks(basic_given_or(voice, 0), frequency, duration, volume, line);
}

void basic_noise(int source, int volume, double duration, int line) {
    enum { HIGHEST_NOISE = 6991 };
    basic_check_range("NOISE", source, 0, 7, line);
    basic_check_range("NOISE", volume, 0, FULL_VOLUME, line);
    basic_music_settings();
    queue_ticks(NOISE_VOICE, HIGHEST_NOISE >> source % 4, duration, volume, line);
}

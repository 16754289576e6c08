#include "runtime/basic/sound/speaker.h"

#include <math.h>
#include <string.h>

#include "runtime/basic/pc/sdl.h"
#include "runtime/core/platform/terminal.h"
#include "runtime/core/platform/ticker.h"

enum { SAMPLE_RATE = 44100, SILENT_SAMPLE = 128, LOUDEST_SAMPLE = 16, SPEAKER_QUEUE_SIZE = 128 };

typedef struct {
    Tone tones[SPEAKER_QUEUE_SIZE]; /* a ring */
    unsigned next, end;
    double phase; /* in cycles */
    uint32_t noise_bits;
} SpeakerVoice;

static struct {
    uint32_t device; /* 0 if there is none */
    bool has_tried;
    SpeakerVoice voices[VOICE_COUNT];
} pc_speaker;

/* Each step of volume is two decibels. */
static double next_voice_sample(SpeakerVoice *voice, bool is_noise) {
    if (voice->next == voice->end)
        return 0;
    Tone *tone = &voice->tones[voice->next % SPEAKER_QUEUE_SIZE];
    tone->seconds -= 1.0 / SAMPLE_RATE;
    voice->next += tone->is_endless ? voice->next + 1 != voice->end : tone->seconds <= 0;
    if (!tone->volume || tone->frequency <= 0 || tone->frequency > SAMPLE_RATE / 2.0)
        return 0;
    voice->phase += tone->frequency / SAMPLE_RATE;
    if (voice->phase >= 1) {
        voice->phase -= 1;
        voice->noise_bits = voice->noise_bits * 1664525 + 1013904223;
    }
    bool is_high = is_noise ? voice->noise_bits >> 31 : voice->phase < 0.5;
    return (is_high ? LOUDEST_SAMPLE : -LOUDEST_SAMPLE) *
           pow(10, (tone->volume - FULL_VOLUME) / 10.0);
}

static void fill_speaker_samples(void *context, uint8_t *samples, int count) {
    (void)context;
    for (int i = 0; i < count; i++) {
        double level = SILENT_SAMPLE;
        for (int voice = 0; voice < VOICE_COUNT; voice++)
            level += next_voice_sample(&pc_speaker.voices[voice], voice == NOISE_VOICE);
        samples[i] = (uint8_t)level;
    }
}

/* The sound libraries complain at length on a machine that has no sound. */
static void open_speaker(void) {
    const SdlAudioSpec wanted = {.rate = SAMPLE_RATE,
                                 .format = SDL2_UNSIGNED_BYTES,
                                 .channels = 1,
                                 .samples = 512,
                                 .fill = fill_speaker_samples};
    pc_speaker.has_tried = true;
    basalt_pause_ticker();
    BasaltHeldErrors chatter = basalt_hold_errors();
    if (basic_start_sdl(SDL2_AUDIO))
        pc_speaker.device = basic_sdl.OpenAudioDevice(NULL, 0, &wanted, NULL, 0);
    basalt_release_errors(&chatter, false);
    basalt_resume_ticker();
    if (pc_speaker.device)
        basic_sdl.PauseAudioDevice(pc_speaker.device, 0);
}

bool basic_sound_tone(int voice, Tone tone) {
    SpeakerVoice *queue = &pc_speaker.voices[voice];
    if (!pc_speaker.has_tried)
        open_speaker();
    if (!pc_speaker.device)
        return false;
    basic_sdl.LockAudioDevice(pc_speaker.device);
    queue->next += queue->end - queue->next == SPEAKER_QUEUE_SIZE;
    queue->tones[queue->end++ % SPEAKER_QUEUE_SIZE] = tone;
    basic_sdl.UnlockAudioDevice(pc_speaker.device);
    return true;
}

void basic_hush_speaker(void) {
    if (!pc_speaker.device)
        return;
    basic_sdl.LockAudioDevice(pc_speaker.device);
    memset(pc_speaker.voices, 0, sizeof pc_speaker.voices);
    basic_sdl.UnlockAudioDevice(pc_speaker.device);
}

void basic_close_speaker(void) {
    if (pc_speaker.device) {
        basic_sdl.CloseAudioDevice(pc_speaker.device);
        basalt_pause_ticker(); /* the speaker and the window share SDL's events */
        basic_sdl.QuitSubSystem(SDL2_AUDIO);
        basalt_resume_ticker();
    }
    memset(&pc_speaker, 0, sizeof pc_speaker);
}

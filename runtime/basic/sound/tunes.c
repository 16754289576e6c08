/* PLAY's language. */
#include <basalt/basic_sound.h>
#include <math.h>
#include <string.h>

#include "runtime/basic/pc/commands.h"
#include "runtime/basic/sound/music.h"

enum { HIGHEST_OCTAVE = 6, HIGHEST_NOTE = 84, NOTE_OF_A440 = 34, SHORTEST_NOTE = 64 };

typedef struct {
    CommandReader reader;
    PlayStyle *style;
    int voice;
} Player;

/* Note 0 is a rest. The gap after a note takes a place in the queue, as it does on a PC. */
static void play_note(Player *player, int note, int length) {
    const PlayStyle *style = player->style;
    double seconds = length ? 240.0 / style->tempo / length : 0;
    while (basic_accept_command(&player->reader, '.'))
        seconds *= 1.5;
    double sounding = note ? seconds * style->sounding_share : 0;
    if (sounding > 0)
        basic_queue_tone(player->voice, (Tone){440 * pow(2, (note - NOTE_OF_A440) / 12.0), sounding,
                                               style->volume, false});
    if (seconds > sounding)
        basic_queue_tone(player->voice, (Tone){.seconds = seconds - sounding});
}

/* Only a black key can be a sharp or a flat. */
static void play_named_note(Player *player, int letter) {
    static const char octave[] = " C D EF G A B ";
    CommandReader *reader = &player->reader;
    int key = (int)(strchr(octave, letter) - octave);
    int shift = basic_accept_command(reader, '#') || basic_accept_command(reader, '+')
                    ? 1
                    : -basic_accept_command(reader, '-');
    if (shift && (octave[key + shift] != ' ' || key + shift < 1 || key + shift > 12))
        basic_refuse_command(reader);
    int length =
        basic_at_command_digit(reader) ? basic_command_number(reader, 0, SHORTEST_NOTE, 0) : 0;
    play_note(player, 12 * player->style->octave + key + shift,
              length ? length : player->style->length);
}

static void set_music_manner(Player *player) {
    CommandReader *reader = &player->reader;
    if (basic_accept_command(reader, 'N'))
        player->style->sounding_share = 7.0 / 8;
    else if (basic_accept_command(reader, 'L'))
        player->style->sounding_share = 1;
    else if (basic_accept_command(reader, 'S'))
        player->style->sounding_share = 3.0 / 4;
    else if (basic_accept_command(reader, 'F'))
        basic_music_settings()->is_in_background = false;
    else if (basic_accept_command(reader, 'B'))
        basic_music_settings()->is_in_background = true;
    else
        basic_refuse_command(reader);
}

static int music_number(Player *player, int low, int high) {
    return basic_command_number(&player->reader, low, high, BASIC_OMITTED);
}

static void obey_music_command(Player *player, int letter) {
    PlayStyle *style = player->style;
    switch (letter) {
    case 'N': play_note(player, music_number(player, 0, HIGHEST_NOTE), style->length); break;
    case 'P': play_note(player, 0, music_number(player, 0, SHORTEST_NOTE)); break;
    case 'O': style->octave = music_number(player, 0, HIGHEST_OCTAVE); break;
    case '>': style->octave += style->octave < HIGHEST_OCTAVE; break;
    case '<': style->octave -= style->octave > 0; break;
    case 'L': style->length = music_number(player, 1, SHORTEST_NOTE); break;
    case 'T': style->tempo = music_number(player, 32, UINT8_MAX); break;
    case 'V': style->volume = music_number(player, -1, FULL_VOLUME) & FULL_VOLUME; break;
    case 'M': set_music_manner(player); break;
    default:
        if (letter < 'A' || letter > 'G')
            basic_refuse_command(&player->reader);
        play_named_note(player, letter);
    }
}

/* The voice that has least queued goes next, so that a full queue holds up no other. */
void basic_play(const char *first, const char *second, const char *third, int line) {
    CodeString tunes[NOISE_VOICE];
    tunes[0] = basic_take_codes(first);
    tunes[1] = basic_take_codes(second);
    tunes[2] = basic_take_codes(third);
    Player players[NOISE_VOICE];
    for (int voice = 0; voice < NOISE_VOICE; voice++) {
        basic_start_commands(&players[voice].reader, "PLAY", &tunes[voice], line);
        players[voice].style = &basic_music_settings()->styles[voice];
        players[voice].voice = voice;
    }
    for (int playing = NOISE_VOICE; playing;) {
        Player *next = NULL;
        for (Player *player = players; player < players + NOISE_VOICE; player++)
            if (player->style &&
                (!next || basic_voice_backlog(player->voice) < basic_voice_backlog(next->voice)))
                next = player;
        int letter = next ? basic_next_command(&next->reader) : 0;
        if (letter)
            obey_music_command(next, letter);
        else if (playing-- && next)
            next->style = NULL;
    }
    basic_wait_for_music(0);
}

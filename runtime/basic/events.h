/* Where the keyboard and the music meet the event traps. */
#ifndef RUNTIME_BASIC_EVENTS_H
#define RUNTIME_BASIC_EVENTS_H

#include <basalt/gwbasic.h>

/* F1 to F10 are 1 to 10; up, left, right and down are 11 to 14; KEY defines the rest. */
enum { BASIC_TRAPPABLE_KEYS = 20 };

/* Says whether a trap has taken the key, so that it must not be typed. */
bool basic_offer_key(int key);
/* To be told whenever the count of notes that wait to be played falls. */
void basic_offer_notes(int count);

/* If set, basic_check_events calls it first, so that it can offer what has happened. A program may
 * wait for events in a loop that does nothing else. */
extern void (*basic_poll_devices)(void);

#endif

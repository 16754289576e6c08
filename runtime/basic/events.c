/* ON KEY, ON TIMER and ON PLAY. */
#include "runtime/basic/events.h"

#include <string.h>

#include "runtime/basic/running.h"
#include "runtime/basic/traps.h"
#include "runtime/core/io.h"
#include "runtime/core/platform/clock.h"
#include "runtime/core/run.h"

enum { TIMER_SLOT = BASIC_TRAPPABLE_KEYS, PLAY_SLOT, DEVICE_SLOT, EVENT_SLOTS };
enum { LONGEST_PERIOD = 86400, MAX_NOTES = 32 };

typedef struct {
    BasicRoutine subroutine;
    BasicEventState state;
    bool has_happened, is_running;
    int line;
} EventTrap;

static struct {
    EventTrap traps[EVENT_SLOTS];
    double period, due;
    int note_limit;
    int idle_checks; /* in a row */
} event_traps;

void (*basic_poll_devices)(void);

static void forget_events(void) {
    memset(&event_traps, 0, sizeof event_traps);
}

static EventTrap *event_trap(BasicEventKind kind, int key, int line) {
    basalt_at_finish(forget_events);
    basic_program.forget_events = forget_events;
    if (kind != BASIC_KEY_EVENT)
        return &event_traps.traps[kind == BASIC_TIMER_EVENT  ? TIMER_SLOT
                                  : kind == BASIC_PLAY_EVENT ? PLAY_SLOT
                                                             : DEVICE_SLOT];
    if (key < 1 || key > BASIC_TRAPPABLE_KEYS)
        basic_refuse_argument("KEY", key, line);
    return &event_traps.traps[key - 1];
}

void basic_on_event(BasicRoutine subroutine, BasicEventKind kind, double n, int line) {
    EventTrap *trap = event_trap(kind, basic_whole(n), line);
    if (kind == BASIC_TIMER_EVENT) {
        if (!(n > 0 && n <= LONGEST_PERIOD))
            basic_fail(BASIC_BAD_ARGUMENT, line, "ON TIMER takes up to 86400 seconds");
        event_traps.period = n;
        event_traps.due = basalt_monotonic_seconds() + n;
    } else if (kind == BASIC_PLAY_EVENT) {
        if (basic_whole(n) < 1 || basic_whole(n) > MAX_NOTES)
            basic_refuse_argument("ON PLAY", basic_whole(n), line);
        event_traps.note_limit = basic_whole(n);
    }
    trap->subroutine = subroutine;
    trap->line = line;
}

void basic_switch_event(BasicEventKind kind, int n, BasicEventState state, int line) {
    if (kind == BASIC_KEY_EVENT && n >= 0 && n <= UINT8_MAX && (!n || n > BASIC_TRAPPABLE_KEYS))
        return;
    EventTrap *trap = event_trap(kind, n, line);
    if (kind == BASIC_TIMER_EVENT && trap->state == BASIC_EVENT_OFF)
        event_traps.due = basalt_monotonic_seconds() + event_traps.period;
    trap->state = state;
    trap->has_happened &= state != BASIC_EVENT_OFF;
    trap->is_running &= state != BASIC_EVENT_ON;
}

static bool offer_event(EventTrap *trap) {
    bool is_trapped = trap->subroutine && trap->state != BASIC_EVENT_OFF;
    trap->has_happened |= is_trapped;
    return is_trapped;
}

bool basic_offer_key(int key) {
    return key >= 1 && key <= BASIC_TRAPPABLE_KEYS && offer_event(&event_traps.traps[key - 1]);
}

void basic_offer_notes(int count) {
    if (count == event_traps.note_limit - 1)
        offer_event(&event_traps.traps[PLAY_SLOT]);
}

static void check_timer(void) {
    double now = event_traps.period ? basalt_monotonic_seconds() : 0;
    if (!event_traps.period || now < event_traps.due)
        return;
    event_traps.due = now + event_traps.period;
    offer_event(&event_traps.traps[TIMER_SLOT]);
}

/* A trap is held off while its own subroutine runs, and all are while an error is handled. */
void basic_check_events(void) {
    event_traps.idle_checks = 0;
    if (basic_poll_devices)
        basic_poll_devices();
    check_timer();
    for (size_t i = 0; i < EVENT_SLOTS && !basic_is_handling_error(); i++) {
        EventTrap *trap = &event_traps.traps[i];
        if (!trap->has_happened || trap->state != BASIC_EVENT_ON || trap->is_running ||
            !trap->subroutine)
            continue;
        trap->has_happened = false;
        basic_call_for_event(trap->subroutine, &trap->is_running, trap->line);
    }
}

/* A busy loop may pass through an idle one without staying, so the first checks take no time. */
void basic_await_events(void) {
    enum { CHECKS_BEFORE_REST = 50 };
    int checks = event_traps.idle_checks;
    if (checks == CHECKS_BEFORE_REST) {
        basalt_flush();
        basalt_sleep(0.002);
    }
    basic_check_events();
    event_traps.idle_checks = checks + (checks < CHECKS_BEFORE_REST);
}

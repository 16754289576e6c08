#include "runtime/core/platform/rescue.h"

#include <errno.h>

#include "runtime/core/platform/system.h"
#include "runtime/core/run.h"

#ifdef BASALT_POSIX
#include <signal.h>
#include <unistd.h>

static const int rescued_signals[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE, SIGXFSZ};
enum { RESCUED_SIGNAL_COUNT = sizeof rescued_signals / sizeof *rescued_signals };

static struct sigaction earlier_actions[RESCUED_SIGNAL_COUNT];
static bool catches_signals;
static void (*rescuer)(void);
static void (*postponer)(int number);
static volatile sig_atomic_t rescue_is_held, waiting_signal;

/* A file that outgrows `ulimit -f` is a full disk, which the write itself reports. The rescue comes
 * last, because the program that it interrupts is in no state to go on. */
static void rescue_and_pass_on(int number) {
    void (*postpone)(int number) = postponer;
    if (number == SIGXFSZ)
        return;
    if (postpone) {
        postpone(number);
        return;
    }
    if (rescue_is_held) {
        waiting_signal = number;
        return;
    }
    if (rescuer)
        rescuer();
    for (size_t i = 0; i < RESCUED_SIGNAL_COUNT; i++)
        if (rescued_signals[i] == number)
            sigaction(number, &earlier_actions[i], NULL);
    raise(number);
}

static void restore_earlier_actions(void) {
    for (size_t i = 0; i < RESCUED_SIGNAL_COUNT; i++)
        sigaction(rescued_signals[i], &earlier_actions[i], NULL);
    rescuer = NULL;
    catches_signals = false;
    rescue_is_held = waiting_signal = 0;
}

static void catch_ending_signals(void) {
    if (catches_signals)
        return;
    catches_signals = true;
    struct sigaction action = {.sa_flags = SA_RESTART};
    action.sa_handler = rescue_and_pass_on;
    sigfillset(&action.sa_mask);
    for (size_t i = 0; i < RESCUED_SIGNAL_COUNT; i++)
        if (sigaction(rescued_signals[i], NULL, &earlier_actions[i]) == 0 &&
            earlier_actions[i].sa_handler != SIG_IGN)
            sigaction(rescued_signals[i], &action, NULL);
    basalt_at_finish(restore_earlier_actions);
}

void basalt_rescue_at_signal(void (*rescue)(void)) {
    rescuer = rescue;
    catch_ending_signals();
}

void basalt_postpone_signals(void (*note)(int number)) {
    postponer = note;
    if (note)
        catch_ending_signals();
}

void basalt_hold_rescue(void) {
    rescue_is_held = 1;
}

void basalt_allow_rescue(void) {
    int number = waiting_signal;
    rescue_is_held = waiting_signal = 0;
    if (number)
        raise(number);
}

size_t basalt_write_now(FILE *stream, const uint8_t *bytes, size_t count) {
    size_t done = 0;
    for (ssize_t more; done<count; done += more> 0 ? (size_t)more : 0)
        if ((more = write(fileno(stream), bytes + done, count - done)) <= 0 && errno != EINTR)
            break;
    return done;
}
#else
void basalt_rescue_at_signal(void (*rescue)(void)) {
    (void)rescue;
}

void basalt_postpone_signals(void (*note)(int number)) {
    (void)note;
}

void basalt_hold_rescue(void) {
}

void basalt_allow_rescue(void) {
}

size_t basalt_write_now(FILE *stream, const uint8_t *bytes, size_t count) {
    return fwrite(bytes, 1, count, stream);
}
#endif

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
static void (*rescuer)(void);
static volatile sig_atomic_t rescue_is_held, waiting_signal;

/* A file that outgrows `ulimit -f` is a full disk, which the write itself reports. */
static void rescue_and_pass_on(int number) {
    if (number == SIGXFSZ)
        return;
    if (rescue_is_held) {
        waiting_signal = number;
        return;
    }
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
    rescue_is_held = waiting_signal = 0;
}

void basalt_rescue_at_signal(void (*rescue)(void)) {
    if (rescuer)
        return;
    rescuer = rescue;
    struct sigaction action = {.sa_handler = rescue_and_pass_on};
    sigfillset(&action.sa_mask);
    for (size_t i = 0; i < RESCUED_SIGNAL_COUNT; i++)
        if (sigaction(rescued_signals[i], NULL, &earlier_actions[i]) == 0 &&
            earlier_actions[i].sa_handler != SIG_IGN)
            sigaction(rescued_signals[i], &action, NULL);
    basalt_at_finish(restore_earlier_actions);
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

void basalt_hold_rescue(void) {
}

void basalt_allow_rescue(void) {
}

size_t basalt_write_now(FILE *stream, const uint8_t *bytes, size_t count) {
    return fwrite(bytes, 1, count, stream);
}
#endif

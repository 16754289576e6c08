#include "runtime/core/platform/ticker.h"

#include <stdlib.h>

#include "runtime/core/platform/clock.h"
#include "runtime/core/platform/system.h"

/* An older glibc keeps threads in a library of their own, which -pthread asks for. */
#if defined(BASALT_POSIX) && (!defined(__GLIBC__) || __GLIBC_MINOR__ >= 34 || defined(_REENTRANT))
#include <pthread.h>
#include <signal.h>

static pthread_mutex_t ticker_mutex = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t ticker_alarm = PTHREAD_COND_INITIALIZER;
static pthread_t ticker_thread;
static void (*ticker_function)(bool is_last);
static bool ticker_must_stop;

void basalt_pause_ticker(void) {
    pthread_mutex_lock(&ticker_mutex);
}

void basalt_resume_ticker(void) {
    pthread_mutex_unlock(&ticker_mutex);
}

static void *run_ticker(void *unused) {
    const uint64_t second = 1000000000;
    basalt_pause_ticker();
    for (bool is_last = false; !is_last;) {
        uint64_t due = basalt_calendar_nanoseconds() + second / 60;
        struct timespec deadline = {(time_t)(due / second), (long)(due % second)};
        if (!ticker_must_stop)
            pthread_cond_timedwait(&ticker_alarm, &ticker_mutex, &deadline);
        is_last = ticker_must_stop;
        ticker_function(is_last);
    }
    basalt_resume_ticker();
    return unused;
}

bool basalt_start_ticker(void (*tick)(bool is_last)) {
    sigset_t all, blocked;
    if (ticker_function)
        return true;
    sigfillset(&all);
    ticker_function = tick;
    ticker_must_stop = false;
    pthread_sigmask(SIG_SETMASK, &all, &blocked);
    if (pthread_create(&ticker_thread, NULL, run_ticker, NULL) != 0)
        ticker_function = NULL;
    pthread_sigmask(SIG_SETMASK, &blocked, NULL);
    return ticker_function != NULL;
}

void basalt_stop_ticker(void) {
    if (!ticker_function)
        return;
    basalt_pause_ticker();
    ticker_must_stop = true;
    pthread_cond_signal(&ticker_alarm);
    basalt_resume_ticker();
    pthread_join(ticker_thread, NULL);
    ticker_function = NULL;
}
#else
bool basalt_start_ticker(void (*tick)(bool is_last)) {
    (void)tick;
    return false;
}

void basalt_stop_ticker(void) {
}

void basalt_pause_ticker(void) {
}

void basalt_resume_ticker(void) {
}
#endif

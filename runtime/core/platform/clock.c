#include "runtime/core/platform/clock.h"

#include <time.h>

#include "runtime/core/platform/system.h"

enum { NANOSECONDS_IN_SECOND = 1000000000, MAX_SLEEP_SECONDS = 4000000 };

#if defined(BASALT_POSIX) || defined(BASALT_WASI)
double basalt_monotonic_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / NANOSECONDS_IN_SECOND;
}

uint64_t basalt_calendar_nanoseconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    return (uint64_t)now.tv_sec * NANOSECONDS_IN_SECOND + (uint64_t)now.tv_nsec;
}

static void split_local_time(time_t moment, struct tm *parts) {
#ifdef BASALT_POSIX
    tzset(); /* localtime_r need not notice that a host has changed the zone */
#endif
    localtime_r(&moment, parts);
}

static void wait_for_seconds(double seconds) {
    struct timespec span = {.tv_sec = (time_t)seconds};
    span.tv_nsec = (long)((seconds - (double)span.tv_sec) * NANOSECONDS_IN_SECOND);
    nanosleep(&span, NULL);
}

#else
static void split_local_time(time_t moment, struct tm *parts) {
    const struct tm *shared = localtime(&moment);
    if (shared)
        *parts = *shared;
}

#ifdef BASALT_WINDOWS
int __stdcall QueryPerformanceCounter(int64_t *ticks);
int __stdcall QueryPerformanceFrequency(int64_t *ticks_in_second);
void __stdcall GetSystemTimeAsFileTime(uint64_t *tenths_of_microseconds);
void __stdcall Sleep(unsigned long milliseconds);

double basalt_monotonic_seconds(void) {
    int64_t ticks, ticks_in_second;
    QueryPerformanceCounter(&ticks);
    QueryPerformanceFrequency(&ticks_in_second);
    return (double)ticks / (double)ticks_in_second;
}

uint64_t basalt_calendar_nanoseconds(void) {
    const uint64_t from_1601_to_1970 = 116444736000000000;
    uint64_t since_1601;
    GetSystemTimeAsFileTime(&since_1601);
    return (since_1601 - from_1601_to_1970) * 100;
}

static void wait_for_seconds(double seconds) {
    Sleep((unsigned long)(seconds * 1000 + 0.5));
}

#else
uint64_t basalt_calendar_nanoseconds(void) {
#ifdef TIME_UTC
    struct timespec now;
    if (timespec_get(&now, TIME_UTC))
        return (uint64_t)now.tv_sec * NANOSECONDS_IN_SECOND + (uint64_t)now.tv_nsec;
#endif
    return (uint64_t)time(NULL) * NANOSECONDS_IN_SECOND;
}

double basalt_monotonic_seconds(void) {
    return (double)basalt_calendar_nanoseconds() / NANOSECONDS_IN_SECOND;
}

/* ISO C can only watch the clock: <threads.h> is optional, and often missing. */
static void wait_for_seconds(double seconds) {
    const double end = basalt_monotonic_seconds() + seconds;
    while (basalt_monotonic_seconds() < end)
        continue;
}
#endif
#endif

BasaltLocalTime basalt_local_time(void) {
    const uint64_t now = basalt_calendar_nanoseconds();
    struct tm parts = {.tm_year = 70, .tm_mday = 1};
    split_local_time((time_t)(now / NANOSECONDS_IN_SECOND), &parts);
    return (BasaltLocalTime){
        .year = parts.tm_year + 1900,
        .month = parts.tm_mon + 1,
        .day = parts.tm_mday,
        .hour = parts.tm_hour,
        .minute = parts.tm_min,
        .second = parts.tm_sec,
        .hundredths = (int)(now / (NANOSECONDS_IN_SECOND / 100) % 100),
    };
}

void basalt_sleep(double seconds) {
    if (seconds > 0)
        wait_for_seconds(seconds < MAX_SLEEP_SECONDS ? seconds : MAX_SLEEP_SECONDS);
}

/* Clocks, and waiting for them. */
#ifndef RUNTIME_CORE_PLATFORM_CLOCK_H
#define RUNTIME_CORE_PLATFORM_CLOCK_H

#include <basalt/core.h>

typedef struct {
    int year, month, day; /* 2001, 1 to 12, 1 to 31 */
    int hour, minute, second, hundredths;
} BasaltLocalTime;

/* Seconds since some fixed moment. Setting the system's clock does not move it, except in ISO C. */
double basalt_monotonic_seconds(void);

/* Since 1970, in UTC. */
uint64_t basalt_calendar_nanoseconds(void);

BasaltLocalTime basalt_local_time(void);

/* Returns at once unless `seconds` is positive, and early if a signal is handled. It does not
 * flush the output. */
void basalt_sleep(double seconds);

#endif

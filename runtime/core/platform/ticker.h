/* A thread that calls one function sixty times a second, whatever the program is doing. */
#ifndef RUNTIME_CORE_PLATFORM_TICKER_H
#define RUNTIME_CORE_PLATFORM_TICKER_H

#include <basalt/core.h>

/* Unless it runs already. False if the system has no threads to offer. The thread receives no
 * signals. Its last call, once it is told to stop, has `is_last` set. */
bool basalt_start_ticker(void (*tick)(bool is_last));
/* Waits for the last call. */
void basalt_stop_ticker(void);

/* No call is under way between these two. */
void basalt_pause_ticker(void);
void basalt_resume_ticker(void);

#endif

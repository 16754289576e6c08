/* A stack that is deep enough for a program's recursion, and the way back from it. */
#ifndef RUNTIME_CORE_PLATFORM_BIG_STACK_H
#define RUNTIME_CORE_PLATFORM_BIG_STACK_H

#include <basalt/core.h>

/* Calls `work` on a large stack, or on the caller's where there can be no other. `work` is told the
 * address below which no more of the program's calls may begin. False if memory is short. */
bool basalt_call_on_big_stack(void (*work)(const char *limit));

/* From within `work`, at any depth: basalt_call_on_big_stack returns. If `work` is on the caller's
 * stack, this returns instead. */
void basalt_leave_big_stack(void);

#endif

/* What the event traps need of the subroutine levels. */
#ifndef RUNTIME_BASIC_TRAPS_H
#define RUNTIME_BASIC_TRAPS_H

#include <basalt/gwbasic.h>

bool basic_is_handling_error(void);
/* A GOSUB. `is_running` is true until its RETURN, of whichever kind. */
void basic_call_for_event(BasicRoutine subroutine, bool *is_running, int line);

#endif

/* What of the clock and the environment a chained program takes over. */
#ifndef RUNTIME_BASIC_SYSTEM_H
#define RUNTIME_BASIC_SYSTEM_H

#include <basalt/gwbasic.h>

void basic_inherit_clock(void);
void basic_inherit_environment(void);

#endif

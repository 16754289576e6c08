/* Alone in its file, so that a program which is linked with the archive can bring its own. */
#include "runtime/core/chain.h"

#ifndef BASALT_COMMAND
#define BASALT_COMMAND "basalt"
#endif

const char basalt_command[] = BASALT_COMMAND;

/* Making way for basalt, with state for the program that it is to run. Failures set errno. */
#ifndef RUNTIME_CORE_PLATFORM_CHAINING_H
#define RUNTIME_CORE_PLATFORM_CHAINING_H

#include <basalt/core.h>
#include <stdio.h>

/* Tells basalt which of its open files holds the state, by its descriptor. */
#define BASALT_HANDOVER_VARIABLE "BASALT_HANDOVER"

/* A nameless file. */
FILE *basalt_new_handover_file(void);
/* Becomes `basalt run PATH`. It returns only if that fails, with the cause. */
int basalt_chain_to(const char *path, FILE *handover);

/* Its last entry is NULL. In ISO C that is the only one. */
const char *const *basalt_environment(void);

#endif

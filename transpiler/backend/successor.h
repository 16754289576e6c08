/* A program can end by naming another to run in its place, as DUMBBASIC 12's `run` does. */
#ifndef BACKEND_SUCCESSOR_H
#define BACKEND_SUCCESSOR_H

#include "basalt.h"

/* Reads and translates the file. NULL, with errno set, if it cannot. */
BasaltProgram *successor_translate(const char *path, const BasaltOptions *options);

#endif

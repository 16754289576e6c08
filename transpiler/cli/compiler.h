/* Makes an executable of a standalone program, with the system's C compiler or else libtcc. */
#ifndef CLI_COMPILER_H
#define CLI_COMPILER_H

#include "cli/process.h"
#include "cli/request.h"

typedef struct {
    const Request *request;
    const BasaltProgram *program;
    Words command;          /* the compiler and its flags; empty if the system has none */
    Words libraries;        /* what follows the files */
    bool suits_precompiled; /* the runtime need not be compiled from its text */
} Compiler;

/* False, after a message, if $CC names a command that does not exist. */
bool compiler_choose(Compiler *compiler, const Request *request, const BasaltProgram *program);

/* These return the exit status, after a message unless it is 0. */
int compiler_build(const Compiler *compiler, Slice *executable);
int compiler_preprocess(const Compiler *compiler, const char *file, Slice *text);

#endif

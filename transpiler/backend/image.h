/* A program as machine code in this process's memory, compiled and linked by libtcc. */
#ifndef BACKEND_IMAGE_H
#define BACKEND_IMAGE_H

#include "driver/program.h"
#include "runtime/core/host.h"

enum { IMAGE_OUT_OF_MEMORY = -1 };

/* False if basalt was built without libtcc. No image loads then. */
extern const bool can_run_in_memory;

/* Start one as {.program = program}. */
typedef struct {
    const BasaltProgram *program;
    Arena arena;
    struct TCCState *tcc;
    void *pages;
    size_t size;
    bool calls_directly; /* see nearby.h */
    char messages[4096]; /* from libtcc, whose callback must not run out of memory */
    jmp_buf *on_fatal_message;
    const char *problem; /* why it did not load, as lines for the user */
    BasaltEntry entry;
} Image;

/* Returns 0, IMAGE_OUT_OF_MEMORY, or the exit status that goes with `problem`. */
int image_load(Image *image);
/* Due whether or not it loaded. */
void image_release(Image *image);

#endif

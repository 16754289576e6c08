/* basalt_run: runs a program in this process, against the precompiled runtime. */
#include <pthread.h>
#include <stdio.h>
#include <string.h>

#include "backend/image.h"
#include "core/host.h"
#include "surroundings.h"

/* The runtime's state belongs to the process, so runs take turns. */
static pthread_mutex_t turn = PTHREAD_MUTEX_INITIALIZER;
static _Thread_local bool has_turn;

static bool write_to_host(const void *context, bool is_error, const char *bytes, size_t count) {
    const BasaltIo *io = context;
    return !io->write ||
           io->write(io->context, is_error ? BASALT_ERRORS : BASALT_OUTPUT, bytes, count);
}

static size_t read_from_host(const void *context, char *bytes, size_t capacity) {
    const BasaltIo *io = context;
    size_t count = io->read ? io->read(io->context, bytes, capacity) : 0;
    return count <= capacity ? count : 0;
}

static void write_error(const BasaltIo *io, const char *text) {
    if (io)
        write_to_host(io, true, text, strlen(text));
    else
        fputs(text, stderr);
}

/* Allocates nothing, as it also says that memory is short. */
static int refuse(const BasaltProgram *program, const BasaltIo *io, const char *reason) {
    write_error(io, program->source.name);
    write_error(io, ": error: ");
    write_error(io, reason);
    write_error(io, "\n");
    return BASALT_FAULTY;
}

static int load_and_run(Image *image, const BasaltIo *io, int argc, char **argv) {
    int status = image_load(image);
    if (status == IMAGE_OUT_OF_MEMORY)
        return refuse(image->program, io, "out of memory");
    if (status) {
        write_error(io, image->problem);
        return status;
    }
    char *name_only[] = {(char *)image->program->source.name, NULL};
    BasaltHost host = {io, write_to_host, read_from_host};
    return basalt_run_hosted(image->entry, io ? &host : NULL, argc > 0 ? argc : 1,
                             argc > 0 ? argv : name_only);
}

int basalt_run(BasaltProgram *program, const BasaltIo *io, int argc, char **argv) {
    if (program->status)
        return program->status;
    if (has_turn)
        return refuse(program, io, "a program cannot be run from inside another");
    pthread_mutex_lock(&turn);
    has_turn = true;
    Surroundings hosts = surroundings_enter();
    /* Each run compiles afresh, which is what resets the program's variables. */
    Image image = {.program = program};
    int status = load_and_run(&image, io, argc, argv);
    image_release(&image);
    surroundings_restore(&hosts);
    has_turn = false;
    pthread_mutex_unlock(&turn);
    return status;
}

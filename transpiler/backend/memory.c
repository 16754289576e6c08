/* basalt_run: runs a program in this process, against the precompiled runtime. */
#include <errno.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>

#include "backend/image.h"
#include "backend/successor.h"
#include "driver/surroundings.h"
#include "runtime/core/host.h"
#include "runtime/core/run.h"

/* The runtime's state belongs to the process, so runs take turns. */
static pthread_mutex_t turn = PTHREAD_MUTEX_INITIALIZER;
static _Thread_local bool has_turn;
/* The program to run after the one that has the turn; empty if there is none. */
static char successor_path[FILENAME_MAX];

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
static int refuse(const char *name, const BasaltIo *io, const char *reason) {
    write_error(io, name);
    write_error(io, ": error: ");
    write_error(io, reason);
    write_error(io, "\n");
    return BASALT_FAULTY;
}

static int load_and_run(Image *image, const BasaltIo *io, int argc, char **argv) {
    int status = image_load(image);
    if (status == IMAGE_OUT_OF_MEMORY)
        return refuse(image->program->source.name, io, "out of memory");
    if (status) {
        write_error(io, image->problem);
        return status;
    }
    char *name_only[] = {(char *)image->program->source.name, NULL};
    BasaltHost host = {io, write_to_host, read_from_host};
    return basalt_run_hosted(image->entry, io ? &host : NULL, argc > 0 ? argc : 1,
                             argc > 0 ? argv : name_only);
}

static void note_successor(const char *path) {
    snprintf(successor_path, sizeof successor_path, "%s", path);
}

/* Each run compiles afresh, which is what resets the program's variables. */
static int run_once(BasaltProgram *program, const BasaltIo *io, int argc, char **argv) {
    Image image = {.program = program};
    successor_path[0] = '\0';
    basalt_run_next = note_successor;
    int status = load_and_run(&image, io, argc, argv);
    basalt_run_next = NULL;
    image_release(&image);
    return status;
}

static int run_successor(const BasaltIo *io) {
    BasaltProgram *program = successor_translate(successor_path);
    if (!program) {
        refuse(successor_path, io, strerror(errno));
        return BASALT_TROUBLE;
    }
    for (size_t i = 0; i < basalt_diagnostic_count(program); i++)
        write_error(io, basalt_diagnostic(program, i)->text);
    int status = program->status ? program->status : run_once(program, io, 0, NULL);
    basalt_free(program);
    return status;
}

int basalt_run(BasaltProgram *program, const BasaltIo *io, int argc, char **argv) {
    if (program->status)
        return program->status;
    if (has_turn)
        return refuse(program->source.name, io, "a program cannot be run from inside another");
    pthread_mutex_lock(&turn);
    has_turn = true;
    Surroundings hosts = surroundings_enter();
    int status = run_once(program, io, argc, argv);
    while (!status && successor_path[0])
        status = run_successor(io);
    surroundings_restore(&hosts);
    has_turn = false;
    pthread_mutex_unlock(&turn);
    return status;
}

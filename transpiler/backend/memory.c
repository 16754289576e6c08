/* basalt_run: runs a program in this process, against the precompiled runtime. */
#include <errno.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "backend/image.h"
#include "backend/successor.h"
#include "driver/surroundings.h"
#include "runtime/basic/chain.h"
#include "runtime/core/host.h"
#include "runtime/core/run.h"

/* The runtime's state belongs to the process, so runs take turns. */
static pthread_mutex_t turn = PTHREAD_MUTEX_INITIALIZER;
static _Thread_local bool has_turn;
/* The program to run after the one that has the turn; empty if there is none. */
static char successor_path[FILENAME_MAX];
/* What a BASIC program left for it. The bytes are NULL if memory was short for them. */
static struct {
    uint8_t *bytes;
    size_t size;
} bequest;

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

static void note_basic_successor(const char *path, BasicBytes handover) {
    note_successor(path);
    bequest.size = handover.size;
    if ((bequest.bytes = malloc(handover.size)))
        memcpy(bequest.bytes, handover.bytes, handover.size);
}

/* Each run compiles afresh, which is what resets the program's variables. */
static int run_once(BasaltProgram *program, const BasaltIo *io, int argc, char **argv) {
    Image image = {.program = program};
    successor_path[0] = '\0';
    basalt_run_next = note_successor;
    basic_chain_in_process = note_basic_successor;
    basic_inheritance = (BasicBytes){program->options.handover, program->options.handover_size};
    int status = load_and_run(&image, io, argc, argv);
    basic_inheritance = (BasicBytes){0};
    basalt_run_next = NULL;
    image_release(&image);
    return status;
}

static int translate_and_run(const BasaltIo *io, const BasaltOptions *options) {
    if (options->handover_size && !options->handover)
        return refuse(successor_path, io, "out of memory");
    BasaltProgram *program = successor_translate(successor_path, options);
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

/* The caller frees it. */
static uint8_t *take_bequest(BasaltOptions *options) {
    uint8_t *bytes = bequest.bytes;
    *options = (BasaltOptions){
        .dialect = bytes ? "basic" : NULL, .handover = bytes, .handover_size = bequest.size};
    memset(&bequest, 0, sizeof bequest);
    return bytes;
}

static int run_successors(const BasaltIo *io, int status) {
    for (bool goes_on = true; goes_on;) {
        BasaltOptions options;
        uint8_t *handover = take_bequest(&options);
        goes_on = !status && successor_path[0];
        status = goes_on ? translate_and_run(io, &options) : status;
        free(handover);
    }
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
    int status = run_successors(io, run_once(program, io, argc, argv));
    surroundings_restore(&hosts);
    has_turn = false;
    pthread_mutex_unlock(&turn);
    return status;
}

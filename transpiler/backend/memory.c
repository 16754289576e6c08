/* Compiles a program with libtcc and runs it in this process, against the precompiled runtime. */
#include <libtcc.h>
#include <stdio.h>
#include <string.h>

#include "backend/embedded.h"
#include "core/host.h"
#include "program.h"

/* Stands in for the system headers, which take longer to read than a program takes to compile. */
static const char prelude[] = "#define BASALT_IN_MEMORY 1\n"
                              "#define bool _Bool\n#define true 1\n#define false 0\n"
                              "#define NULL ((void *)0)\n"
                              "#define INT32_MAX 2147483647\n#define INT32_MIN (-INT32_MAX - 1)\n"
                              "#define INT64_MAX 9223372036854775807\n"
                              "#define INT64_MIN (-INT64_MAX - 1)\n"
                              "typedef __SIZE_TYPE__ size_t;\n"
                              "typedef unsigned char uint8_t;\n"
                              "typedef int int32_t;\ntypedef unsigned uint32_t;\n"
                              "typedef long long int64_t;\ntypedef unsigned long long uint64_t;\n";

static void show_compiler_message(void *context, const char *message) {
    (void)context;
    fprintf(stderr, "basalt: internal error: %s\n", message);
}

static void add_runtime_symbols(TCCState *tcc, const BasaltProgram *program) {
    for (size_t i = 0; i < embedded_symbol_count; i++)
        if (map_has(&program->runtime.public_names, slice_of(embedded_symbols[i].name)))
            tcc_add_symbol(tcc, embedded_symbols[i].name, embedded_symbols[i].address);
}

static BasaltEntry compile(TCCState *tcc, BasaltProgram *program) {
    Buffer text = {.arena = &program->arena};
    buffer_add(&text, prelude);
    runtime_text_write_header(&program->runtime, &text);
    buffer_add_slice(&text, program->body);
    tcc_set_error_func(tcc, NULL, show_compiler_message);
    tcc_set_options(tcc, "-nostdlib");
    tcc_set_output_type(tcc, TCC_OUTPUT_MEMORY);
    if (tcc_compile_string(tcc, buffer_text(&text)) < 0)
        return NULL;
    add_runtime_symbols(tcc, program);
    if (tcc_relocate(tcc, TCC_RELOCATE_AUTO) < 0)
        return NULL;
    void *address = tcc_get_symbol(tcc, "main");
    BasaltEntry entry;
    memcpy(&entry, &address, sizeof entry);
    return entry;
}

static bool write_to_host(const void *context, bool is_error, const char *bytes, size_t count) {
    const BasaltIo *io = context;
    return io->write(io->context, is_error ? BASALT_ERRORS : BASALT_OUTPUT, bytes, count);
}

static size_t read_from_host(const void *context, char *bytes, size_t capacity) {
    const BasaltIo *io = context;
    return io->read ? io->read(io->context, bytes, capacity) : 0;
}

int basalt_run(BasaltProgram *program, const BasaltIo *io, int argc, char **argv) {
    if (program->status)
        return program->status;
    TCCState *tcc = tcc_new();
    BasaltEntry entry = compile(tcc, program);
    BasaltHost host = {io, write_to_host, read_from_host};
    int status = entry ? basalt_run_hosted(entry, io ? &host : NULL, argc, argv) : 1;
    tcc_delete(tcc);
    return status;
}

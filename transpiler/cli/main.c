/* The commands of basalt and dib, as a client of basalt.h. */
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "backend/image.h"
#include "base/limits.h"
#include "base/path.h"
#include "base/read_file.h"
#include "cli/cache.h"
#include "cli/files.h"
#include "cli/help.h"
#include "runtime/core/platform/chaining.h"

extern char **environ;

static int write_output(const Request *request, const char *path, Slice contents, FileKind kind) {
    if (write_file(request->arena, path, contents, kind))
        return 0;
    complain(request, "cannot write %s: %s", strcmp(path, "-") == 0 ? "the output" : path,
             strerror(errno));
    return BASALT_TROUBLE;
}

/* Replaces this process with the cached executable. If it returns 0, run in memory instead. */
static int run_optimised(const Request *request, const BasaltProgram *program) {
    Compiler compiler;
    if (!compiler_choose(&compiler, request, program))
        return BASALT_TROUBLE;
    if (!compiler.command.count) {
        complain(request, "warning: running without -O: there is no C compiler");
        return 0;
    }
    int executable;
    int status = cache_open(&compiler, &executable);
    if (status || executable < 0)
        return status;
    fexecve(executable, request->operands, environ);
    complain(request, "warning: running without -O: cannot start the program: %s", strerror(errno));
    close(executable);
    return 0;
}

/* What follows the file goes to the program, and most programs take no arguments. */
static void warn_of_late_option(const Request *request, const BasaltProgram *program) {
    const char *first = request->operand_count > 1 ? request->operands[1] : "";
    if (first[0] == '-' && (first[1] == '-' || is_letter(first[1])) &&
        strstr(basalt_c_text(program), "\nint main(void)"))
        complain(request, "warning: %s is ignored; basalt's options go before the file", first);
}

static int run(const Request *request, BasaltProgram *program) {
    warn_of_late_option(request, program);
    int status = request->optimises ? run_optimised(request, program) : 0;
    return status ? status : basalt_run(program, NULL, request->operand_count, request->operands);
}

static int build(const Request *request, const BasaltProgram *program) {
    Compiler compiler;
    if (!compiler_choose(&compiler, request, program))
        return BASALT_TROUBLE;
    Slice executable;
    int status = compiler_build(&compiler, &executable);
    return status ? status : write_output(request, request->output, executable, FILE_EXECUTABLE);
}

static int carry_out(const Request *request, BasaltProgram *program) {
    switch (request->command) {
    case COMMAND_RUN: return run(request, program);
    case COMMAND_BUILD: return build(request, program);
    case COMMAND_EMIT:
        return write_output(request, request->output, slice_of(basalt_c_text(program)), FILE_TEXT);
    default: return 0;
    }
}

static bool read_source(const Request *request, const char *path, Slice *bytes) {
    if (read_file(request->arena, path, MAX_SOURCE_BYTES, bytes))
        return true;
    int cause = errno;
    if (cause == ENOENT && request->is_dib)
        return complain(request, "file not found. (%s)", path);
    bool may_be_command = cause == ENOENT && request->command == COMMAND_RUN;
    return complain(request, "cannot read %s: %s%s", path, strerror(cause),
                    may_be_command ? suggest_command(request->arena, path) : "");
}

/* Only what is wrong with the file as a whole matters, and after damage there is still a part. */
static int list(const Request *request, const BasaltProgram *program) {
    Slice text = slice_of(basalt_source_text(program));
    bool is_whole = basalt_source_is_whole(program);
    int status =
        is_whole || text.length > 1 ? write_output(request, request->output, text, FILE_TEXT) : 0;
    if (!is_whole)
        fputs(basalt_diagnostic(program, 0)->text, stderr);
    return is_whole ? status : BASALT_FAULTY;
}

static int report_and_carry_out(const Request *request, BasaltProgram *program) {
    for (size_t i = 0; i < basalt_diagnostic_count(program); i++)
        fputs(basalt_diagnostic(program, i)->text, stderr);
    return basalt_status(program) ? basalt_status(program) : carry_out(request, program);
}

static int handle_file(const Request *request, const char *path) {
    Slice bytes;
    if (!read_source(request, path, &bytes))
        return BASALT_TROUBLE;
    const char *name = strcmp(path, "-") == 0 ? "stdin" : path;
    BasaltProgram *program = basalt_translate(name, bytes.bytes, bytes.length, &request->options);
    if (!program) {
        fprintf(stderr, "%s: error: out of memory\n", name);
        return BASALT_FAULTY;
    }
    int status = request->command == COMMAND_LIST ? list(request, program)
                                                  : report_and_carry_out(request, program);
    basalt_free(program);
    return status;
}

/* Goes through all the files, and returns the status of the first that fails. */
static int check(const Request *request) {
    int first_failure = 0;
    for (int i = 0; i < request->operand_count; i++) {
        int status = handle_file(request, request->operands[i]);
        first_failure = first_failure ? first_failure : status;
    }
    return first_failure;
}

static const char *executable_name(Arena *arena, const char *source) {
    const char *name = path_stem(arena, source);
    return strcmp(name, "-") == 0 ? "a.out" : name;
}

/* A script may be marked as executable too, but it is somebody's work. */
static bool is_compiled_program(Arena *arena, const char *path) {
    static const char mark[] = "\177ELF";
    Slice start;
    return access(path, X_OK) == 0 && read_file(arena, path, sizeof mark, &start) &&
           slice_starts_with(start, mark);
}

/* Settles where the output goes, unless that would destroy a file of the user's. */
static bool choose_output(Request *request) {
    const char *source = request->operands[0];
    bool is_implied = !request->output && request->command == COMMAND_BUILD;
    if (!request->output)
        request->output = is_implied ? executable_name(request->arena, source) : "-";
    const char *output = request->output;
    bool is_input = is_same_file(output, source);
    for (size_t i = 0; i < request->options.link_file_count; i++)
        is_input |= is_same_file(output, request->options.link_files[i]);
    if (is_input)
        return complain(request, "the output would overwrite the source %s; name another with -o",
                        output);
    if (is_implied && access(output, F_OK) == 0 && !is_compiled_program(request->arena, output))
        return complain(request, "%s exists and is not a compiled program; name the output with -o",
                        output);
    return true;
}

static bool can_read_link_files(const Request *request) {
    for (size_t i = 0; i < request->options.link_file_count; i++)
        if (access(request->options.link_files[i], R_OK) != 0)
            return complain(request, "cannot read %s: %s", request->options.link_files[i],
                            strerror(errno));
    return true;
}

/* An executable may be run from anywhere, so it gets the full path of the source's folder. */
static const char *full_folder(Arena *arena, const char *source) {
    return realpath(path_folder(arena, source), NEW_ARRAY(arena, char, PATH_MAX));
}

/* A built BASIC program that chains leaves its state in an open file, and starts basalt. */
static bool take_handover(Request *request) {
    const char *descriptor = getenv(BASALT_HANDOVER_VARIABLE);
    if (!descriptor || request->command != COMMAND_RUN)
        return true;
    Slice state;
    int file = (int)strtol(descriptor, NULL, 10);
    unsetenv(BASALT_HANDOVER_VARIABLE);
    if (lseek(file, 0, SEEK_SET) != 0 ||
        !read_descriptor(request->arena, file, SIZE_MAX - 1, &state))
        return complain(request, "cannot read what the last program handed over: %s",
                        strerror(errno));
    close(file);
    request->options.dialect = "basic";
    request->options.handover = (const uint8_t *)state.bytes;
    request->options.handover_size = state.length;
    return true;
}

static int dispatch(Request *request) {
    if (!take_handover(request))
        return BASALT_TROUBLE;
    if (!command_takes_files(request->command))
        return write_output(request, "-", slice_of(help_text(request)), FILE_TEXT);
    if (request->command == COMMAND_CHECK)
        return check(request);
    request->optimises |= request->command == COMMAND_RUN && !can_run_in_memory;
    if (request->command != COMMAND_RUN)
        signal(SIGXFSZ, SIG_IGN); /* so that `ulimit -f` gets a message, as a full disk does */
    if (request->command == COMMAND_BUILD)
        request->options.folder = full_folder(request->arena, request->operands[0]);
    if (request->command == COMMAND_RUN || request->command == COMMAND_BUILD) {
        request->options.standalone = request->command == COMMAND_BUILD || request->optimises;
        if (!can_read_link_files(request))
            return BASALT_TROUBLE;
    }
    return choose_output(request) ? handle_file(request, request->operands[0]) : BASALT_TROUBLE;
}

static int serve(Arena *arena, int argc, char **argv) {
    jmp_buf on_exhaustion;
    if (setjmp(on_exhaustion)) {
        fputs("basalt: out of memory\n", stderr);
        return BASALT_FAULTY;
    }
    arena->on_exhaustion = &on_exhaustion;
    Request request = {.arena = arena};
    int status = request_parse(&request, argc, argv) ? dispatch(&request) : BASALT_TROUBLE;
    arena->on_exhaustion = NULL;
    return status;
}

int main(int argc, char **argv) {
    Arena arena = {0};
    int status = serve(&arena, argc, argv);
    arena_release(&arena);
    return status;
}

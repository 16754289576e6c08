#include "cli/compiler.h"

#include <errno.h>
#include <libtcc.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "backend/symbols.h"
#include "c/literal.h"
#include "cli/files.h"

/* One call of the compiler, in a temporary folder of its own. */
typedef struct {
    const Compiler *compiler;
    Arena *arena;
    const char *folder;
    const char *product; /* the file that it is to write */
    Buffer messages;
} Job;

/* For the system's own compiler: one that the user has named may be for another machine. gcc
 * unfolds a small recursive function only with more room to inline. Without SSE4.1, BASIC's INT
 * takes a dozen instructions; every x86-64 since 2011 has it, so the executable still travels. */
static const char *tuning_flags(void) {
    const char *named = getenv("CC");
    if (named && *named)
        return "";
#ifdef __x86_64__
    if (__builtin_cpu_supports("sse4.1"))
        return "--param=max-inline-insns-auto=60 -msse4.1";
#endif
    return "--param=max-inline-insns-auto=60";
}

static void add_flags(Compiler *compiler) {
    Arena *arena = compiler->request->arena;
    const BasaltOptions *options = &compiler->request->options;
    const char *chosen = getenv("CFLAGS");
    const char *usual = options->line_directives ? "-O0" : "-O3 -fno-math-errno -fno-trapping-math";
    add_words(arena, &compiler->command, "-w -ffp-contract=off");
    add_words(arena, &compiler->command, chosen && *chosen ? chosen : usual);
    add_words(arena, &compiler->command, chosen && *chosen ? "" : tuning_flags());
    if (options->line_directives)
        add_words(arena, &compiler->command, "-g");
    else if (!options->link_file_count && !(chosen && *chosen))
        add_words(arena, &compiler->command, "-fwhole-program");
}

/* A program that runs another needs this basalt, which may not be on the PATH. */
static void add_own_path(Compiler *compiler) {
    Arena *arena = compiler->request->arena;
    char path[PATH_MAX];
    if (strstr(basalt_c_text(compiler->program), "BASALT_COMMAND") &&
        realpath("/proc/self/exe", path))
        VEC_PUSH(arena, compiler->command,
                 arena_format(arena, "-DBASALT_COMMAND=%s", c_spell_string(arena, slice_of(path))));
}

bool compiler_choose(Compiler *compiler, const Request *request, const BasaltProgram *program) {
    static const char *const usual[] = {"cc", "gcc", "clang"};
    Arena *arena = request->arena;
    *compiler = (Compiler){.request = request, .program = program};
    add_words(arena, &compiler->command, getenv("CC"));
    if (compiler->command.count && !find_command(arena, compiler->command.items[0]))
        return complain(request, "cannot find the C compiler '%s', which $CC names",
                        compiler->command.items[0]);
    for (size_t i = 0; i < COUNT_OF(usual) && !compiler->command.count; i++)
        if (find_command(arena, usual[i]))
            VEC_PUSH(arena, compiler->command, usual[i]);
    if (compiler->command.count) {
        add_flags(compiler);
        add_own_path(compiler);
        add_words(arena, &compiler->libraries, getenv("LDFLAGS"));
    }
    add_words(arena, &compiler->libraries, basalt_libraries(program));
    return true;
}

/* A compiler takes a name that begins with '-' for an option, and one with '@' for a list. */
static const char *as_file_operand(Arena *arena, const char *path) {
    return path[0] == '-' || path[0] == '@' ? arena_format(arena, "./%s", path) : path;
}

static void append_words(Arena *arena, Words *words, Words more) {
    for (size_t i = 0; i < more.count; i++)
        VEC_PUSH(arena, *words, more.items[i]);
}

static ProcessOutcome call_system_compiler(Job *job, Words operands) {
    Words command = {0};
    append_words(job->arena, &command, job->compiler->command);
    VEC_PUSH(job->arena, command, "-o");
    VEC_PUSH(job->arena, command, job->product);
    append_words(job->arena, &command, operands);
    const char *log = arena_format(job->arena, "%s/messages", job->folder);
    ProcessOutcome outcome = run_process(job->arena, command, job->folder, log);
    Slice messages;
    if (read_file(job->arena, log, SIZE_MAX, &messages))
        buffer_add_slice(&job->messages, messages);
    return outcome;
}

static void collect_message(void *context, const char *message) {
    buffer_format(context, "%s\n", message);
}

static ProcessOutcome call_libtcc(Job *job, Words operands) {
    TCCState *tcc = tcc_new();
    if (!tcc)
        return PROCESS_FAILED;
    tcc_set_error_func(tcc, &job->messages, collect_message);
    tcc_set_options(tcc, job->compiler->request->options.line_directives ? "-w -g" : "-w");
    bool done = tcc_set_output_type(tcc, TCC_OUTPUT_EXE) == 0;
    for (size_t i = 0; done && i < operands.count; i++) {
        const char *word = operands.items[i];
        bool is_library = slice_starts_with(slice_of(word), "-l");
        done = (is_library ? tcc_add_library(tcc, word + 2) : tcc_add_file(tcc, word)) == 0;
        if (!done && is_library)
            buffer_format(&job->messages, "cannot find the library lib%s\n", word + 2);
    }
    done = done && tcc_output_file(tcc, job->product) == 0;
    tcc_delete(tcc);
    return done ? PROCESS_SUCCEEDED : PROCESS_FAILED;
}

static int report_failure(Job *job) {
    const Request *request = job->compiler->request;
    const char *messages = buffer_text(&job->messages);
    const char *missing =
        describe_missing_functions(job->arena, request->operands[0], &request->options, messages);
    fputs(missing ? missing : messages, stderr);
    if (missing)
        return BASALT_FAULTY;
    const Words *command = &job->compiler->command;
    complain(request, "the C compiler (%s) failed", command->count ? command->items[0] : "libtcc");
    return BASALT_TROUBLE;
}

static int call_compiler(Job *job, Words operands, Slice *product) {
    ProcessOutcome outcome = job->compiler->command.count ? call_system_compiler(job, operands)
                                                          : call_libtcc(job, operands);
    if (outcome == PROCESS_INTERRUPTED)
        return BASALT_TROUBLE;
    bool done =
        outcome == PROCESS_SUCCEEDED && read_file(job->arena, job->product, SIZE_MAX, product);
    return done ? 0 : report_failure(job);
}

/* Compiles `c_text`, unless it is NULL, and then the operands. */
static int compile_in_folder(Job *job, const char *c_text, Words operands, Slice *product) {
    Words all = {0};
    if (c_text) {
        const char *path = arena_format(job->arena, "%s/program.c", job->folder);
        if (!write_file(job->arena, path, slice_of(c_text), FILE_TEXT)) {
            complain(job->compiler->request, "cannot write %s: %s", path, strerror(errno));
            return BASALT_TROUBLE;
        }
        VEC_PUSH(job->arena, all, path);
    }
    append_words(job->arena, &all, operands);
    job->product = arena_format(job->arena, "%s/program", job->folder);
    return call_compiler(job, all, product);
}

static int compile(const Compiler *compiler, const char *c_text, Words operands, Slice *product) {
    Arena *arena = compiler->request->arena;
    const char *parent = getenv("TMPDIR");
    parent = parent && *parent ? as_file_operand(arena, parent) : "/tmp";
    char *folder = arena_format(arena, "%s/basalt-XXXXXX", parent);
    Job job = {
        .compiler = compiler, .arena = arena, .folder = folder, .messages = {.arena = arena}};
    int status = BASALT_TROUBLE;
    sigset_t before = hold_interrupts();
    if (mkdtemp(folder)) {
        status = compile_in_folder(&job, c_text, operands, product);
        remove_folder(folder);
    } else {
        complain(compiler->request, "cannot make a temporary folder in %s: %s", parent,
                 strerror(errno));
    }
    release_interrupts(&before);
    return status;
}

int compiler_build(const Compiler *compiler, Slice *executable) {
    Arena *arena = compiler->request->arena;
    const BasaltOptions *options = &compiler->request->options;
    Words operands = {0};
    for (size_t i = 0; i < options->link_file_count; i++)
        VEC_PUSH(arena, operands, as_file_operand(arena, options->link_files[i]));
    append_words(arena, &operands, compiler->libraries);
    if (options->link_file_count)
        add_words(arena, &operands, "-lm");
    return compile(compiler, basalt_c_text(compiler->program), operands, executable);
}

int compiler_preprocess(const Compiler *compiler, const char *file, Slice *text) {
    Arena *arena = compiler->request->arena;
    Words operands = {0};
    VEC_PUSH(arena, operands, "-E");
    VEC_PUSH(arena, operands, as_file_operand(arena, file));
    return compile(compiler, NULL, operands, text);
}

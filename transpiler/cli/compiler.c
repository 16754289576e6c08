#include "cli/compiler.h"

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#ifdef __x86_64__
#include <cpuid.h>
#endif

#include "backend/executable.h"
#include "backend/symbols.h"
#include "c/literal.h"
#include "cli/files.h"
#include "cli/precompiled.h"
#include "cli/wide.h"
#include "driver/program.h"

/* What the compiler is given. */
typedef struct {
    const char *c_text;  /* or NULL */
    Words wide_features; /* if there are any, the text is compiled twice */
    Words operands;      /* these follow it */
    bool is_precompiled; /* then comes the runtime's archive */
    Words libraries;
} Inputs;

/* The status, with no message, of a failure that compiling the runtime's text may avoid. */
enum { TRY_TEXT = -1 };

/* The making of one file, in a temporary folder of its own. */
typedef struct {
    const Compiler *compiler;
    Arena *arena;
    const char *folder;
    const char *product; /* the file that it is to write */
    Buffer messages;
} Job;

static bool is_set(const char *variable) {
    const char *value = getenv(variable);
    return value && *value;
}

/* Without SSE4.1, BASIC's INT takes a dozen instructions. Every x86-64 since 2011 has it, so the
 * executable still travels. */
static bool has_sse4(void) {
#ifdef __x86_64__
    /* Not __builtin_cpu_supports, which would question the processor at every start of basalt. */
    unsigned version, brand, features, old_features;
    return __get_cpuid(1, &version, &brand, &features, &old_features) && (features & bit_SSE4_1);
#else
    return false;
#endif
}

/* A compiler or flags that the user has named may be for another machine. */
static bool is_tuned(void) {
    return !is_set("CC") && !is_set("CFLAGS");
}

static void add_tuning_flags(Arena *arena, Words *command, const BasaltProgram *program) {
    enum { SHORT_PROGRAM = 32 << 10 }; /* bytes of C */
    /* gcc unfolds a small recursive function only with more room to inline. */
    add_words(arena, command, "--param=max-inline-insns-auto=60");
    add_words(arena, command, has_sse4() ? "-msse4.1" : "");
    add_words(arena, command, program->body.length < SHORT_PROGRAM ? "-DBASALT_SHORT_PROGRAM" : "");
    /* It takes the test of that flag out of a loop only if it may copy the loop. */
    add_words(arena, command, program->unit->rare_flag ? "--param=max-unswitch-insns=400" : "");
}

static void add_flags(Compiler *compiler) {
    Arena *arena = compiler->request->arena;
    const BasaltOptions *options = &compiler->request->options;
    bool is_chosen = is_set("CFLAGS");
    const char *usual = options->line_directives ? "-O0" : "-O3 -fno-math-errno -fno-trapping-math";
    add_words(arena, &compiler->command, "-w -ffp-contract=off");
    add_words(arena, &compiler->command, is_chosen ? getenv("CFLAGS") : usual);
    if (is_tuned())
        add_tuning_flags(arena, &compiler->command, compiler->program);
    if (options->line_directives)
        add_words(arena, &compiler->command, "-g");
    else if (!options->link_file_count && !is_chosen)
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

/* Flags of the user's must reach the runtime too: they may ask for a sanitizer or another ABI. */
static bool suits_precompiled(Words compiler) {
    return compiler.count == 1 && is_native_compiler(compiler.items[0]) && !is_set("CFLAGS");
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
    compiler->suits_precompiled = suits_precompiled(compiler->command);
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

static const char *path_in(const Job *job, const char *name) {
    return arena_format(job->arena, "%s/%s", job->folder, name);
}

static Words command_for(const Job *job, const char *product, Words operands) {
    Words command = {0};
    append_words(job->arena, &command, job->compiler->command);
    VEC_PUSH(job->arena, command, "-o");
    VEC_PUSH(job->arena, command, product);
    append_words(job->arena, &command, operands);
    return command;
}

static ProcessOutcome call_system_compiler(Job *job, const Words *commands, size_t count) {
    const char *log = path_in(job, "messages");
    ProcessOutcome outcome = run_processes(job->arena, commands, count, job->folder, log);
    Slice messages;
    if (read_file(job->arena, log, SIZE_MAX, &messages))
        buffer_add_slice(&job->messages, messages);
    return outcome;
}

static ProcessOutcome call_libtcc(Job *job, Words operands) {
    bool done = make_executable(job->product, operands.items, operands.count,
                                job->compiler->request->options.line_directives, &job->messages);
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

/* Writes a file in the job's folder, and makes it an operand. */
static bool add_input(Job *job, Words *operands, const char *name, Slice contents) {
    const char *path = path_in(job, name);
    VEC_PUSH(job->arena, *operands, path);
    return write_file(job->arena, path, contents, FILE_TEXT) ||
           complain(job->compiler->request, "cannot write %s: %s", path, strerror(errno));
}

static bool gather_operands(Job *job, const Inputs *inputs, Words *all) {
    if (inputs->c_text && !add_input(job, all, "program.c", slice_of(inputs->c_text)))
        return false;
    append_words(job->arena, all, inputs->operands);
    if (inputs->is_precompiled) {
        Slice archive = {precompiled_runtime, precompiled_runtime_size};
        if (!add_input(job, all, "runtime.a", archive))
            return false;
        add_words(job->arena, all, "-Wl,--gc-sections");
    }
    append_words(job->arena, all, inputs->libraries);
    return true;
}

/* Replaces the inputs' text by the objects of its two versions. If they don't compile, it stays.
 * False if the job must end. */
static bool compile_both_versions(Job *job, Inputs *inputs) {
    Arena *arena = job->arena;
    Words features = inputs->wide_features, choosing = {0}, wide = {0};
    add_words(arena, &choosing, "-c");
    add_words(arena, &wide, "-c -mprefer-vector-width=256");
    for (size_t i = 0; i < features.count; i++)
        VEC_PUSH(arena, wide, arena_format(arena, "-m%s", features.items[i]));
    const char *choosing_text = choosing_version(arena, inputs->c_text, features);
    const char *wide_text = wide_version(arena, job->compiler->program, inputs->c_text);
    if (!add_input(job, &choosing, "choosing.c", slice_of(choosing_text)) ||
        !add_input(job, &wide, "wide.c", slice_of(wide_text)))
        return false;
    const char *objects[] = {path_in(job, "choosing.o"), path_in(job, "wide.o")};
    Words commands[] = {command_for(job, objects[0], choosing), command_for(job, objects[1], wide)};
    ProcessOutcome outcome = call_system_compiler(job, commands, COUNT_OF(commands));
    if (outcome == PROCESS_SUCCEEDED) {
        inputs->c_text = NULL;
        VEC_PUSH(arena, inputs->operands, objects[0]);
        VEC_PUSH(arena, inputs->operands, objects[1]);
        add_words(arena, &inputs->operands, WIDE_LINK_FLAGS);
    }
    return outcome != PROCESS_INTERRUPTED;
}

static int compile_in_folder(Job *job, Inputs inputs, Slice *product) {
    Words operands = {0};
    if (inputs.wide_features.count && !compile_both_versions(job, &inputs))
        return BASALT_TROUBLE;
    if (!gather_operands(job, &inputs, &operands))
        return BASALT_TROUBLE;
    job->product = path_in(job, "program");
    Words command = command_for(job, job->product, operands);
    ProcessOutcome outcome = job->compiler->command.count ? call_system_compiler(job, &command, 1)
                                                          : call_libtcc(job, operands);
    if (outcome == PROCESS_INTERRUPTED)
        return BASALT_TROUBLE;
    if (outcome == PROCESS_SUCCEEDED && read_file(job->arena, job->product, SIZE_MAX, product))
        return 0;
    return inputs.is_precompiled ? TRY_TEXT : report_failure(job);
}

static int compile(const Compiler *compiler, const Inputs *inputs, Slice *product) {
    Arena *arena = compiler->request->arena;
    const char *parent = getenv("TMPDIR");
    parent = parent && *parent ? as_file_operand(arena, parent) : "/tmp";
    char *folder = arena_format(arena, "%s/basalt-XXXXXX", parent);
    Job job = {
        .compiler = compiler, .arena = arena, .folder = folder, .messages = {.arena = arena}};
    int status = BASALT_TROUBLE;
    sigset_t before = hold_interrupts();
    if (mkdtemp(folder)) {
        status = compile_in_folder(&job, *inputs, product);
        remove_folder(folder);
    } else {
        complain(compiler->request, "cannot make a temporary folder in %s: %s", parent,
                 strerror(errno));
    }
    release_interrupts(&before);
    return status;
}

/* The archive may not link if basalt was built with another C library, or an object format that
 * this linker does not know. */
int compiler_build(const Compiler *compiler, Slice *executable) {
    Arena *arena = compiler->request->arena;
    const BasaltOptions *options = &compiler->request->options;
    Inputs inputs = {.is_precompiled = true};
    if (compiler->suits_precompiled)
        inputs.c_text = text_for_precompiled(arena, compiler->program);
    if (inputs.c_text && is_tuned() && !options->link_file_count && !options->line_directives)
        inputs.wide_features = wide_features(arena, compiler->program);
    for (size_t i = 0; i < options->link_file_count; i++)
        VEC_PUSH(arena, inputs.operands, as_file_operand(arena, options->link_files[i]));
    append_words(arena, &inputs.libraries, compiler->libraries);
    if (options->link_file_count)
        add_words(arena, &inputs.libraries, "-lm");
    int status = inputs.c_text ? compile(compiler, &inputs, executable) : TRY_TEXT;
    if (status != TRY_TEXT)
        return status;
    inputs.c_text = basalt_c_text(compiler->program);
    inputs.wide_features = (Words){0};
    inputs.is_precompiled = false;
    return compile(compiler, &inputs, executable);
}

int compiler_preprocess(const Compiler *compiler, const char *file, Slice *text) {
    Arena *arena = compiler->request->arena;
    Inputs inputs = {0};
    VEC_PUSH(arena, inputs.operands, "-E");
    VEC_PUSH(arena, inputs.operands, as_file_operand(arena, file));
    return compile(compiler, &inputs, text);
}

#include "backend/symbols.h"

#include <dlfcn.h>

#include <stdlib.h>
#include <string.h>

#include "backend/embedded.h"
#include "driver/program.h"
#include "runtime/core/run.h"

typedef struct {
    const char *name;
    BasaltFunction function;
} NamedFunction;

typedef struct {
    Imports imports;
    Arena *arena;
    Map added;
} Linker;

static float float_of_unsigned(uint64_t value) {
    return (float)value;
}

static double double_of_unsigned(uint64_t value) {
    return (double)value;
}

static long double extended_of_unsigned(uint64_t value) {
    return (long double)value;
}

static int64_t signed_of_extended(long double value) {
    return (int64_t)value;
}

static uint64_t unsigned_of_extended(long double value) {
    return (uint64_t)value;
}

static uint64_t unsigned_of_float(float value) {
    return (uint64_t)value;
}

static uint64_t unsigned_of_double(double value) {
    return (uint64_t)value;
}

/* From 2021 on, tcc negates a real by an exclusive or with one of these. */
static const float float_sign = -0.0F;
static const double double_sign = -0.0;

/* For long double, tcc calls functions under the names that they have in libgcc. */
/* clang-format off */
#if defined(__aarch64__)
#define LONG_DOUBLE_HELPERS(X)                                                                     \
    X(addtf3) X(subtf3) X(multf3) X(divtf3) X(negtf2) X(extendsftf2) X(extenddftf2) X(trunctfsf2)  \
    X(trunctfdf2) X(fixtfsi) X(fixtfdi) X(fixunstfsi) X(fixunstfdi) X(floatsitf) X(floatditf)      \
    X(floatunsitf) X(floatunditf) X(eqtf2) X(netf2) X(lttf2) X(letf2) X(gttf2) X(getf2)
#else
#define LONG_DOUBLE_HELPERS(X)
#endif
/* clang-format on */

#define DECLARE_HELPER(name) void libgcc_##name(void) __asm__("__" #name);
#define HELPER_ROW(name) {"__" #name, libgcc_##name},
LONG_DOUBLE_HELPERS(DECLARE_HELPER)

/* What tcc calls of its own accord, and what only a macro of the runtime names. */
static const NamedFunction compiler_helpers[] = {
    {"basic_set_jump", (BasaltFunction)_setjmp},
    {"memcpy", (BasaltFunction)memcpy},
    {"memmove", (BasaltFunction)memmove},
    {"memset", (BasaltFunction)memset},
    {"__floatundisf", (BasaltFunction)float_of_unsigned},
    {"__floatundidf", (BasaltFunction)double_of_unsigned},
    {"__fixunssfdi", (BasaltFunction)unsigned_of_float},
    {"__fixunsdfdi", (BasaltFunction)unsigned_of_double},
    {"__floatundixf", (BasaltFunction)extended_of_unsigned},
    {"__fixxfdi", (BasaltFunction)signed_of_extended},
    {"__fixunsxfdi", (BasaltFunction)unsigned_of_extended},
    LONG_DOUBLE_HELPERS(HELPER_ROW)};

static int call_at_finish(void (*hook)(void)) {
    basalt_at_finish(hook);
    return 0;
}

/* For a linked file, the end of the run stands for the end of the process. */
static const NamedFunction process_stand_ins[] = {
    {"exit", (BasaltFunction)basalt_exit},
    {"atexit", (BasaltFunction)call_at_finish},
};

static size_t host_function_count(const BasaltOptions *options) {
    return options->builtin_count + options->operator_count;
}

static NamedFunction host_function(const BasaltOptions *options, size_t index) {
    if (index < options->builtin_count)
        return (NamedFunction){options->builtins[index].name, options->builtins[index].function};
    const BasaltOperator *binary = &options->operators[index - options->builtin_count];
    return (NamedFunction){binary->name, binary->function};
}

/* The first address for a name wins. */
static void add_address(Linker *linker, const char *name, const void *address) {
    if (!address || map_has(&linker->added, slice_of(name)))
        return;
    map_put(linker->arena, &linker->added, slice_of(name), 0);
    VEC_PUSH(linker->arena, linker->imports, ((Import){name, address}));
}

static void add_function(Linker *linker, NamedFunction named) {
    void *address;
    memcpy(&address, &named.function, sizeof address);
    add_address(linker, named.name, address);
}

static int compare_with_symbol(const void *name, const void *symbol) {
    return strcmp(name, ((const EmbeddedSymbol *)symbol)->name);
}

/* A runtime header also declares functions of the C library, such as sqrt. */
static void add_declared(Linker *linker, void *process, const Piece *piece) {
    for (size_t i = 0; piece->kind == PIECE_DECLARATION && i < piece->names.count; i++) {
        Slice declared = piece->names.items[i];
        const char *name = arena_copy(linker->arena, declared.bytes, declared.length);
        const EmbeddedSymbol *symbol = bsearch(name, embedded_symbols, embedded_symbol_count,
                                               sizeof *symbol, compare_with_symbol);
        bool has_body = memchr(piece->text.bytes, '{', piece->text.length) != NULL;
        if (symbol)
            add_address(linker, name, symbol->address);
        else if (process && !has_body)
            add_address(linker, name, dlsym(process, name));
    }
}

static void add_runtime(Linker *linker, const RuntimeText *runtime) {
    void *process = dlopen(NULL, RTLD_LAZY);
    for (size_t i = 0; i < runtime->public_count; i++) {
        const RuntimeFile *header = &runtime->files.items[i];
        for (size_t j = 0; j < header->pieces.count; j++)
            if (header->is_kept[j])
                add_declared(linker, process, &header->pieces.items[j]);
    }
    if (process)
        dlclose(process);
}

/* As in a build, putchar needs no linked file. The mathematical library is left out: its pow would
 * stand in for a forgotten one, and give nonsense. */
static void add_from_c_library(Linker *linker, const BasaltOptions *options) {
    void *library = host_function_count(options) ? dlopen("libc.so.6", RTLD_LAZY) : NULL;
    if (!library)
        return;
    for (size_t i = 0; i < host_function_count(options); i++) {
        const char *name = host_function(options, i).name;
        add_address(linker, name, dlsym(library, name));
    }
    dlclose(library);
}

Imports find_imports(Arena *arena, const BasaltProgram *program) {
    Linker linker = {.arena = arena};
    const BasaltOptions *options = &program->options;
    for (size_t i = 0; i < host_function_count(options); i++)
        add_function(&linker, host_function(options, i));
    add_runtime(&linker, &program->runtime);
    if (options->link_file_count) {
        for (size_t i = 0; i < COUNT_OF(process_stand_ins); i++)
            add_function(&linker, process_stand_ins[i]);
        return linker.imports; /* libtcc links the C library itself */
    }
    for (size_t i = 0; i < COUNT_OF(compiler_helpers); i++)
        add_function(&linker, compiler_helpers[i]);
    add_address(&linker, "__mzerosf", &float_sign);
    add_address(&linker, "__mzerodf", &double_sign);
    add_from_c_library(&linker, options);
    return linker.imports;
}

/* The wordings are those of GNU ld, gold, old and new tcc, and lld. GNU ld has a second one for a
 * name that it finds in a library which only another library needs. */
static bool is_called_undefined(Arena *arena, const char *messages, const char *name) {
    static const char *const wordings[][2] = {{"undefined reference to `", "'"},
                                              {"undefined reference to symbol '", "@"},
                                              {"undefined reference to symbol '", "'"},
                                              {"undefined reference to '", "'"},
                                              {"undefined symbol '", "'"},
                                              {"unresolved reference to '", "'"},
                                              {"undefined symbol: ", "\n"}};
    for (size_t i = 0; i < COUNT_OF(wordings); i++)
        if (strstr(messages, arena_format(arena, "%s%s%s", wordings[i][0], name, wordings[i][1])))
            return true;
    return false;
}

const char *describe_missing_functions(Arena *arena, const char *source,
                                       const BasaltOptions *options, const char *messages) {
    Buffer lines = {.arena = arena};
    for (size_t i = 0; i < host_function_count(options); i++) {
        const char *name = host_function(options, i).name;
        if (is_called_undefined(arena, messages, name))
            buffer_format(&lines, "%s: error: the host function '%s' is not defined; %s\n", source,
                          name,
                          options->link_file_count ? "none of the --link files has it"
                                                   : "name its file with --link");
    }
    return lines.length ? buffer_text(&lines) : NULL;
}

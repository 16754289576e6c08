/* The operators and builtins that a script starts with: the language's, then the host's. */
#include <string.h>

#include "c/build.h"
#include "c/names.h"
#include "languages/tinyscript/analysis.h"
#include "languages/tinyscript/scan.h"

static const Operator standard_operators[] = {
    {.symbol = "*", .level = 1, .op = C_MULTIPLY, .guarded = "ts_mul"},
    {.symbol = "/", .level = 1, .op = C_DIVIDE, .guarded = "ts_div"},
    {.symbol = "%", .level = 1, .op = C_REMAINDER, .guarded = "ts_mod"},
    {.symbol = "+", .level = 2, .op = C_ADD, .guarded = "ts_add"},
    {.symbol = "-", .level = 2, .op = C_SUBTRACT, .guarded = "ts_sub"},
    {.symbol = "!", .level = 2, .op = C_NOT},
    {.symbol = "&", .level = 3, .op = C_BIT_AND},
    {.symbol = "|", .level = 3, .op = C_BIT_OR},
    {.symbol = "^", .level = 3, .op = C_BIT_XOR},
    {.symbol = "<<", .level = 3, .op = C_SHIFT_LEFT, .guarded = "ts_shl"},
    {.symbol = ">>", .level = 3, .op = C_SHIFT_RIGHT},
    {.symbol = "=", .level = 4, .op = C_EQUAL},
    {.symbol = "==", .level = 4, .op = C_EQUAL},
    {.symbol = "<>", .level = 4, .op = C_NOT_EQUAL},
    {.symbol = "<", .level = 4, .op = C_LESS},
    {.symbol = "<=", .level = 4, .op = C_LESS_EQUAL},
    {.symbol = ">", .level = 4, .op = C_GREATER},
    {.symbol = ">=", .level = 4, .op = C_GREATER_EQUAL},
};

enum { READS = EFFECT_READS | EFFECT_FAILS, WRITES = READS | EFFECT_WRITES };

static const Builtin standard_builtins[] = {
    {.name = "not", .arity = 1, .kind = BUILTIN_NOT, .range = {0, 1}},
    {.name = "bool", .arity = 1, .kind = BUILTIN_BOOL, .range = {0, 1}},
    {.name = "dsqr", .arity = 2, .function = "ts_dsqr"},
    {.name = "list_new", .arity = 1, .function = "ts_list_new", .effects = WRITES},
    {.name = "list_dup", .arity = 1, .function = "ts_list_dup", .effects = WRITES},
    {.name = "list_cat", .arity = 2, .function = "ts_list_cat", .effects = WRITES},
    {.name = "list_expand", .arity = 2, .function = "ts_list_expand", .effects = WRITES},
    {.name = "list_free",
     .arity = 1,
     .function = "ts_list_free",
     .effects = WRITES,
     .is_void = true},
    {.name = "list_size",
     .arity = 1,
     .function = "ts_list_size",
     .effects = READS,
     .range = {0, MAX_ITEMS}},
    {.name = "list_truncate",
     .arity = 2,
     .function = "ts_list_truncate",
     .effects = WRITES,
     .is_void = true},
    {.name = "list_get",
     .arity = 2,
     .function = "ts_list_get",
     .effects = READS,
     .range = {-1, UINT8_MAX}},
    {.name = "list_set", .arity = 3, .function = "ts_list_set", .effects = WRITES},
    {.name = "list_pop",
     .arity = 1,
     .function = "ts_list_pop",
     .effects = WRITES,
     .range = {-1, UINT8_MAX}},
    {.name = "list_push", .arity = 2, .function = "ts_list_push", .effects = WRITES},
    {.name = "list_push_", .arity = 3, .function = "ts_list_push2", .effects = WRITES},
    {.name = "list_push__", .arity = 4, .function = "ts_list_push3", .effects = WRITES},
    {.name = "printf", .arity = 2, .function = "ts_printf", .effects = WRITES, .is_void = true},
    {.name = "printf_", .arity = 3, .function = "ts_printf2", .effects = WRITES, .is_void = true},
    {.name = "printf__", .arity = 4, .function = "ts_printf3", .effects = WRITES, .is_void = true},
};

Name *tiny_name(Program *program, Slice text) {
    size_t index = map_get(&program->name_indices, text);
    if (index != MAP_ABSENT)
        return program->names.items[index];
    Name *name = NEW(program->arena, Name);
    name->text = arena_copy(program->arena, text.bytes, text.length);
    map_put(program->arena, &program->name_indices, text, program->names.count);
    VEC_PUSH(program->arena, program->names, name);
    return name;
}

/* A later builtin replaces an earlier one of the same name. */
static void define_builtin(Program *program, const Builtin *builtin) {
    Name *name = tiny_name(program, slice_of(builtin->name));
    for (size_t i = 0; i < program->builtins.count; i++)
        if (program->builtins.items[i]->name == name) {
            program->builtins.items[i]->builtin = builtin;
            return;
        }
    Declaration *declaration = NEW(program->arena, Declaration);
    *declaration = (Declaration){.name = name, .meaning = MEANS_BUILTIN, .builtin = builtin};
    VEC_PUSH(program->arena, program->builtins, declaration);
}

static bool is_c_name(Slice name) {
    for (size_t i = 0; i < name.length; i++)
        if (!is_word_char(name.bytes[i]))
            return false;
    return name.length && !is_digit(name.bytes[0]) && !c_is_keyword(name);
}

/* The runtime's own names, and those that it needs from the C library. */
static bool belongs_to_runtime(Slice name) {
    static const char *const prefixes[] = {"ts_", "TS_", "basalt_", "BASALT_", "__"};
    static const char *const names[] = {
        "abort",      "calloc",    "exit",          "fflush",      "fputs",    "free",   "fwrite",
        "getcontext", "getrlimit", "main",          "makecontext", "malloc",   "memcpy", "memset",
        "mmap",       "munmap",    "putc_unlocked", "setcontext",  "snprintf", "stderr", "stdin",
        "stdout",     "strerror",  "strlen",        "vsnprintf"};
    for (size_t i = 0; i < COUNT_OF(prefixes); i++)
        if (slice_starts_with(name, prefixes[i]))
            return true;
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (slice_is(name, names[i]))
            return true;
    return false;
}

/* A compiler takes `abs` or `pow` for the library's, and may work it out by itself. So in the C
 * such a function has another name. */
static CFunction *new_host_function(Arena *arena, const char *name, int arity) {
    CFunction *function = c_new_function(arena, name, &c_type_int32);
    function->linkage = C_IMPORTED;
    if (c_is_library_name(name)) {
        function->name = arena_format(arena, "ts_host_%s", name);
        function->symbol = name;
    }
    for (size_t i = 0; i < (size_t)arity; i++)
        VEC_PUSH(arena, function->parameters,
                 c_new_variable(arena, tiny_parameter_name(arena, i), &c_type_int32, C_LOCAL));
    return function;
}

/* Returns NULL after an error. */
static CFunction *host_function(Program *program, const char *name, int arity) {
    const char *problem = !is_c_name(slice_of(name))           ? "is not a name in C"
                          : belongs_to_runtime(slice_of(name)) ? "has a name that basalt reserves"
                          : arity < 0 || arity > MAX_ARGUMENTS ? "has an arity out of range"
                                                               : NULL;
    for (size_t i = 0; !problem && i < program->host_functions.count; i++) {
        CFunction *known = program->host_functions.items[i];
        if (strcmp(known->symbol ? known->symbol : known->name, name) != 0)
            continue;
        if (known->parameters.count == (size_t)arity)
            return known;
        problem = "is declared with two arities";
    }
    if (problem) {
        error_at(program->diagnostics, NO_POSITION, "the host function '%s' %s", name, problem);
        return NULL;
    }
    CFunction *function = new_host_function(program->arena, name, arity);
    VEC_PUSH(program->arena, program->host_functions, function);
    return function;
}

const char *tiny_parameter_name(Arena *arena, size_t index) {
    enum { LETTERS = 26 };
    return arena_format(arena, "%c", 'a' + (int)(index % LETTERS));
}

static void define_host_builtin(Program *program, const BasaltBuiltin *wish) {
    Builtin *builtin = NEW(program->arena, Builtin);
    *builtin = (Builtin){.name = wish->name,
                         .arity = (size_t)wish->arity,
                         .effects = EFFECT_READS | EFFECT_WRITES,
                         .host = host_function(program, wish->name, wish->arity)};
    if (builtin->host && tiny_keyword(slice_of(wish->name)) != TOKEN_NAME)
        error_at(program->diagnostics, NO_POSITION, "the host function '%s' has a keyword's name",
                 wish->name);
    define_builtin(program, builtin);
}

static void define_host_operator(Program *program, const BasaltOperator *wish) {
    if (!tiny_can_be_operator(slice_of(wish->symbol)))
        error_at(program->diagnostics, NO_POSITION,
                 "'%s' cannot be an operator: use a word that is no keyword, or punctuation "
                 "other than ( ) { } , ; # and quotes",
                 wish->symbol);
    if (wish->level < TIGHTEST_LEVEL || wish->level > LOOSEST_LEVEL)
        error_at(program->diagnostics, NO_POSITION, "the level of operator '%s' must be 1 to 4",
                 wish->symbol);
    CFunction *host = host_function(program, wish->name, 2);
    VEC_PUSH(program->arena, program->operators,
             (Operator){.symbol = wish->symbol, .level = wish->level, .host = host});
}

bool tiny_define_operations(Program *program, const BasaltOptions *options) {
    size_t errors_before = program->diagnostics->error_count;
    for (size_t i = 0; i < COUNT_OF(standard_operators); i++)
        VEC_PUSH(program->arena, program->operators, standard_operators[i]);
    for (size_t i = 0; i < COUNT_OF(standard_builtins); i++)
        define_builtin(program, &standard_builtins[i]);
    for (size_t i = 0; i < options->builtin_count; i++)
        define_host_builtin(program, &options->builtins[i]);
    for (size_t i = 0; i < options->operator_count; i++)
        define_host_operator(program, &options->operators[i]);
    for (size_t i = 0; options->freestanding && i < program->host_functions.count; i++)
        if (strcmp(program->host_functions.items[i]->name, "outchar") == 0)
            error_at(program->diagnostics, NO_POSITION,
                     "freestanding C prints through 'outchar'; give the builtin another name");
    return program->diagnostics->error_count == errors_before;
}

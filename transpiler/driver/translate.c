/* The way from bytes to C text: load, front end, passes, printer. */
#include <stdlib.h>

#include "base/path.h"
#include "base/suggest.h"
#include "c/comment.h"
#include "c/fold.h"
#include "c/names.h"
#include "c/notice.h"
#include "c/print.h"
#include "c/prune.h"
#include "c/restart.h"
#include "driver/plain.h"
#include "driver/program.h"
#include "driver/surroundings.h"

static void add_banner(const BasaltProgram *program, Buffer *out) {
    const char *name = source_base_name(&program->source);
    const char *stem = path_stem(out->arena, name);
    const Translation *translation = &program->translation;
    const char *flags = program->options.standalone
                            ? translation->runtime.libraries
                            : "$(pkg-config --cflags --libs basalt-runtime)";
    const char *command =
        translation->is_freestanding
            ? arena_format(out->arena,
                           "cc -Os -ffreestanding -nostdlib -c %s.c\n"
                           "The host defines void outchar(int) and calls main.",
                           stem)
            : arena_format(out->arena, "cc -O2 %s.c%s%s", stem, *flags ? " " : "", flags);
    c_print_comment(out,
                    arena_format(out->arena, "%s (%s), translated by basalt.\n%s", name,
                                 translation->title, command),
                    0);
}

/* A host function may have a name that the runtime's code uses for something of its own. */
static void hide_host_names(const BasaltProgram *program, const CUnit *unit, Buffer *out) {
    for (size_t i = 0; i < unit->functions.count; i++) {
        const char *name = unit->functions.items[i]->name;
        if (unit->functions.items[i]->linkage == C_IMPORTED &&
            map_has(&program->runtime.private_names, slice_of(name)))
            buffer_format(out, "#define %s basalt_other_%s\n", name, name);
    }
}

/* The runtime's code comes last, so that the system headers it includes cannot touch the program.
 */
static void add_standalone(BasaltProgram *program, const CUnit *unit, Buffer *out) {
    buffer_add(out, program->translation.is_freestanding
                        ? "#define BASALT_FREESTANDING 1\n"
                        : "#ifndef _DEFAULT_SOURCE\n#define _DEFAULT_SOURCE 1\n#endif\n");
    runtime_text_write_header(&program->runtime, out);
    buffer_add(out, "\n/* ======== The program ======== */\n\n");
    buffer_add_slice(out, program->body);
    buffer_add(out, "\n/* ======== The parts of basalt's runtime that it uses ======== */\n");
    if (program->options.line_directives)
        buffer_add(out, "#line 1 \"basalt-runtime.c\"\n");
    buffer_add(out, "#ifdef __GNUC__\n"
                    "#pragma GCC diagnostic ignored \"-Wunused-function\"\n"
                    "#pragma GCC diagnostic ignored \"-Wunused-variable\"\n"
                    "#endif\n");
    hide_host_names(program, unit, out);
    program->runtime_offset = out->length;
    runtime_text_write_code(&program->runtime, out);
}

static void write_c(BasaltProgram *program, CUnit *unit) {
    Arena *arena = &program->arena;
    const BasaltOptions *options = &program->options;
    RuntimeText *runtime = &program->runtime;
    *runtime = (RuntimeText){.arena = arena};
    runtime_text_add_header(runtime, program->translation.runtime.header);
    if (options->standalone) {
        runtime_text_add_folder(runtime, program->translation.is_freestanding ? "board" : "core");
        runtime_text_add_folder(runtime, program->translation.runtime.folder);
    }
    bool is_plain = options->plain && !program->translation.keeps_source_lines;
    if (is_plain)
        make_plain(unit, runtime);
    c_fold_casts(arena, unit);
    c_lift_notice(arena, unit, &program->source);
    c_prune(arena, unit);
    if (!program->translation.is_freestanding)
        c_reset_globals(arena, unit);
    c_assign_names(arena, unit, (CReservedNames){&runtime->public_names, &runtime->private_names});

    Buffer body = {.arena = arena}, file = {.arena = arena};
    c_print_unit(&body, unit,
                 &(CPrintOptions){.source = &program->source,
                                  .annotate = options->annotate,
                                  .line_directives = options->line_directives});
    program->unit = unit;
    program->body = (Slice){buffer_text(&body), body.length};
    runtime_text_keep_used(runtime, program->body);
    add_banner(program, &file);
    buffer_add(&file, is_plain ? "#define BASALT_PLAIN 1\n" : "");
    if (options->standalone) {
        add_standalone(program, unit, &file);
    } else {
        buffer_format(&file, "#include <%s>\n\n", program->translation.runtime.header);
        buffer_add_slice(&file, program->body);
    }
    program->c_text = buffer_text(&file);
}

static void refuse_dialect_name(BasaltProgram *program, const char *name) {
    Suggestion suggestion = {.word = slice_of(name)};
    Buffer names = {.arena = &program->arena};
    for (const Dialect *dialect = dialects; dialect->name; dialect++) {
        suggestion_offer(&suggestion, slice_of(dialect->name));
        buffer_format(&names, "%s%s", names.length ? ", " : "", dialect->name);
    }
    error_at(&program->diagnostics, NO_POSITION, "there is no dialect called '%s'%s", name,
             suggestion_text(&program->arena, &suggestion));
    note_at(&program->diagnostics, NO_POSITION, "the dialects are %s", buffer_text(&names));
}

static const Dialect *choose_dialect(BasaltProgram *program) {
    const char *name = program->options.dialect;
    const Dialect *dialect =
        name ? dialect_named(name) : dialect_of(&program->arena, &program->source);
    if (!dialect && name)
        refuse_dialect_name(program, name);
    else if (!dialect)
        error_at(&program->diagnostics, NO_POSITION,
                 "cannot tell which language this is; name it with --dialect");
    return dialect;
}

/* Returns the status. */
static int translate(BasaltProgram *program, const char *name, Slice bytes) {
    program->diagnostics = (Diagnostics){.arena = &program->arena, .source = &program->source};
    const char *problem =
        dialect_load(&program->arena, &program->source, name, bytes, &program->options);
    if (problem) {
        error_at(&program->diagnostics, NO_POSITION, "%s", problem);
        return BASALT_FAULTY;
    }
    program->is_loaded = true;
    const Dialect *dialect = choose_dialect(program);
    if (!dialect)
        return BASALT_TROUBLE;
    program->translation = (Translation){.arena = &program->arena,
                                         .source = &program->source,
                                         .options = &program->options,
                                         .diagnostics = &program->diagnostics,
                                         .dialect = dialect->name,
                                         .title = dialect->title,
                                         .runtime = dialect->runtime,
                                         .failure_status = BASALT_FAULTY};
    dialect_prepare(dialect, &program->source, &program->diagnostics);
    CUnit *unit = dialect->translate(&program->translation);
    if (!unit) {
        dialect_suggest_other(dialect, &program->diagnostics);
        return program->translation.failure_status;
    }
    if (program->options.freestanding && !program->translation.is_freestanding) {
        error_at(&program->diagnostics, NO_POSITION,
                 "--freestanding is only for tinyscript; %s needs the C library", dialect->title);
        return BASALT_TROUBLE;
    }
    write_c(program, unit);
    return 0;
}

static bool translate_within_memory(BasaltProgram *program, const char *name, Slice bytes) {
    jmp_buf on_exhaustion;
    program->arena.on_exhaustion = &on_exhaustion;
    if (setjmp(on_exhaustion))
        return false;
    program->status = translate(program, name, bytes);
    program->arena.on_exhaustion = NULL;
    return true;
}

BasaltProgram *basalt_translate(const char *name, const char *bytes, size_t size,
                                const BasaltOptions *options) {
    BasaltProgram *program = calloc(1, sizeof *program);
    if (!program)
        return NULL;
    if (options)
        program->options = *options;
    program->options.standalone |= program->options.freestanding;
    if (program->options.plain)
        program->options.annotate = program->options.line_directives = false;
    Surroundings hosts = surroundings_enter();
    bool had_memory = translate_within_memory(program, name, (Slice){bytes, size});
    surroundings_restore(&hosts);
    if (had_memory)
        return program;
    basalt_free(program);
    return NULL;
}

int basalt_status(const BasaltProgram *program) {
    return program->status;
}

size_t basalt_diagnostic_count(const BasaltProgram *program) {
    return program->diagnostics.list.count;
}

const BasaltDiagnostic *basalt_diagnostic(const BasaltProgram *program, size_t index) {
    return index < program->diagnostics.list.count ? &program->diagnostics.list.items[index] : NULL;
}

const char *basalt_c_text(const BasaltProgram *program) {
    return program->c_text;
}

const char *basalt_source_text(const BasaltProgram *program) {
    return (program->source.typed ? program->source.typed : &program->source)->text;
}

bool basalt_source_is_whole(const BasaltProgram *program) {
    return program->is_loaded;
}

const char *basalt_libraries(const BasaltProgram *program) {
    return program->c_text ? program->translation.runtime.libraries : NULL;
}

void basalt_free(BasaltProgram *program) {
    if (program)
        arena_release(&program->arena);
    free(program);
}

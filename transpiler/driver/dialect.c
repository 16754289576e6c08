#include "driver/dialect.h"

#include <string.h>

#include "base/path.h"
#include "languages/basic/front_end.h"
#include "languages/basic/load/load.h"
#include "languages/dumbbasic/db12/front_end.h"
#include "languages/dumbbasic/db14/front_end.h"
#include "languages/nlab/front_end.h"
#include "languages/tinyscript/front_end.h"
#include "source/encoding.h"

#define ANY_BASIC                                                                               \
    .runtime = {"basalt/basic.h", "basic", "-lm"}, .syntax = &basic_syntax, .load = load_basic, \
    .translate = translate_basic

const Dialect dialects[] = {
    {.name = "basic",
     .title = "line-numbered BASIC",
     .extensions = ".bas ",
     .recognise = recognise_basic,
     ANY_BASIC},
    {.name = "dartmouth", .title = "Dartmouth BASIC", .extensions = ".dib ", ANY_BASIC},
    {.name = "dartmouth4", .title = "Dartmouth BASIC, fourth edition", ANY_BASIC},
    {.name = "ecma55", .title = "ECMA-55 Minimal BASIC", ANY_BASIC},
    {.name = "msbasic", .title = "Microsoft BASIC", ANY_BASIC},
    {.name = "gwbasic", .title = "GW-BASIC", ANY_BASIC},
    {.name = "db12",
     .title = "DUMBBASIC 12",
     .extensions = ".db12 ",
     .runtime = {"basalt/db12.h", "db12", "-lgmp -lm"},
     .syntax = &db12_text_syntax,
     .recognise = db12_recognise,
     .translate = db12_translate},
    {.name = "db14",
     .title = "DUMBBASIC 14",
     .extensions = ".db14 ",
     .runtime = {"basalt/db14_program.h", "db14", "-lmpfr -lgmp -lm"},
     .syntax = &db14_text_syntax,
     .recognise = db14_recognise,
     .translate = db14_translate},
    {.name = "nlab",
     .title = "NLab",
     .extensions = ".nlb .nlab ",
     .runtime = {"basalt/nlab.h", "nlab", "-lm"},
     .syntax = &nlab_text_syntax,
     .recognise = nlab_recognise,
     .translate = nlab_translate},
    {.name = "tinyscript",
     .title = "tinyscript",
     .extensions = ".ts .tiny ",
     .runtime = {"basalt/tinyscript.h", "tinyscript", ""},
     .syntax = &tiny_text_syntax,
     .recognise = tiny_recognise,
     .translate = tiny_translate},
    {0},
};

const Dialect *dialect_named(const char *name) {
    for (const Dialect *dialect = dialects; dialect->name; dialect++)
        if (strcmp(dialect->name, name) == 0)
            return dialect;
    return NULL;
}

static const Dialect *by_extension(Arena *arena, const char *name) {
    const char *dot = strrchr(name, '.');
    if (!dot)
        return NULL;
    char *extension = arena_format(arena, "%s ", dot);
    for (char *c = extension; *c; c++)
        *c = to_lower(*c);
    for (const Dialect *dialect = dialects; dialect->name; dialect++)
        if (dialect->extensions && strstr(dialect->extensions, extension))
            return dialect;
    return NULL;
}

const char *dialect_load(Arena *arena, Source *source, const char *name, Slice bytes,
                         const BasaltOptions *options) {
    const Dialect *dialect = options->dialect ? dialect_named(options->dialect)
                                              : by_extension(arena, path_base_name(name));
    if (!dialect && starts_like_basic(bytes))
        dialect = dialect_named("basic");
    return dialect && dialect->load ? dialect->load(arena, source, name, bytes, options)
                                    : source_load(arena, source, name, bytes);
}

static Source text_for(Arena *arena, const Dialect *dialect, const Source *source) {
    const Source *typed = source->typed ? source->typed : source;
    return dialect->syntax && !typed->form.is_untypeset
               ? undo_typesetting(arena, typed, dialect->syntax)
               : *typed;
}

static int likeness(Arena *arena, const Dialect *dialect, const Source *source) {
    if (!dialect->recognise)
        return 0;
    Source text = text_for(arena, dialect, source);
    return dialect->recognise(arena, &text);
}

static const Dialect *by_content(Arena *arena, const Source *source) {
    const Dialect *best = NULL;
    int best_score = 0;
    for (const Dialect *dialect = dialects; dialect->name; dialect++) {
        int score = likeness(arena, dialect, source);
        if (score > best_score) {
            best = dialect;
            best_score = score;
        }
    }
    return best;
}

const Dialect *dialect_of(Arena *arena, const Source *source) {
    const Dialect *dialect = by_extension(arena, source_base_name(source));
    return dialect ? dialect : by_content(arena, source);
}

void dialect_prepare(const Dialect *dialect, Source *source, Diagnostics *diagnostics) {
    *source = text_for(diagnostics->arena, dialect, source);
    const char *lost = strstr(source->text, REPLACEMENT_CHARACTER);
    if (lost)
        warning_at(diagnostics, (size_t)(lost - source->text),
                   "a character could not be decoded here; save the file as UTF-8");
}

void dialect_suggest_other(const Dialect *tried, Diagnostics *diagnostics) {
    Arena *arena = diagnostics->arena;
    const Source *source = diagnostics->source;
    const Dialect *best = by_content(arena, source);
    if (best && best->translate != tried->translate &&
        likeness(arena, best, source) > likeness(arena, tried, source))
        closing_note(diagnostics,
                     arena_format(arena,
                                  "this was read as %s, but it looks like %s; try --dialect %s",
                                  tried->title, best->title, best->name));
}

#include "cli/precompiled.h"

#include <string.h>

#include "cli/copies.h"

/* It takes the place of the archive's, which cannot know where basalt is. */
static const char own_command[] =
    "\n#ifdef BASALT_COMMAND\n"
    "__attribute__((used, externally_visible)) const char basalt_command[] = BASALT_COMMAND;\n"
    "#endif\n";

static void add_without_static(Buffer *out, const Share *share) {
    const char *word = share->is_static ? strstr(share->head.bytes, "static") : share->head.bytes;
    size_t before = (size_t)(word - share->head.bytes);
    buffer_add_slice(out, (Slice){share->head.bytes, before});
    buffer_add_slice(out,
                     slice_after(share->head, share->is_static ? before + strlen("static") : 0));
}

static void end_declaration(Buffer *out, const char *path, const Share *share, Slice name) {
    if (share->is_static)
        buffer_format(out, " __asm__(\"%s\")", alias_of(out->arena, path, name));
    buffer_add(out, ";\n");
}

/* The definition stays, under another name, only to give its type. */
static void declare_variables(Buffer *out, const char *path, const Piece *piece,
                              const Share *share) {
    const Slice *names = piece->names.items;
    for (size_t i = 0; i < piece->names.count; i++)
        if (is_variable_name(names[i]))
            buffer_format(out, "#define %.*s %.*s__unused\n", SLICE_ARGS(names[i]),
                          SLICE_ARGS(names[i]));
    buffer_add_slice(out, piece->text);
    for (size_t i = 0; i < piece->names.count; i++)
        if (is_variable_name(names[i])) {
            buffer_format(out, "#undef %.*s\nextern __typeof__(%.*s__unused) %.*s",
                          SLICE_ARGS(names[i]), SLICE_ARGS(names[i]), SLICE_ARGS(names[i]));
            end_declaration(out, path, share, names[i]);
        }
}

static bool is_copied(const Map *copies, const Piece *piece, const Share *share) {
    return share->kind == SHARE_COPYABLE_FUNCTION && map_has(copies, piece->names.items[0]);
}

static void add_file(Buffer *out, const RuntimeFile *file, const Share *shares, const Map *copies) {
    for (size_t i = 0; i < file->pieces.count; i++) {
        const Piece *piece = &file->pieces.items[i];
        if (!file->is_kept[i])
            continue;
        if (!shares || shares[i].kind == SHARE_NOTHING || is_copied(copies, piece, &shares[i])) {
            buffer_add_slice(out, piece->text);
        } else if (shares[i].kind == SHARE_VARIABLE) {
            declare_variables(out, file->path, piece, &shares[i]);
        } else {
            add_without_static(out, &shares[i]);
            end_declaration(out, file->path, &shares[i], piece->names.items[0]);
        }
    }
}

/* The archive has these symbols too. A macro would not do: the header may have one of that name. */
static void rename_copies(Buffer *out, const RuntimeFile *file, const Share *shares,
                          const Map *copies) {
    for (size_t i = 0; shares && i < file->pieces.count; i++)
        if (!shares[i].is_static && is_copied(copies, &file->pieces.items[i], &shares[i])) {
            Slice name = file->pieces.items[i].names.items[0];
            buffer_format(out, "#pragma redefine_extname %.*s %.*s__copy\n", SLICE_ARGS(name),
                          SLICE_ARGS(name));
        }
}

const char *text_for_precompiled(Arena *arena, const BasaltProgram *program) {
    if (program->translation.is_freestanding)
        return NULL;
    const RuntimeFile *files = program->runtime.files.items;
    size_t first = program->runtime.public_count, end = program->runtime.files.count;
    const Share **shares = NEW_ARRAY(arena, const Share *, end);
    for (size_t i = first; i < end; i++)
        if (files[i].is_needed && slice_ends_with(slice_of(files[i].path), ".c"))
            shares[i] = share_pieces(arena, &files[i].pieces);
    Map copies =
        program->options.line_directives ? (Map){0} : choose_copies(arena, program, shares);

    Buffer text = {.arena = arena};
    for (size_t i = first; i < end; i++)
        rename_copies(&text, &files[i], shares[i], &copies);
    buffer_add_slice(&text, (Slice){program->c_text, program->runtime_offset});
    for (size_t i = first; copies.count && i < end; i++)
        add_file(&text, &files[i], shares[i], &copies);
    buffer_add(&text, own_command);
    return buffer_text(&text);
}

/* A version may follow, as in gcc-12. A cross compiler has its target in front. */
bool is_native_compiler(const char *command) {
    Slice name = {command, strcspn(command, "-")};
    const char *version = command + name.length;
    return (slice_is(name, "cc") || slice_is(name, "gcc") || slice_is(name, "clang")) &&
           !version[strspn(version, "-.0123456789")];
}

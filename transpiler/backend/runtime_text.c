#include "backend/runtime_text.h"

#include <string.h>

#include "backend/embedded.h"

#define OUTSIDE SIZE_MAX

typedef VEC(Slice) Slices;

static const EmbeddedFile *find_embedded(Slice path) {
    for (size_t i = 0; i < embedded_file_count; i++)
        if (strncmp(embedded_files[i].path, path.bytes, path.length) == 0 &&
            !embedded_files[i].path[path.length])
            return &embedded_files[i];
    return NULL;
}

static RuntimeFile *find_loaded(const RuntimeText *runtime, Slice path) {
    for (size_t i = 0; i < runtime->files.count; i++)
        if (slice_is(path, runtime->files.items[i].path))
            return &runtime->files.items[i];
    return NULL;
}

static void index_names(RuntimeText *runtime, Map *names) {
    size_t file = runtime->files.count - 1;
    const Pieces *pieces = &runtime->files.items[file].pieces;
    for (size_t i = 0; i < pieces->count; i++) {
        const Piece *piece = &pieces->items[i];
        for (size_t j = 0; piece->kind != PIECE_INCLUDE && j < piece->names.count; j++) {
            RuntimePlace place = {
                file, i,
                map_put(runtime->arena, names, piece->names.items[j], runtime->places.count)};
            VEC_PUSH(runtime->arena, runtime->places, place);
        }
    }
}

static Slice text_of(const EmbeddedFile *file, EmbeddedSpan span) {
    return (Slice){embedded_text + file->text + span.offset, span.length};
}

/* A header's guard is its first two pieces and its last. */
static Pieces pieces_of(Arena *arena, const EmbeddedFile *file) {
    bool is_header = slice_ends_with(slice_of(file->path), ".h");
    const EmbeddedPiece *rows = &embedded_pieces[file->first_piece + (is_header ? 2 : 0)];
    size_t count = file->piece_count - (is_header ? 3 : 0);
    Pieces pieces = {NEW_ARRAY(arena, Piece, count), count, count};
    for (size_t i = 0; i < count; i++) {
        Piece *piece = &pieces.items[i];
        *piece = (Piece){.kind = rows[i].kind, .text = text_of(file, rows[i].text)};
        piece->names.count = piece->names.capacity = rows[i].name_count;
        piece->names.items = NEW_ARRAY(arena, Slice, piece->names.count);
        for (size_t j = 0; j < piece->names.count; j++)
            piece->names.items[j] = text_of(file, embedded_names[rows[i].first_name + j]);
    }
    return pieces;
}

static size_t *find_enclosing(Arena *arena, const Pieces *pieces) {
    size_t *enclosing = NEW_ARRAY(arena, size_t, pieces->count);
    size_t open = OUTSIDE;
    for (size_t i = 0; i < pieces->count; i++) {
        enclosing[i] = open;
        if (pieces->items[i].kind == PIECE_IF)
            open = i;
        else if (pieces->items[i].kind == PIECE_ENDIF && open != OUTSIDE)
            open = enclosing[open];
    }
    return enclosing;
}

static void load(RuntimeText *runtime, Slice path, Map *names) {
    const EmbeddedFile *embedded = find_loaded(runtime, path) ? NULL : find_embedded(path);
    if (!embedded)
        return;
    RuntimeFile file = {.path = embedded->path, .pieces = pieces_of(runtime->arena, embedded)};
    file.is_kept = NEW_ARRAY(runtime->arena, bool, file.pieces.count);
    file.enclosing = find_enclosing(runtime->arena, &file.pieces);
    for (size_t i = 0; i < file.pieces.count; i++)
        if (file.pieces.items[i].kind == PIECE_INCLUDE)
            load(runtime, file.pieces.items[i].names.items[0], names);
    VEC_PUSH(runtime->arena, runtime->files, file);
    index_names(runtime, names);
}

void runtime_text_add_header(RuntimeText *runtime, const char *header) {
    enum { USUAL_NAME_COUNT = 600 };
    map_reserve(runtime->arena, &runtime->public_names, USUAL_NAME_COUNT);
    load(runtime, slice_of(header), &runtime->public_names);
    runtime->public_count = runtime->files.count;
}

void runtime_text_add_folder(RuntimeText *runtime, const char *folder) {
    const char *prefix = arena_format(runtime->arena, "runtime/%s/", folder);
    for (size_t i = 0; i < embedded_file_count; i++) {
        Slice path = slice_of(embedded_files[i].path);
        if (slice_starts_with(path, prefix) && slice_ends_with(path, ".c"))
            load(runtime, path, &runtime->private_names);
    }
}

/* A conditional stays if a piece inside it does, and then so must the macros that it tests. */
static void keep_piece(RuntimeText *runtime, RuntimeFile *file, size_t index, Slices *unread) {
    if (index == OUTSIDE || file->is_kept[index])
        return;
    const Piece *pieces = file->pieces.items;
    file->is_kept[index] = true;
    if (pieces[index].kind != PIECE_INCLUDE)
        VEC_PUSH(runtime->arena, *unread, pieces[index].text);
    keep_piece(runtime, file, file->enclosing[index], unread);
    bool is_open = pieces[index].kind == PIECE_IF;
    for (size_t i = index + 1; is_open; i++)
        if (file->enclosing[i] == index &&
            (pieces[i].kind == PIECE_ELSE || pieces[i].kind == PIECE_ENDIF)) {
            keep_piece(runtime, file, i, unread);
            is_open = pieces[i].kind != PIECE_ENDIF;
        }
}

static bool is_assertion(const Piece *piece) {
    Slice text = piece->text, first;
    return piece->kind == PIECE_DECLARATION && !piece->names.count &&
           c_scan_next_name(&text, &first) && slice_is(first, "_Static_assert");
}

/* A needed file keeps its directives and assertions, and so do the files that it includes. */
static void need_file(RuntimeText *runtime, RuntimeFile *file, Slices *unread) {
    if (file->is_needed)
        return;
    file->is_needed = true;
    for (size_t i = 0; i < file->pieces.count; i++) {
        const Piece *piece = &file->pieces.items[i];
        RuntimeFile *included =
            piece->kind == PIECE_INCLUDE ? find_loaded(runtime, piece->names.items[0]) : NULL;
        if (included)
            need_file(runtime, included, unread);
        else if (piece->kind == PIECE_INCLUDE || piece->kind == PIECE_OTHER_DIRECTIVE ||
                 is_assertion(piece))
            keep_piece(runtime, file, i, unread);
    }
}

static void keep_places(RuntimeText *runtime, size_t first, Slices *unread) {
    for (size_t at = first; at != MAP_ABSENT; at = runtime->places.items[at].next) {
        RuntimePlace place = runtime->places.items[at];
        RuntimeFile *file = &runtime->files.items[place.file];
        keep_piece(runtime, file, place.piece, unread);
        need_file(runtime, file, unread);
    }
}

void runtime_text_keep_used(RuntimeText *runtime, Slice program) {
    Slices unread = {0};
    VEC_PUSH(runtime->arena, unread, program);
    need_file(runtime, &runtime->files.items[runtime->public_count - 1], &unread);
    for (size_t i = 0; i < unread.count; i++) {
        Slice text = unread.items[i], name;
        while (c_scan_next_name(&text, &name)) {
            size_t public_place = map_get(&runtime->public_names, name);
            keep_places(runtime, public_place, &unread);
            if (i > 0 || public_place != MAP_ABSENT)
                keep_places(runtime, map_get(&runtime->private_names, name), &unread);
        }
    }
}

static void write_file(const RuntimeFile *file, Buffer *out) {
    if (!slice_ends_with((Slice){out->bytes, out->length}, "\n\n"))
        buffer_add_char(out, '\n');
    for (size_t i = 0; i < file->pieces.count; i++) {
        const Piece *piece = &file->pieces.items[i];
        if (!file->is_kept[i])
            continue;
        size_t extra_blank = piece->text.bytes[0] == '\n' &&
                             slice_ends_with((Slice){out->bytes, out->length}, "\n\n");
        buffer_add_slice(out, slice_after(piece->text, extra_blank));
    }
}

static void write_files(const RuntimeText *runtime, Buffer *out, size_t first, size_t end) {
    for (size_t i = first; i < end; i++)
        if (runtime->files.items[i].is_needed)
            write_file(&runtime->files.items[i], out);
}

void runtime_text_write_header(const RuntimeText *runtime, Buffer *out) {
    write_files(runtime, out, 0, runtime->public_count);
}

void runtime_text_write_code(const RuntimeText *runtime, Buffer *out) {
    write_files(runtime, out, runtime->public_count, runtime->files.count);
}

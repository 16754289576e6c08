/* Writes the tables that are built into basalt, as C on standard output.
 *   tabulate files FILE...   the runtime's text and its pieces
 *   tabulate aliases FILE    a file of the runtime, with global aliases for its static names
 *   tabulate archive         the runtime's machine code, from an archive on standard input
 *   tabulate symbols         the runtime's addresses, from `nm -P` on standard input
 *   tabulate names           the C library's names, from `cc -E -dD` on standard input */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "backend/sharing.h"
#include "c/scan.h"
#include "c/system_names.h"

static const char *read_all(Arena *arena, FILE *file) {
    Buffer text = {.arena = arena};
    for (int c; (c = getc(file)) != EOF;)
        buffer_add_char(&text, (char)c);
    return buffer_text(&text);
}

/* As #include names the file. */
static const char *include_path(const char *path) {
    const char *public_part = strstr(path, "include/");
    return public_part ? strchr(public_part, '/') + 1 : path;
}

/* The tables that follow the text of the files. */
typedef struct {
    Buffer files, pieces, names;
    size_t text_size, piece_count, name_count;
} PieceRows;

static void print_literal(const char *text) {
    putchar('"');
    for (const char *c = text; *c; c++)
        if (*c == '\n')
            fputs("\\n\"\n\"", stdout);
        else
            printf(strchr("\"\\?", *c) ? "\\%c" : "%c", *c);
    putchar('"');
}

static void add_piece(PieceRows *rows, const char *text, const Piece *piece) {
    buffer_format(&rows->pieces, "{%d, {%td, %zu}, %zu, %zu},\n", (int)piece->kind,
                  piece->text.bytes - text, piece->text.length, rows->name_count,
                  piece->names.count);
    for (size_t i = 0; i < piece->names.count; i++)
        buffer_format(&rows->names, "{%td, %zu},\n", piece->names.items[i].bytes - text,
                      piece->names.items[i].length);
    rows->piece_count++;
    rows->name_count += piece->names.count;
}

/* NULL, after a message, if it cannot be read. */
static const char *read_path(Arena *arena, const char *path) {
    FILE *file = fopen(path, "rb");
    if (!file) {
        perror(path);
        return NULL;
    }
    const char *text = read_all(arena, file);
    fclose(file);
    return text;
}

static bool tabulate_file(Arena *arena, PieceRows *rows, const char *path) {
    const char *text = read_path(arena, path);
    if (!text)
        return false;
    Pieces pieces = c_scan_pieces(arena, text);
    /* The NUL is spelt out so that a compiler complains of a path that does not fit. */
    buffer_format(&rows->files, "{\"%s\\0\", %zu, %zu, %zu},\n", include_path(path),
                  rows->text_size, rows->piece_count, pieces.count);
    print_literal(text);
    puts("\"\\0\"");
    rows->text_size += strlen(text) + 1;
    for (size_t i = 0; i < pieces.count; i++)
        add_piece(rows, text, &pieces.items[i]);
    return true;
}

static bool tabulate_files(Arena *arena, int count, char **paths) {
    PieceRows rows = {
        .files = {.arena = arena}, .pieces = {.arena = arena}, .names = {.arena = arena}};
    puts("#include \"backend/embedded.h\"\nconst char embedded_text[] =");
    for (int i = 0; i < count; i++)
        if (!tabulate_file(arena, &rows, paths[i]))
            return false;
    printf(";\nconst EmbeddedFile embedded_files[] = {\n%s};\n", buffer_text(&rows.files));
    printf("const size_t embedded_file_count = %d;\n", count);
    printf("const EmbeddedPiece embedded_pieces[] = {\n%s};\n", buffer_text(&rows.pieces));
    printf("const EmbeddedSpan embedded_names[] = {\n%s};\n", buffer_text(&rows.names));
    return true;
}

/* A variable may be declared twice, hence the guard. */
static void print_alias(Arena *arena, const char *path, Slice declared) {
    const char *name = arena_copy(arena, declared.bytes, declared.length);
    printf("#ifndef has_alias_%s\n#define has_alias_%s\n", name, name);
    printf(
        "extern __typeof__(%s) alias_%s __asm__(\"%s\") __attribute__((alias(\"%s\")));\n#endif\n",
        name, name, alias_of(arena, path, declared), name);
}

/* The file's conditionals are repeated around the aliases. */
static bool tabulate_aliases(Arena *arena, const char *path) {
    const char *text = read_path(arena, path);
    if (!text)
        return false;
    Pieces pieces = c_scan_pieces(arena, text);
    const Share *shares = share_pieces(arena, &pieces);
    printf("#include \"%s\"\n#pragma GCC diagnostic ignored \"-Wpragmas\"\n", path);
    puts("#ifndef __clang__\n#pragma GCC diagnostic ignored \"-Wmissing-attributes\"\n#endif");
    for (size_t i = 0; i < pieces.count; i++) {
        const Piece *piece = &pieces.items[i];
        if (piece->kind == PIECE_IF || piece->kind == PIECE_ELSE || piece->kind == PIECE_ENDIF)
            printf("%.*s", SLICE_ARGS(piece->text));
        bool has_aliases = shares[i].is_static && shares[i].kind != SHARE_NOTHING;
        for (size_t j = 0; has_aliases && j < piece->names.count; j++)
            if (shares[i].kind != SHARE_VARIABLE || is_variable_name(piece->names.items[j]))
                print_alias(arena, path, piece->names.items[j]);
    }
    return true;
}

static bool tabulate_archive(void) {
    enum { BYTES_IN_LINE = 256 };
    size_t size = 0;
    fputs("#include \"cli/precompiled.h\"\nconst char precompiled_runtime[] = \"", stdout);
    for (int byte; (byte = getchar()) != EOF;)
        printf(++size % BYTES_IN_LINE ? "\\%o" : "\\%o\"\n\"", (unsigned)byte);
    printf("\";\nconst size_t precompiled_runtime_size = %zu;\n", size);
    return size > 0;
}

static bool tabulate_symbols(Arena *arena) {
    Buffer rows = {.arena = arena};
    size_t count = 0;
    puts("#include \"backend/embedded.h\"");
    for (char line[512], name[256], type; fgets(line, sizeof line, stdin);)
        if (sscanf(line, "%255s %c", name, &type) == 2 && is_letter(name[0]) &&
            !strchr(name, '.') && strchr("BCDRT", type)) {
            printf("extern const char %s[];\n", name);
            buffer_format(&rows, "{\"%s\", %s},\n", name, name);
            count++;
        }
    printf("const EmbeddedSymbol embedded_symbols[] = {\n%s};\n", buffer_text(&rows));
    printf("const size_t embedded_symbol_count = %zu;\n", count);
    return count > 0;
}

/* Of equal names, a macro sorts first. */
static int compare_names(const void *left, const void *right) {
    const SystemName *a = left, *b = right;
    int order = strcmp(a->name, b->name);
    return order ? order : b->is_macro - a->is_macro;
}

static bool tabulate_names(Arena *arena) {
    VEC(SystemName) names = {0};
    Pieces pieces = c_scan_pieces(arena, read_all(arena, stdin));
    for (size_t i = 0; i < pieces.count; i++)
        for (size_t j = 0; j < pieces.items[i].names.count; j++) {
            Slice name = pieces.items[i].names.items[j];
            if (!is_letter(name.bytes[0]) || name.length >= SYSTEM_NAME_SIZE)
                continue;
            SystemName entry = {.is_macro = pieces.items[i].kind == PIECE_MACRO &&
                                            name.bytes[name.length] != '('};
            memcpy(entry.name, name.bytes, name.length);
            VEC_PUSH(arena, names, entry);
        }
    if (!names.count)
        return false;
    qsort(names.items, names.count, sizeof *names.items, compare_names);
    puts("#include \"c/system_names.h\"\nconst SystemName system_names[] = {");
    for (size_t i = 0; i < names.count; i++)
        if (!i || strcmp(names.items[i].name, names.items[i - 1].name) != 0)
            printf("{\"%s\", %d},\n", names.items[i].name, names.items[i].is_macro);
    puts("};\nconst size_t system_name_count = sizeof system_names / sizeof *system_names;");
    return true;
}

static bool tabulate(Arena *arena, const char *table, int count, char **paths) {
    if (strcmp(table, "files") == 0)
        return tabulate_files(arena, count, paths);
    if (strcmp(table, "aliases") == 0)
        return count == 1 && tabulate_aliases(arena, paths[0]);
    if (strcmp(table, "archive") == 0)
        return tabulate_archive();
    if (strcmp(table, "symbols") == 0)
        return tabulate_symbols(arena);
    return strcmp(table, "names") == 0 && tabulate_names(arena);
}

int main(int argc, char **argv) {
    Arena arena = {0};
    bool done = argc > 1 && tabulate(&arena, argv[1], argc - 2, argv + 2);
    arena_release(&arena);
    return done && fflush(stdout) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}

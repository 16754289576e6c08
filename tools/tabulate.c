/* Writes the tables that are built into basalt, as C on standard output.
 *   tabulate files FILE...   the runtime's text and its pieces
 *   tabulate symbols         the runtime's addresses, from `nm -P` on standard input
 *   tabulate names           the C library's names, from `cc -E -dD` on standard input */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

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

/* The rows that follow those of the files. */
typedef struct {
    Buffer pieces, names;
    size_t piece_count, name_count;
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

static bool tabulate_file(Arena *arena, PieceRows *rows, const char *path) {
    FILE *file = fopen(path, "rb");
    if (!file) {
        perror(path);
        return false;
    }
    const char *text = read_all(arena, file);
    fclose(file);
    Pieces pieces = c_scan_pieces(arena, text);
    printf("{\"%s\", ", include_path(path));
    print_literal(text);
    printf(", %zu, %zu},\n", rows->piece_count, pieces.count);
    for (size_t i = 0; i < pieces.count; i++)
        add_piece(rows, text, &pieces.items[i]);
    return true;
}

static bool tabulate_files(Arena *arena, int count, char **paths) {
    PieceRows rows = {.pieces = {.arena = arena}, .names = {.arena = arena}};
    puts("#include \"backend/embedded.h\"\nconst EmbeddedFile embedded_files[] = {");
    for (int i = 0; i < count; i++)
        if (!tabulate_file(arena, &rows, paths[i]))
            return false;
    printf("};\nconst size_t embedded_file_count = %d;\n", count);
    printf("const EmbeddedPiece embedded_pieces[] = {\n%s};\n", buffer_text(&rows.pieces));
    printf("const EmbeddedSpan embedded_names[] = {\n%s};\n", buffer_text(&rows.names));
    return true;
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

int main(int argc, char **argv) {
    Arena arena = {0};
    const char *table = argc > 1 ? argv[1] : "";
    bool done = strcmp(table, "files") == 0 ? tabulate_files(&arena, argc - 2, argv + 2)
                : strcmp(table, "symbols") == 0
                    ? tabulate_symbols(&arena)
                    : strcmp(table, "names") == 0 && tabulate_names(&arena);
    arena_release(&arena);
    return done && fflush(stdout) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}

/* A C program that runs scripts through libbasalt: it lends them a function, feeds their input,
 * frames their output, and carries on after their errors. */
#include <basalt.h>
#include <stdio.h>
#include <string.h>

typedef struct {
    const char *input;
    bool is_in_line;
} Console;

static int32_t temperature(int32_t room) {
    return 18 + 2 * room;
}

static bool write_framed(void *context, BasaltStream stream, const char *bytes, size_t count) {
    Console *console = context;
    for (size_t i = 0; i < count; i++) {
        if (!console->is_in_line)
            fputs(stream == BASALT_ERRORS ? "  ! " : "  | ", stdout);
        putchar(bytes[i]);
        console->is_in_line = bytes[i] != '\n';
    }
    return true;
}

static size_t read_prepared(void *context, char *bytes, size_t capacity) {
    Console *console = context;
    size_t count = 0;
    while (count < capacity && *console->input)
        bytes[count++] = *console->input++;
    return count;
}

static void run(const char *name, const char *text, const char *input) {
    static const BasaltBuiltin builtins[] = {{"temperature", 1, (BasaltFunction)temperature}};
    BasaltOptions options = {.builtins = builtins, .builtin_count = 1};
    BasaltProgram *program = basalt_translate(name, text, strlen(text), &options);
    if (!program)
        return;
    printf("%s\n", name);
    for (size_t i = 0; i < basalt_diagnostic_count(program); i++) {
        const BasaltDiagnostic *fault = basalt_diagnostic(program, i);
        printf("  line %d, column %d: %s\n", fault->line, fault->column, fault->message);
    }
    Console console = {.input = input};
    BasaltIo io = {.context = &console, .write = write_framed, .read = read_prepared};
    printf("  status %d\n", basalt_run(program, &io, 0, NULL));
    basalt_free(program);
}

int main(void) {
    run("rooms.ts", "print \"kitchen: \", temperature(2)\n", "");
    run("misspelt.ts", "print temperatur(2)\n", "");
    run("fails.ts", "var rooms = 0\nprint 100 / rooms\n", "");
    run("power.db12", "read N\nwrite 2 ^ N\nprint 10\n", "100\n");
    return 0;
}

/* The command line. */
#include <stdio.h>
#include <string.h>

#include "basalt.h"

int main(int argc, char **argv) {
    static char bytes[1 << 24];
    FILE *file = argc > 2 ? fopen(argv[2], "rb") : NULL;
    if (!file) {
        fputs("usage: basalt run|emit FILE\n", stderr);
        return 2;
    }
    size_t size = fread(bytes, 1, sizeof bytes, file);
    fclose(file);
    BasaltProgram *program = basalt_translate(argv[2], bytes, size, NULL);
    for (size_t i = 0; i < basalt_diagnostic_count(program); i++)
        fputs(basalt_diagnostic(program, i)->text, stderr);
    int status = basalt_status(program);
    if (!status && strcmp(argv[1], "emit") == 0)
        fputs(basalt_c_text(program), stdout);
    else if (!status)
        status = basalt_run(program, NULL, argc - 2, argv + 2);
    basalt_free(program);
    return status;
}

/* The runtime as it is built into basalt: its text, and the addresses of its compiled form. Both
 * tables are made when basalt is built. */
#ifndef BACKEND_EMBEDDED_H
#define BACKEND_EMBEDDED_H

#include <stddef.h>

typedef struct {
    const char *path; /* as an #include names it: "basalt/core.h", "core/output.c" */
    const char *text;
} EmbeddedFile;

extern const EmbeddedFile embedded_files[];
extern const size_t embedded_file_count;

typedef struct {
    const char *name;
    const void *address;
} EmbeddedSymbol;

/* Sorted by name. */
extern const EmbeddedSymbol embedded_symbols[];
extern const size_t embedded_symbol_count;

#endif

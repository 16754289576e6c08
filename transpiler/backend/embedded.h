/* The runtime as it is built into basalt: its text, cut into pieces, and the addresses of its
 * compiled form. The tables are made when basalt is built. */
#ifndef BACKEND_EMBEDDED_H
#define BACKEND_EMBEDDED_H

#include <stddef.h>
#include <stdint.h>

#include "c/scan.h"

/* A part of a file's text. Offsets, unlike pointers, cost nothing when basalt starts. */
typedef struct {
    uint32_t offset, length;
} EmbeddedSpan;

typedef struct {
    PieceKind kind;
    EmbeddedSpan text;
    uint32_t first_name, name_count; /* in embedded_names */
} EmbeddedPiece;

typedef struct {
    char path[56];                     /* as an #include names it: "basalt/core.h" */
    uint32_t text;                     /* in embedded_text, where it ends with a NUL */
    uint32_t first_piece, piece_count; /* in embedded_pieces */
} EmbeddedFile;

extern const char embedded_text[];
extern const EmbeddedSpan embedded_names[];
extern const EmbeddedPiece embedded_pieces[];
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

/* Cuts C text into its top-level pieces and says what each declares. It is no C parser: it knows
 * enough for the runtime's own files and for the C library's headers. */
#ifndef C_SCAN_H
#define C_SCAN_H

#include "base/text.h"

typedef enum {
    PIECE_DECLARATION, /* or a function's definition */
    PIECE_MACRO,
    PIECE_INCLUDE, /* names[0] is the path, without its quotes or brackets */
    PIECE_IF,
    PIECE_ELSE,
    PIECE_ENDIF,
    PIECE_OTHER_DIRECTIVE,
} PieceKind;

typedef struct {
    PieceKind kind;
    Slice text; /* with the blank lines and comments above it, and the rest of its last line */
    VEC(Slice) names;
} Piece;

typedef VEC(Piece) Pieces;

/* `text` ends with a NUL. */
Pieces c_scan_pieces(Arena *arena, const char *text);

/* Takes the next name off the front of `text`, skipping comments, literals and members. */
bool c_scan_next_name(Slice *text, Slice *name);

#endif

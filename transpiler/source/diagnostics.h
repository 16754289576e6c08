/* Errors, warnings and notes, collected as data with their position and caret. */
#ifndef SOURCE_DIAGNOSTICS_H
#define SOURCE_DIAGNOSTICS_H

#include "basalt.h"
#include "source/source.h"

typedef struct {
    Arena *arena;
    const Source *source;
    VEC(BasaltDiagnostic) list;
    size_t error_count; /* also those past MAX_DIAGNOSTICS, which are not kept */
    size_t warning_count;
    bool dropped_last;
    int explained_line; /* the last whose stray character was named */
} Diagnostics;

void diagnose(Diagnostics *diagnostics, BasaltSeverity severity, size_t offset, const char *format,
              ...) PRINTF_LIKE(4, 5);
void vdiagnose(Diagnostics *diagnostics, BasaltSeverity severity, size_t offset, const char *format,
               va_list arguments) PRINTF_LIKE(4, 0);

#define error_at(diagnostics, ...) diagnose(diagnostics, BASALT_ERROR, __VA_ARGS__)
#define warning_at(diagnostics, ...) diagnose(diagnostics, BASALT_WARNING, __VA_ARGS__)
#define note_at(diagnostics, ...) diagnose(diagnostics, BASALT_NOTE, __VA_ARGS__)

/* A note about the whole file, which is kept however many errors came before it. */
void closing_note(Diagnostics *diagnostics, const char *message);

/* Whether so many errors were found that looking for more is pointless. */
bool diagnostics_are_full(const Diagnostics *diagnostics);

/* Names the character at `offset` for a message: "'$'", "'×' (U+00D7)", "the end of the line". */
const char *describe_character(const Diagnostics *diagnostics, size_t offset);

#endif

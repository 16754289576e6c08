/* What goes to a file or a pipe in the screen's place: the text, in the order printed. */
#ifndef RUNTIME_BASIC_SCREEN_TRANSCRIPT_H
#define RUNTIME_BASIC_SCREEN_TRANSCRIPT_H

#include <basalt/core.h>

typedef struct {
    bool is_kept; /* else the functions do nothing */
    bool line_has_text;
} Transcript;

extern Transcript basic_transcript;

/* Takes a cell's character. */
void basic_transcribe(uint16_t character);
void basic_end_transcript_line(void);
/* Ends the line if it has text. */
void basic_break_transcript(void);

#endif

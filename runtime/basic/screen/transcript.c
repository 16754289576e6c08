#include "runtime/basic/screen/transcript.h"

#include "runtime/basic/screen/font.h"
#include "runtime/core/io.h"
#include "runtime/core/picture/painter.h"

Transcript basic_transcript;

void basic_transcribe(uint16_t character) {
    char bytes[3];
    if (!basic_transcript.is_kept)
        return;
    basic_transcript.line_has_text = true;
    basalt_write(bytes, basalt_encode_character(basic_visible_character(character), bytes));
}

void basic_end_transcript_line(void) {
    basic_transcript.line_has_text = false;
    if (basic_transcript.is_kept)
        basalt_write_byte('\n');
}

void basic_break_transcript(void) {
    if (basic_transcript.line_has_text)
        basic_end_transcript_line();
}

/* Finds out how a file's text is encoded, and converts it to UTF-8. */
#ifndef SOURCE_ENCODING_H
#define SOURCE_ENCODING_H

#include "base/text.h"

/* U+FFFD, which stands for bytes that mean nothing in the file's encoding. */
#define REPLACEMENT_CHARACTER "\xEF\xBF\xBD"

/* Replaces the bytes with well-formed UTF-8 that has no byte-order mark.
 * Returns NULL, or why it could not. */
const char *decode_text(Arena *arena, Slice *text);

/* Whether the bytes have one character each, and some are beyond ASCII. */
bool is_in_legacy_encoding(Slice text);
/* As decode_text, from one of DOS's or Windows's code pages. */
const char *decode_code_page(Arena *arena, int code_page, Slice *text);
/* Gives what the bytes from 128 to 255 stand for. Returns NULL, or why it could not. */
const char *code_page_characters(Arena *arena, int code_page, const char **characters);

#endif

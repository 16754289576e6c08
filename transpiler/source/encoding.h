/* Finds out how a file's text is encoded, and converts it to UTF-8. */
#ifndef SOURCE_ENCODING_H
#define SOURCE_ENCODING_H

#include "base/text.h"

/* U+FFFD, which stands for bytes that mean nothing in the file's encoding. */
#define REPLACEMENT_CHARACTER "\xEF\xBF\xBD"

/* Replaces the bytes with well-formed UTF-8 that has no byte-order mark.
 * Returns NULL, or why it could not. */
const char *decode_text(Arena *arena, Slice *text);

#endif

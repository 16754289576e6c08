/* GW-BASIC's SAVE writes a program as tokens, and with ",P" enciphers them too. */
#ifndef BASIC_LOAD_TOKENS_H
#define BASIC_LOAD_TOKENS_H

#include "base/text.h"

bool is_tokenised(Slice bytes);

/* Replaces the bytes with their listing, in the file's own code page and with CR LF after each
 * line. Returns NULL, or what is wrong; the listing then has the lines before the damage. */
const char *detokenise(Arena *arena, Slice *bytes);

#endif

/* Knows the files that people mistake for a program's text, so that the message can name them. */
#ifndef SOURCE_FORMATS_H
#define SOURCE_FORMATS_H

#include "base/text.h"

/* What the file is and what to do about it, or NULL if its first bytes don't tell. */
const char *describe_foreign_format(Slice bytes);

/* Whether decoded text has a NUL, or more control characters than any program. */
bool is_binary(Slice text);

#endif

/* From a source to a checked program, in one dialect. */
#ifndef BASIC_READ_H
#define BASIC_READ_H

#include "languages/basic/parse/keywords.h"
#include "languages/basic/syntax.h"

typedef struct {
    const Translation *translation;
    const BasaltOptions *options;
    const KeywordIndex *keywords;
} Reader;

Program *read_program(const Reader *reader, const Profile *profile);
/* NULL as soon as it finds a fault. */
Program *read_faultless_program(const Reader *reader, const Profile *profile);

#endif

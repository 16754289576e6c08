/* The parts of a handover that tell the translator about the next program. */
#ifndef RUNTIME_BASIC_CHAIN_H
#define RUNTIME_BASIC_CHAIN_H

#include "runtime/basic/handover.h"

#define BASIC_START_PART "start"     /* a BasicStart */
#define BASIC_MERGE_PART "merge"     /* a BasicMerge */
#define BASIC_LISTING_PART "listing" /* the text that is merged into */

typedef struct {
    int first_line; /* or BASIC_OMITTED */
    int base;
} BasicStart;

typedef struct {
    int first_deleted, last_deleted;
    char letter_types['Z' - 'A' + 1];
} BasicMerge;

/* If set, this process can run the next program itself. It must copy the bytes. */
extern void (*basic_chain_in_process)(const char *path, BasicBytes handover);

#endif

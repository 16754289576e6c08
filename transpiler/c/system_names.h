/* The names that the C library's headers take. The table is made when basalt is built. */
#ifndef C_SYSTEM_NAMES_H
#define C_SYSTEM_NAMES_H

#include <stdbool.h>
#include <stddef.h>

enum { SYSTEM_NAME_SIZE = 31 };

/* The names are inline, because thousands of pointers would be relocated at every start. */
typedef struct {
    char name[SYSTEM_NAME_SIZE];
    bool is_macro; /* without parameters, so that it would replace a local name too */
} SystemName;

/* Sorted by name. */
extern const SystemName system_names[];
extern const size_t system_name_count;

#endif

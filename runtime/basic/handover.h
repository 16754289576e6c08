/* What one program leaves for the next, at CHAIN or RUN. The next may run in another process, so it
 * is all bytes: a series of parts, each a name, a NUL, four bytes of size, and that many bytes. */
#ifndef RUNTIME_BASIC_HANDOVER_H
#define RUNTIME_BASIC_HANDOVER_H

#include <basalt/gwbasic.h>

/* A variable's part is called this, and then its name. */
#define BASIC_SCALAR_PART "scalar "
#define BASIC_ARRAY_PART "array "
#define BASIC_SETTING_PART "setting "

typedef struct {
    const uint8_t *bytes;
    size_t size;
} BasicBytes;

/* What the running program was left; nothing unless it was chained to. Its host sets this. */
extern BasicBytes basic_inheritance;

/* Takes the next part off `rest`. Returns its name, or NULL at the end. */
const char *basic_next_part(BasicBytes *rest, BasicBytes *part);
/* The part of that name, whose bytes are NULL if there is none. They may not be aligned. */
BasicBytes basic_find_part(BasicBytes all, const char *name);
/* Copies an inherited part, if there is one of just that size. */
bool basic_inherit(const char *name, void *state, size_t size);

/* Has `save` called, once however often it is asked, if this program chains. That comes before the
 * hooks of basalt_at_finish. basic_take_over, in chain.c, calls what restores each part. */
void basic_at_handover(void (*save)(void));
/* Starts a part, and adds to the last. */
void basic_begin_part(const char *prefix, const char *name);
void basic_add_to_part(const void *bytes, size_t size);
/* A whole part. */
void basic_pass_on(const char *name, const void *state, size_t size);

/* Calls the hooks, and returns all the parts, which last until the run finishes. */
BasicBytes basic_complete_handover(void);
void basic_abandon_handover(void);

#endif

/* Direct calls from a program in memory to the runtime.
 *
 * A call instruction of x86-64 reaches 2 GB. libtcc assumes that the runtime is further away, and
 * sends every call through an indirect jump, which can cost more than the function does. It leaves
 * the jump out for a hidden symbol. The program's pages must then lie near the runtime. */
#ifndef BACKEND_NEARBY_H
#define BACKEND_NEARBY_H

#include "backend/symbols.h"
#include "base/text.h"

/* Adds C that hides those of the imports which lie in or near the runtime. */
void hide_nearby_imports(Buffer *text, Imports imports);

/* Where to ask for pages that are to reach those imports. */
void *nearby_address(size_t size);
bool are_pages_nearby(const void *pages, size_t size);

#endif

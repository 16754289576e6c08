/* The blocks that strings lie in, and how one is told from a literal. */
#ifndef RUNTIME_BASIC_BLOCKS_H
#define RUNTIME_BASIC_BLOCKS_H

#include "runtime/basic/storage.h"

/* A block with room for `size` bytes. All else in it is for the caller to set. */
BasicBlock *basic_new_block(size_t size, int line);
void basic_free_block(BasicBlock *block);
/* The block whose text starts here, or NULL. */
BasicBlock *basic_find_block(const char *text);

#endif

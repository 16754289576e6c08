/* An executable file, made by libtcc where the system has no C compiler. */
#ifndef BACKEND_EXECUTABLE_H
#define BACKEND_EXECUTABLE_H

#include "base/text.h"

/* An operand is a file or "-lNAME". If it fails, `messages` has been told why. */
bool make_executable(const char *path, const char *const *operands, size_t count,
                     bool is_for_debugger, Buffer *messages);

#endif

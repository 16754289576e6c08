/* A list of bytes with a fixed capacity. */
#ifndef RUNTIME_TINYSCRIPT_LIST_H
#define RUNTIME_TINYSCRIPT_LIST_H

#include "runtime/tinyscript/handles.h"

/* The live list that has this handle. */
BASALT_INLINE TsList *ts_list(int32_t handle, int line) {
    return (TsList *)ts_object(handle, true, line);
}

#endif

#include "languages/basic/operations.h"

const Operation operations[] = {
#define OPERATION_ROW(name, ...) [OP_##name] = {.operands = __VA_ARGS__},
#include "languages/basic/operation_rows.h"
#undef OPERATION_ROW
};

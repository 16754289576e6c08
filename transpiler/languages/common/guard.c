#include "languages/common/guard.h"

void guard_error(Guard *guard, size_t offset, const char *format, va_list arguments) {
    if (guard->has_failed || guard->gave_up)
        return;
    vdiagnose(guard->diagnostics, BASALT_ERROR, offset, format, arguments);
    guard->has_failed = true;
    guard->gave_up = diagnostics_are_full(guard->diagnostics);
}

void guard_refuse(Guard *guard, size_t offset, const char *message, int limit) {
    if (!guard->gave_up)
        error_at(guard->diagnostics, offset, message, limit);
    guard->gave_up = true;
}

static bool count_up_to(Guard *guard, int *count, int limit, size_t offset, const char *message) {
    if (++*count > limit)
        guard_refuse(guard, offset, message, limit);
    return *count <= limit;
}

bool guard_enter(Guard *guard, size_t offset, const char *message) {
    return count_up_to(guard, &guard->nesting, MAX_NESTING, offset, message);
}

void guard_leave(Guard *guard) {
    guard->nesting--;
}

bool guard_count_operator(Guard *guard, size_t offset, const char *message) {
    return count_up_to(guard, &guard->operators, MAX_OPERATORS, offset, message);
}

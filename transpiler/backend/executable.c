#include "backend/executable.h"

#ifdef WITHOUT_LIBTCC
bool make_executable(const char *path, const char *const *operands, size_t count,
                     bool is_for_debugger, Buffer *messages) {
    (void)path;
    (void)operands;
    (void)count;
    (void)is_for_debugger;
    buffer_add(messages, "there is no C compiler, and this basalt was built without libtcc\n");
    return false;
}

#else
#include <libtcc.h>

static void collect_message(void *context, const char *message) {
    buffer_format(context, "%s\n", message);
}

bool make_executable(const char *path, const char *const *operands, size_t count,
                     bool is_for_debugger, Buffer *messages) {
    TCCState *tcc = tcc_new();
    if (!tcc)
        return false;
    tcc_set_error_func(tcc, messages, collect_message);
    tcc_set_options(tcc, is_for_debugger ? "-w -g" : "-w");
    bool done = tcc_set_output_type(tcc, TCC_OUTPUT_EXE) == 0;
    for (size_t i = 0; done && i < count; i++) {
        const char *word = operands[i];
        bool is_library = slice_starts_with(slice_of(word), "-l");
        done = (is_library ? tcc_add_library(tcc, word + 2) : tcc_add_file(tcc, word)) == 0;
        if (!done && is_library)
            buffer_format(messages, "cannot find the library lib%s\n", word + 2);
    }
    done = done && tcc_output_file(tcc, path) == 0;
    tcc_delete(tcc);
    return done;
}
#endif

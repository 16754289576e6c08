/* The fuzz target of NLab's data readers. */
#include <setjmp.h>

#include "runtime/core/host.h"
#include "runtime/core/run.h"
#include "runtime/nlab/data.h"
#include "tests/fuzz/target.h"

static jmp_buf on_refusal;
static size_t message_length;

static bool count_message(const void *context, bool is_error, const char *bytes, size_t count) {
    (void)context;
    (void)bytes;
    message_length += is_error ? count : 0;
    return true;
}

static void escape_refusal(int status) {
    (void)status;
    longjmp(on_refusal, 1);
}

static void require_sound(const NlabValue *value) {
    NlabShape shape = value->shape;
    if (!shape.rows || !shape.columns || !nlab_is_within_limit(shape.rows, shape.columns))
        fuzz_fail("an array has cells, and is within the limit", "");
    int64_t corner = nlab_cell(value, shape.rows - 1, shape.columns - 1);
    if (corner < value->bounds.low || corner > value->bounds.high)
        fuzz_fail("a cell is within its array's bounds", "");
}

void fuzz_data_reader(const FuzzTarget *target, Slice bytes) {
    static const BasaltHost host = {.write = count_message};
    basalt_host = &host;
    basalt_escape = escape_refusal;
    message_length = 0;
    if (!setjmp(on_refusal)) {
        require_sound(nlab_parse_data(target->file_name, bytes.bytes, bytes.length));
        basalt_finish(0);
    } else if (!message_length) {
        fuzz_fail("a refusal comes with an error", "");
    }
    basalt_escape = NULL;
    basalt_host = NULL;
}

/* Input comes through stdio, so that a host or linked C code can take turns at reading it. */
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "runtime/core/host.h"
#include "runtime/core/io.h"
#include "runtime/core/memory.h"
#include "runtime/core/platform/streams.h"
#include "runtime/core/run.h"

enum { LONGEST_INPUT_LINE = 1 << 28 };

static struct {
    char block[4096]; /* what a host has supplied */
    size_t next, end;
    bool is_shared;
    char *line;
    size_t line_capacity;
} input_state;

static void reset_input(void) {
    basalt_release(input_state.line);
    memset(&input_state, 0, sizeof input_state);
}

static int read_host_byte(void) {
    if (input_state.next == input_state.end) {
        basalt_at_finish(reset_input);
        input_state.next = 0;
        input_state.end = basalt_host->read(basalt_host->context, input_state.block,
                                            input_state.is_shared ? 1 : sizeof input_state.block);
        if (!input_state.end)
            return -1;
    }
    return (unsigned char)input_state.block[input_state.next++];
}

int basalt_read_byte(void) {
    if (basalt_host)
        return read_host_byte();
    if (basalt_input_may_wait()) /* asking saves a filter a write for each line */
        basalt_flush();
    for (;;) {
        int byte = BASALT_GETC(stdin);
        if (byte != EOF)
            return byte;
        int cause = ferror(stdin) ? errno : 0;
        clearerr(stdin);
        if (!cause || cause == EBADF)
            return -1;
        if (cause != EINTR)
            basalt_fail(0, "cannot read the input: %s", strerror(cause));
    }
}

static void store_line_byte(size_t at, char byte) {
    if (at == input_state.line_capacity) {
        if (at >= LONGEST_INPUT_LINE)
            basalt_fail(0, "a line of input is over the limit of %d MB", LONGEST_INPUT_LINE >> 20);
        basalt_at_finish(reset_input);
        input_state.line_capacity = at ? 2 * at : 128;
        input_state.line =
            basalt_need(basalt_resize(input_state.line, input_state.line_capacity), 0);
    }
    input_state.line[at] = byte;
}

char *basalt_read_line(size_t *length) {
    size_t count = 0;
    int byte = basalt_read_byte();
    if (byte < 0)
        return NULL;
    for (; byte >= 0 && byte != '\n'; byte = basalt_read_byte())
        store_line_byte(count++, (char)byte);
    if (count && input_state.line[count - 1] == '\r')
        count--;
    store_line_byte(count, '\0');
    *length = count;
    return input_state.line;
}

/* What stdio has read ahead outlasts a run in memory, but not the process. */
void basalt_share_input(void) {
    basalt_at_finish(reset_input);
    input_state.is_shared = true;
    if (!basalt_run_next)
        setvbuf(stdin, NULL, _IONBF, 0);
}

bool basalt_input_is_terminal(void) {
    return !basalt_host && basalt_is_terminal(stdin);
}

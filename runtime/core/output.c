/* Output goes through stdio, so that it stays in order with what linked C code prints. */
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "runtime/core/host.h"
#include "runtime/core/io.h"
#include "runtime/core/platform/streams.h"
#include "runtime/core/run.h"

enum { LONGEST_ERROR = 8192 };

const BasaltHost *basalt_host;

/* Why a write failed, as an errno value. From then on output is dropped. */
static int output_failure;

static void check_output(bool succeeded) {
    if (succeeded || output_failure)
        return;
    output_failure = basalt_host || !errno ? EIO : errno;
    basalt_exit(1);
}

void basalt_write(const char *bytes, size_t count) {
    if (output_failure || !count)
        return;
    check_output(basalt_host ? basalt_host->write(basalt_host->context, false, bytes, count)
                             : fwrite(bytes, 1, count, stdout) == count);
}

void basalt_write_text(const char *text) {
    basalt_write(text, strlen(text));
}

void basalt_write_byte(char byte) {
    if (basalt_host || output_failure)
        basalt_write(&byte, 1);
    else
        check_output(BASALT_PUTC(byte, stdout) != EOF);
}

static void flush_quietly(void) {
    if (!basalt_host && !output_failure && fflush(stdout) != 0)
        output_failure = errno;
}

void basalt_flush(void) {
    check_output(basalt_host || fflush(stdout) == 0);
}

bool basalt_end_output(void) {
    flush_quietly();
    bool written = !output_failure;
    if (!written)
        basalt_report(0, "error", "cannot write the output: %s", strerror(output_failure));
    output_failure = 0;
    return written;
}

void basalt_print_error(const char *format, ...) {
    char text[LONGEST_ERROR];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    flush_quietly();
    if (basalt_host)
        basalt_host->write(basalt_host->context, true, text, strlen(text));
    else
        fputs(text, stderr);
}

bool basalt_output_is_terminal(void) {
    return !basalt_host && basalt_is_terminal(stdout);
}

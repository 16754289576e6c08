#include "runtime/core/run.h"

#include <stdio.h>
#include <stdlib.h>

#include "runtime/core/io.h"
#include "runtime/core/platform/streams.h"

enum { MAX_HOOKS = 96, LONGEST_REPORT = 1024 };

const char *basalt_source = "program";
bool basalt_has_run;
void (*basalt_escape)(int status);
void (*basalt_run_next)(const char *path);

void (*basalt_release_all)(void);

static void (*finish_hooks[MAX_HOOKS])(void);
static size_t finish_hook_count;

void basalt_start(const char *source) {
    basalt_source = source;
    basalt_keep_streams_exact();
}

void basalt_at_finish(void (*hook)(void)) {
    for (size_t i = 0; i < finish_hook_count; i++)
        if (finish_hooks[i] == hook)
            return;
    if (finish_hook_count == MAX_HOOKS)
        abort();
    finish_hooks[finish_hook_count++] = hook;
}

int basalt_finish(int status) {
    while (finish_hook_count)
        finish_hooks[--finish_hook_count]();
    bool written = basalt_end_output();
    if (basalt_release_all)
        basalt_release_all();
    basalt_source = "program";
    basalt_has_run = true;
    return written || status ? status : EXIT_FAILURE;
}

_Noreturn void basalt_exit(int status) {
    status = basalt_finish(status);
    if (basalt_escape)
        basalt_escape(status);
    exit(status);
}

void basalt_vreport(int line, const char *severity, const char *format, va_list arguments) {
    char message[LONGEST_REPORT], position[16] = "";
    vsnprintf(message, sizeof message, format, arguments);
    if (line)
        snprintf(position, sizeof position, ":%d", line);
    basalt_print_error("%s%s: %s: %s\n", basalt_source, position, severity, message);
}

void basalt_report(int line, const char *severity, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    basalt_vreport(line, severity, format, arguments);
    va_end(arguments);
}

_Noreturn void basalt_fail(int line, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    basalt_vreport(line, "error", format, arguments);
    va_end(arguments);
    basalt_exit(EXIT_FAILURE);
}

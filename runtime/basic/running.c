/* Starting and ending a BASIC program. */
#include "runtime/basic/running.h"

#include <stdio.h>

#include "runtime/basic/console.h"
#include "runtime/core/platform/clock.h"
#include "runtime/core/run.h"

BasicProgram basic_program;

static double basic_start_time;

static void finish_basic_program(void) {
    if (!basic_program.is_handing_over)
        basic_console->finish_line();
    if (*basic_program.closing_note)
        basalt_report(0, "note", "%s", basic_program.closing_note);
    basic_program = (BasicProgram){0};
}

void basic_note_at_end(const char *text) {
    snprintf(basic_program.closing_note, sizeof basic_program.closing_note, "%s", text);
}

void basic_start(BasicDialect dialect, const char *source, const char *line_numbers) {
    basalt_start(source);
    basic_program = (BasicProgram){.traits = basic_traits[dialect], .line_numbers = line_numbers};
    basic_start_stream();
    basalt_at_finish(finish_basic_program);
}

int basic_end(void) {
    return basalt_finish(0);
}

_Noreturn void basic_end_program(void) {
    basalt_exit(0);
}

void basic_keep_going(void) {
    basic_program.keeps_going = true;
}

void basic_print_tiny_as_zero(void) {
    basic_program.prints_tiny_as_zero = true;
}

static void print_time_report(void) {
    char text[48];
    long seconds = (long)(basalt_monotonic_seconds() - basic_start_time);
    snprintf(text, sizeof text, "TIME: %3ld SECS.", seconds);
    basic_trace(text);
}

void basic_report_time(void) {
    basic_start_time = basalt_monotonic_seconds();
    basalt_at_finish(print_time_report);
}

void basic_trace(const char *text) {
    basic_console->finish_line();
    basic_say(text);
}

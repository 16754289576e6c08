/* Starting and ending a BASIC program. */
#include "runtime/basic/running.h"

#include <stdio.h>
#include <time.h>

#include "runtime/basic/console.h"
#include "runtime/core/run.h"

BasicProgram basic_program;

static struct timespec basic_start_time;

static void finish_basic_program(void) {
    basic_console->finish_line();
    basic_program = (BasicProgram){0};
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
    struct timespec now;
    char text[48];
    clock_gettime(CLOCK_MONOTONIC, &now);
    long seconds = now.tv_sec - basic_start_time.tv_sec - (now.tv_nsec < basic_start_time.tv_nsec);
    snprintf(text, sizeof text, "TIME: %3ld SECS.", seconds);
    basic_trace(text);
}

void basic_report_time(void) {
    clock_gettime(CLOCK_MONOTONIC, &basic_start_time);
    basalt_at_finish(print_time_report);
}

void basic_trace(const char *text) {
    basic_console->finish_line();
    basic_say(text);
}

float basic_seconds_today(void) {
    struct timespec now;
    struct tm clock;
    clock_gettime(CLOCK_REALTIME, &now);
    localtime_r(&now.tv_sec, &clock);
    long hundredths = now.tv_nsec / 10000000;
    return (float)(clock.tm_hour * 3600 + clock.tm_min * 60 + clock.tm_sec) +
           (float)hundredths / 100;
}

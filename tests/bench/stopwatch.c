/* Runs a command, then writes its wall seconds, CPU seconds and peak kilobytes to standard error.
 * It is C because a child's peak memory starts at its parent's, and Python's would hide it. */
#include <spawn.h>
#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>

extern char **environ;

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

static double seconds(struct timeval time) {
    return (double)time.tv_sec + (double)time.tv_usec / 1e6;
}

int main(int argc, char **argv) {
    pid_t child;
    int status;
    struct rusage usage;
    double start = now();
    if (argc < 2 || posix_spawnp(&child, argv[1], NULL, NULL, argv + 1, environ) != 0 ||
        wait4(child, &status, 0, &usage) < 0) {
        fputs("stopwatch: cannot run the command\n", stderr);
        return 2;
    }
    fprintf(stderr, "\n%.6f %.6f %ld\n", now() - start,
            seconds(usage.ru_utime) + seconds(usage.ru_stime), usage.ru_maxrss);
    return status != 0;
}

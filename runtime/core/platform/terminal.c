#include "runtime/core/platform/terminal.h"

#include <stdlib.h>
#include <string.h>

#include "runtime/core/host.h"
#include "runtime/core/io.h"
#include "runtime/core/platform/rescue.h"
#include "runtime/core/platform/streams.h"

static int size_from_environment(const char *name, int usual) {
    const char *text = getenv(name);
    long size = text ? strtol(text, NULL, 10) : 0;
    return size > 0 && size <= UINT16_MAX ? (int)size : usual;
}

static BasaltTerminalSize assumed_terminal_size(void) {
    return (BasaltTerminalSize){size_from_environment("LINES", 24),
                                size_from_environment("COLUMNS", 80)};
}

#ifdef BASALT_POSIX
#include <errno.h>
#include <signal.h>
#include <sys/ioctl.h>
#include <sys/select.h>
#include <termios.h>
#include <unistd.h>

BasaltTerminalSize basalt_terminal_size(void) {
    struct winsize size = {0};
    if (basalt_output_is_terminal() && ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 &&
        size.ws_row && size.ws_col)
        return (BasaltTerminalSize){size.ws_row, size.ws_col};
    return assumed_terminal_size();
}

bool basalt_terminal_can_redraw(void) {
    const char *terminal = getenv("TERM");
    return basalt_output_is_terminal() && !(terminal && strcmp(terminal, "dumb") == 0);
}

void basalt_write_terminal(const char *bytes, size_t count) {
    while (count) {
        ssize_t written = write(STDOUT_FILENO, bytes, count);
        if (written < 0 && errno != EINTR)
            return;
        bytes += written > 0 ? written : 0;
        count -= written > 0 ? (size_t)written : 0;
    }
}

bool basalt_input_is_ready(double seconds) {
    if (basalt_host || !basalt_input_may_wait())
        return true;
    fd_set descriptors;
    FD_ZERO(&descriptors);
    FD_SET(STDIN_FILENO, &descriptors);
    long microseconds = seconds > 0 ? (long)(seconds * 1e6) : 0;
    struct timeval patience = {microseconds / 1000000, microseconds % 1000000};
    int ready = select(STDIN_FILENO + 1, &descriptors, NULL, NULL, &patience);
    return ready > 0 || (ready < 0 && errno != EINTR);
}

bool basalt_is_in_foreground(void) {
    pid_t owner = tcgetpgrp(STDIN_FILENO);
    return owner <= 0 || owner == getpgrp();
}

void basalt_set_raw_keys(bool are_raw) {
    static struct termios cooked;
    static bool were_raw;
    if (are_raw == were_raw)
        return;
    if (!are_raw) {
        tcsetattr(STDIN_FILENO, TCSANOW, &cooked);
        were_raw = false;
    } else if (basalt_input_is_terminal() && basalt_is_in_foreground() &&
               tcgetattr(STDIN_FILENO, &cooked) == 0) {
        struct termios raw = cooked;
        raw.c_lflag &= ~(tcflag_t)(ICANON | ECHO | IEXTEN);
        raw.c_iflag &= ~(tcflag_t)(ICRNL | IXON);
        raw.c_cc[VMIN] = 1;
        raw.c_cc[VTIME] = 0;
        were_raw = tcsetattr(STDIN_FILENO, TCSANOW, &raw) == 0;
    }
}

BasaltHeldErrors basalt_hold_errors(void) {
    BasaltHeldErrors held = {isatty(STDERR_FILENO) ? tmpfile() : NULL, -1};
    if (held.file && (held.descriptor = dup(STDERR_FILENO)) >= 0)
        dup2(fileno(held.file), STDERR_FILENO);
    return held;
}

void basalt_release_errors(BasaltHeldErrors *held, bool shows_them) {
    char block[BUFSIZ];
    if (!held->file)
        return;
    if (held->descriptor >= 0) {
        dup2(held->descriptor, STDERR_FILENO);
        close(held->descriptor);
    }
    rewind(held->file);
    for (size_t size; shows_them && (size = fread(block, 1, sizeof block, held->file));)
        fwrite(block, 1, size, stderr);
    fclose(held->file);
    held->file = NULL;
}

enum { SECONDS_TO_TIDY = 5 };

static struct sigaction unheld_suspension, unheld_alarm;
static volatile sig_atomic_t noted_signal, alarm_is_set;

/* The terminal has stopped taking output, so the screen cannot be tidied. */
static void give_up_tidying(int number) {
    (void)number;
    basalt_set_raw_keys(false);
    basalt_deliver_signal();
}

static void catch_signal(int number, void (*handler)(int number), struct sigaction *earlier) {
    struct sigaction action = {.sa_flags = SA_RESTART};
    action.sa_handler = handler;
    sigaction(number, &action, earlier);
}

static void note_signal(int number) {
    if (number != SIGTSTP && !alarm_is_set) {
        alarm_is_set = 1;
        catch_signal(SIGALRM, give_up_tidying, &unheld_alarm);
        alarm(SECONDS_TO_TIDY);
    }
    if (!noted_signal || noted_signal == SIGTSTP)
        noted_signal = number;
}

void basalt_hold_signals(bool are_held) {
    static bool were_held;
    if (are_held == were_held)
        return;
    were_held = are_held;
    basalt_postpone_signals(are_held ? note_signal : NULL);
    if (!are_held)
        sigaction(SIGTSTP, &unheld_suspension, NULL);
    else if (sigaction(SIGTSTP, NULL, &unheld_suspension) == 0 &&
             unheld_suspension.sa_handler != SIG_IGN)
        catch_signal(SIGTSTP, note_signal, NULL);
}

BasaltSignal basalt_held_signal(void) {
    return !noted_signal             ? BASALT_NO_SIGNAL
           : noted_signal == SIGTSTP ? BASALT_SUSPENDING
                                     : BASALT_ENDING;
}

static void suspend_process(void) {
    struct sigaction usual = {.sa_flags = 0}, noting;
    sigset_t stop, blocked;
    usual.sa_handler = SIG_DFL;
    sigemptyset(&stop);
    sigaddset(&stop, SIGTSTP);
    sigaction(SIGTSTP, &usual, &noting);
    sigprocmask(SIG_UNBLOCK, &stop, &blocked);
    raise(SIGTSTP);
    sigprocmask(SIG_SETMASK, &blocked, NULL);
    sigaction(SIGTSTP, &noting, NULL);
}

/* A signal that ends the process goes to the program's own thread, which may have a handler. */
void basalt_deliver_signal(void) {
    int number = noted_signal;
    noted_signal = 0;
    if (number == SIGTSTP) {
        suspend_process();
    } else if (number) {
        basalt_hold_signals(false);
        if (alarm_is_set) {
            alarm(0);
            sigaction(SIGALRM, &unheld_alarm, NULL);
            alarm_is_set = 0;
        }
        kill(getpid(), number);
    }
}

void basalt_interrupt(void) {
    struct sigaction action;
    bool is_ignored = sigaction(SIGINT, NULL, &action) == 0 && action.sa_handler == SIG_IGN;
    noted_signal = is_ignored ? SIGTERM : SIGINT;
}
#else
BasaltTerminalSize basalt_terminal_size(void) {
    return assumed_terminal_size();
}

bool basalt_terminal_can_redraw(void) {
    return false;
}

void basalt_write_terminal(const char *bytes, size_t count) {
    fwrite(bytes, 1, count, stdout);
}

bool basalt_input_is_ready(double seconds) {
    (void)seconds;
    return true;
}

bool basalt_is_in_foreground(void) {
    return true;
}

void basalt_set_raw_keys(bool are_raw) {
    (void)are_raw;
}

BasaltHeldErrors basalt_hold_errors(void) {
    return (BasaltHeldErrors){NULL, -1};
}

void basalt_release_errors(BasaltHeldErrors *held, bool shows_them) {
    (void)held;
    (void)shows_them;
}

void basalt_hold_signals(bool are_held) {
    (void)are_held;
}

BasaltSignal basalt_held_signal(void) {
    return BASALT_NO_SIGNAL;
}

void basalt_deliver_signal(void) {
}

void basalt_interrupt(void) {
    exit(EXIT_FAILURE);
}
#endif

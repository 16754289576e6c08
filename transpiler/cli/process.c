#include "cli/process.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

static const char *take_word(const char *text, Buffer *word) {
    for (char quote = 0; *text && (quote || !strchr(" \t\n", *text)); text++)
        if (*text == quote)
            quote = 0;
        else if (!quote && (*text == '"' || *text == '\''))
            quote = *text;
        else if (*text == '\\' && text[1] && quote != '\'')
            buffer_add_char(word, *++text);
        else
            buffer_add_char(word, *text);
    return text;
}

void add_words(Arena *arena, Words *words, const char *text) {
    while (text && *(text += strspn(text, " \t\n"))) {
        Buffer word = {.arena = arena};
        text = take_word(text, &word);
        VEC_PUSH(arena, *words, buffer_text(&word));
    }
}

static bool is_executable(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode) && access(path, X_OK) == 0;
}

const char *find_command(Arena *arena, const char *name) {
    if (strchr(name, '/'))
        return is_executable(name) ? name : NULL;
    const char *folders = getenv("PATH");
    for (folders = folders ? folders : "/usr/bin:/bin";; folders++) {
        size_t length = strcspn(folders, ":");
        const char *path =
            arena_format(arena, "%.*s%s%s", (int)length, folders, length ? "/" : "", name);
        if (is_executable(path))
            return path;
        folders += length;
        if (!*folders)
            return NULL;
    }
}

/* A signal that is ignored, as under nohup, is no interrupt. */
static sigset_t interrupts(void) {
    static const int numbers[] = {SIGHUP, SIGINT, SIGPIPE, SIGQUIT, SIGTERM, SIGXFSZ};
    sigset_t set;
    sigemptyset(&set);
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        struct sigaction action;
        if (sigaction(numbers[i], NULL, &action) == 0 && action.sa_handler != SIG_IGN)
            sigaddset(&set, numbers[i]);
    }
    return set;
}

sigset_t hold_interrupts(void) {
    sigset_t held = interrupts(), before;
    sigaddset(&held, SIGCHLD);
    sigprocmask(SIG_BLOCK, &held, &before);
    return before;
}

void release_interrupts(const sigset_t *before) {
    sigprocmask(SIG_SETMASK, before, NULL);
}

/* The command leads a process group, so that one signal reaches all that it starts. */
static _Noreturn void become(Words command, const char *folder, const char *log) {
    enum { CANNOT_START = 127 };
    int input = open("/dev/null", O_RDONLY);
    int output = open(log, O_WRONLY | O_CREAT | O_APPEND, S_IRUSR | S_IWUSR);
    if (output < 0 || dup2(output, STDOUT_FILENO) < 0 || dup2(output, STDERR_FILENO) < 0)
        _exit(CANNOT_START);
    dup2(input, STDIN_FILENO);
    setpgid(0, 0);
    setenv("TMPDIR", folder, 1);
    setenv("LC_ALL", "C", 1); /* its messages are read */
    sigset_t none;
    sigemptyset(&none);
    release_interrupts(&none);
    execvp(command.items[0], (char *const *)command.items);
    perror(command.items[0]);
    _exit(CANNOT_START);
}

static ProcessOutcome await(pid_t child) {
    sigset_t awaited = interrupts();
    sigaddset(&awaited, SIGCHLD);
    int status = -1;
    while (waitpid(child, &status, WNOHANG) == 0) {
        int number = sigwaitinfo(&awaited, NULL);
        if (number > 0 && number != SIGCHLD) {
            kill(-child, SIGKILL);
            waitpid(child, &status, 0);
            raise(number); /* which also ends the wait for the next child */
            return PROCESS_INTERRUPTED;
        }
    }
    return status == 0 ? PROCESS_SUCCEEDED : PROCESS_FAILED;
}

static pid_t start(Arena *arena, Words command, const char *folder, const char *log) {
    VEC_PUSH(arena, command, NULL);
    pid_t child = fork();
    if (child == 0)
        become(command, folder, log);
    if (child > 0)
        setpgid(child, child);
    return child;
}

ProcessOutcome run_processes(Arena *arena, const Words *commands, size_t count, const char *folder,
                             const char *log) {
    signal(SIGCHLD, SIG_DFL); /* if it were ignored, a command's status would be lost */
    pid_t *children = NEW_ARRAY(arena, pid_t, count);
    for (size_t i = 0; i < count; i++)
        children[i] = start(arena, commands[i], folder, log);
    ProcessOutcome worst = PROCESS_SUCCEEDED;
    for (size_t i = 0; i < count; i++) {
        ProcessOutcome outcome = children[i] < 0 ? PROCESS_FAILED : await(children[i]);
        worst = outcome > worst ? outcome : worst;
    }
    return worst;
}

/* The start of a program, its calls in progress, and the errors that list them. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "runtime/core/io.h"
#include "runtime/core/run.h"
#include "runtime/db14/number.h"

/* Of a longer chain, this many calls are shown at either end. */
enum { DB14_CALLS_SHOWN = 8 };

Db14Frame db14_call;
Db14Frame *db14_frame = &db14_call;
const char *db14_shallow_limit;

static void (*start_of_program)(void);

static struct {
    int count;
    char **words;
} command_line;

/* A call takes more of the stack than a pointer does. */
static void start_on_stack(void) {
    size_t room = (uintptr_t)BASALT_STACK_POINTER() - (uintptr_t)basalt_stack_limit;
    size_t shallow = BASALT_MAX_DEPTH * sizeof(void *);
    db14_shallow_limit = basalt_stack_limit + (room > shallow ? room - shallow : 0);
    start_of_program();
}

int db14_main(const char *source, void (*start)(void), int argc, char **argv) {
    command_line.count = argc > 0 ? argc - 1 : 0;
    command_line.words = argc > 0 ? argv + 1 : NULL;
    db14_call.line = 0;
    db14_frame = &db14_call;
    db14_start_numbers();
    start_of_program = start;
    return basalt_main(source, start_on_stack);
}

Value db14_arguments(void) {
    Value arguments = db14_alloc(command_line.count);
    for (int i = 0; i < command_line.count; i++) {
        const char *word = command_line.words[i];
        arguments.as.array->items[i] = db14_kept(db14_copy_string(word, strlen(word)));
    }
    return arguments;
}

/* Each frame is counted once, and keeps its depth. */
static int count_calls(void) {
    int uncounted = 0;
    Db14Frame *known = db14_frame;
    for (; known->caller && !known->depth; known = known->caller)
        uncounted++;
    for (Db14Frame *frame = db14_frame; frame != known; frame = frame->caller)
        frame->depth = known->depth + uncounted--;
    return db14_frame->depth;
}

void db14_check_depth(void) {
    if (count_calls() >= BASALT_MAX_DEPTH || BASALT_STACK_POINTER() < basalt_stack_limit)
        db14_fail_too_deep();
}

/* For code from tcc, whose frames grow with the length of a function and can pass the margin of the
 * stack: there must be room for another as large as the caller's. */
void db14_enter(Db14Frame *frame, const char *name) {
    uintptr_t here = (uintptr_t)BASALT_STACK_POINTER();
    if (here - (uintptr_t)basalt_stack_limit < (uintptr_t)frame - here)
        db14_fail_too_deep();
    db14_quick_enter(frame, name);
}

Value *const *db14_own(Value *const *variables) {
    for (size_t i = 0; variables[i]; i++)
        *variables[i] = db14_kept(*variables[i]);
    return variables;
}

void db14_release_all(Value *const *variables) {
    for (; variables && *variables; variables++)
        db14_release(**variables);
}

Value db14_disown(Value *const *variables, Value result) {
    result = db14_as_result(db14_kept(result));
    db14_release_all(variables);
    return result;
}

Value db14_leave(const Db14Frame *frame, Value *const *owned, Value result) {
    return db14_quick_leave(frame, owned, result);
}

/* A call that has set no line yet is still at the line that made it. */
static int line_reached(void) {
    return db14_frame->line || !db14_frame->caller ? db14_frame->line : db14_frame->caller->line;
}

/* The count of the calls left out is not given, as it can depend on the size of the stack. */
static _Noreturn void stop_with_call_chain(void) {
    int depth = count_calls(), position = 0;
    for (const Db14Frame *frame = db14_frame; frame->caller; frame = frame->caller, position++) {
        if (frame->depth == 1)
            basalt_print_error("  in %s\n", frame->name);
        else if (position < DB14_CALLS_SHOWN || position >= depth - DB14_CALLS_SHOWN)
            basalt_print_error("  in %s, called from %s:%d\n", frame->name, basalt_source,
                               frame->caller->line);
        else if (position == DB14_CALLS_SHOWN)
            basalt_print_error("  ... more calls ...\n");
    }
    basalt_exit(EXIT_FAILURE);
}

_Noreturn void db14_fail(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    basalt_vreport(line_reached(), "error", format, arguments);
    va_end(arguments);
    stop_with_call_chain();
}

_Noreturn void db14_fail_type(const char *user, const char *wanted, Value got) {
    db14_fail("%s needs %s, but got %s", user, wanted, db14_describe(got));
}

_Noreturn void db14_fail_no_return(void) {
    db14_fail("reached 'end function' without a 'return'");
}

_Noreturn void db14_fail_too_deep(void) {
    db14_fail("recursion too deep: the call depth limit was reached");
}

void *db14_need(void *block) {
    if (!block)
        db14_fail("out of memory");
    return block;
}

/* The message may be longer than a report, or than one write to standard error. */
Value db14_die(Value message) {
    enum { PIECE = 4096 };
    Db14Bytes text = db14_bytes(message, "die");
    basalt_print_error("%s:%d: error: ", basalt_source, line_reached());
    text.length -= text.length && text.bytes[text.length - 1] == '\n';
    for (size_t done = 0; done < text.length; done += PIECE)
        basalt_print_error("%.*s", (int)(text.length - done < PIECE ? text.length - done : PIECE),
                           text.bytes + done);
    basalt_print_error("\n");
    stop_with_call_chain();
}

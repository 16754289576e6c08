/* The start of a program, its calls in progress, and the errors that list them. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "runtime/core/io.h"
#include "runtime/core/run.h"
#include "runtime/db14/number.h"

/* Of a longer chain, this many calls are shown at either end. */
enum { DB14_CALLS_SHOWN = 8 };

int db14_line;
const Db14Frame *db14_frame;

static struct {
    int count;
    char **words;
} command_line;

int db14_main(const char *source, void (*start)(void), int argc, char **argv) {
    command_line.count = argc > 0 ? argc - 1 : 0;
    command_line.words = argc > 0 ? argv + 1 : NULL;
    db14_line = 0;
    db14_frame = NULL;
    db14_start_numbers();
    return basalt_main(source, start);
}

Value db14_arguments(void) {
    Value arguments = db14_alloc(command_line.count);
    for (int i = 0; i < command_line.count; i++) {
        const char *word = command_line.words[i];
        arguments.as.array->items[i] = db14_kept(db14_copy_string(word, strlen(word)));
    }
    return arguments;
}

/* For code from tcc, whose frames grow with the length of a function and can pass the margin of the
 * stack: there must be room for another as large as the caller's. */
void db14_enter(Db14Frame *frame, const char *name) {
    uintptr_t here = (uintptr_t)BASALT_STACK_POINTER();
    if (here - (uintptr_t)basalt_stack_limit < (uintptr_t)frame - here)
        db14_fail_too_deep();
    db14_quick_enter(frame, name);
}

void db14_own(Db14Frame *frame, Value *const *variables) {
    frame->owned = variables;
    for (; *variables; variables++)
        **variables = db14_kept(**variables);
}

Value db14_disown(Value *const *variables, Value result) {
    result = db14_as_result(db14_kept(result));
    for (; variables && *variables; variables++)
        db14_release(**variables);
    return result;
}

Value db14_leave(const Db14Frame *frame, Value result) {
    return db14_quick_leave(frame, result);
}

/* The count of the calls left out is not given, as it can depend on the size of the stack. */
static _Noreturn void stop_with_call_chain(void) {
    int depth = 0, position = 0;
    for (const Db14Frame *frame = db14_frame; frame; frame = frame->caller)
        depth++;
    for (const Db14Frame *frame = db14_frame; frame; frame = frame->caller, position++) {
        if (!frame->caller)
            basalt_print_error("  in %s\n", frame->name);
        else if (position < DB14_CALLS_SHOWN || position >= depth - DB14_CALLS_SHOWN)
            basalt_print_error("  in %s, called from %s:%d\n", frame->name, basalt_source,
                               frame->call_line);
        else if (position == DB14_CALLS_SHOWN)
            basalt_print_error("  ... more calls ...\n");
    }
    basalt_exit(EXIT_FAILURE);
}

_Noreturn void db14_fail(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    basalt_vreport(db14_line, "error", format, arguments);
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
    basalt_print_error("%s:%d: error: ", basalt_source, db14_line);
    text.length -= text.length && text.bytes[text.length - 1] == '\n';
    for (size_t at = 0; at < text.length; at += PIECE)
        basalt_print_error("%.*s", (int)(text.length - at < PIECE ? text.length - at : PIECE),
                           text.bytes + at);
    basalt_print_error("\n");
    stop_with_call_chain();
}

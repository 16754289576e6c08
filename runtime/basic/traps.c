/* Levels of subroutines that can be left by a jump, and the error trap that stands on them.
 *
 * A level runs one routine after another, until one returns. To go on at a line is to name the
 * level's next routine and jump back to it, so the C stack never grows. A handler is called on top
 * of the statement that failed, in a level of its own that is no GOSUB. */
#include "runtime/basic/traps.h"

#include "runtime/basic/running.h"
#include "runtime/basic/storage.h"
#include "runtime/core/run.h"

typedef struct BasicLevel {
    BasicJump start;
    volatile BasicRoutine routine; /* NULL once it has returned */
    struct BasicLevel *caller;
    bool *is_running; /* of the event that called it, or NULL */
} BasicLevel;

static struct {
    BasicLevel *level;
    BasicRoutine handler;
    int code, line; /* ERR and ERL */
    bool is_handling;
    BasicLevel *handler_level; /* NULL if the handler has left it by RETURN */
    int depth_at_error;
    BasicJump statement, unused;       /* the last TRY, and one that a handler comes to */
    const BasicLevel *statement_level; /* NULL if the last TRY can no longer be gone back to */
} error_trap;

static _Noreturn void jump_to(BasicJump *jump, int value) {
#ifdef BASIC_CANNOT_JUMP
    (void)jump;
    (void)value;
    basic_program.trap = NULL;
    basic_fail_number(ERROR_ADVANCED_FEATURE, BASIC_NO_LINE,
                      "this platform has no setjmp, which RESUME and RETURN to a line need");
#else
    longjmp(*jump, value);
#endif
}

static void run_level(BasicLevel *level) {
    level->caller = error_trap.level;
    (void)BASIC_SET_JUMP(&level->start);
    error_trap.level = level;
    if (level->routine)
        level->routine();
    if (error_trap.statement_level == level)
        error_trap.statement_level = NULL;
    error_trap.level = level->caller;
}

static _Noreturn void continue_level(BasicLevel *level, BasicRoutine routine) {
    for (BasicLevel *left = error_trap.level; left != level; left = left->caller) {
        if (left->is_running)
            *left->is_running = false;
        if (left == error_trap.handler_level)
            error_trap.handler_level = NULL;
    }
    if (!error_trap.handler_level)
        error_trap.statement_level = NULL;
    level->routine = routine;
    jump_to(&level->start, 1);
}

static void forget_error_trap(void) {
    error_trap.handler = NULL;
    error_trap.is_handling = false;
    error_trap.handler_level = NULL;
    error_trap.statement_level = NULL;
    error_trap.code = error_trap.line = 0;
}

static BasicRoutine whole_program;

static void run_whole_program(void) {
    error_trap.level = NULL;
    forget_error_trap();
    run_level(&(BasicLevel){.routine = whole_program});
}

int basic_main(const char *source, BasicRoutine program) {
    whole_program = program;
    return basalt_main(source, run_whole_program);
}

static void call_subroutine(BasicRoutine subroutine, bool *is_running, int line) {
    BasicLevel level;
    level.routine = subroutine;
    level.is_running = is_running;
    if (!error_trap.is_handling)
        error_trap.statement_level = NULL;
    basic_enter_subroutine(line);
    run_level(&level);
    basic_leave_subroutine();
}

void basic_gosub(BasicRoutine subroutine, int line) {
    call_subroutine(subroutine, NULL, line);
}

void basic_call_for_event(BasicRoutine subroutine, bool *is_running, int line) {
    *is_running = true;
    call_subroutine(subroutine, is_running, line);
    *is_running = false;
}

_Noreturn void basic_return_to(BasicRoutine place, int line) {
    BasicLevel *level = error_trap.level;
    if (!basalt_depth)
        basic_return_without_gosub(line);
    basic_leave_subroutine();
    continue_level((level == error_trap.handler_level ? level->caller : level)->caller, place);
}

/* A handler that returns has met a RETURN, which belongs to the subroutine that failed. */
static void call_handler(int code, int line) {
    if (!error_trap.handler || line == BASIC_NO_LINE)
        return;
    if (error_trap.is_handling) {
        basic_program.trap = NULL;
        return;
    }
    BasicLevel level = {.routine = error_trap.handler};
    error_trap.code = code;
    error_trap.line = line;
    error_trap.is_handling = true;
    error_trap.handler_level = &level;
    error_trap.depth_at_error = basalt_depth;
    basic_drop_temporaries();
    run_level(&level);
    error_trap.handler_level = NULL;
    continue_level(error_trap.level, NULL);
}

void basic_on_error(BasicRoutine handler) {
    error_trap.handler = handler;
    if (!error_trap.is_handling)
        error_trap.statement_level = NULL;
    basic_program.trap = call_handler;
    basic_program.forget_error_trap = forget_error_trap;
}

void basic_stop_trapping(void) {
    error_trap.handler = NULL;
    if (error_trap.is_handling)
        basic_fail_number(error_trap.code, error_trap.line, NULL);
}

bool basic_is_handling_error(void) {
    return error_trap.is_handling;
}

/* Returns the level in which the program goes on. */
static BasicLevel *end_handling(int line) {
    if (!error_trap.is_handling) {
        error_trap.handler = NULL;
        basic_fail_number(ERROR_STRAY_RESUME, line, NULL);
    }
    BasicLevel *level =
        error_trap.handler_level ? error_trap.handler_level->caller : error_trap.level;
    while (error_trap.handler_level && basalt_depth > error_trap.depth_at_error)
        basic_leave_subroutine();
    basic_program.trap = call_handler;
    error_trap.is_handling = false;
    error_trap.code = 0;
    return level;
}

_Noreturn void basic_resume_at(BasicRoutine place, int line) {
    continue_level(end_handling(line), place);
}

static _Noreturn void resume_in_place(int how, int line) {
    int code = error_trap.code;
    BasicLevel *level = end_handling(line);
    if (!error_trap.handler_level || level != error_trap.statement_level) {
        error_trap.handler = NULL;
        basic_fail_number(code, error_trap.line, "the program cannot be resumed there");
    }
    error_trap.level = level;
    error_trap.handler_level = NULL;
    jump_to(&error_trap.statement, how);
}

_Noreturn void basic_resume(int line) {
    resume_in_place(BASIC_JUMP_TO_RETRY, line);
}

_Noreturn void basic_resume_next(int line) {
    resume_in_place(BASIC_JUMP_TO_SKIP, line);
}

BasicJump *basic_before_statement(void) {
    if (error_trap.is_handling)
        return &error_trap.unused;
    error_trap.statement_level = error_trap.level;
    return &error_trap.statement;
}

void basic_check_resumed(int line) {
    if (error_trap.is_handling)
        basic_fail_number(ERROR_NO_RESUME, line, NULL);
}

int basic_error_code(void) {
    return basic_program.forget_error_trap ? error_trap.code : 0;
}

int basic_error_line(void) {
    return basic_program.forget_error_trap ? error_trap.line : 0;
}

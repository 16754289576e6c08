/* ON ERROR, the event traps such as ON KEY, and RETURN to a line. All three can abandon C functions
 * in mid-call. So in a program that uses any of them, each line that they go to starts a C
 * function, and every GOSUB goes through `gosub`. */
#ifndef BASALT_BASIC_TRAPS_H
#define BASALT_BASIC_TRAPS_H

#include <basalt/basic.h>

#if defined(BASALT_IN_MEMORY)
int basic_set_jump(void *); /* basalt links this name to _setjmp */
typedef void BasicJump;
#define BASIC_SET_JUMP(jump) basic_set_jump(jump)
#elif defined(__wasi__)
/* There is no setjmp here, so a program that needs to jump says so and ends. */
#define BASIC_CANNOT_JUMP 1
typedef char BasicJump;
#define BASIC_SET_JUMP(jump) ((void)(jump), 0)
#else
#include <setjmp.h>
typedef jmp_buf BasicJump;
#define BASIC_SET_JUMP(jump) setjmp(*(jump))
#endif

/* The variables that a handler can see are globals, which no jump disturbs. */
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic ignored "-Wclobbered"
#endif

typedef void (*BasicRoutine)(void);

/* Runs the program, and returns the status for main. */
int basic_main(const char *source, BasicRoutine program);
void basic_gosub(BasicRoutine subroutine, int line);
/* RETURN n */
_Noreturn void basic_return_to(BasicRoutine place, int line);

/* From now on an error calls `handler`, which ends by resuming. */
void basic_on_error(BasicRoutine handler);
/* ON ERROR GOTO 0. In a handler, it ends the program with the error in hand. */
void basic_stop_trapping(void);
_Noreturn void basic_resume_at(BasicRoutine place, int line);
/* RESUME and RESUME NEXT go back to the TRY before the statement that failed. For RESUME NEXT it is
 * false, so that the statement is skipped. */
_Noreturn void basic_resume(int line);
_Noreturn void basic_resume_next(int line);
BasicJump *basic_before_statement(void);
enum { BASIC_JUMP_TO_RETRY = 1, BASIC_JUMP_TO_SKIP };
#define BASIC_TRY() (BASIC_SET_JUMP(basic_before_statement()) != BASIC_JUMP_TO_SKIP)
/* Called after the program's last line: it is an error if a handler has not resumed by then. */
void basic_check_resumed(int line);
/* ERROR, ERR and ERL */
_Noreturn void basic_raise(int number, int line);
int basic_error_code(void);
int basic_error_line(void);

/* READ into an integer. A datum that overflows is still the next to be read. */
int basic_read_integer(int line);

/* For a loop whose NEXT or WEND may be reached when the loop is not running. */
void basic_require_for(bool is_open, int line);
void basic_require_while(bool is_open, int line);

typedef enum {
    BASIC_KEY_EVENT,
    BASIC_TIMER_EVENT,
    BASIC_PLAY_EVENT,
    BASIC_DEVICE_EVENT, /* of a pen, a joystick or a serial port, none of which is attached */
} BasicEventKind;

typedef enum { BASIC_EVENT_OFF, BASIC_EVENT_ON, BASIC_EVENT_STOPPED } BasicEventState;

/* ON KEY(n), ON TIMER(n) and ON PLAY(n). `subroutine` may be NULL. */
void basic_on_event(BasicRoutine subroutine, BasicEventKind kind, double n, int line);
/* KEY(n) ON, TIMER STOP and so on. */
void basic_switch_event(BasicEventKind kind, int n, BasicEventState state, int line);
/* Calls the subroutines of the events that have happened. It stands where a program may wait. */
void basic_check_events(void);
/* The same, where a loop may be doing nothing else. It sleeps after many calls in a row. */
void basic_await_events(void);

#ifndef BASALT_NO_SHORT_NAMES
#define gosub(...) BASALT_LINE_AFTER_1(basic_gosub, __VA_ARGS__)
#define return_to(...) BASALT_LINE_AFTER_1(basic_return_to, __VA_ARGS__)
#define on_error basic_on_error
#define stop_trapping basic_stop_trapping
#define resume_at(...) BASALT_LINE_AFTER_1(basic_resume_at, __VA_ARGS__)
#define resume(line) basic_resume(BASALT_LINE_OR_OWN(line))
#define resume_next(line) basic_resume_next(BASALT_LINE_OR_OWN(line))
#define TRY BASIC_TRY
#define check_resumed(line) basic_check_resumed(BASALT_LINE_OR_OWN(line))
#define raise_error(...) BASALT_LINE_AFTER_1(basic_raise, __VA_ARGS__)
#define error_code basic_error_code
#define error_line basic_error_line
#define require_for(...) BASALT_LINE_AFTER_1(basic_require_for, __VA_ARGS__)
#define require_while(...) BASALT_LINE_AFTER_1(basic_require_while, __VA_ARGS__)
#define read_integer(line) basic_read_integer(BASALT_LINE_OR_OWN(line))
#define KEY_EVENT BASIC_KEY_EVENT
#define TIMER_EVENT BASIC_TIMER_EVENT
#define PLAY_EVENT BASIC_PLAY_EVENT
#define DEVICE_EVENT BASIC_DEVICE_EVENT
#define EVENT_OFF BASIC_EVENT_OFF
#define EVENT_ON BASIC_EVENT_ON
#define EVENT_STOPPED BASIC_EVENT_STOPPED
#define on_event(...) BASALT_LINE_AFTER_3(basic_on_event, __VA_ARGS__)
#define switch_event(...) BASALT_LINE_AFTER_3(basic_switch_event, __VA_ARGS__)
#define check_events basic_check_events
#define await_events basic_await_events
#endif

#endif

/* The stacks of subroutines and loops, for the few that could not be plain C. */
#include <basalt/gwbasic.h>
#include <string.h>

#include "runtime/basic/running.h"
#include "runtime/core/memory.h"
#include "runtime/core/run.h"

/* Only the first levels past the limit get a warning, or endless recursion would print millions. */
enum { WARNED_GOSUB_LEVELS = 100 };

typedef struct {
    const char *counter;
    int place, depth;
    double limit, step;
} OpenLoop;

static struct {
    OpenLoop *loops;
    size_t loop_count, loop_capacity;
    int *returns; /* by depth */
    size_t return_capacity;
} control_stacks;

static void forget_control_stacks(void) {
    memset(&control_stacks, 0, sizeof control_stacks);
}

static void *grow_control_stack(void *items, size_t *capacity, size_t size, int line) {
    basalt_at_finish(forget_control_stacks);
    *capacity = 2 * *capacity + 16;
    return basic_need(basalt_resize(items, *capacity * size), line);
}

void basic_enter_subroutine(int line) {
    if (BASALT_ENTER_FAILS())
        basic_fail(BASIC_ENDLESS_GOSUB, line, "GOSUB has reached the call depth limit");
    int excess = basalt_depth - basic_program.traits.gosub_depth;
    if (basic_program.traits.gosub_depth && excess > 0 && excess <= WARNED_GOSUB_LEVELS)
        basic_warn(BASIC_DEEP_GOSUB, line, NULL);
}

/* The innermost loop that the running subroutine has opened, or NULL. */
static OpenLoop *own_loop_below(size_t count) {
    OpenLoop *loop = count ? &control_stacks.loops[count - 1] : NULL;
    return loop && loop->depth == basalt_depth ? loop : NULL;
}

void basic_leave_subroutine(void) {
    while (own_loop_below(control_stacks.loop_count))
        control_stacks.loop_count--;
    BASALT_LEAVE();
}

void basic_clear_stacks(void) {
    control_stacks.loop_count = 0;
    basalt_depth = 0;
}

void basic_clear_state(int line) {
    basic_clear_stacks();
    if (basic_program.forget_error_trap)
        basic_program.forget_error_trap();
    if (basic_program.forget_events)
        basic_program.forget_events();
    if (basic_program.close_files && line != BASIC_OMITTED)
        basic_program.close_files(line);
}

_Noreturn void basic_return_without_gosub(int line) {
    basic_fail(BASIC_STRAY_RETURN, line, NULL);
}

_Noreturn void basic_bad_choice(int line) {
    basic_fail(BASIC_BAD_CHOICE, line, "the index of ON chooses no line");
}

int basic_choice(int index, int line) {
    if (basic_program.traits.has_16_bit_arguments && (index < INT16_MIN || index > INT16_MAX))
        basic_integer_overflow(line);
    if (index < 0 || index > 255)
        basic_bad_choice(line);
    return index;
}

bool basic_can_return(int line) {
    if (basalt_depth)
        return true;
    if (!basic_program.keeps_going)
        basic_return_without_gosub(line);
    basic_warn(BASIC_STRAY_RETURN, line, NULL);
    return false;
}

void basic_push_return(int place, int line) {
    basic_enter_subroutine(line);
    if ((size_t)basalt_depth >= control_stacks.return_capacity)
        control_stacks.returns = grow_control_stack(
            control_stacks.returns, &control_stacks.return_capacity, sizeof place, line);
    control_stacks.returns[basalt_depth] = place;
}

int basic_pop_return(void) {
    int place = control_stacks.returns[basalt_depth];
    basic_leave_subroutine();
    return place;
}

/* Leaves the loop with this counter innermost; false if there is none. */
static bool close_loops_inside(const char *counter) {
    const OpenLoop *loop;
    for (size_t count = control_stacks.loop_count; (loop = own_loop_below(count)); count--)
        if (!counter || strcmp(loop->counter, counter) == 0) {
            control_stacks.loop_count = count;
            return true;
        }
    return false;
}

void basic_close_loop(const char *counter) {
    control_stacks.loop_count -= close_loops_inside(counter);
}

void basic_open_loop(const char *counter, int place, double limit, double step) {
    basic_close_loop(counter);
    if (control_stacks.loop_count == control_stacks.loop_capacity)
        control_stacks.loops = grow_control_stack(
            control_stacks.loops, &control_stacks.loop_capacity, sizeof(OpenLoop), BASIC_NO_LINE);
    control_stacks.loops[control_stacks.loop_count++] =
        (OpenLoop){counter, place, basalt_depth, limit, step};
}

int basic_find_loop(const char *counter, int line) {
    if (!close_loops_inside(counter))
        basic_fail(BASIC_STRAY_NEXT, line, NULL);
    return control_stacks.loops[control_stacks.loop_count - 1].place;
}

double basic_loop_step(void) {
    return control_stacks.loops[control_stacks.loop_count - 1].step;
}

bool basic_loop_goes_on(double counter) {
    const OpenLoop *loop = &control_stacks.loops[control_stacks.loop_count - 1];
    bool goes_on = basic_not_past(counter, loop->limit, loop->step);
    control_stacks.loop_count -= !goes_on;
    return goes_on;
}

_Noreturn void basic_raise(int number, int line) {
    if (number < 1 || number > UINT8_MAX)
        basic_refuse_argument("ERROR", number, line);
    basic_fail_number(number, line, NULL);
}

void basic_require_for(bool is_open, int line) {
    if (!is_open)
        basic_fail(BASIC_STRAY_NEXT, line, NULL);
}

void basic_require_while(bool is_open, int line) {
    if (!is_open)
        basic_fail_number(ERROR_WEND_WITHOUT_WHILE, line, NULL);
}

static bool is_tracing;

static void stop_tracing(void) {
    is_tracing = false;
}

void basic_set_tracing(bool is_on) {
    is_tracing = is_on;
    basalt_at_finish(stop_tracing);
}

void basic_trace_line(int number) {
    if (is_tracing)
        basic_print("%s", basic_detail("[%d]", number));
}

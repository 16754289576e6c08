/* Running and output on a board. In freestanding C, this folder stands in for runtime/core. */
#include "runtime/core/run.h"

#include "runtime/core/io.h"
#include "runtime/tinyscript/print.h"

/* The one function that the host supplies. */
void outchar(int c);

#if defined(__GNUC__) && (!defined(__clang__) || defined(__x86_64__) || defined(__i386__))
/* The way back to basalt_main after an error. */
static void *board_exit[5];
#define BOARD_RETURNED_AFTER_ERROR() __builtin_setjmp(board_exit)
#define BOARD_LEAVE() __builtin_longjmp(board_exit, 1)
#else
/* This compiler cannot unwind without a library, so an error halts. */
static volatile bool board_is_halted;
#define BOARD_RETURNED_AFTER_ERROR() 0
#define BOARD_LEAVE() (board_is_halted = true)
#endif

const char *basalt_source;

void (*basalt_release_all)(void);

/* tinyscript's runtime has only one. */
static void (*board_hook)(void);

void basalt_at_finish(void (*hook)(void)) {
    board_hook = hook;
}

void basalt_write_byte(char byte) {
    outchar((unsigned char)byte);
}

/* The host may run the program again, so nothing of this run is left. */
static int board_finish(int status) {
    if (board_hook)
        board_hook();
    if (basalt_release_all)
        basalt_release_all();
    return status;
}

int basalt_main(const char *source, void (*program)(void)) {
    basalt_source = source;
    if (BOARD_RETURNED_AFTER_ERROR())
        return board_finish(1);
    program();
    return board_finish(0);
}

_Noreturn void basalt_fail(int line, const char *format, ...) {
    va_list values;
    va_start(values, format);
    ts_print("%s:%d: error: ", basalt_source, (int32_t)line);
    ts_vprint(format, values);
    va_end(values);
    basalt_write_byte('\n');
    for (;;)
        BOARD_LEAVE();
}

/* The runtime of a BASIC program that uses what GW-BASIC added: files, traps, chaining, the screen.
 */
#ifndef BASALT_GWBASIC_H
#define BASALT_GWBASIC_H

#include <basalt/basic_chain.h>
#include <basalt/basic_files.h>
#include <basalt/basic_screen.h>
#include <basalt/basic_traps.h>
#include <basalt/msbasic.h>

/* Here AT, ITEM and their kin round a subscript that is no int. Above 0, truncating does the rest.
 */
#ifdef __TINYC__
#define basic_toward_nearest(x)                     \
    ({                                              \
        double basic_half_up_ = (x) + 0.5;          \
        if (basic_half_up_ < 0)                     \
            basic_half_up_ = floor(basic_half_up_); \
        basic_half_up_;                             \
    })
#else
BASALT_INLINE double basic_toward_nearest(double x) {
    return BASALT_LIKELY(x >= -0.5) ? x + 0.5 : basic_nearest(x);
}
#endif
#undef BASIC_SUBSCRIPT
#define BASIC_SUBSCRIPT(i) _Generic((i), int : (i), default : basic_toward_nearest(i))

/* DATE$ and TIME$. Setting them moves only this program's clock. */
const char *basic_date(void);
const char *basic_time(void);
void basic_set_date(const char *text, int line);
void basic_set_time(const char *text, int line);
/* Commodore's TI, in sixtieths of a second since the start, and TI$. */
float basic_jiffies(void);
const char *basic_jiffy_time(void);
void basic_set_jiffy_time(const char *text, int line);

/* ENVIRON$ by name and by position, and ENVIRON "NAME=value". */
const char *basic_environment(const char *name, int line);
const char *basic_environment_entry(int position, int line);
void basic_set_environment(const char *setting, int line);
/* FRE. Memory is never short, so it is what an empty PC had. */
#define BASIC_FREE_BYTES 60300

/* CLEAR and RUN: forgets the stacks and the traps. Unless the line is omitted, it closes all files.
 */
void basic_clear_state(int line);

/* TRON and TROFF, and the start of a line between them. */
void basic_set_tracing(bool is_on);
void basic_trace_line(int number);

#ifndef BASALT_NO_SHORT_NAMES
#define GW_BASIC BASIC_GW_BASIC
#define clear_state(line) basic_clear_state(BASALT_LINE_OR_OWN(line))
#define date_str basic_date
#define time_str basic_time
#define set_date(...) BASALT_LINE_AFTER_1(basic_set_date, __VA_ARGS__)
#define set_time(...) BASALT_LINE_AFTER_1(basic_set_time, __VA_ARGS__)
#define jiffies basic_jiffies
#define jiffy_time basic_jiffy_time
#define set_jiffy_time(...) BASALT_LINE_AFTER_1(basic_set_jiffy_time, __VA_ARGS__)
#define environment(...) BASALT_LINE_AFTER_1(basic_environment, __VA_ARGS__)
#define environment_entry(...) BASALT_LINE_AFTER_1(basic_environment_entry, __VA_ARGS__)
#define set_environment(...) BASALT_LINE_AFTER_1(basic_set_environment, __VA_ARGS__)
#define FREE_BYTES BASIC_FREE_BYTES
#define set_tracing basic_set_tracing
#define trace_line basic_trace_line
#endif

#endif

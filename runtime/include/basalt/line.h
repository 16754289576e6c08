/* Optional line numbers. The last argument of a call that may fail is the source line, for its
 * error message. A macro made with these lets a program leave that argument out, and the call's
 * own line in the C file is then used. The digit is the number of other arguments:
 *     #define mid_str(...) BASALT_LINE_AFTER_3(basic_mid, __VA_ARGS__)
 *     #define read_number(line) basic_read_number(BASALT_LINE_OR_OWN(line))
 * A macro whose line comes before a list of arguments cannot tell if it is there, and so has a
 * second definition for files that define BASALT_PLAIN.
 *
 * `emit --plain` leaves the line out if a macro's last definition names one of these, or __LINE__.
 */
#ifndef BASALT_LINE_H
#define BASALT_LINE_H

/* NOLINTNEXTLINE(bugprone-macro-parentheses): the argument may be empty */
#define BASALT_LINE_OR_OWN(line) (sizeof #line > 1 ? line + 0 : __LINE__)

/* The last 0 gives the "..." the argument that C11 wants. */
#define BASALT_LINE_AFTER_1(function, ...) BASALT_CALL_2(function, __VA_ARGS__, __LINE__, 0)
#define BASALT_LINE_AFTER_2(function, ...) BASALT_CALL_3(function, __VA_ARGS__, __LINE__, 0)
#define BASALT_LINE_AFTER_3(function, ...) BASALT_CALL_4(function, __VA_ARGS__, __LINE__, 0)
#define BASALT_LINE_AFTER_4(function, ...) BASALT_CALL_5(function, __VA_ARGS__, __LINE__, 0)
#define BASALT_LINE_AFTER_5(function, ...) BASALT_CALL_6(function, __VA_ARGS__, __LINE__, 0)
#define BASALT_LINE_AFTER_6(function, ...) BASALT_CALL_7(function, __VA_ARGS__, __LINE__, 0)
#define BASALT_LINE_AFTER_7(function, ...) BASALT_CALL_8(function, __VA_ARGS__, __LINE__, 0)
#define BASALT_LINE_AFTER_8(function, ...) BASALT_CALL_9(function, __VA_ARGS__, __LINE__, 0)

#define BASALT_CALL_2(function, a, b, ...) function(a, b)
#define BASALT_CALL_3(function, a, b, c, ...) function(a, b, c)
#define BASALT_CALL_4(function, a, b, c, d, ...) function(a, b, c, d)
#define BASALT_CALL_5(function, a, b, c, d, e, ...) function(a, b, c, d, e)
#define BASALT_CALL_6(function, a, b, c, d, e, f, ...) function(a, b, c, d, e, f)
#define BASALT_CALL_7(function, a, b, c, d, e, f, g, ...) function(a, b, c, d, e, f, g)
#define BASALT_CALL_8(function, a, b, c, d, e, f, g, h, ...) function(a, b, c, d, e, f, g, h)
#define BASALT_CALL_9(function, a, b, c, d, e, f, g, h, i, ...) function(a, b, c, d, e, f, g, h, i)

#endif

/* The rest of an IBM PC: a megabyte of memory, its ports, and its speed. */
#ifndef BASALT_BASIC_MACHINE_H
#define BASALT_BASIC_MACHINE_H

#include <basalt/basic_graphics.h>

/* DEF SEG. An offset counts from sixteen times the segment. */
void basic_set_segment(int segment, int line);
int basic_peek(int offset, int line);
void basic_poke(int offset, int byte, int line);
void basic_bload(const char *name, int offset, int line);
void basic_bsave(const char *name, int offset, int size, int line);
/* The same, where the offset is the VARPTR of an array's element. */
void basic_bload_array(const char *name, BasicArray *array, BasicCellType type, int first,
                       int line);
void basic_bsave_array(const char *name, BasicArray *array, BasicCellType type, int first, int size,
                       int line);

/* VARPTR. No variable is in that memory. */
enum { BASIC_UNUSED_ADDRESS = 0x4000 };

/* Nothing is attached to the ports, and there is no joystick or pen. */
int basic_read_port(int port, int line);
void basic_write_port(int port, int byte, int line);
int basic_absent_device(const char *function, int argument, int highest, int line);

/* --pace: a call of basic_pace stands before each statement. */
void basic_set_pace(double statements_a_second);
void basic_pace(void);

/* The short names that generated C uses. */
#ifndef BASALT_NO_SHORT_NAMES
#define def_seg(...) BASALT_LINE_AFTER_1(basic_set_segment, __VA_ARGS__)
#define reset_segment() basic_set_segment(BASIC_OMITTED, 0)
#define peek(...) BASALT_LINE_AFTER_1(basic_peek, __VA_ARGS__)
#define poke(...) BASALT_LINE_AFTER_2(basic_poke, __VA_ARGS__)
#define bload(...) BASALT_LINE_AFTER_2(basic_bload, __VA_ARGS__)
#define bsave(...) BASALT_LINE_AFTER_3(basic_bsave, __VA_ARGS__)
#define bload_array(...) BASALT_LINE_AFTER_3(BASIC_BLOAD_ARRAY, __VA_ARGS__)
#define BASIC_BLOAD_ARRAY(name, a, first, line) \
    basic_bload_array(name, BASIC_BYTES_OF(a), first, line)
#define bsave_array(...) BASALT_LINE_AFTER_4(BASIC_BSAVE_ARRAY, __VA_ARGS__)
#define BASIC_BSAVE_ARRAY(name, a, first, size, line) \
    basic_bsave_array(name, BASIC_BYTES_OF(a), first, size, line)
#define read_port(...) BASALT_LINE_AFTER_1(basic_read_port, __VA_ARGS__)
#define write_port(...) BASALT_LINE_AFTER_2(basic_write_port, __VA_ARGS__)
#define wait_for_port(...) BASALT_LINE_AFTER_3(BASIC_WAIT_FOR_PORT, __VA_ARGS__)
#define BASIC_WAIT_FOR_PORT(port, mask, flips, line) \
    ((void)(flips), basic_write_port(port, mask, line))
#define unused_address(variable) ((void)(variable), BASIC_UNUSED_ADDRESS)
#define stick(...) BASALT_LINE_AFTER_1(BASIC_STICK, __VA_ARGS__)
#define BASIC_STICK(axis, line) basic_absent_device("STICK", axis, 3, line)
#define strig(...) BASALT_LINE_AFTER_1(BASIC_STRIG, __VA_ARGS__)
#define BASIC_STRIG(button, line) basic_absent_device("STRIG", button, 7, line)
#define light_pen(...) BASALT_LINE_AFTER_1(BASIC_LIGHT_PEN, __VA_ARGS__)
#define BASIC_LIGHT_PEN(question, line) basic_absent_device("PEN", question, 9, line)
#define pace() basic_pace()
#endif

#endif

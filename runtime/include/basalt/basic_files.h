/* GW-BASIC's files and devices, and PRINT USING. A parameter called `number` is a file's number,
 * such as the 1 of #1. */
#ifndef BASALT_BASIC_FILES_H
#define BASALT_BASIC_FILES_H

#include <basalt/basic.h>

typedef enum { BASIC_FOR_INPUT, BASIC_FOR_OUTPUT, BASIC_FOR_APPEND, BASIC_FOR_RANDOM } BasicMode;

void basic_open(const char *name, BasicMode mode, int number, int record_length, int line);
/* The mode that "I", "O", "A" or "R" names. */
BasicMode basic_mode_named(const char *letter, int line);
void basic_close(int number, int line);
void basic_close_all(int line);

/* EOF, LOF and LOC */
bool basic_at_end(int number, int line);
double basic_file_length(int number, int line);
double basic_file_position(int number, int line);

/* The devices. An error in printing to one names this line. */
BasicDevice *basic_file(int number, int line);
BasicDevice *basic_printer(int line);
BasicDevice *basic_console_device(int line);
/* For WIDTH "LPT1:" and the like. */
BasicDevice *basic_device_named(const char *name, int line);
void basic_set_width(BasicDevice *device, int width, int line);
/* LPOS */
int basic_printer_column(int printer, int line);
/* --printer: the file that the printer's output is added to. */
void basic_print_on(const char *path);

/* The format is as for print. */
void basic_print_to(BasicDevice *device, const char *format, ...);
/* PRINT USING. `image` is BASIC's format, such as "##.##". `items` gives the type of each value
 * that follows, as %d, %g, %G or %s, and ends with \n if the line is to end. */
void basic_print_using(BasicDevice *device, const char *image, const char *items, ...);
/* WRITE: the items between commas, with strings in quotation marks. */
void basic_write_to(BasicDevice *device, const char *items, ...);

/* INPUT#, LINE INPUT# and INPUT$ */
double basic_number_from(int number, int line);
const char *basic_string_from(int number, int line);
const char *basic_line_from(int number, int line);
const char *basic_characters_from(int count, int number, int line);

/* FIELD makes variables show parts of a file's record, until they are next assigned. The arguments
 * are a width and the address of a variable, as often as need be, and then 0 and NULL. */
void basic_field(int number, int line, ...);
#define BASIC_FIELD(number, line, ...) \
    basic_field(number, line, __VA_ARGS__, 0, (BasicString *)NULL)
/* LSET and RSET */
void basic_set_left(BasicString *variable, const char *text);
void basic_set_right(BasicString *variable, const char *text);
/* Records count from 1. An omitted one is the next. */
void basic_get_record(int number, double record, int line);
void basic_put_record(int number, double record, int line);

/* MKI$, MKS$, MKD$ and their opposites, in Microsoft Binary Format. */
const char *basic_pack_integer(int x, int line);
const char *basic_pack_single(double x, int line);
const char *basic_pack_double(double x, int line);
int basic_unpack_integer(const char *bytes, int line);
float basic_unpack_single(const char *bytes, int line);
double basic_unpack_double(const char *bytes, int line);

/* FILES, whose pattern may be NULL; KILL, NAME, CHDIR, MKDIR and RMDIR. */
void basic_list_files(const char *pattern, int line);
void basic_delete_file(const char *name, int line);
void basic_rename_file(const char *old_name, const char *new_name, int line);
void basic_change_folder(const char *name, int line);
void basic_make_folder(const char *name, int line);
void basic_remove_folder(const char *name, int line);

#ifndef BASALT_NO_SHORT_NAMES
#define FOR_INPUT BASIC_FOR_INPUT
#define FOR_OUTPUT BASIC_FOR_OUTPUT
#define FOR_APPEND BASIC_FOR_APPEND
#define FOR_RANDOM BASIC_FOR_RANDOM
#define OMITTED BASIC_OMITTED
#define open_file(...) BASALT_LINE_AFTER_4(basic_open, __VA_ARGS__)
#define mode_named(...) BASALT_LINE_AFTER_1(basic_mode_named, __VA_ARGS__)
#define close_file(...) BASALT_LINE_AFTER_1(basic_close, __VA_ARGS__)
#define close_all(line) basic_close_all(BASALT_LINE_OR_OWN(line))
#define at_end(...) BASALT_LINE_AFTER_1(basic_at_end, __VA_ARGS__)
#define file_length(...) BASALT_LINE_AFTER_1(basic_file_length, __VA_ARGS__)
#define file_position(...) BASALT_LINE_AFTER_1(basic_file_position, __VA_ARGS__)
#define file(...) BASALT_LINE_AFTER_1(basic_file, __VA_ARGS__)
#define printer(line) basic_printer(BASALT_LINE_OR_OWN(line))
#define console(line) basic_console_device(BASALT_LINE_OR_OWN(line))
#define device_named(...) BASALT_LINE_AFTER_1(basic_device_named, __VA_ARGS__)
#define set_device_width(...) BASALT_LINE_AFTER_2(basic_set_width, __VA_ARGS__)
#define printer_column(...) BASALT_LINE_AFTER_1(basic_printer_column, __VA_ARGS__)
#define print_to basic_print_to
#define print_using basic_print_using
#define write_to basic_write_to
#define number_from(...) BASALT_LINE_AFTER_1(basic_number_from, __VA_ARGS__)
#define string_from(...) BASALT_LINE_AFTER_1(basic_string_from, __VA_ARGS__)
#define line_from(...) BASALT_LINE_AFTER_1(basic_line_from, __VA_ARGS__)
#define characters_from(...) BASALT_LINE_AFTER_2(basic_characters_from, __VA_ARGS__)
#ifndef BASALT_PLAIN
#define FIELD BASIC_FIELD
#else
#define FIELD(number, ...) BASIC_FIELD(number, __LINE__, __VA_ARGS__)
#endif
#define lset basic_set_left
#define rset basic_set_right
#define get_record(...) BASALT_LINE_AFTER_2(basic_get_record, __VA_ARGS__)
#define put_record(...) BASALT_LINE_AFTER_2(basic_put_record, __VA_ARGS__)
#define mki(...) BASALT_LINE_AFTER_1(basic_pack_integer, __VA_ARGS__)
#define mks(...) BASALT_LINE_AFTER_1(basic_pack_single, __VA_ARGS__)
#define mkd(...) BASALT_LINE_AFTER_1(basic_pack_double, __VA_ARGS__)
#define cvi(...) BASALT_LINE_AFTER_1(basic_unpack_integer, __VA_ARGS__)
#define cvs(...) BASALT_LINE_AFTER_1(basic_unpack_single, __VA_ARGS__)
#define cvd(...) BASALT_LINE_AFTER_1(basic_unpack_double, __VA_ARGS__)
#define list_files(...) BASALT_LINE_AFTER_1(basic_list_files, __VA_ARGS__)
#define delete_file(...) BASALT_LINE_AFTER_1(basic_delete_file, __VA_ARGS__)
#define rename_file(...) BASALT_LINE_AFTER_2(basic_rename_file, __VA_ARGS__)
#define change_folder(...) BASALT_LINE_AFTER_1(basic_change_folder, __VA_ARGS__)
#define make_folder(...) BASALT_LINE_AFTER_1(basic_make_folder, __VA_ARGS__)
#define remove_folder(...) BASALT_LINE_AFTER_1(basic_remove_folder, __VA_ARGS__)
#endif

#endif

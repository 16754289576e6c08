/* GW-BASIC's files and devices, and PRINT USING. A `number` is a file's, as in #1. */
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
/* Lays the items out by `image`. `items` has %d, %g, %G or %s for each, and perhaps a final \n. */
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
#define open_file basic_open
#define mode_named basic_mode_named
#define close_file basic_close
#define close_all basic_close_all
#define at_end basic_at_end
#define file_length basic_file_length
#define file_position basic_file_position
#define file(number, line) basic_file(number, line)
#define printer(line) basic_printer(line)
#define console(line) basic_console_device(line)
#define device_named basic_device_named
#define set_device_width basic_set_width
#define printer_column basic_printer_column
#define print_to basic_print_to
#define print_using basic_print_using
#define write_to basic_write_to
#define number_from basic_number_from
#define string_from basic_string_from
#define line_from basic_line_from
#define characters_from basic_characters_from
#define FIELD BASIC_FIELD
#define lset basic_set_left
#define rset basic_set_right
#define get_record basic_get_record
#define put_record basic_put_record
#define mki basic_pack_integer
#define mks basic_pack_single
#define mkd basic_pack_double
#define cvi basic_unpack_integer
#define cvs basic_unpack_single
#define cvd basic_unpack_double
#define list_files basic_list_files
#define delete_file basic_delete_file
#define rename_file basic_rename_file
#define change_folder basic_change_folder
#define make_folder basic_make_folder
#define remove_folder basic_remove_folder
#endif

#endif

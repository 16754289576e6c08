/* The printing terminal: columns, zones and margins, as each dialect has them. */
#ifndef RUNTIME_BASIC_TELETYPE_H
#define RUNTIME_BASIC_TELETYPE_H

#include <basalt/basic.h>

void teletype_text(const char *text, size_t size);
void teletype_number(const char *digits);
/* Dartmouth's CHR$, after which a semicolon pads like after text. */
void teletype_character(int code);
void teletype_comma(void);
void teletype_semicolon(void);
void teletype_tab(int position);
void teletype_spaces(int count);
void teletype_newline(void);
/* Ends the line if anything stands on it. */
void teletype_finish_line(void);
/* Writes the rest of a line with no regard to the margin. */
void teletype_echo(const char *text);
/* The user's Enter has ended the line. */
void teletype_returned(void);

#endif

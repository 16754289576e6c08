/* Finds a file's numbered lines and puts them in order. */
#ifndef BASIC_PARSE_LINES_H
#define BASIC_PARSE_LINES_H

#include "languages/basic/syntax.h"

/* A later line replaces one with the same number, and a number alone deletes it. */
void read_lines(Program *program);

/* NULL if there is none. */
const Line *find_line(const Program *program, int number);

#endif

/* The parsers that keyword_rows_screen.h names. */
#ifndef BASIC_PARSE_PARSE_SCREEN_H
#define BASIC_PARSE_PARSE_SCREEN_H

#include "languages/basic/parse/parser.h"

void parse_width(Parser *parser);

#endif

/* The parsers that keyword_rows_screen.h names. Each starts after its keyword. */
#ifndef BASIC_PARSE_PARSE_SCREEN_H
#define BASIC_PARSE_PARSE_SCREEN_H

#include "languages/basic/parse/parser.h"

/* parse_screen.c */
/* An expression, or an omitted one if a comma comes next. */
Expr *parse_optional(Parser *parser);
/* After a comma, an optional expression; without a comma, an omitted one. */
Expr *parse_further(Parser *parser);
/* Adds as many of those as the call's operation still lacks. */
void parse_further_operands(Parser *parser, Expr *call);
void parse_cls(Parser *parser);
void parse_color(Parser *parser);
void parse_key_off(Parser *parser);
void parse_locate(Parser *parser);
void parse_palette(Parser *parser);
void parse_screen(Parser *parser);
void parse_view_print(Parser *parser);
void parse_width(Parser *parser);

/* parse_graphics.c */
void parse_circle(Parser *parser);
void parse_draw(Parser *parser);
void parse_figure(Parser *parser);
void parse_get_image(Parser *parser);
void parse_paint(Parser *parser);
void parse_pset(Parser *parser);
void parse_put_image(Parser *parser);
void parse_view(Parser *parser);
void parse_window(Parser *parser);

/* parse_sound.c */
void parse_play(Parser *parser);
void parse_sound(Parser *parser);
void parse_speaker(Parser *parser);

/* parse_memory.c */
void parse_bload(Parser *parser);
void parse_bsave(Parser *parser);
void parse_def_seg(Parser *parser);

/* named_variables.c */
/* Comes between a DRAW or PLAY that has just been read and its call. */
void share_named_variables(Parser *parser, const Expr *call);

#endif

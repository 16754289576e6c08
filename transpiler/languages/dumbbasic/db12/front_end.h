/* The front end of DUMBBASIC 12. A program goes through these steps, a file each:
 *
 *   parse, parse_expr, names   the syntax tree, with its names resolved
 *   routines, flow             a routine for each called label, and the graph of its control flow
 *   liveness                   what each routine really takes and gives back
 *   infer, range               which values are small, and which may be arrays
 *   storage                    which variables must count what they hold
 *   lower*                     the C tree */
#ifndef DB12_FRONT_END_H
#define DB12_FRONT_END_H

#include "languages/front_end.h"

extern const TextSyntax db12_text_syntax;

int db12_recognise(Arena *arena, const Source *source);
CUnit *db12_translate(Translation *translation);

#endif

/* The runtime of a Microsoft BASIC program that uses what GW-BASIC added, but whose subscripts are
 * still truncated. */
#ifndef BASALT_MSBASIC_PC_H
#define BASALT_MSBASIC_PC_H

#include <basalt/gwbasic.h>

#undef BASIC_SUBSCRIPT
#define BASIC_SUBSCRIPT(i) (i)

#endif

/* Which of the line-numbered BASICs a program is in, when nobody has said. */
#ifndef BASIC_GUESS_H
#define BASIC_GUESS_H

#include "languages/basic/read.h"

/* The dialect that a remark such as "REM basalt: --dialect gwbasic" names; NULL if there is none.
 */
const Profile *stated_profile(const Translation *translation);

/* If a dialect of the other family would have done as well, a note says so. */
Program *read_in_likeliest_dialect(const Reader *reader);

#endif

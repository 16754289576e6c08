/* What MAT INPUT needs of INPUT. */
#ifndef RUNTIME_BASIC_REPLIES_H
#define RUNTIME_BASIC_REPLIES_H

#include <basalt/basic.h>

/* Asks for one line of numbers, and returns how many it has for number_reply. */
size_t basic_input_list(int line);
/* The same for strings, and string_reply. */
size_t basic_input_words(int line);

#endif

/* Dartmouth's error messages, which the translator gives too. */
#ifndef RUNTIME_BASIC_WORDING_H
#define RUNTIME_BASIC_WORDING_H

/* The wording of an error or a warning; NULL if the code is unused. */
const char *dartmouth_error_text(int code);

#endif

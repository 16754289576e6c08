/* Errors by number, in each dialect's words. The translator gives some of them too. */
#ifndef RUNTIME_BASIC_WORDING_H
#define RUNTIME_BASIC_WORDING_H

#include "runtime/basic/traits.h"

/* Microsoft's numbers for the errors that the runtime raises by number. */
typedef enum {
    ERROR_NEXT_WITHOUT_FOR = 1,
    ERROR_SYNTAX = 2,
    ERROR_ILLEGAL_CALL = 5,
    ERROR_OVERFLOW = 6,
    ERROR_UNDEFINED_LINE = 8,
    ERROR_TYPE_MISMATCH = 13,
    ERROR_NO_RESUME = 19,
    ERROR_STRAY_RESUME = 20,
    ERROR_WEND_WITHOUT_WHILE = 30,
    ERROR_FIELD_OVERFLOW = 50,
    ERROR_BAD_FILE_NUMBER = 52,
    ERROR_FILE_NOT_FOUND = 53,
    ERROR_BAD_FILE_MODE = 54,
    ERROR_FILE_ALREADY_OPEN = 55,
    ERROR_DEVICE_IO = 57,
    ERROR_FILE_EXISTS = 58,
    ERROR_DISK_FULL = 61,
    ERROR_INPUT_PAST_END = 62,
    ERROR_BAD_RECORD_NUMBER = 63,
    ERROR_BAD_FILE_NAME = 64,
    ERROR_TOO_MANY_FILES = 67,
    ERROR_DEVICE_UNAVAILABLE = 68,
    ERROR_PERMISSION_DENIED = 70,
    ERROR_ADVANCED_FEATURE = 73,
    ERROR_PATH_ACCESS = 75,
    ERROR_PATH_NOT_FOUND = 76,
} BasicError;

enum { BASIC_NO_NUMBER = -1 };

/* What the two families that number their errors call one. */
typedef struct {
    int dartmouth, microsoft;
} BasicErrorNumbers;

/* NULL if that wording has no words for it. */
const char *basic_error_text(BasicWording wording, BasicErrorNumbers numbers);
/* Microsoft's number for its words. */
int basic_error_number(const char *text);
/* The word between an error and its line. */
const char *basic_word_in(BasicWording wording);
int basic_error_status(BasicWording wording, BasicErrorNumbers numbers);

#endif

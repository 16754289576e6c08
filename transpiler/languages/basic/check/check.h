/* What can be found wrong with a whole program before it runs. Checking also links the program:
 * afterwards every jump has its target, and declarations have become plain statements. */
#ifndef BASIC_CHECK_CHECK_H
#define BASIC_CHECK_CHECK_H

#include "languages/basic/syntax.h"

void check_program(Program *program);

/* Those of its parts that have files of their own. */

void match_loops(Program *program);
void check_functions(Program *program);
void check_declared_arrays(Program *program);

/* Adds the fault, and makes the statement a faulty one. */
void reject(Program *program, Statement *statement, FaultKind kind, size_t offset,
            const char *format, ...) PRINTF_LIKE(5, 6);

#endif

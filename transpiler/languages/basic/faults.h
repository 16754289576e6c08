/* What is wrong with a program. Faults are gathered first and reported later, because several
 * dialects may be tried on one file. */
#ifndef BASIC_FAULTS_H
#define BASIC_FAULTS_H

#include "languages/basic/syntax.h"

/* Only the first fault of a line is kept. `line` may be NULL. */
void add_fault(Program *program, FaultKind kind, Line *line, size_t offset, const char *format, ...)
    PRINTF_LIKE(5, 6);

/* Text that is never looked at when the program runs. It is a fault that does no harm. */
void add_ignored_text(Program *program, Line *line, size_t offset, const char *detail);

/* Something that is allowed, but may not be what was meant. */
void add_warning(Program *program, size_t offset, const char *format, ...) PRINTF_LIKE(3, 4);

/* Makes a statement do what the dialect does on reaching a faulty one: fail, or nothing. If that
 * fault is the last that was added, it is now known as this statement's. */
void replace_faulty(Program *program, Statement *statement, Fault fault);

/* For a detail: "'$'", "the end of the line". */
const char *character_name(const Program *program, size_t offset);

void sort_faults(Program *program);
/* Leaves unsaid what is wrong only with running a statement, if that cannot be reached. */
void forgive_dead_code(Program *program, const bool *is_reached);

/* For a file that has no line numbers. `profile` may be NULL. Returns the exit status. */
int refuse_unnumbered(const Profile *profile, Diagnostics *diagnostics);

/* Returns 0 if the program can run all the same, else the exit status. */
int report_faults(const Program *program, Diagnostics *diagnostics);

#endif

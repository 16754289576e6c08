/* The megabyte that PEEK and POKE see. It is plain memory, but for the screen and a few of the
 * places where the BIOS and GW-BASIC keep their state. */
#ifndef RUNTIME_BASIC_MACHINE_MEMORY_H
#define RUNTIME_BASIC_MACHINE_MEMORY_H

#include <basalt/basic_machine.h>

/* It takes what the last program left, if anything. */
void basic_start_memory(void);
void basic_pass_memory_on(void);

int basic_current_segment(void);
/* An address beyond the megabyte wraps round. */
uint8_t basic_read_memory(int segment, int offset, int line);
void basic_write_memory(int segment, int offset, uint8_t byte);

#endif

/* The screen, as the adapter's memory has it in the present mode. */
#ifndef RUNTIME_BASIC_MACHINE_VIDEO_MEMORY_H
#define RUNTIME_BASIC_MACHINE_VIDEO_MEMORY_H

#include "runtime/basic/screen/video.h"

/* These are false for an address that is no part of the screen. */
bool basic_read_video_memory(int address, uint8_t *byte);
bool basic_write_video_memory(int address, uint8_t byte);

#endif

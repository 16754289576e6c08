/* A copy of the visible page, as it was at one moment. */
#ifndef RUNTIME_BASIC_DISPLAY_FRAME_H
#define RUNTIME_BASIC_DISPLAY_FRAME_H

#include "runtime/basic/screen/video.h"
#include "runtime/core/picture/screenshot.h"

typedef struct {
    VideoMode mode;
    VideoCursor cursor;
    uint8_t palette[VIDEO_COLOURS];
    VideoPage cells;
    uint8_t pixels[VIDEO_LARGEST_PICTURE]; /* in a graphics mode */
} VideoFrame;

/* Says whether the screen has changed since the frame was last captured. */
bool basic_capture_frame(VideoFrame *frame);

BasaltColour basic_colour_on_monitor(uint8_t ega_colour);
/* What a monitor would show; it is valid until the next call. While blinking things are off, text
 * that blinks and the cursor are left out. */
BasaltImage basic_frame_image(const VideoFrame *frame, bool blinks_are_on);

#endif

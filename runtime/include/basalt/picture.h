/* Pictures, for the languages that draw. */
#ifndef BASALT_PICTURE_H
#define BASALT_PICTURE_H

#include <basalt/core.h>

/* Has the last picture of this run saved as a PNG file. The path must last as long as the run. */
void basalt_screenshot(const char *path);

#endif

/* Pictures, for the languages that draw. */
#ifndef BASALT_PICTURE_H
#define BASALT_PICTURE_H

#include <basalt/core.h>

/* --screenshot: asks for the last picture of this run to be saved as a PNG file. The string `path`
 * must stay valid until the run ends. */
void basalt_screenshot(const char *path);

#endif

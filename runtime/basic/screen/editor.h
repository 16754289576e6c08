/* INPUT on the screen: the reply is edited where it stands. */
#ifndef RUNTIME_BASIC_SCREEN_EDITOR_H
#define RUNTIME_BASIC_SCREEN_EDITOR_H

#include <basalt/core.h>

/* As a console's read_line. */
char *basic_edit_reply(bool stays);

#endif

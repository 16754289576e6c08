/* The screen's life: from use_screen to the end of the run, and on into a program chained to. */
#ifndef RUNTIME_BASIC_SCREEN_SESSION_H
#define RUNTIME_BASIC_SCREEN_SESSION_H

/* A program that inherits this part must use the screen, even if none of its statements asks. */
#define BASIC_SCREEN_PART "screen"

#endif

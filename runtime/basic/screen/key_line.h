/* The function keys' texts, on show: KEY ON and KEY LIST. */
#ifndef RUNTIME_BASIC_SCREEN_KEY_LINE_H
#define RUNTIME_BASIC_SCREEN_KEY_LINE_H

/* Does nothing after KEY OFF. */
void basic_draw_key_line(void);

#endif

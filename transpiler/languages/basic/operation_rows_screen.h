/* The rows of operation_rows.h for GW-BASIC's screen, keyboard, graphics, sound and memory. */

/* The rows of the keyword table for GW-BASIC's screen, keyboard, graphics, sound and memory. They
 * come before the table's other statements and functions, but after the event traps. */

/* The text screen and the keyboard */
STATEMENT("CLS", MS, parse_cls), STATEMENT("COLOR", PC, parse_color),
    STATEMENT("KEY OFF", MS, parse_key_off, TELLS), COMMAND("KEY ON", PC, OP_KEY_ON),
    COMMAND("KEY LIST", PC, OP_KEY_LIST), COMMAND("KEY", PC, OP_DEFINE_KEY),
    STATEMENT("LOCATE", PC, parse_locate), STATEMENT("PALETTE", GW, parse_palette, RECENT),
    COMMAND("PCOPY", GW, OP_PCOPY, RECENT), STATEMENT("SCREEN", GW, parse_screen),
    STATEMENT("VIEW PRINT", GW, parse_view_print), STATEMENT("WIDTH", MS, parse_width, TELLS),
    FUNCTION("CSRLIN", PC, OP_CSRLIN), FUNCTION("INKEY$", GW, OP_KEY_IF_ANY),
    FUNCTION("SCREEN", GW, OP_CHARACTER_AT), FUNCTION("SCREEN", GW, OP_SCREEN_AT),

    /* Graphics */
    STATEMENT("CIRCLE", GW, parse_circle), STATEMENT("DRAW", GW, parse_draw),
    STATEMENT("GET (", GW, parse_get_image), STATEMENT("GET STEP (", GW, parse_get_image),
    STATEMENT("LINE", GW, parse_figure), STATEMENT("PAINT", GW, parse_paint),
    STATEMENT("PRESET", GW, parse_pset), STATEMENT("PSET", GW, parse_pset),
    STATEMENT("PUT (", GW, parse_put_image), STATEMENT("PUT STEP (", GW, parse_put_image),
    STATEMENT("VIEW", GW, parse_view, RECENT), STATEMENT("WINDOW", GW, parse_window, RECENT),
    FUNCTION("PMAP", GW, OP_PMAP, RECENT), FUNCTION("POINT", GW, OP_LAST_POINT),
    FUNCTION("POINT", GW, OP_POINT_AT),

    /* Sound */
    STATEMENT("BEEP", MS, parse_speaker, TELLS), STATEMENT("PLAY", GW, parse_play, TELLS),
    STATEMENT("SOUND", GW, parse_sound, TELLS), COMMAND("NOISE", GW, OP_NOISE, TELLS, RECENT),
    FUNCTION("PLAY", GW, OP_NOTES_LEFT, TELLS), FUNCTION("VARPTR$", GW, OP_NAME_NUMBER),
    FUNCTION("VARPTR$", GW, OP_NAME_STRING),

    /* Memory and ports */
    STATEMENT("BLOAD", GW, parse_bload, TELLS), STATEMENT("BSAVE", GW, parse_bsave, TELLS),
    STATEMENT("DEF SEG", GW, parse_def_seg, TELLS), COMMAND("OUT", GW, OP_OUT),
    COMMAND("POKE", GW, OP_POKE), COMMAND("WAIT", GW, OP_WAIT), FUNCTION("INP", GW, OP_INP),
    FUNCTION("PEEK", GW, OP_PEEK), FUNCTION("PEN", GW, OP_PEN),
    FUNCTION("STICK", GW, OP_STICK, TELLS), FUNCTION("STRIG", GW, OP_STRIG),
    FUNCTION("VARPTR", GW, OP_ADDRESS_OF_NUMBER), FUNCTION("VARPTR", GW, OP_ADDRESS_OF_STRING),

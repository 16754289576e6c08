/* The rows of operation_rows.h for GW-BASIC's screen, keyboard, graphics, sound and memory. A
 * statement with many forms has a row for each short name, so that its C has no needless argument.
 */

#define ON_SCREEN(name, operands, effects, c_name)                               \
    OPERATION_ROW(name, operands, YIELDS_NOTHING, HAS_STATE | (effects), c_name, \
                  .flags = USES_SCREEN)

/* The text screen and the keyboard */
ON_SCREEN(SCREEN_MODE, "i", FAILS, "screen_mode")
ON_SCREEN(SCREEN_PAGES, "IIII", FAILS, "screen_pages")
ON_SCREEN(SCREEN_ERASING, "IIIII", FAILS, "screen_erasing")
ON_SCREEN(SCREEN_WIDTH, "i", FAILS, "screen_width")
ON_SCREEN(SCREEN_SIZE, "II", FAILS, "screen_size")
ON_SCREEN(PCOPY, "ii", FAILS, "copy_page")
ON_SCREEN(CLS, "", 0, "cls")
ON_SCREEN(CLS_PART, "i", FAILS, "cls_part")
ON_SCREEN(VIEW_PRINT, "ii", FAILS, "view_print")
ON_SCREEN(RESET_VIEW_PRINT, "", 0, "reset_view_print")
ON_SCREEN(LOCATE, "II", FAILS, "locate")
ON_SCREEN(LOCATE_CURSOR, "III", FAILS, "locate_cursor")
ON_SCREEN(LOCATE_SHAPED, "IIIII", FAILS, "locate_shaped")
ON_SCREEN(COLOR, "II", FAILS, "color")
ON_SCREEN(COLOR_AND_BORDER, "III", FAILS, "color_and_border")
ON_SCREEN(PALETTE, "ii", FAILS, "set_palette")
ON_SCREEN(RESET_PALETTE, "", 0, "reset_palette")
ON_SCREEN(PALETTE_USING, "ai", FAILS, "palette_using")
ON_SCREEN(KEY_ON, "", 0, "key_on")
ON_SCREEN(KEY_OFF, "", 0, "key_off")
ON_SCREEN(KEY_LIST, "", 0, "key_list")
ON_SCREEN(DEFINE_KEY, "is", FAILS, "define_key")
OPERATION_ROW(CSRLIN, "", YIELDS_INT, HAS_STATE, "cursor_row", .flags = USES_SCREEN,
              .range = {1, 25})
OPERATION_ROW(CHARACTER_AT, "ii", YIELDS_INT, FAILS | HAS_STATE, "character_at",
              .flags = USES_SCREEN, .range = {0, 255})
OPERATION_ROW(SCREEN_AT, "iii", YIELDS_INT, FAILS | HAS_STATE, "screen_at", .flags = USES_SCREEN,
              .range = {0, 255})
OPERATION_ROW(STAY_ON_LINE, "", YIELDS_NOTHING, HAS_STATE, "stay_on_line")
OPERATION_ROW(KEY_IF_ANY, "", YIELDS_STRING, FAILS | HAS_STATE, "inkey",
              .flags = USES_SCREEN | WAITS_FOR_KEYS)

/* Graphics. STEP reads the last point, which no expression can move. */
ON_SCREEN(NEED_GRAPHICS, "s", FAILS, "basic_need_graphics")
ON_SCREEN(VIEW, "iiiiII", FAILS, "set_view")
ON_SCREEN(VIEW_SCREEN, "iiiiII", FAILS, "set_view_screen")
ON_SCREEN(RESET_VIEW, "", FAILS, "reset_view")
ON_SCREEN(WINDOW, "nnnn", FAILS, "set_window")
ON_SCREEN(WINDOW_SCREEN, "nnnn", FAILS, "set_window_screen")
ON_SCREEN(RESET_WINDOW, "", FAILS, "reset_window")
ON_SCREEN(PSET, "nnI", FAILS, "pset")
ON_SCREEN(DRAW_LINE, "nnnnI", FAILS, "draw_line")
ON_SCREEN(DRAW_LINE_TO, "nnI", FAILS, "draw_line_to")
ON_SCREEN(DRAW_BOX, "nnnnI", FAILS, "draw_box")
ON_SCREEN(FILL_BOX, "nnnnI", FAILS, "fill_box")
ON_SCREEN(DRAW_FIGURE, "nnnnIsI", FAILS, "draw_figure")
ON_SCREEN(CIRCLE, "nnnI", FAILS, "draw_circle")
ON_SCREEN(ARC, "nnnINNN", FAILS, "draw_arc")
ON_SCREEN(PAINT, "nnII", FAILS, "paint")
ON_SCREEN(PAINT_TILES, "nnsIs", FAILS, "paint_tiles")
ON_SCREEN(DRAW, "s", FAILS, "draw")
ON_SCREEN(GET_IMAGE, "nnnnaI", FAILS, "get_image")
ON_SCREEN(GET_IMAGE_STEP, "nnnnaI", FAILS, "get_image_step")
ON_SCREEN(PUT_IMAGE, "nnaIs", FAILS, "put_image")
OPERATION_ROW(STEP_X, "n", YIELDS_DOUBLE, 0, "step_x")
OPERATION_ROW(STEP_Y, "n", YIELDS_DOUBLE, 0, "step_y")
OPERATION_ROW(PMAP, "ni", YIELDS_REAL, FAILS | HAS_STATE, "pmap", .flags = USES_SCREEN)
OPERATION_ROW(LAST_POINT, "i", YIELDS_REAL, FAILS | HAS_STATE, "last_point", .flags = USES_SCREEN)
OPERATION_ROW(POINT_AT, "nn", YIELDS_INT, FAILS | HAS_STATE, "point_at", .flags = USES_SCREEN,
              .range = {-1, 15})

/* Sound, which needs no screen */
OPERATION_ROW(BEEP, "", YIELDS_NOTHING, HAS_STATE, "beep")
OPERATION_ROW(SOUND, "in", YIELDS_NOTHING, FAILS | HAS_STATE, "sound", .flags = WAITS_FOR_KEYS)
OPERATION_ROW(SOUND_VOICE, "inII", YIELDS_NOTHING, FAILS | HAS_STATE, "sound_voice",
              .flags = WAITS_FOR_KEYS)
OPERATION_ROW(NOISE, "iin", YIELDS_NOTHING, FAILS | HAS_STATE, "noise", .flags = WAITS_FOR_KEYS)
OPERATION_ROW(PLAY, "s", YIELDS_NOTHING, FAILS | HAS_STATE, "play", .flags = WAITS_FOR_KEYS)
OPERATION_ROW(PLAY_VOICES, "sss", YIELDS_NOTHING, FAILS | HAS_STATE, "play_voices",
              .flags = WAITS_FOR_KEYS)
OPERATION_ROW(NOTES_LEFT, "i", YIELDS_INT, FAILS | HAS_STATE, "notes_left", .flags = WAITS_FOR_KEYS,
              .range = {0, 32})

/* The variables that PLAY and DRAW name */
OPERATION_ROW(SHARE_NUMBER, "sn", YIELDS_NOTHING, HAS_STATE, "share_number")
OPERATION_ROW(SHARE_STRING, "ss", YIELDS_NOTHING, HAS_STATE, "share_string")
OPERATION_ROW(NAME_NUMBER, "n", YIELDS_STRING, HAS_STATE, "name_number")
OPERATION_ROW(NAME_STRING, "s", YIELDS_STRING, HAS_STATE, "name_string")

/* Memory and ports */
ON_SCREEN(DEF_SEG, "i", FAILS, "def_seg")
ON_SCREEN(RESET_SEGMENT, "", 0, "reset_segment")
ON_SCREEN(POKE, "ii", FAILS, "poke")
ON_SCREEN(BLOAD, "sI", FAILS, "bload")
ON_SCREEN(BSAVE, "sii", FAILS, "bsave")
ON_SCREEN(BLOAD_ARRAY, "sai", FAILS, "bload_array")
ON_SCREEN(BSAVE_ARRAY, "saii", FAILS, "bsave_array")
OPERATION_ROW(PEEK, "i", YIELDS_INT, FAILS | HAS_STATE, "peek", .flags = USES_SCREEN,
              .range = {0, 255})
OPERATION_ROW(ADDRESS_OF_NUMBER, "n", YIELDS_INT, 0, "unused_address", .range = {0, 32767})
OPERATION_ROW(ADDRESS_OF_STRING, "s", YIELDS_INT, 0, "unused_address", .range = {0, 32767})
OPERATION_ROW(INP, "i", YIELDS_INT, FAILS, "read_port", .range = {0, 255})
OPERATION_ROW(OUT, "ii", YIELDS_NOTHING, FAILS, "write_port")
OPERATION_ROW(WAIT, "iiI", YIELDS_NOTHING, FAILS, "wait_for_port")
OPERATION_ROW(STICK, "i", YIELDS_INT, FAILS, "stick", .range = {0, 255})
OPERATION_ROW(STRIG, "i", YIELDS_INT, FAILS, "strig", .range = {-1, 0})
OPERATION_ROW(PEN, "i", YIELDS_INT, FAILS, "light_pen", .range = {-1, 640})

#undef ON_SCREEN

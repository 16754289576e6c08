/* The statements for the screen. */
#include "languages/basic/parse/parse_screen.h"

/* width = device_width | "WIDTH" "80" */
void parse_width(Parser *parser) {
    if (accept_device_width(parser))
        return;
    if (!accept_symbol(parser, "80"))
        fail_at(parser, FAULT_UNSUPPORTED, parser->origin->offset, "WIDTH is unsupported");
    parse_nothing(parser);
}

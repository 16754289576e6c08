#include "base/utf8.h"

Character utf8_first(Slice text) {
    static const uint32_t smallest[] = {[2] = 0x80, [3] = 0x800, [4] = 0x10000};
    const Character none = {0};
    if (!text.length)
        return none;
    unsigned char lead = (unsigned char)text.bytes[0];
    if (lead < 0x80)
        return (Character){lead, 1};
    size_t length = lead >= 0xF8 ? 0 : lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : lead >= 0xC0 ? 2 : 0;
    if (!length || length > text.length)
        return none;
    uint32_t code = lead & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if (!is_utf8_continuation(text.bytes[i]))
            return none;
        code = code << 6 | (text.bytes[i] & 0x3F);
    }
    bool is_surrogate = code >= 0xD800 && code <= 0xDFFF;
    if (code < smallest[length] || code > 0x10FFFF || is_surrogate)
        return none;
    return (Character){code, length};
}

bool is_invisible_control(uint32_t code) {
    return (code >= 0x80 && code < 0xA0) || (code >= 0x202A && code <= 0x202E) ||
           (code >= 0x2066 && code <= 0x2069);
}

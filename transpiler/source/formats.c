#include "source/formats.h"

#include <string.h>

#define TOKENISED(maker) "this is a tokenised " maker " program, a binary file; "

static const struct {
    const char *signature, *description;
} signatures[] = {
    {"\177ELF", "this is a binary file, an executable; name the program's source instead"},
    {"%PDF-", "this is a PDF document, a binary file; copy the listing into a plain text file"},
    {"PK\3\4", "this is a binary file, a ZIP archive or an office document; unpack it, or save the "
               "listing as plain text"},
    {"\x1F\x8B", "this is a binary file, compressed by gzip; unpack it first"},
    {"{\\rtf", "this is a rich text (RTF) document; save it as plain text"},
};

static size_t word_at(Slice bytes, size_t offset) {
    return (unsigned char)bytes.bytes[offset] | (unsigned char)bytes.bytes[offset + 1] << 8;
}

/* The load address, then lines that each start with the address of the next and end with a zero. */
static bool is_commodore(Slice bytes) {
    enum { SHORTEST_LINE = 6, LONGEST_LINE = 256 };
    if (bytes.length < SHORTEST_LINE || bytes.bytes[0] != 1)
        return false;
    size_t first_line = word_at(bytes, 2) - word_at(bytes, 0);
    return first_line >= SHORTEST_LINE && first_line <= LONGEST_LINE &&
           first_line + 1 < bytes.length && !bytes.bytes[first_line + 1];
}

/* FF FE and FE FF are the marks of UTF-16. */
static const char *describe_microsoft(Slice bytes) {
    if (bytes.length < 3 || word_at(bytes, 0) == 0xFEFF || word_at(bytes, 0) == 0xFFFE)
        return NULL;
    switch ((unsigned char)bytes.bytes[0]) {
    case 0xFF:
    case 0xFE: return TOKENISED("GW-BASIC") "read it with --dialect gwbasic";
    case 0xFC: return bytes.bytes[1] ? NULL : TOKENISED("QuickBASIC") "save it as text";
    default: return NULL;
    }
}

const char *describe_foreign_format(Slice bytes) {
    for (size_t i = 0; i < COUNT_OF(signatures); i++)
        if (slice_starts_with(bytes, signatures[i].signature))
            return signatures[i].description;
    if (is_commodore(bytes))
        return TOKENISED("Commodore BASIC") "list it as text first, as VICE's petcat does";
    return describe_microsoft(bytes);
}

bool is_binary(Slice text) {
    enum { TOLERATED = 8, ONE_IN = 16 };
    size_t controls = 0;
    for (size_t i = 0; i < text.length; i++) {
        unsigned char c = (unsigned char)text.bytes[i];
        if (c == '\0')
            return true;
        controls += c < ' ' && !strchr("\a\b\t\n\v\f\r\033", c);
    }
    return controls > TOLERATED + text.length / ONE_IN;
}

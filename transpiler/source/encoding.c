#include "source/encoding.h"

#include <errno.h>
#include <iconv.h>
#include <string.h>

#include "base/utf8.h"

typedef struct {
    const char *name; /* as iconv knows it */
    size_t unit;      /* bytes in its smallest character */
    Slice mark;
    bool is_mostly_utf8; /* only the bytes that are not UTF-8 are in this encoding */
} Encoding;

typedef enum { UTF32_LE, UTF32_BE, UTF16_LE, UTF16_BE, UTF8, WINDOWS_1252 } EncodingId;

/* UTF-32LE comes before UTF-16LE, whose mark is the start of its own. */
static const Encoding encodings[] = {
    [UTF32_LE] = {"UTF-32LE", 4, {"\xFF\xFE\0\0", 4}, false},
    [UTF32_BE] = {"UTF-32BE", 4, {"\0\0\xFE\xFF", 4}, false},
    [UTF16_LE] = {"UTF-16LE", 2, {"\xFF\xFE", 2}, false},
    [UTF16_BE] = {"UTF-16BE", 2, {"\xFE\xFF", 2}, false},
    [UTF8] = {"WINDOWS-1252", 1, {"\xEF\xBB\xBF", 3}, true},
    [WINDOWS_1252] = {"WINDOWS-1252", 1, {"", 0}, false},
};

/* No byte of any of these encodings becomes more bytes of UTF-8 than this. */
enum { MAX_GROWTH = 3 };

static const Encoding *take_mark(Slice *text) {
    for (const Encoding *encoding = encodings; encoding->mark.length; encoding++) {
        size_t length = encoding->mark.length;
        if (text->length >= length && slice_equals((Slice){text->bytes, length}, encoding->mark)) {
            *text = slice_after(*text, length);
            return encoding;
        }
    }
    return NULL;
}

/* A program is mostly ASCII, so in UTF-16 most pairs of bytes have a zero on the same side. */
static const Encoding *unmarked_utf16(Slice text) {
    size_t pairs = text.length / 2, little = 0, big = 0;
    for (size_t i = 0; i < pairs; i++) {
        little += text.bytes[2 * i] && !text.bytes[2 * i + 1];
        big += !text.bytes[2 * i] && text.bytes[2 * i + 1];
    }
    return 2 * little > pairs ? &encodings[UTF16_LE]
           : 2 * big > pairs  ? &encodings[UTF16_BE]
                              : NULL;
}

typedef struct {
    size_t wide;  /* well-formed characters beyond ASCII */
    size_t stray; /* bytes that are no part of one */
} Utf8Census;

static Utf8Census count_utf8(Slice text) {
    Utf8Census census = {0};
    for (size_t i = 0; i < text.length; i++) {
        if ((unsigned char)text.bytes[i] < 0x80)
            continue;
        size_t length = utf8_first(slice_after(text, i)).length;
        census.wide += length > 0;
        census.stray += length == 0;
        i += length ? length - 1 : 0;
    }
    return census;
}

/* Converts one run of bytes, and returns the end of its output. There is always room for it. */
static char *convert_run(iconv_t converter, size_t unit, Slice run, char *out) {
    char *in = (char *)run.bytes; /* iconv does not write through it */
    size_t left = run.length, room = MAX_GROWTH * run.length;
    while (left && iconv(converter, &in, &left, &out, &room) == (size_t)-1) {
        size_t skipped = unit < left ? unit : left;
        in += skipped;
        left -= skipped;
        out = stpcpy(out, REPLACEMENT_CHARACTER);
        room -= strlen(REPLACEMENT_CHARACTER);
    }
    return out;
}

static char *convert_strays(iconv_t converter, Slice text, char *out) {
    while (text.length) {
        size_t length = utf8_first(text).length;
        if (length)
            out = (char *)memcpy(out, text.bytes, length) + length;
        else
            out = convert_run(converter, 1, (Slice){text.bytes, ++length}, out);
        text = slice_after(text, length);
    }
    return out;
}

static const char *convert(Arena *arena, const Encoding *encoding, Slice *text) {
    /* Allocated first: the arena leaves by longjmp when it fails, which would lose the converter.
     */
    char *start = NEW_ARRAY(arena, char, (MAX_GROWTH * text->length) + 1);
    iconv_t converter = iconv_open("UTF-8", encoding->name);
    if (converter == (iconv_t)-1)
        return arena_format(arena, "cannot convert the text from %s (%s); save it as UTF-8",
                            encoding->name, strerror(errno));
    const char *end = encoding->is_mostly_utf8
                          ? convert_strays(converter, *text, start)
                          : convert_run(converter, encoding->unit, *text, start);
    iconv_close(converter);
    *text = (Slice){start, (size_t)(end - start)};
    return NULL;
}

bool is_in_legacy_encoding(Slice text) {
    if (take_mark(&text) || unmarked_utf16(text))
        return false;
    Utf8Census census = count_utf8(text);
    return census.stray && census.wide <= census.stray;
}

const char *decode_code_page(Arena *arena, int code_page, Slice *text) {
    const Encoding encoding = {.name = arena_format(arena, "CP%d", code_page), .unit = 1};
    return convert(arena, &encoding, text)
               ? arena_format(arena,
                              "code page %d is not known here; 437, 850 and 866 are common ones",
                              code_page)
               : NULL;
}

const char *code_page_characters(Arena *arena, int code_page, const char **characters) {
    enum { UPPER_HALF = 128 };
    char bytes[UPPER_HALF];
    for (int i = 0; i < UPPER_HALF; i++)
        bytes[i] = (char)(UPPER_HALF + i);
    Slice text = {bytes, sizeof bytes};
    const char *problem = decode_code_page(arena, code_page, &text);
    *characters = problem ? NULL : text.bytes;
    return problem;
}

const char *decode_text(Arena *arena, Slice *text) {
    const Encoding *encoding = take_mark(text);
    if (!encoding)
        encoding = unmarked_utf16(*text);
    if (encoding && !encoding->is_mostly_utf8)
        return convert(arena, encoding, text);
    Utf8Census census = count_utf8(*text);
    if (!census.stray)
        return NULL;
    /* Windows-1252 can be well-formed UTF-8 by chance, as É before a closing quote is. */
    return convert(arena, &encodings[encoding || census.wide > census.stray ? UTF8 : WINDOWS_1252],
                   text);
}

#include "languages/basic/load/load.h"

#include <string.h>

#include "base/limits.h"
#include "base/utf8.h"
#include "languages/basic/inheritance.h"
#include "languages/basic/load/tokens.h"
#include "languages/basic/profile.h"
#include "source/encoding.h"
#include "source/formats.h"

enum { CONTROL_Z = 0x1A, PC_CODE_PAGE = 437 };

bool starts_like_basic(Slice bytes) {
    size_t at = 0;
    while (at < bytes.length &&
           (is_blank(bytes.bytes[at]) || bytes.bytes[at] == '\r' || bytes.bytes[at] == '\n'))
        at++;
    return is_tokenised(bytes) || (at < bytes.length && is_digit(bytes.bytes[at]));
}

static bool is_among(uint8_t byte, uint8_t first, uint8_t last) {
    return byte >= first && byte <= last;
}

/* Weighs what each byte would be in code page 437 against what it would be in Windows-1252. Lines
 * and blocks stand in runs, and accented letters within words, while quotation marks and dashes
 * stand at their edges. The last bytes are signs of mathematics, or letters that never stand alone.
 */
static bool is_likelier_from_dos(Slice text) {
    const uint8_t *bytes = (const uint8_t *)text.bytes;
    long lead = 0;
    for (size_t i = 1; i + 1 < text.length; i++) {
        uint8_t byte = bytes[i], before = bytes[i - 1], after = bytes[i + 1];
        bool is_in_word = is_letter(before) && is_letter(after),
             touches_word = is_letter(before) || is_letter(after);
        if (is_among(byte, 0xB0, 0xDF) && is_among(after, 0xB0, 0xDF) && !is_letter(before))
            lead += 2;
        else if (is_among(byte, 0x80, 0x9F) && strchr("\x81\x8D\x8F\x90\x9D", byte))
            lead += 4;
        else if (is_among(byte, 0x91, 0x97) || byte == 0x85 || byte == 0x80 || byte == 0xA0)
            lead += is_in_word && byte != 0x92 && byte != 0xA0 ? 1 : -1;
        else if (is_among(byte, 0x82, 0xA5))
            lead += touches_word ? 1 : -1;
        else if (is_among(byte, 0xEA, 0xFE) && !touches_word)
            lead++;
        else if (is_among(byte, 0xC0, 0xFF) && !is_among(before, 0xB0, 0xDF))
            lead += touches_word ? -1 : is_among(byte, 0xD8, 0xDF) || byte == 0xC4 || byte == 0xCD;
        else
            lead += is_among(byte, 0xB3, 0xBA) && before == '"' && !touches_word;
    }
    return lead > 0;
}

/* The text is decoded before its dialect is guessed, so a few sure words stand in for that. */
static bool has_word_of_pc(Slice text) {
    static const char *const words[] = {"COLOR", "INKEY$", "KEY OFF", "LOCATE", "LPRINT", "USING"};
    bool is_text = false, is_remark = false;
    for (size_t i = 1; i < text.length; i++) {
        Slice rest = slice_after(text, i);
        bool ends_line = rest.bytes[0] == '\n';
        is_text = !ends_line && is_text != (rest.bytes[0] == '"');
        is_remark = !ends_line && (is_remark || (!is_text && slice_starts_with(rest, "REM")));
        for (size_t j = 0; !is_text && !is_remark && j < COUNT_OF(words); j++)
            if (!is_letter(text.bytes[i - 1]) && slice_starts_with(rest, words[j]))
                return true;
    }
    return false;
}

/* Returns NULL, or why it could not. */
static const char *decode_basic(Arena *arena, Slice *text, const BasaltOptions *options,
                                bool is_listing, bool has_end_mark, bool *is_from_dos) {
    const Profile *named = options->dialect ? profile_named(options->dialect) : NULL;
    bool is_legacy = is_listing || is_in_legacy_encoding(*text);
    if (!is_legacy || !(is_listing || options->code_page || (named && named->is_from_dos) ||
                        has_end_mark || has_word_of_pc(*text) || is_likelier_from_dos(*text)))
        return decode_text(arena, text);
    *is_from_dos = true;
    return decode_code_page(arena, options->code_page ? options->code_page : PC_CODE_PAGE, text);
}

/* -1 unless the text starts with a number and a blank. */
static long leading_number(Slice text) {
    long number = 0;
    size_t at = 0;
    for (; at < text.length && at < 6 && is_digit(text.bytes[at]); at++)
        number = 10 * number + text.bytes[at] - '0';
    return at && at + 1 < text.length && is_blank(text.bytes[at]) && !is_digit(text.bytes[at + 1])
               ? number
               : -1;
}

static bool has_dos_line_end(Slice text) {
    for (size_t i = 1; i < text.length; i++)
        if (text.bytes[i - 1] == '\r' && text.bytes[i] == '\n')
            return true;
    return false;
}

typedef struct {
    Buffer text;
    int line; /* the count of those that have ended */
    LineNumbers continuations;
} Unfolder;

/* Where CR LF ends lines, a bare LF, perhaps with a CR after it, continues one. But editors mix the
 * two, so one that is followed by the next line's number is an end too, unless the text is the
 * listing of a tokenised file. */
static void add_unfolded(Unfolder *unfolder, Slice text, bool is_listing) {
    bool may_continue = has_dos_line_end(text);
    long number = leading_number(text);
    for (size_t i = 0; i < text.length; i++) {
        size_t end = line_end_length(slice_after(text, i));
        if (!end) {
            buffer_add_char(&unfolder->text, text.bytes[i]);
            continue;
        }
        bool is_bare = may_continue && text.bytes[i] == '\n';
        Slice rest = slice_after(text, i + end);
        end += is_bare && slice_starts_with(rest, "\r") && !slice_starts_with(rest, "\r\n");
        i += end - 1;
        long next = leading_number(slice_after(text, i + 1));
        buffer_add_char(&unfolder->text, '\n');
        unfolder->line++;
        if (is_bare && (is_listing || (number >= 0 && next <= number)) && i + 1 < text.length)
            VEC_PUSH(unfolder->text.arena, unfolder->continuations, unfolder->line + 1);
        else
            number = next;
    }
}

/* What follows the first Ctrl-Z is whatever lay in the disk's buffer. UTF-16 has zeros early. */
static bool cut_at_end_mark(Slice *bytes) {
    enum { EARLY = 4 };
    const char *mark = bytes->length ? memchr(bytes->bytes, CONTROL_Z, bytes->length) : NULL;
    if (!mark || memchr(bytes->bytes, '\0', bytes->length < EARLY ? bytes->length : EARLY))
        return false;
    bytes->length = (size_t)(mark - bytes->bytes);
    return true;
}

const char *load_basic(Arena *arena, Source *source, const char *name, Slice bytes,
                       const BasaltOptions *given) {
    BasaltOptions options = inherited_options(given);
    bool is_listing = is_tokenised(bytes);
    if (bytes.length > MAX_SOURCE_BYTES || (!is_listing && describe_foreign_format(bytes)))
        return source_load(arena, source, name, bytes);
    const char *damage = is_listing ? detokenise(arena, &bytes) : NULL;
    bool is_from_dos = !is_listing && cut_at_end_mark(&bytes);
    bool has_code_page = false;
    const char *problem =
        decode_basic(arena, &bytes, &options, is_listing, is_from_dos, &has_code_page);
    Unfolder unfolder = {.text.arena = arena};
    add_unfolded(&unfolder, problem ? slice_of("") : bytes, is_listing);
    Slice merged = inherited_listing(given);
    add_unfolded(&unfolder, slice_of(merged.length ? "\r\n" : ""), false);
    int own_lines = unfolder.line;
    add_unfolded(&unfolder, merged, false);
    const char *refusal =
        source_load(arena, source, name, (Slice){unfolder.text.bytes, unfolder.text.length});
    source->form.continuations = unfolder.continuations;
    source->form.first_merged_line = merged.length ? own_lines + 1 : 0;
    source->form.is_tokenised = is_listing;
    source->form.is_untypeset = has_code_page;
    source->form.is_from_dos = is_from_dos || has_code_page || unfolder.continuations.count;
    return damage ? damage : problem ? problem : refusal;
}

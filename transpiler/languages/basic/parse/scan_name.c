/* Names of variables, and their types. */
#include <string.h>

#include "languages/basic/faults.h"
#include "languages/basic/parse/scan.h"

/* Where keywords are whole words, the two words of one are no reason to refuse a name. */
static bool is_reserved(const Parser *parser, const Keyword *keyword, char next) {
    if (parser->profile->may_crunch)
        return keyword->crunching & CUTS_NAME || may_be_one_word(keyword->spelling);
    return may_be_one_word(keyword->spelling) && (keyword->role != ROLE_PRINT_ITEM || next == '(');
}

/* Whether the first `length` characters, with a "$" if one follows, are a keyword. */
static bool is_keyword(const Parser *parser, Slice rest, size_t length) {
    Keywords rows = keywords_with_initial(parser->keywords, rest.bytes[0]);
    size_t with_suffix = length + (rest.bytes[length] == '$' || rest.bytes[length] == '%');
    for (size_t i = 0; i < rows.count; i++)
        if (spelt_length(rows.items[i], rest) == with_suffix &&
            knows_of_keyword(parser, rows.items[i]) &&
            is_reserved(parser, rows.items[i], rest.bytes[length]))
            return rows.items[i]->crunching & CUTS_NAME ||
                   !is_adopted(parser, rows.items[i], (Slice){rest.bytes, with_suffix});
    return false;
}

static size_t long_name_length(const Parser *parser) {
    Slice rest = rest_of_line(parser);
    size_t whole = word_length(rest), length = whole;
    if (parser->is_crunched)
        for (length = known_name_length(&parser->words, rest);
             length < whole && !cutting_length(&parser->words, slice_after(rest, length));)
            length++;
    return length && !is_keyword(parser, rest, length) ? length : 0;
}

bool at_name(Parser *parser) {
    return is_letter(peek(parser)) &&
           (!parser->profile->has_long_names || long_name_length(parser));
}

Type letter_type(const Parser *parser, size_t letter) {
    static const Type declared[] = {TYPE_STRING, TYPE_DOUBLE, TYPE_INTEGER};
    for (size_t i = 0; i < COUNT_OF(declared); i++)
        if (parser->settings.letters[declared[i]] >> letter & 1)
            return declared[i];
    return TYPE_SINGLE;
}

/* Of a name without a suffix. */
static Type implied_type(Parser *parser, Slice name, size_t offset) {
    size_t letter = (size_t)(name.bytes[0] - 'A');
    Type type = letter_type(parser, letter);
    for (Type other = 0; other < TYPE_COUNT; other++)
        if (other != type && parser->settings.letters[other] >> letter & 1 &&
            !map_has(&parser->doubtful_names, name)) {
            map_put(parser->arena, &parser->doubtful_names, name, 0);
            add_warning(parser->program, offset,
                        "%.*s may be %.*s%c or %.*s%c here, by which DEFINT, DEFSNG, DEFDBL or "
                        "DEFSTR has run; it is taken as the first",
                        SLICE_ARGS(name), SLICE_ARGS(name), suffix_of_type(type), SLICE_ARGS(name),
                        suffix_of_type(other));
        }
    return type;
}

static Name scan_long_name(Parser *parser, Name name) {
    size_t length = long_name_length(parser);
    char *text = arena_copy(parser->arena, parser->text + parser->at, length + 1);
    for (size_t i = 0; i < length; i++)
        text[i] = to_upper(text[i]);
    parser->at += length;
    char next = char_at(parser, parser->at);
    bool has_suffix = suffix_of_type(type_of_suffix(next)) == next;
    parser->at += has_suffix;
    name.type = has_suffix ? type_of_suffix(next)
                           : implied_type(parser, (Slice){text, length}, name.offset);
    text[length] = name.type == TYPE_SINGLE ? '\0' : suffix_of_type(name.type);
    name.text = text;
    return name;
}

Name scan_name(Parser *parser) {
    if (!at_name(parser))
        fail_expecting(parser, FAULT_VARIABLE, "a variable");
    Name name = {.type = TYPE_DOUBLE, .offset = parser->at};
    if (parser->profile->has_long_names)
        return scan_long_name(parser, name);
    char text[] = {folded(parser, parser->text[parser->at++]), '\0', '$'};
    size_t second = within_token(parser, parser->at);
    text[1] = char_at(parser, second);
    if (text[1] == '$' && parser->profile->strings == STRINGS_IN_PRINT_ONLY)
        fail_at(parser, FAULT_VARIABLE, name.offset, "Dartmouth BASIC has no string variables");
    bool is_long = is_digit(text[1]) || text[1] == '$';
    parser->last_name_end = parser->at = is_long ? second + 1 : parser->at;
    bool has_third = is_digit(text[1]) && parser->profile->strings == STRINGS_WITH_ORDER &&
                     accept_symbol(parser, "$");
    name.type = text[1] == '$' || has_third ? TYPE_STRING : TYPE_DOUBLE;
    name.text = arena_copy(parser->arena, text, 1 + is_long + has_third);
    return name;
}

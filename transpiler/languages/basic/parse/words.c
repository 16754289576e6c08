#include "languages/basic/parse/words.h"

#include <string.h>

enum { LONGEST_NAME = 40 };

static bool starts_with_word(Slice text, const char *word) {
    for (size_t i = 0; word[i]; i++)
        if (i == text.length || to_upper(text.bytes[i]) != word[i])
            return false;
    return true;
}

static size_t crunched_length(const Words *words, Slice text, Crunching crunching) {
    if (text.length < 2 || !is_letter(text.bytes[1]))
        return 0;
    Keywords rows = keywords_with_initial(words->keywords, text.bytes[0]);
    for (size_t i = 0, length; i < rows.count; i++)
        if (rows.items[i]->crunching & crunching && (length = spelt_length(rows.items[i], text)))
            return length;
    return 0;
}

size_t cutting_length(const Words *words, Slice text) {
    return crunched_length(words, text, CUTS_NAME);
}

size_t word_length(Slice text) {
    size_t length = 0;
    while (length < text.length &&
           (is_letter(text.bytes[length]) ||
            (length && (is_digit(text.bytes[length]) || text.bytes[length] == '.'))))
        length++;
    return length;
}

size_t known_name_length(const Words *words, Slice text) {
    char folded[LONGEST_NAME];
    text.length = text.length < LONGEST_NAME ? text.length : LONGEST_NAME;
    size_t length = words->names.count ? word_length(text) : 0;
    for (size_t i = 0; i < length; i++)
        folded[i] = to_upper(text.bytes[i]);
    while (length && !map_has(&words->names, (Slice){folded, length}))
        length--;
    return length;
}

bool is_assigned(const Words *words, Slice text) {
    char folded[LONGEST_NAME];
    size_t length = words->assigned.count ? word_length(text) : 0;
    length += length < text.length && text.bytes[length] == '$';
    for (size_t i = 0; i < length && i < LONGEST_NAME; i++)
        folded[i] = to_upper(text.bytes[i]);
    return length <= LONGEST_NAME && map_has(&words->assigned, (Slice){folded, length});
}

typedef VEC(Slice) WordList;

typedef struct {
    Program *program;
    Words *words;
    Map set, read;
    WordList set_words, read_words, suspects; /* the last start a statement, and may be crunched */
    bool at_start, in_list;
    int parentheses;
} Survey;

/* Where the first keyword in the word starts; its length if there is none. */
static size_t first_keyword(const Survey *survey, Slice word) {
    size_t at = 0;
    while (at < word.length && !cutting_length(survey->words, slice_after(word, at)))
        at++;
    return at;
}

/* The keyword of a statement that the word starts with and is longer than; else it is empty. */
static Slice statement_prefix(const Survey *survey, Slice word) {
    size_t length = crunched_length(survey->words, word, LEADS_NAME);
    return (Slice){word.bytes, length < word.length ? length : 0};
}

static bool is_one_of(Slice word, const char *list) {
    for (const char *at = list; *at; at += strcspn(at, " ") + 1)
        if (slice_equals(word, (Slice){at, strcspn(at, " ")}))
            return true;
    return false;
}

static void note_role(Survey *survey, Map *seen, WordList *list, Slice word) {
    if (map_has(seen, word))
        return;
    map_put(survey->program->arena, seen, word, 0);
    VEC_PUSH(survey->program->arena, *list, word);
}

static void note_place_after(Survey *survey, Slice word) {
    survey->in_list |= is_one_of(word, "DIM INPUT READ SWAP ");
    survey->at_start = is_one_of(word, "ELSE FOR LET THEN ");
    survey->in_list &= !survey->at_start;
}

/* `next` is the first character after the word and its suffix. */
static void note_word(Survey *survey, Slice word, char next) {
    Slice prefix = survey->at_start ? statement_prefix(survey, word) : slice_of("");
    if (prefix.length && !slice_is(prefix, "REM") &&
        (next != '=' || is_one_of(prefix, "FOR IF LET ")))
        VEC_PUSH(survey->program->arena, survey->suspects, word);
    if (survey->at_start ? next == '=' || next == '(' : survey->in_list && !survey->parentheses)
        note_role(survey, &survey->set, &survey->set_words, word);
    else if (!survey->at_start)
        note_role(survey, &survey->read, &survey->read_words, word);
    note_place_after(survey, word);
}

/* A THEN or an ELSE in a word starts a statement, unless the word is a name that is being set. */
static void note_words(Survey *survey, Slice word, char next) {
    size_t end = word.length;
    while (end && !slice_ends_with((Slice){word.bytes, end}, "THEN") &&
           !slice_ends_with((Slice){word.bytes, end}, "ELSE"))
        end--;
    if (end && !survey->at_start) {
        survey->at_start = true;
        survey->in_list = false;
        word = slice_after(word, end);
    }
    if (word.length)
        note_word(survey, word, next);
    survey->at_start |= slice_ends_with(word, "THEN");
}

/* TI$ = "000000" sets Commodore's clock, and so does not make TI$ a variable. */
static bool sets_clock(const char *word, const char *value) {
    value += strspn(value, " \t");
    return strcmp(word, "TI") == 0 && *value == '"' &&
           strspn(value + 1, "0123456789") == strlen("HHMMSS");
}

/* `after` is the text that follows the word. */
static void note_if_assigned(const Survey *survey, const char *word, const char *after) {
    const char *next = after + strspn(after, " \t$%!#");
    for (int depth = 0;
         survey->at_start && *next != '\n' && (depth || *next == '(' || is_blank(*next)); next++)
        depth += (*next == '(') - (*next == ')');
    Arena *arena = survey->program->arena;
    if (survey->at_start ? *next == '=' && !sets_clock(word, next + 1)
                         : survey->in_list && !survey->parentheses)
        map_put(arena, &survey->words->assigned,
                slice_of(*after == '$' ? arena_format(arena, "%s$", word) : word), 0);
}

static void survey_line(Survey *survey, Slice rest) {
    survey->at_start = true;
    survey->in_list = false;
    for (size_t length; rest.length && rest.bytes[0] != '\''; rest.length -= length) {
        char first = rest.bytes[0];
        if ((length = word_length(rest))) {
            char *word = arena_copy(survey->program->arena, rest.bytes, length);
            for (char *c = word; *c; c++)
                *c = to_upper(*c);
            char next = rest.bytes[length + strspn(rest.bytes + length, " \t$%!#")];
            if (survey->at_start && (strcmp(word, "REM") == 0 || strcmp(word, "DATA") == 0 ||
                                     (starts_with_word(rest, "REM") && next != '=' && next != '(')))
                return;
            note_if_assigned(survey, word, rest.bytes + length);
            if (survey->program->profile->may_crunch)
                note_words(survey, slice_of(word), next);
            else if (rest.bytes[length] != '$')
                note_place_after(survey, slice_of(word));
            else
                survey->at_start = false;
        } else {
            length = first == '"' ? 2 + strcspn(rest.bytes + 1, "\"\n") : 1;
            length = length < rest.length ? length : rest.length;
            survey->at_start = first == ':' || (survey->at_start && is_blank(first));
            survey->in_list &= first != ':';
            survey->parentheses =
                first == ':' ? 0 : survey->parentheses + (first == '(') - (first == ')');
        }
        rest.bytes += length;
    }
}

/* A word that is set can only be a name, unless it may be a statement such as FORI=1. */
static bool is_sure_name(const Survey *survey, Slice word) {
    if (slice_starts_with(word, "FN") || cutting_length(survey->words, word) == word.length)
        return false;
    return statement_prefix(survey, word).length ? map_has(&survey->read, word)
                                                 : first_keyword(survey, word) < word.length;
}

/* Whether a word that is never set is a variable that is, run into an operator, such as AORB. */
static bool is_run_together(const Survey *survey, Slice word) {
    size_t at = first_keyword(survey, word);
    Slice variable =
        at ? (Slice){word.bytes, at} : slice_after(word, cutting_length(survey->words, word));
    return at < word.length && !map_has(&survey->set, word) && !slice_starts_with(word, "FN") &&
           map_has(&survey->set, variable);
}

void survey_words(Program *program, Words *words) {
    Survey survey = {.program = program, .words = words};
    for (size_t i = 0; i < program->lines.count; i++) {
        const Line *line = program->lines.items[i];
        survey.parentheses = 0;
        survey_line(&survey, (Slice){program->source->text + line->code, line->end - line->code});
    }
    for (size_t i = 0; i < survey.set_words.count; i++)
        if (is_sure_name(&survey, survey.set_words.items[i]))
            map_put(program->arena, &words->names, survey.set_words.items[i], 0);
    for (size_t i = 0; i < survey.suspects.count; i++)
        words->is_crunched |= !map_has(&words->names, survey.suspects.items[i]);
    for (size_t i = 0; i < survey.read_words.count; i++)
        words->is_crunched |= is_run_together(&survey, survey.read_words.items[i]);
}

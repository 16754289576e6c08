#include "basic/words.h"

#include <string.h>

enum { LONGEST_NAME = 40, IS_SET = 1, IS_READ = 2 };

/* The 8-bit machines' keywords that can follow a name, or stand in for one. Words that only start
 * a statement, or came with later versions, never cut a name short. */
static const char keywords[][8] = {
    "ABS", "AND", "ASC",   "ATN", "CHR$", "COS",  "ELSE", "EQV", "EXP",  "FN",  "GOSUB",  "GOTO",
    "IMP", "INT", "LEFT$", "LEN", "LOG",  "MID$", "MOD",  "NOT", "OR",   "POS", "RIGHT$", "RND",
    "SGN", "SIN", "SPC",   "SQR", "STEP", "STR$", "TAB",  "TAN", "THEN", "TO",  "VAL",    "XOR"};

static const char statement_words[][10] = {"DATA", "DEF",     "DIM", "FOR",  "GOSUB",     "GOTO",
                                           "IF",   "INPUT",   "LET", "NEXT", "ON",        "PRINT",
                                           "READ", "RESTORE", "REM", "SWAP", "RANDOMIZE", "WHILE"};

static bool starts_with_word(Slice text, const char *word) {
    for (size_t i = 0; word[i]; i++)
        if (i == text.length || to_upper(text.bytes[i]) != word[i])
            return false;
    return true;
}

size_t keyword_length(Slice text) {
    for (size_t i = 0; i < COUNT_OF(keywords); i++)
        if (starts_with_word(text, keywords[i]))
            return strlen(keywords[i]);
    return 0;
}

static const char *statement_word(Slice text) {
    for (size_t i = 0; i < COUNT_OF(statement_words); i++)
        if (starts_with_word(text, statement_words[i]))
            return statement_words[i];
    return NULL;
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
    while (length && map_get(&words->names, (Slice){folded, length}) != (IS_SET | IS_READ))
        length--;
    return length;
}

typedef struct {
    Program *program;
    Words words;
    VEC(Slice) suspects; /* words that start a statement and may be crunched */
    bool at_start, in_list;
    int parentheses;
} Survey;

static bool holds_keyword(Slice word) {
    for (size_t i = 0; i < word.length; i++)
        if (keyword_length((Slice){word.bytes + i, word.length - i}))
            return keyword_length(word) != word.length;
    const char *prefix = statement_word(word);
    return prefix && strlen(prefix) < word.length;
}

static bool is_one_of(Slice word, const char *list) {
    for (const char *at = list; *at; at += strcspn(at, " ") + 1)
        if (slice_equals(word, (Slice){at, strcspn(at, " ")}))
            return true;
    return false;
}

static void note_role(Survey *survey, Slice word, size_t role) {
    size_t roles = map_get(&survey->words.names, word);
    if (holds_keyword(word) && !slice_starts_with(word, "FN"))
        map_put(survey->program->arena, &survey->words.names, word,
                roles == MAP_ABSENT ? role : roles | role);
}

/* `next` is the first character after the word and its suffix. */
static void note_word(Survey *survey, Slice word, char next) {
    const char *prefix = survey->at_start ? statement_word(word) : NULL;
    if (prefix && strlen(prefix) < word.length && strcmp(prefix, "REM") != 0 &&
        (next != '=' || is_one_of(slice_of(prefix), "FOR IF LET ")))
        VEC_PUSH(survey->program->arena, survey->suspects, word);
    if (survey->at_start ? next == '=' || next == '(' : survey->in_list && !survey->parentheses)
        note_role(survey, word, IS_SET);
    else if (!survey->at_start)
        note_role(survey, word, IS_READ);
    survey->in_list |= is_one_of(word, "DEF DIM INPUT READ SWAP ");
    survey->at_start = is_one_of(word, "ELSE FOR LET THEN ");
    survey->in_list &= !survey->at_start;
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
            note_word(survey, slice_of(word), next);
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

Words survey_words(Program *program) {
    Survey survey = {.program = program};
    for (size_t i = 0; i < program->lines.count; i++) {
        const Line *line = program->lines.items[i];
        survey.parentheses = 0;
        survey_line(&survey, (Slice){program->source->text + line->code, line->end - line->code});
    }
    for (size_t i = 0; i < survey.suspects.count; i++)
        if (map_get(&survey.words.names, survey.suspects.items[i]) != (IS_SET | IS_READ))
            survey.words.is_crunched = true;
    return survey.words;
}

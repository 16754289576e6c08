/* What remarks do besides standing where they stood: they name routines, and describe arrays. */
#include <string.h>

#include "c/names.h"
#include "languages/basic/lower/lower.h"

enum { MAX_NAME_WORDS = 5, MAX_NAME_LENGTH = 32, MAX_HEADING_WORDS = 16 };

typedef struct {
    Slice words[MAX_HEADING_WORDS];
    size_t count;
} Heading;

/* `list` has a space before and after each word. */
static bool is_among(Arena *arena, Slice word, const char *list) {
    return strstr(list, arena_format(arena, " %.*s ", SLICE_ARGS(word))) != NULL;
}

/* The first phrase in lower case, without its ornaments. Empty if it looks like code. */
static Heading heading_of(Arena *arena, const char *remark) {
    Buffer text = {.arena = arena};
    for (const char *c = remark; *c; c++) {
        bool has_word = text.length > 0;
        if (has_word && (strchr("\n,:;(?!", *c) || (strchr(".-", *c) && !is_word_char(c[1]))))
            break;
        if (has_word &&
            (strchr("\"$", *c) || (*c == '=' && c[1] && !strchr("=\n", c[1]) && c[-1] != '=')))
            return (Heading){0};
        if (is_letter(*c) || (has_word && is_digit(*c)) || (unsigned char)*c > '~')
            buffer_add_char(&text, to_lower(*c));
        else if (has_word && *c != '\'' && !(*c == '/' && to_lower(c[-1]) == 's'))
            buffer_add_char(&text, ' ');
    }
    Heading heading = {0};
    for (const char *word = buffer_text(&text); *word && heading.count < MAX_HEADING_WORDS;
         word += strspn(word, " ")) {
        heading.words[heading.count++] = (Slice){word, strcspn(word, " ")};
        word += strcspn(word, " ");
    }
    return heading;
}

/* "THIS SUBROUTINE PRINTS THE BOARD" is about "prints the board". */
static Heading without_preamble(Arena *arena, Heading heading) {
    static const char *const openers = " subroutine routine sub sr this the to that which for ";
    static const char *const closers = " subroutine routine sub sr code begins starts here ";
    size_t first = 0;
    while (heading.count > 2 && is_among(arena, heading.words[heading.count - 1], closers))
        heading.count--;
    while (first < heading.count && is_among(arena, heading.words[first], openers))
        first++;
    heading.count -= first;
    memmove(heading.words, heading.words + first, heading.count * sizeof *heading.words);
    return heading;
}

/* A heading that is too long ends before a clause, if it has one. So does one whose last clause
 * names only a variable. */
static size_t words_to_keep(Arena *arena, const Heading *heading) {
    static const char *const links = " and or in on at of to for from with by if when into as ";
    size_t count = heading->count;
    if (count > MAX_NAME_WORDS)
        for (count = MAX_NAME_WORDS; count && !is_among(arena, heading->words[count], links);)
            count--;
    if (count > 2 && heading->words[count - 1].length == 1 &&
        is_among(arena, heading->words[count - 2], links))
        return count - 2;
    return count < heading->count && count < 2 ? 0 : count;
}

/* NULL if the remark gives no short name. */
static const char *name_from_remark(Arena *arena, const char *remark) {
    Heading heading = without_preamble(arena, heading_of(arena, remark));
    Buffer text = {.arena = arena};
    for (size_t i = 0, count = words_to_keep(arena, &heading); i < count; i++)
        buffer_format(&text, "%s%.*s", i ? "_" : "", SLICE_ARGS(heading.words[i]));
    const char *name = buffer_text(&text);
    for (const char *c = name; *c; c++)
        if (!is_word_char(*c))
            return NULL;
    bool is_taken = c_is_keyword(slice_of(name)) || c_is_library_name(name) ||
                    is_among(arena, slice_of(name), " main program print input data ");
    return is_taken || text.length < 3 || text.length > MAX_NAME_LENGTH || !is_letter(name[0])
               ? NULL
               : name;
}

/* By the line that its GOSUBs name, which may be a remark above its first statement. */
static const char *plain_name(Arena *arena, const Routine *routine) {
    const Statement *entry = routine->entries.items[0];
    for (size_t i = 0; i < routine->callers.count; i++) {
        const Statement *call = routine->callers.items[i];
        const Target *target = &call->targets.items[0];
        if (!call->is_tail && target->statement == entry)
            return call->made_up_name ? call->made_up_name
                                      : arena_format(arena, "subroutine_%d", target->number);
    }
    return routine->index ? arena_format(arena, "from_line_%d", entry->line->number) : "program";
}

static const char *wished_name(Arena *arena, const Routine *routine) {
    const Statement *entry = routine->entries.items[0];
    bool is_made_up = routine->callers.count && routine->callers.items[0]->made_up_name;
    return entry->comment && routine->index && routine->entries.count == 1 && !is_made_up
               ? name_from_remark(arena, entry->comment)
               : NULL;
}

static void count_name(Arena *arena, Map *counts, const char *name) {
    size_t count = map_get(counts, slice_of(name));
    map_put(arena, counts, slice_of(name), count == MAP_ABSENT ? 1 : count + 1);
}

const char **name_routines(Program *program) {
    Arena *arena = program->arena;
    const Lowerer lowerer = {.program = program, .arena = arena};
    const char **names = NEW_ARRAY(arena, const char *, program->routines.count);
    Map counts = {0};
    for (size_t i = 0; i < program->scalars.count; i++)
        count_name(arena, &counts, c_name_of(&lowerer, program->scalars.items[i]));
    for (size_t i = 0; i < program->arrays.count; i++)
        count_name(arena, &counts, c_name_of(&lowerer, program->arrays.items[i]));
    for (size_t i = 0; i < program->routines.count; i++)
        if ((names[i] = wished_name(arena, program->routines.items[i])))
            count_name(arena, &counts, names[i]);
    for (size_t i = 0; i < program->routines.count; i++)
        if (!names[i] || map_get(&counts, slice_of(names[i])) > 1)
            names[i] = plain_name(arena, program->routines.items[i]);
    /* A passage may start with a call of another. */
    Map taken = {0};
    for (size_t i = program->routines.count; i-- > 0;) {
        const Routine *routine = program->routines.items[i];
        if (map_has(&taken, slice_of(names[i])))
            names[i] = arena_format(arena, "%s_to_%d", names[i],
                                    VEC_LAST(routine->statements)->line->number);
        count_name(arena, &taken, names[i]);
    }
    return names;
}

static void take_text(Arena *arena, DimRemark *remark, const char **text) {
    if (*text)
        remark->text = remark->text ? arena_format(arena, "%s\n%s", remark->text, *text) : *text;
    *text = NULL;
}

/* In a program with traps, an empty statement has it. */
static Statement *holder_of_comment(const Program *program, Statement *dim) {
    Statement *before = program->statements.items[dim->index - 1];
    return !dim->comment && before->kind == STMT_NOTHING && before->line == dim->line ? before
                                                                                      : dim;
}

/* The remark above a DIM that has C of its own is as likely to head the code that follows. */
DimRemarks take_dim_remarks(const Program *program) {
    DimRemarks remarks = {0};
    const Line *line = NULL;
    for (size_t i = 0; i < program->statements.count; i++) {
        Statement *dim = program->statements.items[i];
        if (dim->kind != STMT_DIM || !dim->routine)
            continue;
        if (!remarks.items || dim->line != line)
            VEC_PUSH(program->arena, remarks, (DimRemark){0});
        line = dim->line;
        Variable *array = dim->exprs.items[0]->variable;
        VEC_PUSH(program->arena, VEC_LAST(remarks).arrays, array);
        if (array->is_fixed && !dim->is_repeated)
            take_text(program->arena, &VEC_LAST(remarks),
                      &holder_of_comment(program, dim)->comment);
        if (array->is_fixed)
            take_text(program->arena, &VEC_LAST(remarks), &dim->remark);
    }
    return remarks;
}

void group_remarked_arrays(const Program *program, CUnit *unit, DimRemarks remarks) {
    CVars grouped = {0}, globals = {0};
    for (size_t i = 0; i < unit->globals.count; i++)
        unit->globals.items[i]->mark = false;
    for (size_t i = 0; i < remarks.count; i++) {
        const char *text = remarks.items[i].text;
        for (size_t j = 0; remarks.items[i].text && j < remarks.items[i].arrays.count; j++) {
            CVar *array = remarks.items[i].arrays.items[j]->c_variable;
            if (!array || array->mark)
                continue;
            array->mark = true;
            array->shares_comment = !text;
            array->has_comment_beside = true;
            array->comment = text;
            text = NULL;
            VEC_PUSH(program->arena, grouped, array);
        }
    }
    for (size_t i = 0; i < unit->globals.count; i++)
        if (!unit->globals.items[i]->mark)
            VEC_PUSH(program->arena, globals, unit->globals.items[i]);
    for (size_t i = 0; i < grouped.count; i++)
        VEC_PUSH(program->arena, globals, grouped.items[i]);
    unit->globals = globals;
}

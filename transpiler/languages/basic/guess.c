#include "languages/basic/guess.h"

#include <string.h>

#include "languages/basic/tree.h"

const Profile *stated_profile(const Translation *translation) {
    enum { LINES_SEARCHED = 10 };
    static const char mark[] = "basalt: --dialect ";
    const Source *source = translation->source;
    for (size_t i = 1; i <= LINES_SEARCHED && i <= source->line_starts.count; i++) {
        Slice line = source_line_text(source, (int)i);
        size_t at = strcspn(line.bytes, "\"\n");
        while (at && !slice_starts_with(slice_after(line, at), mark))
            at--;
        if (!at)
            continue;
        const char *name = line.bytes + at + strlen(mark);
        name = arena_copy(translation->arena, name, strcspn(name, " \t\n"));
        if (!profile_named(name))
            warning_at(translation->diagnostics, (size_t)(line.bytes - source->text) + at,
                       "there is no BASIC called '%s', so this remark is ignored", name);
        return profile_named(name);
    }
    return NULL;
}

/* A line that jumps nowhere, say, or uses CALL, has still been understood. */
static size_t count_unread_lines(const Program *program) {
    size_t count = 0;
    for (size_t i = 0; i < program->faults.count; i++) {
        FaultKind kind = program->faults.items[i].kind;
        count += kind != FAULT_NO_LINE && kind != FAULT_NO_DATA && kind != FAULT_NO_FUNCTION &&
                 kind != FAULT_UNSUPPORTED;
    }
    return count;
}

/* Below, at or above zero as the first has fewer faults than the second, or more. */
static int compare_readings(const Program *a, const Program *b) {
    size_t first = count_unread_lines(a), second = count_unread_lines(b);
    if (first == second) {
        first = a->faults.count;
        second = b->faults.count;
    }
    return (first > second) - (first < second);
}

/* GW-BASIC ties each NEXT to one FOR, and the earlier BASICs do not. So a PC's program may have a
 * faulty loop that they would run, and is no less a PC's for that. */
static size_t count_faults_beside_loops(const Program *program) {
    size_t count = 0;
    for (size_t i = 0; i < program->faults.count; i++)
        count += program->faults.items[i].kind != FAULT_FOR &&
                 program->faults.items[i].kind != FAULT_NEXT;
    return count;
}

static Program *read_as_microsoft(const Reader *reader) {
    Program *early = read_program(reader, &microsoft_profile);
    bool is_from_pc = early->features & HAS_SCREEN || early->source->form.is_from_dos;
    bool has_sign = early->features & HAS_TELLING_WORD || is_from_pc;
    if (!has_sign && !early->faults.count)
        return early;
    Program *late = read_program(reader, &gw_profile);
    if (is_from_pc && count_faults_beside_loops(late) <= count_faults_beside_loops(early))
        return late;
    if (late->features & HAS_SCREEN && late->faults.count < early->faults.count)
        return late;
    bool reads_more = count_unread_lines(late) < count_unread_lines(early);
    return (has_sign ? compare_readings(late, early) <= 0 : reads_more) ? late : early;
}

/* In the order of their likelihood. */
static const Profile *const dartmouth_profiles[] = {&plain_profile, &extended_profile,
                                                    &fourth_profile, &folded_plain_profile,
                                                    &folded_extended_profile};

static bool is_worth_trying(const Reader *reader, const Profile *profile) {
    return !profile->folds_case ||
           strpbrk(reader->translation->source->text, "abcdefghijklmnopqrstuvwxyz");
}

/* The plain one has been tried. */
static Program *read_as_later_dartmouth(const Reader *reader) {
    Program *best = NULL;
    for (size_t i = 1; (!best || best->warnings.count) && i < COUNT_OF(dartmouth_profiles); i++) {
        Program *program = is_worth_trying(reader, dartmouth_profiles[i])
                               ? read_faultless_program(reader, dartmouth_profiles[i])
                               : NULL;
        best =
            !best || (program && program->warnings.count < best->warnings.count) ? program : best;
    }
    return best;
}

static Program *read_as_least_faulty_dartmouth(const Reader *reader) {
    Program *best = read_program(reader, dartmouth_profiles[0]);
    for (size_t i = 1; i < COUNT_OF(dartmouth_profiles); i++) {
        Program *other = is_worth_trying(reader, dartmouth_profiles[i])
                             ? read_program(reader, dartmouth_profiles[i])
                             : best;
        best = compare_readings(other, best) < 0 ? other : best;
    }
    return best;
}

/* Whether it comes to a faulty statement before it has any choice of way. */
static bool is_bound_to_fail(const Program *program) {
    const Statement *statement = program->statements.items[0];
    for (size_t i = 0;
         i < program->statements.count &&
         statement->targets.count == (statement->kind == STMT_GOSUB) && successor(statement, 0);
         i++)
        statement =
            statement->kind == STMT_GOSUB ? statement->targets.items[0].statement : statement->next;
    return performs(statement, OP_FAULTY);
}

static Program *choose_with_note(const Reader *reader, Program *chosen, const Program *other) {
    note_at(reader->translation->diagnostics, NO_POSITION, "read as %s; %s would read it as %s",
            chosen->profile->title, other->profile->option, other->profile->title);
    return chosen;
}

Program *read_in_likeliest_dialect(const Reader *reader) {
    if (reader->translation->source->form.is_tokenised)
        return read_program(reader, &gw_profile);
    Program *dartmouth = read_faultless_program(reader, &plain_profile);
    if (dartmouth && !dartmouth->warnings.count)
        return dartmouth;
    Program *microsoft = read_as_microsoft(reader);
    dartmouth = dartmouth ? dartmouth : read_as_later_dartmouth(reader);
    if (!dartmouth && !count_unread_lines(microsoft) && microsoft->features & HAS_STATEMENT_LIST)
        return microsoft;
    if (!dartmouth && microsoft->faults.count)
        dartmouth = read_as_least_faulty_dartmouth(reader);
    int order = dartmouth ? compare_readings(microsoft, dartmouth) : -1;
    if (order)
        return order < 0 ? microsoft : dartmouth;
    if (dartmouth->faults.count)
        return is_bound_to_fail(microsoft) && !(microsoft->features & HAS_TELLING_WORD) &&
                       !dartmouth->profile->folds_case
                   ? dartmouth
                   : microsoft;
    if (dartmouth->profile->folds_case && !(dartmouth->features & HAS_TELLING_WORD))
        return microsoft; /* no option asks for that reading */
    return dartmouth->features & HAS_TELLING_WORD ? choose_with_note(reader, dartmouth, microsoft)
                                                  : choose_with_note(reader, microsoft, dartmouth);
}

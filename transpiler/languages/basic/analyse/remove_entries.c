/* A routine has several entries when a subroutine jumps into its cycle. If the way from one entry
 * to another is a passage, the jump can call that and then go in by the other. */
#include "languages/basic/analyse/analysis.h"
#include "languages/basic/analyse/passage.h"
#include "languages/basic/tree.h"

enum { MAX_NESTED_CUTS = 6 };

/* Cuts whatever is entered from the side first. Returns the call, or NULL if it cannot be done. */
static Statement *cut_in_steps(Chooser *chooser, Statement *entry, Statement *exit, int depth) {
    while (depth < MAX_NESTED_CUTS && chooser->work < MAX_PASSAGE_WORK) {
        Survey survey = fresh_survey(chooser, entry->routine);
        Passage passage = find_passage(&survey, entry, exit);
        if (passage.sides)
            return cut_passage(&survey, &passage);
        if (!passage.obstacle || !cut_in_steps(chooser, passage.obstacle, exit, depth + 1))
            break;
    }
    return NULL;
}

/* How many statements `start` reaches before `end`; all of them if there is a RETURN. */
static size_t distance(const Survey *survey, const Statement *start, const Statement *end) {
    bool *is_seen = NEW_ARRAY(survey->graph.arena, bool, survey->graph.count);
    Indices reached = {0};
    is_seen[start->place] = is_seen[end->place] = true;
    VEC_PUSH(survey->graph.arena, reached, start->place);
    for (size_t i = 0; i < reached.count; i++) {
        const Indices *targets = &survey->graph.successors[reached.items[i]];
        if (survey->routine->statements.items[reached.items[i]]->kind == STMT_RETURN)
            return survey->graph.count;
        for (size_t j = 0; j < targets->count; j++)
            if (!is_seen[targets->items[j]]) {
                is_seen[targets->items[j]] = true;
                VEC_PUSH(survey->graph.arena, reached, targets->items[j]);
            }
    }
    return reached.count;
}

static bool leads_to(const Statement *call, const Statement *entry) {
    return call->routine && call->kind == STMT_GOSUB && call->targets.items[0].statement == entry;
}

static bool is_only_jumped_to(const Program *program, const Statement *entry) {
    for (size_t i = 0; i < program->statements.count; i++)
        if (leads_to(program->statements.items[i], entry) && !program->statements.items[i]->is_tail)
            return false;
    return !entry->is_handed;
}

/* The entry calls a passage and goes on to another entry. Those who jump to it can do the same. */
static void bypass_entry(Program *program, Statement *entry) {
    for (size_t i = 0, count = program->statements.count; i < count; i++) {
        Statement *jump = program->statements.items[i];
        if (!leads_to(jump, entry))
            continue;
        Statement *second = new_tail(program, STMT_GOSUB, jump);
        add_target(program, second, entry->next, 0);
        add_to_routine(program, jump->routine, second);
        second->next = jump->next == jump ? second : jump->next;
        jump->next = second;
        jump->targets.items[0] = entry->targets.items[0];
    }
    Statements *entries = &entry->routine->entries;
    size_t kept = 0;
    for (size_t i = 0; i < entries->count; i++)
        if (entries->items[i] != entry)
            entries->items[kept++] = entries->items[i];
    entries->count = kept;
    drop_unreached(program, entry->routine);
}

bool remove_an_entry(Chooser *chooser, Routine *routine) {
    Survey survey = fresh_survey(chooser, routine);
    Statement *from = NULL, *to = NULL, **entries = routine->entries.items;
    size_t shortest = routine->statements.count;
    for (size_t i = 0; i < routine->entries.count && chooser->work < MAX_PASSAGE_WORK; i++) {
        chooser->work += routine->entries.count * routine->statements.count / 8 +
                         chooser->program->statements.count / 16;
        if (!is_only_jumped_to(chooser->program, entries[i]))
            continue;
        for (size_t j = 0; j < routine->entries.count; j++) {
            size_t length = i == j ? shortest : distance(&survey, entries[i], entries[j]);
            if (length < shortest) {
                shortest = length;
                from = entries[i];
                to = entries[j];
            }
        }
    }
    if (from && !(calls_passage(from) && from->next == to))
        from = cut_in_steps(chooser, from, to, 0);
    if (!from || from->next != to)
        return false;
    bypass_entry(chooser->program, from);
    return true;
}

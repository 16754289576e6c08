/* Follows Microsoft's stack of open loops through the program. What is known of it at a statement
 * is the loops that are surely on it, in order, and between them those that may be: loops that a
 * jump has left stay on the stack, stale, until something closes them.
 *
 * Needs: a checked program in which each FOR has a loop.
 * Leaves: each NEXT lists the loops that it may continue. A loop is dynamic, and so on the stack at
 * run time, unless every NEXT that may continue it is sure to. A FOR or NEXT lists the dynamic
 * loops that it would leave there wrongly, and so must close. */
#include "languages/basic/analyse/pairing.h"

#include <string.h>

#include "languages/basic/analyse/analysis.h"
#include "languages/basic/tree.h"

enum { MAX_STEPS = 20000000 };

static StaleSet new_set(const Pairing *pairing, const size_t *slots, size_t count) {
    size_t *copy = NEW_ARRAY(pairing->program->arena, size_t, count);
    return (StaleSet){memcpy(copy, slots, count * sizeof *slots), count};
}

static void add_all(Pairing *pairing, StaleSet *set, StaleSet more) {
    size_t merged[2 * MAX_STALE], count = 0;
    for (size_t i = 0, j = 0; i < set->count || j < more.count; count++) {
        size_t own = i < set->count ? set->slots[i] : SIZE_MAX;
        size_t other = j < more.count ? more.slots[j] : SIZE_MAX;
        merged[count] = own < other ? own : other;
        i += own <= other;
        j += other <= own;
    }
    if (count > MAX_STALE)
        pairing->has_given_up = true;
    else if (count > set->count)
        *set = new_set(pairing, merged, count);
}

Stack unpack_stack(StoredStack stored) {
    Stack stack;
    stack.depth = stored.depth;
    memcpy(stack.levels, stored.levels, (stored.depth + 1) * sizeof(StackLevel));
    return stack;
}

static size_t level_of(const Stack *stack, const Variable *counter) {
    size_t level = 0;
    while (level < stack->depth && counter_of(stack->levels[level].loop) != counter)
        level++;
    return level;
}

static Stale *stale_record(Pairing *pairing, const Stack *stack, size_t level) {
    Arena *arena = pairing->program->arena;
    Loop *loop = stack->levels[level].loop;
    size_t *slot = &pairing->stale_slot[loop->number];
    if (!*slot) {
        Stale record = {.loop = loop};
        for (size_t i = 0; i < level; i++)
            VEC_PUSH(arena, record.enclosing, counter_of(stack->levels[i].loop));
        VEC_PUSH(arena, pairing->stale, record);
        *slot = pairing->stale.count;
    }
    return &pairing->stale.items[*slot - 1];
}

/* The loop at `level` is no longer sure to be on the stack. */
static void make_stale(Pairing *pairing, Stack *stack, size_t level) {
    Stale *record = stale_record(pairing, stack, level);
    size_t kept = 0, slot = (size_t)(record - pairing->stale.items);
    for (size_t i = 0; i < record->enclosing.count; i++)
        if (level_of(stack, record->enclosing.items[i]) < level)
            record->enclosing.items[kept++] = record->enclosing.items[i];
    pairing->must_repeat |= kept < record->enclosing.count;
    record->enclosing.count = kept;
    add_all(pairing, &stack->levels[level + 1].beneath, (StaleSet){&slot, 1});
    add_all(pairing, &stack->levels[level + 1].beneath, stack->levels[level].beneath);
    memmove(&stack->levels[level], &stack->levels[level + 1],
            (stack->depth-- - level) * sizeof(StackLevel));
}

/* Keeps as sure only the loops that `other` has too, in the same order. */
static void keep_common(Pairing *pairing, Stack *stack, const Stack *other) {
    size_t end = other->depth;
    for (size_t level = stack->depth; level-- > 0;) {
        size_t match = level_of(other, counter_of(stack->levels[level].loop));
        if (match < end && other->levels[match].loop == stack->levels[level].loop)
            end = match;
        else
            make_stale(pairing, stack, level);
    }
}

static bool is_same_set(StaleSet a, StaleSet b) {
    return a.count == b.count &&
           (!a.count || memcmp(a.slots, b.slots, a.count * sizeof *a.slots) == 0);
}

static bool is_same_stack(StoredStack a, StoredStack b) {
    for (size_t i = 0; a.depth == b.depth && i <= a.depth; i++)
        if (a.levels[i].loop != b.levels[i].loop ||
            !is_same_set(a.levels[i].beneath, b.levels[i].beneath))
            return false;
    return a.depth == b.depth;
}

static StoredStack store(const Pairing *pairing, const Stack *stack) {
    StackLevel *levels = NEW_ARRAY(pairing->program->arena, StackLevel, stack->depth + 1);
    return (StoredStack){stack->depth,
                         memcpy(levels, stack->levels, (stack->depth + 1) * sizeof(StackLevel))};
}

static void flow_to(Pairing *pairing, const Statement *target, StoredStack arriving) {
    StoredStack *known = &pairing->stacks[target->index];
    if (known->levels && is_same_stack(*known, arriving))
        return;
    if (known->levels) {
        Stack old = unpack_stack(*known), new = unpack_stack(arriving);
        keep_common(pairing, &old, &new);
        keep_common(pairing, &new, &old);
        for (size_t i = 0; i <= old.depth; i++)
            add_all(pairing, &old.levels[i].beneath, new.levels[i].beneath);
        if (is_same_stack(*known, (StoredStack){old.depth, old.levels}))
            return;
        arriving = store(pairing, &old);
    }
    *known = arriving;
    pairing->is_dirty[target->index] = true;
}

/* Closes the loop at `level` and all above it, or only the stale ones above `level`. */
static void cut_at(Stack *stack, size_t level) {
    stack->depth = level;
    stack->levels[level].loop = NULL;
}

static void push(Pairing *pairing, Stack *stack, Loop *loop) {
    if (stack->depth == MAX_STACK_DEPTH) {
        pairing->has_given_up = true;
        return;
    }
    stack->levels[stack->depth++].loop = loop;
    stack->levels[stack->depth] = (StackLevel){0};
}

static bool goes_with(const Stale *stale, const Variable *counter) {
    for (size_t i = 0; i < stale->enclosing.count; i++)
        if (stale->enclosing.items[i] == counter)
            return true;
    return counter_of(stale->loop) == counter;
}

/* No loop with this counter is on the stack any more, nor any that was inside one. */
static void forget_counter(const Pairing *pairing, Stack *stack, const Variable *counter) {
    for (size_t level = 0; level <= stack->depth; level++) {
        StaleSet *set = &stack->levels[level].beneath;
        size_t kept[MAX_STALE], count = 0;
        for (size_t i = 0; i < set->count; i++)
            if (!goes_with(member(pairing, *set, i), counter))
                kept[count++] = set->slots[i];
        if (count < set->count)
            *set = new_set(pairing, kept, count);
    }
}

void find_matches(const Pairing *pairing, const Stack *stack, const Variable *counter,
                  Matches *matches) {
    size_t sure = counter ? level_of(stack, counter) : stack->depth - (stack->depth > 0);
    matches->count = 0;
    if (sure < stack->depth)
        matches->items[matches->count++] = (Match){stack->levels[sure].loop, sure, true};
    if (counter && matches->count)
        return;
    for (size_t level = counter ? 0 : stack->depth; level <= stack->depth; level++)
        for (size_t i = 0; i < stack->levels[level].beneath.count; i++) {
            Loop *loop = member(pairing, stack->levels[level].beneath, i)->loop;
            if (matches->count <= MAX_STALE && (!counter || counter_of(loop) == counter))
                matches->items[matches->count++] = (Match){loop, level, false};
        }
}

static void follow_for(Pairing *pairing, const Statement *head, Stack *stack, const Matches *old) {
    if (old->count && old->items[0].is_sure)
        cut_at(stack, old->items[0].level);
    while (old->count && stack->depth > old->items[0].level)
        make_stale(pairing, stack, stack->depth - 1);
    forget_counter(pairing, stack, named_counter(head));
    push(pairing, stack, head->loops.items[0]);
    flow_to(pairing, head->next, store(pairing, stack));
}

static void follow_next(Pairing *pairing, const Statement *next, const Stack *before, Match match) {
    Stack stack = *before;
    cut_at(&stack, match.level);
    forget_counter(pairing, &stack, counter_of(match.loop));
    flow_to(pairing, next->next, store(pairing, &stack));
    push(pairing, &stack, match.loop);
    flow_to(pairing, match.loop->body, store(pairing, &stack));
}

static void follow(Pairing *pairing, const Statement *statement) {
    static const StackLevel nothing = {0};
    StoredStack stored = pairing->stacks[statement->index];
    if (statement->kind == STMT_FOR || statement->kind == STMT_NEXT) {
        Stack stack = unpack_stack(stored);
        Matches matches;
        find_matches(pairing, &stack, named_counter(statement), &matches);
        if (statement->kind == STMT_FOR)
            follow_for(pairing, statement, &stack, &matches);
        for (size_t i = 0; statement->kind == STMT_NEXT && i < matches.count; i++)
            follow_next(pairing, statement, &stack, matches.items[i]);
        return;
    }
    if (clears_stacks(statement))
        stored = (StoredStack){0, &nothing};
    if (statement->kind == STMT_GOSUB)
        flow_to(pairing, statement->targets.items[0].statement, (StoredStack){0, &nothing});
    const Statement *target;
    for (size_t i = 0; (target = successor(statement, i)); i++)
        flow_to(pairing, target, stored);
}

static void follow_all(Pairing *pairing) {
    static const StackLevel nothing = {0};
    const Statements *statements = &pairing->program->statements;
    flow_to(pairing, statements->items[0], (StoredStack){0, &nothing});
    size_t steps = 0;
    for (bool has_changed = true; has_changed && !pairing->has_given_up;) {
        bool repeats = pairing->must_repeat;
        has_changed = pairing->must_repeat = false;
        for (size_t i = 0; i < statements->count; i++)
            if (pairing->is_dirty[i] || (repeats && pairing->stacks[i].levels)) {
                pairing->is_dirty[i] = false;
                follow(pairing, statements->items[i]);
                has_changed = true;
                steps += 20;
            }
        steps += statements->count;
        pairing->has_given_up |= steps > MAX_STEPS;
    }
}

/* Any NEXT may continue any loop with its counter. */
static void leave_all_dynamic(Program *program) {
    Loops *by_counter = NEW_ARRAY(program->arena, Loops, program->scalars.count), all = {0};
    for (size_t i = 0; i < program->loops.count; i++) {
        Loop *loop = program->loops.items[i];
        if (loop->head->kind != STMT_FOR)
            continue;
        loop->is_dynamic = true;
        VEC_PUSH(program->arena, by_counter[counter_of(loop)->id], loop);
        VEC_PUSH(program->arena, all, loop);
    }
    for (size_t i = 0; i < program->statements.count; i++) {
        Statement *next = program->statements.items[i];
        next->closed_counters.count = 0;
        if (next->kind == STMT_NEXT)
            next->loops = named_counter(next) ? by_counter[named_counter(next)->id] : all;
    }
}

/* Each loop that a NEXT may continue gets its own C there, which could be quadratic. */
static bool has_few_choices(const Program *program, Diagnostics *diagnostics) {
    enum { MAX_CHOICES = 50000 };
    size_t choices = 0;
    for (size_t i = 0; i < program->statements.count; i++) {
        const Statement *next = program->statements.items[i];
        choices += next->kind == STMT_NEXT && next->loops.count > 1 ? next->loops.count : 0;
        if (choices > MAX_CHOICES) {
            error_at(diagnostics, next->origin->offset,
                     "the nesting of loops is too deep or too tangled: the limit is %d possible "
                     "pairs of FOR and NEXT; naming the counter after each NEXT narrows them",
                     MAX_CHOICES);
            return false;
        }
    }
    return true;
}

bool pair_loops(Program *program, Diagnostics *diagnostics) {
    Pairing pairing = {.program = program,
                       .stacks = NEW_ARRAY(program->arena, StoredStack, program->statements.count),
                       .is_dirty = NEW_ARRAY(program->arena, bool, program->statements.count),
                       .stale_slot = NEW_ARRAY(program->arena, size_t, program->loops.count + 1),
                       .has_given_up =
                           program->options->unstructured || program->features & HAS_LEVELS};
    follow_all(&pairing);
    if (pairing.has_given_up || !find_dynamic_loops(&pairing))
        leave_all_dynamic(program);
    return has_few_choices(program, diagnostics);
}

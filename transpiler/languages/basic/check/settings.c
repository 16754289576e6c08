/* Two passes over the flow of control. The first goes backward, and finds what the way from each
 * statement to its RETURN does to the settings. The second carries the settings forward, and
 * applies that at each GOSUB: so a subroutine that sets nothing mixes up no caller's types with
 * another's. */
#include "languages/basic/check/settings.h"

#include <string.h>

#include "base/graph.h"
#include "base/limits.h"
#include "languages/basic/check/check.h"
#include "languages/basic/inheritance.h"
#include "languages/basic/tree.h"

enum { ALL_LETTERS = (1 << LETTER_COUNT) - 1, HANDLER_BITS = 32 };

/* Handlers share the bits if there are more than those. */
typedef struct {
    uint32_t letters[TYPE_COUNT];
    uint32_t set, running; /* the handlers that may be set, and those that may be running instead */
    uint32_t is_reached, traps_events;
} State;

/* All zeros if there is no way. */
typedef struct {
    State gives;
    uint32_t kept_letters, keeps_handler, keeps_events;
} Change;

typedef struct {
    Program *program;
    Graph graph;      /* within subroutines */
    Indices *callers; /* by the index of a subroutine's first statement */
    Statements all_handlers, event_handlers;
    Change *to_return;
    State *states;
    Indices pending;
    bool *is_settled; /* by a statement's index: an earlier pass has found its letters' types */
} Surveyor;

static const Change no_change = {{.is_reached = true}, ALL_LETTERS, true, true};

static bool merge_state(State *into, State more) {
    State before = *into;
    for (size_t i = 0; i < TYPE_COUNT; i++)
        into->letters[i] |= more.letters[i];
    into->set |= more.set;
    into->running |= more.running;
    into->is_reached |= more.is_reached;
    into->traps_events |= more.traps_events;
    return memcmp(&before, into, sizeof before) != 0;
}

static State changed(State state, Change change) {
    if (!state.is_reached || !change.gives.is_reached)
        return (State){.is_reached = false};
    for (size_t i = 0; i < TYPE_COUNT; i++)
        state.letters[i] &= change.kept_letters;
    state.set = change.keeps_handler ? state.set : 0;
    state.running = change.keeps_handler ? state.running : 0;
    state.traps_events &= change.keeps_events;
    merge_state(&state, change.gives);
    return state;
}

static Change followed_by(Change first, Change second) {
    State gives = changed(first.gives, second);
    if (!gives.is_reached)
        return (Change){.gives = gives};
    return (Change){gives, first.kept_letters & second.kept_letters,
                    first.keeps_handler && second.keeps_handler,
                    first.keeps_events && second.keeps_events};
}

static uint32_t handler_bit(const Surveyor *surveyor, const Statement *handler) {
    size_t i = 0;
    while (surveyor->all_handlers.items[i] != handler)
        i++;
    return (uint32_t)1 << i % HANDLER_BITS;
}

static Change change_of(const Surveyor *surveyor, const Statement *statement) {
    Change change = no_change;
    if (statement->kind == STMT_GOSUB)
        return surveyor->to_return[statement->targets.items[0].statement->index];
    if (statement->kind == STMT_DEFTYPE) {
        uint32_t letters = (uint32_t)statement->exprs.items[0]->number;
        change.gives.letters[(Type)statement->exprs.items[1]->number] = letters;
        change.kept_letters &= ~letters;
    } else if (statement->kind == STMT_CLEAR) {
        change = (Change){.gives = {.letters[TYPE_SINGLE] = ALL_LETTERS, .is_reached = true}};
    } else if (performs(statement, OP_ON_EVENT)) {
        change.gives.traps_events = true;
    } else if (performs(statement, OP_ON_ERROR) || performs(statement, OP_STOP_TRAPPING)) {
        change.keeps_handler = false;
        change.gives.set =
            handed_routine(statement) ? handler_bit(surveyor, handed_routine(statement)) : 0;
    }
    return change;
}

static void note_handed_routine(Surveyor *surveyor, const Statement *statement) {
    Statements *list = performs(statement, OP_ON_ERROR)   ? &surveyor->all_handlers
                       : performs(statement, OP_ON_EVENT) ? &surveyor->event_handlers
                                                          : NULL;
    for (size_t i = 0; list && i < list->count; i++)
        if (list->items[i] == handed_routine(statement))
            return;
    if (list)
        VEC_PUSH(surveyor->program->arena, *list, handed_routine(statement));
}

static void link_statements(Surveyor *surveyor) {
    const Program *program = surveyor->program;
    for (size_t i = 0; i < program->statements.count; i++) {
        const Statement *statement = program->statements.items[i], *target;
        for (size_t j = 0; (target = written_successor(statement, j)); j++)
            graph_link(&surveyor->graph, i, target->index);
        if (statement->kind == STMT_GOSUB)
            VEC_PUSH(program->arena,
                     surveyor->callers[statement->targets.items[0].statement->index], i);
        if (handed_routine(statement))
            note_handed_routine(surveyor, statement);
    }
}

static void add_pending(Surveyor *surveyor, Indices more) {
    for (size_t i = 0; i < more.count; i++)
        VEC_PUSH(surveyor->program->arena, surveyor->pending, more.items[i]);
}

static void find_changes(Surveyor *surveyor) {
    const Statements *statements = &surveyor->program->statements;
    for (size_t i = 0; i < statements->count; i++)
        if (statements->items[i]->kind == STMT_RETURN)
            VEC_PUSH(surveyor->program->arena, surveyor->pending, i);
    while (surveyor->pending.count) {
        size_t index = surveyor->pending.items[--surveyor->pending.count];
        Change *known = &surveyor->to_return[index], before = *known;
        const Indices *targets = &surveyor->graph.successors[index];
        if (statements->items[index]->kind == STMT_RETURN)
            *known = no_change;
        for (size_t i = 0; i < targets->count; i++) {
            Change way = followed_by(change_of(surveyor, statements->items[index]),
                                     surveyor->to_return[targets->items[i]]);
            merge_state(&known->gives, way.gives);
            known->kept_letters |= way.kept_letters;
            known->keeps_handler |= way.keeps_handler;
            known->keeps_events |= way.keeps_events;
        }
        if (memcmp(&before, known, sizeof before) != 0) {
            add_pending(surveyor, surveyor->graph.predecessors[index]);
            add_pending(surveyor, surveyor->callers[index]);
        }
    }
}

static void flow_to(Surveyor *surveyor, const Statement *target, State state) {
    if (surveyor->is_settled && surveyor->is_settled[target->index])
        memset(state.letters, 0, sizeof state.letters);
    if (merge_state(&surveyor->states[target->index], state))
        VEC_PUSH(surveyor->program->arena, surveyor->pending, target->index);
}

static void flow_to_traps(Surveyor *surveyor, const Statement *statement, State state) {
    bool may_meet_event = state.traps_events && may_wait(surveyor->program, statement);
    for (size_t i = 0; may_meet_event && i < surveyor->event_handlers.count; i++)
        flow_to(surveyor, surveyor->event_handlers.items[i], state);
    bool fails = state.set && may_fail(surveyor->program, statement) &&
                 (surveyor->is_settled || !is_foolproof(statement));
    uint32_t set = fails ? state.set : 0;
    state.set = 0;
    for (size_t i = 0; set && i < surveyor->all_handlers.count; i++)
        if ((state.running = set & (uint32_t)1 << i % HANDLER_BITS))
            flow_to(surveyor, surveyor->all_handlers.items[i], state);
}

static void carry_forward(Surveyor *surveyor) {
    while (surveyor->pending.count) {
        size_t index = surveyor->pending.items[--surveyor->pending.count];
        const Statement *statement = surveyor->program->statements.items[index], *target;
        State state = surveyor->states[index];
        for (size_t i = 0; (target = written_successor(statement, i)); i++)
            flow_to(surveyor, target, changed(state, change_of(surveyor, statement)));
        flow_to_traps(surveyor, statement, state);
        if (performs(statement, OP_RESUME_AT)) {
            state.set |= state.running;
            state.running = 0;
        }
        if (statement->kind == STMT_GOSUB ||
            (statement->kind == STMT_FAIL && handed_routine(statement)))
            flow_to(surveyor, statement->targets.items[0].statement, state);
    }
}

/* In ON ERROR GOTO 900: WIDTH 80: DEFINT A-Z, a failure of WIDTH would put every name after a
 * RESUME in doubt. So such failures come last, and give types only where nothing else leads. */
static void follow_unlikely_failures(Surveyor *surveyor) {
    size_t count = surveyor->program->statements.count;
    surveyor->is_settled = NEW_ARRAY(surveyor->program->arena, bool, count);
    for (size_t i = 0; i < count; i++) {
        surveyor->is_settled[i] = surveyor->states[i].is_reached;
        if (surveyor->states[i].set)
            VEC_PUSH(surveyor->program->arena, surveyor->pending, i);
    }
    carry_forward(surveyor);
}

/* The handlers from which RESUME or RESUME NEXT can be reached. */
static uint32_t find_resuming_handlers(Surveyor *surveyor) {
    const Statements *statements = &surveyor->program->statements;
    bool *leads_there = NEW_ARRAY(surveyor->program->arena, bool, statements->count);
    for (size_t i = 0; i < statements->count; i++)
        if (performs(statements->items[i], OP_RESUME) ||
            performs(statements->items[i], OP_RESUME_NEXT))
            VEC_PUSH(surveyor->program->arena, surveyor->pending, i);
    while (surveyor->pending.count) {
        size_t index = surveyor->pending.items[--surveyor->pending.count];
        if (leads_there[index])
            continue;
        leads_there[index] = true;
        add_pending(surveyor, surveyor->graph.predecessors[index]);
        add_pending(surveyor, surveyor->callers[index]);
    }
    uint32_t handlers = 0;
    for (size_t i = 0; i < surveyor->all_handlers.count; i++)
        handlers |= (uint32_t)leads_there[surveyor->all_handlers.items[i]->index]
                    << i % HANDLER_BITS;
    return handlers;
}

static Slice offset_key(const size_t *offset) {
    return (Slice){(const char *)offset, sizeof *offset};
}

static void record(SettingsSurvey *survey, Arena *arena, const Origin *origin, State state,
                   uint32_t resuming) {
    if (!state.is_reached || map_has(&survey->by_offset, offset_key(&origin->offset)))
        return;
    Settings settings = {.may_resume = (state.set & resuming) != 0};
    memcpy(settings.letters, state.letters, sizeof settings.letters);
    map_put(arena, &survey->by_offset, offset_key(&origin->offset), survey->settings.count);
    VEC_PUSH(arena, survey->settings, settings);
}

/* Returns whether that is news. */
static bool add_letters(Settings *to, const Settings *more) {
    bool is_news = false;
    for (size_t i = 0; i < TYPE_COUNT; i++) {
        is_news |= (more->letters[i] & ~to->letters[i]) != 0;
        to->letters[i] |= more->letters[i];
    }
    return is_news;
}

static Slice callee_key(const Function *function) {
    return (Slice){function->name, strcspn(function->name, "%#$")};
}

typedef struct {
    ExprVisitor visitor;
    SettingsSurvey *survey;
    Arena *arena;
    Settings caller;
    bool has_added;
} CallRecorder;

static void record_call(ExprVisitor *visitor, Expr *call) {
    CallRecorder *recorder = (CallRecorder *)visitor;
    SettingsSurvey *survey = recorder->survey;
    if (is_operation(call, OP_CHAIN)) {
        survey->reaches_chain = true;
        add_letters(&survey->at_chain, &recorder->caller);
    }
    if (call->kind != EXPR_CALL)
        return;
    Slice key = callee_key(call->function);
    if (!map_has(&survey->by_callee, key)) {
        map_put(recorder->arena, &survey->by_callee, key, survey->settings.count);
        VEC_PUSH(recorder->arena, survey->settings, (Settings){.may_resume = false});
    }
    recorder->has_added |=
        add_letters(&survey->settings.items[map_get(&survey->by_callee, key)], &recorder->caller);
}

/* Each pass reaches the functions that those of the last one call. */
static void record_calls(SettingsSurvey *survey, const Program *program) {
    CallRecorder recorder = {{record_call}, survey, program->arena, .has_added = true};
    for (size_t pass = 0; recorder.has_added && pass < MAX_NESTING; pass++) {
        recorder.has_added = false;
        for (size_t i = 0; i < program->statements.count; i++) {
            const Statement *statement = program->statements.items[i];
            const Settings *settings = statement->kind == STMT_DEF
                                           ? settings_at_calls(survey, statement->function)
                                           : settings_at(survey, statement->origin->offset);
            if (!settings)
                continue;
            recorder.caller = *settings;
            visit_exprs(&recorder.visitor, &statement->exprs);
        }
    }
}

Settings first_settings(const Program *program) {
    Settings settings = {.may_resume = false};
    BasicMerge merge = inherited_merge(program->options);
    for (size_t i = 0; i < LETTER_COUNT; i++)
        settings.letters[type_of_suffix(merge.letter_types[i])] |= 1U << i;
    return settings;
}

const SettingsSurvey *survey_settings(Program *program) {
    Arena *arena = program->arena;
    size_t count = program->statements.count;
    Surveyor surveyor = {.program = program,
                         .graph = graph_new(arena, count),
                         .callers = NEW_ARRAY(arena, Indices, count),
                         .to_return = NEW_ARRAY(arena, Change, count),
                         .states = NEW_ARRAY(arena, State, count)};
    link_statements(&surveyor);
    find_changes(&surveyor);
    State first = {.is_reached = true};
    Settings at_start = first_settings(program);
    memcpy(first.letters, at_start.letters, sizeof first.letters);
    flow_to(&surveyor, program->statements.items[0], first);
    carry_forward(&surveyor);
    follow_unlikely_failures(&surveyor);
    uint32_t resuming = find_resuming_handlers(&surveyor);
    SettingsSurvey *survey = NEW(arena, SettingsSurvey);
    survey->features = program->features;
    for (size_t i = 0; i < count; i++)
        if (program->statements.items[i]->origin->first == program->statements.items[i])
            record(survey, arena, program->statements.items[i]->origin, surveyor.states[i],
                   resuming);
    if (program->features & HAS_LETTER_TYPES)
        record_calls(survey, program);
    return survey;
}

const Settings *settings_at_calls(const SettingsSurvey *survey, const Function *function) {
    size_t index = map_get(&survey->by_callee, callee_key(function));
    return index == MAP_ABSENT ? NULL : &survey->settings.items[index];
}

const Settings *settings_at(const SettingsSurvey *survey, size_t offset) {
    size_t index = map_get(&survey->by_offset, offset_key(&offset));
    return index == MAP_ABSENT ? NULL : &survey->settings.items[index];
}

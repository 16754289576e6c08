#include "cli/copies.h"

#include <string.h>

#include "c/query.h"

/* The budget is in the weights of sharing.h, for each place where a copy may be inlined. It is set
 * so that a small program builds in under twelve times what an empty one takes. A large one waits
 * for its own code anyway, and gets more. */
enum { BASE_BUDGET = 1200, BYTES_OF_PROGRAM_FOR_WEIGHT = 16, MAX_LOOP_DEPTH = 3 };

typedef struct {
    Slice name;
    size_t sites; /* how many calls there will be, once its callers have been inlined */
} Candidate;

typedef struct {
    Arena *arena;
    const RuntimeText *runtime;
    FileShares shares;
    Map uncalled; /* the runtime may compare pointers to these, so they must be the archive's */
    VEC(Candidate) queue;
    Map queued; /* to the place in the queue */
    size_t budget;
    Map chosen;
} Choice;

/* A walk over the program that queues what is called within `wanted` loops. */
typedef struct {
    CVisitor visitor;
    Choice *choice;
    int wanted;
} Walk;

static void enqueue(Choice *choice, Slice name, size_t sites) {
    if (!map_has(&choice->queued, name)) {
        map_put(choice->arena, &choice->queued, name, choice->queue.count);
        VEC_PUSH(choice->arena, choice->queue, ((Candidate){name, 0}));
    }
    choice->queue.items[map_get(&choice->queued, name)].sites += sites;
}

static void enqueue_name(CVisitor *visitor, CExpr *expr) {
    if (expr->kind == C_NAME)
        enqueue(((Walk *)visitor)->choice, slice_of(expr->name), 1);
}

static void walk_block(Walk *walk, const CBlock *block, int outer_depth) {
    for (size_t i = 0; i < block->count; i++) {
        CStmt *statement = block->items[i];
        CStmtKind kind = statement->kind;
        /* A jump back to a label may be a loop. */
        outer_depth += kind == C_LABEL && !outer_depth;
        int depth = outer_depth + c_is_loop(statement);
        depth = depth < MAX_LOOP_DEPTH ? depth : MAX_LOOP_DEPTH;
        CExpr *exprs[C_MAX_OWN_EXPRS];
        size_t count = depth == walk->wanted ? c_own_exprs(statement, exprs) : 0;
        for (size_t j = 0; j < count; j++)
            c_visit_expr(&walk->visitor, exprs[j]);
        const CBlock *inner;
        for (size_t j = 0; (inner = c_inner_block(statement, j)); j++)
            walk_block(walk, inner, depth);
    }
}

/* Any function but main may be called from a loop. */
static void enqueue_program(Choice *choice, const CUnit *unit) {
    Walk walk = {{.expr = enqueue_name}, choice, MAX_LOOP_DEPTH};
    for (; walk.wanted > 0; walk.wanted--)
        for (size_t i = 0; i < unit->functions.count; i++) {
            const CFunction *function = unit->functions.items[i];
            walk_block(&walk, &function->body, function->linkage == C_INTERNAL);
        }
}

static bool take_copy(Choice *choice, Candidate candidate, const Share *share) {
    size_t cost = share->weight * candidate.sites;
    if (share->kind != SHARE_COPYABLE_FUNCTION || cost > choice->budget ||
        map_has(&choice->uncalled, candidate.name))
        return false;
    choice->budget -= cost;
    map_put(choice->arena, &choice->chosen, candidate.name, 0);
    return true;
}

static bool has_code(const Piece *piece) {
    return piece->kind == PIECE_MACRO || memchr(piece->text.bytes, '{', piece->text.length);
}

/* Macros and inline functions are there in any case, and lead on to other names. */
static void consider(Choice *choice, Candidate candidate, const Map *names) {
    const RuntimeText *runtime = choice->runtime;
    size_t first = map_get(names, candidate.name);
    for (size_t at = first; at != MAP_ABSENT; at = runtime->places.items[at].next) {
        RuntimePlace place = runtime->places.items[at];
        const Share *shares = choice->shares[place.file];
        const Piece *piece = &runtime->files.items[place.file].pieces.items[place.piece];
        bool is_shared = shares && shares[place.piece].kind != SHARE_NOTHING;
        bool is_present =
            is_shared ? take_copy(choice, candidate, &shares[place.piece]) : has_code(piece);
        for (Slice text = piece->text, name; is_present && c_scan_next_name(&text, &name);)
            enqueue(choice, name, candidate.sites);
    }
}

/* A macro is passed over: it may hand a name to another macro, which calls it. */
static void find_uncalled(Choice *choice) {
    for (size_t i = 0; i < choice->runtime->files.count; i++) {
        const RuntimeFile *file = &choice->runtime->files.items[i];
        for (size_t j = 0; j < file->pieces.count; j++)
            if (file->is_kept[j] && file->pieces.items[j].kind == PIECE_DECLARATION)
                note_uncalled_names(choice->arena, &choice->uncalled, file->pieces.items[j].text);
    }
}

Map choose_copies(Arena *arena, const BasaltProgram *program, FileShares shares) {
    Choice choice = {.arena = arena,
                     .runtime = &program->runtime,
                     .shares = shares,
                     .budget = BASE_BUDGET + program->body.length / BYTES_OF_PROGRAM_FOR_WEIGHT};
    find_uncalled(&choice);
    enqueue_program(&choice, program->unit);
    for (size_t i = 0; i < choice.queue.count; i++) {
        consider(&choice, choice.queue.items[i], &program->runtime.public_names);
        consider(&choice, choice.queue.items[i], &program->runtime.private_names);
    }
    return choice.chosen;
}

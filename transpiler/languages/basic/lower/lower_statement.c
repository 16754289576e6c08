/* Statements, as flat C with labels and gotos. */
#include "c/query.h"
#include "languages/basic/analyse/analysis.h"
#include "languages/basic/lower/lower.h"
#include "languages/basic/tree.h"

static bool is_unstructured(const Lowerer *lowerer) {
    return lowerer->program->is_one_routine;
}

static CLabel *label_of(Lowerer *lowerer, Statement *statement) {
    if (!statement->c_label)
        statement->c_label = c_new_label(
            lowerer->arena, statement->line->file_line
                                ? arena_format(lowerer->arena, "line_%d", statement->line->number)
                                : "done");
    return statement->c_label;
}

static void add_jump(Lowerer *lowerer, CBlock *block, Statement *target) {
    c_add_goto(lowerer->arena, block, label_of(lowerer, target), lowerer->line->file_line);
}

static void add_case(Lowerer *lowerer, CStmt *choice, int value, Statement *target) {
    CArm arm = {0};
    VEC_PUSH(lowerer->arena, arm.values, c_integer(lowerer->arena, value));
    add_jump(lowerer, &arm.body, target);
    VEC_PUSH(lowerer->arena, choice->arms, arm);
}

/* x + -1 is x - 1, and only an int is stepped with ++ or --. */
static CExpr *assignment(Lowerer *lowerer, Value place, CExpr *value) {
    Arena *arena = lowerer->arena;
    if (place.effects & (HAS_STATE | WARNS))
        return c_binary(arena, C_ASSIGN, place.c, value);
    CExpr *amount = value->kind == C_BINARY && value->op == C_ADD ? value->operands.items[1] : NULL;
    if (amount && amount->kind == C_INTEGER && amount->integer < 0) {
        value->op = C_SUBTRACT;
        amount->integer = -amount->integer;
    }
    CExpr *result = c_assign(arena, place.c, value);
    if (result->kind != C_UNARY || place.form == AS_INT)
        return result;
    return c_binary(arena, value->op == C_ADD ? C_ADD_ASSIGN : C_SUBTRACT_ASSIGN, place.c,
                    c_integer(arena, 1));
}

static bool takes_input(const Expr *expr) {
    if (is_operation(expr, OP_CSNG) || is_operation(expr, OP_CINT) || is_operation(expr, OP_FITTED))
        expr = expr->operands.items[0];
    return has_flag(expr, CONSUMES_INPUT);
}

/* READ finds that the data has run out before it finds a bad subscript. */
static void lower_let(Lowerer *lowerer, const Statement *let) {
    const Expr *target = let->exprs.items[0];
    Exprs operands = {0};
    for (size_t i = 0; i < target->operands.count; i++)
        VEC_PUSH(lowerer->arena, operands, target->operands.items[i]);
    VEC_PUSH(lowerer->arena, operands, let->exprs.items[1]);
    Value *values = lower_operands(lowerer, operands, false);
    Value place = target->kind == EXPR_ELEMENT ? lower_element(lowerer, target, values)
                                               : lower_expression(lowerer, target);
    Value value = as_stored(lowerer, values[operands.count - 1], place.form);
    if (place.effects & FAILS && takes_input(let->exprs.items[1]))
        value = held_value(lowerer, value, "datum");
    if (place.form == AS_STRING)
        add_code(lowerer, C_EXPRESSION,
                 string_assignment(lowerer, place, let->exprs.items[1], value.c));
    else if (!c_equal(place.c, value.c) || !c_is_pure(value.c))
        add_code(lowerer, C_EXPRESSION, assignment(lowerer, place, value.c));
}

static void lower_on(Lowerer *lowerer, const Statement *on) {
    const Expr *index = on->exprs.items[0];
    CExpr *chosen = as_whole(lowerer, lower_expression(lowerer, index), index->range).c;
    CStmt *choice = add_code(lowerer, C_SWITCH, chosen);
    for (size_t i = 0; i < on->targets.count; i++)
        add_case(lowerer, choice, on->targets.items[i].value, on->targets.items[i].statement);
    if (always_chooses(on))
        VEC_LAST(choice->arms).is_default_too = true;
}

/* An entry is known by its line, and by a negative number if an earlier one has that line too.
 * Under --plain it is known by its place. */
static int entry_number(const Program *program, const Statement *entry) {
    const Statements *entries = &entry->routine->entries;
    size_t i = 0;
    for (; entries->items[i] != entry; i++)
        if (!program->is_plain && entries->items[i]->line->number == entry->line->number)
            return -(int)entry->index;
    return program->is_plain ? (int)i + 1 : entry->line->number;
}

static CExpr *call_at_entry(const Program *program, const Statement *entry) {
    Arena *arena = program->arena;
    CExpr *call = c_call(arena, c_function(arena, entry->routine->c_function));
    return entry->routine->entries.count > 1
               ? c_append(arena, call, c_integer(arena, entry_number(program, entry)))
               : call;
}

/* For the runtime, which calls with no argument. */
static CExpr *function_for_entry(Lowerer *lowerer, Statement *entry) {
    Arena *arena = lowerer->arena;
    if (entry->routine->entries.count > 1 && !entry->c_entry) {
        entry->c_entry = c_new_function(arena, arena_format(arena, "go_to_%d", entry->line->number),
                                        &c_type_void);
        c_add_new(arena, &entry->c_entry->body, C_EXPRESSION,
                  call_at_entry(lowerer->program, entry), 0);
        VEC_PUSH(arena, lowerer->unit->functions, entry->c_entry);
    }
    return c_function(arena, entry->c_entry ? entry->c_entry : entry->routine->c_function);
}

static CExpr *lower_call(Lowerer *lowerer, const Statement *call) {
    Statement *handed = handed_routine(call);
    return (handed ? lower_builtin_with(lowerer, call->exprs.items[0],
                                        function_for_entry(lowerer, handed))
                   : lower_builtin(lowerer, call->exprs.items[0]))
        .c;
}

static void lower_gosub(Lowerer *lowerer, const Statement *gosub) {
    Arena *arena = lowerer->arena;
    Statement *entry = gosub->targets.items[0].statement;
    if (is_unstructured(lowerer)) {
        add_code(lowerer, C_EXPRESSION,
                 C_CALL_NAMED(arena, "push_return", c_integer(arena, (int64_t)gosub->index),
                              line_argument(lowerer)));
        add_jump(lowerer, lowerer->out, entry);
        return;
    }
    CExpr *call =
        gosub->function ? lower_block_call(lowerer, gosub) : call_at_entry(lowerer->program, entry);
    if (lowerer->program->features & HAS_LEVELS && !gosub->is_tail && !gosub->made_up_name)
        call = C_CALL_NAMED(arena, "gosub", function_for_entry(lowerer, entry),
                            line_argument(lowerer));
    else if (gosub->is_counted)
        call = C_CALL_NAMED(arena, "GOSUB", call, line_argument(lowerer));
    add_code(lowerer, C_EXPRESSION, call)->never_returns = never_comes_back(gosub);
}

static void add_exit(Lowerer *lowerer, CExpr *call) {
    add_code(lowerer, C_EXPRESSION, call)->never_returns = true;
}

static void add_return(Lowerer *lowerer) {
    const Function *function = lowerer->routine->function;
    bool has_status = lowerer->routine->c_function->result != &c_type_void;
    add_code(lowerer, C_RETURN,
             function     ? lower_variable(lowerer, function->result)
             : has_status ? C_CALL_NAMED(lowerer->arena, "basic_end", NULL)
                          : NULL);
}

static void lower_return(Lowerer *lowerer, const Statement *statement) {
    Arena *arena = lowerer->arena;
    bool may_stray =
        !statement->is_tail && (lowerer->routine->may_lack_gosub || is_unstructured(lowerer));
    if (may_stray && lowerer->routine->index == 0 && !is_unstructured(lowerer)) {
        add_exit(lowerer, C_CALL_NAMED(arena, "return_without_gosub", line_argument(lowerer)));
        return;
    }
    if (may_stray)
        add_code(lowerer, C_EXPRESSION, C_CALL_NAMED(arena, "can_return", line_argument(lowerer)));
    if (is_unstructured(lowerer))
        add_jump(lowerer, lowerer->out, lowerer->return_switch);
    else
        add_return(lowerer);
}

static void lower_statement(Lowerer *lowerer, const Statement *statement) {
    const Expr *expr = statement->exprs.count ? statement->exprs.items[0] : NULL;
    switch (statement->kind) {
    case STMT_LET: lower_let(lowerer, statement); break;
    case STMT_PRINT: lower_print(lowerer, statement); break;
    case STMT_CALL: add_code(lowerer, C_EXPRESSION, lower_call(lowerer, statement)); break;
    case STMT_FAIL: add_exit(lowerer, lower_call(lowerer, statement)); break;
    case STMT_ON: lower_on(lowerer, statement); break;
    case STMT_GOSUB: lower_gosub(lowerer, statement); break;
    case STMT_RETURN: lower_return(lowerer, statement); break;
    case STMT_BRANCH:
        add_jump(lowerer, &add_code(lowerer, C_IF, lower_test(lowerer, expr).c)->body,
                 statement->targets.items[0].statement);
        break;
    case STMT_DIM:
        if (!lowerer->profile->has_declarations)
            lower_dim(lowerer, statement);
        break;
    case STMT_END:
        if (lowerer->routine->index == 0)
            add_return(lowerer);
        else
            add_exit(lowerer, C_CALL_NAMED(lowerer->arena, "end_program", NULL));
        break;
    default: break;
    }
}

static void lower_with_comments(Lowerer *lowerer, const Statement *statement) {
    CBlock *out = lowerer->out;
    if (statement->comment)
        c_add_comment(lowerer->arena, out, statement->comment);
    size_t before = out->count;
    lower_statement(lowerer, statement);
    if (statement->remark && out->count > before)
        VEC_LAST(*out)->comment = statement->remark;
    else if (statement->remark)
        c_add_comment(lowerer->arena, out, statement->remark);
}

/* Gives a label to each statement that is reached other than by running on. */
static void make_labels(Lowerer *lowerer, const Statements *statements) {
    for (size_t i = 0; i < statements->count; i++) {
        const Statement *statement = statements->items[i];
        const Statement *following = i + 1 < statements->count ? statements->items[i + 1] : NULL;
        Statement *target;
        for (size_t j = 0; (target = successor(statement, j)); j++)
            if (target != following || statement->targets.count)
                label_of(lowerer, target);
        if (statement->kind == STMT_GOSUB && is_unstructured(lowerer))
            label_of(lowerer, statement->targets.items[0].statement);
    }
}

static void go_to_entry(Lowerer *lowerer) {
    const Routine *routine = lowerer->routine;
    const Statements *entries = &routine->entries;
    if (entries->count == 2) {
        CExpr *test =
            c_binary(lowerer->arena, C_EQUAL,
                     c_variable(lowerer->arena, routine->c_function->parameters.items[0]),
                     c_integer(lowerer->arena, entry_number(lowerer->program, entries->items[1])));
        add_jump(lowerer, &add_code(lowerer, C_IF, test)->body, entries->items[1]);
    } else if (entries->count > 2) {
        CStmt *choice =
            add_code(lowerer, C_SWITCH,
                     c_variable(lowerer->arena, routine->c_function->parameters.items[0]));
        for (size_t i = 1; i < entries->count; i++)
            add_case(lowerer, choice, entry_number(lowerer->program, entries->items[i]),
                     entries->items[i]);
    }
    if (entries->items[0] != routine->statements.items[0])
        add_jump(lowerer, lowerer->out, entries->items[0]);
}

/* Every RETURN of an unstructured translation comes here. */
static void add_return_switch(Lowerer *lowerer) {
    const Statements *statements = &lowerer->routine->statements;
    c_add_label(lowerer->arena, lowerer->out, lowerer->return_switch->c_label);
    CStmt *choice = add_code(lowerer, C_SWITCH, C_CALL_NAMED(lowerer->arena, "pop_return", NULL));
    for (size_t i = 0; i < statements->count; i++)
        if (statements->items[i]->kind == STMT_GOSUB)
            add_case(lowerer, choice, (int)statements->items[i]->index, statements->items[i]->next);
    add_return(lowerer);
}

typedef struct {
    const CStmt *test;
    const Origin *origin;
} Guard;

typedef VEC(Guard) Guards;

/* Only now is it known which checks the ranges have made needless. */
static void drop_idle_guards(CBlock *body, Guards guards) {
    size_t kept = 0;
    for (size_t i = 0, next = 0; i < body->count; i++) {
        bool is_guard = next < guards.count && guards.items[next].test == body->items[i];
        if (!is_guard || guards.items[next].origin->names_its_line)
            body->items[kept++] = body->items[i];
        next += is_guard;
    }
    body->count = kept;
}

void lower_routine_body(Lowerer *lowerer) {
    Guards guards = {0};
    const Statements *statements = &lowerer->routine->statements;
    Statement return_switch = {.line = statements->items[0]->line,
                               .c_label = c_new_label(lowerer->arena, "return_to_caller")};
    bool returns = false;
    lowerer->return_switch = &return_switch;
    lowerer->line = lowerer->routine->entries.items[0]->line;
    make_labels(lowerer, statements);
    go_to_entry(lowerer);
    for (size_t i = 0; i < statements->count; i++) {
        Statement *statement = statements->items[i], *next = successor(statement, 0);
        lowerer->line = statement->line;
        lowerer->origin = statement->origin;
        if (statement->c_label)
            c_add_label(lowerer->arena, lowerer->out, statement->c_label);
        lower_with_comments(lowerer, statement);
        if (statement == statement->origin->guard && statement->kind == STMT_BRANCH)
            VEC_PUSH(lowerer->arena, guards, ((Guard){VEC_LAST(*lowerer->out), statement->origin}));
        returns |= statement->kind == STMT_RETURN;
        if (next && (i + 1 == statements->count || next != statements->items[i + 1]))
            add_jump(lowerer, lowerer->out, next);
    }
    if (returns && is_unstructured(lowerer))
        add_return_switch(lowerer);
    if (!lowerer->program->options->unstructured)
        drop_idle_guards(lowerer->out, guards);
    lowerer->return_switch = NULL;
    lowerer->origin = NULL;
}

/* Variables and arrays: their C names, types and places. */
#include <math.h>
#include <string.h>

#include "c/query.h"
#include "languages/basic/analyse/analysis.h"
#include "languages/basic/lower/lower.h"
#include "languages/basic/tree.h"

static const CType string_type = {"String", 0}, character_type = {"Char", 0};
static const CType array_types[] = {[AS_INT] = {"IntArray", 0},
                                    [AS_FLOAT] = {"FloatArray", 0},
                                    [AS_DOUBLE] = {"DoubleArray", 0},
                                    [AS_STRING] = {"StringArray", 0}};

Form form_of_type(Type type) {
    static const Form forms[] = {[TYPE_INTEGER] = AS_INT,
                                 [TYPE_SINGLE] = AS_FLOAT,
                                 [TYPE_DOUBLE] = AS_DOUBLE,
                                 [TYPE_STRING] = AS_STRING};
    return forms[type];
}

Form wider_form(Form a, Form b) {
    return a == AS_DOUBLE || b == AS_INT ? a : b;
}

const CType *c_type_of(Form form) {
    static const CType *const types[] = {[AS_INT] = &c_type_int,
                                         [AS_FLOAT] = &c_type_float,
                                         [AS_DOUBLE] = &c_type_double,
                                         [AS_STRING] = &c_type_text,
                                         [AS_CHARACTER] = &character_type};
    return types[form];
}

bool fits_int(Range range, Type type) {
    return type != TYPE_STRING &&
           range_is_whole_within(range, type == TYPE_DOUBLE ? INT32_MAX : 0x1p24);
}

Form form_of_variable(const Variable *variable) {
    if (variable->holds_character)
        return AS_CHARACTER;
    return fits_int(variable->range, variable->type) ? AS_INT : form_of_type(variable->type);
}

/* The runtime reads these endings back, to name an array in a message. */
const char *c_name_of(const Lowerer *lowerer, const Variable *variable) {
    const Program *program = lowerer->program;
    Buffer name = {.arena = lowerer->arena};
    for (const char *c = variable->name; *c; c++)
        if (is_word_char(*c) || *c == '.')
            buffer_add_char(&name, *c == '.' ? '_' : to_lower(*c));
    Slice stem = {variable->name, strcspn(variable->name, "$%#")};
    bool has_namesake =
        map_has(variable->kind == ARRAY ? &program->array_names : &program->scalar_names, stem);
    char suffix = variable->kind == HIDDEN ? '\0' : variable->name[stem.length];
    buffer_add(&name, suffix == '$'              ? "_str"
                      : !suffix || !has_namesake ? ""
                      : suffix == '%'            ? "_int"
                                                 : "_dbl");
    if (is_lower(variable->name[0]) && variable->kind != HIDDEN)
        buffer_add(&name, "_lower");
    if (variable->kind == ARRAY && map_has(&program->scalar_names, slice_of(variable->name)))
        buffer_add(&name, "_array");
    return buffer_text(&name);
}

CVar *new_local(Lowerer *lowerer, const char *name, Form form) {
    CVar *local = c_new_variable(lowerer->arena, name, c_type_of(form), C_LOCAL);
    local->initial =
        form == AS_STRING ? c_name(lowerer->arena, "NULL") : c_integer(lowerer->arena, 0);
    VEC_PUSH(lowerer->arena, lowerer->locals, local);
    return local;
}

static CVar *new_global(Lowerer *lowerer, const Variable *variable) {
    Arena *arena = lowerer->arena;
    Form form = form_of_variable(variable);
    CVar *global = c_new_variable(arena, c_name_of(lowerer, variable),
                                  form == AS_STRING ? &string_type : c_type_of(form), C_GLOBAL);
    global->is_set_before_use = variable->is_set_before_use && form != AS_STRING;
    for (size_t i = 0; variable->is_fixed && i < variable->rank; i++)
        VEC_PUSH(arena, global->extents, variable->bounds[i] + 1);
    if (variable->kind == ARRAY && !variable->is_fixed) {
        global->type = &array_types[form];
        global->initial = C_CALL_NAMED(arena, "ARRAY", c_string(arena, slice_of(variable->name)));
    }
    VEC_PUSH(arena, lowerer->unit->globals, global);
    return global;
}

/* A string is always global, so that no function has to free one. */
CExpr *lower_variable(Lowerer *lowerer, Variable *variable) {
    bool is_global = variable->is_shared || variable->kind == ARRAY ||
                     form_of_variable(variable) == AS_STRING ||
                     (lowerer->program->options->unstructured && !variable->is_passed);
    if (!variable->c_variable && is_global) {
        variable->c_variable = new_global(lowerer, variable);
    } else if (!is_global && variable->kind != PARAMETER && variable->c_owner != lowerer->routine) {
        variable->c_variable =
            new_local(lowerer, c_name_of(lowerer, variable), form_of_variable(variable));
        variable->c_variable->may_hide = true;
        variable->c_owner = lowerer->routine;
    }
    return c_variable(lowerer->arena, variable->c_variable);
}

static bool is_always_inside(const Lowerer *lowerer, const Expr *element) {
    const Variable *array = element->variable;
    for (size_t i = 0; array->is_fixed && i < element->operands.count; i++)
        if (!range_is_within(element->operands.items[i]->range, lowerer->program->base,
                             (double)array->bounds[i] + 0.9999999))
            return false;
    return array->is_fixed;
}

/* A bound with which all the subscripts of an array that is sized while running are in range: 0 if
 * it is sure to have enough, and infinite if none is known. */
static double least_safe_bound(const Lowerer *lowerer, const Expr *element) {
    double bound = element->variable->keeps_shape ? 0 : INFINITY;
    for (size_t i = 0; bound < INFINITY && i < element->operands.count; i++)
        bound = range_is_within(element->operands.items[i]->range,
                                lowerer->program->base ? 1 : -0.9999999, INFINITY)
                    ? fmax(bound, bound_needed(element, i))
                    : INFINITY;
    return bound;
}

/* Whether it is in a loop that passes the array's bounds only if those are very small. */
static bool needs_only_room(const Lowerer *lowerer, const Expr *element) {
    Exprs subscripts = element->operands;
    return lowerer->profile->pairing == PAIRED_BY_COUNTER && !lowerer->program->base &&
           least_safe_bound(lowerer, element) <= BASIC_ROOMY_BOUND &&
           (subscripts.items[0]->range.ceiling.size || VEC_LAST(subscripts)->range.ceiling.size);
}

/* A table's declaration then asks for the pointers to its rows. */
static CExpr *unchecked_item(Lowerer *lowerer, const Variable *array, const Value *subscripts) {
    Arena *arena = lowerer->arena;
    CExpr *item =
        c_member(arena, c_variable(arena, array->c_variable), array->rank == 2 ? "row" : "cells");
    if (array->rank == 2)
        array->c_variable->initial->operands.items[0] = c_name(arena, "BASIC_TABLE");
    for (size_t i = 0; i < array->rank; i++) {
        CExpr *index = as_form(lowerer, subscripts[i], AS_INT).c;
        if (lowerer->program->base)
            index = c_binary(arena, C_SUBTRACT, index, c_integer(arena, 1));
        item = c_index(arena, item, index);
    }
    return item;
}

static const char *checked_access(const Lowerer *lowerer, const Expr *element) {
    bool has_two = element->operands.count == 2;

    if (!element->variable->is_fixed && lowerer->profile->runtime->mat_skips_zero)
        return has_two ? "CELL2" : "CELL";
    if (!element->variable->is_fixed && element->variable->is_sized_in_time)
        return has_two ? "ITEM2" : "ITEM";
    if (!element->variable->is_fixed)
        return has_two ? "AUTO_ITEM2" : "AUTO_ITEM";
    if (lowerer->program->base)
        return has_two ? "AT2_FROM1" : "AT_FROM1";
    return has_two ? "AT2" : "AT";
}

/* GW-BASIC's runtime does the rounding in DIM, and in checking one subscript or two. */
static void leave_rounding_to_runtime(const Lowerer *lowerer, Value *values, size_t count) {
    for (size_t i = 0; lowerer->profile->runtime->rounds_bounds && i < count; i++)
        if (is_call_of(values[i].c, "nearest") && !c_may_fold(values[i].c))
            values[i].c = values[i].c->operands.items[1];
}

static CExpr *append_values(Arena *arena, CExpr *call, const Value *values, size_t count) {
    for (size_t i = 0; i < count; i++)
        c_append(arena, call, values[i].c);
    return call;
}

Value lower_element(Lowerer *lowerer, const Expr *element, Value *subscripts) {
    Arena *arena = lowerer->arena;
    size_t count = element->operands.count;
    Value value = value_from(lower_variable(lowerer, element->variable),
                             form_of_variable(element->variable), subscripts, count);
    if (is_always_inside(lowerer, element)) {
        for (size_t i = 0; i < count; i++)
            value.c = c_index(arena, value.c, as_form(lowerer, subscripts[i], AS_INT).c);
        return value;
    }
    if (least_safe_bound(lowerer, element) == 0) {
        value.c = unchecked_item(lowerer, element->variable, subscripts);
        return value;
    }
    bool is_inner = !value.effects && needs_only_room(lowerer, element);
    const char *access = is_inner ? microsoft_name(lowerer, count == 2 ? "INNER2" : "INNER")
                                  : checked_access(lowerer, element);
    for (size_t i = 0; i < count && is_inner; i++)
        subscripts[i] = as_form(lowerer, subscripts[i], AS_INT);
    /* tcc converts a huge constant to an integer differently from the code that it generates. */
    for (size_t i = 0; i < count; i++)
        if (subscripts[i].form != AS_INT && c_may_fold(subscripts[i].c))
            subscripts[i] = call_runtime(lowerer, "trunc", AS_DOUBLE, 0, &subscripts[i], 1);
    if (count > 2) {
        value.c = C_CALL_NAMED(arena, "ITEMN", value.c, c_integer(arena, (int64_t)count),
                               line_argument(lowerer));
        append_values(arena, value.c, subscripts, count);
    } else {
        leave_rounding_to_runtime(lowerer, subscripts, count);
        value.c = append_values(arena, C_CALL_NAMED(arena, access, value.c), subscripts, count);
        c_append(arena, value.c, line_argument(lowerer));
    }
    if (is_inner) {
        value.c->tests_rare_flag = true;
        lowerer->unit->rare_flag = "basic_has_cramped_array";
    }
    /* The macros open several brackets, which compilers count. */
    value.depth += 8;
    value.effects |= FAILS;
    return value;
}

void lower_dim(Lowerer *lowerer, const Statement *dim) {
    Arena *arena = lowerer->arena;
    const Expr *element = dim->exprs.items[0];
    Variable *array = element->variable;
    if (array->is_fixed) {
        if (dim->is_repeated)
            add_code(lowerer, C_EXPRESSION,
                     C_CALL_NAMED(arena, "ZERO", lower_variable(lowerer, array)));
        return;
    }
    Value *bounds = lower_operands(lowerer, element->operands, true);
    leave_rounding_to_runtime(lowerer, bounds, element->operands.count);
    bool may_repeat = lowerer->profile->only_dim_may_repeat && array->dim_count == 1;
    CExpr *call = C_CALL_NAMED(arena, may_repeat ? "REDIM" : "DIM", lower_variable(lowerer, array),
                               line_argument(lowerer));
    add_code(lowerer, C_EXPRESSION, append_values(arena, call, bounds, element->operands.count));
}

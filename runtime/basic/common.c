/* The variables that CHAIN passes on. A number goes as a double and a string with its NUL; an array
 * is its shape, and then its cells. */
#include <string.h>

#include "runtime/basic/handover.h"
#include "runtime/basic/running.h"

typedef struct {
    long rank, base, extents[BASIC_MAX_RANK];
} ArrayShape;

static void add_string_to_part(const char *text) {
    basic_add_to_part(text ? text : "", text ? strlen(text) + 1 : 1);
}

static size_t cells_in(const BasicArray *array) {
    size_t count = 1;
    for (int i = 0; i < array->rank; i++)
        count *= (size_t)array->extents[i];
    return count;
}

void basic_pass_number(const char *name, double value) {
    basic_begin_part(BASIC_SCALAR_PART, name);
    basic_add_to_part(&value, sizeof value);
}

void basic_pass_string(const char *name, const char *text) {
    basic_begin_part(BASIC_SCALAR_PART, name);
    add_string_to_part(text);
}

void basic_pass_array(const BasicArray *array, size_t cell_size) {
    if (!array->cells)
        return;
    ArrayShape shape = {.rank = array->rank, .base = array->base};
    memcpy(shape.extents, array->extents, sizeof shape.extents);
    basic_begin_part(BASIC_ARRAY_PART, array->name);
    basic_add_to_part(&shape, sizeof shape);
    if (!array->holds_strings)
        basic_add_to_part(array->cells, cells_in(array) * cell_size);
    for (size_t i = 0; array->holds_strings && i < cells_in(array); i++)
        add_string_to_part(((const BasicString *)array->cells)[i]);
}

static BasicBytes inherited_variable(const char *kind, const char *name) {
    BasicBytes rest = basic_inheritance, part;
    for (const char *found; (found = basic_next_part(&rest, &part));)
        if (strncmp(found, kind, strlen(kind)) == 0 && strcmp(found + strlen(kind), name) == 0)
            return part;
    return (BasicBytes){0};
}

double basic_passed_number(const char *name) {
    BasicBytes part = inherited_variable(BASIC_SCALAR_PART, name);
    double value = 0;
    if (part.size == sizeof value)
        memcpy(&value, part.bytes, sizeof value);
    return value;
}

/* NULL if `rest` holds no whole string. */
static const char *take_string(BasicBytes *rest) {
    const char *text = (const char *)rest->bytes;
    if (!rest->size || !memchr(text, '\0', rest->size))
        return NULL;
    *rest = (BasicBytes){rest->bytes + strlen(text) + 1, rest->size - strlen(text) - 1};
    return text;
}

const char *basic_passed_string(const char *name) {
    BasicBytes part = inherited_variable(BASIC_SCALAR_PART, name);
    return take_string(&part);
}

void basic_take_array(BasicArray *array, size_t cell_size) {
    BasicBytes part = inherited_variable(BASIC_ARRAY_PART, array->name);
    ArrayShape shape;
    if (part.size < sizeof shape)
        return;
    memcpy(&shape, part.bytes, sizeof shape);
    part = (BasicBytes){part.bytes + sizeof shape, part.size - sizeof shape};
    if (shape.rank < 1 || shape.rank > BASIC_MAX_RANK)
        return;
    double bounds[BASIC_MAX_RANK];
    for (int i = 0; i < shape.rank; i++)
        bounds[i] = (double)(shape.extents[i] + shape.base - 1);
    int own_base = basic_program.base;
    basic_option_base(shape.base);
    basic_dimension(array, cell_size, true, BASIC_NO_LINE, (int)shape.rank, bounds);
    basic_option_base(own_base);
    if (!array->holds_strings && part.size == cells_in(array) * cell_size)
        memcpy(array->cells, part.bytes, part.size);
    for (size_t i = 0; array->holds_strings && i < cells_in(array); i++)
        basic_set_string(&((BasicString *)array->cells)[i], take_string(&part));
}

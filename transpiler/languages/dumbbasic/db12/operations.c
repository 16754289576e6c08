#include "languages/dumbbasic/db12/operations.h"

#define ARITHMETIC(rule, name, plainness, c_symbol)                             \
    .range = db12_range_##rule, .function = (name), .plain = PLAIN_##plainness, \
    .symbol = C_##c_symbol

#define COMPARISON(rule, c_symbol, negation, mirror_image)                          \
    .range = db12_range_truth, .symbol = C_##c_symbol, .narrow = db12_range_##rule, \
    .opposite = OP_##negation, .mirror = OP_##mirror_image

const OperationFacts db12_operations[] = {
    [OP_NEGATE] = {ARITHMETIC(negate, "negate", ALWAYS, NEGATE)},
    [OP_ABSOLUTE] = {.range = db12_range_absolute, .function = "absolute"},
    [OP_COMPLEMENT] = {.range = db12_range_complement, .function = "complement"},
    [OP_NOT] = {.range = db12_range_truth},
    [OP_POWER] = {.range = db12_range_power, .function = "power"},
    [OP_MULTIPLY] = {ARITHMETIC(multiply, "multiply", ALWAYS, MULTIPLY), .in_place = "multiply_by",
                     .is_associative = true},
    [OP_DIVIDE] = {ARITHMETIC(divide, "divide", DIVISION, DIVIDE), .in_place = "divide_by"},
    [OP_MODULO] = {ARITHMETIC(modulo, "modulo", DIVISION, REMAINDER)},
    [OP_EUCLID_DIVIDE] = {ARITHMETIC(euclid_divide, "euclid_divide", NATURAL_DIVISION, DIVIDE)},
    [OP_EUCLID_MODULO] = {ARITHMETIC(euclid_modulo, "euclid_modulo", NATURAL_DIVISION, REMAINDER)},
    [OP_ADD] = {ARITHMETIC(add, "add", ALWAYS, ADD), .in_place = "add_to", .is_associative = true},
    [OP_SUBTRACT] = {ARITHMETIC(subtract, "subtract", ALWAYS, SUBTRACT),
                     .in_place = "subtract_from"},
    [OP_CONCAT] = {.range = db12_range_concat,
                   .function = "concat",
                   .in_place = "append_to",
                   .is_associative = true},
    [OP_SHIFT_LEFT] = {ARITHMETIC(shift_left, "shift_left", SHIFT, SHIFT_LEFT)},
    [OP_SHIFT_RIGHT] = {ARITHMETIC(shift_right, "shift_right", SHIFT, SHIFT_RIGHT)},
    [OP_BIT_AND] = {ARITHMETIC(and, "bit_and", NATURAL, BIT_AND)},
    [OP_BIT_XOR] = {ARITHMETIC(or, "bit_xor", NATURAL, BIT_XOR)},
    [OP_BIT_OR] = {ARITHMETIC(or, "bit_or", NATURAL, BIT_OR)},
    [OP_LESS] = {COMPARISON(less, LESS, GREATER_EQUAL, GREATER)},
    [OP_LESS_EQUAL] = {COMPARISON(less_equal, LESS_EQUAL, GREATER, GREATER_EQUAL)},
    [OP_GREATER] = {COMPARISON(greater, GREATER, LESS_EQUAL, LESS)},
    [OP_GREATER_EQUAL] = {COMPARISON(greater_equal, GREATER_EQUAL, LESS, LESS_EQUAL)},
    [OP_EQUAL] = {COMPARISON(equal, EQUAL, UNEQUAL, EQUAL)},
    [OP_UNEQUAL] = {COMPARISON(unequal, NOT_EQUAL, EQUAL, UNEQUAL)},
    [OP_AND_THEN] = {.range = db12_range_truth, .symbol = C_AND},
    [OP_OR_ELSE] = {.range = db12_range_or_else, .symbol = C_OR},
    [OP_AND] = {.range = db12_range_truth, .function = "both_true", .symbol = C_AND},
    [OP_OR] = {.range = db12_range_truth, .function = "either_true", .symbol = C_OR},
};

/* Random NLab programs against a plain 64-bit model, with each instruction set and each way to
 * compute a value.
 *
 * One function writes a piece of the program and also runs it on the model. For a loop's later
 * passes it is called again with the same random numbers, and the text is thrown away. */
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "runtime/nlab/processor.h"
#include "tests/unit/harness.h"

enum { PROGRAMS = 600, MARGIN_ROWS = 3, MARGIN_COLUMNS = 70 };

typedef struct {
    size_t rows, columns;
    int64_t *cells;
} Grid;

/* $A to $D have one shape, and $P is larger. $X and $Y start as single cells. */
typedef struct {
    Arena arena;
    uint64_t random;
    const char *folder;
    size_t rows, columns;
    Grid variables[26];
    Buffer source, output;
    int line, failed_line;
} Model;

static size_t below(Model *model, size_t limit) {
    return test_random(&model->random) % limit;
}

static Grid *variable(Model *model, char letter) {
    return &model->variables[letter - 'A'];
}

static Grid new_grid(Model *model, size_t rows, size_t columns, int64_t cell) {
    Grid grid = {rows, columns, NEW_ARRAY(&model->arena, int64_t, rows * columns)};
    for (size_t i = 0; i < rows * columns; i++)
        grid.cells[i] = cell;
    return grid;
}

static void end_line(Model *model) {
    buffer_add(&model->source, "\n");
    model->line++;
}

/* ---- The operators ---- */

typedef enum { AND, OR, GREATER, LESS, EQUALS, ADD, TIMES, NOT, EIGHTCOUNT, OPERATORS } Operator;

static const char *const spellings[OPERATORS] = {
    [AND] = "B-AND",     [OR] = "B-OR",         [GREATER] = "B-GREATER",
    [LESS] = "B-LESS",   [EQUALS] = "B-EQUALS", [ADD] = "B-ADD",
    [TIMES] = "B-TIMES", [NOT] = "U-NOT",       [EIGHTCOUNT] = "U-EIGHTCOUNT"};

static int64_t live_neighbours(Grid grid, size_t row, size_t column) {
    int64_t count = 0;
    for (size_t r = row - 1; r != row + 2; r++)
        for (size_t c = column - 1; c != column + 2; c++)
            if (r < grid.rows && c < grid.columns && (r != row || c != column))
                count += grid.cells[r * grid.columns + c] != 0;
    return count;
}

static int64_t apply_to_cells(Model *model, Operator op, int64_t a, int64_t b) {
    int64_t result = 0;
    bool overflows = false;
    switch (op) {
    case AND: return a && b;
    case OR: return a || b;
    case GREATER: return a > b;
    case LESS: return a < b;
    case EQUALS: return a == b;
    case ADD: overflows = __builtin_add_overflow(a, b, &result); break;
    case TIMES: overflows = __builtin_mul_overflow(a, b, &result); break;
    default: return !a;
    }
    if (overflows && !model->failed_line)
        model->failed_line = model->line;
    return result;
}

static Grid apply(Model *model, Operator op, Grid a, Grid b) {
    buffer_format(&model->source, " %s", spellings[op]);
    bool a_repeats = a.rows * a.columns == 1, b_repeats = b.rows * b.columns == 1;
    Grid shape = a_repeats ? b : a, result = new_grid(model, shape.rows, shape.columns, 0);
    for (size_t i = 0; i < shape.rows * shape.columns; i++)
        result.cells[i] = op == EIGHTCOUNT ? live_neighbours(a, i / a.columns, i % a.columns)
                                           : apply_to_cells(model, op, a.cells[a_repeats ? 0 : i],
                                                            b.cells[b_repeats ? 0 : i]);
    return result;
}

/* ---- Expressions ---- */

/* Mostly small, and often next to a power of two. */
static int64_t random_number(Model *model) {
    if (below(model, 4))
        return (int64_t)below(model, 10);
    uint64_t power = (uint64_t)1 << below(model, below(model, 4) ? 12 : 64);
    return (int64_t)((power - 1 + below(model, 3)) & INT64_MAX);
}

static Grid random_slice(Model *model, size_t rows, size_t columns) {
    Grid whole = *variable(model, 'P'), part = new_grid(model, rows, columns, 0);
    size_t top = below(model, whole.rows - rows + 1);
    size_t left = below(model, whole.columns - columns + 1);
    buffer_format(&model->source, " $P[%zu:%zu,%zu:%zu]", top + rows, top + 1, left + 1,
                  left + columns);
    for (size_t i = 0; i < rows * columns; i++)
        part.cells[i] = whole.cells[(top + i / columns) * whole.columns + left + i % columns];
    return part;
}

static Grid push_variable(Model *model, char letter) {
    buffer_format(&model->source, " $%c", letter);
    return *variable(model, letter);
}

static Grid random_operand(Model *model, bool is_single) {
    size_t kind = below(model, is_single ? 5 : 16);
    if (kind < 3) {
        int64_t number = random_number(model);
        buffer_format(&model->source, " %lld", (long long)number);
        return new_grid(model, 1, 1, number);
    }
    if (kind < 5)
        return push_variable(model, "XYI"[below(model, 3)]);
    if (kind < 7)
        return kind == 5 ? random_slice(model, 1, 1)
                         : random_slice(model, model->rows, model->columns);
    return push_variable(model, "ABCD"[below(model, 4)]);
}

static Grid random_expression(Model *model, size_t operators, bool is_single) {
    if (!operators)
        return random_operand(model, is_single);
    Operator op = below(model, 3) ? below(model, OPERATORS) : ADD + below(model, 2);
    size_t on_right = op < NOT ? below(model, operators) : 0;
    Grid a = random_expression(model, operators - 1 - on_right, is_single);
    return apply(model, op, a, op < NOT ? random_expression(model, on_right, is_single) : a);
}

/* ---- Instructions ---- */

static void print(Model *model, char letter) {
    buffer_format(&model->source, "PRINT $%c", letter);
    end_line(model);
    Grid grid = *variable(model, letter);
    for (size_t i = 0; !model->failed_line && i < grid.rows * grid.columns; i++)
        buffer_format(&model->output, "%lld%c", (long long)grid.cells[i],
                      (i + 1) % grid.columns ? ' ' : '\n');
}

static void end_set(Model *model, char letter, Grid value) {
    *variable(model, letter) = value;
    buffer_add(&model->source, " ;");
    end_line(model);
}

static void random_set(Model *model) {
    size_t target = below(model, 6), operators = below(model, below(model, 30) ? 6 : 90);
    buffer_format(&model->source, "SET $%c :=", "ABCDXY"[target]);
    end_set(model, "ABCDXY"[target], random_expression(model, operators, target >= 4));
}

static void random_loop(Model *model) {
    int64_t passes = 1 + (int64_t)below(model, 5);
    buffer_format(&model->source, "LOOP $I %d { ", (int)passes);
    Model start = *model;
    size_t length = 0;
    for (int64_t pass = 1; pass <= passes; pass++) {
        *variable(model, 'I') = new_grid(model, 1, 1, pass);
        model->random = start.random;
        model->line = start.line;
        for (size_t count = 1 + below(model, 3); count--;)
            random_set(model);
        length = model->source.length = pass == 1 ? model->source.length : length;
    }
    *variable(model, 'I') = new_grid(model, 1, 1, passes + 1);
    buffer_add(&model->source, "} ");
}

/* Counting afterwards shows whether anything was left between the rows. */
static void random_removal(Model *model) {
    buffer_add(&model->source, "SET $R :=");
    end_set(model, 'R', push_variable(model, 'P'));
    Grid whole = *variable(model, 'R');
    bool of_rows = below(model, 3) == 0;
    size_t size = of_rows ? whole.rows : whole.columns, count = 1 + below(model, size - 1);
    size_t start = below(model, size - count + 1), kept = 0;
    buffer_format(&model->source, of_rows ? "RMV $R[%zu:%zu,:]" : "RMV $R[:,%zu:%zu]", start + 1,
                  start + count);
    Grid rest = new_grid(model, whole.rows - of_rows * count, whole.columns - !of_rows * count, 0);
    for (size_t i = 0; i < whole.rows * whole.columns; i++)
        if ((of_rows ? i / whole.columns : i % whole.columns) - start >= count)
            rest.cells[kept++] = whole.cells[i];
    buffer_add(&model->source, " SET $Q := $R");
    *variable(model, 'R') = rest;
    end_set(model, 'Q', apply(model, EIGHTCOUNT, rest, rest));
    print(model, 'R');
    print(model, 'Q');
}

static const char *data_path(Model *model, char letter) {
    return arena_format(&model->arena, "%s/%c.arr", model->folder, letter);
}

static size_t random_width(Model *model) {
    return 1 + below(model, below(model, 2) ? 3 : below(model, 2) ? 12 : below(model, 2) ? 34 : 64);
}

static void read_random_data(Model *model, char letter, size_t rows, size_t columns, size_t bits) {
    Grid grid = *variable(model, letter) = new_grid(model, rows, columns, 0);
    bool is_signed = bits == 64 || below(model, 3) == 0, is_sparse = below(model, 4) == 0;
    FILE *file = fopen(data_path(model, letter), "w");
    ck_assert_ptr_nonnull(file);
    fprintf(file, "%zu %zu\n", rows, columns);
    for (size_t i = 0; i < rows * columns; i++) {
        uint64_t pattern = below(model, 8) ? test_random(&model->random) : -below(model, 2);
        uint64_t cell = pattern >> (64 - bits);
        cell -= (uint64_t)is_signed << (bits - 1);
        grid.cells[i] = is_sparse && below(model, 50) ? 0 : (int64_t)cell;
        fprintf(file, "%lld ", (long long)grid.cells[i]);
    }
    ck_assert_int_eq(fclose(file), 0);
    buffer_format(&model->source, "READ \"%c.arr\" $%c ", letter, letter);
}

static void random_program(Model *model) {
    /* Around a byte, a word, a vector and a strip. */
    static const size_t widths[] = {2, 8, 16, 64, 128, 256, 512, 1024, 8192};
    model->columns = widths[below(model, COUNT_OF(widths))] - 1 + below(model, 3);
    model->rows = 1 + below(model, 1 + (below(model, 8) ? 1500 : 12000) / model->columns);
    buffer_format(&model->source,
                  "BEGIN { SET $X := 1 ; SET $Y := 1 ; SET $I := 1 ; ONES %zu %zu $D ", model->rows,
                  model->columns);
    *variable(model, 'X') = *variable(model, 'Y') = *variable(model, 'I') =
        new_grid(model, 1, 1, 1);
    *variable(model, 'D') = new_grid(model, model->rows, model->columns, 1);
    for (const char *letter = "ABC"; *letter; letter++)
        read_random_data(model, *letter, model->rows, model->columns, random_width(model));
    read_random_data(model, 'P', model->rows + MARGIN_ROWS,
                     model->columns + 1 + below(model, model->rows < 99 ? MARGIN_COLUMNS : 9),
                     random_width(model));
    random_removal(model);
    for (size_t count = 2 + below(model, 8); count--;) {
        if (below(model, 4))
            random_set(model);
        else
            random_loop(model);
        if (below(model, 3) == 0)
            print(model, "ABCDXY"[below(model, 6)]);
    }
    for (const char *letter = "ABCDXYI"; *letter; letter++)
        print(model, *letter);
    buffer_add(&model->source, "}\n");
}

static void print_operation(Model *model, Operator op, char left, char right) {
    buffer_add(&model->source, "SET $C :=");
    Grid a = push_variable(model, left);
    end_set(model, 'C', apply(model, op, a, op < NOT ? push_variable(model, right) : a));
    print(model, 'C');
}

/* Tests of a neighbour count against each number, then every operator on operands whose sum or
 * product just fits or just overflows. */
static void edge_program(Model *model) {
    enum { SIDE = 17 };
    Operator last = below(model, 2) ? ADD : TIMES;
    size_t bits = last == ADD ? 62 + below(model, 3) : 3 + below(model, 60);
    size_t other_bits =
        last == ADD ? 64 - below(model, 4) : 62 + below(model, 5) - bits + (bits == 62);
    buffer_add(&model->source, "BEGIN { ");
    read_random_data(model, 'A', SIDE, SIDE, bits);
    read_random_data(model, 'B', SIDE, SIDE, other_bits);
    read_random_data(model, 'P', SIDE, SIDE, 1);
    buffer_add(&model->source, "SET $N :=");
    Grid live = push_variable(model, 'P');
    end_set(model, 'N', apply(model, EIGHTCOUNT, live, live));
    int64_t number = (int64_t)below(model, 10);
    buffer_format(&model->source, "SET $X := %d", (int)number);
    end_set(model, 'X', new_grid(model, 1, 1, number));
    print_operation(model, EQUALS, 'N', 'X');
    print_operation(model, LESS, 'N', 'X');
    for (Operator op = 0; op < OPERATORS; op++)
        if (op != ADD && op != TIMES)
            print_operation(model, op, 'A', 'B');
    print_operation(model, last, 'A', 'B');
    buffer_add(&model->source, "}\n");
}

static void check_program(Model *model, NlabInstructions instructions, NlabWay way) {
    nlab_way = way;
    nlab_instruction_limit = instructions;
    const char *name = arena_format(&model->arena, "%s/random.nlb", model->folder);
    Outcome outcome = run_source(name, buffer_text(&model->source), NULL, NULL);
    const char *error =
        model->failed_line
            ? arena_format(&model->arena, "random.nlb:%d: error: overflow", model->failed_line)
            : "";
    bool agrees = strcmp(outcome.output, buffer_text(&model->output)) == 0 &&
                  outcome.status == (model->failed_line != 0) && strstr(outcome.errors, error);
    ck_assert_msg(agrees, "instructions %d, way %d, data in %s, wanted \"%s\": %.200s\n%.1500s",
                  instructions, way, model->folder, error, outcome.errors,
                  buffer_text(&model->source));
}

START_TEST(programs_agree_with_the_model) {
    char folder[] = "/tmp/basalt-nlab-XXXXXX";
    ck_assert_ptr_nonnull(mkdtemp(folder));
    Model model = {.random = (uint64_t)_i + 1, .folder = folder, .line = 1};
    model.source.arena = model.output.arena = &model.arena;
    (_i % 2 ? edge_program : random_program)(&model);
    check_program(&model, NLAB_AVX512, NLAB_CHEAPER_WAY);
    check_program(&model, NLAB_AVX512, NLAB_EACH_WAY_IN_TURN);
    for (NlabInstructions instructions = NLAB_PORTABLE; instructions <= NLAB_AVX512;
         instructions++) {
        check_program(&model, instructions, NLAB_BY_CIRCUIT);
        check_program(&model, instructions, NLAB_BY_SWEEP);
    }
    for (const char *letter = "ABCP"; *letter; letter++)
        unlink(data_path(&model, *letter));
    rmdir(folder);
    arena_release(&model.arena);
}
END_TEST

Suite *test_suite(void) {
    TCase *tests;
    Suite *suite = new_suite("nlab model", &tests);
    tcase_add_loop_test(tests, programs_agree_with_the_model, 0, PROGRAMS);
    return suite;
}

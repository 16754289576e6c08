/* A program is a row of units, each of a few lines from a multiple of ten on, and jumps lead only
 * to the start of a unit. Whatever could repeat for ever first spends some of the fuel in Z. */
#include "tests/unit/basic/generator.h"

#include "tests/unit/harness.h"

enum { MAX_UNITS = 64, DEEPEST_LOOP = 3, UNIT = 10 };

typedef enum { PLAIN_UNIT, FOR_UNIT, NEXT_UNIT, RETURN_UNIT } UnitKind;

typedef struct {
    UnitKind kind;
    int depth;
    int loop; /* the FOR that holds it, or -1 */
    int end;  /* of a FOR: its NEXT */
} Unit;

typedef struct {
    Arena *arena;
    GeneratedDialect dialect;
    uint64_t state;
    Buffer text;
    Unit units[MAX_UNITS + DEEPEST_LOOP + 1];
    int count, first_subroutine, at, line;
    int wildness; /* in percent: how often a jump goes just anywhere */
    bool in_function;
} Generator;

static int below(Generator *generator, int limit) {
    return (int)(test_random(&generator->state) % (uint64_t)limit);
}

#define PICK(generator, ...) \
    (const char *const[]){   \
        __VA_ARGS__}[below(generator, (int)COUNT_OF(((const char *const[]){__VA_ARGS__})))]

static bool is_microsoft(const Generator *generator) {
    return generator->dialect == GENERATE_MICROSOFT;
}

static const char *counter(Generator *generator) {
    return PICK(generator, "I", "I", "J", "K");
}

static const char *expression(Generator *generator, int depth);

static const char *element(Generator *generator) {
    const char *first = PICK(generator, "I", "J", "K", "N", "I+1", "J-1", "2", "N/2+1", "SGN(A)+1");
    if (below(generator, 40) == 0)
        first = "B";
    if (below(generator, 3) == 0)
        return arena_format(generator->arena, "T(%s,%s)", first, counter(generator));
    return arena_format(generator->arena, "%s(%s)", PICK(generator, "V", "W"), first);
}

static const char *atom(Generator *generator) {
    switch (below(generator, 12)) {
    case 0: return element(generator);
    case 1: return PICK(generator, ".5", ".1", ".7", "2.5", "7", "10", "100");
    case 2: return generator->dialect == GENERATE_ECMA ? "INT(4*RND)" : "INT(4*RND(1))";
    case 3:
    case 4:
    case 5: return PICK(generator, "0", "1", "2", "3");
    case 6:
    case 7: return counter(generator);
    default: return PICK(generator, "A", "A", "B", "C", "N", generator->in_function ? "X" : "D");
    }
}

static const char *condition(Generator *generator, int depth) {
    if (generator->dialect != GENERATE_ECMA && depth && below(generator, 4) == 0) {
        const char *left = condition(generator, depth - 1),
                   *right = condition(generator, depth - 1);
        return arena_format(generator->arena, "(%s %s %s)", left,
                            PICK(generator, "AND", "OR", "AND NOT", "XOR", "IMP"), right);
    }
    const char *left = expression(generator, below(generator, 2)), *right = atom(generator);
    const char *relation = PICK(generator, "<", "<=", ">", ">=", "=", "<>");
    return arena_format(generator->arena,
                        generator->dialect == GENERATE_ECMA ? "%s %s %s" : "(%s %s %s)", left,
                        relation, right);
}

/* Microsoft BASIC has no NaN to be faithful to, so its programs keep clear of overflow. */
static const char *expression(Generator *generator, int depth) {
    if (!depth)
        return atom(generator);
    Arena *arena = generator->arena;
    bool is_tame = generator->dialect != GENERATE_DARTMOUTH;
    const char *a = expression(generator, depth - 1),
               *b = expression(generator, below(generator, depth));
    switch (below(generator, 16)) {
    case 0:
        return arena_format(arena, is_microsoft(generator) ? "(%s/(ABS(%s)+1))" : "(%s/%s)", a, b);
    case 1: return arena_format(arena, "%s(%s)", PICK(generator, "INT", "ABS", "SGN", "SIN"), a);
    case 2: return arena_format(arena, is_tame ? "SQR(ABS(%s))" : "SQR(%s)", a);
    case 3: return arena_format(arena, "(%s^%s)", a, PICK(generator, "2", "2", "3", "1"));
    case 4: return arena_format(arena, "(-%s)", a);
    case 5: return generator->in_function ? a : arena_format(arena, "FNF(%s)", a);
    case 6: return generator->dialect == GENERATE_ECMA ? a : condition(generator, 0);
    case 7:
        return generator->dialect == GENERATE_ECMA
                   ? a
                   : arena_format(arena, "(%s %s)", a,
                                  is_tame ? PICK(generator, "MOD 3", "\\ 2", "AND 6")
                                          : PICK(generator, "MOD 3", "\\ N", "MOD B"));
    case 8:
        return is_microsoft(generator) || below(generator, 3)
                   ? a
                   : arena_format(arena, "(%s*1E200)", a);
    default: return arena_format(arena, "(%s%s%s)", a, PICK(generator, "+", "+", "-", "*"), b);
    }
}

static void add_line(Generator *generator, const char *format, ...) PRINTF_LIKE(2, 3);

static void add_line(Generator *generator, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    buffer_format(&generator->text, "%d %s\n", generator->line++,
                  arena_vformat(generator->arena, format, arguments));
    va_end(arguments);
}

static int line_of(int unit) {
    return 100 + UNIT * unit;
}

/* Without fuel, the program ends, or goes on without the rest of the unit. */
static void spend_fuel(Generator *generator) {
    bool ends = generator->units[generator->at].kind == FOR_UNIT || below(generator, 6) == 0;
    add_line(generator, "LET Z = Z + 1");
    add_line(generator, "IF Z > %d THEN %d", ends ? 300 : 150,
             ends ? 9999 : line_of(generator->at + 1));
}

static bool enters_loop(const Generator *generator, int target) {
    int loop = generator->units[target].loop;
    return loop >= 0 && (generator->at <= loop || generator->at > generator->units[loop].end);
}

static int jump_target(Generator *generator) {
    for (;;) {
        bool is_wild = below(generator, 100) < generator->wildness;
        int target =
            is_wild ? below(generator, generator->count) : generator->at - 4 + below(generator, 9);
        if (target >= 0 && target < generator->count &&
            (!enters_loop(generator, target) || (is_wild && generator->dialect != GENERATE_ECMA)))
            return target;
    }
}

static void add_jump(Generator *generator) {
    int target = jump_target(generator), kind = below(generator, 8);
    if (target <= generator->at || kind == 1)
        spend_fuel(generator);
    if (kind == 0) {
        add_line(generator, "GOTO %d", line_of(target));
    } else if (kind == 1) {
        int second = jump_target(generator), third = jump_target(generator);
        add_line(generator, "ON SGN(%s)+2 GOTO %d, %d, %d", atom(generator), line_of(target),
                 line_of(second), line_of(third));
    } else {
        add_line(generator, "IF %s THEN %d", condition(generator, 2), line_of(target));
    }
}

static void add_gosub(Generator *generator) {
    int target = generator->first_subroutine +
                 below(generator, generator->count - generator->first_subroutine);
    while (generator->units[target].loop >= 0)
        target--;
    spend_fuel(generator);
    add_line(generator, "GOSUB %d", line_of(target));
}

static void add_assignment(Generator *generator) {
    const char *place =
        below(generator, 4) ? PICK(generator, "A", "B", "C", "D") : element(generator);
    if (below(generator, 3))
        add_line(
            generator, "LET %s = %s", place,
            expression(generator, below(generator, generator->dialect == GENERATE_ECMA ? 2 : 3)));
    else
        add_line(generator, "LET %s = %s + %s", place, place, atom(generator));
    if (is_microsoft(generator))
        add_line(generator, "IF ABS(%s) > 30 THEN %s = 1 ELSE S$ = RIGHT$(S$ + STR$(%s), 9)", place,
                 place, place);
}

/* A variable that one part of the program has to itself, so that it can be a local. */
static void add_local_use(Generator *generator) {
    const char *name =
        generator->at < generator->first_subroutine ? PICK(generator, "E", "F") : "G";
    if (below(generator, 2))
        add_line(generator, "LET %s = %d", name, generator->at);
    else
        add_line(generator, "PRINT %s;", name);
}

/* A search that changes its counter before it leaves, or a NaN. */
static void add_trap(Generator *generator) {
    const Unit *unit = &generator->units[generator->at];
    if (unit->loop >= 0) {
        int after = generator->units[unit->loop].end + 2;
        spend_fuel(generator);
        add_line(generator, "LET %c = %s", "IJK"[unit->depth - 1], PICK(generator, "2", "5"));
        if (after < generator->count && !enters_loop(generator, after))
            add_line(generator, "IF %s THEN %d", condition(generator, 0), line_of(after));
    } else if (!is_microsoft(generator)) {
        add_line(generator, "LET C = 1E200 * 1E200 * (%s - 1)", PICK(generator, "J", "N", "1"));
    }
}

static void add_plain_unit(Generator *generator) {
    int kind = below(generator, 22);
    if (below(generator, 3) == 0)
        add_local_use(generator);
    if (below(generator, 2))
        add_line(generator, "PRINT %s;", PICK(generator, "A", "B", "C", "\"-\""));
    if (kind < 6) {
        add_jump(generator);
    } else if (kind < 12) {
        add_assignment(generator);
    } else if (kind < 16) {
        const char *first = atom(generator);
        add_line(generator, "PRINT \"%d\"; %s; %s", generator->at, first,
                 is_microsoft(generator) ? "S$" : expression(generator, 1));
    } else if (kind < 18) {
        add_gosub(generator);
    } else if (kind < 20) {
        add_line(generator, "REM");
        add_trap(generator);
    } else {
        spend_fuel(generator);
        if (is_microsoft(generator) && below(generator, 100) < 2 * generator->wildness)
            add_line(generator, "IF %s THEN NEXT %s", condition(generator, 0),
                     PICK(generator, "I", "J", ""));
        else
            add_line(generator, "LET %s = %s", below(generator, 4) ? "N" : counter(generator),
                     PICK(generator, "1", "2", "3", "2.5", "SGN(A)+2"));
    }
}

static void add_unit(Generator *generator) {
    const Unit *unit = &generator->units[generator->at];
    char name = "IJK"[unit->depth % DEEPEST_LOOP];
    generator->line = line_of(generator->at);
    if (unit->kind == FOR_UNIT) {
        const char *range =
            PICK(generator, "1 TO 3", "1 TO N", "2 TO N+1", "N TO 3", "3 TO 1 STEP -1",
                 "1 TO 2 STEP .3", "1 TO 4 STEP N+1", "N TO 1 STEP -1", "1 TO SGN(A)+2",
                 "N-1 TO N+1", "2 TO 2 STEP SGN(B)");
        add_line(generator, "FOR %c = %s", name, range);
        if (strstr(range, "STEP N") || strstr(range, "STEP S"))
            spend_fuel(generator);
    } else if (unit->kind == NEXT_UNIT) {
        add_line(generator, "NEXT %.*s", !is_microsoft(generator) || below(generator, 3), &name);
    } else if (unit->kind == RETURN_UNIT) {
        add_line(generator, "PRINT A; B; %s", counter(generator));
        add_line(generator, generator->at < generator->first_subroutine ? "STOP" : "RETURN");
    } else {
        add_plain_unit(generator);
    }
}

/* Lays out the main program or a subroutine, with loops that nest properly in the text. */
static void plan_part(Generator *generator, int size) {
    int open = -1, depth = 0;
    for (int end = generator->count + size; generator->count < end || depth; generator->count++) {
        Unit *unit = &generator->units[generator->count];
        int choice = generator->count < end ? below(generator, 7) : 1;
        *unit = (Unit){PLAIN_UNIT, depth, open, 0};
        if (choice == 0 && depth < DEEPEST_LOOP) {
            unit->kind = FOR_UNIT;
            open = generator->count;
            depth++;
        } else if (choice <= 2 && depth) {
            *unit = (Unit){NEXT_UNIT, --depth, open, 0};
            generator->units[open].end = generator->count;
            open = generator->units[open].loop;
        }
    }
    generator->units[generator->count++] = (Unit){RETURN_UNIT, 0, -1, 0};
}

const char *generate_basic(Arena *arena, GeneratedDialect dialect, uint64_t seed) {
    Generator generator = {
        .arena = arena, .dialect = dialect, .state = seed, .text.arena = arena, .line = 10};
    generator.wildness = below(&generator, 3) * 12;
    plan_part(&generator, 4 + below(&generator, 20));
    generator.first_subroutine = generator.count;
    for (int parts = 1 + below(&generator, 3); parts; parts--)
        plan_part(&generator, 1 + below(&generator, 7));
    add_line(&generator, "DIM V(%s), T(6,6)",
             dialect == GENERATE_ECMA ? "6" : PICK(&generator, "6", "2*3", "6+INT(RND(1)*2)"));
    generator.in_function = true;
    add_line(&generator, "DEF FNF(X) = %s", expression(&generator, 1));
    generator.in_function = false;
    add_line(&generator, "READ A, B, J, N");
    add_line(&generator, "DATA %d, %s, 1, 2", below(&generator, 5) - 1,
             PICK(&generator, "0", "3", "1.5"));
    for (; generator.at < generator.count; generator.at++)
        add_unit(&generator);
    buffer_add(&generator.text, "9999 END\n");
    return buffer_text(&generator.text);
}

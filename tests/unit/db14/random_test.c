/* Writes each random DUMBBASIC 14 program twice. One text is natural. The other is spelt out: every
 * variable and every intermediate result is an element of an array, and has a statement of its own.
 * That leaves the translator no counter, range, order of operands or change in place to get wrong,
 * so the two must print the same. */
#include "tests/unit/harness.h"

enum { PROGRAMS = 300, FUNCTIONS = 4, LOCALS = 3, GLOBALS = 2, CELLS = 3000 };

/* A COUNTER is a number that the translator should often be able to keep in an int64_t. */
typedef enum { NUMBER, STRING, ARRAY, TYPES, COUNTER = TYPES } Type;

/* The same thing in both texts. */
typedef struct {
    const char *natural, *spelt;
} Twin;

typedef struct {
    uint64_t seed;
    Buffer natural, spelt;
    int function, loop_depth, cells;
    bool changes_mode;
} Writer;

#define text(...) arena_format(&test_arena, __VA_ARGS__)
#define PICK(writer, choices) ((choices)[below(writer, (int)COUNT_OF(choices))])

static int below(Writer *writer, int bound) {
    return (int)(test_random(&writer->seed) % (uint64_t)bound);
}

static void write_both(Writer *writer, Twin line) {
    buffer_format(&writer->natural, "%s\n", line.natural);
    buffer_format(&writer->spelt, "%s\n", line.spelt);
}

static Twin same(const char *both) {
    return (Twin){both, both};
}

static Twin computed(Writer *writer, const char *natural, const char *spelt) {
    const char *cell = text("t[%d]", writer->cells++);
    buffer_format(&writer->spelt, "%s = %s\n", cell, spelt);
    return (Twin){natural, cell};
}

static Twin local(Type type, int index) {
    return (Twin){text("%c%d", "nsac"[type], index), text("v[%d]", (int)type * LOCALS + index)};
}

static Twin random_variable(Writer *writer, Type type) {
    int index = below(writer, type == COUNTER ? LOCALS : LOCALS + GLOBALS);
    if (index < LOCALS)
        return local(type, index);
    index -= LOCALS;
    return (Twin){text("g%c%d", "nsa"[type], index), text("g[%d]", (int)type * GLOBALS + index)};
}

/* In a pattern, $n, $s, $a and $c stand for an expression of that type, and $i for an index. The
 * rest is computed after all of them, so nothing that rounds comes before one. */
static const char *const number_leaves[] = {"0",
                                            "1",
                                            "2",
                                            "3",
                                            "7",
                                            "100",
                                            "0.5",
                                            "1.1",
                                            "65536",
                                            "16000000",
                                            "2.0E9",
                                            "17179869183",
                                            "1.00000000000000000",
                                            "3.0000000000000000000000000"};
static const char *const number_patterns[] = {
    "($n + $n)",   "($n + 1)",       "($n - 1)",       "($n - $n)", "($n * $n)",  "($n / $n)",
    "($n % 7)",    "(-$n)",          "($n < $n)",      "($n = $n)", "($n >= $n)", "($s < $s)",
    "($n and $n)", "($n or $n)",     "(not $n)",       "len($s)",   "size($a)",   "$a[$i][$i]",
    "floor($n)",   "len(print($s))", "mac($n; $n; $n)"};
static const char *const counter_leaves[] = {"0", "1", "3", "1000", "40000", "16000001", "2.1E9"};
static const char *const counter_patterns[] = {"($c + $c)",  "($c - $c)",       "($c * $c)",
                                               "(-$c)",      "($c + 7)",        "(1 - $c)",
                                               "($c <= $c)", "($c - len('ab'))"};
static const char *const string_patterns[] = {"($s ## $s)",       "($s ## '-' ## $s ## $s)",
                                              "str($n)",          "leftstr($s; 5)",
                                              "rightstr($s; $i)", "ucase($s)"};

static Twin random_expr(Writer *writer, Type type, int depth);

static Twin random_index(Writer *writer, int depth) {
    if (below(writer, 2))
        return same(below(writer, 400) == 0 ? "2" : below(writer, 2) ? "1" : "0");
    Twin number = random_expr(writer, NUMBER, depth);
    return computed(writer, text("(%s > 1)", number.natural), text("%s > 1", number.spelt));
}

static Type type_named(char letter) {
    return letter == 'n' ? NUMBER : letter == 's' ? STRING : letter == 'a' ? ARRAY : COUNTER;
}

static Twin fill(Writer *writer, const char *pattern, int depth) {
    Buffer natural = {.arena = &test_arena}, spelt = {.arena = &test_arena};
    for (; *pattern; pattern++) {
        Twin part = *pattern != '$'     ? same(text("%c", *pattern))
                    : *++pattern == 'i' ? random_index(writer, depth)
                                        : random_expr(writer, type_named(*pattern), depth);
        buffer_add(&natural, part.natural);
        buffer_add(&spelt, part.spelt);
    }
    return (Twin){buffer_text(&natural), buffer_text(&spelt)};
}

static Twin short_circuit(Writer *writer, int depth) {
    bool is_and = below(writer, 2);
    Twin left = random_expr(writer, NUMBER, depth);
    Twin result = computed(writer, "", text("not not %s", left.spelt));
    buffer_format(&writer->spelt, "if %s%s then\n", is_and ? "" : "not ", result.spelt);
    Twin right = random_expr(writer, NUMBER, depth);
    buffer_format(&writer->spelt, "%s = not not %s\nfi\n", result.spelt, right.spelt);
    return (Twin){text("(%s %s %s)", left.natural, is_and ? "&&" : "||", right.natural),
                  result.spelt};
}

/* Function k yields type k % TYPES, and calls only those before it. */
static const char *random_pattern(Writer *writer, Type type) {
    if (type == COUNTER)
        return PICK(writer, counter_patterns);
    if ((int)type < writer->function && below(writer, 4) == 0) {
        bool has_second = (int)type + TYPES < writer->function;
        return text("f%d($n; $s; $a)", (int)type + (has_second ? TYPES * below(writer, 2) : 0));
    }
    if (type == NUMBER && writer->changes_mode && below(writer, 8) == 0)
        return below(writer, 2) ? "getflags()" : text("isnull(setround(%d))", below(writer, 5));
    return type == NUMBER   ? PICK(writer, number_patterns)
           : type == STRING ? PICK(writer, string_patterns)
                            : "resize($a; 2 + $i)";
}

static Twin random_expr(Writer *writer, Type type, int depth) {
    Twin expr;
    if (type == NUMBER && below(writer, 5) == 0)
        type = COUNTER;
    if (depth && type == NUMBER && below(writer, 10) == 0)
        return short_circuit(writer, depth - 1);
    if (depth && below(writer, 4))
        expr = fill(writer, random_pattern(writer, type), depth - 1);
    else if (type == COUNTER && writer->loop_depth && below(writer, 3) == 0)
        expr = (Twin){text("i%d", writer->loop_depth - 1), text("v[%d]", 11 + writer->loop_depth)};
    else if (type != ARRAY && below(writer, 3) == 0)
        expr = same(type == NUMBER    ? PICK(writer, number_leaves)
                    : type == COUNTER ? PICK(writer, counter_leaves)
                                      : "'ab'");
    else
        expr = random_variable(writer, type);
    return computed(writer, expr.natural, expr.spelt);
}

static void write_pattern(Writer *writer, const char *pattern) {
    write_both(writer, fill(writer, pattern, below(writer, 4)));
}

/* variable = before variable after */
static void write_update(Writer *writer, Type type, const char *before, const char *after) {
    Twin target = random_variable(writer, type), head = fill(writer, before, 1);
    Twin old = computed(writer, target.natural, target.spelt), tail = fill(writer, after, 2);
    write_both(writer,
               (Twin){text("%s = %s%s%s", target.natural, head.natural, old.natural, tail.natural),
                      text("%s = %s%s%s", target.spelt, head.spelt, old.spelt, tail.spelt)});
}

static void write_assignment(Writer *writer, Type type, const char *rest) {
    Twin target = random_variable(writer, type), value = fill(writer, rest, below(writer, 4));
    write_both(writer, (Twin){text("%s%s", target.natural, value.natural),
                              text("%s%s", target.spelt, value.spelt)});
}

static void write_block(Writer *writer, int depth);

static void write_if(Writer *writer, int depth) {
    write_pattern(writer, "if $n then");
    write_block(writer, depth);
    buffer_add(&writer->spelt, "else\n");
    Twin test = random_expr(writer, NUMBER, 2);
    write_both(writer,
               (Twin){text("else if %s then", test.natural), text("if %s then", test.spelt)});
    write_block(writer, depth);
    write_both(writer, (Twin){"fi", "fi\nfi"});
}

static void write_for(Writer *writer, int depth) {
    static const char *const bounds[] = {"0 to 2",        "2 downto -1",
                                         "1 to 5 step 2", "len('a') to 2",
                                         "0.5 to 2",      "1.5E9 downto 0 step -1.0E9"};
    const char *chosen = PICK(writer, bounds);
    int level = writer->loop_depth++;
    write_both(writer, (Twin){text("for i%d = %s", level, chosen),
                              text("for v[%d] = %s", 12 + level, chosen)});
    write_block(writer, depth);
    writer->loop_depth--;
    write_both(writer, same("next"));
}

static void write_statement(Writer *writer, int depth) {
    switch (below(writer, depth ? 16 : 12)) {
    case 0: write_assignment(writer, COUNTER, " = $c"); break;
    case 1: write_assignment(writer, NUMBER, " = $n"); break;
    case 2: write_assignment(writer, STRING, " = leftstr($s; 40)"); break;
    case 3: write_assignment(writer, ARRAY, below(writer, 2) ? " = $a" : "[$i] = $a[$i]"); break;
    case 4:
        write_assignment(writer, ARRAY, below(writer, 3) ? "[$i][$i] = $n" : "[$i][2] = $a");
        break;
    case 5: write_update(writer, COUNTER, "", below(writer, 2) ? " + 16000001" : " - $c"); break;
    case 6: write_update(writer, STRING, "", " ## leftstr($s; 3) ## str($n)"); break;
    case 7:
        write_update(writer, ARRAY, writer->function > ARRAY ? "f2($n; $s; " : "resize(",
                     writer->function > ARRAY ? ")" : "; 2 + $i)");
        break;
    case 8:
        write_pattern(writer, writer->loop_depth ? "if $n then continue" : "call isnull($a)");
        break;
    case 9: write_pattern(writer, writer->loop_depth ? "until $n" : "call isnull($s)"); break;
    case 10: write_pattern(writer, "call print($s ## str($n))"); break;
    case 11: write_pattern(writer, "call print(str(reprec($c; 20)))"); break;
    case 12:
    case 13: write_if(writer, depth - 1); break;
    default: write_for(writer, depth - 1); break;
    }
}

static void write_block(Writer *writer, int depth) {
    for (int count = 1 + below(writer, 3); count; count--)
        write_statement(writer, depth);
}

/* Takes a counter past 2^34, where it no longer holds every integer. */
#define PAST_ROUNDING "for %s = 1 to 1000\n%s = %s + 16000001\nnext"

static void write_function(Writer *writer) {
    static const char *const returns[] = {"return $n", "return leftstr($s; 30)", "return $a"};
    int k = writer->function;
    writer->cells = 0;
    write_both(
        writer,
        (Twin){text("function f%d(n0; s0; a0)\ndim n1; n2; s1; s2; a1; a2; c0; c1; c2; i0; i1", k),
               text("function f%d(n; s; a)\ndim v[14]; t[%d]\n"
                    "v[0] = n\nv[3] = s\nv[6] = a",
                    k, CELLS)});
    write_both(writer,
               (Twin){"n1 = 1\nn2 = len(s0)\ns1 = s0\ns2 = ''\na1 = a0\na2 = ga0",
                      "v[1] = 1\nv[2] = len(s)\nv[4] = s\nv[5] = ''\nv[7] = a\nv[8] = g[4]"});
    write_both(writer, (Twin){text("c0 = 2.1E9\nc1 = 5\nc2 = 0\n" PAST_ROUNDING, "i0", "c0", "c0"),
                              text("v[9] = 2.1E9\nv[10] = 5\nv[11] = 0\n" PAST_ROUNDING, "v[12]",
                                   "v[9]", "v[9]")});
    write_block(writer, k == FUNCTIONS ? 2 : 1);
    write_block(writer, k == FUNCTIONS ? 2 : 0);
    write_both(writer, (Twin){"call print(str(n1) ## str(n2) ## s1 ## str(a1[1][0]))",
                              "call print(str(v[1]) ## str(v[2]) ## v[4] ## str(v[7][1][0]))"});
    write_pattern(writer, returns[k % TYPES]);
    write_both(writer, same("end function"));
}

static Twin random_program(uint64_t seed) {
    Writer writer = {
        seed, {.arena = &test_arena}, {.arena = &test_arena}, .changes_mode = seed % 4 == 0};
    write_both(&writer, (Twin){"dim gn0; gn1; gs0; gs1; ga0; ga1", "dim g[6]"});
    for (; writer.function <= FUNCTIONS; writer.function++)
        write_function(&writer);
    write_both(&writer, same("function program()\ndim a[2][3]\n"
                             "a[0][0] = 1\na[0][1] = 2\na[1][0] = 3\na[1][1] = 4"));
    write_both(&writer, (Twin){"gn0 = 5\ngn1 = 0\ngs0 = 'x'\ngs1 = 'yz'\nga0 = a\nga1 = a",
                               "g[0] = 5\ng[1] = 0\ng[2] = 'x'\ng[3] = 'yz'\ng[4] = a\ng[5] = a"});
    write_both(&writer, same(text("return f%d(2; 'go'; a)\nend function", FUNCTIONS)));
    return (Twin){buffer_text(&writer.natural), buffer_text(&writer.spelt)};
}

START_TEST(natural_and_spelt_out_programs_agree) {
    int finished = 0;
    for (uint64_t seed = 0; seed < PROGRAMS; seed++) {
        Twin program = random_program(seed);
        Outcome natural = run_source("natural.db14", program.natural, NULL, NULL);
        Outcome spelt = run_source("spelt.db14", program.spelt, NULL, NULL);
        ck_assert_msg(*natural.c_text && natural.status <= 1, "seed %d: %.1000s", (int)seed,
                      natural.errors);
        ck_assert_msg(natural.status == spelt.status && strcmp(natural.output, spelt.output) == 0,
                      "seed %d: the programs differ: %.500s %.500s", (int)seed, natural.errors,
                      spelt.errors);
        finished += natural.status == 0;
        arena_release(&test_arena);
    }
    ck_assert_int_gt(finished, PROGRAMS * 2 / 3);
}
END_TEST

Suite *test_suite(void) {
    TCase *tests;
    Suite *suite = new_suite("db14 random programs", &tests);
    tcase_add_test(tests, natural_and_spelt_out_programs_agree);
    return suite;
}

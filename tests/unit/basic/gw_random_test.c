/* Random GW-BASIC programs that fail, resume and leave their loops and subroutines by every door
 * must do the same whether or not their structure is recovered.
 *
 * A program is a row of units. Each has a line that may spend fuel, where jumps arrive, and a line
 * that does something. The main program comes first, then subroutines, then error handlers. */
#include <stdlib.h>

#include "tests/unit/basic/examples.h"

enum { PROGRAMS = 150, SECTIONS = 6, FIRST_HANDLER = 4, UNITS = 10, DEEPEST_LOOP = 2 };

typedef struct {
    uint64_t state;
    Buffer text;
    int section, unit;
    bool is_wild; /* its jumps may enter other sections */
} Generator;

static int below(Generator *generator, int limit) {
    return (int)(test_random(&generator->state) % (uint64_t)limit);
}

#define PICK(generator, ...) \
    (const char *const[]){   \
        __VA_ARGS__}[below(generator, (int)COUNT_OF(((const char *const[]){__VA_ARGS__})))]

static const char fuel[] = "Z%=Z%+1:IF Z%>40 THEN END";

static int line_of(int section, int unit) {
    return 1000 * (section + 1) + 10 * unit;
}

static int line_in(Generator *generator, int first_section, int end_section) {
    int section = first_section + below(generator, end_section - first_section);
    return line_of(section, below(generator, UNITS + 1));
}

/* A line from which the program goes on without coming back here, unless it spends fuel. */
static int line_ahead(Generator *generator) {
    if (generator->is_wild && generator->section + 1 < SECTIONS && below(generator, 5) == 0)
        return line_in(generator, generator->section + 1, SECTIONS);
    return line_of(generator->section,
                   generator->unit + 1 + below(generator, UNITS - generator->unit));
}

static int subroutine(Generator *generator) {
    return line_of(1 + below(generator, FIRST_HANDLER - 1), 0);
}

static int handler(Generator *generator) {
    return line_of(FIRST_HANDLER + below(generator, SECTIONS - FIRST_HANDLER), 0);
}

static const char *value(Generator *generator) {
    return PICK(generator, "A", "B", "I", "J", "N", "A+1", "B-I", "N*2", "2", "J+.5", "V(I)",
                "V(A)", "W(J,N)", "LEN(S$)", "INT(SQR(B))", "ASC(S$)-64", "FNF(A)", "ERR", "Z%");
}

static const char *condition(Generator *generator) {
    return PICK(generator, "A>B", "I=2", "J<N", "Z% AND 1", "Z% MOD 3", "V(B)", "S$>\"\"", "N");
}

static void add_assignment(Generator *generator) {
    buffer_add(&generator->text, PICK(generator, "A=", "B=", "N=", "V(J)=", "V(N)=", "W(I,B)="));
    buffer_add(&generator->text, value(generator));
}

static void add_statement(Generator *generator) {
    Buffer *text = &generator->text;
    switch (below(generator, 16)) {
    case 0: buffer_format(text, "GOSUB %d", subroutine(generator)); break;
    case 1:
        buffer_format(text, "ON Z%% MOD 3 GOSUB %d", subroutine(generator));
        buffer_format(text, ",%d", subroutine(generator));
        break;
    case 2: buffer_format(text, "ON ERROR GOTO %d", handler(generator)); break;
    case 3:
        buffer_add(text, PICK(generator, "ERROR 5", "ERROR 200", "N=40000", "READ A,N", "RESTORE",
                              "DIM V(4)", "ERASE V", "SWAP A,V(B)"));
        break;
    case 4:
        buffer_add(text, PICK(generator, "S$=S$+\"B\"", "S$=MID$(S$,A)", "S$=CHR$(65+J)",
                              "MID$(S$,2)=\"C\"", "PRINT S$;"));
        break;
    case 5:
    case 6:
    case 7:
    case 8: buffer_format(text, "PRINT %s;", value(generator)); break;
    default: add_assignment(generator);
    }
}

static void add_exit(Generator *generator) {
    Buffer *text = &generator->text;
    int line = line_in(generator, 0, generator->is_wild ? FIRST_HANDLER : 1);
    if (generator->section == 0)
        buffer_format(text, "%s ELSE %d", fuel, line);
    else if (generator->section >= FIRST_HANDLER && below(generator, 8))
        buffer_format(text, PICK(generator, "RESUME", "RESUME NEXT", "RESUME NEXT", "RESUME %d"),
                      line);
    else
        buffer_format(text, PICK(generator, "RETURN", "RETURN", "RETURN", "RETURN %d"), line);
}

static void add_plain_unit(Generator *generator) {
    Buffer *text = &generator->text;
    int shape = below(generator, 10);
    if (shape < 4)
        buffer_format(text, "IF %s THEN ", condition(generator));
    add_statement(generator);
    buffer_add(text, shape == 0 ? " ELSE " : ":");
    if (shape == 1)
        buffer_format(text, "GOTO %d", line_ahead(generator));
    else if (shape == 2)
        add_exit(generator);
    else
        add_statement(generator);
}

static void add_section(Generator *generator) {
    Buffer *text = &generator->text;
    const char *closers[DEEPEST_LOOP];
    int depth = 0;
    for (generator->unit = 0; generator->unit <= UNITS; generator->unit++) {
        int line = line_of(generator->section, generator->unit), left = UNITS - generator->unit;
        bool closes = depth && (depth == left || below(generator, 3) == 0);
        buffer_format(text, "%d %s\n%d ", line, closes || !generator->unit ? fuel : "REM",
                      line + 1);
        if (closes) {
            buffer_add(text, closers[--depth]);
        } else if (!left) {
            add_exit(generator);
        } else if (depth < DEEPEST_LOOP && depth + 1 < left && below(generator, 6) == 0) {
            const char *head = PICK(generator, "FOR I=1 TO 2", "FOR J=2 TO N STEP -1",
                                    "FOR J=0 TO V(A)", "WHILE A<B", "WHILE Z% MOD 4");
            closers[depth++] = head[0] == 'F' ? "NEXT" : "WEND";
            buffer_add(text, head);
        } else {
            add_plain_unit(generator);
        }
        buffer_add_char(text, '\n');
    }
}

static const char *generate(uint64_t seed) {
    Generator generator = {.state = seed, .text.arena = &test_arena};
    generator.is_wild = below(&generator, 3) == 0;
    buffer_format(&generator.text, "10 GOSUB 9000:DIM V(3):ON ERROR GOTO %d\n",
                  handler(&generator));
    buffer_add(&generator.text, "20 DEF FNF(X)=V(X)+N:A=1:B=2:S$=\"A\":DATA 1,3,-1,X\n");
    for (; generator.section < SECTIONS; generator.section++)
        add_section(&generator);
    buffer_format(&generator.text, "9000 DEFINT %s:RETURN\n", PICK(&generator, "N", "I-N", "A-Z"));
    return buffer_text(&generator.text);
}

/* The detail after "Out of DATA in 10" may name an array with or without its suffix. */
static Slice without_detail(const char *message) {
    const char *line = strstr(message, " in ");
    return (Slice){message, line ? (size_t)(line - message) + strcspn(line, ":") : strlen(message)};
}

START_TEST(structured_and_unstructured_translations_agree) {
    const char *wanted = getenv("BASALT_RANDOM_PROGRAMS");
    uint64_t count = wanted ? strtoull(wanted, NULL, 10) : PROGRAMS, ended = 0;
    for (uint64_t seed = 1; seed <= count; seed++) {
        const char *source = generate(seed);
        BasaltOptions options = {.dialect = "gwbasic"};
        Outcome structured = run_source("random.bas", source, NULL, &options);
        options.unstructured = true;
        Outcome flat = run_source("random.bas", source, NULL, &options);
        ck_assert_msg(
            structured.status == flat.status && strcmp(structured.output, flat.output) == 0 &&
                slice_equals(without_detail(structured.errors), without_detail(flat.errors)) &&
                !strstr(flat.errors, "warning") && !strstr(flat.errors, "internal error"),
            "seed %llu gave\n%.500s%.500s\nand\n%.500s%.500s", (unsigned long long)seed,
            structured.output, structured.errors, flat.output, flat.errors);
        ended += !flat.status;
        arena_release(&test_arena);
    }
    ck_assert_uint_gt(ended, count / 5);
}
END_TEST

Suite *test_suite(void) {
    TCase *tests;
    Suite *suite = new_suite("gw random", &tests);
    tcase_add_test(tests, structured_and_unstructured_translations_agree);
    return suite;
}

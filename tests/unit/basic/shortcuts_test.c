/* The shortcuts for characters and for arrays that are sized while running must not change what a
 * program does. The unstructured translation takes none of them. */
#include <stdlib.h>

#include "tests/unit/basic/examples.h"

enum { PROGRAMS = 300 };

/* In a pattern, "@x" stands for a random one of the rule x's choices, which "`" parts. */
typedef const char *Rules[128];

static const Rules array_rules = {
    ['P'] = "INPUT N,M|@D|@S|@S|@S|PRINT T",
    ['D'] = "DIM A(N@o),B(N,M@o)`DIM A(N),B(N,N)`LET N=INT(N)|DIM A(N),B(N@o,3)`"
            "DIM A(N),B(M,N)|LET M=M+1`OPTION BASE 1|DIM A(N+1),B(N+1,N+1)",
    ['S'] = "FOR I=@r|@B|NEXT I`FOR I=@r|FOR J=@r|@B|NEXT J|@B|NEXT I`@B`LET N=N@o`"
            "FOR I=1 TO N-1|FOR J=1 TO N-1|@B|NEXT J|NEXT I",
    ['r'] = "0 TO N@o`1 TO N@o`1 TO N-1`2 TO M@o`N@o TO 1 STEP -1`INT(N) TO 0 STEP -1`1 TO K@o`"
            "1 TO N/2`0.5 TO N`1 TO N-K`1 TO N STEP 2",
    ['B'] = "LET T=T+A(@i)`LET T=T+B(@i,@i)`LET A(@i)=I`LET B(I@o,J@o)=T`LET K=@i`LET K=K+1`"
            "LET T=T+A(I@o)|PRINT T`IF K@cN@o THEN LET T=T+A(K@o)`IF N@cK THEN LET K=N",
    ['i'] = "I`J`I@o`J@o`K@o`N@o`M`1`N-I`INT(I/2)`I+0.5`A(I)`I-INT(I/3)*3`(J-2)-4*INT((J-2)/4)",
    ['o'] = "````+1`-1`-1`-2",
    ['c'] = "<`<=`>`>=",
};

static const Rules text_rules = {
    ['P'] = "A$=@t+@t:B$=@t@b|FOR I=1 TO 7|@f|@S|@S|@S|@S|NEXT|PRINT A$;B$;W$(1);LEN(A$)@e",
    ['b'] = "``:C$=@t`:C$=@t:D$=@t",
    ['f'] = "C$=@k`C$=@k:D$=@k`IF I>2 THEN C$=@k",
    ['e'] = "`;C$;D$",
    ['S'] = "@v=@k`@v=@k`@w=@w`@w=@k`A$=A$+@k`W$(1)=W$(1)+@k`B$=@k+B$`A$=@w+A$`A$=A$+@w`PRINT "
            "ASC(@k+\"!\");`"
            "IF @k@c@k THEN PRINT I;`IF @w@c@w THEN PRINT -I;`IF C$>\"\" THEN PRINT ASC(C$);`"
            "IF LEN(A$)>=I THEN MID$(A$,I,1)=@k`IF LEN(B$)>2 THEN MID$(B$,2)=@k`SWAP A$,B$`"
            "PRINT LEN(@w);INSTR(A$,@k);`PRINT ASC(@k);`A$=A$+STRING$(@n,@l)`LSET B$=@k`"
            "A$=A$+@k+@k`B$=B$+@k+@l+@k`"
            "FOR J=1 TO @n:A$=A$+@k:NEXT`PRINT FNA$(@k);",
    ['v'] = "C$`D$`D$`B$",
    ['w'] = "A$`B$`W$(1)`W$(I)",
    ['k'] = "C$`C$`D$`@l`\"\"`MID$(@w,I,1)`MID$(A$,I@o,1)`LEFT$(@w,1)`RIGHT$(@w,1)`MID$(@t,I,1)`"
            "CHR$(I-1)`CHR$(I*40)`CHR$(124+I)",
    ['l'] = "\"A\"`\"Z\"`\"'\"`\"\\\"`\" \"",
    ['t'] = "\"A ZEBRA\"`\"é░Z€𝄞\"`\"\"`CHR$(0)+\"AB\"`STRING$(38,66)`\"ZAAZ'\"",
    ['c'] = "=`<>`<`<=`>`>=",
    ['o'] = "``+1`+300`-1",
    ['n'] = "1`3`40",
};

static void expand(Buffer *out, const Rules rules, char name, uint64_t *seed) {
    const char *choice = rules[(int)name];
    size_t count = 1;
    for (const char *c = choice; *c; c++)
        count += *c == '`';
    for (uint64_t skipped = test_random(seed) % count; skipped; skipped--)
        choice = strchr(choice, '`') + 1;
    for (; *choice && *choice != '`'; choice++)
        if (*choice == '@')
            expand(out, rules, *++choice, seed);
        else
            buffer_add_char(out, *choice);
}

static const struct {
    const char *const *rules;
    const char *preface;
    BasaltOptions options;
    const char *shortcut; /* that many of the programs must take */
} kinds[] = {
    {array_rules, "", {.dialect = "dartmouth", .extended = true}, ".cells["},
    {array_rules, "", {.dialect = "msbasic"}, "INNER"},
    {array_rules, "", {.dialect = "gwbasic"}, ".cells["},
    {text_rules, "DEF FNA$(X$)=X$+C$|", {.dialect = "msbasic"}, "Char "},
    {text_rules, "DEF FNA$(X$)=D$|", {.dialect = "gwbasic"}, "Char "},
};

static const char *const replies[] = {"0,0\n", "1,3\n", "2,2\n",     "3.5,4\n",   "5,5\n",
                                      "7,6\n", "6,9\n", "-0.25,1\n", "4.75,4.5\n"};

/* Returns whether the program took the shortcut. */
static bool compare_translations(size_t kind, uint64_t seed) {
    Buffer text = {.arena = &test_arena};
    buffer_add(&text, kinds[kind].preface);
    expand(&text, kinds[kind].rules, 'P', &seed);
    const char *source = numbered_source(buffer_text(&text));
    const char *reply = replies[test_random(&seed) % COUNT_OF(replies)];
    BasaltOptions options = kinds[kind].options;
    Outcome quick = run_source("random.bas", source, reply, &options);
    options.unstructured = true;
    Outcome plain = run_source("random.bas", source, reply, &options);
    ck_assert_msg(quick.status == plain.status && strcmp(quick.output, plain.output) == 0 &&
                      !strstr(quick.errors, "internal error"),
                  "the translations differ, given %s%s%.300s", reply, source, quick.errors);
    bool has_shortcut = strstr(quick.c_text, kinds[kind].shortcut) != NULL;
    arena_release(&test_arena);
    return has_shortcut;
}

START_TEST(shortcuts_change_nothing) {
    const char *wanted = getenv("BASALT_RANDOM_PROGRAMS");
    uint64_t count = wanted ? strtoull(wanted, NULL, 10) : PROGRAMS, taken = 0;
    for (uint64_t seed = 1; seed <= count; seed++)
        taken += compare_translations((size_t)_i, seed);
    ck_assert_uint_gt(taken, count / 20);
}
END_TEST

static const struct {
    const char *dialect, *source, *c;
} shapes[] = {
    {"gwbasic", "INPUT N|DIM A(N)|FOR I=1 TO N|A(I)=I|NEXT",
     "i <= (int)n; i++)\n        a.cells[i] = i"},
    {"gwbasic", "INPUT N|DIM A(N,N)|FOR I=1 TO N-1|FOR J=1 TO I|A(I+1,J)=1|NEXT J,I",
     "a.row[i + 1][j]"},
    {"gwbasic", "INPUT N|DIM A(N)|FOR I=1 TO N|A(I+1)=I|NEXT", "ITEM(a, i + 1, 40)"},
    {"gwbasic", "INPUT N|DIM A(N)|N=N+1|FOR I=1 TO N|A(I)=I|NEXT", "ITEM(a, i, 50)"},
    {"msbasic", "INPUT N|DIM A(N)|FOR I=1 TO N|A(I)=I|NEXT", "INNER(a, i, 40)"},
    {"msbasic", "INPUT N|IF N<1 THEN END|DIM A(N)|FOR I=1 TO N|A(I)=I|NEXT", "a.cells[i]"},
    {"msbasic", "INPUT A$|C$=MID$(A$,2,1)|IF C$>=\"A\" THEN B$=B$+C$|PRINT B$",
     "Char c_str = char_at(a_str, 2, 20);\n    if (c_str >= 'A')\n        append_char(&b_str, "
     "c_str, 30)"},
    {"msbasic", "INPUT C$,A$|PRINT C$|FOR I=1 TO 9|C$=MID$(A$,I,1)|PRINT ASC(C$)|NEXT",
     "Char c_str_ = char_at(a_str, i, 40)"},
    {"msbasic", "INPUT C$,A$|FOR I=1 TO 9|PRINT ASC(C$)|C$=MID$(A$,I,1)|NEXT",
     "set_string(&c_str, mid_str(a_str, i, 1, 40))"},
    {"msbasic", "INPUT N|A$=A$+CHR$(N)+\",\"|PRINT A$", "20);\n    append_char(&a_str, ',', 20)"},
    {"msbasic", "INPUT A$|A$=A$+\",\"+RIGHT$(A$,1)|PRINT A$", "append(&a_str, join("},
    {"gwbasic", "ON ERROR GOTO 40|INPUT N|A$=A$+\",\"+CHR$(N)|PRINT A$", "append(&a_str, join("},
    {"msbasic", "INPUT M|DIM A(M)|M=INT(M/2)|IF M>9 THEN END|FOR I=1 TO 9|PRINT I+M|NEXT",
     "i + (int)m"},
    {"msbasic", "FOR I=1 TO 9|PRINT I-INT(I/4)*4|NEXT", "i % 4"},
    {"msbasic", "FOR I=-1 TO 9|PRINT I-INT(I/4)*4|NEXT", "i - (int)floorf(i / 4.0f) * 4"},
    {"msbasic", "INPUT A$|PRINT ASC(A$)-ASC(\"0\")", "asc(a_str, 20) - '0'"},
};

START_TEST(the_c_takes_the_shortcut) {
    BasaltOptions options = {.dialect = shapes[_i].dialect};
    assert_contains(translate_source("t.bas", numbered_source(shapes[_i].source), &options).c_text,
                    shapes[_i].c);
}
END_TEST

/* Each program ends with the same loop over subscripts that have fractions. */
static const struct {
    const char *dialect, *start, *output;
} roundings[] = {
    {"gwbasic", "DIM A(3)", " 10  20  20  30\n"},
    {"gwbasic", "N=VAL(\"2.5\"):DIM A(N)", " 10  20  20  30\n"},
    {"msbasic", "DIM A(3)", " 10  10  20  20\n"},
    {"msbasic", "DIM A(3):PRINT USING \"!\";\"X\";", "X 10  10  20  20\n"},
};

START_TEST(only_gw_basic_rounds_subscripts) {
    const char *source = arena_format(
        &test_arena, "%s|A(1)=10:A(2)=20:A(3)=30|FOR I=0 TO 3:PRINT A(VAL(\"1\")+I/2);:NEXT:PRINT",
        roundings[_i].start);
    check_example(&(Example){.source = source, .output = roundings[_i].output},
                  (BasaltOptions){.dialect = roundings[_i].dialect});
}
END_TEST

Suite *test_suite(void) {
    TCase *tests;
    Suite *suite = new_suite("basic shortcuts", &tests);
    tcase_add_loop_test(tests, shortcuts_change_nothing, 0, COUNT_OF(kinds));
    tcase_add_loop_test(tests, the_c_takes_the_shortcut, 0, COUNT_OF(shapes));
    tcase_add_loop_test(tests, only_gw_basic_rounds_subscripts, 0, COUNT_OF(roundings));
    return suite;
}

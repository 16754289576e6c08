/* A BASIC program as a graph of simple statements. The parser breaks the compound ones down, so
 * that only LET changes a variable and every jump is explicit. */
#ifndef BASIC_SYNTAX_H
#define BASIC_SYNTAX_H

#include "base/map.h"
#include "languages/basic/operations.h"
#include "languages/basic/range.h"
#include "languages/front_end.h"

typedef struct Expr Expr;
typedef struct Statement Statement;
typedef struct Routine Routine;
typedef struct Loop Loop;
typedef VEC(Expr *) Exprs;
typedef VEC(Statement *) Statements;

enum { LETTER_COUNT = 26 };

/* What a program has that bears on how all of it is read or translated. */
typedef enum {
    HAS_STATEMENT_LIST = 1 << 0,
    HAS_TELLING_WORD = 1 << 1, /* one that only this dialect's family has */
    HAS_PC_WORD = 1 << 2,      /* one that needs basalt/gwbasic.h */
    HAS_LETTER_TYPES = 1 << 3, /* DEFINT or its kin */
    HAS_ERROR_TRAP = 1 << 4,
    HAS_EVENTS = 1 << 5,
    HAS_LEVELS = 1 << 6, /* it hands the runtime a line to go to, as ON ERROR and RETURN n do */
    HAS_TRACING = 1 << 7,
    HAS_SCREEN = 1 << 8,
    HAS_FIELDS = 1 << 9,
    HAS_CHAIN = 1 << 10,
    HAS_BLOCK_FUNCTIONS = 1 << 11, /* DEFs of several lines */

    HAS_TRAPS = HAS_ERROR_TRAP | HAS_EVENTS,
    NEEDS_SURVEY = HAS_LETTER_TYPES | HAS_TRAPS | HAS_TRACING, /* see read.c */
    NEEDS_ROUTINES = HAS_LEVELS | HAS_BLOCK_FUNCTIONS,
    NEEDS_PC_RUNTIME = HAS_PC_WORD | HAS_LEVELS | HAS_SCREEN,
} Features;

/* A set of the program's scalars, by their `id`. */
typedef uint64_t *VariableSet;
/* A bit for each of the program's sizes: see analyse/sizes.c. */
typedef uint32_t SizeSet;

typedef enum {
    SCALAR,
    ARRAY,
    PARAMETER,
    COUNTER, /* a scalar that one loop has to itself */
    HIDDEN,  /* made up by the front end: a loop's limit, say */
} VariableKind;

typedef struct {
    const char *name; /* as in the source, with the suffix of its type if that is not the usual */
    VariableKind kind;
    Type type;
    size_t id;      /* among the scalars, or among the arrays */
    bool is_shared; /* between C functions */
    bool is_set_before_use;
    bool is_common, is_written_in_source;
    bool is_passed;     /* a call gives it its value, or takes that: so no range is known */
    bool is_disturbed;  /* it may have changed when the program goes on after a trap */
    Range range;        /* of all that it ever holds */
    Range stored, seen; /* in one pass of the inference: put in it, and read by DEF functions */
    int growths;
    uint8_t size_number;  /* from 1, if it is a size */
    bool holds_character; /* a string of one character at most */

    /* Of an array. One that is fixed is a C array, with these upper bounds. */
    bool is_fixed, is_matrix, is_erased;
    bool is_sized_in_time; /* a DIM comes before every use */
    bool is_regular;       /* it is used only by element, always with one subscript or with two */
    bool keeps_shape;      /* it is not fixed, but has the bounds of its one DIM in every use */
    size_t rank, dim_count;
    int64_t bounds[2];
    Statement *dim;

    CVar *c_variable, *c_sketch;
    const Routine *c_owner;
} Variable;

typedef VEC(Variable *) Variables;

/* faults.c has each one's number in the dialects that number their errors. */
typedef enum {
    FAULT_CONSTANT,
    FAULT_FORMULA,
    FAULT_LINE_NUMBER,
    FAULT_INSTRUCTION,
    FAULT_VARIABLE,
    FAULT_FORMAT,
    FAULT_END_NOT_LAST,
    FAULT_NO_END,
    FAULT_NO_DATA,
    FAULT_NO_FUNCTION,
    FAULT_NO_LINE,
    FAULT_TOO_MUCH_DATA,
    FAULT_TOO_MANY_LOOPS,
    FAULT_NEXT,
    FAULT_FOR,
    FAULT_SUBSCRIPT,
    FAULT_TYPE,
    FAULT_UNSUPPORTED,
    FAULT_WHILE,
    FAULT_WEND,
    FAULT_OPERAND,
    FAULT_RECURSION,
    FAULT_DUPLICATE,
    FAULT_LIMIT,
    FAULT_KIND_COUNT,
} FaultKind;

typedef enum { UNVISITED, VISITING, VISITED } Visit;

/* DEF FN */
typedef struct Function {
    const char *name;
    Type type;
    Variables parameters;
    Expr *body;       /* of a function of one line */
    Statement *entry; /* of one of several, which is a subroutine that leaves its value in */
    Variable *result;
    Statements written; /* its DEFs, until they are checked */
    Statement *definition;
    const char *comment;
    FaultKind fault;                     /* of a call, if it has no body */
    const struct Function *first_callee; /* of a faulty DEF, before its fault */
    Visit visit;
    size_t depth; /* of the calls that it makes */
    VariableSet reads;
    CFunction *c_function;
    Effects effects;
    bool takes_line;
} Function;

typedef enum {
    EXPR_NUMBER,
    EXPR_STRING,
    EXPR_VARIABLE,
    EXPR_ELEMENT, /* the operands are the subscripts, or in DIM the bounds */
    EXPR_ARRAY,   /* as a whole */
    EXPR_OPERATION,
    EXPR_CALL,
} ExprKind;

struct Expr {
    ExprKind kind;
    Type type;
    size_t offset;
    Range range;
    bool is_condition, is_term; /* how its parent uses it: as a test, or in a sum of products */
    Exprs operands;
    union {
        double number;
        Slice text;
        Variable *variable;
        Op op;
        Function *function;
    };
};

typedef struct {
    int number;
    int file_line;
    size_t start, code, end; /* offsets: of the line, of what follows its number, of its end */
    size_t first_statement;  /* or the first of a later line, if it has none */
    bool is_faulty;
    const Statement *owner; /* the DEF of several lines that it is one of, or NULL */
    bool is_merged_into;    /* it is from the program that chained to this one, and gives way */
} Line;

/* A statement as it was written. All the simple ones that it is broken into share it. */
typedef struct {
    size_t offset;
    const char *keyword; /* "" for an assignment without LET, or if it is not known */

    /* In a program with traps these are empty statements, until a pass gives them a use: two
     * before its own, and one where RESUME NEXT goes on. */
    Statement *first, *guard, *after;
    bool may_resume;     /* an error in it may be followed by RESUME or RESUME NEXT */
    bool opens_loop;     /* it is a FOR */
    bool names_its_line; /* its C does, as only C that can fail needs to */
} Origin;

typedef struct {
    int number; /* of a line, until `statement` is known */
    size_t offset;
    Statement *statement;
    int value;   /* that chooses it, in an ON */
    bool is_gap; /* that ON has no line for that value */
} Target;

typedef enum {
    STMT_NOTHING,
    STMT_LET,    /* exprs: the place, the value */
    STMT_PRINT,  /* exprs: the items */
    STMT_CALL,   /* exprs: an operation; a target is handed to it, as to that of a FAIL */
    STMT_DIM,    /* exprs: an element */
    STMT_BRANCH, /* exprs: the test; to targets[0] if it holds */
    STMT_ON,     /* exprs: the index; to `next` if no target has that value */
    STMT_GOSUB,
    STMT_RETURN,
    STMT_END,
    STMT_FAIL, /* exprs: an operation that doesn't return */

    /* These are gone once the program is checked and its loops are expanded. */
    STMT_GOTO,
    STMT_FOR,  /* exprs: the counter, start, limit, step */
    STMT_NEXT, /* exprs: the counter, if it is named */
    STMT_WHILE,
    STMT_WEND,
    STMT_DATA,
    STMT_RESTORE,
    STMT_DEF,
    STMT_OPTION,
    STMT_CLEAR,
    STMT_DEFTYPE,     /* exprs: a bit for each letter, and their type */
    STMT_COMMON,      /* before a CHAIN; exprs: whether all variables are */
    STMT_WRITTEN_END, /* END itself, which has rules that STOP has not */
} StatementKind;

typedef VEC(Loop *) Loops;

struct Statement {
    StatementKind kind;
    Line *line;
    Origin *origin;
    size_t index;                 /* in Program.statements */
    const char *comment, *remark; /* above it, and beside it */
    Exprs exprs;
    Statement *next;
    VEC(Target) targets;
    Function *function; /* of DEF; or of a GOSUB whose exprs are a result and the arguments */
    Loops loops;        /* that a FOR opens, or a NEXT may continue */
    Variables closed_counters; /* of the dynamic loops that a FOR or NEXT must first close */
    const char *made_up_name;  /* of the subroutine that a GOSUB calls, if the source has none */
    Statement *inserted;       /* waits to be placed after it in Program.statements */

    Routine *routine; /* NULL if it is never reached */
    bool is_tail;     /* a GOSUB and its RETURN that stand for running on into another routine */
    bool is_counted;  /* a GOSUB whose depth matters */
    bool is_repeated; /* a DIM that may be reached again */
    SizeSet settled_sizes; /* those that will not change again */

    bool may_meet_trap; /* a handler may have run when it is done */
    bool is_handed;     /* the runtime may go on here, after an error, an event or RETURN n */

    size_t place;    /* in its routine's statements, as that was last surveyed */
    bool was_tried;  /* as the start or the end of a passage */
    CExpr *c_sketch; /* see sketch.c */
    CLabel *c_label;
    CFunction *c_entry; /* starts its routine here, if that has several entries */
};

struct Loop {
    Statement *head;  /* the FOR */
    int number;       /* from 1 */
    bool is_dynamic;  /* paired with its NEXT while running */
    bool tests_first; /* Microsoft's may, where that comes to the same */
    size_t next_count;
    Statement *foot;         /* the NEXT that closes it in the text, where loops are paired so */
    Expr *limit, *step;      /* constants or hidden variables */
    Variable *last;          /* Dartmouth's counter as it was in the last pass */
    Statement *body, *after; /* `after` follows its NEXT, in the dialects that test first */

    /* What it expands to. Those that it doesn't need are NULL. */
    Statement *set_limit, *set_step, *start, *test, *advance, *save_start, *save, *exit;
    bool is_closed;    /* entered only through its FOR */
    Statements region; /* if so: from which its test can be reached without passing the FOR */
};

/* What becomes one C function. */
struct Routine {
    size_t index;
    Statements entries;        /* in order; more than one only if they lie on a common cycle */
    Statements statements;     /* in order */
    Statements calls, callers; /* the GOSUBs in it, and those that lead to it */

    const Function *function; /* if it is a DEF of several lines */

    bool is_recursive, never_returns;
    bool may_lack_gosub; /* the main program runs on into it */
    VariableSet mentions, writes, live_at_return;
    CFunction *c_function;
};

typedef struct {
    FaultKind kind;
    size_t offset;
    Line *line; /* NULL if it has no number */
    const char *detail;
    const Statement *statement; /* that fails because of it, if any */
    bool is_silent;
} Fault;

typedef struct {
    size_t offset;
    const char *text;
} Warning;

typedef struct {
    Slice text;
    bool is_quoted, is_number;
    double number;
} Datum;

typedef struct {
    Arena *arena;
    const Source *source;
    const BasaltOptions *options;
    const Profile *profile;
    const char *upper_characters; /* of the code page that an option chose, in UTF-8; or NULL */

    VEC(Line *) lines;        /* by number */
    VEC(int) numbers_in_file; /* for each line of the file; -1 if it has none */
    Statements statements;    /* the first is where the program starts */
    VEC(Fault) faults;
    VEC(Warning) warnings;
    Fault faulty_common; /* the first, which CHAIN fails with; it has no detail if there is none */
    Map faulty_keywords; /* of the statements that were given up */

    Variables scalars, arrays, others;
    VEC(Function *) functions;
    Map scalar_names, array_names, function_names;
    VEC(Datum) data, words; /* the latter are the strings, where those are a queue of their own */
    const char *data_comment;

    Loops loops, whiles;
    VEC(Routine *) routines; /* the main program first; a tail after all that run on into it */
    CVar *c_listing;
    size_t set_words; /* in a VariableSet; 0 if the program is too large to have them */

    Features features;
    bool has_lost_line;           /* one whose number is missing or illegal */
    bool needs_microsoft_runtime; /* its C uses basalt/msbasic.h */
    bool ends_below_main;         /* an END of the main program has moved into a function */
    bool is_plain;                /* its C has no line numbers */
    bool is_one_routine;          /* its GOSUBs are jumps */
    bool reads_data, reads_text;
    int base;
    bool base_varies;
} Program;

#endif

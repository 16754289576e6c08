/* The syntax tree. The parser already reduces the language to fewer forms, as noted here. */
#ifndef DB12_SYNTAX_H
#define DB12_SYNTAX_H

#include "languages/dumbbasic/db12/operations.h"

typedef struct Expr Expr;
typedef struct Stmt Stmt;
typedef struct Variable Variable;
typedef struct Node Node;
typedef struct Routine Routine;
typedef VEC(Stmt *) Block;
typedef VEC(Node *) Nodes;

/* A slot is a variable of a routine, which the analyses follow from statement to statement: the 24
 * letters, one for the subject of a `select`, and globals that only the main program uses. */
enum {
    SLOT_Q = 16,
    SLOT_W = 20,
    SLOT_SELECTOR = 24,
    FIRST_GLOBAL_SLOT,
    SLOT_COUNT = 48,
    NO_SLOT = -1,
    PASSED_VALUES = 4, /* in a call or a return */
};

/* Only for its range, a global that subroutines share may have one of the slots that are left. */
enum { TRACKED_SLOT_COUNT = 64 };

/* A bit for each slot. */
typedef uint64_t Slots;

#define SLOT_BIT(slot) ((Slots)1 << (slot))
#define PASSED_SLOTS ((Slots)0xF << SLOT_Q)

struct Variable {
    Slice name;
    int slot;
    int tracked_slot; /* `slot`, or the one that it has for its range, or NO_SLOT */
    const char *comment;
    bool has_comment_beside;   /* on its `dim` line, and none above that */
    bool shares_comment;       /* with the variable before it on that line */
    bool can_be_array;         /* anywhere in the program */
    VEC(Variable *) copied_to; /* whole, by an assignment, a call or a return */
    bool is_used, is_used_in_subroutine;
    /* Without a slot: */
    Range range; /* of every value that it ever has */
    Nodes readers;
    CVar *in_c;
};

typedef struct Label {
    Slice name;
    Stmt *stmt;                /* NULL until it is defined */
    const struct Label *above; /* the label that stands just before it, or NULL */
    const Block *home;         /* the block that holds `stmt` */
    size_t index;              /* of `stmt` in `home` */
    size_t top_index;          /* of the statement of the program that is, or holds, `stmt` */
    bool is_called;
    Routine *routine;
} Label;

typedef enum {
    EXPR_NUMBER,     /* value */
    EXPR_BIG_NUMBER, /* text, as the runtime's from_digits takes it */
    EXPR_STRING,     /* text; and value, if that is small */
    EXPR_VARIABLE,   /* variable */
    EXPR_ELEMENT,    /* left[right], where left is a variable */
    EXPR_UNARY,      /* op left */
    EXPR_BINARY,     /* left op right */
    /* These are only ever the whole value of an assignment. */
    EXPR_INPUT,
    EXPR_READ,
    EXPR_BLOAD, /* the file is left, the count right */
} ExprKind;

struct Expr {
    ExprKind kind;
    Operation op;
    Expr *left, *right;
    Variable *variable;
    int64_t value;
    bool is_in_bounds;   /* of an element: the variable is surely an array that has it */
    bool is_hexadecimal; /* in the source, or octal or binary */
    Slice text;
    Range range; /* of a variable, it is that of the whole, even where the first element is meant */
};

typedef enum {
    STMT_COMMENT, /* comment; NULL for a blank line */
    STMT_LABEL,   /* label */
    STMT_ASSIGN,  /* target, a value; also input, read and bload */
    STMT_REDIM,   /* target, a value */
    STMT_IF,      /* arms; also a `select` that no `switch` could express */
    STMT_SWITCH,  /* a value; arms, whose tests are distinct small constants */
    STMT_LOOP,    /* a value to test or none, one arm; from a `for`, also start and step */
    STMT_BREAK,   /* levels */
    STMT_CONTINUE,
    STMT_CALL,   /* label, four values: Q to T if none were written */
    STMT_RETURN, /* four values: W to Z if none were written */
    STMT_END,
    STMT_PRINT,
    STMT_WRITE,
    STMT_GOTO,
    STMT_COLOR,
    STMT_BSAVE,
    STMT_RUN,
} StmtKind;

typedef struct {
    Expr *test; /* NULL for `else`, and in a loop */
    Block body;
    bool is_joined; /* `and case`: the arm before runs on into it */
    int line;
    const char *comment;
    Node *entry, *exit;
} Arm;

struct Stmt {
    StmtKind kind;
    int line, end_line;
    size_t offset;
    const char *comment;
    Label *label;
    const Label *loop_label; /* the one that stands before a loop, or NULL */
    Expr *target, *values[PASSED_VALUES];
    VEC(Arm) arms;
    Stmt *start, *step;
    bool tests_last;
    int levels; /* the loops that lie between a break or continue and its own */

    Node *node, *after; /* where it begins, and where control goes on when it completes */
    Stmt *call;     /* the call just before, if all that this does is store or return its result */
    Range assigned; /* of the target's whole variable, afterwards */
    Slots own_mentions, mentions; /* the slots that its C names: outside its arms, and in all */
    bool is_needed;               /* control reaches some part of it */
};

typedef struct {
    const char *comment;
    Block body;
    Variable *slots[SLOT_COUNT];
    VEC(Variable *) globals;
    size_t sound_statements; /* those that parsed without a fault */
    bool runs_file;
} Program;

/* Its range is that of any integer, until the analysis knows better. */
Expr *db12_new_expr(Arena *arena, ExprKind kind, Expr *left, Expr *right);
Expr *db12_new_number(Arena *arena, int64_t value);
Expr *db12_new_string(Arena *arena, Slice text);
Expr *db12_new_variable(Arena *arena, Variable *variable);
Expr *db12_new_operation(Arena *arena, Operation op, Expr *left, Expr *right);
Stmt *db12_new_stmt(Arena *arena, StmtKind kind, int line);
/* Makes the values of a call or return the four variables from that slot on. */
void db12_pass_slots(Arena *arena, const Program *program, Stmt *stmt, int first_slot);

/* These add the number of nodes that they made to `*size`. */
Expr *db12_copy_expr(Arena *arena, const Expr *expr, size_t *size);
Stmt *db12_copy_stmt(Arena *arena, const Stmt *stmt, size_t *size);

/* Whether it is a literal whose `value` is the whole story. */
bool db12_is_small_literal(const Expr *expr);
/* The variable that a location names. */
Variable *db12_variable_of(const Expr *location);
/* Whether a location, as far as its ranges tell, is all of its variable: A, or A[1] of a scalar. */
bool db12_is_whole(const Expr *location);
/* `expr` may be NULL. */
Slots db12_slots_in(const Expr *expr);

static inline Slots slot_of(const Variable *variable) {
    return variable->slot == NO_SLOT ? 0 : SLOT_BIT(variable->slot);
}

static inline Slots tracked_slot_of(const Variable *variable) {
    return variable->tracked_slot == NO_SLOT ? 0 : SLOT_BIT(variable->tracked_slot);
}

/* The lowest slot of a set that is not empty. */
static inline int first_slot(Slots slots) {
    int slot = 0;
    while (!(slots >> slot & 0xFF))
        slot += 8;
    while (!(slots >> slot & 1))
        slot++;
    return slot;
}

#endif

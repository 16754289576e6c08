#include "c/print.h"

#include <string.h>

#include "c/comment.h"
#include "c/literal.h"
#include "c/print_expr.h"
#include "c/query.h"
#include "c/tcc_formulas.h"
#include "c/tcc_loops.h"

/* Deeper blocks are indented no further, which keeps lines on the page. */
enum { DEEPEST_INDENT = 15 };

typedef struct {
    Buffer *out;
    Layout line;
    CPrintOptions options;
    const char *quoted_source_name;
    size_t depth;
    Annotator annotator;
    const CUnit *unit;
    size_t made_names;
    Map hiding_names;
} Printer;

static void print_block(Printer *printer, const CBlock *block);

static size_t indent_of(const Printer *printer) {
    return INDENT_WIDTH * (printer->depth < DEEPEST_INDENT ? printer->depth : DEEPEST_INDENT);
}

static void blank_line(const Printer *printer) {
    Slice so_far = {printer->out->bytes, printer->out->length};
    if (so_far.length && !slice_ends_with(so_far, "\n\n") && !slice_ends_with(so_far, "{\n"))
        buffer_add_char(printer->out, '\n');
}

static void text(Printer *printer, const char *words) {
    layout_text(&printer->line, words);
}

/* The comment as it would stand beside the pending line, or NULL if it doesn't fit. */
static const char *beside(const Printer *printer, const char *comment) {
    const char *spelled = c_spell_comment(printer->out->arena, slice_trim(slice_of(comment)));
    size_t width = indent_of(printer) + printer->line.text.length + strlen(spelled) + COMMENT_MARKS;
    return strchr(spelled, '\n') || width >= PAGE_WIDTH ? NULL : spelled;
}

/* Writes the pending line, which stands for source line `line`, with its comment. */
static void end_line(Printer *printer, int line, const char *comment) {
    size_t indent = indent_of(printer);
    c_annotate(&printer->annotator, printer->out, line, indent);
    /* What follows a test in the source may be part of it, and what follows a statement is not. */
    Slice code = {printer->line.text.bytes, printer->line.text.length};
    bool opens_block = slice_ends_with(code, "{");
    if (line && opens_block)
        c_annotate_following(&printer->annotator, printer->out, line, indent);
    const char *remark = comment ? beside(printer, comment) : NULL;
    if (comment && !remark)
        c_print_comment(printer->out, comment, indent);
    if (line && printer->options.line_directives)
        buffer_format(printer->out, "#line %d %s\n", line, printer->quoted_source_name);
    layout_flush(&printer->line, printer->out, indent);
    if (remark && *remark)
        buffer_format(printer->out, " /* %s */", remark);
    buffer_add_char(printer->out, '\n');
    if (line)
        c_annotate_following(&printer->annotator, printer->out, line, indent);
}

static void print_line(Printer *printer, const char *words) {
    text(printer, words);
    end_line(printer, 0, NULL);
}

static void print_indented(Printer *printer, const CBlock *block) {
    printer->depth++;
    print_block(printer, block);
    printer->depth--;
    if (slice_ends_with((Slice){printer->out->bytes, printer->out->length}, "\n\n"))
        printer->out->length--;
}

/* Whether a body reads well, and is safe, without braces. */
static bool is_bare(const Printer *printer, const CBlock *body) {
    if (body->count != 1 || printer->depth >= DEEPEST_INDENT || printer->options.annotate)
        return false;
    CStmtKind kind = body->items[0]->kind;
    return kind == C_EXPRESSION || kind == C_BREAK || kind == C_CONTINUE || kind == C_RETURN ||
           kind == C_GOTO;
}

static void print_variable(Printer *printer, const CVar *variable) {
    bool is_static = variable->storage == C_GLOBAL || variable->storage == C_STATIC_LOCAL;
    text(printer, is_static ? "static " : "");
    text(printer, variable->is_const && !variable->type->pointers ? "const " : "");
    c_print_typed_name(&printer->line, variable->type, "");
    text(printer, !variable->type->pointers ? " " : variable->is_const ? "const " : "");
    c_print_declarator(&printer->line, variable);
}

static bool is_plain(const CVar *variable) {
    const CExpr *initial = variable->initial;
    return !variable->type->pointers && !variable->is_const && !variable->extents.count &&
           variable->storage != C_ENUMERATOR &&
           (!initial || initial->kind == C_INTEGER || initial->kind == C_REAL ||
            initial->kind == C_NAME);
}

/* Whether two variables can share one declaration. */
static bool go_together(const CVar *first, const CVar *next) {
    return first->type == next->type && first->storage == next->storage && is_plain(first) &&
           is_plain(next) && !next->comment &&
           next->shares_comment == (first->comment || first->shares_comment);
}

static void print_next_variable(Printer *printer, const CVar *variable) {
    text(printer, ",");
    layout_add(&printer->line, LAYOUT_SPACE, " ");
    c_print_declarator(&printer->line, variable);
}

/* Prints the declaration at `at` and those that join it, and returns the index of the last. */
static size_t print_declarations(Printer *printer, const CBlock *block, size_t at) {
    const CStmt *first = block->items[at];
    bool keeps_lines = printer->options.annotate || printer->options.line_directives;
    print_variable(printer, first->variable);
    for (; at + 1 < block->count; at++) {
        const CStmt *next = block->items[at + 1];
        if (next->kind != C_DECLARATION || first->comment || next->comment ||
            (keeps_lines && next->line != first->line) ||
            !go_together(first->variable, next->variable))
            break;
        print_next_variable(printer, next->variable);
    }
    text(printer, ";");
    end_line(printer, first->line, first->comment);
    return at;
}

static void print_head(Printer *printer, const char *keyword, const CExpr *test) {
    text(printer, keyword);
    text(printer, " (");
    c_print_test(&printer->line, test);
    text(printer, ")");
}

static const CStmt *else_if(const CStmt *statement) {
    const CBlock *otherwise = &statement->otherwise;
    return otherwise->count == 1 && otherwise->items[0]->kind == C_IF ? otherwise->items[0] : NULL;
}

static bool chain_needs_braces(const Printer *printer, const CStmt *arm) {
    for (; is_bare(printer, &arm->body); arm = else_if(arm))
        if (!else_if(arm))
            return arm->otherwise.count && !is_bare(printer, &arm->otherwise);
    return true;
}

static void print_if(Printer *printer, const CStmt *arm) {
    bool braces = chain_needs_braces(printer, arm);
    for (const CStmt *first = arm;;) {
        print_head(printer, arm == first ? "if" : braces ? "} else if" : "else if", arm->expr);
        text(printer, braces ? " {" : "");
        /* Above an `else`, a comment would seem to belong to the arm before. */
        bool goes_below = arm != first && arm->comment && !beside(printer, arm->comment);
        end_line(printer, arm->line, goes_below ? NULL : arm->comment);
        if (goes_below)
            c_print_comment(printer->out, arm->comment, indent_of(printer) + INDENT_WIDTH);
        print_indented(printer, &arm->body);
        if (!else_if(arm))
            break;
        arm = else_if(arm);
    }
    if (arm->otherwise.count) {
        print_line(printer, braces ? "} else {" : "else");
        print_indented(printer, &arm->otherwise);
    }
    if (braces)
        print_line(printer, "}");
}

static void print_for_clause(Printer *printer, const CExpr *clause) {
    text(printer, ";");
    if (clause) {
        layout_add(&printer->line, LAYOUT_SPACE, " ");
        c_print_expr(&printer->line, clause);
    }
}

static void print_for_head(Printer *printer, const CStmt *loop) {
    text(printer, "for (");
    layout_add(&printer->line, LAYOUT_OPEN, "");
    if (loop->variable)
        print_variable(printer, loop->variable);
    else if (loop->start)
        c_print_expr(&printer->line, loop->start);
    print_for_clause(printer, loop->expr);
    print_for_clause(printer, loop->step);
    layout_add(&printer->line, LAYOUT_CLOSE, "");
    text(printer, ")");
}

static void print_loop(Printer *printer, const CStmt *loop) {
    if (printer->options.is_for_tcc && loop->kind == C_FOR && loop->step) {
        CBlock reshaped =
            c_loop_for_tcc(printer->out->arena, printer->unit, loop, &printer->made_names);
        print_block(printer, &reshaped);
        return;
    }
    if (loop->kind == C_WHILE && loop->expr)
        print_head(printer, "while", loop->expr);
    else
        print_for_head(printer, loop);
    bool braces = !is_bare(printer, &loop->body);
    text(printer, braces ? " {" : "");
    end_line(printer, loop->line, loop->comment);
    print_indented(printer, &loop->body);
    if (braces)
        print_line(printer, "}");
}

static void print_do(Printer *printer, const CStmt *loop) {
    text(printer, "do {");
    end_line(printer, loop->line, loop->comment);
    print_indented(printer, &loop->body);
    print_head(printer, "} while", loop->expr);
    text(printer, ";");
    end_line(printer, loop->end_line, NULL);
}

/* The first statement from `at` on that is no comment, or NULL. */
static const CStmt *first_code(const CBlock *block, size_t at) {
    while (at < block->count && block->items[at]->kind == C_COMMENT)
        at++;
    return at < block->count ? block->items[at] : NULL;
}

static bool declares(const CBlock *block) {
    for (size_t i = 0; i < block->count; i++)
        if (block->items[i]->kind == C_DECLARATION)
            return true;
    return false;
}

static void print_arm(Printer *printer, const CArm *arm, bool is_last) {
    for (size_t i = 0; i < arm->values.count; i++) {
        if (i)
            print_line(printer, ":");
        text(printer, "case ");
        c_print_expr(&printer->line, arm->values.items[i]);
    }
    if (arm->values.count && arm->is_default_too)
        print_line(printer, ":");
    text(printer, arm->values.count && !arm->is_default_too ? "" : "default");
    bool braces = declares(&arm->body), is_empty = !first_code(&arm->body, 0);
    print_line(printer, braces ? ": {" : is_empty && is_last ? ":;" : ":");
    print_indented(printer, &arm->body);
    if (braces)
        print_line(printer, "}");
    if (!is_last && !is_empty && !c_ends_with_jump(&arm->body))
        c_print_comment(printer->out, "fall through", indent_of(printer) + INDENT_WIDTH);
}

static void print_switch(Printer *printer, const CStmt *statement) {
    print_head(printer, "switch", statement->expr);
    text(printer, " {");
    end_line(printer, statement->line, statement->comment);
    for (size_t i = 0; i < statement->arms.count; i++)
        print_arm(printer, &statement->arms.items[i], i + 1 == statement->arms.count);
    print_line(printer, "}");
}

/* C11 wants a statement after a label, and a declaration is none. */
static void print_label(Printer *printer, const CStmt *label, const CStmt *next) {
    printer->depth--;
    text(printer, label->label->name);
    text(printer, next && next->kind != C_DECLARATION ? ":" : ":;");
    end_line(printer, 0, label->comment);
    printer->depth++;
}

static void print_simple(Printer *printer, const CStmt *statement, const char *keyword) {
    text(printer, keyword);
    if (statement->kind == C_GOTO)
        text(printer, statement->label->name);
    if (statement->expr) {
        text(printer, *keyword ? " " : "");
        c_print_expr(&printer->line, statement->expr);
    }
    text(printer, ";");
    end_line(printer, statement->line, statement->comment);
}

static void print_block(Printer *printer, const CBlock *block) {
    for (size_t i = 0; i < block->count; i++) {
        const CStmt *statement = block->items[i];
        switch (statement->kind) {
        case C_EXPRESSION: print_simple(printer, statement, ""); break;
        case C_BREAK: print_simple(printer, statement, "break"); break;
        case C_CONTINUE: print_simple(printer, statement, "continue"); break;
        case C_RETURN: print_simple(printer, statement, "return"); break;
        case C_GOTO: print_simple(printer, statement, "goto "); break;
        case C_DECLARATION: i = print_declarations(printer, block, i); break;
        case C_IF: print_if(printer, statement); break;
        case C_WHILE:
        case C_FOR: print_loop(printer, statement); break;
        case C_DO: print_do(printer, statement); break;
        case C_SWITCH: print_switch(printer, statement); break;
        case C_LABEL: print_label(printer, statement, first_code(block, i + 1)); break;
        case C_BLOCK:
            text(printer, "{");
            end_line(printer, statement->line, statement->comment);
            print_indented(printer, &statement->body);
            print_line(printer, "}");
            break;
        case C_COMMENT:
            if (statement->comment)
                c_print_comment(printer->out, statement->comment, indent_of(printer));
            else
                blank_line(printer);
            break;
        }
    }
}

static void print_signature(Printer *printer, const CFunction *function) {
    text(printer, function->linkage == C_INTERNAL ? "static " : "");

    text(printer, function->never_returns ? "_Noreturn " : "");
    c_print_typed_name(&printer->line, function->result, function->name);
    text(printer, function->parameters.count ? "(" : "(void");
    layout_add(&printer->line, LAYOUT_OPEN, "");
    for (size_t i = 0; i < function->parameters.count; i++) {
        if (i) {
            text(printer, ",");
            layout_add(&printer->line, LAYOUT_SPACE, " ");
        }
        print_variable(printer, function->parameters.items[i]);
    }
    layout_add(&printer->line, LAYOUT_CLOSE, "");
    text(printer, ")");
}

static void print_function(Printer *printer, const CFunction *function) {
    blank_line(printer);
    if (function->comment)
        c_print_comment(printer->out, function->comment, 0);
    print_signature(printer, function);
    text(printer, " {");
    end_line(printer, function->line, NULL);
    print_indented(printer, &function->body);
    print_line(printer, "}");
    if (printer->options.is_for_tcc && !printer->options.line_directives)
        c_print_formula_macro(printer->out, function, &printer->hiding_names);
}

typedef enum { UNSEEN, DECLARED, USED_EARLY } Visibility;

typedef struct {
    CVisitor visitor;
    bool has_long_string;
} Survey;

static void survey_expr(CVisitor *visitor, CExpr *expr) {
    enum { LONGEST_STANDARD_STRING = 4095 };
    if (expr->kind == C_STRING && expr->string.length > LONGEST_STANDARD_STRING)
        ((Survey *)visitor)->has_long_string = true;
    if (expr->kind == C_FUNCTION && expr->function->mark == UNSEEN)
        expr->function->mark = USED_EARLY;
}

/* Only a function that is used above its definition gets a prototype. Every compiler takes longer
 * strings than the standard asks of it, but with -pedantic they warn of them. */
static void print_preliminaries(Printer *printer, const CUnit *unit) {
    Survey survey = {.visitor.expr = survey_expr};
    for (size_t i = 0; i < unit->functions.count; i++)
        unit->functions.items[i]->mark = UNSEEN;
    for (size_t i = 0; i < unit->globals.count; i++)
        if (unit->globals.items[i]->initial)
            c_visit_expr(&survey.visitor, unit->globals.items[i]->initial);
    blank_line(printer);
    for (size_t i = 0; i < unit->functions.count; i++) {
        CFunction *function = unit->functions.items[i];
        if (function->mark == USED_EARLY || function->linkage == C_IMPORTED) {
            print_signature(printer, function);
            if (function->symbol)
                text(printer,
                     arena_format(printer->out->arena, " __asm__(\"%s\")", function->symbol));
            print_line(printer, ";");
        }
        function->mark = DECLARED;
        c_visit_block(&survey.visitor, &function->body);
    }
    if (survey.has_long_string)
        print_line(printer, "#pragma GCC diagnostic ignored \"-Woverlength-strings\"");
}

/* Their first mention is a tentative definition, which has no value. */
static void declare_appendices(Printer *printer, const CVars *globals) {
    for (size_t i = 0; i < globals->count; i++) {
        CVar bare = *globals->items[i];
        bare.initial = NULL;
        if (bare.is_appendix) {
            print_variable(printer, &bare);
            text(printer, ";");
            end_line(printer, 0, "at the end of the file");
        }
    }
}

static void print_appendices(Printer *printer, const CVars *globals) {
    for (size_t i = 0; i < globals->count; i++) {
        const CVar *global = globals->items[i];
        if (!global->is_appendix)
            continue;
        blank_line(printer);
        if (global->comment)
            c_print_comment(printer->out, global->comment, 0);
        print_variable(printer, global);
        print_line(printer, ";");
    }
}

/* Prints the global at `at` and those that join it, and returns the index of the last. */
static size_t print_global(Printer *printer, const CVars *globals, size_t at) {
    const CVar *first = globals->items[at];
    if (first->storage == C_ENUMERATOR) {
        text(printer, "enum { ");
        c_print_declarator(&printer->line, first);
        text(printer, " }");
    } else {
        print_variable(printer, first);
    }
    while (at + 1 < globals->count && go_together(first, globals->items[at + 1]))
        print_next_variable(printer, globals->items[++at]);
    text(printer, ";");
    return at;
}

/* A comment above has a paragraph with its variables, so that it seems to be about no others. */
static void print_globals(Printer *printer, const CVars *globals) {
    blank_line(printer);
    declare_appendices(printer, globals);
    for (size_t i = 0, is_paragraph = false; i < globals->count; i++) {
        const CVar *first = globals->items[i];
        if (first->is_appendix)
            continue;
        i = print_global(printer, globals, i);
        bool goes_on = i + 1 < globals->count && globals->items[i + 1]->shares_comment;
        bool is_above = first->comment && (goes_on || !first->has_comment_beside);
        if (is_above) {
            blank_line(printer);
            c_print_comment(printer->out, first->comment, 0);
        }
        end_line(printer, 0, is_above ? NULL : first->comment);
        is_paragraph |= is_above;
        if (is_paragraph && !goes_on)
            blank_line(printer);
        is_paragraph &= goes_on;
    }
}

void c_print_unit(Buffer *out, const CUnit *unit, const CPrintOptions *options) {
    Printer printer = {
        .out = out, .line.text.arena = out->arena, .options = *options, .unit = unit};
    if (options->is_for_tcc) {
        buffer_add(out, c_tcc_loop_macros);
        printer.hiding_names = c_hiding_names(out->arena, unit);
    }
    if (options->line_directives)
        printer.quoted_source_name = c_spell_string(out->arena, slice_of(options->source->name));
    if (options->annotate)
        printer.annotator = c_new_annotator(out->arena, options->source, unit);
    c_annotate_following(&printer.annotator, out, 0, 0);
    if (unit->comment)
        c_print_comment(out, unit->comment, 0);
    print_preliminaries(&printer, unit);
    print_globals(&printer, &unit->globals);
    for (size_t i = 0; i < unit->functions.count; i++)
        if (unit->functions.items[i]->linkage != C_IMPORTED)
            print_function(&printer, unit->functions.items[i]);
    print_appendices(&printer, &unit->globals);
}

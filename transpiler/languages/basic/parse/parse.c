/* Goes through the lines: comments, the statements on each, and what happens to a faulty one. */

#include "languages/basic/faults.h"
#include "languages/basic/inheritance.h"
#include "languages/basic/parse/parser.h"
#include "languages/basic/tree.h"
#include "runtime/basic/screen/session.h"

typedef struct {
    Parser parser;
    Buffer comment;           /* the remarks since the last statement */
    VEC(Origin *) unfinished; /* they do not know their `after` yet */
} LineReader;

/* What a failed attempt at a statement must undo. */
typedef struct {
    size_t at, statements, data, open_ifs;
    Features features;
} Checkpoint;

static bool attempt(Parser *parser, Checkpoint start, bool is_crunched) {
    parser->at = start.at;
    parser->is_crunched = is_crunched;
    parser->nesting = parser->operators = 0;
    parser->parameters = parser->open_def ? &parser->open_def->function->parameters : NULL;
    parser->continues = false;
    parser->defined = NULL;
    parser->sound_statements = start.statements;
    if (setjmp(parser->on_fault)) {
        parser->program->statements.count = parser->sound_statements;
        if (parser->sound_statements == start.statements)
            parser->program->features =
                start.features | (parser->program->features & HAS_TELLING_WORD);
        parser->open_ifs.count = start.open_ifs;
        if (parser->fault.kind != FAULT_TOO_MUCH_DATA)
            parser->program->data.count = start.data;
        return false;
    }
    parse_statement(parser);
    keep_what_is_emitted(parser);
    if (!parser->continues && !at_statement_end(parser))
        fail_expecting(parser, peek(parser) == ':' ? FAULT_INSTRUCTION : FAULT_FORMULA,
                       "the end of the statement");
    return true;
}

/* A Microsoft statement is read both as whole words and as crunched. If both fail, the fault is
 * that of the reading which came further. */
static bool read_either_way(Parser *parser) {
    Program *program = parser->program;
    Checkpoint start = {parser->at, program->statements.count, program->data.count,
                        parser->open_ifs.count, program->features};
    if (attempt(parser, start, parser->words.is_crunched))
        return true;
    if (!parser->profile->may_crunch)
        return false;
    Fault first = parser->fault;
    if (first.kind == FAULT_LIMIT || first.kind == FAULT_UNSUPPORTED)
        return false;
    if (attempt(parser, start, !parser->words.is_crunched))
        return true;
    if (first.offset >= parser->fault.offset && parser->fault.kind != FAULT_UNSUPPORTED)
        parser->fault = first;
    return false;
}

/* A faulty DEF fails where it is called, and a faulty COMMON at CHAIN. */
static void give_up_statement(Parser *parser) {
    Fault fault = parser->fault;
    map_put(parser->arena, &parser->program->faulty_keywords, slice_of(parser->origin->keyword), 0);
    add_fault(parser->program, fault.kind, parser->line, fault.offset, "%s", fault.detail);
    if (parser->defined)
        parser->defined->fault = fault.kind;
    Statement *stand_in = emit(parser, STMT_NOTHING, NULL, NULL);
    Slice keyword = slice_of(parser->origin->keyword);
    if (slice_is(keyword, "COMMON") && !parser->program->faulty_common.detail)
        parser->program->faulty_common = fault;
    if (!slice_is(keyword, "COMMON") &&
        (!slice_is(keyword, "DEF") || fault.kind == FAULT_UNSUPPORTED))
        replace_faulty(parser->program, stand_in, fault);
    parser->at = parser->profile->has_statement_lists ? parser->origin->offset : parser->line->end;
    skip_to_statement_end(parser);
}

/* An ELSE is never tried twice, since it changes the open IFs. */
static void read_else(Parser *parser) {
    if (setjmp(parser->on_fault))
        give_up_statement(parser);
    else
        parse_else(parser);
}

/* remark = ("REM" | "'") text; in ECMA-55, REM is a keyword like any other */
static bool accept_remark(Parser *parser, Slice *text) {
    size_t start = parser->at;
    parser->is_crunched = parser->profile->may_crunch;
    if (!(!parser->profile->has_strict_layout && accept_symbol(parser, "'")) &&
        !accept_word(parser, "REM"))
        return false;
    bool is_joined = parser->at < parser->line->end && !is_blank(parser->text[parser->at]);
    if (parser->profile->has_strict_layout && (is_joined || !is_blank(parser->text[start - 1])))
        add_fault(parser->program, FAULT_FORMAT, parser->line, start,
                  "a keyword needs a space before it and after it");
    bool is_word = parser->text[start] != '\'' && is_letter(parser->text[parser->at]);
    size_t from = is_word ? start : parser->at;
    *text = slice_trim((Slice){parser->text + from, parser->line->end - from});
    parser->at = parser->line->end;
    return true;
}

/* A remark after statements goes beside the line's test, or else its last statement. */
static void keep_remark(LineReader *reader, Slice text, size_t first) {
    const Statements *statements = &reader->parser.program->statements;
    if (first == statements->count) {
        buffer_add_slice(&reader->comment, text);
        buffer_add_char(&reader->comment, '\n');
        return;
    }
    size_t last = statements->count - 1;
    while (last > first && statements->items[last]->origin->first == statements->items[last])
        last--;
    while (first < last && statements->items[first]->kind != STMT_BRANCH)
        first++;
    if (text.length)
        statements->items[first]->remark =
            arena_copy(reader->comment.arena, text.bytes, text.length);
}

static void attach_comment(LineReader *reader, size_t index) {
    const Statements *statements = &reader->parser.program->statements;
    Slice text = slice_trim((Slice){reader->comment.bytes, reader->comment.length});
    if (index == statements->count)
        return;
    if (text.length)
        statements->items[index]->comment =
            arena_copy(reader->comment.arena, text.bytes, text.length);
    reader->comment.length = 0;
}

static void emit_trace(Parser *parser, Slice text) {
    Program *program = parser->program;
    if (program->options->trace)
        emit(parser, STMT_CALL, OPERATION(program, OP_TRACE, string_expr(program, text)), NULL);
}

static void begin_statement(Parser *parser) {
    parser->origin = NEW(parser->arena, Origin);
    *parser->origin = (Origin){.offset = parser->at, .keyword = ""};
}

static bool survey_found(const Parser *parser, Features features) {
    return parser->request.survey && parser->request.survey->features & features;
}

/* What goes before a statement's own parts. */
static void open_statement(Parser *parser) {
    Origin *origin = parser->origin;
    const Settings *settings =
        parser->request.survey ? settings_at(parser->request.survey, origin->offset) : NULL;
    if (settings)
        parser->settings = *settings;
    origin->may_resume = parser->request.ignores_types ||
                         (settings ? settings->may_resume : survey_found(parser, HAS_ERROR_TRAP));
    if (parser->request.ignores_types || survey_found(parser, HAS_TRAPS))
        origin->first = emit(parser, STMT_NOTHING, NULL, NULL);
    if (parser->program->options->pace && parser->profile->vocabulary & WORDS_PC)
        emit_call(parser, OPERATION(parser->program, OP_PACE, NULL));
    if (survey_found(parser, HAS_TRAPS))
        origin->guard = emit(parser, STMT_NOTHING, NULL, NULL);
}

/* RESUME NEXT goes on at the next colon or line, which for an IF is after its first statement. */
static void close_statement(LineReader *reader) {
    Parser *parser = &reader->parser;
    if (!survey_found(parser, HAS_TRAPS))
        return;
    VEC_PUSH(parser->arena, reader->unfinished, parser->origin);
    if (parser->continues)
        return;
    begin_statement(parser);
    parser->origin->first = emit(parser, STMT_NOTHING, NULL, NULL);
    while (reader->unfinished.count)
        reader->unfinished.items[--reader->unfinished.count]->after = parser->origin->first;
}

static void read_statement(LineReader *reader) {
    Parser *parser = &reader->parser;
    parser->follows_then = parser->continues;
    open_statement(parser);
    if (!read_either_way(parser)) {
        give_up_statement(parser);
        parser->continues = false;
    }
    close_statement(reader);
}

/* For an IF that has no statement after its THEN. */
static void close_open_statements(LineReader *reader) {
    bool is_open = reader->unfinished.count;
    reader->parser.continues = false;
    if (is_open)
        close_statement(reader);
}

static bool accept_else(Parser *parser, bool opens_line) {
    return parser->profile->has_statement_lists &&
           (!opens_line || parser->profile->stray_else_ends_line) && accept_word(parser, "ELSE");
}

/* line = line_number statement, or in Microsoft BASIC: line_number statement {":" statement} */
static void parse_line(LineReader *reader, Line *line) {
    Parser *parser = &reader->parser;
    const Statements *statements = &parser->program->statements;
    parser->line = line;
    parser->at = line->code;
    line->owner = parser->open_def;
    begin_statement(parser);
    line->first_statement = statements->count;
    emit_trace(parser, slice_trim((Slice){parser->text + line->start, line->end - line->start}));
    if (survey_found(parser, HAS_TRACING))
        emit_call(parser, OPERATION(parser->program, OP_TRACE_LINE,
                                    number_expr(parser->program, line->number)));
    size_t first = statements->count;
    for (Slice remark; peek(parser);) {
        begin_statement(parser);
        if (accept_remark(parser, &remark)) {
            keep_remark(reader, remark, first);
        } else if (parser->profile->has_statement_lists && accept_symbol(parser, ":")) {
            parser->program->features |= HAS_STATEMENT_LIST;
            close_open_statements(reader);
        } else if (accept_else(parser, statements->count == first)) {
            close_open_statements(reader);
            read_else(parser);
        } else {
            read_statement(reader);
        }
    }
    close_open_statements(reader);
    close_ifs(parser, 0);
    bool opens_program = line->first_statement == 1 && first < statements->count;
    attach_comment(reader, opens_program ? 0 : first);
}

/* Running off the last line ends the program. The original interpreter does that with an END of
 * its own, which shows in a trace. */
static void add_final_end(LineReader *reader) {
    Parser *parser = &reader->parser;
    const Program *program = parser->program;
    bool has_end = false;
    for (size_t i = 0; i < program->statements.count; i++)
        has_end |= program->statements.items[i]->kind == STMT_WRITTEN_END;
    begin_statement(parser);
    if (program->features & HAS_ERROR_TRAP)
        emit_call(parser, OPERATION(parser->program, OP_CHECK_RESUMED, NULL));
    parser->line = NEW(parser->arena, Line);
    parser->line->number = program->profile->last_line_number + 1;
    if (parser->profile->traces_implied_end && !has_end)
        emit_trace(parser, slice_of(arena_format(parser->arena, "%d END", parser->line->number)));
    attach_comment(reader, emit(parser, STMT_END, NULL, NULL)->index);
}

static Features features_from_options(const Program *program) {
    const BasaltOptions *options = program->options;
    if (!(program->profile->vocabulary & WORDS_PC))
        return 0;
    bool is_pc = program->profile->vocabulary & WORDS_GW || options->handover || options->pace;
    bool inherits_screen = basic_find_part(inheritance_of(options), BASIC_SCREEN_PART).bytes;
    return (is_pc ? HAS_PC_WORD : 0) | (options->screenshot || inherits_screen ? HAS_SCREEN : 0);
}

void parse_program(Program *program, ParseRequest request) {
    LineReader reader = {{.request = request,
                          .settings = first_settings(program),
                          .program = program,
                          .profile = program->profile,
                          .arena = program->arena,
                          .text = program->source->text},
                         .comment = {.arena = program->arena}};
    Parser *parser = &reader.parser;
    parser->keywords = parser->words.keywords = request.keywords;
    if (program->profile->has_long_names)
        survey_words(program, &parser->words);
    program->features = features_from_options(program);
    parser->line = NEW(program->arena, Line);
    begin_statement(parser);
    emit(parser, STMT_NOTHING, NULL, NULL);
    for (size_t i = 0;
         i < program->lines.count && !(request.stops_at_fault && program->faults.count); i++)
        parse_line(&reader, program->lines.items[i]);
    refuse_open_def(parser);
    add_final_end(&reader);
}

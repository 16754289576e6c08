#include "languages/tinyscript/parser.h"

void tiny_advance(Parser *parser) {
    parser->token = tiny_next_token(&parser->lexer);
}

bool tiny_accept(Parser *parser, TokenKind kind) {
    if (current(parser) != kind)
        return false;
    tiny_advance(parser);
    return true;
}

void tiny_fault(Parser *parser, size_t offset, const char *message) {
    if (parser->fault)
        return;
    parser->fault = message;
    parser->fault_offset = offset;
}

static const char *describe_token(const Parser *parser) {
    Slice text = parser->token.text;
    switch (parser->token.kind) {
    case TOKEN_END: return parser->body_depth ? "the end of the body" : "the end of the file";
    case TOKEN_NEWLINE:
    case TOKEN_COMMENT: return "the end of the line";
    case TOKEN_STRING: return text.bytes[0] == '{' ? "'{'" : "a string";
    default:
        text.length = text.length < MAX_QUOTED_TOKEN ? text.length : MAX_QUOTED_TOKEN;
        return arena_format(parser->program->arena, "'%.*s'", SLICE_ARGS(text));
    }
}

void tiny_expected(Parser *parser, const char *wanted) {
    const Token *token = &parser->token;
    if (token->kind == TOKEN_FAULT)
        tiny_fault(parser, token->offset, token->fault);
    else if (!parser->fault)
        tiny_fault(parser, token->offset,
                   arena_format(parser->program->arena, "expected %s, found %s", wanted,
                                describe_token(parser)));
}

void tiny_refuse(Parser *parser, const char *message, int limit) {
    guard_refuse(&parser->guard, parser->token.offset, message, limit);
}

Use *tiny_new_use(Parser *parser, Name *name, Form form, size_t offset) {
    Use *use = NEW(parser->program->arena, Use);
    *use = (Use){.name = name, .form = form, .offset = offset, .is_in_body = parser->body_depth};
    return use;
}

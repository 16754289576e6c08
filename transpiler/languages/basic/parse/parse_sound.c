/* The statements for sound. */
#include <string.h>

#include "languages/basic/parse/parse_screen.h"
#include "languages/basic/tree.h"

static bool line_has_pcjr_word(Parser *scout) {
    static const char *const words[] = {"NOISE",    "BEEP ON",  "BEEP OFF", "SCREEN 3",
                                        "SCREEN 4", "SCREEN 5", "SCREEN 6"};
    for (scout->at = scout->line->code; peek(scout); scout->at++)
        for (size_t i = 0; i < COUNT_OF(words); i++)
            if (accept_word(scout, words[i]))
                return true;
    return false;
}

/* The PCjr's forms of SOUND and PLAY are errors on a PC, and a program that traps errors may tell
 * the machines apart so. */
static bool is_for_pcjr(const Parser *parser) {
    if (!parser->request.survey || !(parser->request.survey->features & HAS_ERROR_TRAP))
        return true;
    Parser scout = *parser;
    for (size_t i = 0; i < parser->program->lines.count; i++) {
        scout.line = parser->program->lines.items[i];
        if (line_has_pcjr_word(&scout))
            return true;
    }
    return false;
}

static bool accept_switch(Parser *parser) {
    return accept_word(parser, "ON") || accept_word(parser, "OFF");
}

/* speaker = "BEEP" ["ON" | "OFF"] */
void parse_speaker(Parser *parser) {
    if (!(parser->profile->vocabulary & WORDS_GW)) {
        parse_beep(parser);
    } else if (accept_switch(parser)) {
        parse_nothing(parser);
    } else {
        parser->program->features |= HAS_PC_WORD;
        emit_call(parser, OPERATION(parser->program, OP_BEEP, NULL));
    }
}

/* sound = "SOUND" ("ON" | "OFF" | expression "," expression ["," [expression] ["," expression]]) */
void parse_sound(Parser *parser) {
    size_t start = parser->at;
    if (accept_switch(parser)) {
        if (!is_for_pcjr(parser))
            fail_at(parser, FAULT_FORMAT, start, "only a PCjr can switch its sound");
        parse_nothing(parser);
        return;
    }
    Expr *call = parse_operands(parser, OP_SOUND);
    if (peek(parser) == ',' && !is_for_pcjr(parser)) {
        held(parser, converted_expr(parser->program, call->operands.items[0], TYPE_INTEGER),
             "frequency");
        parser->sound_statements++;
        fail_at(parser, FAULT_FORMAT, parser->at, "only a PCjr has a volume and voices");
    }
    if (peek(parser) == ',')
        call->op = OP_SOUND_VOICE;
    parse_further_operands(parser, call);
    emit_call(parser, call);
}

static Expr *parse_tune(Parser *parser, bool is_given) {
    return is_given && peek(parser) != ',' ? parse_string(parser)
                                           : string_expr(parser->program, slice_of(""));
}

/* play = "PLAY" [expression] ["," [expression] ["," expression]] */
void parse_play(Parser *parser) {
    Expr *call = OPERATION(parser->program, OP_PLAY, parse_tune(parser, true));
    if (peek(parser) == ',' && is_for_pcjr(parser))
        call->op = OP_PLAY_VOICES;
    while (call->operands.count < strlen(operations[call->op].operands)) {
        Expr *tune = parse_tune(parser, accept_symbol(parser, ","));
        VEC_PUSH(parser->arena, call->operands, tune);
    }
    share_named_variables(parser, call);
    emit_call(parser, call);
}

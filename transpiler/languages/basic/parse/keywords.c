#include "languages/basic/parse/keywords.h"

#include <string.h>

#include "languages/basic/parse/parse_screen.h"
#include "languages/basic/parse/parser.h"

#define STATEMENT(word, sets, ...) \
    { .spelling = word, sets, ROLE_STATEMENT, .parse = __VA_ARGS__ }
#define COMMAND(word, sets, ...) \
    { .spelling = word, sets, ROLE_STATEMENT, .op = __VA_ARGS__ }
#define FUNCTION(word, sets, ...) \
    { .spelling = word, sets, ROLE_FUNCTION, .op = __VA_ARGS__ }
#define INFIX(word, sets, ...) \
    { .spelling = word, sets, ROLE_INFIX, .op = __VA_ARGS__ }
#define PRINT_ITEM(word, sets, ...) \
    { .spelling = word, sets, ROLE_PRINT_ITEM, .op = __VA_ARGS__ }
#define CLAUSE(word, sets, how) \
    { .spelling = (word), (sets), ROLE_CLAUSE, .crunching = (how) }
#define UNSUPPORTED(word, sets, ...) \
    { .is_unsupported = true, .spelling = (word), (sets), __VA_ARGS__ }

#define CUTS .crunching = CUTS_NAME
#define LEADS .crunching = LEADS_NAME
#define TELLS .tells = true
#define RECENT .is_recent = true

#define MACHINE_CODE(digit)                                 \
    STATEMENT("DEF USR" #digit, PC, parse_machine_address), \
        UNSUPPORTED("USR" #digit, PC, ROLE_FUNCTION)

#define CORE WORDS_CORE
#define EARLY WORDS_DARTMOUTH
#define DIB WORDS_DIB
#define STANDARD WORDS_STANDARD
#define MS WORDS_MICROSOFT
#define FOURTH WORDS_FOURTH
#define PC WORDS_PC
#define GW WORDS_GW
#define COMMODORE WORDS_COMMODORE

/* clang-format off */
const Keyword keywords[] = {
    STATEMENT("ON ERROR", PC, parse_on_error),
    STATEMENT("ON KEY (", PC, parse_on_event),
    STATEMENT("ON TIMER (", PC, parse_on_event),
    STATEMENT("ON TIMER", GW, parse_on_event),
    STATEMENT("ON PLAY (", PC, parse_on_event),
    STATEMENT("ON STRIG (", PC, parse_on_event),
    STATEMENT("ON COM (", PC, parse_on_event),
    STATEMENT("ON PEN", PC, parse_on_event),
    STATEMENT("KEY (", PC, parse_event_switch),
    STATEMENT("STRIG (", PC, parse_event_switch),
    STATEMENT("COM (", PC, parse_event_switch),
    STATEMENT("STRIG", PC, parse_event_switch),
    STATEMENT("TIMER", PC, parse_event_switch, RECENT),
    STATEMENT("PEN", PC, parse_event_switch),
    STATEMENT("PLAY ON", PC, parse_event_switch),
    STATEMENT("PLAY OFF", PC, parse_event_switch),
    STATEMENT("PLAY STOP", PC, parse_event_switch),
    STATEMENT("LINE INPUT", MS, parse_line_input),

#include "languages/basic/parse/keyword_rows_screen.h"

    STATEMENT("LET", CORE, parse_assignments, LEADS),
    STATEMENT("IF", CORE, parse_if, LEADS),
    STATEMENT("PRINT", CORE, parse_print, LEADS),
    STATEMENT("FOR", CORE, parse_for, LEADS),
    STATEMENT("NEXT", CORE, parse_next, LEADS),
    STATEMENT("GO TO", CORE, parse_goto, .crunching = CUTS_NAME | LEADS_NAME),
    STATEMENT("GO SUB", CORE, parse_gosub, .crunching = CUTS_NAME | LEADS_NAME),
    STATEMENT("RETURN", CORE, parse_return),
    STATEMENT("INPUT", CORE, parse_input, LEADS),
    STATEMENT("READ", CORE, parse_read, LEADS),
    STATEMENT("DATA", CORE, parse_data, LEADS),
    STATEMENT("RESTORE", FOURTH, parse_restore_queues),
    STATEMENT("RESTORE", CORE, parse_restore, LEADS),
    STATEMENT("DIM", CORE, parse_dim, LEADS),
    STATEMENT("DEFINT", MS, parse_defint, TELLS),
    STATEMENT("DEFSNG", MS, parse_defsng, TELLS),
    STATEMENT("DEFDBL", MS, parse_defdbl, TELLS),
    STATEMENT("DEFSTR", MS, parse_defstr, TELLS),
    MACHINE_CODE(0), MACHINE_CODE(1), MACHINE_CODE(2), MACHINE_CODE(3), MACHINE_CODE(4),
    MACHINE_CODE(5), MACHINE_CODE(6), MACHINE_CODE(7), MACHINE_CODE(8), MACHINE_CODE(9),
    MACHINE_CODE(),
    STATEMENT("DEF", CORE, parse_def, LEADS),
    STATEMENT("FNEND", FOURTH, parse_fnend, TELLS),
    STATEMENT("END", CORE, parse_end),
    STATEMENT("STOP", CORE, parse_stop),
    STATEMENT("MAT", EARLY, parse_mat, TELLS),
    COMMAND("PAGE", EARLY, OP_PAGE, TELLS),
    STATEMENT("CHANGE", DIB, parse_change, TELLS),
    STATEMENT("CHANGE", FOURTH, parse_change_either_way, TELLS),
    STATEMENT("ON", DIB | FOURTH | STANDARD | MS, parse_on, LEADS),
    STATEMENT("OPTION", DIB | STANDARD | MS, parse_option),
    COMMAND("RANDOMIZE", DIB | FOURTH | STANDARD, OP_RANDOMIZE),
    STATEMENT("RANDOMIZE", MS, parse_randomize, LEADS),
    COMMAND("RANDOM", FOURTH, OP_RANDOMIZE, TELLS),
    STATEMENT("WHILE", MS, parse_while, LEADS, TELLS),
    STATEMENT("WEND", MS, parse_wend),
    STATEMENT("SWAP", MS, parse_swap, LEADS),
    COMMAND("CLS", MS, OP_PAGE),
    STATEMENT("CLEAR", MS, parse_clear),
    STATEMENT("MID$", MS, parse_overwrite),
    STATEMENT("ERASE", MS, parse_erase),
    STATEMENT("WRITE", MS, parse_write),
    STATEMENT("RUN", MS, parse_run),
    STATEMENT("SYSTEM", MS, parse_end, TELLS),
    STATEMENT("?", MS, parse_print),
    STATEMENT("LPRINT", PC, parse_lprint, LEADS),
    STATEMENT("OPEN", PC, parse_open),
    STATEMENT("CLOSE", PC, parse_close),
    COMMAND("RESET", PC, OP_CLOSE_ALL),
    STATEMENT("FIELD", PC, parse_field),
    STATEMENT("LSET", PC, parse_justify),
    STATEMENT("RSET", PC, parse_justify),
    STATEMENT("GET", COMMODORE, parse_get_key, LEADS),
    COMMAND("GET", PC, OP_GET_RECORD),
    COMMAND("PUT", PC, OP_PUT_RECORD),
    STATEMENT("LOCK", PC, parse_lock, RECENT),
    STATEMENT("UNLOCK", PC, parse_lock, RECENT),
    COMMAND("FILES", PC, OP_FILES),
    COMMAND("KILL", PC, OP_KILL),
    STATEMENT("NAME", PC, parse_rename),
    COMMAND("CHDIR", PC, OP_CHDIR, RECENT),
    COMMAND("MKDIR", PC, OP_MKDIR, RECENT),
    COMMAND("RMDIR", PC, OP_RMDIR, RECENT),
    COMMAND("ERROR", PC, OP_RAISE),
    STATEMENT("RESUME", PC, parse_resume),
    STATEMENT("CHAIN", PC, parse_chain),
    STATEMENT("COMMON", PC, parse_common),
    STATEMENT("LOAD", PC, parse_load),
    STATEMENT("MERGE", PC, parse_load),
    STATEMENT("NEW", PC, parse_end),
    STATEMENT("DATE$", PC, parse_setting),
    STATEMENT("TIME$", PC, parse_setting),
    STATEMENT("TI$", COMMODORE, parse_setting),
    COMMAND("ENVIRON", PC, OP_SET_ENVIRONMENT, RECENT),
    STATEMENT("TRON", PC, parse_tracing),
    STATEMENT("TROFF", PC, parse_tracing),
    STATEMENT("LCOPY", GW, parse_idle_command, RECENT),
    STATEMENT("MOTOR", GW, parse_idle_command),
    UNSUPPORTED("AUTO", PC, ROLE_STATEMENT),
    UNSUPPORTED("CALLS", PC, ROLE_STATEMENT, RECENT),
    UNSUPPORTED("CALL", PC, ROLE_STATEMENT),
    UNSUPPORTED("CONT", PC, ROLE_STATEMENT),
    UNSUPPORTED("DELETE", PC, ROLE_STATEMENT),
    UNSUPPORTED("EDIT", PC, ROLE_STATEMENT),
    UNSUPPORTED("IOCTL", PC, ROLE_STATEMENT, RECENT),
    UNSUPPORTED("LIST", PC, ROLE_STATEMENT),
    UNSUPPORTED("LLIST", PC, ROLE_STATEMENT),
    UNSUPPORTED("RENUM", PC, ROLE_STATEMENT),
    UNSUPPORTED("SAVE", PC, ROLE_STATEMENT),
    UNSUPPORTED("SHELL", PC, ROLE_STATEMENT, RECENT),
    UNSUPPORTED("SYS", COMMODORE, ROLE_STATEMENT),

    FUNCTION("ABS", CORE, OP_ABS, CUTS),
    FUNCTION("ABS", GW, OP_ABS_OF_STRING),
    FUNCTION("ACS", DIB, OP_ACS, TELLS),
    FUNCTION("ACSH", DIB, OP_ACSH, TELLS),
    FUNCTION("ASN", DIB, OP_ASN, TELLS),
    FUNCTION("ASNH", DIB, OP_ASNH, TELLS),
    FUNCTION("ATN", CORE, OP_ATN, CUTS),
    FUNCTION("ATNH", DIB, OP_ATNH, TELLS),
    FUNCTION("COS", CORE, OP_COS, CUTS),
    FUNCTION("COSH", DIB, OP_COSH, TELLS),
    FUNCTION("COT", DIB | FOURTH, OP_COT, TELLS),
    FUNCTION("EXP", CORE, OP_EXP, CUTS),
    FUNCTION("FIX", MS, OP_FIX),
    FUNCTION("GAMMA", DIB, OP_GAMMA, TELLS),
    FUNCTION("INT", CORE, OP_INT, CUTS),
    FUNCTION("LOG", CORE, OP_LOG, CUTS),
    FUNCTION("PI", DIB, OP_PI, TELLS),
    FUNCTION("SGN", CORE, OP_SGN, CUTS),
    FUNCTION("SIN", CORE, OP_SIN, CUTS),
    FUNCTION("SINH", DIB, OP_SINH, TELLS),
    FUNCTION("SQR", CORE, OP_SQR, CUTS),
    FUNCTION("TAN", CORE, OP_TAN, CUTS),
    FUNCTION("TANH", DIB, OP_TANH, TELLS),
    FUNCTION("RND", DIB | FOURTH | STANDARD, OP_RND),
    FUNCTION("RND", EARLY, OP_RND_DUMMY),
    FUNCTION("RND", MS, OP_RND_NEXT, CUTS),
    FUNCTION("RND", MS, OP_RND_BY, CUTS),
    FUNCTION("TIMER", MS, OP_TIMER, TELLS, RECENT),
    FUNCTION("POS", MS, OP_POS, CUTS),
    FUNCTION("POS", MS, OP_POS_OF_STRING, CUTS),
    FUNCTION("CINT", MS, OP_CINT),
    FUNCTION("CSNG", MS, OP_CSNG),
    FUNCTION("CDBL", MS, OP_CDBL),
    FUNCTION("DET", EARLY, OP_DET, TELLS),
    FUNCTION("DET", DIB, OP_DET_OF, TELLS),
    FUNCTION("NUM", EARLY, OP_NUM, TELLS),
    FUNCTION("DOT", DIB, OP_DOT, TELLS),
    FUNCTION("RNORM", DIB, OP_RNORM, TELLS),
    FUNCTION("CNORM", DIB, OP_CNORM, TELLS),
    FUNCTION("FNORM", DIB, OP_FNORM, TELLS),
    FUNCTION("LEN", MS, OP_LEN, CUTS),
    FUNCTION("LEFT$", MS, OP_LEFT, CUTS),
    FUNCTION("RIGHT$", MS, OP_RIGHT, CUTS),
    FUNCTION("MID$", MS, OP_MID, CUTS),
    FUNCTION("MID$", MS, OP_REST, CUTS),
    FUNCTION("INSTR", MS, OP_INSTR),
    FUNCTION("INSTR", MS, OP_INSTR_FROM),
    FUNCTION("ASC", MS, OP_ASC, CUTS),
    FUNCTION("ASC", DIB, OP_ASC_OF_TYPED),
    FUNCTION("CHR$", MS, OP_CHR, CUTS),
    FUNCTION("STRING$", MS, OP_STRING),
    FUNCTION("STRING$", MS, OP_STRING_OF_CODE),
    FUNCTION("SPACE$", MS, OP_SPACE),
    FUNCTION("VAL", MS, OP_VAL, CUTS),
    FUNCTION("STR$", MS, OP_STR, CUTS),
    FUNCTION("HEX$", MS, OP_HEX),
    FUNCTION("OCT$", MS, OP_OCT),
    FUNCTION("INKEY$", MS, OP_INKEY, TELLS),
    FUNCTION("INPUT$", MS, OP_INPUT_KEYS),
    FUNCTION("INPUT$", MS, OP_CHARACTERS_FROM),
    FUNCTION("EOF", PC, OP_EOF),
    FUNCTION("LOF", PC, OP_LOF),
    FUNCTION("LOC", PC, OP_LOC),
    FUNCTION("LPOS", PC, OP_LPOS),
    FUNCTION("MKI$", PC, OP_MKI),
    FUNCTION("MKS$", PC, OP_MKS),
    FUNCTION("MKD$", PC, OP_MKD),
    FUNCTION("CVI", PC, OP_CVI),
    FUNCTION("CVS", PC, OP_CVS),
    FUNCTION("CVD", PC, OP_CVD),
    FUNCTION("ERR", PC, OP_ERR),
    FUNCTION("ERL", PC, OP_ERL),
    FUNCTION("ERDEV$", PC, OP_NO_DEVICE_NAME),
    FUNCTION("ERDEV", PC, OP_NO_DEVICE_ERROR, RECENT),
    FUNCTION("EXTERR", PC, OP_NO_DOS_ERROR, RECENT),
    FUNCTION("DATE$", PC, OP_DATE),
    FUNCTION("TIME$", PC, OP_TIME),
    FUNCTION("TI$", COMMODORE, OP_JIFFY_TIME),
    FUNCTION("TI", COMMODORE, OP_JIFFIES),
    FUNCTION("ENVIRON$", PC, OP_ENVIRONMENT),
    FUNCTION("ENVIRON$", PC, OP_ENVIRONMENT_ENTRY),
    FUNCTION("FRE", PC, OP_FRE),
    FUNCTION("FRE", PC, OP_FRE_STRING),
    UNSUPPORTED("IOCTL$", PC, ROLE_FUNCTION),

    PRINT_ITEM("TAB", DIB | FOURTH | STANDARD | MS, OP_TAB, CUTS),
    PRINT_ITEM("SPC", MS, OP_SPC, CUTS),
    PRINT_ITEM("CHR$", DIB, OP_CHARACTER),

    INFIX("+", CORE, OP_ADD, LEVEL_SUM, LEVEL_SUM),
    INFIX("-", CORE, OP_SUBTRACT, LEVEL_SUM, LEVEL_SUM),
    INFIX("*", CORE, OP_MULTIPLY, LEVEL_PRODUCT, LEVEL_PRODUCT),
    INFIX("/", CORE, OP_DIVIDE, LEVEL_PRODUCT, LEVEL_PRODUCT),
    INFIX("^", CORE, OP_POWER, LEVEL_POWER, LEVEL_POWER),
    INFIX("<>", CORE, OP_NOT_EQUAL, LEVEL_RELATION, LEVEL_RELATION),
    INFIX("><", MS, OP_NOT_EQUAL, LEVEL_RELATION, LEVEL_RELATION),
    INFIX("<=", CORE, OP_LESS_EQUAL, LEVEL_RELATION, LEVEL_RELATION),
    INFIX("=<", MS, OP_LESS_EQUAL, LEVEL_RELATION, LEVEL_RELATION),
    INFIX(">=", CORE, OP_GREATER_EQUAL, LEVEL_RELATION, LEVEL_RELATION),
    INFIX("=>", MS, OP_GREATER_EQUAL, LEVEL_RELATION, LEVEL_RELATION),
    INFIX("=", CORE, OP_EQUAL, LEVEL_RELATION, LEVEL_RELATION),
    INFIX("<", CORE, OP_LESS, LEVEL_RELATION, LEVEL_RELATION),
    INFIX(">", CORE, OP_GREATER, LEVEL_RELATION, LEVEL_RELATION),
    INFIX("\\", DIB | MS, OP_QUOTIENT, LEVEL_PRODUCT, LEVEL_QUOTIENT),
    INFIX("MOD", DIB | MS, OP_MODULO, LEVEL_PRODUCT, LEVEL_MOD, CUTS),
    INFIX("AND", DIB | MS, OP_AND, LEVEL_AND, LEVEL_AND, CUTS),
    INFIX("OR", DIB | MS, OP_OR, LEVEL_AND, LEVEL_OR, CUTS),
    INFIX("XOR", DIB | MS, OP_XOR, LEVEL_AND, LEVEL_XOR, CUTS),
    INFIX("EOR", DIB, OP_XOR, LEVEL_AND, LEVEL_XOR),
    INFIX("EQV", DIB | MS, OP_EQV, LEVEL_EQV, LEVEL_EQV, CUTS),
    INFIX("IMP", DIB | MS, OP_IMP, LEVEL_EQV, LEVEL_IMP, CUTS),

    CLAUSE("REM", CORE, LEADS_NAME),
    CLAUSE("THEN", CORE, CUTS_NAME),
    CLAUSE("TO", CORE, CUTS_NAME),
    CLAUSE("STEP", CORE, CUTS_NAME),
    CLAUSE("FN", CORE, CUTS_NAME),
    CLAUSE("NOT", DIB | MS, CUTS_NAME),
    CLAUSE("ELSE", MS, CUTS_NAME),
    CLAUSE("USING", PC, 0),
    CLAUSE("OFF", PC, 0),
};
/* clang-format on */

const size_t keyword_count = COUNT_OF(keywords);

const Keyword *find_keyword(const char *spelling) {
    const Keyword *keyword = keywords;
    while (strcmp(keyword->spelling, spelling) != 0)
        keyword++;
    return keyword;
}

const KeywordIndex *index_keywords(Arena *arena) {
    KeywordIndex *index = NEW(arena, KeywordIndex);
    for (size_t i = 0; i < keyword_count; i++)
        VEC_PUSH(arena, index->by_initial[(size_t)keywords[i].spelling[0]], &keywords[i]);
    return index;
}

Keywords keywords_with_initial(const KeywordIndex *index, char initial) {
    size_t slot = (unsigned char)to_upper(initial);
    return slot < COUNT_OF(index->by_initial) ? index->by_initial[slot] : (Keywords){0};
}

bool may_be_one_word(const char *spelling) {
    return !strchr(spelling, ' ') || slice_starts_with(slice_of(spelling), "GO ");
}

size_t spelt_length(const Keyword *keyword, Slice text) {
    size_t length = 0;
    for (const char *c = keyword->spelling; *c; c++)
        if (*c != ' ' && (length == text.length || to_upper(text.bytes[length++]) != *c))
            return 0;
    return length;
}

/* After its first byte, the file is a series of lines: the address of the next line, this one's
 * number, its text with keywords and numbers as tokens, and a zero. An address of zero ends them.
 */
#include "languages/basic/load/tokens.h"

#include <math.h>
#include <string.h>

#define BASALT_NO_SHORT_NAMES
#include "runtime/basic/mbf.h"
#include "runtime/basic/numerals.h"

enum { PLAIN_MARK = 0xFF, PROTECTED_MARK = 0xFE, FIRST_TOKEN = 0x80, LAST_LINE_NUMBER = 65529 };

typedef enum {
    TOKEN_OCTAL = 0x0B,
    TOKEN_HEXADECIMAL = 0x0C,
    TOKEN_LINE_NUMBER = 0x0E,
    TOKEN_BYTE = 0x0F,
    TOKEN_ZERO = 0x11,
    TOKEN_TEN = 0x1B,
    TOKEN_INTEGER = 0x1C,
    TOKEN_SINGLE = 0x1D,
    TOKEN_DOUBLE = 0x1F,
    TOKEN_DATA = 0x84,
    TOKEN_REM = 0x8F,
    TOKEN_ELSE = 0xA1,
    TOKEN_WHILE = 0xB1,
    TOKEN_APOSTROPHE = 0xD9,
    TOKEN_PLUS = 0xE9,
    PREFIX_CONVERSIONS = 0xFD,
    PREFIX_STATEMENTS = 0xFE,
    PREFIX_FUNCTIONS = 0xFF,
} Token;

typedef char Spelling[sizeof "RANDOMIZE"];

/* Each table is indexed by the last byte of a token, less FIRST_TOKEN. */
/* clang-format off */
static const Spelling single_tokens[] = {
    [0x01] = "END", [0x02] = "FOR", [0x03] = "NEXT", [0x04] = "DATA", [0x05] = "INPUT",
    [0x06] = "DIM", [0x07] = "READ", [0x08] = "LET", [0x09] = "GOTO", [0x0A] = "RUN",
    [0x0B] = "IF", [0x0C] = "RESTORE", [0x0D] = "GOSUB", [0x0E] = "RETURN", [0x0F] = "REM",
    [0x10] = "STOP", [0x11] = "PRINT", [0x12] = "CLEAR", [0x13] = "LIST", [0x14] = "NEW",
    [0x15] = "ON", [0x16] = "WAIT", [0x17] = "DEF", [0x18] = "POKE", [0x19] = "CONT",
    [0x1C] = "OUT", [0x1D] = "LPRINT", [0x1E] = "LLIST", [0x20] = "WIDTH", [0x21] = "ELSE",
    [0x22] = "TRON", [0x23] = "TROFF", [0x24] = "SWAP", [0x25] = "ERASE", [0x26] = "EDIT",
    [0x27] = "ERROR", [0x28] = "RESUME", [0x29] = "DELETE", [0x2A] = "AUTO", [0x2B] = "RENUM",
    [0x2C] = "DEFSTR", [0x2D] = "DEFINT", [0x2E] = "DEFSNG", [0x2F] = "DEFDBL", [0x30] = "LINE",
    [0x31] = "WHILE", [0x32] = "WEND", [0x33] = "CALL", [0x37] = "WRITE", [0x38] = "OPTION",
    [0x39] = "RANDOMIZE", [0x3A] = "OPEN", [0x3B] = "CLOSE", [0x3C] = "LOAD", [0x3D] = "MERGE",
    [0x3E] = "SAVE", [0x3F] = "COLOR", [0x40] = "CLS", [0x41] = "MOTOR", [0x42] = "BSAVE",
    [0x43] = "BLOAD", [0x44] = "SOUND", [0x45] = "BEEP", [0x46] = "PSET", [0x47] = "PRESET",
    [0x48] = "SCREEN", [0x49] = "KEY", [0x4A] = "LOCATE", [0x4C] = "TO", [0x4D] = "THEN",
    [0x4E] = "TAB(", [0x4F] = "STEP", [0x50] = "USR", [0x51] = "FN", [0x52] = "SPC(",
    [0x53] = "NOT", [0x54] = "ERL", [0x55] = "ERR", [0x56] = "STRING$", [0x57] = "USING",
    [0x58] = "INSTR", [0x59] = "'", [0x5A] = "VARPTR", [0x5B] = "CSRLIN", [0x5C] = "POINT",
    [0x5D] = "OFF", [0x5E] = "INKEY$", [0x66] = ">", [0x67] = "=", [0x68] = "<", [0x69] = "+",
    [0x6A] = "-", [0x6B] = "*", [0x6C] = "/", [0x6D] = "^", [0x6E] = "AND", [0x6F] = "OR",
    [0x70] = "XOR", [0x71] = "EQV", [0x72] = "IMP", [0x73] = "MOD", [0x74] = "\\",
};
static const Spelling conversion_tokens[] = {
    [0x01] = "CVI", [0x02] = "CVS", [0x03] = "CVD", [0x04] = "MKI$", [0x05] = "MKS$",
    [0x06] = "MKD$", [0x0B] = "EXTERR",
};
static const Spelling statement_tokens[] = {
    [0x01] = "FILES", [0x02] = "FIELD", [0x03] = "SYSTEM", [0x04] = "NAME", [0x05] = "LSET",
    [0x06] = "RSET", [0x07] = "KILL", [0x08] = "PUT", [0x09] = "GET", [0x0A] = "RESET",
    [0x0B] = "COMMON", [0x0C] = "CHAIN", [0x0D] = "DATE$", [0x0E] = "TIME$", [0x0F] = "PAINT",
    [0x10] = "COM", [0x11] = "CIRCLE", [0x12] = "DRAW", [0x13] = "PLAY", [0x14] = "TIMER",
    [0x15] = "ERDEV", [0x16] = "IOCTL", [0x17] = "CHDIR", [0x18] = "MKDIR", [0x19] = "RMDIR",
    [0x1A] = "SHELL", [0x1B] = "ENVIRON", [0x1C] = "VIEW", [0x1D] = "WINDOW", [0x1E] = "PMAP",
    [0x1F] = "PALETTE", [0x20] = "LCOPY", [0x21] = "CALLS", [0x24] = "NOISE", [0x25] = "PCOPY",
    [0x26] = "TERM", [0x27] = "LOCK", [0x28] = "UNLOCK",
};
static const Spelling function_tokens[] = {
    [0x01] = "LEFT$", [0x02] = "RIGHT$", [0x03] = "MID$", [0x04] = "SGN", [0x05] = "INT",
    [0x06] = "ABS", [0x07] = "SQR", [0x08] = "RND", [0x09] = "SIN", [0x0A] = "LOG", [0x0B] = "EXP",
    [0x0C] = "COS", [0x0D] = "TAN", [0x0E] = "ATN", [0x0F] = "FRE", [0x10] = "INP", [0x11] = "POS",
    [0x12] = "LEN", [0x13] = "STR$", [0x14] = "VAL", [0x15] = "ASC", [0x16] = "CHR$",
    [0x17] = "PEEK", [0x18] = "SPACE$", [0x19] = "OCT$", [0x1A] = "HEX$", [0x1B] = "LPOS",
    [0x1C] = "CINT", [0x1D] = "CSNG", [0x1E] = "CDBL", [0x1F] = "FIX", [0x20] = "PEN",
    [0x21] = "STICK", [0x22] = "STRIG", [0x23] = "EOF", [0x24] = "LOC", [0x25] = "LOF",
};
/* clang-format on */

typedef struct {
    const uint8_t *at, *end;
    Buffer out;
    bool follows_word; /* a keyword, which a letter or a digit must not touch */
    bool is_cut_short;
} Lister;

/* FF FE and FE FF are the marks of UTF-16, which has a zero after an ASCII character's byte. */
bool is_tokenised(Slice bytes) {
    const uint8_t *first = (const uint8_t *)bytes.bytes;
    if (!bytes.length || (first[0] != PLAIN_MARK && first[0] != PROTECTED_MARK))
        return false;
    if (bytes.length < 2 || first[0] + first[1] != PLAIN_MARK + PROTECTED_MARK)
        return true;
    size_t zeros = 0;
    for (size_t i = 0; i < bytes.length; i++)
        zeros += !first[i];
    return bytes.length > 4 && 4 * zeros < bytes.length;
}

/* The two keys are tables of constants that lay in the interpreter's memory. */
static const uint8_t *deciphered(Arena *arena, const uint8_t *bytes, size_t count) {
    static const uint8_t first_key[] = {0xA9, 0x84, 0x8D, 0xCD, 0x75, 0x83, 0x43,
                                        0x63, 0x24, 0x83, 0x19, 0xF7, 0x9A};
    static const uint8_t second_key[] = {0x1E, 0x1D, 0xC4, 0x77, 0x26, 0x97,
                                         0xE0, 0x74, 0x59, 0x88, 0x7C};
    uint8_t *plain = NEW_ARRAY(arena, uint8_t, count + 1);
    for (size_t i = 0; i < count; i++) {
        size_t first = i % sizeof first_key, second = i % sizeof second_key;
        uint8_t byte = (uint8_t)(bytes[i] - (sizeof second_key - second));
        plain[i] =
            (uint8_t)((byte ^ first_key[first] ^ second_key[second]) + sizeof first_key - first);
    }
    return plain;
}

/* Past the end, all bytes are zeros. */
static int peek_byte(const Lister *lister, size_t ahead) {
    return ahead < (size_t)(lister->end - lister->at) ? lister->at[ahead] : 0;
}

static int take_byte(Lister *lister) {
    lister->is_cut_short |= lister->at == lister->end;
    return lister->at < lister->end ? *lister->at++ : 0;
}

static int take_word(Lister *lister) {
    int low = take_byte(lister);
    return low | take_byte(lister) << 8;
}

static void add_text(Lister *lister, const char *text) {
    if (lister->follows_word && (is_word_char(*text) || *text == '.'))
        buffer_add_char(&lister->out, ' ');
    buffer_add(&lister->out, text);
    lister->follows_word = false;
}

/* A suffix is added where the digits alone would give another type. */
static const char *take_real(Lister *lister, size_t size) {
    uint8_t bytes[MBF_DOUBLE_SIZE] = {0};
    char text[NUMERAL_SIZE];
    for (size_t i = 0; i < size; i++)
        bytes[i] = (uint8_t)take_byte(lister);
    double value = basic_from_mbf(bytes, size);
    basic_spell_typed(text, fabs(value), size == MBF_DOUBLE_SIZE);
    const char *suffix = size == MBF_DOUBLE_SIZE ? strchr(text, 'D') ? "" : "#"
                         : strpbrk(text, ".E")   ? ""
                                                 : "!";
    return arena_format(lister->out.arena, "%s%s%s", value < 0 ? "-" : "", text, suffix);
}

/* NULL if the token is no number. */
static const char *take_number(Lister *lister, int token) {
    Arena *arena = lister->out.arena;
    switch (token) {
    case TOKEN_OCTAL: return arena_format(arena, "&O%o", (unsigned)take_word(lister));
    case TOKEN_HEXADECIMAL: return arena_format(arena, "&H%X", (unsigned)take_word(lister));
    case TOKEN_LINE_NUMBER: return arena_format(arena, "%d", take_word(lister));
    case TOKEN_BYTE: return arena_format(arena, "%d", take_byte(lister));
    case TOKEN_INTEGER: return arena_format(arena, "%d", (take_word(lister) ^ 0x8000) - 0x8000);
    case TOKEN_SINGLE: return take_real(lister, MBF_SINGLE_SIZE);
    case TOKEN_DOUBLE: return take_real(lister, MBF_DOUBLE_SIZE);
    default:
        return token >= TOKEN_ZERO && token <= TOKEN_TEN
                   ? arena_format(arena, "%d", token - TOKEN_ZERO)
                   : NULL;
    }
}

static const char *spelling_in(const Spelling *table, size_t count, int byte) {
    return byte >= FIRST_TOKEN && (size_t)(byte - FIRST_TOKEN) < count ? table[byte - FIRST_TOKEN]
                                                                       : "";
}

/* "" if the token is no keyword. */
static const char *take_keyword(Lister *lister, int token) {
    switch (token) {
    case PREFIX_CONVERSIONS:
        return spelling_in(conversion_tokens, COUNT_OF(conversion_tokens), take_byte(lister));
    case PREFIX_STATEMENTS:
        return spelling_in(statement_tokens, COUNT_OF(statement_tokens), take_byte(lister));
    case PREFIX_FUNCTIONS:
        return spelling_in(function_tokens, COUNT_OF(function_tokens), take_byte(lister));
    default: return spelling_in(single_tokens, COUNT_OF(single_tokens), token);
    }
}

/* Up to one of `stops` that is outside quotation marks, or the end of the line. */
static void copy_untokenised(Lister *lister, const char *stops, bool is_quoted) {
    for (int byte; (byte = peek_byte(lister, 0)) && (is_quoted || !strchr(stops, byte));) {
        buffer_add_char(&lister->out, (char)take_byte(lister));
        is_quoted ^= byte == '"';
        if (!is_quoted && strchr(stops, '"'))
            return;
    }
}

static void add_keyword(Lister *lister, const char *word) {
    char last = lister->out.bytes[lister->out.length - 1];
    lister->follows_word |= is_letter(*word) && (is_word_char(last) || last == '.');
    add_text(lister, word);
    lister->follows_word =
        is_letter(word[strlen(word) - 1]) && strcmp(word, "FN") != 0 && strcmp(word, "USR") != 0;
}

/* ELSE and the apostrophe are stored behind a colon, and WHILE before a plus, which LIST hides. */
static bool list_keyword(Lister *lister, int token) {
    const char *word = take_keyword(lister, token);
    if (token == TOKEN_REM && peek_byte(lister, 0) == TOKEN_APOSTROPHE) {
        lister->out.length -= lister->out.bytes[lister->out.length - 1] == ':';
        word = take_keyword(lister, take_byte(lister));
    } else if (token == TOKEN_ELSE) {
        lister->out.length -= lister->out.bytes[lister->out.length - 1] == ':';
    } else if (token == TOKEN_WHILE && peek_byte(lister, 0) == TOKEN_PLUS) {
        take_byte(lister);
    }
    if (!*word)
        return false;
    add_keyword(lister, word);
    if (token == TOKEN_REM || token == TOKEN_APOSTROPHE || token == TOKEN_DATA) {
        char next = (char)peek_byte(lister, 0);
        add_text(lister, lister->follows_word && (is_word_char(next) || next == '.') ? " " : "");
        copy_untokenised(lister, token == TOKEN_DATA ? ":" : "", false);
    }
    return true;
}

/* False if it has a token that means nothing. */
static bool list_line(Lister *lister) {
    for (int byte; (byte = take_byte(lister));) {
        const char *number = byte < ' ' ? take_number(lister, byte) : NULL;
        if (byte >= FIRST_TOKEN && !list_keyword(lister, byte))
            return false;
        if (byte < FIRST_TOKEN)
            add_text(lister, number ? number : (const char[]){(char)byte, '\0'});
        if (byte == '"')
            copy_untokenised(lister, "\"", true);
    }
    buffer_add(&lister->out, "\r\n");
    return true;
}

static const char *describe_damage(const Lister *lister, int last_good) {
    const char *how = lister->is_cut_short ? "cut short" : "damaged";
    if (last_good < 0)
        return arena_format(
            lister->out.arena,
            "this tokenised GW-BASIC program is %s before the end of its first line", how);
    return arena_format(lister->out.arena,
                        "this tokenised GW-BASIC program is %s; its last good line is %d", how,
                        last_good);
}

const char *detokenise(Arena *arena, Slice *bytes) {
    const uint8_t *body = (const uint8_t *)bytes->bytes + 1;
    if (body[-1] == PROTECTED_MARK)
        body = deciphered(arena, body, bytes->length - 1);
    Lister lister = {.at = body, .end = body + bytes->length - 1, .out.arena = arena};
    int last_good = -1;
    *bytes = slice_of("");
    while (take_word(&lister)) {
        int number = take_word(&lister);
        lister.follows_word = false;
        buffer_format(&lister.out, "%d ", number);
        if (!list_line(&lister) || lister.is_cut_short || number > LAST_LINE_NUMBER)
            return describe_damage(&lister, last_good);
        last_good = number;
        *bytes = (Slice){lister.out.bytes, lister.out.length};
    }
    return lister.is_cut_short ? describe_damage(&lister, last_good) : NULL;
}

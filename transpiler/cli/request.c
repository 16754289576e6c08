#include "cli/request.h"

#include <errno.h>
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/suggest.h"

enum {
    OPTION_DIALECT = 256,
    OPTION_STANDALONE,
    OPTION_FREESTANDING,
    OPTION_ANNOTATE,
    OPTION_PLAIN,
    OPTION_UNSTRUCTURED,
    OPTION_SEED,
    OPTION_VIEW,
    OPTION_BUILTIN,
    OPTION_OPERATOR,
    OPTION_LINK,
    OPTION_CODE_PAGE,
    OPTION_PRINTER,
    OPTION_SCREENSHOT,
    OPTION_PACE,
    OPTION_CONDITIONS,
    OPTION_WARRANTY,
};

enum { MAX_PARAMETERS = 127, LOOSEST_LEVEL = 4 };

#define PC_PACE "1000"
#define SHORT_OPTIONS ":bcdghlo:Otvxz"

static const struct option long_options[] = {
    {"annotate", no_argument, NULL, OPTION_ANNOTATE},
    {"builtin", required_argument, NULL, OPTION_BUILTIN},
    {"codepage", required_argument, NULL, OPTION_CODE_PAGE},
    {"conditions", no_argument, NULL, OPTION_CONDITIONS},
    {"dialect", required_argument, NULL, OPTION_DIALECT},
    {"freestanding", no_argument, NULL, OPTION_FREESTANDING},
    {"help", no_argument, NULL, 'h'},
    {"link", required_argument, NULL, OPTION_LINK},
    {"operator", required_argument, NULL, OPTION_OPERATOR},
    {"output", required_argument, NULL, 'o'},
    {"plain", no_argument, NULL, OPTION_PLAIN},
    {"pace", optional_argument, NULL, OPTION_PACE},
    {"printer", required_argument, NULL, OPTION_PRINTER},
    {"screenshot", required_argument, NULL, OPTION_SCREENSHOT},
    {"seed", required_argument, NULL, OPTION_SEED},
    {"standalone", no_argument, NULL, OPTION_STANDALONE},
    {"unstructured", no_argument, NULL, OPTION_UNSTRUCTURED},
    {"version", no_argument, NULL, 'v'},
    {"view", no_argument, NULL, OPTION_VIEW},
    {"warranty", no_argument, NULL, OPTION_WARRANTY},
    {0},
};

static const char *const command_names[] = {
    [COMMAND_RUN] = "run",     [COMMAND_EMIT] = "emit", [COMMAND_BUILD] = "build",
    [COMMAND_CHECK] = "check", [COMMAND_LIST] = "list", [COMMAND_HELP] = "help",
};

typedef struct {
    Request *request;
    VEC(BasaltBuiltin) builtins;
    VEC(BasaltOperator) operators;
    VEC(const char *) link_files;
} Parser;

bool command_takes_files(Command command) {
    return command == COMMAND_RUN || command == COMMAND_EMIT || command == COMMAND_BUILD ||
           command == COMMAND_CHECK || command == COMMAND_LIST;
}

bool complain(const Request *request, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fputs(request->is_dib ? "dib: " : "basalt: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
    return false;
}

const char *suggest_command(Arena *arena, const char *word) {
    Suggestion suggestion = {.word = slice_of(word)};
    for (size_t i = 0; i < COUNT_OF(command_names); i++)
        suggestion_offer(&suggestion, slice_of(command_names[i]));
    return suggestion_text(arena, &suggestion);
}

static bool parse_number(const char *text, uint64_t most, uint64_t *number) {
    char *end;
    errno = 0;
    *number = strtoull(text, &end, 10);
    return is_digit(text[0]) && !*end && !errno && *number <= most;
}

/* Cuts `text` at its last `separator`, and returns what came after it, or NULL. */
static char *cut_last(char *text, char separator) {
    char *at = strrchr(text, separator);
    if (at)
        *at++ = '\0';
    return at;
}

static bool parse_seed(Request *request, const char *text) {
    request->options.has_seed = true;
    return parse_number(text, UINT64_MAX, &request->options.seed) ||
           complain(request, "--seed takes a whole number from 0 to 2^64 - 1, not '%s'", text);
}

static bool parse_count(const Request *request, const char *option, const char *text, int *count) {
    uint64_t number;
    if (!parse_number(text, INT32_MAX, &number) || !number)
        return complain(request, "%s takes a whole number from 1 up, not '%s'", option, text);
    *count = (int)number;
    return true;
}

/* NAME/ARITY */
static bool parse_builtin(Parser *parser, const char *text) {
    Arena *arena = parser->request->arena;
    char *name = arena_format(arena, "%s", text);
    const char *digits = cut_last(name, '/');
    uint64_t arity;
    if (!digits || !*name || !parse_number(digits, MAX_PARAMETERS, &arity))
        return complain(parser->request, "--builtin takes NAME/ARITY, such as delay/1, not '%s'",
                        text);
    VEC_PUSH(arena, parser->builtins, (BasaltBuiltin){.name = name, .arity = (int)arity});
    return true;
}

/* SYMBOL:LEVEL:NAME, where the symbol may itself hold a colon */
static bool parse_operator(Parser *parser, const char *text) {
    Arena *arena = parser->request->arena;
    char *symbol = arena_format(arena, "%s", text);
    const char *name = cut_last(symbol, ':');
    const char *digits = cut_last(symbol, ':');
    uint64_t level;
    if (!digits || !*symbol || !*name || !parse_number(digits, LOOSEST_LEVEL, &level) || !level)
        return complain(parser->request,
                        "--operator takes SYMBOL:LEVEL:NAME with a level from 1 to 4, such as "
                        "'**:1:power', not '%s'",
                        text);
    VEC_PUSH(arena, parser->operators,
             (BasaltOperator){.symbol = symbol, .level = (int)level, .name = name});
    return true;
}

static bool parse_link(Parser *parser, const char *path) {
    Slice name = slice_of(path);
    if (!slice_ends_with(name, ".c") && !slice_ends_with(name, ".o") &&
        !slice_ends_with(name, ".a"))
        return complain(parser->request, "--link takes a .c, .o or .a file, not '%s'", path);
    VEC_PUSH(parser->request->arena, parser->link_files, path);
    return true;
}

static bool apply_option(Parser *parser, int option, const char *value) {
    Request *request = parser->request;
    BasaltOptions *options = &request->options;
    switch (option) {
    case 'b': options->base_one = true; break;
    case 'c': options->keep_going = true; break;
    case 'd': options->trace = true; break;
    case 'g': options->line_directives = true; break;
    case 'h': request->command = COMMAND_HELP; break;
    case 'l': request->command = COMMAND_LIST_ERRORS; break;
    case 'o': request->output = value; break;
    case 'O': request->optimises = true; break;
    case 't': options->timed = true; break;
    case 'v': request->command = COMMAND_VERSION; break;
    case 'x': options->extended = true; break;
    case 'z': options->tiny_as_zero = true; break;
    case OPTION_ANNOTATE: options->annotate = true; break;
    case OPTION_BUILTIN: return parse_builtin(parser, value);
    case OPTION_CODE_PAGE: return parse_count(request, "--codepage", value, &options->code_page);
    case OPTION_CONDITIONS: request->command = COMMAND_CONDITIONS; break;
    case OPTION_DIALECT: options->dialect = value; break;
    case OPTION_FREESTANDING: options->freestanding = options->standalone = true; break;
    case OPTION_LINK: return parse_link(parser, value);
    case OPTION_OPERATOR: return parse_operator(parser, value);
    case OPTION_PLAIN: options->plain = true; break;
    case OPTION_PACE:
        return parse_count(request, "--pace", value ? value : PC_PACE, &options->pace);
    case OPTION_PRINTER: options->printer = value; break;
    case OPTION_SCREENSHOT: options->screenshot = value; break;
    case OPTION_SEED: return parse_seed(request, value);
    case OPTION_STANDALONE: options->standalone = true; break;
    case OPTION_UNSTRUCTURED: options->unstructured = true; break;
    case OPTION_VIEW: options->view = true; break;
    case OPTION_WARRANTY: request->command = COMMAND_WARRANTY; break;
    default: break;
    }
    return true;
}

/* `word` is the last one that getopt has finished with, which a cluster like -qx is not. */
static bool refuse_option(const Request *request, const char *word) {
    Suggestion suggestion = {.word = {word, strcspn(word, "=")}};
    for (const struct option *option = long_options; option->name; option++) {
        if (optopt == option->val)
            return complain(request, "--%s takes no value", option->name);
        if (!optopt)
            suggestion_offer(&suggestion,
                             slice_of(arena_format(request->arena, "--%s", option->name)));
    }
    if (optopt)
        word = arena_format(request->arena, "-%c", optopt);
    if (request->is_dib)
        return complain(request, "%s is an illegal option.", word);
    return complain(request, "there is no option %s%s", word,
                    suggestion_text(request->arena, &suggestion));
}

static bool parse_options(Request *request, int argc, char **argv) {
    /* What follows the file belongs to the program that is run; "+" stops getopt there. */
    bool passes_arguments = request->command == COMMAND_RUN && !request->is_dib;
    const char *short_options = passes_arguments ? "+" SHORT_OPTIONS : SHORT_OPTIONS;
    Parser parser = {.request = request};
    for (int option; (option = getopt_long(argc, argv, short_options, long_options, NULL)) != -1;) {
        if (option == ':')
            return complain(request, "%s needs a value", argv[optind - 1]);
        if (option == '?')
            return refuse_option(request, argv[optind - 1]);
        if (!apply_option(&parser, option, optarg))
            return false;
    }
    request->operands = argv + optind;
    request->operand_count = argc - optind;
    request->options.builtins = parser.builtins.items;
    request->options.builtin_count = parser.builtins.count;
    request->options.operators = parser.operators.items;
    request->options.operator_count = parser.operators.count;
    request->options.link_files = parser.link_files.items;
    request->options.link_file_count = parser.link_files.count;
    return true;
}

static bool is_consistent(const Request *request) {
    Command command = request->command;
    bool writes = command == COMMAND_EMIT || command == COMMAND_BUILD || command == COMMAND_LIST;
    if (!command_takes_files(command))
        return true;
    if (!request->operand_count)
        return complain(request, "missing file name.");
    if (request->operand_count > 1 && (writes || request->is_dib))
        return complain(request, "one file at a time: '%s' is one too many", request->operands[1]);
    if (request->output && !writes)
        return complain(request, "-o is for emit, build and list");
    if (request->options.freestanding && (command == COMMAND_RUN || command == COMMAND_BUILD))
        return complain(request, "--freestanding is for emit");
    if (request->options.plain && (command == COMMAND_RUN || command == COMMAND_BUILD))
        return complain(request, "--plain is for emit");
    if (request->options.plain && (request->options.annotate || request->options.line_directives))
        return complain(request, "--plain leaves out the source lines that --annotate and -g add");
    return true;
}

static bool take_command(Request *request, const char *word) {
    for (size_t i = 0; i < COUNT_OF(command_names); i++)
        if (strcmp(word, command_names[i]) == 0) {
            request->command = (Command)i;
            return true;
        }
    return false;
}

typedef VEC(char *) Words;

static void add_words(Arena *arena, Words *words, const char *text) {
    for (size_t length; *(text += strspn(text, " \t")); text += length) {
        length = strcspn(text, " \t");
        char *word = arena_copy(arena, text, length);
        VEC_PUSH(arena, *words, word);
    }
}

/* The kernel passes all that follows the command in a #! line as one word. A file's name and the
 * value in "--link=my file.c" may have blanks too. */
static bool is_from_script_line(const char *word) {
    const char *blank = word + strcspn(word, " \t");
    bool has_value = memchr(word, '=', (size_t)(blank - word)) != NULL;
    if (word[0] == '-' && !has_value)
        return true;
    return (word[0] == '-' || slice_starts_with(slice_of(word), "run ")) &&
           blank[strspn(blank, " \t")] == '-' && access(word, F_OK) != 0;
}

/* The command line as if it had been typed in full. It ends with NULL, which is not counted. */
static Words all_words(const Request *request, int argc, char **argv) {
    const char *defaults = request->is_dib ? getenv("DIB_OPTIONS") : NULL;
    Words words = {0};
    for (int i = 0; i < argc; i++) {
        if (i == 1 && argc > 2 && is_from_script_line(argv[i]))
            add_words(request->arena, &words, argv[i]);
        else
            VEC_PUSH(request->arena, words, argv[i]);
        if (i == 0 && defaults)
            add_words(request->arena, &words, defaults);
    }
    VEC_PUSH(request->arena, words, NULL);
    words.count--;
    return words;
}

bool request_parse(Request *request, int argc, char **argv) {
    Slice name = slice_of(argc ? argv[0] : "");
    request->is_dib = slice_is(name, "dib") || slice_ends_with(name, "/dib");
    Words words = all_words(request, argc, argv);
    argc = (int)words.count;
    argv = words.items;
    int skipped = argc > 1 && !request->is_dib && take_command(request, argv[1]);
    if (!parse_options(request, argc - skipped, argv + skipped) || !is_consistent(request)) {
        fprintf(stderr, "Try '%s --help' for the usage.\n", request->is_dib ? "dib" : "basalt");
        return false;
    }
    if (request->is_dib || (request->options.extended && !request->options.dialect))
        request->options.dialect = "dartmouth";
    return true;
}

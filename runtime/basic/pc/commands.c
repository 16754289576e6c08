#include "runtime/basic/pc/commands.h"

#include <basalt/basic_sound.h>
#include <ctype.h>
#include <string.h>

#include "runtime/core/memory.h"
#include "runtime/core/run.h"

enum { MADE_UP_NAME_COUNT = 26 };

typedef struct {
    const char *name; /* as the commands spell it, in capitals and without blanks */
    bool is_string;
    double number;
    CodeString text;
} SharedVariable;

static struct {
    SharedVariable *items;
    size_t count;
    uint16_t made_up_count;
} shared_variables;

static void forget_shared_variables(void) {
    memset(&shared_variables, 0, sizeof shared_variables);
}

static SharedVariable *find_shared_variable(const char *name) {
    for (size_t i = 0; i < shared_variables.count; i++)
        if (strcmp(shared_variables.items[i].name, name) == 0)
            return &shared_variables.items[i];
    return NULL;
}

static void share_variable(SharedVariable variable) {
    SharedVariable *place = find_shared_variable(variable.name);
    if (!place) {
        size_t size = (shared_variables.count + 1) * sizeof variable;
        basalt_at_finish(forget_shared_variables);
        shared_variables.items =
            basic_need(basalt_resize(shared_variables.items, size), BASIC_NO_LINE);
        place = &shared_variables.items[shared_variables.count++];
    }
    *place = variable;
}

void basic_share_number(const char *name, double value) {
    share_variable((SharedVariable){.name = name, .number = value});
}

void basic_share_string(const char *name, const char *value) {
    share_variable(
        (SharedVariable){.name = name, .is_string = true, .text = basic_take_codes(value)});
}

/* The names come round again. */
static const char *made_up_name(void) {
    static char names[MADE_UP_NAME_COUNT][3];
    int number = shared_variables.made_up_count++ % MADE_UP_NAME_COUNT;
    names[number][0] = (char)('A' + number);
    names[number][1] = '@';
    return names[number];
}

const char *basic_name_number(double value) {
    const char *name = made_up_name();
    basic_share_number(name, value);
    return basic_join_all(name, ";");
}

const char *basic_name_string(const char *value) {
    const char *name = made_up_name();
    basic_share_string(name, value);
    return basic_join_all(name, ";");
}

void basic_start_commands(CommandReader *reader, const char *word, const CodeString *text,
                          int line) {
    reader->word = word;
    reader->line = line;
    reader->depth = 0;
    reader->levels[0].text = *text;
    reader->levels[0].at = 0;
}

_Noreturn void basic_refuse_command(const CommandReader *reader) {
    basic_refuse_call(basic_detail("%s has a mistake at character %d of its commands", reader->word,
                                   reader->levels[reader->depth].at),
                      reader->line);
}

int basic_peek_command(CommandReader *reader) {
    const uint8_t *bytes = reader->levels[reader->depth].text.bytes;
    int *at = &reader->levels[reader->depth].at;
    while (bytes[*at] == ' ')
        ++*at;
    return toupper(bytes[*at]);
}

static int take_command_character(CommandReader *reader) {
    int character = basic_peek_command(reader);
    reader->levels[reader->depth].at += character != 0;
    return character;
}

bool basic_accept_command(CommandReader *reader, int character) {
    return basic_peek_command(reader) == character && take_command_character(reader);
}

bool basic_at_command_digit(CommandReader *reader) {
    return isdigit(basic_peek_command(reader));
}

/* One that the program has not shared is one that it never sets. */
static SharedVariable read_shared_variable(CommandReader *reader, bool is_string) {
    char name[UINT8_MAX + 1];
    size_t length = 0;
    if (!isalpha(basic_peek_command(reader)))
        basic_refuse_command(reader);
    while (!basic_accept_command(reader, ';'))
        if (!(name[length++] = (char)take_command_character(reader)))
            basic_refuse_command(reader);
    name[length] = '\0';
    const SharedVariable *found = find_shared_variable(name);
    SharedVariable variable = found ? *found : (SharedVariable){.is_string = strchr(name, '$')};
    if (variable.is_string != is_string)
        basic_fail_number(ERROR_TYPE_MISMATCH, reader->line, NULL);
    return variable;
}

static void enter_substring(CommandReader *reader) {
    SharedVariable variable = read_shared_variable(reader, true);
    if (reader->depth + 1 == MAX_COMMAND_DEPTH)
        basic_fail(BASIC_TOO_LARGE, reader->line, "strings of commands lead into each other");
    reader->depth++;
    reader->levels[reader->depth].text = variable.text;
    reader->levels[reader->depth].at = 0;
}

int basic_next_command(CommandReader *reader) {
    for (;;) {
        basic_accept_command(reader, ';');
        int letter = take_command_character(reader);
        if (letter == 'X')
            enter_substring(reader);
        else if (!letter && reader->depth)
            reader->depth--;
        else
            return letter;
    }
}

int basic_command_number(CommandReader *reader, int low, int high, int otherwise) {
    int sign = basic_accept_command(reader, '-') ? -1 : basic_accept_command(reader, '+');
    int number = 0;
    if (basic_accept_command(reader, '='))
        number = basic_to_integer(read_shared_variable(reader, false).number, reader->line);
    else if (!basic_at_command_digit(reader) && (sign || otherwise == BASIC_OMITTED))
        basic_refuse_command(reader);
    else if (!basic_at_command_digit(reader))
        return otherwise;
    else
        while (basic_at_command_digit(reader) && number <= INT16_MAX * 4)
            number = 10 * number + take_command_character(reader) - '0';
    number *= sign < 0 ? -1 : 1;
    if (number < low || number > high)
        basic_refuse_command(reader);
    return number;
}

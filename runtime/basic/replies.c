/* INPUT. A reply is checked as a whole before any of it is assigned. */
#include "runtime/basic/replies.h"

#include <string.h>

#include "runtime/basic/console.h"
#include "runtime/basic/numerals.h"
#include "runtime/basic/running.h"
#include "runtime/basic/storage.h"

#include "runtime/core/memory.h"
#include "runtime/core/run.h"

#define RETYPE_IT "INPUT DATA NOT IN CORRECT FORMAT. RETYPE IT."

typedef struct {
    double number;
    const char *text; /* in the line that was read */
} Reply;

static struct {
    Reply *items;
    size_t count, capacity, next;
} replies;

static void forget_replies(void) {
    memset(&replies, 0, sizeof replies);
}

static void add_reply(Reply reply, int line) {
    if (replies.count == replies.capacity) {
        basalt_at_finish(forget_replies);
        replies.capacity = 2 * replies.capacity + 8;
        replies.items =
            basic_need(basalt_resize(replies.items, replies.capacity * sizeof reply), line);
    }
    replies.items[replies.count++] = reply;
}

double basic_number_reply(void) {
    return replies.items[replies.next++].number;
}

const char *basic_string_reply(void) {
    return replies.items[replies.next++].text;
}

static char *ask_for_line(const char *prompt, int line) {
    basic_put_text(&basic_console->device, basic_measure(prompt));
    char *reply = basic_console->read_line(basic_console->next_reply_stays);
    basic_console->next_reply_stays = false;
    if (!reply)
        basic_fail(BASIC_END_OF_INPUT, line, "INPUT has nothing left to read");
    return reply;
}

static char *skip_reply_blanks(char *at) {
    return at + strspn(at, " \t");
}

static bool take_dartmouth_numbers(const char *at, int line) {
    while (*(at += strspn(at, " \t,"))) {
        double value;
        const char *end = basic_scan_number(at, &value);
        if (end == at || !strchr(" \t,", *end) || fabs(value) > basic_program.traits.largest_input)
            return false;
        add_reply((Reply){.number = value}, line);
        at = end;
    }
    return true;
}

static void ask_for_dartmouth_numbers(const char *prompt, int line) {
    size_t before = replies.count;
    for (; !take_dartmouth_numbers(ask_for_line(prompt, line), line); prompt = "? ") {
        replies.count = before;
        basic_say(RETYPE_IT);
    }
}

size_t basic_input_list(int line) {
    replies.count = replies.next = 0;
    ask_for_dartmouth_numbers("? ", line);
    return replies.count;
}

typedef struct {
    char *text;
    bool is_quoted, is_well_formed;
    char *next; /* NULL if it is the last */
} Field;

/* Cuts the field that starts at `at` out of the line. */
static Field cut_field(char *at) {
    at = skip_reply_blanks(at);
    Field field = {.text = at + (*at == '"'), .is_quoted = *at == '"', .is_well_formed = true};
    char *end = field.text + strcspn(field.text, field.is_quoted ? "\"" : ","), *after = end;
    if (field.is_quoted) {
        after = skip_reply_blanks(end + (*end == '"'));
        field.is_well_formed = (*end == '"' || basic_program.traits.replies == REPLIES_LOOSE) &&
                               (!*after || *after == ',');
    }
    while (!field.is_quoted && end > field.text && (end[-1] == ' ' || end[-1] == '\t'))
        end--;
    field.next = *after == ',' ? after + 1 : NULL;
    *end = '\0';
    return field;
}

/* Returns NULL, or what is wrong with the field. */
static const char *take_field(Field field, char type, int line) {
    Reply reply = {.text = field.text};
    if (!field.is_well_formed)
        return "BADLY QUOTED STRING";
    if (basic_program.traits.replies == REPLIES_STRICT && !field.is_quoted && !*field.text)
        return "EMPTY ITEM";
    if (type == 'n' && (field.is_quoted || *basic_scan_number(field.text, &reply.number)))
        return "NOT A NUMBER";
    if (fabs(reply.number) > basic_program.traits.largest_input)
        return "NUMERIC OVERFLOW";
    if (basic_program.traits.replies == REPLIES_STRICT && type == 's') {
        if (strlen(field.text) > (size_t)basic_program.traits.longest_variable)
            return "STRING OVERFLOW";
        if (!field.is_quoted &&
            field.text[strspn(field.text, "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789 +-.")])
            return "THIS STRING NEEDS QUOTES";
    }
    add_reply(reply, line);
    return NULL;
}

static const char *take_fields(char *at, const char *types, int line) {
    replies.count = 0;
    for (; *types; types++) {
        if (!at)
            return "TOO FEW ITEMS";
        Field field = cut_field(at);
        const char *fault = take_field(field, *types, line);
        if (fault)
            return fault;
        at = field.next;
    }
    return at ? "TOO MANY ITEMS" : NULL;
}

size_t basic_input_words(int line) {
    replies.count = replies.next = 0;
    for (Field field = {.next = ask_for_line("? ", line)}; field.next;) {
        field = cut_field(field.next);
        add_reply((Reply){.text = field.text}, line);
    }
    return replies.count;
}

static const char *complaint(const char *fault) {
    switch (basic_program.traits.replies) {
    case REPLIES_GATHERED: return RETYPE_IT;
    case REPLIES_LOOSE: return "?Redo from start";
    default: return basic_detail("%s. RETYPE THE REPLY.", fault);
    }
}

void basic_input(const char *prompt, const char *types, int line) {
    replies.count = replies.next = 0;
    if (basic_program.traits.replies == REPLIES_GATHERED && !strchr(types, 's')) {
        for (; replies.count < strlen(types); prompt = "? ")
            ask_for_dartmouth_numbers(prompt, line);
        return;
    }
    for (const char *fault; (fault = take_fields(ask_for_line(prompt, line), types, line));)
        basic_say(complaint(fault));
}

const char *basic_input_line(const char *prompt, int line) {
    return ask_for_line(prompt, line);
}

const char *basic_input_keys(int count, int line) {
    uint8_t keys[UINT8_MAX];
    if (count < 1 || count > UINT8_MAX)
        basic_refuse_argument("INPUT$", count, line);
    for (int i = 0; i < count; i++) {
        int key = basic_console->read_key();
        if (key < 0)
            basic_fail(BASIC_END_OF_INPUT, line, "there is no key left to read");
        keys[i] = (uint8_t)key;
    }
    return basic_string_of_bytes(keys, (size_t)count, line);
}

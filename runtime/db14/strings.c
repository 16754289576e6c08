/* Strings of bytes. Literals, and strings of at most one byte, take no memory. */
#include <stdarg.h>
#include <string.h>

#include "runtime/core/memory.h"
#include "runtime/db14/value.h"

static Value lasting_string(const char *bytes, size_t length) {
    return (Value){DB14_LITERAL | (uint64_t)length << 32, {.literal = bytes}};
}

static Value one_byte_string(char byte) {
    static char every_byte[256];
    every_byte[(unsigned char)byte] = byte;
    return lasting_string(&every_byte[(unsigned char)byte], 1);
}

Value db14_text(const char *literal) {
    return lasting_string(literal, strlen(literal));
}

static size_t checked_string_length(uint64_t length) {
    if (length > DB14_MAX_STRING_LENGTH)
        db14_fail("the string length is over the limit of %d bytes", DB14_MAX_STRING_LENGTH);
    return (size_t)length;
}

Value db14_new_string(size_t length) {
    Db14String *string = db14_need(basalt_allocate(sizeof *string + length));
    string->references = 1;
    string->length = string->capacity = length;
    return (Value){DB14_STRING | DB14_RESULT, {.string = string}};
}

Value db14_copy_string(const char *bytes, size_t length) {
    if (length <= 1)
        return length ? one_byte_string(bytes[0]) : lasting_string("", 0);
    Value copy = db14_new_string(length);
    memcpy(copy.as.string->bytes, bytes, length);
    return copy;
}

/* A result of `length` bytes that starts with `head`, in the same block if nothing else has it.
 * Growing by half keeps a run of appends linear. */
static Value lengthened(Value head, size_t length) {
    Db14Bytes old = db14_bytes(head, "'##'");
    if (head.tag != (DB14_STRING | DB14_RESULT) || head.as.string->references > 1) {
        Value copy = db14_new_string(length);
        memcpy(copy.as.string->bytes, old.bytes, old.length);
        db14_used(head);
        return copy;
    }
    if (length > head.as.string->capacity) {
        size_t roomy = old.length + old.length / 2, capacity = length > roomy ? length : roomy;
        capacity = capacity < DB14_MAX_STRING_LENGTH ? capacity : DB14_MAX_STRING_LENGTH;
        head.as.string = db14_need(basalt_resize(head.as.string, sizeof(Db14String) + capacity));
        head.as.string->capacity = capacity;
    }
    head.as.string->length = length;
    return head;
}

Value db14_concatenate(const Value *pieces) {
    size_t done = db14_bytes(pieces[0], "'##'").length, length = done;
    for (const Value *piece = pieces + 1; piece->tag != DB14_RESULT; piece++)
        length = checked_string_length(length + db14_bytes(*piece, "'##'").length);
    Value joined = lengthened(pieces[0], length);
    for (const Value *piece = pieces + 1; piece->tag != DB14_RESULT; piece++) {
        Db14Bytes text = db14_bytes(*piece, "'##'");
        memcpy(joined.as.string->bytes + done, text.bytes, text.length);
        done += text.length;
        db14_used(*piece);
    }
    return joined;
}

Value db14_concatenate_arguments(Value first, ...) {
    Value pieces[DB14_MAX_PIECES + 1];
    va_list rest;
    va_start(rest, first);
    pieces[0] = first;
    for (size_t i = 0; i < DB14_MAX_PIECES && pieces[i].tag != DB14_RESULT; i++)
        pieces[i + 1] = va_arg(rest, Value);
    va_end(rest);
    return db14_concatenate(pieces);
}

/* The tail may be the variable's own string, so it is held before that can move. */
void db14_append(Value *variable, Value tail) {
    size_t length = db14_bytes(*variable, "'##'").length;
    Db14Bytes text = db14_bytes(tail, "'##'");
    Db14String *string = variable->tag == DB14_STRING ? variable->as.string : NULL;
    if (!string || string->references > 1 || text.length > string->capacity - length) {
        tail = db14_hold(tail);
        *variable = db14_kept(CONCAT(db14_as_result(*variable), tail));
        return;
    }
    memcpy(string->bytes + length, text.bytes, text.length);
    string->length += text.length;
    db14_used(tail);
}

int64_t db14_len(Value s) {
    size_t length = db14_bytes(s, "len").length;
    db14_used(s);
    return (int64_t)length;
}

Value db14_chr(int64_t code) {
    if (code < 1 || code > 255)
        db14_fail("chr needs a code from 1 to 255");
    return one_byte_string((char)code);
}

int64_t db14_asc(Value s) {
    Db14Bytes text = db14_bytes(s, "asc");
    if (!text.length)
        db14_fail("asc needs a string that is not empty");
    unsigned char code = (unsigned char)text.bytes[0];
    db14_used(s);
    return code;
}

/* Moves the 26 letters from `from` on to those from `to` on. */
static Value with_case(Value s, const char *user, char from, char to) {
    Db14Bytes text = db14_bytes(s, user);
    Value changed = db14_new_string(text.length);
    for (size_t i = 0; i < text.length; i++) {
        char c = text.bytes[i];
        changed.as.string->bytes[i] = (char)(c >= from && c < from + 26 ? c - from + to : c);
    }
    db14_used(s);
    return changed;
}

Value db14_ucase(Value s) {
    return with_case(s, "ucase", 'a', 'A');
}

Value db14_lcase(Value s) {
    return with_case(s, "lcase", 'A', 'a');
}

static Value part_of_string(Value s, const char *start, size_t length) {
    Value part = db14_copy_string(start, length);
    db14_used(s);
    return part;
}

static bool is_trimmed(char c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
}

Value db14_ltrim(Value s) {
    Db14Bytes text = db14_bytes(s, "ltrim");
    size_t start = 0;
    while (start < text.length && is_trimmed(text.bytes[start]))
        start++;
    return part_of_string(s, text.bytes + start, text.length - start);
}

Value db14_rtrim(Value s) {
    Db14Bytes text = db14_bytes(s, "rtrim");
    while (text.length && is_trimmed(text.bytes[text.length - 1]))
        text.length--;
    return part_of_string(s, text.bytes, text.length);
}

static size_t count_up_to(size_t most, int64_t count, const char *user) {
    if (count < 0)
        db14_fail("%s needs a count that is not negative", user);
    return (uint64_t)count < most ? (size_t)count : most;
}

Value db14_leftstr(Value s, int64_t count) {
    Db14Bytes text = db14_bytes(s, "leftstr");
    return part_of_string(s, text.bytes, count_up_to(text.length, count, "leftstr"));
}

Value db14_rightstr(Value s, int64_t count) {
    Db14Bytes text = db14_bytes(s, "rightstr");
    size_t length = count_up_to(text.length, count, "rightstr");
    return part_of_string(s, text.bytes + text.length - length, length);
}

Value db14_midstr(Value s, int64_t start, int64_t count) {
    Db14Bytes text = db14_bytes(s, "midstr");
    if ((uint64_t)start >= text.length && !(start == 1 && text.length == 1))
        db14_fail("midstr needs a start inside its string of length %zu", text.length);
    return part_of_string(s, text.bytes + start,
                          count_up_to(text.length - (size_t)start, count, "midstr"));
}

static Value repeated(Value s, int64_t count, const char *user) {
    Db14Bytes text = db14_bytes(s, user);
    uint64_t copies = count_up_to((size_t)DB14_MAX_STRING_LENGTH + 1, count, user);
    size_t length = checked_string_length(copies * text.length);
    Value result = db14_new_string(length);
    char *bytes = result.as.string->bytes;
    memcpy(bytes, text.bytes, length ? text.length : 0);
    for (size_t done = text.length; done < length; done *= 2)
        memcpy(bytes + done, bytes, done < length - done ? done : length - done);
    db14_used(s);
    return result;
}

Value db14_spacestr(int64_t count) {
    return repeated(TEXT(" "), count, "spacestr");
}

Value db14_stringstr(Value s, int64_t count) {
    return repeated(s, count, "stringstr");
}

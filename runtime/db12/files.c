/* bsave, bload and run. */
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "runtime/core/chain.h"
#include "runtime/core/io.h"
#include "runtime/core/memory.h"
#include "runtime/db12/big.h"

/* For basalt_release. */
static char *file_name_of(Integer file, int line) {
    size_t length;
    char *name = db12_to_bytes(file, &length, line);
    if (!length || strlen(name) < length)
        basalt_fail(line, "the name of the file %s", length ? "has a zero byte" : "is empty");
    return name;
}

static _Noreturn void fail_on_file(const char *verb, const char *name, int cause, int line) {
    basalt_fail(line, "cannot %s '%s': %s", verb, name, strerror(cause));
}

void db12_bsave(Integer file, Integer value, int line) {
    size_t count;
    char *name = file_name_of(file, line), *bytes = db12_to_bytes(value, &count, line);
    basalt_flush();
    FILE *stream = fopen(name, "wb");
    if (!stream)
        fail_on_file("write", name, errno, line);
    int cause = fwrite(bytes, 1, count, stream) == count ? 0 : errno;
    if (fclose(stream) != 0 || cause)
        fail_on_file("write", name, cause ? cause : errno, line);
    basalt_release(bytes);
    basalt_release(name);
}

/* Returns 0, or the cause of the failure. It does not fail itself, as the file is open. */
static int read_up_to(FILE *stream, size_t wanted, char **bytes, size_t *count) {
    for (size_t room = BUFSIZ; *count < wanted && !feof(stream); room *= 2) {
        room = room < wanted ? room : wanted;
        char *larger = basalt_resize(*bytes, room);
        if (!larger)
            return ENOMEM;
        *bytes = larger;
        *count += fread(larger + *count, 1, room - *count, stream);
        if (ferror(stream))
            return errno;
    }
    return 0;
}

Integer db12_bload(Integer file, Integer count, int line) {
    enum { TOO_MANY_BYTES = DB12_MAX_BITS / 8 + 1 };
    char *name = file_name_of(file, line), *bytes = NULL;
    if (count < 0)
        basalt_fail(line, "the count of bytes to load is negative");
    db12_discard(count);
    size_t wanted = count && count < TOO_MANY_BYTES ? (size_t)count : TOO_MANY_BYTES, loaded = 0;
    FILE *stream = fopen(name, "rb");
    if (!stream)
        fail_on_file("read", name, errno, line);
    int cause = read_up_to(stream, wanted, &bytes, &loaded);
    fclose(stream);
    if (cause)
        fail_on_file("read", name, cause, line);
    Integer value = db12_from_bytes(bytes, loaded, line);
    basalt_release(bytes);
    basalt_release(name);
    return value;
}

void db12_share_input(void) {
    basalt_share_input();
}

_Noreturn void db12_run_file(Integer file, int line) {
    char *name = file_name_of(file, line);
    FILE *stream = fopen(name, "rb");
    if (!stream)
        fail_on_file("run", name, errno, line);
    fclose(stream);
    basalt_chain(name, line);
}

#include "base/read_file.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

bool read_descriptor(Arena *arena, int descriptor, size_t limit, Slice *contents) {
    Buffer buffer = {.arena = arena};
    char block[1 << 16];
    for (ssize_t count; buffer.length <= limit && (count = read(descriptor, block, sizeof block));)
        if (count > 0)
            buffer_add_slice(&buffer, (Slice){block, (size_t)count});
        else if (errno != EINTR)
            return false;
    *contents = (Slice){buffer_text(&buffer), buffer.length};
    return true;
}

bool read_named_file(Arena *arena, const char *path, size_t limit, Slice *contents) {
    int descriptor = open(path, O_RDONLY);
    if (descriptor < 0)
        return false;
    bool was_read = read_descriptor(arena, descriptor, limit, contents);
    int cause = errno;
    close(descriptor);
    errno = cause;
    return was_read;
}

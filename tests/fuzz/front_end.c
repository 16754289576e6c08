/* The fuzz target of every front end. It compiles the program but does not run it. */
#include "backend/image.h"
#include "languages/basic/load/tokens.h"
#include "tests/fuzz/target.h"

/* The input's length picks the options, so that every input is still just a program. */
static BasaltOptions options_for(const FuzzTarget *target, size_t length) {
    BasaltOptions options = target->options;
    switch (length % 16) {
    case 1: options.annotate = true; break;
    case 3: options.line_directives = true; break;
    case 5: options.unstructured = true; break;
    case 7: options.base_one = options.tiny_as_zero = options.has_seed = true; break;
    case 9: options.keep_going = true; break;
    case 11: options.trace = options.timed = options.view = true; break;
    default: break;
    }
    return options;
}

static bool has_error(const BasaltProgram *program) {
    for (size_t i = 0; i < basalt_diagnostic_count(program); i++)
        if (basalt_diagnostic(program, i)->severity == BASALT_ERROR)
            return true;
    return false;
}

static void require_compilable(const BasaltProgram *program) {
    Image image = {.program = program};
    if (image_load(&image) != 0)
        fuzz_fail("libtcc compiles what is accepted", image.messages);
    image_release(&image);
}

void fuzz_front_end(const FuzzTarget *target, Slice bytes) {
    BasaltOptions options = options_for(target, bytes.length);
    BasaltProgram *program =
        basalt_translate(target->file_name, bytes.bytes, bytes.length, &options);
    if (!program)
        fuzz_fail("a small input needs little memory", "");
    if (basalt_status(program) == 0)
        require_compilable(program);
    else if (!has_error(program))
        fuzz_fail("a refusal comes with an error", "");
    basalt_free(program);
}

void fuzz_detokeniser(const FuzzTarget *target, Slice bytes) {
    if (!is_tokenised(bytes))
        return;
    Arena arena = {0};
    Slice listing = bytes;
    detokenise(&arena, &listing);
    if (listing.length && !slice_ends_with(listing, "\r\n"))
        fuzz_fail("a listing has only whole lines", "");
    arena_release(&arena);
    fuzz_front_end(target, bytes);
}

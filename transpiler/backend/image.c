#include "backend/image.h"

#ifdef WITHOUT_LIBTCC
const bool can_run_in_memory = false;

int image_load(Image *image) {
    image->problem = "error: this basalt was built without libtcc, so it cannot run in memory\n";
    return BASALT_TROUBLE;
}

void image_release(Image *image) {
    (void)image;
}

#else
#include <libtcc.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#include "backend/nearby.h"
#include "backend/objects.h"
#include "backend/symbols.h"
#include "base/read_file.h"
#include "c/print.h"
#include "c/query.h"

const bool can_run_in_memory = true;

/* Stands in for the system headers, which take longer to read than a program takes to compile. */
static const char prelude[] =
    "#define BASALT_IN_MEMORY 1\n"
    "#define bool _Bool\n#define true 1\n#define false 0\n"
    "#define NULL ((void *)0)\n"
    "#define INT32_MAX 2147483647\n#define INT32_MIN (-INT32_MAX - 1)\n"
    "#define INT64_MAX 9223372036854775807\n#define INT64_MIN (-INT64_MAX - 1)\n"
    "#define UINT32_MAX 4294967295U\n#define UINT64_MAX 18446744073709551615U\n"
    "#define SIZE_MAX ((size_t)-1)\n"
    "typedef __SIZE_TYPE__ size_t, uintptr_t;\n"
    "typedef __PTRDIFF_TYPE__ ptrdiff_t, intptr_t;\n"
    "typedef signed char int8_t;\ntypedef unsigned char uint8_t;\n"
    "typedef short int16_t;\ntypedef unsigned short uint16_t;\n"
    "typedef int int32_t;\ntypedef unsigned uint32_t;\n"
    "typedef long long int64_t;\ntypedef unsigned long long uint64_t;\n"
    /* libtcc puts data right after code, and a processor takes a store to a page that holds code
     * for a change of that code, at great cost. */
    "static char __basalt_gap[4096] = {1};\n";

/* Linked files may need what a linker would add: calls of their constructors and destructors, and
 * copies of the standard streams within reach of the 32-bit offsets that gcc uses for them. */
static const char linked_start[] =
    "void *stdin = (void *)%p, *stdout = (void *)%p, *stderr = (void *)%p;\n"
    "extern void (*__init_array_start[])(void), (*__init_array_end[])(void);\n"
    "extern void (*__fini_array_start[])(void), (*__fini_array_end[])(void);\n"
    "int main(int argc, char **argv), atexit(void (*hook)(void));\n"
    "static void destruct(void) {\n"
    "    for (void (**next)(void) = __fini_array_end; next > __fini_array_start;)\n"
    "        (*--next)();\n"
    "}\n"
    "int __basalt_start(int argc, char **argv) {\n"
    "    atexit(destruct);\n"
    "    for (void (**next)(void) = __init_array_start; next < __init_array_end; next++)\n"
    "        (*next)();\n"
    "    return main(argc, argv);\n"
    "}\n";

static const char linker_advice[] = "run -O and build use the system's linker";

static void collect_message(void *context, const char *message) {
    Image *image = context;
    size_t used = strlen(image->messages);
    snprintf(image->messages + used, sizeof image->messages - used, "%s\n", message);
    if (image->on_fatal_message && !strstr(message, "undefined symbol") &&
        !strstr(message, "unresolved reference"))
        longjmp(*image->on_fatal_message, 1);
}

static bool has_link_files(const Image *image) {
    return image->program->options.link_file_count > 0;
}

/* When an allocation fails outside a compilation, libtcc ends the process; so ask first. */
static bool has_room_to_compile(size_t text_length) {
    enum { BASE = 2 << 20, PER_BYTE = 8 };
    size_t size = BASE + PER_BYTE * text_length;
    void *room = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    return room != MAP_FAILED && munmap(room, size) == 0;
}

/* On a 64-bit machine a program alone needs nothing from libtcc1.a, and so no installed file. */
static bool start_compiler(Image *image) {
    image->tcc = tcc_new();
    if (!image->tcc)
        return false;
    tcc_set_error_func(image->tcc, image, collect_message);
    bool is_alone = sizeof(void *) == sizeof(uint64_t) && !has_link_files(image);
    tcc_set_options(image->tcc, is_alone ? "-w -nostdlib" : "-w");
    return tcc_set_output_type(image->tcc, TCC_OUTPUT_MEMORY) == 0;
}

/* An archive only supplies what is wanted by then, so archives come last. */
static bool add_link_files(Image *image, bool archives) {
    const BasaltOptions *options = &image->program->options;
    for (size_t i = 0; i < options->link_file_count; i++) {
        const char *path = options->link_files[i];
        if (slice_ends_with(slice_of(path), ".a") == archives &&
            tcc_add_file(image->tcc, path) < 0) {
            image->problem = arena_format(&image->arena, "%s%s: error: cannot link this file\n",
                                          image->messages, path);
            return false;
        }
    }
    return true;
}

static bool add_host_code(Image *image) {
    char start[sizeof linked_start + 64];
    snprintf(start, sizeof start, linked_start, (void *)stdin, (void *)stdout, (void *)stderr);
    return tcc_compile_string(image->tcc, start) == 0 && add_link_files(image, false) &&
           add_link_files(image, true);
}

/* Only a libtcc that lets its caller place the code can be made to call directly. */
static bool may_call_directly(const Image *image) {
#if defined(TCC_RELOCATE_AUTO) && defined(__x86_64__)
    return !has_link_files(image);
#else
    (void)image;
    return false;
#endif
}

static bool is_misplaced(const Image *image) {
    return image->calls_directly && image->pages && !are_pages_nearby(image->pages, image->size);
}

#ifdef TCC_RELOCATE_AUTO
/* An object that was compiled with -fno-pie works only in the lowest 2 GB. */
static int placement(const Image *image) {
#ifdef MAP_32BIT
    if (has_link_files(image))
        return MAP_32BIT;
#endif
    (void)image;
    return 0;
}

static void *map_pages(const Image *image, void *wish, size_t size) {
    void *pages = mmap(wish, size, PROT_READ | PROT_WRITE | PROT_EXEC,
                       MAP_PRIVATE | MAP_ANONYMOUS | placement(image), -1, 0);
    return pages == MAP_FAILED && wish ? map_pages(image, NULL, size) : pages;
}

/* Left to itself, this libtcc would make a part of the heap executable for good. */
static bool relocate_to_pages(Image *image) {
    int size = tcc_relocate(image->tcc, NULL);
    if (size < 0)
        return false;
    void *wish = image->calls_directly ? nearby_address((size_t)size) : NULL;
    void *pages = map_pages(image, wish, (size_t)size);
    if (pages == MAP_FAILED) {
        image->problem = arena_format(&image->arena,
                                      "%s: error: out of memory that can be executed; try run -O\n",
                                      image->program->source.name);
        return false;
    }
    image->pages = pages;
    image->size = (size_t)size;
    return !is_misplaced(image) && tcc_relocate(image->tcc, pages) == 0;
}

/* At a relocation that it does not know, this libtcc would end the process. It holds no lock while
 * it reports that, so the callback may leave. */
static bool relocate(Image *image) {
    jmp_buf on_fatal_message;
    image->on_fatal_message = &on_fatal_message;
    if (setjmp(on_fatal_message)) {
        image->on_fatal_message = NULL;
        return false;
    }
    bool relocated = relocate_to_pages(image);
    image->on_fatal_message = NULL;
    return relocated;
}
#else
static bool relocate(Image *image) {
    return tcc_relocate(image->tcc) == 0;
}
#endif

static bool has_symbol(void *tcc, const char *name) {
    return tcc_get_symbol(tcc, name) != NULL;
}

static bool are_link_files_sound(Image *image) {
    const BasaltOptions *options = &image->program->options;
    Placement placement = {(uintptr_t)tcc_get_symbol(image->tcc, "main") <= INT32_MAX, has_symbol,
                           image->tcc};
    for (size_t i = 0; i < options->link_file_count && !image->problem; i++) {
        const char *path = options->link_files[i];
        Slice file;
        const char *fault = read_named_file(&image->arena, path, SIZE_MAX, &file)
                                ? find_object_fault(file, &placement)
                                : NULL;
        if (fault)
            image->problem = arena_format(&image->arena,
                                          "%s: error: cannot link this file in memory, as %s; %s\n",
                                          path, fault, linker_advice);
    }
    return !image->problem;
}

/* Printing it again takes time, and gains little unless it has a loop. */
static void add_program(Buffer *text, const BasaltProgram *program) {
    CPrintOptions options = {.source = &program->source,
                             .line_directives = program->options.line_directives,
                             .is_for_tcc = true};
    if (c_unit_has(program->unit, c_is_loop))
        c_print_unit(text, program->unit, &options);
    else
        buffer_add_slice(text, program->body);
}

static const char *text_to_compile(Image *image, Imports imports) {
    Buffer text = {.arena = &image->arena};
    buffer_add(&text, prelude);
    runtime_text_write_header(&image->program->runtime, &text);
    add_program(&text, image->program);
    if (image->calls_directly)
        hide_nearby_imports(&text, imports);
    return buffer_text(&text);
}

static bool compile_and_link(Image *image, const char *text, Imports imports) {
    if (!start_compiler(image) || tcc_compile_string(image->tcc, text) < 0)
        return false;
    for (size_t i = 0; i < imports.count; i++)
        tcc_add_symbol(image->tcc, imports.items[i].name, imports.items[i].address);
    /* A symbol that is defined twice gives a message, but no failure. */
    if ((has_link_files(image) && !add_host_code(image)) || !relocate(image) ||
        image->messages[0] || !are_link_files_sound(image))
        return false;
    void *address = tcc_get_symbol(image->tcc, has_link_files(image) ? "__basalt_start" : "main");
    memcpy(&image->entry, &address, sizeof image->entry);
    return address != NULL;
}

static int explain_failure(Image *image) {
    const char *name = image->program->source.name;
    if (strstr(image->messages, "memory full"))
        return IMAGE_OUT_OF_MEMORY;
    if (image->problem)
        return BASALT_TROUBLE;
    image->problem =
        describe_missing_functions(&image->arena, name, &image->program->options, image->messages);
    if (image->problem)
        return BASALT_FAULTY;
    const char *reason =
        has_link_files(image)
            ? arena_format(&image->arena, "error: cannot link the host files in memory; %s",
                           linker_advice)
            : "internal error: the generated C does not compile";
    image->problem = arena_format(&image->arena, "%s%s: %s\n", image->messages, name, reason);
    return BASALT_TROUBLE;
}

static void discard_code(Image *image) {
    if (image->tcc)
        tcc_delete(image->tcc);
    if (image->pages)
        munmap(image->pages, image->size);
    image->tcc = NULL;
    image->pages = NULL;
}

static int load(Image *image, bool calls_directly) {
    image->calls_directly = calls_directly;
    Imports imports = find_imports(&image->arena, image->program);
    const char *text = text_to_compile(image, imports);
    if (!has_room_to_compile(strlen(text)))
        return IMAGE_OUT_OF_MEMORY;
    if (compile_and_link(image, text, imports))
        return 0;
    if (!is_misplaced(image))
        return explain_failure(image);
    discard_code(image);
    return load(image, false);
}

int image_load(Image *image) {
    jmp_buf on_exhaustion;
    if (setjmp(on_exhaustion))
        return IMAGE_OUT_OF_MEMORY;
    image->arena.on_exhaustion = &on_exhaustion;
    int status = load(image, may_call_directly(image));
    image->arena.on_exhaustion = NULL;
    return status;
}

void image_release(Image *image) {
    discard_code(image);
    arena_release(&image->arena);
}
#endif

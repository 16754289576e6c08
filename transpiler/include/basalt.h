/* libbasalt translates a program in one of basalt's languages to C, and runs it in memory. The C
 * program that uses the library is called the host. docs/embedding.md has an example.
 *
 * Call basalt_translate; show the diagnostics, which are its errors, warnings and notes; call
 * basalt_run or basalt_c_text; and end with basalt_free. */
#ifndef BASALT_H
#define BASALT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define BASALT_VERSION "0.1.0"

/* A function of the host's, cast to this type. It really takes any number of int32_t arguments, and
 * returns an int32_t. */
typedef void (*BasaltFunction)(void);

/* A C function that tinyscript programs may call. */
typedef struct {
    const char *name;
    int arity;               /* how many arguments it takes */
    BasaltFunction function; /* for basalt_run; if NULL, sought in link_files, then in libc */
} BasaltBuiltin;

/* A binary operator that tinyscript programs may use. */
typedef struct {
    const char *symbol;
    int level;               /* 1 binds tightest, 4 loosest */
    const char *name;        /* of the C function that computes it */
    BasaltFunction function; /* as in BasaltBuiltin */
} BasaltOperator;

/* The command line's options, which docs/command-line.md describes. Zero is the default of every
 * field. New fields go last, so that hosts' initialisers keep working. */
/* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding) */
typedef struct {
    const char *dialect; /* such as "db12"; if NULL, the name's extension decides, then the text */

    bool standalone;      /* the C carries the parts of the runtime that it uses */
    bool freestanding;    /* tinyscript: standalone C that needs no C library and no heap */
    bool annotate;        /* each source line above its C */
    bool line_directives; /* #line, so that a debugger shows the source */
    bool unstructured;    /* BASIC: keep every jump, variable and check as written */

    bool has_seed; /* whether `seed` fixes the random numbers */
    uint64_t seed;
    bool view;          /* NLab: PRINT draws arrays as pictures */
    const char *folder; /* NLab: where READ also looks; if NULL, the folder in the program's name */

    bool extended;     /* Dartmouth: -x, the extended features */
    bool base_one;     /* Dartmouth: -b, subscripts start at 1 */
    bool keep_going;   /* Dartmouth: -c, go on after the errors that allow it */
    bool trace;        /* Dartmouth: -d, print each line before it runs */
    bool timed;        /* Dartmouth: -t, report the time that the run took */
    bool tiny_as_zero; /* Dartmouth: -z, print numbers below 1E-10 as 0 */

    /* tinyscript: what the host adds to the language. */
    const BasaltBuiltin *builtins;
    size_t builtin_count;
    const BasaltOperator *operators;
    size_t operator_count;
    const char *const *link_files; /* .c, .o and .a files that define host functions */
    size_t link_file_count;

    bool plain;    /* errors name the C file's own lines; overrides annotate and line_directives */
    int code_page; /* BASIC: the DOS character set of CHR$ and of non-UTF-8 text; 0 is 437 */
    const char *printer;    /* BASIC: the file that LPRINT adds to; NULL is printer.txt */
    const char *screenshot; /* BASIC and NLab: a PNG file for the last picture */
    int pace;               /* BASIC: statements to run in a second; 0 is full speed */
    /* What a BASIC program passes to the next through CHAIN. basalt_run fills these in itself. */
    const uint8_t *handover;
    size_t handover_size;
} BasaltOptions;

typedef enum { BASALT_ERROR, BASALT_WARNING, BASALT_NOTE } BasaltSeverity;

typedef struct {
    BasaltSeverity severity;
    int line, column; /* from 1, in characters; 0 if it is about the whole file */
    const char *message;
    const char *text; /* as the command prints it: position, message, source line and caret */
} BasaltDiagnostic;

typedef enum { BASALT_OUTPUT, BASALT_ERRORS } BasaltStream;

/* The host's own input and output. With no `write` output is dropped; with no `read` there is no
 * input. */
typedef struct {
    void *context; /* passed to both callbacks */
    /* Returns false if the bytes could not be written, which ends the program. */
    bool (*write)(void *context, BasaltStream stream, const char *bytes, size_t count);
    /* Returns how many bytes it stored; 0 at the end of the input. */
    size_t (*read)(void *context, char *bytes, size_t capacity);
} BasaltIo;

/* Exit statuses other than 0. Dartmouth BASIC also has its own: 100 plus an error's code. */
enum {
    BASALT_FAULTY = 1,  /* the program has an error, or failed while running */
    BASALT_TROUBLE = 2, /* an option is wrong, or a file or tool that is needed failed */
};

typedef struct BasaltProgram BasaltProgram;

/* Translates `size` bytes as they were read from a file called `name`. Returns NULL only when
 * memory is short. A source with errors still gives a program: see basalt_status. `options` may be
 * NULL; what it points to must outlive the program. */
BasaltProgram *basalt_translate(const char *name, const char *bytes, size_t size,
                                const BasaltOptions *options);

/* 0 if the program translated, else the exit status that the command would give. */
int basalt_status(const BasaltProgram *program);

size_t basalt_diagnostic_count(const BasaltProgram *program);
/* Counts from 0, and gives NULL past the last. A diagnostic lives as long as the program. */
const BasaltDiagnostic *basalt_diagnostic(const BasaltProgram *program, size_t index);

/* The source as UTF-8 text, however it was saved. If the file is damaged, this is the part that
 * could be read. */
const char *basalt_source_text(const BasaltProgram *program);
/* False if the file is damaged or holds no program's text. The first diagnostic then says why. */
bool basalt_source_is_whole(const BasaltProgram *program);

/* The generated C, or NULL if the program did not translate. It lives as long as the program. */
const char *basalt_c_text(const BasaltProgram *program);

/* The linker's flags for the standalone C, such as "-lgmp -lm", or NULL if there is no C. */
const char *basalt_libraries(const BasaltProgram *program);

/* Runs the program from its start and returns its exit status, however it ends. `io` may be NULL
 * for the standard streams. `argv` is as for main, or NULL if `argc` is 0. One program runs at a
 * time in a process: other threads wait their turn, and a run from inside a run is refused. */
int basalt_run(BasaltProgram *program, const BasaltIo *io, int argc, char **argv);

/* `program` may be NULL. */
void basalt_free(BasaltProgram *program);

#ifdef __cplusplus
}
#endif

#endif

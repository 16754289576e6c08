/* Ending one program so that another can start, and starting after one. */
#include "runtime/basic/chain.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "runtime/basic/console.h"
#include "runtime/basic/files/file.h"
#include "runtime/basic/files/paths.h"
#include "runtime/basic/running.h"
#include "runtime/basic/system.h"
#include "runtime/core/io.h"
#include "runtime/core/platform/chaining.h"
#include "runtime/core/run.h"

enum { MAX_SETTINGS = 8 };

void (*basic_chain_in_process)(const char *path, BasicBytes handover);

static struct { const char *name, *value; } chain_settings[MAX_SETTINGS];

static void forget_settings(void) {
    memset(chain_settings, 0, sizeof chain_settings);
}

void basic_will_chain(void) {
    basalt_share_input();
}

void basic_pass_setting(const char *name, const char *value) {
    size_t i = 0;
    while (i + 1 < MAX_SETTINGS && chain_settings[i].name)
        i++;
    chain_settings[i].name = name;
    chain_settings[i].value = value;
    basalt_at_finish(forget_settings);
}

void basic_pass_listing(const char *const *lines, size_t count, int first_deleted, int last_deleted,
                        const char *letter_types) {
    BasicMerge merge = {.first_deleted = first_deleted, .last_deleted = last_deleted};
    for (size_t i = 0; i < sizeof merge.letter_types && letter_types[i]; i++)
        merge.letter_types[i] = letter_types[i];
    basic_pass_on(BASIC_MERGE_PART, &merge, sizeof merge);
    basic_begin_part("", BASIC_LISTING_PART);
    for (size_t i = 0; i < count; i++) {
        basic_add_to_part(lines[i], strlen(lines[i]));
        basic_add_to_part("\r\n", 2);
    }
}

/* The variables have been passed by now, and are no use if there is no such program. */
static void find_program(BasicPath *path, const char *name, int line) {
    int error = basic_try_path(path, name, "BAS");
    if (error || !path->exists || path->is_folder) {
        basic_abandon_handover();
        basic_fail_number(error ? error : ERROR_FILE_NOT_FOUND, line, path->shown);
    }
}

static _Noreturn void start_basalt(const char *path, BasicBytes handover, int line) {
    const char *source = basalt_source;
    FILE *file = basalt_new_handover_file();
    if (!file && errno == ENOSYS)
        basalt_fail(0, "line %d chains to %s, but on this system one program cannot start another",
                    line, path);
    if (!file || fwrite(handover.bytes, 1, handover.size, file) != handover.size ||
        fflush(file) != 0)
        basalt_fail(0, "cannot hand over to %s in line %d: %s", path, line, strerror(errno));
    int status = basalt_finish(0);
    if (status)
        basalt_exit(status);
    int cause = basalt_chain_to(path, file);
    basalt_start(source);
    basalt_fail(0, "line %d needs basalt on the PATH, to translate %s: %s", line, path,
                strerror(cause));
}

static _Noreturn void hand_over(const BasicPath *path, int first_line, int line) {
    BasicStart start = {first_line, basic_program.base};
    basic_pass_on(BASIC_START_PART, &start, sizeof start);
    for (size_t i = 0; i < MAX_SETTINGS && chain_settings[i].name; i++) {
        basic_begin_part(BASIC_SETTING_PART, chain_settings[i].name);
        basic_add_to_part(chain_settings[i].value, strlen(chain_settings[i].value) + 1);
    }
    basic_pass_on("column", &basic_console->device.column, sizeof basic_console->device.column);
    BasicBytes handover = basic_complete_handover();
    basic_program.is_handing_over = true;
    if (!basic_chain_in_process)
        start_basalt(path->host, handover, line);
    basic_chain_in_process(path->host, handover);
    basalt_exit(0);
}

_Noreturn void basic_chain(const char *name, int first_line, int line) {
    BasicPath path;
    find_program(&path, name, line);
    hand_over(&path, first_line, line);
}

_Noreturn void basic_run_file(const char *name, int line) {
    BasicPath path;
    find_program(&path, name, line);
    if (basic_program.close_files)
        basic_program.close_files(line);
    basic_program.base = 0;
    hand_over(&path, BASIC_OMITTED, line);
}

_Noreturn void basic_load_file(const char *name, int line) {
    BasicPath path;
    find_program(&path, name, line);
    basic_end_program();
}

void basic_take_over(void) {
    basic_inherit("column", &basic_console->device.column, sizeof basic_console->device.column);
    basic_inherit_folder();
    basic_inherit_printer();
    basic_inherit_files();
    basic_inherit_clock();
    basic_inherit_environment();
}

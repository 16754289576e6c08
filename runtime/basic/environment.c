/* ENVIRON$ and ENVIRON. What a program sets is its own, and lies over the process's environment. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "runtime/basic/characters.h"
#include "runtime/basic/handover.h"
#include "runtime/basic/running.h"
#include "runtime/basic/storage.h"
#include "runtime/basic/system.h"
#include "runtime/core/platform/chaining.h"
#include "runtime/core/run.h"

enum { ENVIRONMENT_SIZE = 4096, LONGEST_VALUE = 255, ERROR_OUT_OF_MEMORY = 7 };

/* Each is "NAME=value" and a NUL, and an empty one ends them. */
static char own_settings[ENVIRONMENT_SIZE];

static void forget_own_settings(void) {
    own_settings[0] = '\0';
}

static void save_own_settings(void) {
    basic_pass_on("environment", own_settings, sizeof own_settings);
}

static void keep_own_settings(void) {
    basalt_at_finish(forget_own_settings);
    basic_at_handover(save_own_settings);
}

void basic_inherit_environment(void) {
    if (basic_inherit("environment", own_settings, sizeof own_settings))
        keep_own_settings();
}

/* The setting of that name, or else the end of them all. */
static char *own_setting(const char *name, size_t length) {
    char *setting = own_settings;
    while (*setting && !(strncmp(setting, name, length) == 0 && setting[length] == '='))
        setting += strlen(setting) + 1;
    return setting;
}

static const char *environment_string(const char *text, int line) {
    char copy[4 * LONGEST_VALUE];
    snprintf(copy, sizeof copy, "%.*s", (int)sizeof copy - 1, text ? text : "");
    BasicText whole = basic_measure(basic_well_formed(copy, strlen(copy)));
    return basic_copy_temporary(basic_part_of(whole, 0, LONGEST_VALUE), line);
}

const char *basic_environment(const char *name, int line) {
    if (!name || !*name)
        basic_fail(BASIC_BAD_ARGUMENT, line, "ENVIRON$ needs a name");
    const char *own = own_setting(name, strlen(name));
    const char *value = *own ? own + strlen(name) + 1 : getenv(name);
    basic_consume(name);
    return environment_string(value, line);
}

const char *basic_environment_entry(int position, int line) {
    if (position < 1 || position > UINT8_MAX)
        basic_refuse_argument("ENVIRON$", position, line);
    for (const char *const *entry = basalt_environment(); *entry; entry++)
        if (!*own_setting(*entry, strcspn(*entry, "=")) && !--position)
            return environment_string(*entry, line);
    for (const char *own = own_settings; *own; own += strlen(own) + 1)
        if (strchr(own, '=')[1] && !--position)
            return environment_string(own, line);
    return NULL;
}

void basic_set_environment(const char *setting, int line) {
    size_t length = setting ? strcspn(setting, "=") : 0;
    if (!length || !setting[length])
        basic_fail(BASIC_BAD_ARGUMENT, line, "ENVIRON takes NAME=value");
    char *old = own_setting(setting, length), *end = own_setting("=", 1);
    size_t old_size = *old ? strlen(old) + 1 : 0, size = strlen(setting) + 1;
    if ((size_t)(end - own_settings) - old_size + size >= sizeof own_settings)
        basic_fail_number(ERROR_OUT_OF_MEMORY, line, "the environment is full");
    memmove(old, old + old_size, (size_t)(end - old) - old_size);
    end = memcpy(end - old_size, setting, size);
    end[size] = '\0';
    keep_own_settings();
    basic_consume(setting);
}

#include "languages/basic/inheritance.h"

#include <stdlib.h>
#include <string.h>

BasicBytes inheritance_of(const BasaltOptions *options) {
    return (BasicBytes){options->handover, options->handover_size};
}

static const char *inherited_setting(const BasaltOptions *options, const char *name,
                                     const char *otherwise) {
    BasicBytes part = basic_find_part(inheritance_of(options), name);
    return part.size && !part.bytes[part.size - 1] ? (const char *)part.bytes : otherwise;
}

BasaltOptions inherited_options(const BasaltOptions *given) {
    BasaltOptions options = *given;
    if (!given->handover)
        return options;
    const char *seed = inherited_setting(given, BASIC_SETTING_PART "seed", NULL);
    options.dialect = inherited_setting(given, BASIC_SETTING_PART "dialect", USUAL_CHAINED_DIALECT);
    options.printer = inherited_setting(given, BASIC_SETTING_PART "printer", NULL);
    options.screenshot = inherited_setting(given, BASIC_SETTING_PART "screenshot", NULL);
    options.code_page =
        (int)strtol(inherited_setting(given, BASIC_SETTING_PART "codepage", "0"), NULL, 10);
    options.pace = (int)strtol(inherited_setting(given, BASIC_SETTING_PART "pace", "0"), NULL, 10);
    options.has_seed = seed != NULL;
    options.seed = seed ? strtoull(seed, NULL, 10) : 0;
    options.base_one = inherited_start(given).base;
    return options;
}

Slice inherited_listing(const BasaltOptions *options) {
    BasicBytes part = basic_find_part(inheritance_of(options), BASIC_LISTING_PART);
    return part.bytes ? (Slice){(const char *)part.bytes, part.size} : slice_of("");
}

static void copy_part(const BasaltOptions *options, const char *name, void *value, size_t size) {
    BasicBytes part = basic_find_part(inheritance_of(options), name);
    if (part.size == size)
        memcpy(value, part.bytes, size);
}

BasicStart inherited_start(const BasaltOptions *options) {
    BasicStart start = {.first_line = BASIC_OMITTED};
    copy_part(options, BASIC_START_PART, &start, sizeof start);
    return start;
}

BasicMerge inherited_merge(const BasaltOptions *options) {
    BasicMerge merge = {.first_deleted = BASIC_OMITTED, .last_deleted = BASIC_OMITTED};
    copy_part(options, BASIC_MERGE_PART, &merge, sizeof merge);
    return merge;
}

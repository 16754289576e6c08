/* The table of fuzz targets. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tests/fuzz/target.h"

static const FuzzTarget targets[] = {
    {"any", fuzz_front_end, "input.txt", {0}},
    {"basic", fuzz_front_end, "input.bas", {0}},
    {"dartmouth", fuzz_front_end, "input.bas", {.dialect = "dartmouth", .extended = true}},
    {"dartmouth4", fuzz_front_end, "input.bas", {.dialect = "dartmouth4"}},
    {"ecma55", fuzz_front_end, "input.bas", {.dialect = "ecma55"}},
    {"msbasic", fuzz_front_end, "input.bas", {.dialect = "msbasic"}},
    {"gwbasic", fuzz_front_end, "input.bas", {.dialect = "gwbasic"}},
    {"tokens", fuzz_detokeniser, "input.bas", {0}},
    {"db12", fuzz_front_end, "input.db12", {0}},
    {"db14", fuzz_front_end, "input.db14", {0}},
    {"tinyscript", fuzz_front_end, "input.ts", {0}},
    {"nlab", fuzz_front_end, "input.nlb", {0}},
    {"arr", fuzz_data_reader, "input.arr", {0}},
    {"csv", fuzz_data_reader, "input.csv", {0}},
    {"tsv", fuzz_data_reader, "input.tsv", {0}},
    {"rle", fuzz_data_reader, "input.rle", {0}},
    {"cells", fuzz_data_reader, "input.cells", {0}},
};

const FuzzTarget *fuzz_target_named(const char *name) {
    for (size_t i = 0; i < COUNT_OF(targets); i++)
        if (strcmp(targets[i].name, name) == 0)
            return &targets[i];
    return NULL;
}

void fuzz_fail(const char *property, const char *detail) {
    fprintf(stderr, "Broken property: %s\n%s\n", property, detail);
    abort();
}

/* NLab's data files, as people save them. */
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "tests/unit/harness.h"

typedef struct {
    const char *name;
    Slice bytes;
    const char *expected;
} DataFile;

#define BYTES(text) \
    { text, sizeof(text) - 1 }
#define GRID "1 2\n3 -4\n"
#define GLIDER "0 1 0\n0 0 1\n1 1 1\n"

/* The file lies beside the program, and not in the working folder. */
static Outcome read_and_print(const DataFile *data) {
    char folder[] = "/tmp/basalt-nlab-XXXXXX";
    ck_assert_ptr_nonnull(mkdtemp(folder));
    const char *path = arena_format(&test_arena, "%s/%s", folder, data->name);
    FILE *file = fopen(path, "wb");
    ck_assert_ptr_nonnull(file);
    fwrite(data->bytes.bytes, 1, data->bytes.length, file);
    ck_assert_int_eq(fclose(file), 0);
    Outcome outcome = run_source(
        arena_format(&test_arena, "%s/t.nlb", folder),
        arena_format(&test_arena, "BEGIN { READ \"%s\" $A PRINT $A }", data->name), NULL, NULL);
    unlink(path);
    rmdir(folder);
    return outcome;
}

static const DataFile good_files[] = {
    {"a.arr", BYTES("2 2 1 2 3\n-4"), GRID},
    {"a.txt", BYTES("\xEF\xBB\xBF\r\n2\t2\r\n\r\n 1  +2 \r\n3 -4\r\n\r\n\x1A"), GRID},
    {"a.arr", BYTES("2;2;\n1;2;\n3;-4;\n"), GRID},
    {"a.arr", BYTES("2,2\n1,2,\n3,-4,\n"), GRID},
    {"a.arr", BYTES("# a note\n2 2\n1, 2,\n3, -4\n"), GRID},
    {"a.arr", BYTES("1 2\n-9223372036854775808 9223372036854775807"),
     "-9223372036854775808 9223372036854775807\n"},
    {"a.arr", BYTES("1 1 -1"), "-1\n"},
    {"a.csv", BYTES("0,0\n"), "0 0\n"},
    {"a.rle", BYTES("y=1 x = 2.5, rule = b3/s23\nbz$2bx$3y"), GLIDER},
    {"A.CSV", BYTES("1,2\r3,-4\r"), GRID},
    {"a.csv", BYTES("\n,,\n1,2,,\n,,\n\"3\", \"-4\",\"\"\n"), GRID},
    {"a.csv", BYTES("1;2,0\n3,00;-4;\n"), GRID},
    {"a.csv", BYTES("1,2;\n3,-4;\n"), GRID},
    {"a.csv", BYTES("1,\t2\t\n3,\t-4\t\n"), GRID},
    {"a.csv", BYTES("sep=|\n1|2\n3|-4\n"), GRID},
    {"a.csv",
     BYTES("1.0,2.000e+00\n30e-1,\xE2\x88\x92"
           "4\xC2\xA0\n"),
     GRID},
    {"a.csv", BYTES("1\n2\n"), "1\n2\n"},
    {"a.tsv", BYTES("1\t2\t\n3\t-4\t\n"), GRID},
    {"a.tsv", BYTES("1,2,3\n"), "1 2 3\n"},
    {"a.tsv",
     BYTES("\xFF\xFE"
           "1\0\t\0"
           "2\0\r\0\n\0"
           "3\0\t\0\x12\x22"
           "4\0"),
     GRID},
    {"a.tsv",
     BYTES("\0"
           "1\0\t\0"
           "2"),
     "1 2\n"},
    {"a.rle",
     BYTES("#N Gl\xEF"
           "der\nx = 3, y = 3, rule = B3/S23\nbo$2bo$\n3o! x = 9"),
     GLIDER},
    {"a.rle", BYTES("X=3,Y=3\nBO$2BO$3O!"), GLIDER},
    {"a.rle", BYTES("bo$2bo$3o!"), GLIDER},
    {"a.rle", BYTES("x = 2, y = 4\no2$bo$!"), "1 0\n0 0\n0 1\n0 0\n"},
    {"a.rle", BYTES("x = 11, y = 1\nb1\n0o!"), "0 1 1 1 1 1 1 1 1 1 1\n"},
    {"a.rle", BYTES("x = 4, y = 1, rule = /2/30\n.ABpA!"), "0 1 2 25\n"},
    {"a.cells", BYTES("!Name: Glider\n\n.O\n..O\nOOO\n\n"), GLIDER},
    {"a.cells", BYTES(".*.\r\n\r\n..*\r\n\r\n***"), GLIDER},
    {"a.cells", BYTES("O\n\n.O\n"), "1 0\n0 0\n0 1\n"},
};

START_TEST(is_read) {
    Outcome outcome = read_and_print(&good_files[_i]);
    ck_assert_str_eq(outcome.errors, "");
    ck_assert_str_eq(outcome.output, good_files[_i].expected);
}
END_TEST

START_TEST(headings_are_skipped_with_a_note) {
    Outcome outcome = read_and_print(
        &(DataFile){"a.csv", BYTES("Plots, by year;;\n\"a;1\";b2\n1;2\n3;-4\n"), NULL});
    assert_contains(outcome.errors, "note: a.csv: skipped 2 heading rows");
    ck_assert_str_eq(outcome.output, GRID);
}
END_TEST

static const DataFile bad_files[] = {
    {"a.arr", BYTES(""), "the count of rows is missing"},
    {"a.arr", BYTES("2 x"), "the count of columns, 'x', is not a whole number"},
    {"a.arr", BYTES("0 2"), "a size must be at least 1"},
    {"a.arr", BYTES("999999 999999 1"), "the limit on array size"},
    {"a.arr", BYTES("2 2\n1 2\n3\n"),
     "t.nlb:1: error: a.arr:3: row 2, column 2: too few cells for 2x2"},
    {"a.arr", BYTES("2 2\n1 2 9\n3 4\n"), "too many cells for 2x2; line 2 is the first"},
    {"a.arr", BYTES("1 2\n1,5\n"), "row 1, column 1: '1,5' is not a whole number"},
    {"a.arr", BYTES("1 1 9223372036854775808"), "does not fit in a 64-bit integer"},
    {"a.csv", BYTES("\n,\n"), "a.csv has no cells"},
    {"a.csv", BYTES("1,2\n\n3,4.5\n"), "a.csv:3: row 2, column 2: '4.5' is not a whole number"},
    {"a.csv", BYTES("1,,2\n"), "row 1, column 2: the cell is empty"},
    {"a.csv", BYTES("1,2\n3\n"), "row 2, column 2: too few cells"},
    {"a.csv", BYTES("1,2\n3,4,5\n"), "row 2, column 3: too many cells"},
    {"a.csv", BYTES("x,y\n1,2\nx,y\n"), "a.csv:3: row 2, column 1: 'x' is not a whole number"},
    {"a.csv", BYTES("$5,$6\n1,2\n"), "row 1, column 1: '$5' is not a whole number"},
    {"a.csv", BYTES("x,y\n"), "row 1, column 1: 'x' is not a whole number"},
    {"a.csv", BYTES("#N/A,2\n1,2\n"), "row 1, column 1: '#N/A' is not a whole number"},
    {"a.csv", BYTES("1,\"2,000\"\n"), "row 1, column 2: '2,000' is ambiguous"},
    {"a.csv", BYTES("1;2.000\n"), "row 1, column 2: '2.000' is ambiguous"},
    {"a.csv", BYTES("1.23457E+11\n"), "may have been rounded"},
    {"a.csv", BYTES("1,\"2\n"), "row 1, column 2: '\"2' is not a whole number"},
    {"a.csv", BYTES("PK\3\4\0\0"), "is not a text file"},
    {"a.tsv", BYTES("1,000,000\n"), "'1,000,000' is not a whole number"},
    {"a.rle", BYTES("x = 2, y = 2\noq!"),
     "row 1, column 2: expected 'b', 'o', '$' or '!', found 'q'"},
    {"a.rle", BYTES("99999$99999o!"), "the limit on array size"},
    {"a.cells", BYTES("O.\n.x\n"), "row 2, column 2: expected '.' or 'O', found 'x'"},
    {"a.cells", BYTES("OO\n O\n"), "row 2, column 1: a leading blank is ambiguous"},
};

START_TEST(is_refused) {
    Outcome outcome = read_and_print(&bad_files[_i]);
    ck_assert_int_eq(outcome.status, 1);
    assert_contains(outcome.errors, bad_files[_i].expected);
}
END_TEST

Suite *test_suite(void) {
    TCase *tests;
    Suite *suite = new_suite("nlab data", &tests);
    tcase_add_loop_test(tests, is_read, 0, COUNT_OF(good_files));
    tcase_add_loop_test(tests, is_refused, 0, COUNT_OF(bad_files));
    tcase_add_test(tests, headings_are_skipped_with_a_note);
    return suite;
}

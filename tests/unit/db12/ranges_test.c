/* What the analysis of ranges lets DUMBBASIC 12's C leave out, and what it must not. */
#include "tests/unit/harness.h"

#define COUNTERS "do\nread K\nif K then A = A - 1 else B = B + 1\n"
#define SIZED "read N\nredim A, N\n"

static const struct {
    const char *source, *part;
} shapes[] = {
    {COUNTERS "if A + B <> 0 then write 1\nloop", "if (a + b != 0)"},
    {COUNTERS "select A * 10 + B\ncase 1\nend\nend select\nloop", "switch (a * 10 + b)"},
    {COUNTERS "write B / 100 * 100\nloop", "b / 100 * 100"},
    {COUNTERS "write B * 31 + B\nloop", "b * 31 + b"},
    {COUNTERS "write B * 32 + B\nloop", "add(b * 32, b)"},
    {COUNTERS "write A * 33\nloop", "multiply(a, 33)"},
    {COUNTERS "C = C + B\nwrite C\nloop", "add_to(&c, b)"},
    {"do\nA = A + 32\nwrite A\nloop", "a += 32;"},
    {"do\nA = A + 33\nwrite A\nloop", "add_to(&a, 33);"},

    {"for I = 1 to 1000\nA = A + I * I\nnext\nwrite A", "a += i * i;"},
    {"for I = 1 to 1000\nA = A + 2 ^ 53\nnext\nwrite A", "add_to(&a, "},
    {"for I = 1 to 1000\nA = A + 999\nI = 1\nwrite A\nnext", "add_to(&a, 999);"},
    {"dim sum\nfor I = 1 to 9\ncall more\nnext\nend\n:more:\nsum = sum + 999\nreturn",
     "sum += 999"},
    {"dim sum\ndo\ncall more\nloop\n:more:\nsum = sum + 999\nreturn", "add_to(&sum, 999)"},

    {SIZED "for I = 1 to N\nA[I] = I\nnext\nwrite A", "item(a, i) = i;"},
    {SIZED "for I = 1 to N\nwrite A[I + 1]\nnext", "element(a, i + 1)"},
    {SIZED "for I = 0 to N\nwrite A[I]\nnext", "element(a, i)"},
    {SIZED "for I = 1 to N\nfor J = I to N\nwrite A[J - I + 1]\nnext\nnext", "item(a, j - i + 1)"},
    {SIZED "for I = 1 to N\nfor J = I to N\nwrite A[J - I]\nnext\nnext", "element(a, j - i)"},
    {SIZED "N = N + 1\nfor I = 1 to N\nwrite A[I]\nnext", "element(a, i)"},
    {SIZED "B = A\nfor I = 1 to N\nA[I] = 1\nnext\nwrite B", "make_writable(&a);"},
    {SIZED "for I = 1 to N\nB = A\nA[I] = 1\nnext\nwrite B", "set_element(&a, i, 1);"},
    {"dim row\ncall make\nwrite row[3]\nend\n:make:\nredim row, 3\nreturn", "item(row, 3)"},

    {"call sub\nend\n:sub:\nredim A, 3\nwrite A[2]\nreturn", "sub(void) {\n    Array a = 0;"},
    {"A = 1\ncall sub\nend\n:sub:\nredim A, 3\nwrite A[2]\nreturn", "sub(Array a)"},
};

START_TEST(test_shape) {
    assert_contains(translate_source("a.db12", shapes[_i].source, NULL).c_text, shapes[_i].part);
}
END_TEST

Suite *test_suite(void) {
    TCase *tests;
    Suite *suite = new_suite("db12 ranges", &tests);
    tcase_add_loop_test(tests, test_shape, 0, COUNT_OF(shapes));
    return suite;
}

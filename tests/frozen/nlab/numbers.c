/* numbers.nlb (NLab), translated by basalt.
 * cc -O2 numbers.c $(pkg-config --cflags --libs basalt-runtime) */
#include <basalt/nlab.h>

/* Single numbers become plain C, in forms that compilers like to warn of. */
int main(void) {
    basalt_start("numbers.nlb");

    int64_t x = 5;
    (void)x;
    int64_t u = checked_add(x, 1, 5); /* never read */
    (void)u;
    int64_t a = checked_add(1, 0, 6);
    print_number(a);
    a = truth(x < 9) < 3;
    print_number(a);
    a = (x < 3) & (x > 7);
    print_number(a);
    a = truth(truth((x != 0) | truth(4)) == 0) == truth(x == 0);
    print_number(a);
    a = truth(checked_add(x, 1, 10) < 2) | truth(checked_times(x, 2, 10) > 3);
    print_number(a);
    a = truth(0) & truth(2);
    print_number(a);
    a = truth(truth(x == 0) < x) & truth(5 > truth(x < 9));
    print_number(a);
    for (int64_t i = 1; i <= 0; i++) {
    }
    for (int64_t i = 1;; i = checked_add(i, 1, 14)) {
        x = checked_times(x, 3037000500, 15);
        print_number(x);
    }
    return basalt_finish(0);
}

/* marks.nlb (NLab), translated by basalt.
 * cc -O2 marks.c $(pkg-config --cflags --libs basalt-runtime) */
#include <basalt/nlab.h>

static const char *program_folder = ".";

/* Indexing and removal. Each row has a student's number and three marks. */
int main(void) {
    basalt_start("marks.nlb");
    Array p = array_variable('P');
    Array s = array_variable('S');
    Array t = array_variable('T');
    Array w = array_variable('W');

    set(t, data_file("marks.csv", program_folder), 3);
    remove_rows(t, only(4), 4); /* student 104 has left */

    print_text("Students:");
    set(s, slice(t, ALL, only(1)), 7);
    print_array(s, 8);
    remove_columns(t, only(1), 9);

    print_text("Totals, with the last mark counted twice:");
    set(w,
        add(add(slice(t, ALL, only(1)), slice(t, ALL, only(2))),
            times(slice(t, ALL, only(3)), number(2))), 12);
    print_array(w, 13);

    print_text("Marks over 60, for the first three:");
    set(p, greater(slice(t, span(1, 3), ALL), number(60)), 16);
    print_array(p, 17);
    return basalt_finish(0);
}

/* marks.nlb (NLab), translated by basalt.
 * cc -O2 marks.c $(pkg-config --cflags --libs basalt-runtime) */
#include <basalt/nlab.h>

/* Indexing and removal. Each row has a student's number and three marks. */

static const char *program_folder = ".";

int main(void) {
    basalt_start("marks.nlb");

    Array t = array_variable('T', data_file("marks.csv", program_folder), 3);
    remove_rows(t, only(4), 4); /* student 104 has left */

    print_text("Students:");
    Array s = array_variable('S', slice(t, ALL, only(1)), 7);
    print_array(s, 8);
    remove_columns(t, only(1), 9);

    print_text("Totals, with the last mark counted twice:");
    Array w = array_variable('W',
                             add(slice(t, ALL, only(1)), slice(t, ALL, only(2)),
                                 times(slice(t, ALL, only(3)), number(2))), 12);
    print_array(w, 13);

    print_text("Marks over 60, for the first three:");
    Array p = array_variable('P', greater(slice(t, span(1, 3), ALL), number(60)), 16);
    print_array(p, 17);
    return basalt_finish(0);
}

/* lists.ts (tinyscript), translated by basalt.
 * cc -O2 lists.c $(pkg-config --cflags --libs basalt-runtime) */
#include <basalt/tinyscript.h>

static void script(void) {
    int32_t bytes = ts_list_new(3, 1);
    ts_print("%d", ts_list_push(bytes, 300, 2));
    ts_print("%d", ts_list_push2(bytes, 1, 2, 2));
    ts_print("%d\n", ts_list_push(bytes, 9, 2));
    ts_print("%d ", ts_list_size(bytes, 3));
    ts_print("%d ", ts_list_get(bytes, 0, 3));
    ts_print("%d\n", ts_list_get(bytes, 7, 3));
    int32_t both = ts_list_cat(bytes, bytes, 4);
    ts_list_truncate(both, 4, 5);
    ts_print("%d ", ts_list_pop(both, 6));
    ts_print("%d %d%d\n", ts_list_size(both, 6), !3, 3 != 0);
    ts_list_free(both, 7);
}

int main(void) {
    return basalt_main("lists.ts", script);
}

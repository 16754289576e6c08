/* For a DUMBBASIC 12 program in which some index is sure to be within its array. */
#ifndef BASALT_DB12_ITEMS_H
#define BASALT_DB12_ITEMS_H

#include <basalt/db12.h>

/* Copies the array if another variable shares it. Returns what the variable should now hold. */
Db12Array db12_unshared(Db12Array array);

#ifndef BASALT_NO_SHORT_NAMES

/* An element, counted from 1, with no check of the index. It may be assigned to only if its old and
 * new values are both small (see db12.h), and the array has not been copied or passed since its
 * last redim, set_element or make_writable. */
#ifdef __TINYC__
#define item(array, index) DB12_ITEM(array, index, 1)
#else
#define item(array, index) (*db12_item(array, index))

BASALT_INLINE Integer *db12_item(Array array, Integer index) {
    return &DB12_ITEMS(array)->items[index - 1];
}
#endif

#define make_writable(variable) (*(variable) = db12_unshared(*(variable)))

#endif

#endif

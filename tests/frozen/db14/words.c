/* words.db14 (DUMBBASIC 14), translated by basalt.
 * cc -O2 words.c $(pkg-config --cflags --libs basalt-runtime) */
#include <basalt/db14.h>

/* Counts the words of its input in a search tree, and lists them in order with a bar for each. */

/* A tree is null, or an array of these four. */
enum { word = 0 };
enum { count = 1 };
enum { before = 2 };
enum { after = 3 };

static Value insert(Value tree, Value key) {
    ENTER("insert");
    OWN(&tree, &key);
    if (db14_isnull(tree)) {
        LINE(12), SET(tree, db14_alloc(4));
        LINE(13), PUT(tree, word, key);
        LINE(14), PUT(tree, count, NUM(0));
    }
    if (LINE(16), EQ(key, AT(tree, word))) {
        LINE(17), PUT(tree, count, ADD(AT(tree, count), NUM(1)));
    } else {
        LINE(19);
        int64_t side = before + GT(key, AT(tree, word));
        LINE(20), PUT(tree, side, insert(TAKE(SLOT(tree, side)), key));
    }
    return LEAVE(tree);
}

static Value list(Value tree) {
    ENTER("list");
    OWN(&tree);
    for (;;) {
        if (db14_isnull(tree))
            return LEAVE(NIL);
        LINE(27), list(AT(tree, before));
        LINE(28);
        PRINT(CONCAT(db14_leftstr(CONCAT(AT(tree, word), db14_spacestr(10)), 10),
                     db14_stringstr(TEXT("*"), INT(AT(tree, count))), TEXT("\n")));
        LINE(29), SET(tree, AT(tree, after));
    }
}

static Value program(void) {
    ENTER("program");
    Value tree = NIL, key = NIL, c = NIL;
    OWN(&tree, &key, &c);
    SET(key, TEXT(""));
    do {
        SET(c, db14_inchr());
        LINE(37);
        if (db14_isstr(c) && GE(db14_lcase(c), TEXT("a")) && LE(db14_lcase(c), TEXT("z"))) {
            LINE(38), APPEND(key, db14_lcase(c));
        } else if (db14_len(key) > 0) {
            LINE(40), SET(tree, insert(TAKE(tree), key));
            SET(key, TEXT(""));
        }
    } while (!db14_isnull(c));
    LINE(44), list(tree);
    return LEAVE(NIL);
}

static void start(void) {
    program();
}

int main(int argc, char **argv) {
    return db14_main("words.db14", start, argc, argv);
}

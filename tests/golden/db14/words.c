/* words.db14 (DUMBBASIC 14), translated by basalt.
 * cc -O2 words.c $(pkg-config --cflags --libs basalt-runtime) */
#include <basalt/db14_program.h>

/* Counts the words of its input in a search tree, and lists them in order with a bar for each. */

/* A tree is null, or an array of these four. */
enum { word = 0 };

enum { count = 1 };
enum { before = 2 };
enum { after = 3 };

static Value insert(Value tree, Value key) {
    enter("insert");
    own(&tree, &key);
    if (isnull(tree)) {
        set(tree, alloc(4), 12);
        put(tree, word, key, 13);
        put(tree, count, num(0), 14);
    }
    if (equal(key, at(tree, word), 16)) {
        put(tree, count, from_real(plus(to_real(at(tree, count)), 1)), 17);
    } else {
        int64_t side = before + greater(key, at(tree, word), 19);
        put(tree, side, insert(take(slot(tree, side)), key), 20);
    }
    return leave(tree);
}

static void list(Value tree) {
    enter("list");
    own(&tree);
    for (;;) {
        if (isnull(tree)) {
            leave_void();
            return;
        }
        call(list(at(tree, before)), 27);
        print(concat(leftstr(concat(at(tree, word), spacestr(10)), 10),
                     stringstr(lit("*"), to_int(at(tree, count))), lit("\n")), 28);
        set(tree, at(tree, after), 29);
    }
}

static void program(void) {
    enter("program");
    Value tree = nil, key = nil, c = nil;
    own(&tree, &key, &c);
    set(key, lit(""));
    do {
        set(c, inchr());
        if (isstr(c) && at_least(lcase(c), lit("a"), 37) && at_most(lcase(c), lit("z"), 37)) {
            append(key, lcase(c), 38);
        } else if (len(key) > 0) {
            set(tree, insert(take(tree), key), 40);
            set(key, lit(""));
        }
    } while (!isnull(c));
    call(list(tree), 44);
    leave_void();
}

static void start(void) {
    program();
}

int main(int argc, char **argv) {
    return db14_main("words.db14", start, argc, argv);
}

#include "base/suggest.h"

enum { MAX_WORD_LENGTH = 40 };

static int smaller(int a, int b) {
    return a < b ? a : b;
}

static bool same_letter(char a, char b) {
    return to_lower(a) == to_lower(b);
}

/* Insertions, deletions, replacements and swaps of neighbours; letter case is free. */
static int edit_distance(Slice a, Slice b) {
    int cost[MAX_WORD_LENGTH + 1][MAX_WORD_LENGTH + 1];
    for (size_t i = 0; i <= a.length; i++)
        for (size_t j = 0; j <= b.length; j++) {
            if (!i || !j) {
                cost[i][j] = (int)(i + j);
                continue;
            }
            int best = cost[i - 1][j - 1] + !same_letter(a.bytes[i - 1], b.bytes[j - 1]);
            best = smaller(best, smaller(cost[i - 1][j], cost[i][j - 1]) + 1);
            if (i > 1 && j > 1 && same_letter(a.bytes[i - 1], b.bytes[j - 2]) &&
                same_letter(a.bytes[i - 2], b.bytes[j - 1]))
                best = smaller(best, cost[i - 2][j - 2] + 1);
            cost[i][j] = best;
        }
    return cost[a.length][b.length];
}

void suggestion_offer(Suggestion *suggestion, Slice candidate) {
    Slice word = suggestion->word;
    size_t allowed = word.length < 3 ? 0 : word.length < 6 ? 1 : 2;
    if (word.length > MAX_WORD_LENGTH || candidate.length > MAX_WORD_LENGTH ||
        candidate.length > word.length + allowed || word.length > candidate.length + allowed ||
        slice_equals(word, candidate))
        return;
    int distance = edit_distance(word, candidate);
    if (distance <= (int)allowed && (!suggestion->best.length || distance < suggestion->distance)) {
        suggestion->best = candidate;
        suggestion->distance = distance;
    }
}

const char *suggestion_text(Arena *arena, const Suggestion *suggestion) {
    if (!suggestion->best.length)
        return "";
    return arena_format(arena, "; did you mean '%.*s'?", SLICE_ARGS(suggestion->best));
}

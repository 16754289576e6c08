/* RAND. It draws 64 cells at a time, a word for each plane, and draws again for those of them that
 * came out too high, so that every value is equally likely. */
#include <string.h>

#include "runtime/core/random.h"
#include "runtime/nlab/term.h"

static void draw_cells(uint64_t words[NLAB_CELL_BITS], int width, uint64_t most) {
    memset(words, 0, (size_t)width * sizeof *words);
    for (uint64_t wanted = UINT64_MAX; wanted;) {
        uint64_t tied = wanted, too_high = 0;
        for (int plane = width; plane-- > 0;) {
            uint64_t bits = basalt_random_bits();
            words[plane] ^= (words[plane] ^ bits) & wanted;
            if (most >> plane & 1) {
                tied &= bits;
            } else {
                too_high |= tied & bits;
                tied &= ~bits;
            }
            if (too_high == wanted)
                break;
        }
        wanted = too_high;
    }
}

/* Lowest byte first, so that a seed gives the same cells on every machine. */
static void store_word(uint8_t *bytes, uint64_t word) {
    for (int i = 0; i < 8; i++)
        bytes[i] = (uint8_t)(word >> 8 * i);
}

static NlabValue *evaluate_random(NlabTerm *term) {
    int64_t most = term->as.fill.cell > 0 ? term->as.fill.cell : 0;
    NlabValue *value = nlab_new_value(nlab_shape_to_fill(term), (NlabBounds){0, most});
    int width = nlab_width(value->bounds);
    if (!width)
        return value;
    nlab_allocate_planes(value, width);
    for (size_t at = 0; at < value->shape.rows * value->row_size; at += sizeof(uint64_t)) {
        uint64_t words[NLAB_CELL_BITS];
        draw_cells(words, width, (uint64_t)most);
        for (int plane = 0; plane < width; plane++)
            store_word(nlab_row(value, plane, 0) + at, words[plane]);
    }
    nlab_clear_spare_bits(value, width);
    return nlab_finish_planes(value);
}

Array nlab_random(int64_t rows, int64_t columns, int64_t most) {
    return nlab_fill_term(evaluate_random, rows, columns, most);
}

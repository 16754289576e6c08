/* PRINT, as text. */
#include "runtime/core/io.h"
#include "runtime/nlab/term.h"

enum { MAX_CELL_WIDTH = 21, PRINT_BUFFER_SIZE = 16 << 10 };

/* Writes the cell and then `separator`, and returns where they end. */
static char *spell_cell(char *text, int64_t cell, char separator) {
    uint64_t rest = cell < 0 ? -(uint64_t)cell : (uint64_t)cell;
    if (cell < 0)
        *text++ = '-';
    char *end = text + 1;
    for (uint64_t power = 10; rest >= power; power *= 10)
        end++;
    for (char *digit = end; --digit > text; rest /= 10)
        *digit = (char)('0' + rest % 10);
    *text = (char)('0' + rest);
    *end = separator;
    return end + 1;
}

void nlab_print_array(Array variable, int line) {
    const NlabValue *value = nlab_contents(variable, line);
    size_t columns = value->shape.columns;
    char text[PRINT_BUFFER_SIZE + 8 * MAX_CELL_WIDTH], *end = text;
    for (size_t row = 0; row < value->shape.rows; row++)
        for (size_t first = 0; first < columns; first += 8) {
            if (end - text >= PRINT_BUFFER_SIZE) {
                basalt_write(text, (size_t)(end - text));
                end = text;
            }
            int64_t cells[8];
            nlab_eight_cells(value, row, first, cells);
            for (size_t i = 0; i < 8 && first + i < columns; i++)
                end = spell_cell(end, cells[i], first + i + 1 < columns ? ' ' : '\n');
        }
    basalt_write(text, (size_t)(end - text));
}

void nlab_print_number(int64_t value) {
    char text[MAX_CELL_WIDTH];
    basalt_write(text, (size_t)(spell_cell(text, value, '\n') - text));
}

void nlab_print_text(const char *text) {
    basalt_write_text(text);
    basalt_write_byte('\n');
}

/* checksum.ts (tinyscript), translated by basalt.
 * cc -O2 checksum.c $(pkg-config --cflags --libs basalt-runtime) */
#include <basalt/tinyscript.h>

/* The CRC-32 of a message, with a table that is built first. */

static const int32_t POLYNOMIAL = (int32_t)0xEDB88320;
static TsArray *table;

/* >> keeps the sign, so the bits that it brings in are masked off. */
static int32_t shifted(int32_t bits, int32_t count) {
    return (bits >> count) & (0x7FFFFFFF >> (count - 1));
}

static void build_table(void) {
    for (int32_t byte = 0; byte < 256; byte++) {
        int32_t crc = byte;
        for (int32_t bit = 0; bit < 8; bit++) {
            if (crc & 1)
                crc = shifted(crc, 1) ^ POLYNOMIAL;
            else
                crc = shifted(crc, 1);
        }
        ts_set(table, byte, crc, 20);
    }
}

static int32_t crc32(int32_t message_handle) {
    TsArray *message = ts_array(message_handle, 26);
    int32_t crc = -1;
    for (int32_t i = 0; i < ts_length(message); i++)
        crc = ts_get(table, (crc ^ ts_get(message, i, 30)) & 0xFF, 30) ^ shifted(crc, 8);
    return crc ^ -1;
}

static void script(void) {
    table = ts_new_array(256, 4);

    build_table();
    TsArray *digits = ts_new_array(9, 37);
    static const int32_t digits_values[] = {'1', '2', '3', '4', '5', '6', '7', '8', '9'};
    ts_fill(digits, 0, digits_values, 9, 37);
    int32_t format = ts_list_new(5, 38);
    ts_list_push3(format, '%', '0', '8', 39);
    ts_list_push2(format, 'x', '\n', 40);
    ts_printf(format, crc32(ts_handle(digits)), 41); /* the standard's check value is cbf43926 */
}

int main(void) {
    BASALT_RESET(table);
    return basalt_main("checksum.ts", script);
}

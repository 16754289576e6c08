/* Memory on a board: a static pool, cut into blocks that lie end to end. */
#include "runtime/core/memory.h"

#include "runtime/core/run.h"

#ifndef TS_POOL_BYTES
/* Define this to suit the script's arrays and lists. */
#define TS_POOL_BYTES (sizeof(void *) < 8 ? 8 << 10 : 16 << 20)
#endif

/* The first unit of each block. */
typedef struct {
    _Alignas(void *) uint32_t units; /* with this one */
    uint32_t is_free;
} BoardUnit;

enum { BOARD_UNITS = TS_POOL_BYTES / sizeof(BoardUnit) };

static BoardUnit board_pool[BOARD_UNITS];
/* Blocks end at `board_top`, and none is free below `board_first_free`. */
static size_t board_top, board_first_free;

static void board_empty_pool(void) {
    board_top = board_first_free = 0;
}

/* Joins the free blocks from `at` on, and returns their size; the last ones join the rest. */
static size_t board_free_units(size_t at) {
    size_t end = at;
    while (end < board_top && board_pool[end].is_free)
        end += board_pool[end].units;
    if (end == board_top) {
        board_top = at;
        return BOARD_UNITS - at;
    }
    if (end > at)
        board_pool[at].units = (uint32_t)(end - at);
    return end - at;
}

static void *board_take(size_t at, size_t units) {
    if (at == board_top) {
        board_top += units;
    } else if (board_pool[at].units > units) {
        board_pool[at + units].units = board_pool[at].units - (uint32_t)units;
        board_pool[at + units].is_free = true;
    }
    if (at == board_first_free)
        board_first_free += units;
    board_pool[at].units = (uint32_t)units;
    board_pool[at].is_free = false;
    /* Volatile, or the loop might become a call of memset. */
    volatile uint8_t *bytes = (uint8_t *)(board_pool + at + 1);
    for (size_t i = 0; i < (units - 1) * sizeof(BoardUnit); i++)
        bytes[i] = 0;
    return board_pool + at + 1;
}

/* The runtime's sizes are checked before they come here, so the product cannot overflow. */
void *basalt_allocate_zeroed(size_t count, size_t size) {
    size_t units = 1 + (count * size + sizeof(BoardUnit) - 1) / sizeof(BoardUnit);
    basalt_release_all = board_empty_pool;
    for (size_t at = board_first_free;; at += board_pool[at].units) {
        if (board_free_units(at) >= units)
            return board_take(at, units);
        if (at == board_top)
            return NULL;
    }
}

void basalt_release(void *block) {
    if (!block)
        return;
    size_t at = (size_t)((BoardUnit *)block - 1 - board_pool);
    board_pool[at].is_free = true;
    if (at < board_first_free)
        board_first_free = at;
}

void *basalt_need(void *block, int line) {
    if (!block)
        basalt_fail(line, "out of memory: TS_POOL_BYTES is %d", (int)sizeof board_pool);
    return block;
}

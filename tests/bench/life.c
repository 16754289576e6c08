/* Bit-sliced Life: 64 cells a word, the same work in every generation. */
#include <stdint.h>
#include <stdio.h>

enum { N = 2048, WORDS = N / 64 };
static uint64_t grids[2][N + 2][WORDS + 2];

static inline uint64_t west(const uint64_t *p) {
    return p[0] << 1 | p[-1] >> 63;
}
static inline uint64_t east(const uint64_t *p) {
    return p[0] >> 1 | p[1] << 63;
}
static inline uint64_t majority(uint64_t a, uint64_t b, uint64_t c) {
    return (a & b) | (c & (a | b));
}

static void step(uint64_t (*restrict to)[WORDS + 2], uint64_t (*restrict from)[WORDS + 2]) {
    for (int r = 1; r <= N; r++)
        for (int w = 1; w <= WORDS; w++) {
            const uint64_t *up = &from[r - 1][w], *at = &from[r][w], *down = &from[r + 1][w];
            uint64_t u1 = west(up) ^ *up ^ east(up), u2 = majority(west(up), *up, east(up));
            uint64_t d1 = west(down) ^ *down ^ east(down),
                     d2 = majority(west(down), *down, east(down));
            uint64_t m1 = west(at) ^ east(at), m2 = west(at) & east(at),
                     carry = majority(u1, d1, m1);
            uint64_t one_two = (u2 ^ d2 ^ m2 ^ carry) & ~majority(u2, d2, m2);
            to[r][w] = one_two & ((u1 ^ d1 ^ m1) | *at);
        }
}

int main(void) {
    for (int r = 0; r < N; r++)
        for (int c = 0; c < N; c += r == 0 || r == N - 1 ? 1 : N - 1)
            grids[0][r + 1][c / 64 + 1] |= 1ull << c % 64;
    for (int generation = 0; generation < 300; generation++)
        step(grids[~generation & 1], grids[generation & 1]);
    for (int r = 1; r <= 24; r++)
        for (int c = 0; c < 24; c++)
            printf("%d%c", (int)(grids[0][r][1] >> c & 1), c < 23 ? ' ' : '\n');
}

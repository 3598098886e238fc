/* Bit counting on 64-bit words, with no need for special compiler flags. */
#ifndef PERFCOL_WORDS_H
#define PERFCOL_WORDS_H
#include <stdint.h>

static inline int word_count(uint64_t x) {
    x -= (x >> 1) & 0x5555555555555555ULL;
    x = (x & 0x3333333333333333ULL) + ((x >> 2) & 0x3333333333333333ULL);
    x = (x + (x >> 4)) & 0x0f0f0f0f0f0f0f0fULL;
    return (int)((x * 0x0101010101010101ULL) >> 56);
}

/* The position of the lowest set bit of a nonzero word. */
static inline int word_lowest(uint64_t x) {
#if defined(__GNUC__)
    return __builtin_ctzll(x);
#else
    return word_count((x & -x) - 1);
#endif
}

#endif

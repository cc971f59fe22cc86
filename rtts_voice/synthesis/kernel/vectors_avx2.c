/* The networks and the vocoder, for processors with AVX2. */

#include "kernel.h"

#ifdef __x86_64__
#define NAMED(name) name##_avx2
#define TARGET __attribute__((target("avx2,fma")))
enum { LANES = 8, TILE = 6 };
#include "vectors.h"

typedef Ints Sums;
INLINE Ints totals(Sums sums) { return sums; }

INLINE Floats fused(Floats one, Floats other, Floats sum) {
    __asm__("vfmadd231ps %2, %1, %0" : "+x"(sum) : "x"(one), "x"(other));
    return sum;
}

INLINE Shorts widened(const int8_t *weights) {
    Shorts wide;
    __asm__("vpmovsxbw %1, %0" : "=x"(wide) : "m"(*(const Bytes *)weights));
    return wide;
}

INLINE void add_pairs(Sums *sums, Shorts one, Shorts other) { *sums += (Ints)__builtin_ia32_pmaddwd256(one, other); }

#include "network.h"
#include "vocoder.h"
#endif

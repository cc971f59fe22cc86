/* The networks and the vocoder, for processors with AVX-512 and its instructions for networks (VNNI). */

#include "kernel.h"

#ifdef __x86_64__
#define NAMED(name) name##_avx512
#define TARGET __attribute__((target("avx512f,avx512bw,avx512dq,avx512vl,avx512vnni,fma")))
enum { LANES = 16, TILE = 8 };
#include "vectors.h"

typedef Ints Sums;
INLINE Ints totals(Sums sums) { return sums; }

INLINE Floats fused(Floats one, Floats other, Floats sum) {
    __asm__("vfmadd231ps %2, %1, %0" : "+v"(sum) : "v"(one), "v"(other));
    return sum;
}

INLINE Shorts widened(const int8_t *weights) {
    Shorts wide;
    __asm__("vpmovsxbw %1, %0" : "=v"(wide) : "m"(*(const Bytes *)weights));
    return wide;
}

INLINE void add_pairs(Sums *sums, Shorts one, Shorts other) {
    Sums sum = *sums;
    __asm__("vpdpwssd %2, %1, %0" : "+v"(sum) : "v"(one), "v"(other));
    *sums = sum;
}

#include "network.h"
#include "vocoder.h"
#endif

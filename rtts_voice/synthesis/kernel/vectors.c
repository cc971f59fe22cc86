/* The networks and the vocoder, for any processor: SSE2, WebAssembly's SIMD, or plain C that suits NEON. */

#include "kernel.h"

#define NAMED(name) name##_plain
#define TARGET
enum { LANES = 4, TILE = 4 };
#include "vectors.h"

INLINE Floats fused(Floats one, Floats other, Floats sum) { return one * other + sum; }
INLINE Shorts widened(const int8_t *weights) { return __builtin_convertvector(*(const Bytes *)weights, Shorts); }

#if defined __x86_64__ || defined __wasm_simd128__
typedef Ints Sums;
INLINE Ints totals(Sums sums) { return sums; }
INLINE void add_pairs(Sums *sums, Shorts one, Shorts other) {
#ifdef __x86_64__
    *sums += (Ints)__builtin_ia32_pmaddwd128(one, other);
#else
    *sums += __builtin_wasm_dot_s_i32x4_i16x8(one, other);
#endif
}
#else
typedef int32_t Sums __attribute__((vector_size(8 * LANES)));
#define totals(sums) ((Ints){sums[0], sums[2], sums[4], sums[6]} + (Ints){sums[1], sums[3], sums[5], sums[7]})
INLINE void add_pairs(Sums *sums, Shorts one, Shorts other) {
    *sums += __builtin_convertvector(one, Sums) * __builtin_convertvector(other, Sums);
}
#endif

#include "network.h"
#include "vocoder.h"

#ifdef __x86_64__
#include <cpuid.h>

/* Gives the place in __init__.py's `VECTORS` of the best that the processor has, and that the system keeps. */
int best_vectors(void) {
    unsigned a, b, c, d, kept;
    unsigned basic = bit_OSXSAVE | bit_AVX | bit_FMA, wide = bit_AVX512F | bit_AVX512BW | bit_AVX512DQ | bit_AVX512VL;
    if (!__get_cpuid(1, &a, &b, &c, &d) || (c & basic) != basic) return 0;
    __asm__ volatile("xgetbv" : "=a"(kept), "=d"(d) : "c"(0));
    if ((kept & 0x06) != 0x06 || !__get_cpuid_count(7, 0, &a, &b, &c, &d) || !(b & bit_AVX2)) return 0;
    return (kept & 0xE0) == 0xE0 && (b & wide) == wide && c & bit_AVX512VNNI ? 2 : 1;
}
#else
int best_vectors(void) { return 0; }
#endif

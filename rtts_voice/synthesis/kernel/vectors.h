/* Vectors of `LANES` numbers. Each of vectors*.c sets that, adds its processor's own few instructions, and then
   includes network.h and vocoder.h, so those are compiled once for each. */

#define INLINE TARGET static inline __attribute__((always_inline))
#define VECTOR(bytes) __attribute__((vector_size(bytes), aligned(1), may_alias))
#define UNROLLED _Pragma("GCC unroll 16")

typedef float Floats VECTOR(4 * LANES);
typedef int32_t Ints VECTOR(4 * LANES);
typedef uint32_t Bits VECTOR(4 * LANES);
typedef int16_t Shorts VECTOR(4 * LANES);
typedef int16_t HalfShorts VECTOR(2 * LANES);
typedef int8_t Bytes VECTOR(2 * LANES);

#define AT(address) (*(Floats *)(address))
#define ROUNDING 12582912.0f /* adding it leaves the nearest whole number in the lowest bits */

INLINE Floats each(float value) { return value - (Floats){0}; }
INLINE Floats chosen(Ints wanted, Floats one, Floats other) {
    return (Floats)((wanted & (Ints)one) | (~wanted & (Ints)other));
}
INLINE Floats at_least(Floats values, Floats least) { return chosen(values > least, values, least); }
INLINE Floats at_most(Floats values, Floats most) { return chosen(values < most, values, most); }

/* Numpy's arrays don't start on a line of the cache, and a vector that lies across two is slow. */
static inline void *on_line(void *room) { return (void *)(((uintptr_t)room + 63) & ~(uintptr_t)63); }

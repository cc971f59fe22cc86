/* What the kernel's files share. An exported function gives a count, or -1 for a place outside its tables. */

#include <stddef.h>
#include <stdint.h>

enum { OUTSIDE = -1 };
enum { PAUSE = 0, SLICES = 6, AUDIO_BLOCK = 64, MARGIN = 4 }; /* of store/layout.py */

/* The fields of units/concatenation.py's `Concatenation`, and their sizes. */
typedef struct {
    const float *samples;
    const intptr_t *marks, *lengths;
    const uint8_t *voiced;
    const intptr_t *spoken, *joins;
    intptr_t sample_count, period_count, spoken_count, join_count;
} Sound;

static inline double bounded(double value, double low, double high) {
    value = value < low ? low : value;
    return value > high ? high : value;
}

static inline intptr_t lesser(intptr_t one, intptr_t other) { return one < other ? one : other; }
static inline intptr_t greater(intptr_t one, intptr_t other) { return one > other ? one : other; }

/* Whether every spoken period is there, with a margin on each side of a join. A damaged model may fill in with none. */
static inline int is_whole(const Sound *sound) {
    for (intptr_t at = 0; at < sound->spoken_count; at++) {
        if (sound->spoken[at] < 0 || sound->spoken[at] >= sound->period_count) return 0;
    }
    for (intptr_t at = 0; at < sound->join_count; at++) {
        if (sound->joins[at] < 1 || sound->joins[at] >= sound->spoken_count) return 0;
        intptr_t after = sound->spoken[sound->joins[at]];
        if (after < 2 * MARGIN + 2 || after + 2 > sound->period_count) return 0;
    }
    return sound->spoken_count > 0;
}

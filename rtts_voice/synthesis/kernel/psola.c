/* The TD-PSOLA of units/psola.py. */

#include "kernel.h"

enum { JITTER = 60 };

/* A period as it is played. */
typedef struct {
    intptr_t source, mark, other;
    float share, gain;
} Played;

/* The number that grains.py's `scattered` has in this place. */
static int scattered(uint64_t place, int below) {
    uint64_t mixed = (place + 1) * 0x9E3779B97F4A7C15u;
    mixed = (mixed ^ mixed >> 30) * 0xBF58476D1CE4E5B9u;
    mixed = (mixed ^ mixed >> 27) * 0x94D049BB133111EBu;
    return (mixed >> 33) % below;
}

/* Half of sin(pi x), for x within a half. */
static inline float half_sine(float x) {
    float square = x * x;
    return x * (1.57079629f +
                square * (-2.58385343f + square * (1.27501551f + square * (-0.299021564f + square * 0.0386081276f))));
}

/* Adds `size` samples from the period's mark, fading out, or with `side` -1, those before it, fading in. */
static int add(const Sound *sound, const Played *period, int side, int size, float *restrict out) {
    intptr_t start = period->mark - (side < 0) * size,
             mixed = period->share ? period->other - (side < 0) * size : start;
    if (size < 0 || lesser(start, mixed) < 0 || greater(start, mixed) + size > sound->sample_count) return OUTSIDE;
    const float *own = sound->samples + start, *other = sound->samples + mixed;
    float share = period->share, gain = period->gain, step = (float)side / greater(size, 1), middle = side * 0.5f;
    for (int at = 0; at < size; at++) {
        out[at] += (own[at] + (other[at] - own[at]) * share) * gain * (0.5f + half_sine(middle - at * step));
    }
    return 0;
}

/* Gives how many samples there are, and fills `starts`. If `out` is not null, it is that many zeros, and gets them.
   `places` and `factors` have the rows that are named below. */
int psola(const Sound *sound, const intptr_t *places, const double *factors, int longest, double *room,
          intptr_t *starts, float *out) {
    if (!is_whole(sound)) return OUTSIDE;
    intptr_t count = sound->spoken_count, source = 0, started = 0, repeats = 0, time = 0, size = 0;
    const intptr_t *shift = places, *lengths = shift + count, *others = lengths + count;
    const double *shares = factors, *stretch = shares + count, *pitch = stretch + count, *gain = pitch + count;
    double *cycles = room, *steps = room + count, total = 0, exact_time = 0;
    for (intptr_t at = 0; at < count; at++) {
        if (lengths[at] < 1) return OUTSIDE;
        double length = lengths[at];
        double factor = bounded(sound->voiced[sound->spoken[at]] ? pitch[at] : 1, length / longest, length / 12 + 1);
        cycles[at] = total += stretch[at] * factor;
        steps[at] = length / factor;
    }
    if (!(total >= 0 && total < 1e6)) return OUTSIDE;
    Played before = {0};
    for (intptr_t at = 0, last = greater(__builtin_rint(total), 1); at <= last; at++) {
        while (source < count - 1 && cycles[source] < at + 0.5) source++;
        intptr_t own = sound->spoken[source];
        Played period = {source, sound->marks[own] + shift[source], others[source], shares[source], gain[source]};
        if (at) {
            if (source == before.source && !sound->voiced[own])
                period.mark += scattered(repeats++, 2 * JITTER) - JITTER;
            intptr_t now = __builtin_rint(exact_time += steps[before.source]), spacing = lesser(now - time, longest);
            int fall = lesser(spacing, lengths[before.source]), rise = lesser(spacing, lengths[greater(source - 1, 0)]);
            if (out && add(sound, &before, 1, fall, out + size)) return OUTSIDE;
            if (out && add(sound, &period, -1, rise, out + size + spacing - rise)) return OUTSIDE;
            time = now, size += spacing;
        }
        while (started <= (at < last ? source : count - 1)) starts[started++] = time;
        before = period;
    }
    return size;
}

/* The repairs of units/joins.py. */

#include "kernel.h"

enum { WINDOW = 160, LONGEST_LAG = 32 };

static float weighted_product(const float *one, const float *other) {
    float sum = 0;
#pragma omp simd reduction(+ : sum) simdlen(16)
    for (int at = 0; at < WINDOW; at++) sum += one[at] * other[at];
    return sum;
}

/* The mean length of the voiced periods around one, or 0 if fewer than two are. */
static double usual_period(const Sound *sound, intptr_t period) {
    double sum = 0, count = 0;
    for (intptr_t at = period - 2; at < period + 2; at++) {
        sum += sound->voiced[at] * sound->lengths[at];
        count += sound->voiced[at];
    }
    return count > 1 ? sum / count : 0;
}

/* Gives how far to move the later mark for the waves to line up, and sets the step in log amplitude. */
static int compare(const float *early, const float *late, double period, const float *taper, double *level_step) {
    float tapered[2][WINDOW], quiet = 0, best = -__builtin_inff();
    for (int at = 0; at < WINDOW; at++) tapered[0][at] = early[at] * taper[at], tapered[1][at] = late[at] * taper[at];
    for (int at = 0; at < WINDOW; at++) quiet += 1e-4f * taper[at];
    float ratio = (weighted_product(tapered[0], early) + quiet) / (weighted_product(tapered[1], late) + quiet);
    *level_step = bounded(0.5 * __builtin_log(ratio), -1, 1);
    int longest = lesser(0.4 * period, LONGEST_LAG), best_lag = 0;
    for (int lag = -longest; lag <= longest; lag++) {
        float likeness = weighted_product(tapered[0], late + lag);
        if (likeness > best) best = likeness, best_lag = lag;
    }
    return best_lag;
}

static void spread(double *corrections, intptr_t count, intptr_t join, double step, int reach) {
    for (int at = 0; at < reach; at++) {
        double share = 0.5 - (at + 0.5) / (2 * reach);
        if (join - 1 - at >= 0) corrections[join - 1 - at] -= step * share;
        if (join + at < count) corrections[join + at] += step * share;
    }
}

/* Fills three rows of `factors` (pitch, level, share), which start as zeros, and four of `places` (shift, lengths,
   other, and room for each join's lag). */
int repair_joins(const Sound *sound, int pitch_reach, int level_reach, int phase_reach, int fade_reach,
                 const float *taper, double *factors, intptr_t *places) {
    if (!is_whole(sound)) return OUTSIDE;
    intptr_t count = sound->spoken_count, *shift = places, *lengths = shift + count, *others = lengths + count;
    intptr_t *lags = others + count;
    double *pitch = factors, *level = pitch + count, *shares = level + count, *phase = shares, level_step;
    for (intptr_t at = 0; at < sound->join_count; at++) {
        intptr_t join = sound->joins[at], after = sound->spoken[join], before = after - 2 * MARGIN;
        intptr_t early = sound->marks[before] - WINDOW / 2, late = sound->marks[after] - WINDOW / 2;
        if (lesser(early, late) < LONGEST_LAG || greater(early, late) + WINDOW + LONGEST_LAG > sound->sample_count) {
            return OUTSIDE;
        }
        double earlier = usual_period(sound, before), later = earlier ? usual_period(sound, after) : 0;
        double pitch_step = later ? bounded(__builtin_log((later + 1e-3) / (earlier + 1e-3)), -0.45, 0.45) : 0;
        lags[at] = compare(sound->samples + early, sound->samples + late, later, taper, &level_step);
        spread(pitch, count, join, pitch_step, pitch_reach);
        spread(level, count, join, level_step, level_reach);
        spread(phase, count, join, lags[at], phase_reach);
    }
    for (intptr_t at = 0; at < count; at++) shift[at] = __builtin_rint(phase[at]);
    for (intptr_t at = 0, nearest = 0, next = 0; at < count; at++) {
        intptr_t own = sound->spoken[at], drift = at + 1 < count ? shift[at + 1] - shift[at] : 0;
        if (next < sound->join_count && sound->joins[next] == at + 1) drift -= lags[next++];
        lengths[at] = greater(sound->lengths[own] + drift, 8);

        while (nearest + 1 < sound->join_count && sound->joins[nearest] + sound->joins[nearest + 1] < 2 * at) nearest++;
        intptr_t distance = at - sound->joins[nearest], side = distance >= 0 ? -1 : 1;
        intptr_t other = bounded(own + side * 2 * MARGIN, 0, sound->period_count - 1);
        others[at] = sound->marks[other] + shift[at] + side * lags[nearest];
        shares[at] =
            bounded(0.5 + side * distance * (0.5 / fade_reach), 0, 1) * (sound->voiced[other] & sound->voiced[own]);
    }
    return 0;
}

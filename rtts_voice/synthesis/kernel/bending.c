/* The factors of units/bending.py. */

#include "kernel.h"

enum { SMOOTHED = 11 };

/* In the order of `_factors_by_kernel`. */
typedef struct {
    double mean_pitch, sample_rate, pitch_slack, short_slack, long_slack, smoothing[SMOOTHED];
} Numbers;

static void smooth(const Numbers *numbers, const double *values, intptr_t count, double *out) {
    for (intptr_t at = 0; at < count; at++) {
        double sum = 0;
        for (int tap = 0; tap < SMOOTHED; tap++) {
            sum += numbers->smoothing[tap] * values[greater(lesser(at + tap - SMOOTHED / 2, count - 1), 0)];
        }
        out[at] = sum;
    }
}

/* The log pitch of each voiced period, with straight lines between them. */
static void find_melody(const Sound *sound, const Numbers *numbers, const double *repairs, double *room,
                        double *melody) {
    intptr_t count = sound->spoken_count, last = -1;
    for (intptr_t at = 0; at < count; at++) {
        intptr_t own = sound->spoken[at];
        if (!sound->voiced[own]) continue;
        room[at] = __builtin_log(numbers->sample_rate / sound->lengths[own]) + repairs[at];
        for (intptr_t gap = last + 1; gap < at; gap++) {
            room[gap] = last < 0 ? room[at] : room[last] + (room[at] - room[last]) / (at - last) * (gap - last);
        }
        last = at;
    }
    for (intptr_t at = last + 1; at < count; at++) room[at] = melody[at] = last < 0 ? numbers->mean_pitch : room[last];
    if (last >= 0) smooth(numbers, room, count, melody);
}

static inline double beyond(double error, double slack) { return error - bounded(error, -slack, slack); }

/* `phones` has a row of planned samples, and one that is 0 for a phone that must have just those. */
static void stretch_phones(const Numbers *numbers, intptr_t count, const intptr_t *slices, const intptr_t *lengths,
                           int phone_count, const double *phones, double *stretch) {
    for (intptr_t first = 0, end = 0; first < count; first = end) {
        intptr_t phone = slices[first] / SLICES, recorded = 1;
        for (; end < count && slices[end] / SLICES == phone; end++) recorded += lengths[end];
        double error = __builtin_log(phones[phone] / recorded);
        double slack = (error > 0 ? numbers->short_slack : numbers->long_slack) * phones[phone_count + phone];
        double factor = __builtin_exp(beyond(error, slack));
        for (intptr_t at = first; at < end; at++) stretch[at] = factor;
    }
}

/* `repairs` has rows of pitch and level, and `plan` those that are named below. `phones` is null if nothing is to be
   bent. Fills rows of stretch, pitch and gain in `out`, which has two more as room. */
int bend_periods(const Sound *sound, const Numbers *numbers, const intptr_t *slices, const intptr_t *lengths,
                 const double *repairs, int phone_count, const double *plan, const double *phones, double *out) {
    if (!is_whole(sound)) return OUTSIDE;
    intptr_t count = sound->spoken_count, size = phone_count * SLICES;
    const double *planned = plan, *firmness = planned + size, *damping = firmness + size, *rates = damping + size;
    const double *heights = rates + size, *ranges = heights + size, *volumes = ranges + size;
    double *stretch = out, *pitch = stretch + count, *gain = pitch + count, *melody = gain + count,
           *room = melody + count;
    for (intptr_t at = 0; at < count; at++) {
        if (slices[at] < 0 || slices[at] >= size) return OUTSIDE;
        stretch[at] = 1, pitch[at] = 0;
    }
    find_melody(sound, numbers, repairs, room, melody);
    if (phones) {
        for (intptr_t at = 0; at < count; at++) {
            room[at] = beyond(planned[slices[at]] - melody[at], numbers->pitch_slack * (1 - firmness[slices[at]]));
        }
        smooth(numbers, room, count, pitch);
        stretch_phones(numbers, count, slices, lengths, phone_count, phones, stretch);
    }
    for (intptr_t at = 0; at < count; at++) {
        intptr_t slice = slices[at];
        double bend = pitch[at], widening = (ranges[slice] - 1) * (melody[at] + bend - numbers->mean_pitch);
        pitch[at] = heights[slice] * __builtin_exp(repairs[at] + bend + widening);
        gain[at] = volumes[slice] * __builtin_exp(repairs[count + at] + damping[slice]);
    }
    return 0;
}

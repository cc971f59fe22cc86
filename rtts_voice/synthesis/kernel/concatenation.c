/* The recorded stretches of units/concatenation.py. */

#include "kernel.h"

/* In the order of `Database.periods_for_kernel`. */
typedef struct {
    const int32_t *first_period, *period_start;
    const uint16_t *lengths;
    const uint8_t *voiced, *exponents;
    const float *steps;
} Periods;

/* `firsts` and `lasts` are each stretch's half-phones, and `coded` has the stretches' blocks of audio in a row. The
   other arrays are filled, the samples from `leader` on. */
int lay_stretches(const Periods *data, int stretches, const intptr_t *units, const intptr_t *firsts,
                  const intptr_t *lasts, const int8_t *coded, int leader, float *restrict samples, intptr_t *marks,
                  intptr_t *lengths, uint8_t *voiced, intptr_t *spoken, intptr_t *slices, intptr_t *joins) {
    intptr_t filled = leader, laid = 0, said = 0;
    for (int stretch = 0; stretch < stretches; stretch++) {
        int32_t begin = data->first_period[units[firsts[stretch]]] - MARGIN;
        int32_t end = data->first_period[units[lasts[stretch]] + 1] + MARGIN;
        int32_t block = data->period_start[begin] / AUDIO_BLOCK;
        if (stretch) joins[stretch - 1] = said;
        for (intptr_t half = firsts[stretch], period = laid + MARGIN; half <= lasts[stretch]; half++) {
            int32_t size = data->first_period[units[half] + 1] - data->first_period[units[half]];
            for (int32_t at = 0; at < size; at++, said++) {
                spoken[said] = period++;
                slices[said] = half * (SLICES / 2) + (2 * at + 1) * (SLICES / 2) / (2 * size);
            }
        }
        for (int32_t period = begin; period < end; period++, laid++) {
            marks[laid] = data->period_start[period] - (intptr_t)block * AUDIO_BLOCK + filled;
            lengths[laid] = data->lengths[period];
            voiced[laid] = data->voiced[period] > 0;
        }
        for (; block <= (data->period_start[end] - 1) / AUDIO_BLOCK; block++) {
            float step = data->steps[data->exponents[block]];
            for (int at = 0; at < AUDIO_BLOCK; at++) samples[filled + at] = coded[at] * step;
            filled += AUDIO_BLOCK, coded += AUDIO_BLOCK;
        }
    }
    return 0;
}

/* The vocoder of neural/vocoder.py. Each lane of a vector is a frame, so the code reads as if it made one. */

enum { ENVELOPE = 64, NOISE_BANDS = 12, FILTER = ENVELOPE + NOISE_BANDS, SPAN = 6, NOISE_FRAMES = 251 };
enum { REFERENCE_BIN = 192, HIGH_BIN = 232, VOICING_BIN = 16 };
#define TOP 0.494f
#define LOUDEST 3.0f

typedef struct {
    Floats real, imaginary;
} Complex;

/* In the order of `_for_kernel`. A real transform is made as a complex one of half its size. */
typedef struct {
    const float *window, *noise;
    const float *places;   /* of each bin on the warped axis, from 0 to 1 */
    const float *to_phase; /* in half turns; a row for each bin, and some spare */
    const float (*turns)[2];
    const int32_t *order; /* where `transform` leaves each bin */
    intptr_t half, frame, lead, rate;
} Bases;

/* What one call leaves to the next: of the last frame, its cycles for each sample, and their sum before it. */
typedef struct {
    double frames, step, cycle;
} Pulses;

INLINE Floats sine_of_half_turns(Floats x) {
    Floats nearest = x + ROUNDING, rest = x - (nearest - ROUNDING), square = rest * rest;
    Floats sum = fused(square, fused(square, each(0.0772162552f), each(-0.598043128f)), each(2.55003102f));
    sum = rest * fused(square, fused(square, sum, each(-5.16770686f)), each(3.14159258f));
    return (Floats)((Bits)sum ^ (Bits)nearest << 31);
}

INLINE Floats exponential(Floats x) {
    Floats power = at_most(at_least(x, each(-40)), each(40)) * 1.44269504f, nearest = power + ROUNDING;
    Floats rest = power - (nearest - ROUNDING);
    Floats sum = fused(rest, fused(rest, each(0.00134004794f), each(0.00967221772f)), each(0.055503271f));
    sum = fused(rest, fused(rest, fused(rest, sum, each(0.240222274f)), each(0.693147207f)), each(1));
    return (Floats)((Bits)sum + ((Bits)nearest << 23));
}

INLINE Complex times(Complex one, Floats real, Floats imaginary) {
    return (Complex){fused(one.real, real, -(one.imaginary * imaginary)),
                     fused(one.real, imaginary, one.imaginary * real)};
}

INLINE Complex turned(Complex one, const float *turn) { return times(one, each(turn[0]), each(turn[1])); }
INLINE Complex plus(Complex one, Complex other) {
    return (Complex){one.real + other.real, one.imaginary + other.imaginary};
}
INLINE Complex minus(Complex one, Complex other) {
    return (Complex){one.real - other.real, one.imaginary - other.imaginary};
}
INLINE Complex mirrored(Complex one) { return (Complex){one.real, -one.imaginary}; }

/* A Fourier transform in place, by decimation in frequency. The size is a power of two, or three times one. */
TARGET static void transform(const Bases *bases, Complex *values) {
    int half = bases->half, size = half % 3 ? half : half / 3;
    for (int at = 0; size < half && at < size; at++) {
        Complex a = values[at], b = values[at + size], c = values[at + 2 * size];
        const float *third = bases->turns[2 * size], *two_thirds = bases->turns[4 * size];
        values[at] = plus(a, plus(b, c));
        values[at + size] = turned(plus(a, plus(turned(b, third), turned(c, two_thirds))), bases->turns[2 * at]);
        values[at + 2 * size] = turned(plus(a, plus(turned(b, two_thirds), turned(c, third))), bases->turns[4 * at]);
    }
    for (int gap = size / 2, stride = 2 * half / size; gap; gap /= 2, stride *= 2) {
        for (Complex *early = values; early < values + half; early += 2 * gap) {
            for (int at = 0; at < gap; at++) {
                Complex one = early[at], other = early[at + gap];
                early[at] = plus(one, other), early[at + gap] = turned(minus(one, other), bases->turns[at * stride]);
            }
        }
    }
}

/* Twice a bin of the real transform, from the two bins of the complex one that hold it. It also serves backwards. */
INLINE Complex unfolded(Complex own, Complex opposite, const float *turn) {
    Complex odd = minus(own, mirrored(opposite));
    return plus(plus(own, mirrored(opposite)), turned((Complex){odd.imaginary, -odd.real}, turn));
}

/* A frame of every harmonic, under its half of the window. */
TARGET static void lay_pulses(const Bases *bases, Floats cycle, Floats step, Floats next, const float *window,
                              Floats *out) {
    Floats slope = (next - step) / (float)bases->frame;
    for (int at = 0; at < bases->frame; at++) {
        Floats cycles = cycle + step * (at + 1.0f) + slope * (at * (at + 1) / 2.0f);
        Floats phase = cycles - (cycles + ROUNDING - ROUNDING) + 1e-12f;
        Floats harmonics = TOP / at_least(step + slope * (float)at, each(1e-4f)) - 0.5f + ROUNDING - ROUNDING;
        Floats train = sine_of_half_turns((2 * harmonics + 1) * phase) / sine_of_half_turns(phase) - 1;
        Floats level = bases->rate / 32000.0f / at_least(harmonics, each(1));
        for (int lane = 0; lane < LANES; lane++) level[lane] = __builtin_sqrtf(level[lane]);
        out[at] = chosen(step > 0, train * level * window[at], each(0));
    }
}

/* Fills the grains of pulses and of noise for so many frames, each with the frame before it. */
TARGET static void lay_sources(const Bases *bases, Pulses *state, int count, const double *hertz, Floats *pulses,
                               Floats *noise) {
    int frame = bases->frame;
    float cycles[LANES + 2] = {state->cycle}, steps[LANES + 2] = {state->step};
    for (int at = 0; at <= count; at++) steps[at + 1] = hertz[at] / bases->rate;
    for (int at = 0; at < 2 * bases->half; at++) pulses[at] = noise[at] = each(0);
    for (int lane = 0; lane < count; lane++, state->frames++) {
        double step = hertz[lane] / bases->rate;
        if (state->step) state->cycle += state->step * frame + (step - state->step) * (frame - 1) / 2;
        cycles[lane + 1] = state->cycle -= __builtin_floor(state->cycle);
        state->step = step;
        const float *own = bases->noise + (int)state->frames % NOISE_FRAMES * frame;
        float *grain = (float *)(noise + bases->lead) + lane;
        for (int at = 0; at < 2 * frame; at++) grain[at * LANES] = own[at] * bases->window[at];
    }
    for (int side = 0; side < 2; side++) {
        lay_pulses(bases, AT(cycles + side), AT(steps + side), AT(steps + side + 1), bases->window + side * frame,
                   pulses + bases->lead + side * frame);
    }
}

INLINE Floats spread(const Floats *points, int count, float place) {
    int before = lesser(place *= count - 1, count - 2);
    return fused(points[before + 1] - points[before], each(place - before), points[before]);
}

INLINE Floats noisiness(const Bases *bases, const Floats *filter, int bin) {
    return 1 / (1 + exponential(-spread(filter + ENVELOPE, NOISE_BANDS, bases->places[bin])));
}

/* `high_band` is null, or has a row of factors for voiceless frames and one for voiced ones. */
TARGET static void find_responses(const Bases *bases, const Floats *filter, const float *high_band,
                                  Complex *responses) {
    enum { BINS = 8 };
    Floats reference = {0}, hissing = noisiness(bases, filter, VOICING_BIN);
    for (int first = 0; first <= bases->half; first += BINS) {
        Floats phases[BINS];
        UNROLLED for (int at = 0; at < BINS; at++) phases[at] = each(0);
        for (int point = 0; point < ENVELOPE; point++) {
            const float *weights = bases->to_phase + first * ENVELOPE + point;
            UNROLLED for (int at = 0; at < BINS; at++) phases[at] =
                fused(filter[point], each(weights[at * ENVELOPE]), phases[at]);
        }
        UNROLLED for (int at = 0; at < BINS; at++) responses[first + at].real = phases[at];
    }
    for (int bin = 0; bin <= bases->half; bin++) {
        Floats magnitude = exponential(spread(filter, ENVELOPE, bases->places[bin])), phase = responses[bin].real;
        if (bin >= REFERENCE_BIN && bin < HIGH_BIN) reference += magnitude * (1.0f / (HIGH_BIN - REFERENCE_BIN));
        if (high_band && bin >= HIGH_BIN) {
            float hiss = high_band[bin - HIGH_BIN], hum = high_band[bases->half + 1 - HIGH_BIN + bin - HIGH_BIN];
            magnitude = reference * (hum + hissing * (hiss - hum));
        }
        responses[bin] = (Complex){magnitude * sine_of_half_turns(phase + 0.5f), magnitude * sine_of_half_turns(phase)};
    }
}

/* Adds each filter's grain to `samples`, which has SPAN - 1 frames more. `hertz` has one more. */
TARGET int NAMED(vocode)(const Bases *bases, const float *high_band, Pulses *state, int count, const float *filters,
                         const double *hertz, void *room, float *samples) {
    int half = bases->half;
    Floats *filter = on_line(room);
    Complex *pulses = (Complex *)(filter + FILTER), *noise = pulses + half, *spectrum = noise + half;
    for (int first = 0; first < count; first += LANES) {
        int lanes = lesser(LANES, count - first);
        for (int lane = 0; lane < LANES; lane++) {
            const float *own = filters + (first + lesser(lane, lanes - 1)) * FILTER;
            for (int at = 0; at < FILTER; at++) ((float *)filter)[at * LANES + lane] = own[at];
        }
        for (int at = 0; at < ENVELOPE; at++) filter[at] = at_most(filter[at], each(LOUDEST));
        for (int at = ENVELOPE; at < FILTER; at++) filter[at] = at_least(filter[at], each(-30));
        find_responses(bases, filter, high_band, spectrum);
        lay_sources(bases, state, lanes, hertz + first, (Floats *)pulses, (Floats *)noise);
        transform(bases, pulses);
        transform(bases, noise);
        for (int bin = 0; bin <= half; bin++) {
            int own = bases->order[bin < half ? bin : 0], opposite = bases->order[bin ? half - bin : 0];
            Complex voiced = unfolded(pulses[own], pulses[opposite], bases->turns[bin]);
            Complex more = minus(unfolded(noise[own], noise[opposite], bases->turns[bin]), voiced);
            Floats share = noisiness(bases, filter, bin);
            Complex source = {fused(more.real, share, voiced.real), fused(more.imaginary, share, voiced.imaginary)};
            spectrum[bin] = mirrored(times(source, spectrum[bin].real, spectrum[bin].imaginary));
        }
        for (int bin = 0; bin < half; bin++)
            pulses[bin] = unfolded(spectrum[bin], spectrum[half - bin], bases->turns[bin]);
        transform(bases, pulses);
        float scale = 0.25f / half;
        for (int lane = 0; lane < lanes; lane++) {
            float *out = samples + (first + lane) * bases->frame;
            for (int at = 0; at < SPAN * bases->frame / 2; at++) {
                const float *pair = (const float *)(pulses + bases->order[at]) + lane;
                out[2 * at] += pair[0] * scale, out[2 * at + 1] -= pair[LANES] * scale;
            }
        }
    }
    return 0;
}

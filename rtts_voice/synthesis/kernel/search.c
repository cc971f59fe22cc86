/* The search of units/candidates.py and units/search.py. Each function gives 0, or 1 for a place outside its tables. */

#include <stddef.h>
#include <stdint.h>

enum { PROFILE = 16, DURATION = 15, ONSET = 18, CONTEXTS = 11, DEEPEST_TREE = 64, MODEL_SOUND = -1 };
enum { DIPHONES_SEEN = 80, DIPHONES_KEPT = 22, CLUSTER_SEEN = 32, CLUSTER_KEPT = 9 };
enum { KEPT = DIPHONES_KEPT + CLUSTER_KEPT, CHOICES = KEPT + 1 }; /* the last choice is the model's own sound */
#define IMPOSSIBLE 1e4f

/* In the order of `Database.for_kernel`. */
typedef struct {
    const float *centres, *residuals, *doubts, *onsets, *rewards, *wrong_tone, *joins;
    const int32_t *contexts, *tones, *by_diphone, *by_leaf, *questions, *children;
    const float *thresholds;
} Database;

/* What a phrase asks for, by phone. A tone below 0 is any tone. */
typedef struct {
    const float *profiles, *shortness;
    const int32_t *contexts, *tones;
} Wanted;

static inline float squared_distance(const float *one, const float *other, int size) {
    float sum = 0;
#pragma omp simd reduction(+ : sum)
    for (int at = 0; at < size; at++) sum += (one[at] - other[at]) * (one[at] - other[at]);
    return sum;
}

/* Fills `order` with the places of the `kept` least values, least first, and gives how many there are. */
static int least(const float *values, int count, int kept, int *order) {
    int size = 0;
    for (int place = 0; place < count; place++) {
        if (size == kept && !(values[place] < values[order[size - 1]])) continue;
        int at = size < kept ? size++ : size - 1;
        for (; at > 0 && values[place] < values[order[at - 1]]; at--) order[at] = order[at - 1];
        order[at] = place;
    }
    return size;
}

static inline float target_cost(const Database *data, const Wanted *wanted, size_t half, size_t token) {
    size_t phone = half / 2, unit = 2 * token + half % 2;
    const float *centre = data->centres + unit * PROFILE, *profile = wanted->profiles + half * PROFILE;
    const float *rewards = data->rewards + half % 2 * CONTEXTS;
    const int32_t *has = data->contexts + token * CONTEXTS, *asks = wanted->contexts + phone * CONTEXTS;
    float reward = 0, longer = centre[DURATION] - profile[DURATION];
#pragma omp simd reduction(+ : reward)
    for (int at = 0; at < CONTEXTS; at++) reward += rewards[at] * (float)(has[at] == asks[at]);
    float cost = __builtin_sqrtf(squared_distance(centre, profile, PROFILE) + data->residuals[unit]) + data->doubts[unit] - reward;
    if (data->tones && wanted->tones[phone] >= 0 && data->tones[token] != wanted->tones[phone]) {
        cost += *data->wrong_tone;
    }
    return cost + wanted->shortness[phone] * (__builtin_fabsf(longer) - longer) / 2;
}

/* Units lie far apart in memory, and waiting for each in turn takes longer than the arithmetic. */
static inline void fetch_ahead(const void *start, size_t size) {
    for (size_t at = 0; at < size; at += 64) __builtin_prefetch((const char *)start + at);
    __builtin_prefetch((const char *)start + size - 1);
}

/* Keeps the pairs of units that are cheapest for this half-phone and the next, at `column` of their rows. */
static void keep_pairs(const Database *data, const Wanted *wanted, int first, int halves, const int32_t *tokens,
                       int count, int column, int kept, int32_t *units, float *costs) {
    float own[2][DIPHONES_SEEN], both[DIPHONES_SEEN] = {0};
    int order[KEPT], step = first % 2 != 0; /* a diphone's second half is in the next token */
    for (int at = 0; at < count; at++) {
        size_t token = tokens[at], unit = 2 * token + step;
        fetch_ahead(data->centres + unit * PROFILE, 2 * PROFILE * sizeof(float));
        fetch_ahead(data->contexts + token * CONTEXTS, (1 + step) * CONTEXTS * sizeof(int32_t));
        fetch_ahead(data->residuals + unit, 2 * sizeof(float));
        fetch_ahead(data->doubts + unit, 2 * sizeof(float));
    }
    for (int side = first < 0; side < 2 && first + side < halves; side++) {
        for (int at = 0; at < count; at++) {
            both[at] += own[side][at] = target_cost(data, wanted, first + side, tokens[at] + side * step);
        }
    }
    int found = least(both, count, kept, order);
    for (int side = first < 0; side < 2 && first + side < halves; side++) {
        size_t half = first + side, row = half * KEPT + column;
        for (int at = 0; at < kept; at++) {
            units[row + at] = 2 * (at < found ? tokens[order[at]] + side * step : data->by_leaf[0]) + half % 2;
            costs[row + at] = at < found ? own[side][order[at]] : IMPOSSIBLE;
        }
    }
}

/* `diphones` and `clusters` are windows on the indexes: a row of starts, and then a row of sizes. */
int find_candidates(const Database *data, int phones, const float *profiles, const float *shortness,
                    const int32_t *contexts, const int32_t *tones, const int32_t *diphones, const int32_t *clusters,
                    int32_t *units, float *costs) {
    Wanted wanted = {profiles, shortness, contexts, tones};
    for (int at = 0; at <= phones; at++) {
        int count = diphones[phones + 1 + at];
        if (count > DIPHONES_SEEN) return 1;
        keep_pairs(data, &wanted, 2 * at - 1, 2 * phones, data->by_diphone + diphones[at], count, 0, DIPHONES_KEPT,
                   units, costs);
    }
    for (int at = 0; at < phones; at++) {
        int count = clusters[phones + at];
        if (count > CLUSTER_SEEN) return 1;
        keep_pairs(data, &wanted, 2 * at, 2 * phones, data->by_leaf + clusters[at], count, DIPHONES_KEPT, CLUSTER_KEPT,
                   units, costs);
    }
    return 0;
}

/* Takes each phone from its tree's root, in `nodes`, to its leaf. */
int find_leaves(const Database *data, int phones, int width, const float *inputs, int32_t *nodes) {
    for (int at = 0; at < phones; at++, inputs += width) {
        for (int32_t depth = 0, parent = -1; depth < DEEPEST_TREE && nodes[at] != parent; depth++) {
            parent = nodes[at];
            if (data->questions[parent] >= width) return 1;
            int answer = inputs[data->questions[parent]] > data->thresholds[parent];
            nodes[at] = data->children[2 * (size_t)parent + answer];
        }
    }
    return 0;
}

/* The last of `wanted`'s places, or -1. It is written as a maximum so that it vectorizes. */
static inline int place_of(int32_t wanted, const int32_t *values) {
    int found = 0;
#pragma omp simd reduction(max : found)
    for (int at = 0; at < CHOICES; at++) {
        int place = -(values[at] == wanted) & (at + 1);
        found = place > found ? place : found;
    }
    return found - 1;
}

/* `predicted` is the model's own onset at each join. `choices` is room for the search, as large as `costs`. */
int cheapest_path(const Database *data, int halves, const int32_t *units, const float *costs, const float *predicted,
                  int32_t *choices, int32_t *path) {
    float totals[2][CHOICES];
    int order[CHOICES];
    for (int at = 0; at < CHOICES; at++) totals[0][at] = costs[at];
    for (size_t half = 1; half < (size_t)halves; half++) {
        const int32_t *before = units + (half - 1) * KEPT, *after = before + KEPT;
        const float *total = totals[(half - 1) % 2], *modelled = predicted + (half - 1) * ONSET, *expected[CHOICES];
        float join = data->joins[(half - 1) % 2];
        int32_t successors[CHOICES];
        for (int from = 0; from < CHOICES; from++) {
            successors[from] = from < KEPT ? before[from] + 1 : MODEL_SOUND;
            expected[from] = from < KEPT ? data->onsets + (size_t)successors[from] * ONSET : modelled;
        }
        for (int at = 0; at < KEPT; at++) {
            fetch_ahead(data->onsets + (size_t)after[at] * ONSET, 2 * ONSET * sizeof(float));
        }
        least(total, CHOICES, CHOICES, order); /* so that the search for each unit can stop early */
        for (int to = 0; to < CHOICES; to++) {
            const float *offered = to < KEPT ? data->onsets + (size_t)after[to] * ONSET : modelled;
            int choice = place_of(to < KEPT ? after[to] : MODEL_SOUND, successors); /* which joins for nothing */
            float best = choice < 0 ? __builtin_inff() : total[choice];
            for (int at = 0; at < CHOICES && total[order[at]] + join < best; at++) {
                int from = order[at];
                float cost = total[from] + join + __builtin_sqrtf(squared_distance(offered, expected[from], ONSET) + 0.01f);
                choice = cost < best ? from : choice;
                best = cost < best ? cost : best;
            }
            choices[half * CHOICES + to] = choice < 0 ? KEPT : choice;
            totals[half % 2][to] = best + costs[half * CHOICES + to];
        }
    }
    least(totals[(halves - 1) % 2], CHOICES, 1, order);
    path[halves - 1] = order[0];
    for (size_t half = halves - 1; half > 0; half--) path[half - 1] = choices[half * CHOICES + path[half]];
    return 0;
}

/* The search of units/search.py, with its candidates and contexts. */

#include "kernel.h"

enum { PROFILE = 16, LEVEL = 12, DURATION = 15, ONSET = 18, DEEPEST_TREE = 64, MODEL_SOUND = -1, SALTS = 4096 };
enum { SYLLABLE_START = 1, WORD_START = 2, SUFFIX_START = 4, STRESSED = 8, FUNCTION = 16 };
enum { LAST_SYLLABLE = 32, LAST_WORD = 64, CONTINUES = 128 };
enum { BEFORE_2, BEFORE, AFTER, AFTER_2, STRESS, FINAL, SYLLABLE, WORD, SUFFIX, PHRASE, FUNCTION_WORD, CONTEXTS };
enum { DIPHONES_SEEN = 80, DIPHONES_KEPT = 22, CLUSTER_SEEN = 32, CLUSTER_KEPT = 9, ROOM = 304 };
enum { KEPT = DIPHONES_KEPT + CLUSTER_KEPT, CHOICES = KEPT + 1 }; /* the last choice is the model's own sound */
enum { ABSENT = -2 };
#define IMPOSSIBLE 1e4f

typedef struct {
    const int64_t *keys;
    const int32_t *tokens;
    intptr_t size;
} Index;

/* In the order of `Database.for_kernel`. */
typedef struct {
    const float *centres, *residuals, *doubts, *onsets, *origin, *rewards, *target_weights, *join_weights;
    const struct {
        float wrong_tone, model_sound, joins[2];
    } *costs;
    const int32_t *contexts, *salts;
    const uint8_t *tones;
    Index diphones, leaves;
    const int32_t *roots, *questions, *children;
    const float *thresholds;
} Database;

/* What a phrase asks of a half-phone, and what the search finds for it. */
typedef struct {
    float profile[PROFILE], costs[CHOICES], modelled[ONSET];
    int32_t units[KEPT], choices[CHOICES];
} Half;

typedef struct {
    int32_t number, flags, tone, contexts[CONTEXTS]; /* a tone below 0 is any tone */
    float shortness;
    Half halves[2];
} Phone;
_Static_assert(sizeof(Phone) <= 4 * ROOM, "search.py gives each phone this much room");

static inline Half *half_of(Phone *phones, int half) { return &phones[half / 2].halves[half % 2]; }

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

/* Contexts. `phones` has a pause at both ends. */

static void name_stretches(const Database *data, Phone *phones, int count, int column, int starting_flags) {
    for (int first = 0, end; first < count; first = end) {
        uint32_t name = 0;
        end = first;
        do name += data->salts[(phones[end].number * 29 + (end - first) * 1021) % SALTS];
        while (++end < count && !(starting_flags ? phones[end].flags & starting_flags : phones[end].number == PAUSE));
        int is_absent = column == SUFFIX && !(phones[first].flags & SUFFIX_START);
        for (int at = first; at < end; at++) phones[at].contexts[column] = is_absent ? ABSENT : (int32_t)name++;
    }
}

static void find_contexts(const Database *data, Phone *phones, int count) {
    name_stretches(data, phones, count, SYLLABLE, SYLLABLE_START);
    name_stretches(data, phones, count, WORD, WORD_START);
    name_stretches(data, phones, count, SUFFIX, WORD_START | SUFFIX_START);
    name_stretches(data, phones, count, PHRASE, 0);
    for (int at = 0; at < count; at++) {
        int32_t *row = phones[at].contexts, flags = phones[at].flags;
        row[BEFORE_2] = phones[greater(at - 2, 0)].number;
        row[BEFORE] = phones[greater(at - 1, 0)].number;
        row[AFTER] = phones[lesser(at + 1, count - 1)].number;
        row[AFTER_2] = phones[lesser(at + 2, count - 1)].number;
        row[STRESS] = flags & STRESSED;
        row[FINAL] = flags & LAST_WORD ? flags & (LAST_WORD | LAST_SYLLABLE | CONTINUES) : 0;
        row[FUNCTION_WORD] = flags & FUNCTION ? row[WORD] : ABSENT;
    }
}

static int64_t diphone_key(const Phone *left, const Phone *right) {
    int is_final = right->contexts[FINAL] || right->number == PAUSE;
    int prosody = 4 * is_final + 2 * !!left->contexts[STRESS] + !!right->contexts[STRESS];
    int64_t diphone = (int64_t)left->number << 16 | right->number;
    return diphone << 30 | prosody << 26 | (left->contexts[BEFORE] & 0x1FFF) << 13 | (left->contexts[AFTER_2] & 0x1FFF);
}

/* Candidates. */

static intptr_t keys_below(const Index *index, int64_t key) {
    intptr_t low = 0, high = index->size;
    while (low < high) {
        intptr_t middle = (low + high) / 2;
        if (index->keys[middle] < key) low = middle + 1;
        else high = middle;
    }
    return low;
}

/* The `size` entries nearest the key, of those that differ from it only in so many low bits. */
static Index window(const Index *index, int64_t key, int bits, int size) {
    intptr_t low = keys_below(index, key >> bits << bits), high = keys_below(index, ((key >> bits) + 1) << bits);
    intptr_t middle = (keys_below(index, key) + keys_below(index, key + 1)) / 2;
    intptr_t start = greater(lesser(middle - size / 2, high - size), low);
    return (Index){index->keys + start, index->tokens + start, lesser(high - start, size)};
}

static int32_t leaf_of(const Database *data, int number, const float *inputs, int width) {
    int32_t node = data->roots[number];
    for (int32_t depth = 0, parent = -1; depth < DEEPEST_TREE && node != parent; depth++) {
        parent = node;
        if (data->questions[parent] >= width) return OUTSIDE;
        node = data->children[2 * (size_t)parent + (inputs[data->questions[parent]] > data->thresholds[parent])];
    }
    return node;
}

static inline float target_cost(const Database *data, const Phone *phone, int side, size_t token) {
    size_t unit = 2 * token + side;
    const float *centre = data->centres + unit * PROFILE, *profile = phone->halves[side].profile;
    const float *rewards = data->rewards + side * CONTEXTS;
    const int32_t *has = data->contexts + token * CONTEXTS;
    float reward = 0, longer = centre[DURATION] - profile[DURATION];
#pragma omp simd reduction(+ : reward)
    for (int at = 0; at < CONTEXTS; at++) reward += rewards[at] * (float)(has[at] == phone->contexts[at]);
    float distance = __builtin_sqrtf(squared_distance(centre, profile, PROFILE) + data->residuals[unit]);
    float cost = distance + data->doubts[unit] - reward;
    if (data->tones && phone->tone >= 0 && data->tones[token] != phone->tone) cost += data->costs->wrong_tone;
    return cost + phone->shortness * (__builtin_fabsf(longer) - longer) / 2;
}

/* Units lie far apart in memory, and waiting for each in turn takes longer than the arithmetic. */
static inline void fetch_ahead(const void *start, size_t size) {
    for (size_t at = 0; at < size; at += 64) __builtin_prefetch((const char *)start + at);
    __builtin_prefetch((const char *)start + size - 1);
}

/* Keeps the pairs of units that are cheapest for this half-phone and the next, from `column` of their choices. */
static void keep_pairs(const Database *data, Phone *phones, int halves, int first, Index seen, int column, int kept) {
    float own[2][DIPHONES_SEEN], both[DIPHONES_SEEN] = {0};
    int order[KEPT], step = first % 2 != 0; /* a diphone's second half is in the next token */
    for (int at = 0; at < seen.size; at++) {
        size_t token = seen.tokens[at], unit = 2 * token + step;
        fetch_ahead(data->centres + unit * PROFILE, 2 * PROFILE * sizeof(float));
        fetch_ahead(data->contexts + token * CONTEXTS, (1 + step) * CONTEXTS * sizeof(int32_t));
        fetch_ahead(data->residuals + unit, 2 * sizeof(float));
        fetch_ahead(data->doubts + unit, 2 * sizeof(float));
    }
    for (int side = first < 0; side < 2 && first + side < halves; side++) {
        int half = first + side;
        for (int at = 0; at < seen.size; at++) {
            both[at] += own[side][at] = target_cost(data, phones + half / 2, half % 2, seen.tokens[at] + side * step);
        }
    }
    int found = least(both, seen.size, kept, order);
    for (int side = first < 0; side < 2 && first + side < halves; side++) {
        Half *half = half_of(phones, first + side);
        for (int at = 0; at < kept; at++) {
            int32_t token = at < found ? seen.tokens[order[at]] + side * step : data->leaves.tokens[0];
            half->units[column + at] = 2 * token + (first + side) % 2;
            half->costs[column + at] = at < found ? own[side][order[at]] : IMPOSSIBLE;
        }
    }
}

/* The path. */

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

/* Adds to each of `after`'s costs that of the cheapest way to reach it, and notes the way. */
static void join_halves(const Database *data, const Half *before, Half *after, float join) {
    const float *total = before->costs, *expected[CHOICES];
    int32_t successors[CHOICES];
    int order[CHOICES];
    for (int from = 0; from < CHOICES; from++) {
        successors[from] = from < KEPT ? before->units[from] + 1 : MODEL_SOUND;
        expected[from] = from < KEPT ? data->onsets + (size_t)successors[from] * ONSET : after->modelled;
    }
    for (int at = 0; at < KEPT; at++) {
        fetch_ahead(data->onsets + (size_t)after->units[at] * ONSET, 2 * ONSET * sizeof(float));
    }
    least(total, CHOICES, CHOICES, order); /* so that the search for each unit can stop early */
    for (int to = 0; to < CHOICES; to++) {
        const float *offered = to < KEPT ? data->onsets + (size_t)after->units[to] * ONSET : after->modelled;
        int choice = place_of(to < KEPT ? after->units[to] : MODEL_SOUND, successors); /* which joins for nothing */
        float best = choice < 0 ? __builtin_inff() : total[choice];
        for (int at = 0; at < CHOICES && total[order[at]] + join < best; at++) {
            int from = order[at];
            float cost = total[from] + join + __builtin_sqrtf(squared_distance(offered, expected[from], ONSET) + 0.01f);
            choice = cost < best ? from : choice;
            best = cost < best ? cost : best;
        }
        after->choices[to] = choice < 0 ? KEPT : choice;
        after->costs[to] += best;
    }
}

/* Describes a half-phone as the database does its units. */
static void describe(const Database *data, Half *half, const float *profile, const float *before) {
    static const int matched[ONSET - DURATION] = {LEVEL, LEVEL + 1, DURATION};
    for (int at = 0; at < PROFILE; at++) half->profile[at] = profile[at] * data->target_weights[at];
    for (int at = 0; at < ONSET; at++) {
        float onset = at < DURATION ? (before[at] + profile[at]) / 2 : profile[matched[at - DURATION]];
        half->modelled[at] = (onset - data->origin[at]) * data->join_weights[at];
    }
}

/* `room` is for two phones more than there are. `penalties` has a row of shortness, and one of foreignness. */
int choose_units(const Database *data, int count, const intptr_t *numbers, const uint8_t *flags, const intptr_t *tones,
                 int width, const float *inputs, const float *profiles, const float *penalties, Phone *room,
                 intptr_t *units) {
    Phone *phones = room + 1;
    int halves = 2 * count, choice;
    phones[-1] = phones[count] = (Phone){.number = PAUSE, .flags = SYLLABLE_START | WORD_START};
    for (int at = 0; at < count; at++) {
        phones[at] = (Phone){numbers[at], flags[at], tones ? tones[at] : -1, .shortness = penalties[at]};
    }
    for (int at = 0; at < halves; at++) {
        describe(data, half_of(phones, at), profiles + at * PROFILE, profiles + greater(at - 1, 0) * PROFILE);
    }
    find_contexts(data, room, count + 2);

    for (int at = 0; at <= count; at++) {
        Index seen = window(&data->diphones, diphone_key(phones + at - 1, phones + at), 30, DIPHONES_SEEN);
        keep_pairs(data, phones, halves, 2 * at - 1, seen, 0, DIPHONES_KEPT);
    }
    for (int at = 0; at < count; at++) {
        int32_t leaf = leaf_of(data, numbers[at], inputs + at * width, width);
        if (leaf == OUTSIDE) return OUTSIDE;
        Index seen = window(&data->leaves, (int64_t)numbers[at] << 32 | leaf, 32, CLUSTER_SEEN);
        keep_pairs(data, phones, halves, 2 * at, seen, DIPHONES_KEPT, CLUSTER_KEPT);
    }

    for (int at = 0; at < halves; at++) {
        Half *half = half_of(phones, at);
        for (int column = 0; column < KEPT; column++) half->costs[column] += penalties[count + at / 2];
        half->costs[KEPT] = data->costs->model_sound;
        if (at) join_halves(data, half_of(phones, at - 1), half, data->costs->joins[(at - 1) % 2]);
    }
    least(half_of(phones, halves - 1)->costs, CHOICES, 1, &choice);
    for (int at = halves - 1; at >= 0; choice = half_of(phones, at--)->choices[choice]) {
        units[at] = choice < KEPT ? half_of(phones, at)->units[choice] : MODEL_SOUND;
    }
    return 0;
}

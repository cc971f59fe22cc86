/* The layers of layers.py and the blocks of neural/network.py. Weights lie in panels of `PANEL` outputs. */

enum { PANEL = 32, GROUP = 4, SPARSE_RUN = 512, BATCH = 48, TAPS = 5, REACH = TAPS / 2, FULL_SCALE = 8191 };

typedef struct {
    const float *weights, *bias;
    intptr_t inputs, outputs;
} Layer;

/* Adds the products of some inputs for a group of rows. It passes over those that are zero in every row. */
INLINE void add_products(const Layer *layer, int first, int end, const float *const *rows, float *const *outs) {
    uint16_t used[SPARSE_RUN];
    int count = 0;
    for (int at = first; at < end; at++) {
        used[count] = at - first;
        count += (rows[0][at] != 0) | (rows[1][at] != 0) | (rows[2][at] != 0) | (rows[3][at] != 0);
    }
    for (int column = 0; column < layer->outputs; column += 2 * LANES) {
        const float *panel = layer->weights + column / PANEL * PANEL * layer->inputs + column % PANEL;
        Floats left[GROUP], right[GROUP];
        UNROLLED for (int row = 0; row < GROUP; row++) {
            left[row] = first ? AT(outs[row] + column) : each(0);
            right[row] = first ? AT(outs[row] + column + LANES) : each(0);
        }
        for (int at = 0; at < count; at++) {
            size_t input = first + used[at];
            Floats one = AT(panel + input * PANEL), other = AT(panel + input * PANEL + LANES);
            UNROLLED for (int row = 0; row < GROUP; row++) {
                left[row] = fused(each(rows[row][input]), one, left[row]);
                right[row] = fused(each(rows[row][input]), other, right[row]);
            }
        }
        UNROLLED for (int row = 0; row < GROUP; row++) {
            AT(outs[row] + column) = left[row], AT(outs[row] + column + LANES) = right[row];
        }
    }
}

TARGET int NAMED(apply_layer)(const Layer *layer, int count, const float *values, int rectifies, float *out) {
    for (int first = 0; first < count; first += GROUP) {
        const float *rows[GROUP];
        float *outs[GROUP];
        for (int row = 0; row < GROUP; row++) {
            rows[row] = values + lesser(first + row, count - 1) * layer->inputs;
            outs[row] = out + lesser(first + row, count - 1) * layer->outputs;
        }
        for (int at = 0; at < layer->inputs; at += SPARSE_RUN) {
            add_products(layer, at, lesser(at + SPARSE_RUN, layer->inputs), rows, outs);
        }
        for (int row = 0; row < lesser(GROUP, count - first); row++) {
            for (int at = 0; at < layer->outputs; at += LANES) {
                Floats sum = AT(outs[row] + at) + AT(layer->bias + at);
                AT(outs[row] + at) = rectifies ? at_least(sum, each(0)) : sum;
            }
        }
    }
    return 0;
}

/* Each array has every block's in a row. Within a panel, the 8-bit weights of two inputs lie side by side. */
typedef struct {
    const float *taps, *scales, *bias, *up_steps, *down_steps;
    const int8_t *up, *down;
    intptr_t blocks, width;
} Blocks;

/* Rows as whole numbers. With 14 bits, a sum of 2,048 products with 8-bit weights still fits in 32. */
typedef struct {
    int16_t *numbers;
    float steps[BATCH];
} Rounded;

INLINE float inverse_size(const float *row, int width) {
    Floats squares = {0};
    float sum = 0;
    for (int at = 0; at < width; at += LANES) squares = fused(AT(row + at), AT(row + at), squares);
    for (int lane = 0; lane < LANES; lane++) sum += squares[lane];
    return 1 / __builtin_sqrtf(sum / width + 1e-4f);
}

/* Gives the step between the numbers. */
INLINE float round_row(const float *row, int width, int16_t *numbers) {
    Floats largest = each(1e-12f);
    float most = 0;
    for (int at = 0; at < width; at += LANES) largest = at_least(largest, (Floats)((Ints)AT(row + at) & INT32_MAX));
    for (int lane = 0; lane < LANES; lane++) most = largest[lane] > most ? largest[lane] : most;
    Floats scale = each(FULL_SCALE / most);
    for (int at = 0; at < width; at += LANES) {
        *(HalfShorts *)(numbers + at) =
            __builtin_convertvector((Ints)fused(AT(row + at), scale, each(ROUNDING)), HalfShorts);
    }
    return most / FULL_SCALE;
}

/* Each row of `out` becomes its products plus the row of `added`, and no less than `least`. */
TARGET static void multiply(const Rounded *rows, int count, int inputs, const int8_t *weights, const float *steps,
                            int outputs, const float *added, int added_stride, float least, float *out) {
    typedef int32_t Pair __attribute__((may_alias));
    for (int column = 0; column < outputs; column += 2 * LANES) {
        const int8_t *panel = weights + column / PANEL * PANEL * inputs + 2 * (column % PANEL);
        for (int first = 0; first < count; first += TILE) {
            const Pair *pairs = (const Pair *)(rows->numbers + first * inputs);
            Sums sums[TILE][2];
            UNROLLED for (int row = 0; row < TILE; row++) sums[row][0] = sums[row][1] = (Sums){0};
            for (intptr_t at = 0; at < inputs / 2; at++) {
                Shorts one = widened(panel + at * 2 * PANEL), other = widened(panel + at * 2 * PANEL + 2 * LANES);
                UNROLLED for (int row = 0; row < TILE; row++) {
                    Shorts pair = (Shorts)(pairs[row * (intptr_t)(inputs / 2) + at] - (Ints){0});
                    add_pairs(&sums[row][0], pair, one), add_pairs(&sums[row][1], pair, other);
                }
            }
            Ints found[TILE][2];
            UNROLLED for (int row = 0; row < TILE; row++) found[row][0] = totals(sums[row][0]),
                                                          found[row][1] = totals(sums[row][1]);
            for (int row = first; row < lesser(first + TILE, count); row++) {
                for (int side = 0, at = column; side < 2; side++, at += LANES) {
                    Floats sum = __builtin_convertvector(found[row - first][side], Floats);
                    sum = fused(sum, AT(steps + at) * rows->steps[row], AT(added + row * added_stride + at));
                    AT(out + row * outputs + at) = at_least(sum, each(least));
                }
            }
        }
    }
}

/* Replaces the first `count` of the rows, which go on for 2 * REACH more, by the block's outputs. */
TARGET static void run_batch(const Blocks *net, int block, int count, float *values, float *room) {
    int width = net->width, wide = 2 * width;
    const float *taps = net->taps + block * TAPS * width, *scales = net->scales + block * width;
    float *hidden = room;
    Rounded rounded = {.numbers = (int16_t *)(hidden + BATCH * wide)};
    for (int row = 0; row < count; row++) {
        for (int at = 0; at < width; at += LANES) {
            Floats sum = {0};
            for (int tap = 0; tap < TAPS; tap++)
                sum = fused(AT(values + (row + tap) * width + at), AT(taps + tap * width + at), sum);
            AT(hidden + at) = sum, AT(hidden + width + at) = sum * AT(scales + at);
        }
        rounded.steps[row] =
            inverse_size(hidden, width) * round_row(hidden + width, width, rounded.numbers + row * width);
    }
    multiply(&rounded, count, width, net->up + block * width * wide, net->up_steps + block * wide, wide,
             net->bias + block * wide, 0, 0, hidden);
    for (int row = 0; row < count; row++)
        rounded.steps[row] = round_row(hidden + row * wide, wide, rounded.numbers + row * wide);
    multiply(&rounded, count, wide, net->down + block * width * wide, net->down_steps + block * width, width,
             values + REACH * width, width, -__builtin_inff(), values);
}

/* `rows` has 2 * REACH spare rows for each block, then `count` inputs, then REACH spare rows. Gives how many outputs
   are now known, and leaves them, normalised, at its start. Each block keeps `held` rows in `waiting`. */
TARGET int NAMED(run_blocks)(const Blocks *net, int count, int is_last, float *rows, int32_t *held, float *waiting,
                             float *room) {
    int width = net->width;
    float *values = rows + net->blocks * 2 * REACH * width;
    for (int block = 0; block < net->blocks; block++, waiting += 2 * REACH * width) {
        values -= held[block] * width;
        __builtin_memcpy(values, waiting, held[block] * width * sizeof(float));
        int padded = held[block] + count + is_last * REACH;
        if (is_last) __builtin_memset(values + (padded - REACH) * width, 0, REACH * width * sizeof(float));
        count = greater(padded - 2 * REACH, 0);
        held[block] = padded - count;
        __builtin_memcpy(waiting, values + count * width, held[block] * width * sizeof(float));
        for (int first = 0; first < count; first += BATCH) {
            run_batch(net, block, lesser(BATCH, count - first), values + first * width, on_line(room));
        }
    }
    for (int row = 0; row < count; row++) {
        float scale = inverse_size(values + row * width, width);
        for (int at = row * width; at < (row + 1) * width; at += LANES) AT(rows + at) = AT(values + at) * scale;
    }
    return count;
}

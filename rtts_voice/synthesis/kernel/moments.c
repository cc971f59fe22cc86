/* The rows of neural/moments.py. */

#include "kernel.h"

enum { STATES = 3, MOMENT = 15, NEAR = 4, USUAL_PHONE = 16 };

/* Fills each moment's phone, and all but the last two columns of its row, which starts as zeros. */
int place_moments(int phone_count, const double (*edges)[STATES + 1], int count, intptr_t *phones,
                  float (*rows)[MOMENT]) {
    for (int at = 0, phone = 0; at < count; at++) {
        double time = 2 * at + 0.5;
        while (phone + 1 < phone_count && edges[phone + 1][0] <= time) phone++;
        const double *own = edges[phone];
        int is_before = time < edges[0][0], is_after = time >= edges[phone_count - 1][STATES];
        float *row = rows[at];
        phones[at] = is_before || is_after ? -1 : phone;
        if (phones[at] >= 0) {
            int state = (time >= own[1]) + (time >= own[2]);
            double length = bounded(own[STATES] - own[0], 1, __builtin_inf());
            row[state] = 1;
            double in_state = (time - own[state]) / bounded(own[state + 1] - own[state], 0.1, __builtin_inf());
            row[STATES + state] = bounded(in_state, 0, 1);
            row[6] = 2 * (time - own[0]) / length - 1;
            row[7] = __builtin_log(length / USUAL_PHONE);
        }
        row[8] = __builtin_exp(-__builtin_fabs(time - own[0]) / NEAR);
        row[9] = __builtin_exp(-__builtin_fabs(time - own[STATES]) / NEAR);
        row[10] = is_before, row[11] = is_after, row[12] = 1;
    }
    return 0;
}

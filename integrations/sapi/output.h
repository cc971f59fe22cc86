/* Sound and events on their way to SAPI. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "ddk.h"

typedef struct {
    ISpTTSEngineSite *site;
    DWORD sample_rate; /* hertz, as promised to SAPI */
    USHORT volume;     /* 0 to 100 */
    ULONGLONG written; /* bytes */
    int16_t last;      /* the latest sample taken in, and how far past it the next one out lies */
    DWORD phase;
    const SPVTEXTFRAG *unmarked; /* the first fragment that may be a bookmark still to report, and its number */
    size_t unmarked_number;
} Output;

/* `rate` differs from the promised one only when another voice stands in. */
HRESULT output_sound(Output *output, const char *sound, size_t samples, DWORD rate);
void output_boundary(Output *output, SPEVENTENUM kind, ULONG start, ULONG end);

/* Every bookmark among the first `fragments`, once each: a screen reader waits for them. */
void output_bookmarks(Output *output, size_t fragments);

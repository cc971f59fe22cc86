#include "output.h"

#include <stdlib.h>
#include <string.h>
#include <wchar.h>

#include "buffer.h"

static void add_sample(Buffer *piece, int value, USHORT volume) {
    int16_t sample = (int16_t)(value * min(volume, 100) / 100);
    buffer_add(piece, &sample, sizeof sample);
}

HRESULT output_sound(Output *output, const char *sound, size_t samples, DWORD rate) {
    Buffer piece = {0};
    for (size_t i = 0; i < samples; i++) {
        int16_t sample;
        memcpy(&sample, sound + i * sizeof sample, sizeof sample);
        if (rate == output->sample_rate) {
            add_sample(&piece, sample, output->volume);
            continue;
        }
        for (; output->phase < output->sample_rate; output->phase += rate) {
            double share = (double)output->phase / output->sample_rate;
            add_sample(&piece, output->last + (int)(share * (sample - output->last)), output->volume);
        }
        output->phase -= output->sample_rate;
        output->last = sample;
    }
    ULONG taken = 0; /* SAPI takes all or fails, and doesn't always say how much */
    HRESULT result = piece.failed ? E_OUTOFMEMORY : S_OK;
    if (piece.size && !piece.failed) result = output->site->lpVtbl->Write(output->site, piece.bytes, (ULONG)piece.size, &taken);
    output->written += piece.size;
    buffer_free(&piece);
    return result;
}

static void add_event(Output *output, SPEVENTENUM kind, SPEVENTLPARAMTYPE type, WPARAM first, LPARAM second) {
    ULONGLONG interest = 0;
    if (FAILED(output->site->lpVtbl->GetEventInterest(output->site, &interest)) || !(interest >> kind & 1)) return;
    SPEVENT event = {.eEventId = (WORD)kind, .elParamType = (WORD)type, .ullAudioStreamOffset = output->written};
    event.wParam = first;
    event.lParam = second;
    output->site->lpVtbl->AddEvents(output->site, &event, 1);
}

void output_boundary(Output *output, SPEVENTENUM kind, ULONG start, ULONG end) {
    add_event(output, kind, SPET_LPARAM_IS_UNDEFINED, end - start, (LPARAM)start);
}

void output_bookmarks(Output *output, size_t fragments) {
    for (; output->unmarked && output->unmarked_number < fragments; output->unmarked_number++) {
        const SPVTEXTFRAG *fragment = output->unmarked;
        output->unmarked = fragment->pNext;
        WCHAR *name = fragment->State.eAction == SPVA_Bookmark ? calloc(fragment->ulTextLen + 1, sizeof *name) : NULL;
        if (!name) continue;
        if (fragment->ulTextLen) wmemcpy(name, fragment->pTextStart, fragment->ulTextLen);
        add_event(output, SPEI_TTS_BOOKMARK, SPET_LPARAM_IS_STRING, (WPARAM)wcstol(name, NULL, 10), (LPARAM)name);
        free(name); /* SAPI has made a copy */
    }
}

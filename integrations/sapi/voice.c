#include "voice.h"

#include <stdlib.h>

/* `value` stays as it was if the token can't be read. */
static void read_value(ISpObjectToken *token, const WCHAR *key, WCHAR **value) {
    WCHAR *found = NULL;
    if (FAILED(ISpObjectToken_GetStringValue(token, key, &found))) return;
    CoTaskMemFree(*value);
    *value = found;
}

HRESULT voice_open(Voice *voice, ISpObjectToken *token) {
    WCHAR *rate = NULL;
    read_value(token, L"SampleRate", &rate);
    voice->sample_rate = rate ? wcstoul(rate, NULL, 10) : 0;
    CoTaskMemFree(rate);
    read_value(token, L"Voice", &voice->name);
    if (!voice->name || voice->sample_rate < 8000 || voice->sample_rate > 96000) return E_INVALIDARG;
    voice->token = token;
    ISpObjectToken_AddRef(token);
    voice_restart(voice);
    return voice->child ? S_OK : E_FAIL; /* so that the program keeps a voice that works */
}

void voice_restart(Voice *voice) {
    child_end(voice->child);
    read_value(voice->token, L"Python", &voice->python); /* an upgrade moves them */
    read_value(voice->token, L"Script", &voice->script);
    voice->child = voice->python && voice->script ? child_start(voice->python, voice->script, voice->name) : NULL;
}

void voice_close(Voice *voice) {
    child_end(voice->child);
    if (voice->token) ISpObjectToken_Release(voice->token);
    CoTaskMemFree(voice->name);
    CoTaskMemFree(voice->python);
    CoTaskMemFree(voice->script);
    *voice = (Voice){0};
}

/* The COM server. SAPI makes one engine for a voice, gives it the voice's token, and calls it on one thread at a time. */
#include <stdlib.h>

#include "speech.h"

/* rtts_voice/installers/windows/setup/entries.py registers this class. */
static const GUID ENGINE_CLASS = {0x7c3f5a52, 0x9b1e, 0x4d67, {0x8a, 0x40, 0x2e, 0x6d, 0x91, 0xc5, 0xb7, 0x3f}};

static LONG holds; /* on this library */

typedef struct {
    ISpTTSEngine tts;
    ISpObjectWithToken with_token;
    LONG references;
    Voice voice;
} Engine;

static Engine *engine_of(ISpTTSEngine *tts) { return CONTAINING_RECORD(tts, Engine, tts); }
static Engine *owner_of(ISpObjectWithToken *part) { return CONTAINING_RECORD(part, Engine, with_token); }

static ULONG WINAPI engine_hold(ISpTTSEngine *tts) { return (ULONG)InterlockedIncrement(&engine_of(tts)->references); }

static ULONG WINAPI engine_release(ISpTTSEngine *tts) {
    Engine *engine = engine_of(tts);
    LONG left = InterlockedDecrement(&engine->references);
    if (!left) {
        voice_close(&engine->voice);
        free(engine);
        InterlockedDecrement(&holds);
    }
    return (ULONG)left;
}

static HRESULT WINAPI engine_query(ISpTTSEngine *tts, REFIID wanted, void **found) {
    if (!found) return E_POINTER;
    *found = NULL;
    if (IsEqualIID(wanted, &IID_IUnknown) || IsEqualIID(wanted, &TTS_ENGINE_INTERFACE)) *found = tts;
    if (IsEqualIID(wanted, &IID_ISpObjectWithToken)) *found = &engine_of(tts)->with_token;
    if (!*found) return E_NOINTERFACE;
    engine_hold(tts);
    return S_OK;
}

static HRESULT WINAPI engine_speak(ISpTTSEngine *tts, DWORD flags, REFGUID, const WAVEFORMATEX *,
                                   const SPVTEXTFRAG *fragments, ISpTTSEngineSite *site) {
    Voice *voice = &engine_of(tts)->voice;
    if (!site) return E_INVALIDARG;
    if (!voice->token) return SPERR_UNINITIALIZED;
    return fragments ? speak(voice, fragments, flags & SPF_NLP_SPEAK_PUNC, site) : S_OK;
}

/* Always the voice's own format, from which SAPI converts. */
static HRESULT WINAPI engine_format(ISpTTSEngine *tts, const GUID *, const WAVEFORMATEX *, GUID *kind, WAVEFORMATEX **format) {
    Voice *voice = &engine_of(tts)->voice;
    if (!kind || !format) return E_POINTER;
    *format = NULL;
    if (!voice->token) return SPERR_UNINITIALIZED;
    if (!(*format = CoTaskMemAlloc(sizeof **format))) return E_OUTOFMEMORY;
    **format = (WAVEFORMATEX){WAVE_FORMAT_PCM, 1, voice->sample_rate, 2 * voice->sample_rate, 2, 16, 0};
    *kind = WAVE_FORMAT_ID;
    return S_OK;
}

static ULONG WINAPI part_hold(ISpObjectWithToken *part) { return engine_hold(&owner_of(part)->tts); }
static ULONG WINAPI part_release(ISpObjectWithToken *part) { return engine_release(&owner_of(part)->tts); }

static HRESULT WINAPI part_query(ISpObjectWithToken *part, REFIID wanted, void **found) {
    return engine_query(&owner_of(part)->tts, wanted, found);
}

static HRESULT WINAPI set_token(ISpObjectWithToken *part, ISpObjectToken *token) {
    Voice *voice = &owner_of(part)->voice;
    if (!token) return E_INVALIDARG;
    return voice->token ? SPERR_ALREADY_INITIALIZED : voice_open(voice, token);
}

static HRESULT WINAPI get_token(ISpObjectWithToken *part, ISpObjectToken **token) {
    if (!token) return E_POINTER;
    if (!(*token = owner_of(part)->voice.token)) return S_FALSE;
    ISpObjectToken_AddRef(*token);
    return S_OK;
}

static HRESULT WINAPI create(IClassFactory *, IUnknown *outer, REFIID wanted, void **made) {
    static const struct ISpTTSEngineVtbl tts = {engine_query, engine_hold, engine_release, engine_speak, engine_format};
    static ISpObjectWithTokenVtbl with_token = {part_query, part_hold, part_release, set_token, get_token};
    if (!made) return E_POINTER;
    *made = NULL;
    if (outer) return CLASS_E_NOAGGREGATION;
    Engine *engine = malloc(sizeof *engine);
    if (!engine) return E_OUTOFMEMORY;
    *engine = (Engine){.tts = {&tts}, .with_token = {&with_token}, .references = 1};
    InterlockedIncrement(&holds);
    HRESULT result = engine_query(&engine->tts, wanted, made);
    engine_release(&engine->tts);
    return result;
}

static ULONG WINAPI factory_hold(IClassFactory *) { return (ULONG)InterlockedIncrement(&holds); }
static ULONG WINAPI factory_release(IClassFactory *) { return (ULONG)InterlockedDecrement(&holds); }

static HRESULT WINAPI factory_lock(IClassFactory *factory, BOOL lock) {
    (lock ? factory_hold : factory_release)(factory);
    return S_OK;
}

static HRESULT WINAPI factory_query(IClassFactory *factory, REFIID wanted, void **found) {
    if (!found) return E_POINTER;
    *found = IsEqualIID(wanted, &IID_IUnknown) || IsEqualIID(wanted, &IID_IClassFactory) ? factory : NULL;
    if (!*found) return E_NOINTERFACE;
    factory_hold(factory);
    return S_OK;
}

STDAPI DllGetClassObject(REFCLSID wanted_class, REFIID wanted, void **found) {
    static IClassFactoryVtbl methods = {factory_query, factory_hold, factory_release, create, factory_lock};
    static IClassFactory factory = {&methods};
    if (IsEqualCLSID(wanted_class, &ENGINE_CLASS)) return factory_query(&factory, wanted, found);
    if (found) *found = NULL;
    return CLASS_E_CLASSNOTAVAILABLE;
}

STDAPI DllCanUnloadNow(void) { return holds ? S_FALSE : S_OK; }

/* The engine's side of SAPI 5, which MinGW's headers lack. Microsoft fixes each layout and number. */
#pragma once

#define COBJMACROS
#include <windows.h>

#include <mmsystem.h>
#include <sapi.h>
#include <sperror.h>

#ifndef SPERR_UNINITIALIZED
#define SPERR_UNINITIALIZED MAKE_SAPI_ERROR(1)
#define SPERR_ALREADY_INITIALIZED MAKE_SAPI_ERROR(2)
#endif

enum { SPVES_ABORT = 1, SPVES_SKIP = 2, SPVES_RATE = 4, SPVES_VOLUME = 8 };
enum { SPVST_SENTENCE = 1 };

typedef struct SPVTEXTFRAG {
    struct SPVTEXTFRAG *pNext;
    SPVSTATE State;
    const WCHAR *pTextStart; /* not terminated */
    ULONG ulTextLen;
    ULONG ulTextSrcOffset;
} SPVTEXTFRAG;

typedef struct {
    const struct ISpTTSEngineSiteVtbl *lpVtbl;
} ISpTTSEngineSite;

struct ISpTTSEngineSiteVtbl {
    HRESULT(WINAPI *QueryInterface)(ISpTTSEngineSite *, REFIID, void **);
    ULONG(WINAPI *AddRef)(ISpTTSEngineSite *);
    ULONG(WINAPI *Release)(ISpTTSEngineSite *);
    HRESULT(WINAPI *AddEvents)(ISpTTSEngineSite *, const SPEVENT *, ULONG);
    HRESULT(WINAPI *GetEventInterest)(ISpTTSEngineSite *, ULONGLONG *);
    DWORD(WINAPI *GetActions)(ISpTTSEngineSite *);
    HRESULT(WINAPI *Write)(ISpTTSEngineSite *, const void *, ULONG, ULONG *);
    HRESULT(WINAPI *GetRate)(ISpTTSEngineSite *, long *);
    HRESULT(WINAPI *GetVolume)(ISpTTSEngineSite *, USHORT *);
    HRESULT(WINAPI *GetSkipInfo)(ISpTTSEngineSite *, int *, long *);
    HRESULT(WINAPI *CompleteSkip)(ISpTTSEngineSite *, long);
};

typedef struct {
    const struct ISpTTSEngineVtbl *lpVtbl;
} ISpTTSEngine;

struct ISpTTSEngineVtbl {
    HRESULT(WINAPI *QueryInterface)(ISpTTSEngine *, REFIID, void **);
    ULONG(WINAPI *AddRef)(ISpTTSEngine *);
    ULONG(WINAPI *Release)(ISpTTSEngine *);
    HRESULT(WINAPI *Speak)(ISpTTSEngine *, DWORD, REFGUID, const WAVEFORMATEX *, const SPVTEXTFRAG *, ISpTTSEngineSite *);
    HRESULT(WINAPI *GetOutputFormat)(ISpTTSEngine *, const GUID *, const WAVEFORMATEX *, GUID *, WAVEFORMATEX **);
};

static const GUID TTS_ENGINE_INTERFACE = {0xa74d7c8e, 0x4cc5, 0x4f2f, {0xa6, 0xeb, 0x80, 0x4d, 0xee, 0x18, 0x50, 0x0e}};
static const GUID WAVE_FORMAT_ID = {0xc31adbae, 0x527f, 0x4ff5, {0xa2, 0x30, 0xf6, 0x2b, 0xb6, 0x1f, 0xf7, 0x0c}};

/* Stands in for SAPI, whose Speak Wine lacks: it finds the engine by a voice's token, and calls it with a site of its own.

   Each line of stdin is an order. Each line of stdout is something that the engine did.

       voice NAME                                            "voice RESULT HERTZ"
       fragment ACTION RATE PITCH VOLUME SILENCE OFFSET TEXT  adds one; TEXT is UTF-16 in hexadecimal
       at BYTES WHAT NUMBER                                  abort, rate, volume, skip, kill or freeze, after so much sound
       speak FLAGS RATE VOLUME                               "sound", "event" and "skipped" lines, then "spoken RESULT"
       kill, freeze, children, release                       "children COUNT" */
#include "ddk.h"

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <tlhelp32.h>

static ISpTTSEngine *engine;
static GUID format_kind;
static WAVEFORMATEX *format;
static SPVTEXTFRAG fragments[256];
static size_t fragment_count;
static struct {
    unsigned long bytes;
    char what[16];
    long number;
} planned;
static DWORD actions;
static long rate, skip;
static USHORT volume;
static unsigned long written;

static void suspend_threads(DWORD process) {
    HANDLE all = CreateToolhelp32Snapshot(TH32CS_SNAPTHREAD, 0);
    THREADENTRY32 each = {.dwSize = sizeof each};
    for (BOOL more = Thread32First(all, &each); more; more = Thread32Next(all, &each))
        if (each.th32OwnerProcessID == process) SuspendThread(OpenThread(THREAD_SUSPEND_RESUME, FALSE, each.th32ThreadID));
    CloseHandle(all);
}

/* Only this program's own children. Returns how many there were. */
static int treat_children(const char *what) {
    int count = 0;
    HANDLE all = CreateToolhelp32Snapshot(TH32CS_SNAPPROCESS, 0);
    PROCESSENTRY32W each = {.dwSize = sizeof each};
    for (BOOL more = Process32FirstW(all, &each); more; more = Process32NextW(all, &each)) {
        if (each.th32ParentProcessID != GetCurrentProcessId() || wcscmp(each.szExeFile, L"python.exe")) continue;
        HANDLE child = OpenProcess(PROCESS_TERMINATE | SYNCHRONIZE, FALSE, each.th32ProcessID);
        if (!strcmp(what, "kill")) TerminateProcess(child, 9);
        if (!strcmp(what, "freeze")) suspend_threads(each.th32ProcessID);
        count += WaitForSingleObject(child, !strcmp(what, "kill") || !strcmp(what, "release") ? 5000 : 0) == WAIT_TIMEOUT;
        CloseHandle(child);
    }
    CloseHandle(all);
    return count;
}

static void carry_out_plan(void) {
    const char *what = planned.what;
    if (!*what || written < planned.bytes) return;
    if (!strcmp(what, "abort")) actions |= SPVES_ABORT;
    if (!strcmp(what, "rate")) actions |= SPVES_RATE, rate = planned.number;
    if (!strcmp(what, "volume")) actions |= SPVES_VOLUME, volume = (USHORT)planned.number;
    if (!strcmp(what, "skip")) actions |= SPVES_SKIP, skip = planned.number;
    if (!strcmp(what, "kill") || !strcmp(what, "freeze")) treat_children(what);
    planned.what[0] = 0;
}

static HRESULT WINAPI query(ISpTTSEngineSite *, REFIID, void **) { return E_NOINTERFACE; }
static ULONG WINAPI count(ISpTTSEngineSite *) { return 1; }

static HRESULT WINAPI add_events(ISpTTSEngineSite *, const SPEVENT *events, ULONG number) {
    for (const SPEVENT *event = events; event < events + number; event++) {
        printf("event %d %lu %lu ", event->eEventId, (unsigned long)event->ullAudioStreamOffset, (unsigned long)event->wParam);
        if (event->elParamType == SPET_LPARAM_IS_STRING) printf("%ls\n", (WCHAR *)event->lParam);
        else printf("%lu\n", (unsigned long)event->lParam);
    }
    return S_OK;
}

static HRESULT WINAPI get_interest(ISpTTSEngineSite *, ULONGLONG *interest) {
    *interest = 1 << SPEI_WORD_BOUNDARY | 1 << SPEI_SENTENCE_BOUNDARY | 1 << SPEI_TTS_BOOKMARK;
    return S_OK;
}

static DWORD WINAPI get_actions(ISpTTSEngineSite *) {
    carry_out_plan();
    return actions;
}

static HRESULT WINAPI write_sound(ISpTTSEngineSite *, const void *sound, ULONG size, ULONG *) {
    char *line = calloc(2 * size + 1, 1);
    for (ULONG i = 0; i < 2 * size; i++) line[i] = "0123456789abcdef"[((const BYTE *)sound)[i / 2] >> (i % 2 ? 0 : 4) & 15];
    fputs("sound ", stdout);
    puts(line);
    free(line);
    written += size;
    return S_OK;
}

static HRESULT WINAPI get_rate(ISpTTSEngineSite *, long *value) {
    actions &= ~(DWORD)SPVES_RATE;
    *value = rate;
    return S_OK;
}

static HRESULT WINAPI get_volume(ISpTTSEngineSite *, USHORT *value) {
    actions &= ~(DWORD)SPVES_VOLUME;
    *value = volume;
    return S_OK;
}

static HRESULT WINAPI get_skip(ISpTTSEngineSite *, int *kind, long *value) {
    *kind = SPVST_SENTENCE;
    *value = skip;
    return S_OK;
}

static HRESULT WINAPI complete_skip(ISpTTSEngineSite *, long done) {
    actions &= ~(DWORD)SPVES_SKIP;
    printf("skipped %ld\n", done);
    return S_OK;
}

static void release(void) {
    if (engine) engine->lpVtbl->Release(engine);
    engine = NULL;
}

/* Wine's own token can't read a value. */
static WCHAR token_key[256];

static ULONG WINAPI count_token(ISpObjectToken *) { return 1; }

static HRESULT WINAPI get_string(ISpObjectToken *, const WCHAR *name, WCHAR **value) {
    DWORD size = 2048;
    *value = CoTaskMemAlloc(size);
    return RegGetValueW(HKEY_LOCAL_MACHINE, token_key, name, RRF_RT_REG_SZ, NULL, *value, &size) ? SPERR_NOT_FOUND : S_OK;
}

static HRESULT open_voice(const char *name) {
    static ISpObjectTokenVtbl methods = {.AddRef = count_token, .Release = count_token, .GetStringValue = get_string};
    static ISpObjectToken token = {&methods};
    wcscpy(token_key, L"SOFTWARE\\Microsoft\\Speech\\Voices\\Tokens\\rtts-voice-");
    MultiByteToWideChar(CP_UTF8, 0, name, -1, token_key + wcslen(token_key), 100);
    ISpObjectWithToken *made;
    WCHAR *class_name;
    CLSID class;
    HRESULT result = get_string(&token, L"CLSID", &class_name);
    if (SUCCEEDED(result)) result = CLSIDFromString(class_name, &class);
    if (SUCCEEDED(result)) result = CoCreateInstance(&class, NULL, CLSCTX_INPROC_SERVER, &IID_ISpObjectWithToken, (void **)&made);
    if (FAILED(result)) return result;
    result = ISpObjectWithToken_SetObjectToken(made, &token);
    if (SUCCEEDED(result)) result = ISpObjectWithToken_QueryInterface(made, &TTS_ENGINE_INTERFACE, (void **)&engine);
    ISpObjectWithToken_Release(made);
    return FAILED(result) ? result : engine->lpVtbl->GetOutputFormat(engine, NULL, NULL, &format_kind, &format);
}

static void add_fragment(const char *order) {
    SPVTEXTFRAG *fragment = &fragments[fragment_count];
    *fragment = (SPVTEXTFRAG){0};
    if (fragment_count++) fragment[-1].pNext = fragment;
    SPVSTATE *state = &fragment->State;
    int action, used;
    sscanf(order, "fragment %d %ld %ld %lu %lu %lu %n", &action, &state->RateAdj, &state->PitchAdj.MiddleAdj, &state->Volume,
           &state->SilenceMSecs, &fragment->ulTextSrcOffset, &used);
    state->eAction = (SPVACTIONS)action;
    fragment->ulTextLen = (ULONG)strlen(order + used) / 4;
    WCHAR *text = calloc(fragment->ulTextLen + 2, sizeof *text);
    for (ULONG i = 0; i < fragment->ulTextLen; i++) {
        char digits[5] = {0};
        text[i] = (WCHAR)strtoul(memcpy(digits, order + used + 4 * i, 4), NULL, 16);
    }
    text[fragment->ulTextLen] = L'x'; /* as SAPI's, it has no end of its own */
    fragment->pTextStart = fragment->ulTextLen ? text : NULL;
}

static HRESULT speak(DWORD flags) {
    static const struct ISpTTSEngineSiteVtbl methods = {query,       count,    count,      add_events, get_interest, get_actions,
                                                        write_sound, get_rate, get_volume, get_skip,   complete_skip};
    ISpTTSEngineSite site = {&methods};
    actions = SPVES_RATE | SPVES_VOLUME;
    written = 0;
    HRESULT result = engine->lpVtbl->Speak(engine, flags, &format_kind, format, fragment_count ? fragments : NULL, &site);
    fragment_count = 0;
    planned.what[0] = 0;
    return result;
}

int main(void) {
    static char order[1 << 20];
    CoInitializeEx(NULL, COINIT_MULTITHREADED);
    setvbuf(stdout, NULL, _IOFBF, 1 << 16);
    for (DWORD flags; fflush(stdout), fgets(order, sizeof order, stdin);) {
        order[strcspn(order, "\r\n")] = 0;
        if (!strncmp(order, "voice ", 6)) {
            release();
            HRESULT result = open_voice(order + 6);
            printf("voice %ld %lu\n", result, engine ? format->nSamplesPerSec : 0);
        } else if (!strncmp(order, "fragment ", 9)) {
            add_fragment(order);
        } else if (sscanf(order, "speak %lu %ld %hu", &flags, &rate, &volume) == 3) {
            printf("spoken %ld\n", speak(flags));
        } else if (sscanf(order, "at %lu %15s %ld", &planned.bytes, planned.what, &planned.number) != 3) {
            if (!strcmp(order, "release")) release();
            printf("children %d\n", treat_children(order));
        }
    }
    ExitProcess(0); /* with the engine still held, as in a crash */
}

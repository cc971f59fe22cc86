#include "child.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LOADING_SECONDS = 30, SPEAKING_SECONDS = 5, MOMENT_MS = 10, PIPE_BYTES = 1 << 16, LARGEST_PART = 1 << 26 };

typedef struct {
    HANDLE handle;
    OVERLAPPED transfer;
    bool busy;
} Pipe;

struct Child {
    HANDLE process;
    Pipe requests, answers;
    Buffer queued, sending, received;
    size_t shown;          /* the bytes of `received` that the caller has seen */
    unsigned owed, starts; /* answers to come, and how many of those belong to starting */
    ULONGLONG waited_ms;   /* adds up across messages, so that a listener who keeps interrupting still ends a hang */
    char block[PIPE_BYTES];
};

/* Returns the child's end. Only a named pipe can be waited on with a time limit. */
static HANDLE open_pipe(Pipe *pipe, bool outward) {
    GUID unique;
    WCHAR name[64] = L"\\\\.\\pipe\\rtts-voice-";
    if (FAILED(CoCreateGuid(&unique)) || !StringFromGUID2(&unique, name + wcslen(name), 40)) return INVALID_HANDLE_VALUE;
    DWORD mode = (outward ? PIPE_ACCESS_OUTBOUND : PIPE_ACCESS_INBOUND) | FILE_FLAG_OVERLAPPED | FILE_FLAG_FIRST_PIPE_INSTANCE;
    pipe->handle = CreateNamedPipeW(name, mode, PIPE_REJECT_REMOTE_CLIENTS, 1, PIPE_BYTES, PIPE_BYTES, 0, NULL);
    pipe->transfer.hEvent = CreateEventW(NULL, TRUE, FALSE, NULL);
    if (pipe->handle == INVALID_HANDLE_VALUE || !pipe->transfer.hEvent) return INVALID_HANDLE_VALUE;
    SECURITY_ATTRIBUTES inherited = {sizeof inherited, NULL, TRUE};
    DWORD access = outward ? GENERIC_READ | FILE_WRITE_ATTRIBUTES : GENERIC_WRITE | FILE_READ_ATTRIBUTES;
    return CreateFileW(name, access, 0, &inherited, OPEN_EXISTING, 0, NULL);
}

/* The child writes there only when something is wrong. */
static HANDLE open_log(void) {
    SECURITY_ATTRIBUTES inherited = {sizeof inherited, NULL, TRUE};
    DWORD shared = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;
    WCHAR path[2 * MAX_PATH];
    DWORD length = GetTempPathW(MAX_PATH, path);
    HANDLE log = INVALID_HANDLE_VALUE;
    if (length && length < MAX_PATH)
        log = CreateFileW(wcscat(path, L"rtts-voice.log"), FILE_APPEND_DATA | FILE_READ_ATTRIBUTES, shared, &inherited, OPEN_ALWAYS, 0, NULL);
    return log != INVALID_HANDLE_VALUE ? log : CreateFileW(L"NUL", GENERIC_WRITE, shared, &inherited, OPEN_EXISTING, 0, NULL);
}

static void close_handle(HANDLE handle) {
    if (handle && handle != INVALID_HANDLE_VALUE) CloseHandle(handle);
}

static void close_pipe(Pipe *pipe) {
    DWORD size;
    if (pipe->busy) {
        CancelIoEx(pipe->handle, &pipe->transfer);
        GetOverlappedResult(pipe->handle, &pipe->transfer, &size, TRUE);
    }
    close_handle(pipe->handle);
    close_handle(pipe->transfer.hEvent);
}

/* The child gets these three handles, and none of the program's own files. */
static HANDLE launch(const WCHAR *python, const WCHAR *script, HANDLE streams[3]) {
    WCHAR command[4 * MAX_PATH], folder[MAX_PATH];
    if (_snwprintf_s(command, ARRAYSIZE(command), _TRUNCATE, L"\"%s\" -I -X utf8 \"%s\"", python, script) < 0) return NULL;
    if (!GetWindowsDirectoryW(folder, MAX_PATH)) return NULL;
    SIZE_T size = 0;
    InitializeProcThreadAttributeList(NULL, 1, 0, &size);
    LPPROC_THREAD_ATTRIBUTE_LIST list = malloc(size);
    PROCESS_INFORMATION started = {0};
    if (list && InitializeProcThreadAttributeList(list, 1, 0, &size)) {
        STARTUPINFOEXW how = {.lpAttributeList = list};
        how.StartupInfo = (STARTUPINFOW){.cb = sizeof how,
                                         .dwFlags = STARTF_USESTDHANDLES | STARTF_FORCEOFFFEEDBACK,
                                         .hStdInput = streams[0],
                                         .hStdOutput = streams[1],
                                         .hStdError = streams[2]};
        DWORD flags = CREATE_NO_WINDOW | EXTENDED_STARTUPINFO_PRESENT;
        if (UpdateProcThreadAttribute(list, 0, PROC_THREAD_ATTRIBUTE_HANDLE_LIST, streams, 3 * sizeof *streams, NULL, NULL))
            CreateProcessW(python, command, NULL, NULL, TRUE, flags, NULL, folder, &how.StartupInfo, &started);
        DeleteProcThreadAttributeList(list);
    }
    free(list);
    close_handle(started.hThread);
    return started.hProcess;
}

static bool begin(Pipe *pipe, BOOL done) { return pipe->busy = done || GetLastError() == ERROR_IO_PENDING; }

static bool is_over(Pipe *pipe) { return pipe->busy && WaitForSingleObject(pipe->transfer.hEvent, 0) == WAIT_OBJECT_0; }

static bool finish(Pipe *pipe, DWORD *size) {
    pipe->busy = false;
    return GetOverlappedResult(pipe->handle, &pipe->transfer, size, FALSE);
}

/* This and `receive` do what can be done at once, and are false if the pipe is broken. */
static bool send_queued(Child *child) {
    Pipe *pipe = &child->requests;
    DWORD size;
    if (is_over(pipe) && !finish(pipe, &size)) return false;
    if (child->queued.failed) return false;
    if (pipe->busy || !child->queued.size) return true;
    buffer_free(&child->sending);
    child->sending = child->queued;
    child->queued = (Buffer){0};
    return begin(pipe, WriteFile(pipe->handle, child->sending.bytes, (DWORD)child->sending.size, NULL, &pipe->transfer));
}

static bool receive(Child *child) {
    Pipe *pipe = &child->answers;
    DWORD size;
    if (is_over(pipe)) {
        if (!finish(pipe, &size)) return false;
        buffer_add(&child->received, child->block, size);
    }
    if (child->received.failed) return false;
    return pipe->busy || begin(pipe, ReadFile(pipe->handle, child->block, PIPE_BYTES, NULL, &pipe->transfer));
}

static void ask(Child *child, const char *members, size_t size, unsigned patience) {
    char opening[32];
    uint32_t lengths[2] = {(uint32_t)(size + 1) + (uint32_t)snprintf(opening, sizeof opening, "{\"patience\":%u,", patience)};
    buffer_add(&child->queued, lengths, sizeof lengths);
    buffer_add_text(&child->queued, opening);
    buffer_add(&child->queued, members, size);
    buffer_add_text(&child->queued, "}");
    child->owed++;
    send_queued(child); /* a broken pipe shows at the next wait */
}

Child *child_start(const WCHAR *python, const WCHAR *script, const WCHAR *voice) {
    Child *child = calloc(1, sizeof *child);
    if (!child) return NULL;
    HANDLE streams[3] = {open_pipe(&child->requests, true), open_pipe(&child->answers, false), open_log()};
    Buffer load = {0};
    buffer_add_text(&load, "\"do\":\"load\",\"voice\":");
    json_add_string(&load, voice);
    bool ready = !load.failed;
    for (int i = 0; i < 3; i++) ready &= streams[i] != INVALID_HANDLE_VALUE;
    if (ready) child->process = launch(python, script, streams);
    for (int i = 0; i < 3; i++) close_handle(streams[i]);
    if (child->process) {
        child->owed = 1; /* the greeting */
        ask(child, load.bytes, load.size, LOADING_SECONDS);
        child->starts = child->owed;
    } else {
        child_end(child);
        child = NULL;
    }
    buffer_free(&load);
    return child;
}

void child_ask(Child *child, const char *members, size_t size) { ask(child, members, size, SPEAKING_SECONDS); }

static ChildState take_answer(Child *child, Answer *answer) {
    for (;;) {
        uint32_t lengths[2];
        buffer_drop(&child->received, child->shown);
        child->shown = 0;
        if (child->received.size < sizeof lengths) return CHILD_BUSY;
        memcpy(lengths, child->received.bytes, sizeof lengths);
        if (lengths[0] > LARGEST_PART || lengths[1] > LARGEST_PART || !child->owed) return CHILD_LOST;
        size_t size = sizeof lengths + lengths[0] + lengths[1];
        if (child->received.size < size) return CHILD_BUSY;
        const char *fields = child->received.bytes + sizeof lengths;
        *answer = (Answer){{fields, fields + lengths[0]}, fields + lengths[0], lengths[1] / sizeof(int16_t)};
        child->shown = size;
        child->waited_ms = 0;
        child->starts -= child->starts > 0;
        if (!--child->owed) return CHILD_ANSWERED;
    }
}

ChildState child_wait(Child *child, Answer *answer) {
    if (!send_queued(child) || !receive(child)) return CHILD_LOST;
    ChildState state = take_answer(child, answer);
    if (state != CHILD_BUSY) return state;
    if (child->waited_ms > 1000u * (child->starts ? LOADING_SECONDS : SPEAKING_SECONDS)) return CHILD_LOST;
    HANDLE events[] = {child->answers.transfer.hEvent, child->process, child->requests.transfer.hEvent};
    ULONGLONG began = GetTickCount64();
    DWORD woken = WaitForMultipleObjects(child->requests.busy ? 3 : 2, events, FALSE, MOMENT_MS);
    ULONGLONG waited = GetTickCount64() - began;
    child->waited_ms += waited < 500 ? waited : 500; /* a laptop's sleep is no hang */
    return woken == WAIT_OBJECT_0 + 1 || woken == WAIT_FAILED ? CHILD_LOST : CHILD_BUSY;
}

void child_end(Child *child) {
    if (!child) return;
    if (child->process) TerminateProcess(child->process, 0);
    close_handle(child->process);
    close_pipe(&child->requests);
    close_pipe(&child->answers);
    buffer_free(&child->queued);
    buffer_free(&child->sending);
    buffer_free(&child->received);
    free(child);
}

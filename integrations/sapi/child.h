/* The engine's process. rtts_hosts/common/child.py describes the protocol. No call here blocks on a pipe. */
#pragma once

#include "ddk.h"
#include "json.h"

typedef struct Child Child;

typedef struct {
    Json fields;
    const char *sound;
    size_t samples;
} Answer; /* good until the next `child_wait` */

typedef enum { CHILD_ANSWERED, CHILD_BUSY, CHILD_LOST } ChildState;

/* Starts it and has it load the voice, without waiting. NULL if it can't be started. */
Child *child_start(const WCHAR *python, const WCHAR *script, const WCHAR *voice);

/* `members` is the inside of a JSON object. Answers to earlier requests will be discarded. */
void child_ask(Child *child, const char *members, size_t size);

/* Waits a moment for the answer to the latest request. A child that is lost has died or hung. */
ChildState child_wait(Child *child, Answer *answer);

void child_end(Child *child);

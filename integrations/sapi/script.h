/* From SAPI's fragments to a request to speak SSML, and back from the SSML to the program's own text.

   A place counts through all the fragments: one for each UTF-16 unit, and one more after each fragment. */
#pragma once

#include "ddk.h"
#include "json.h"

typedef struct {
    size_t place;
    ULONG start, end; /* in the program's text */
} Origin;

typedef struct {
    Buffer request;
    Buffer origins; /* one for each code point of the SSML */
} Script;

typedef struct {
    const WCHAR *voice;
    const SPVTEXTFRAG *fragments;
    size_t from; /* the place to begin at */
    long rate;   /* in SAPI's steps */
    bool punctuation;
} Reading;

/* A bookmark is named by its fragment's number. False if memory ran out. */
bool script_write(Script *script, const Reading *reading);

/* Where the SSML's code points from `start` up to `end` came from. */
Origin script_origin(const Script *script, size_t start, size_t end);

void script_free(Script *script);

/* One registered voice, and the child that speaks it. The installer wrote its token's values. */
#pragma once

#include "child.h"

typedef struct {
    ISpObjectToken *token;
    WCHAR *name, *python, *script;
    DWORD sample_rate; /* hertz */
    Child *child;
} Voice;

HRESULT voice_open(Voice *voice, ISpObjectToken *token);
void voice_restart(Voice *voice);
void voice_close(Voice *voice);

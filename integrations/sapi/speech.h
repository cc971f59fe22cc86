/* One call of Speak, from its fragments to its last sample. */
#pragma once

#include "voice.h"

HRESULT speak(Voice *voice, const SPVTEXTFRAG *fragments, bool punctuation, ISpTTSEngineSite *site);

"""The real child process around a stand-in voice that misbehaves on request: a word is 0.1 s of sound.

The words `crash`, `hang`, `fail` and `print` do what they say, and the voice `broken` does not load.
"""

import array
import os
import re
import sys
import time
from types import SimpleNamespace

import rtts_voice

WORD_SAMPLES = 1600
VOICES = {"broken": "es", "ana": "es", "ion": "ro"}
COMMAND = [sys.executable, __file__]


class Samples(array.array):
    def astype(self, *_, **__):
        return self


class Voice:
    def __init__(self, name):
        self.level = 1000 * list(VOICES).index(name)

    @classmethod
    def load(cls, name):
        if name == "broken":
            raise rtts_voice.RttsError("broken is damaged.")
        return cls(name)

    def synthesize(self, text):
        return list(self.stream(text))

    def stream(self, text, **_):
        for count, word in enumerate(re.finditer(r"\w+", text)):
            MISCHIEF.get(word[0], lambda: None)()
            sample = count * WORD_SAMPLES + 100
            event = SimpleNamespace(kind="word", name=word[0], start=word.start(), end=word.end(), sample=sample)
            yield SimpleNamespace(samples=Samples("h", [self.level] * WORD_SAMPLES), sample_rate=16000, events=[event])


MISCHIEF = {
    "crash": lambda: os._exit(1),
    "hang": lambda: time.sleep(1000),
    "fail": lambda: 1 / 0,
    "print": lambda: os.write(1, b"stray line\n"),
}


def list_voices():
    shared = {"description": "", "gender": "female", "words_per_minute": 150, "sample_rate": 16000}
    return [SimpleNamespace(name=name, language=language, path=name, **shared) for name, language in VOICES.items()]


if __name__ == "__main__":
    vars(rtts_voice).update(Voice=Voice, list_voices=list_voices, Speech=object, VoiceInfo=object)
    from rtts_hosts.common.child import main

    main()

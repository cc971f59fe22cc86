"""The real child process around stand-in voices that misbehave on request: a word is 1,600 samples.

The words `crash`, `hang`, `fail` and `print` do what they say, and the voice `broken` does not load. A voice's
samples all equal its level. With the argument `speechd`, this script is `sd_rtts` over that engine.
Each message is appended to the file $STAND_IN_LOG, and no voice loads or speaks while the file $STAND_IN_MUTE exists.
A voice goes on loading for as long as the file $STAND_IN_SLOW_name exists.
With $STAND_IN_VARIANTS, each language has its variants, at the level of the voice whose rules they read.
"""

import array
import json
import os
import re
import sys
import time
import weakref
from types import SimpleNamespace

import rtts_voice
from rtts_shared.voices import VARIANTS, split_variant, variant_name

WORD_SAMPLES = 1600
VOICES = {
    "broken": ("es", "female"),
    "ana": ("es", "female"),
    "ion": ("ro", "male"),
    "ioana": ("ro-MD", "female"),
    "vlad": ("ro", "male"),
    "en": ("en-US", "female"),
    "jovan": ("sr-Latn", "male"),
    "rosa": ("tac", "female"),
}
LEVELS = {name: 0x0A7D + 1000 * number for number, name in enumerate(VOICES)}  # both bytes need escaping
RATES = {"ion": 22050, "vlad": 24000}  # the others have 16000
PACES = {"ion": 6.0}  # the others have 5
LOADED = weakref.WeakSet()
COMMAND = [sys.executable, __file__]


class Samples(array.array):
    def astype(self, *_, **__):
        return self


class Voice:
    def __init__(self, name, variant):
        self.name, self.pace, language = name, PACES.get(name, 5.0), VOICES[name][0]
        known_as = variant_name(name, language, variant) if variant else name
        self.info = SimpleNamespace(name=known_as, language=language, methods=_methods(name))
        self.itself = self  # as a real voice's caches do
        LOADED.add(self)

    @classmethod
    def load(cls, name):
        name, variant = split_variant(name)
        if name == "broken" or name not in VOICES:
            raise rtts_voice.RttsError(f"{name} is damaged.")
        if log := os.environ.get("STAND_IN_LOADS"):
            with open(log, "a", encoding="utf-8") as file:
                print(name, len(LOADED), file=file)
        while os.path.exists(os.environ.get(f"STAND_IN_SLOW_{name}", "")):
            time.sleep(0.01)
        return cls(name, variant)

    def synthesize(self, text):
        return list(self._chunks(text))

    def stream(self, text, **options):
        if log := os.environ.get("STAND_IN_LOG"):
            with open(log, "a", encoding="utf-8") as file:
                print(json.dumps({"voice": self.info.name, "text": text, **options}), file=file)
        return self._chunks(text)

    def _chunks(self, text):
        if os.path.exists(os.environ.get("STAND_IN_MUTE", "")):
            raise rtts_voice.RttsError("every voice is damaged.")
        sample = 0
        for token in re.finditer(r'<mark name="([^"]*)"/>|<[^>]*>|(\w+)', text):
            mark, word = token.groups()
            if mark:
                yield self._chunk(0, "mark", mark, token, sample)
            elif word:
                MISCHIEF.get(word, lambda: None)()
                yield self._chunk(WORD_SAMPLES, "word", word, token, sample + 100)
                sample += WORD_SAMPLES

    def _chunk(self, length, kind, name, token, sample):
        event = SimpleNamespace(kind=kind, name=name, start=token.start(), end=token.end(), sample=sample)
        samples = Samples("h", [LEVELS[self.name]] * length)
        return rtts_voice.Speech(samples, RATES.get(self.name, 16000), [event])


MISCHIEF = {
    "crash": lambda: os._exit(1),
    "hang": lambda: time.sleep(1000),
    "fail": lambda: 1 / 0,
    "print": lambda: os.write(1, b"stray line\n"),
}


def _methods(name):
    return ("plain", "fancy") if name == "ana" else ("plain",)


def list_voices():
    shared = {"description": "", "words_per_minute": 150, "variant": "", "pitch": 0}
    shared["variants"] = tuple(VARIANTS) if os.environ.get("STAND_IN_VARIANTS") else ()
    return [
        SimpleNamespace(
            name=name,
            language=language,
            gender=gender,
            path=name,
            sample_rate=RATES.get(name, 16000),
            language_name=language,
            methods=_methods(name),
            borrowed="borrowed" in name,
            **shared,
        )
        for name, (language, gender) in VOICES.items()
    ]


def messages(log):
    """What the engine was asked to say."""
    return [json.loads(line) for line in log.read_text(encoding="utf-8").splitlines()] if log.exists() else []


def main():
    vars(rtts_voice).update(Voice=Voice, list_voices=list_voices)
    if sys.argv[1:2] == ["speechd"]:
        from rtts_hosts import speechd
        from rtts_hosts.common import Engine

        speechd.main(lambda: Engine(COMMAND, patience=1.5))
    else:
        from rtts_hosts.common import child

        child.main()


if __name__ == "__main__":
    main()

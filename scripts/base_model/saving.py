"""Puts the three networks in one file, with the speakers that they know and those in which they read."""

from collections import Counter
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

import numpy as np

from rtts_voice.builder.model.network import output_scaling, residual_variances
from rtts_voice.builder.neural.contrast import FOR_A_BLEND, QUIETER, sharpened
from rtts_voice.builder.support.cache import Arrays
from rtts_voice.speaking.base_model import LICENCE, speakers
from rtts_voice.store.tables import in_eight_bits
from rtts_voice.synthesis.model import Model, Statistics

from .speech import Speech, languages_of

CREDIT = (
    f"the rtts-voice base model ({LICENCE}), from recordings by Allison Smith, June Wallack, Carlo Flora, Maxim and "
    "Nickolay V. Shmyrev, and synthetic speech from Kokoro and from Piper's voices by Bryce Beattie"
)


class Blend(NamedTuple):
    """The shares of speakers and of languages that make a voice."""

    speakers: dict[str, float]
    accents: dict[str, float]


# Chosen by the errors and the quality in four languages that the model never heard. Blends were clearer than the one
# speaker who was tried alone. The accent has the plain vowels of Spanish and Italian, and German's clusters.
_ACCENT = {"es": 0.5, "it": 0.25, "de": 0.25}
READERS = {
    "woman-1": Blend({"if_sara": 0.5, "hf_beta": 0.5}, _ACCENT),
    "man-1": Blend({"em_alex": 0.5, "john": 0.25, "hm_psi": 0.25}, _ACCENT),
    "woman-2": Blend({"ef_dora": 0.5, "af_heart": 0.5}, _ACCENT),
    "man-2": Blend({"im_nicola": 0.5, "hm_omega": 0.5}, _ACCENT),
}


class Trained(NamedTuple):
    speech: Mapping[str, Speech]
    planning: Arrays
    sketching: Arrays
    filtering: Arrays

    def voice(self, blend: Blend) -> Arrays:
        """Returns the tables that make the networks one voice."""
        own = np.array([blend.speakers.get(name, 0) for name in self.speech], np.float32)
        accents = [blend.accents.get(tag, 0) for tag in languages_of([*self.speech.values()])]
        shares = np.float32([*own, *accents])
        measured = [(share, _measured(self.speech[name])) for name, share in blend.speakers.items()]
        tables = {name: sum(share * each[name] for share, each in measured) for name in measured[0][1]}
        tables["bias0"] = self.planning["bias0"] + shares @ self.planning["styles"]
        first = self.speech[next(iter(blend.speakers))]
        predicted = Model(self.planning | tables).predict(first.lessons.inputs[:-1])
        return tables | {
            "variances": residual_variances(Statistics.from_rows(first.outputs), predicted),
            "sketch_style": np.tensordot(np.float32([1, 0, *shares]), self.sketching["styles"], 1),
            "filter_style": np.tensordot(np.float32([1, *own]), self.filtering["styles"], 1),
        }

    def as_heard(self, name: str) -> Arrays:
        """Returns a speaker, in the language that they spoke most."""
        tag = Counter(self.speech[name].languages.tolist()).most_common(1)[0][0]
        return self.voice(Blend({name: 1}, {tag: 1}))

    def save(self, path: Path) -> None:
        heard = [*self.speech.values()]
        phones = sorted({phone for speech in heard for phone in speech.states})
        states = [np.mean([each.states[phone] for each in heard if phone in each.states], axis=0) for phone in phones]
        known = [self.as_heard(name) for name in self.speech]
        readers = [self.voice(READERS[speaker.name]) for speaker in speakers()]
        halves = _weights(self.planning) | {"states": states, "plain": self.sketching["plain"]}
        halves |= {f"known_{name}": [each[name] for each in known] for name in ("bias0", "sketch_style")}
        arrays = {name: np.float16(table) for name, table in halves.items()}
        arrays |= in_eight_bits("sketch", _weights(self.sketching)) | in_eight_bits("filter", _weights(self.filtering))
        arrays |= {f"reading_{name}": table for name, table in sharpened(arrays, FOR_A_BLEND).items()}
        arrays |= {f"reader_{name}": np.float32([each[name] for each in readers]) for name in readers[0]}
        np.savez_compressed(path, phones=phones, credit=CREDIT, **arrays)


def _measured(speech: Speech) -> Arrays:
    return output_scaling(speech.outputs) | {"colour": speech.lessons.colour() - QUIETER}


def _weights(tables: Arrays) -> Arrays:
    return {name: table for name, table in tables.items() if name not in ("styles", "plain")}

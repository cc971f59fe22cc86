"""Programmes made of a corpus's clips, with music, other speakers and a text that differs, and the truth about them."""

import random
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import soundfile

from rtts_voice.builder.corpus import BadClip, Clip, load_audio
from rtts_voice.builder.corpus.audio import read_samples

from .splitting import trimmed

RATE = 16000
_LEVEL, _HISS = 0.07, 0.0003
_SENTENCES = 30  # of the speaker's, in a chapter


@dataclass
class Turn:
    """A sentence, a heading or a jingle. `start` and `end` are seconds, and are equal if it is only written."""

    text: str
    clip: Clip | None = None
    is_written: bool = True
    lacks: int = 0  # words in the middle, which are said but not written
    is_heading: bool = False
    is_other: bool = False  # another speaker's
    music: float | None = None  # decibels against the speech
    start: float = 0
    end: float = 0

    @property
    def is_clean(self) -> bool:
        """Whether a perfect sifter would keep it."""
        return bool(self.clip) and self.is_written and not (self.is_other or self.lacks) and self.music is None

    @property
    def written(self) -> str:
        words = self.text.split()
        return " ".join(words[: len(words) // 2] + words[len(words) // 2 + self.lacks :])


def chapters(own: Sequence[Clip], others: Sequence[Clip], guests: Sequence[Clip]) -> Iterator[list[Turn]]:
    """Yields each chapter's turns. What `others` say is in the text, and what `guests` say is not."""
    for number, first in enumerate(range(0, len(own) - _SENTENCES + 1, _SENTENCES)):
        chance, clips = random.Random(number), sorted(own[first : first + _SENTENCES], key=lambda clip: len(clip.text))
        announcement, *headings = clips[:3]
        turns = [Turn(_sentence(clip), clip) for clip in chance.sample(clips[3:], _SENTENCES - 3)]
        turns[chance.randrange(4, 9)].is_written = False
        turns[chance.randrange(9, 12)].lacks = 2
        bed, level = chance.randrange(12, 22), chance.uniform(-24, -10)
        for turn in turns[bed : bed + 3]:
            turn.music = level
        added = [
            [Turn(_sentence(clip), clip, is_other=True) for clip in chance.sample(others, 2 if others else 0)],
            [Turn(_sentence(clip), clip, is_written=False, is_other=True) for clip in chance.sample(guests, 2)],
            [Turn(_sentence(chance.choice(own)))],  # written, and not said
            [Turn("", is_written=False, music=0)],
            [Turn(_sentence(headings[1])[:-1], headings[1] if number % 2 else None, is_heading=True)],
        ]
        for more in added:
            at = chance.randrange(1, len(turns))
            turns[at:at] = more
        opening = [Turn("", is_written=False, music=0), Turn(_sentence(announcement), announcement, is_written=False)]
        title = Turn(_sentence(headings[0])[:-1], headings[0] if number % 2 else None, is_heading=True)
        yield [*opening, title, *turns]


def record(turns: list[Turn], music: Sequence[np.ndarray], path: Path, chance: random.Random) -> None:
    """Writes the sound, and fills in the turns' times. Music under speech fades in and out between the sentences."""
    parts, reached = [], 0
    for turn in turns:
        speech = _speech(turn.clip) if turn.clip else np.zeros(RATE * 5 * (turn.music is not None))
        gap = np.zeros(int(RATE * chance.uniform(0.3, 1.2)) * bool(len(speech)))
        turn.start, turn.end = ((reached + len(gap) + edge) / RATE for edge in _edges(speech))
        parts += [gap, speech * chance.uniform(0.7, 1.3)]
        reached += len(gap) + len(speech)
    samples = np.concatenate([*parts, np.zeros(RATE)])
    gain = np.zeros(len(samples))
    for turn in turns:
        if turn.music is not None:
            times = np.array([turn.start - 0.25, turn.start, turn.end, turn.end + 0.25]) * RATE
            gain = np.maximum(gain, np.interp(np.arange(len(gain)), times, [0, 1, 1, 0]) * 10 ** (turn.music / 20))
    tune = np.resize(chance.choice(music), len(samples))
    samples += gain * tune * _LEVEL / tune.std() + np.random.default_rng(0).normal(0, _HISS, len(samples))
    soundfile.write(path, samples.clip(-1, 1), RATE)


def load_music(folder: Path) -> list[np.ndarray]:
    """Returns a minute from each file, past its opening."""
    return [
        read_samples(Clip(path.name, path, ""), RATE)[0][10 * RATE : 70 * RATE] for path in sorted(folder.iterdir())
    ]


def as_usfm(book: Sequence[list[Turn]]) -> str:
    lines = [r"\id MAT"]
    for number, turns in enumerate(book, 1):
        lines.append(rf"\c {number}")
        for verse, turn in enumerate((turn for turn in turns if turn.is_written), 1):
            note = r"\f + \fr 1:1 \ft " + turn.text + r"\f*" if verse % 7 == 0 else ""
            lines.append(f"\\s1 {turn.text}\n\\p" if turn.is_heading else rf"\v {verse} {turn.written}{note}")
    return "\n".join(lines)


def as_srt(turns: list[Turn], chance: random.Random) -> str:
    """The whole file is up to a second off, and each cue up to 0.3 s more."""
    cues, offset = [], chance.choice([-1, 1]) * chance.uniform(0.7, 1)
    for turn in turns:
        if (turn.is_written and turn.clip) or not turn.text:
            start, end = (max(time + offset + chance.uniform(-0.3, 0.3), 0) for time in (turn.start, turn.end))
            cues.append(f"{len(cues) + 1}\n{_time(start)} --> {_time(end)}\n<i>{turn.written or '[♪]'}</i>\n")
    return "\n".join(cues)


def as_text(turns: list[Turn]) -> str:
    return "\n".join(turn.written + "." * turn.is_heading for turn in turns if turn.is_written)


def _sentence(clip: Clip) -> str:
    text = " ".join(re.findall(r"\S*\w\S*", clip.text))
    return text if text.endswith((".", "?", "!", "।")) else f"{text}."


def _speech(clip: Clip) -> np.ndarray:
    try:
        speech = trimmed(load_audio(clip, RATE))
    except BadClip:
        return np.zeros(0)
    return speech * _LEVEL / speech.std()


def _edges(speech: np.ndarray) -> tuple[int, int]:
    """Returns the samples where the words begin and end, without a breath before or after them."""
    if not speech.any():
        return 0, len(speech)
    level = speech[: len(speech) // 160 * 160].reshape(-1, 160).std(axis=1)
    loud = np.flatnonzero(level > level.max() / 12)
    return loud[0] * 160, (loud[-1] + 1) * 160


def _time(seconds: float) -> str:
    return f"00:{int(seconds // 60):02}:{seconds % 60:06.3f}".replace(".", ",")

"""A document's speech, with the pauses that its layout calls for."""

import unicodedata
import warnings
from collections.abc import Callable, Generator, Iterator
from dataclasses import dataclass, replace
from itertools import accumulate, chain, groupby
from pathlib import Path
from typing import Any

from ..common.speech import Event, Speech
from ..common.tags import primary
from ..speaking.voice import Voice
from .blocks import Block
from .document import Document

Progress = Callable[[float], None]  # is told the share that is done, from 0 to 1

_NEARLY_DONE = 0.99  # until the file is whole
# In pauses between sentences. A paragraph gets no more, so that a story sounds as it does from plain text.
_BEFORE = {"heading": 3.0, "note": 2.0, "picture": 2.0, "item": 1.5, "row": 1.5, "paragraph": 1.0}
_AFTER = _BEFORE | {"heading": 2.0}


def narrate(
    voice: Voice, document: Document, progress: Progress | None = None, **options: Any
) -> Generator[Speech, None, None]:
    """Yields the speech as `Voice.stream` does, whose options it takes. Events index `document.text()`."""
    if document.given is not None:
        return _as_given(voice, document, progress, options)
    voice.stream("", **options)  # a wrong option is refused at once
    spoken = _block_by_block(voice, document, progress, options, pictures=False)
    return (chunk for _, chunk in spoken if len(chunk.samples) or chunk.events)


@dataclass(frozen=True)
class Job:
    """What a writer is asked for."""

    voice: Voice
    document: Document
    path: Path
    options: dict[str, Any]  # of `Voice.stream`
    progress: Progress | None

    @property
    def sample_rate(self) -> int:
        return _rate_of(self.voice, self.options)

    @property
    def narrator(self) -> str:
        """Says that the voice is synthetic, and whether it is borrowed, a draft or a guess."""
        from .labels import is_guess

        guessed = "; its reading rules are a guess" if is_guess(self.voice) else ""
        return f"Synthetic voice {self.voice.info.name}: {self.voice.info.description}{guessed}"

    def tags(self) -> dict[str, str]:
        """Returns what a sound file says about itself."""
        language = "" if self.voice.info.language == "letters" else self.voice.info.language
        if self.path.suffix.lower() not in (".opus", ".ogg", ".flac"):
            language = _three_letters(language)
        artist = " · ".join(filter(None, [self.document.author, self.narrator]))
        tags = {"title": self.document.title, "artist": artist, "language": language}
        return {name: value for name, value in tags.items() if value}

    def speech(self) -> Iterator[Speech]:
        return narrate(self.voice, self.document, self.progress, **self.options)

    def passages(self, pictures: bool = False) -> Iterator[tuple[Block, Iterator[Speech]]]:
        """Yields each block with its part of the speech, which ends with the pause after it."""
        if self.document.given is None:
            spoken = _block_by_block(self.voice, self.document, self.progress, self.options, pictures)
        else:
            spoken = _dealt_out(self.speech(), self.document.blocks(), self.sample_rate)
        for (_, block), pairs in groupby(spoken, lambda pair: (id(pair[0]), pair[0])):  # two pictures may be equal
            yield block, (chunk for _, chunk in pairs)


def _three_letters(tag: str) -> str:
    """Returns the language's code in ISO 639-3, since an MP3 can state no other kind."""
    from ..catalogue import index

    entry = index.find(primary(tag)) if tag else None
    return next((code for code in [primary(tag), *(entry.codes.split() if entry else [])] if len(code) == 3), "")


def _rate_of(voice: Voice, options: dict[str, Any]) -> int:
    return options.get("sample_rate") or voice.info.sample_rate


def _as_given(
    voice: Voice, document: Document, progress: Progress | None, options: dict[str, Any]
) -> Generator[Speech, None, None]:
    text = document.given or ""
    chunks = _stream(voice, text, options, document.is_ssml)

    def followed() -> Generator[Speech, None, None]:
        places = _places_without_markup(text) if document.is_ssml else None
        chunk = None
        for chunk in chunks:
            if progress and chunk.events:
                progress(min(chunk.events[-1].end / len(text), _NEARLY_DONE))
            yield replace(chunk, events=[_moved(event, places, 0, 0) for event in chunk.events]) if places else chunk
        if chunk is None:
            warnings.warn("there is nothing to say: the text has no word, digit or sign in it.", stacklevel=2)

    return followed()


def _places_without_markup(ssml: str) -> list[int]:
    from .plain_text import without_markup

    return [0, *accumulate(map(len, without_markup(ssml)))]


def _dealt_out(chunks: Iterator[Speech], blocks: Iterator[Block], sample_rate: int) -> Iterator[tuple[Block, Speech]]:
    """Gives each chunk to the block that its words are in."""
    block, following = next(blocks, Block("paragraph", "")), next(blocks, None)
    yield block, _silence(0, sample_rate)
    for chunk in chunks:
        reached = max((event.start for event in chunk.events if event.kind == "word"), default=-1)
        while following and following.start <= reached:
            block, following = following, next(blocks, None)
            yield block, _silence(0, sample_rate)
        yield block, chunk
    for block in chain([following] if following else [], blocks):
        yield block, _silence(0, sample_rate)


def _block_by_block(
    voice: Voice, document: Document, progress: Progress | None, options: dict[str, Any], pictures: bool
) -> Iterator[tuple[Block, Speech]]:
    from .marked_languages import spoken_forms

    sample_rate, now = _rate_of(voice, options), 0
    last: Block | None = None  # that was yielded
    heard: Block | None = None  # that had a sound
    for block, text, places in spoken_forms(document.blocks(pictures), voice.stored.language):
        is_spoken = is_worth_saying(block.text, options.get("punctuation", "none"))
        if is_spoken and heard and last:
            length = round(sample_rate * _pause(voice, heard, block) / options.get("rate", 1.0))
            for start in range(0, length, sample_rate // 2):
                yield last, _silence(min(length - start, sample_rate // 2), sample_rate)
            now += length
        last, begun = block, now
        yield block, _silence(0, sample_rate)
        for chunk in _stream(voice, text, options, places is not None) if is_spoken else ():
            yield block, replace(chunk, events=[_moved(event, places, block.start, begun) for event in chunk.events])
            heard, now = block, now + len(chunk.samples)
        if progress:
            progress(min(block.share, _NEARLY_DONE))


def _stream(voice: Voice, text: str, options: dict[str, Any], is_ssml: bool) -> Iterator[Speech]:
    """Only the document knows whether it is SSML, whatever the options say."""
    settled: dict[str, Any] = {**options, "ssml": is_ssml}
    return voice.stream(text, **settled)


def is_worth_saying(text: str, punctuation: str) -> bool:
    """Says whether it is more than an ornament such as `* * *`, which the engine would spell out if it came alone."""
    return punctuation != "none" or any(unicodedata.category(letter)[0] in "LNS" for letter in text)


def _pause(voice: Voice, before: Block, after: Block) -> float:
    """Returns the seconds between two blocks, at rate 1."""
    return float(voice.stored.tables["pauses"][1]) * max(_AFTER[before.kind], _BEFORE[after.kind])


def _moved(event: Event, places: list[int] | None, start: int, sample: int) -> Event:
    first, last = (places[event.start], places[event.end]) if places else (event.start, event.end)
    return Event(event.kind, event.name, start + first, start + last, sample + event.sample)


def _silence(length: int, sample_rate: int) -> Speech:
    import numpy as np

    return Speech(np.zeros(length, np.int16), sample_rate, [])

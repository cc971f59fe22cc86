"""What the reading page asks for: bytes in and bytes out, whether they travel over loopback or to a worker.

A request or an answer is one line of JSON, then any bytes: a file, or 16-bit samples. Places in a text count UTF-16
units, as JavaScript does.
"""

import inspect
import json
import threading
from collections.abc import Callable, Iterable, Iterator
from itertools import count
from pathlib import Path
from typing import Any, NamedTuple

from rtts_shared.preferences import Setting

from ...common.errors import RttsError
from ...common.speech import Speech
from ...documents import Document, narrate
from ...documents.labels import described, is_draft, is_guess
from ...documents.plain_text import text_blocks, unwrapped
from ...documents.single_word import say_alone, word_near
from ...speaking import preferences
from ...speaking.voice import Voice
from ...store.preferences import read_preferences, set_aside
from ...text.reader import read
from ...text.reading.dictionary import mended_file
from ..routes import bad_request, checked, explained, json_object
from . import mends, places
from .files import OpenDocument, open_file
from .saving import sound_file
from .units import Units
from .voices import Voices

LARGEST_REQUEST = 200 << 20  # bytes: a voice of some hours
_OPEN_READINGS = 8  # a page abandons one without telling
_OPEN_DOCUMENTS = 4
_Answer = dict[str, Any]


class _Manner(NamedTuple):
    """Who speaks, and how. A request has these among its other values, and an action takes them as `manner`."""

    voice: str
    rate: float = 1.0
    method: str = ""
    syllables: bool = False
    literal: bool = False
    decimal: str = "auto"

    def preferred(self, speaker: Voice) -> dict[str, Any]:
        """Returns the rate and the method, under the listener's preferences for this voice."""
        options = preferences.preferred_options(speaker.info, self.rate, self.method)
        return {"rate": options["rate"], "method": options["method"]}

    def options(self, speaker: Voice) -> dict[str, Any]:
        """Returns all of it as options of `Voice.stream`."""
        return self.preferred(speaker) | {"syllables": self.syllables, "literal": self.literal, "decimal": self.decimal}


class Reader:
    """Offers the `first` voices, by name, tag or path, and then the installed ones. Threads can share it."""

    def __init__(self, first: Iterable[str | Path] = (), can_remove: bool = False) -> None:
        self._voices = Voices(first, can_remove)
        self._readings: dict[int, Iterator[_Answer]] = {}
        self._documents: dict[str, OpenDocument] = {}  # by fingerprint
        self._numbers = count(1)
        self._lock = threading.Lock()
        self._actions: dict[str, Callable[..., _Answer]] = {
            "voices": self._voices.listing,
            "load": self._load,
            "add": self._voices.add,
            "speak": self._speak,
            "word": self._word,
            "save": self._save,
            "more": self._more,
            "open": self._open,
            "blocks": self._blocks,
            "lay-out": _lay_out,
            "sentences": self._sentences,
            "keep-place": _keep_place,
            "syllables": self._syllables,
            "try-mend": self._try_mend,
            "mend": self._mend,
            "mends": self._mends,
            "unmend": self._unmend,
            "take-mends": _take_mends,
        }
        if can_remove:  # a phone has no command to do it with, and no other program to prefer a voice for
            self._actions["remove"] = self._voices.remove
        else:
            self._actions |= {"preferences": preferences.overview, "prefer": _prefer, "prefer-nothing": _prefer_nothing}

    def answer(self, content: bytes) -> bytes:
        """Returns the answer to a request. A failure is answered as `error`, with its code and values."""
        try:
            action, arguments = self._parse(content)
            with self._lock:
                answer = action(**arguments)
        except Exception as error:  # whatever went wrong, the listener is told
            answer = {"error": explained(error)}
        attached = answer.pop("bytes", b"")
        return json.dumps(answer).encode() + b"\n" + attached

    def _parse(self, request: bytes) -> tuple[Callable[..., _Answer], dict[str, Any]]:
        line, _, file = request.partition(b"\n")
        given = json_object(line)
        name = str(given.pop("action", ""))
        if name not in self._actions:
            raise bad_request()
        action = self._actions[name]
        parameters = inspect.signature(action).parameters
        trusted: dict[str, Any] = {"file": file} if "file" in parameters else {}
        if "manner" in parameters:
            stated = {field: given.pop(field) for field in _Manner._fields if field in given}
            trusted["manner"] = _Manner(**checked(_Manner, stated))
        return action, checked(action, given, **trusted)

    # Speech

    def _load(self, voice: str) -> _Answer:
        """Speaks unheard, so that the listener's first text doesn't wait for the pack's tables."""
        loaded = self._voices.load(voice)
        loaded.synthesize("Ana, 12.")
        return {
            "isDraft": is_draft(loaded),
            "isGuess": is_guess(loaded),
            "about": described(loaded.stored.manifest),
            "sampleRate": loaded.info.sample_rate,
            "methods": loaded.stored.methods,
            "mistakes": read_preferences().mistakes,
        }

    def _speak(
        self,
        manner: _Manner,
        text: str = "",
        document: str = "",
        start: int = 0,
        pitch: float = 1.0,
        volume: float = 1.0,
        ssml: bool = False,
    ) -> _Answer:
        """Says the text, or an open document from `start` on. The events' places count from there."""
        speaker = self._voices.load(manner.voice)
        options: dict[str, Any] = manner.options(speaker) | {"pitch": pitch, "volume": volume, "live": True}
        if not document:
            return self._begin(_spoken(speaker.stream(text, ssml=ssml, **options), Units(text)))
        opened = self._document(document)
        return self._begin(_spoken(narrate(speaker, opened.part(start), **options), opened.units, start))

    def _word(self, manner: _Manner, text: str, at: int, step: int) -> _Answer:
        speaker, units = self._voices.load(manner.voice), Units(text)
        words = word_near(speaker, text, units.to_index(at), step, literal=manner.literal, decimal=manner.decimal)
        chunks = say_alone(speaker, words, syllables=manner.syllables, **manner.preferred(speaker))
        return self._begin(_spoken(chunks, units))

    def _save(self, manner: _Manner, text: str = "", document: str = "", start: int = 0, end: int = 0) -> _Answer:
        """Makes a sound file of the text, or of a document from `start` to `end`, or else to its own end."""
        speaker = self._voices.load(manner.voice)
        part = self._document(document).part(start, end) if document else Document.from_text(text)
        return self._begin(sound_file(speaker, part, manner.options(speaker)))

    def _begin(self, answers: Iterator[_Answer]) -> _Answer:
        number = next(self._numbers)
        self._readings[number] = answers
        if len(self._readings) > _OPEN_READINGS:
            del self._readings[next(iter(self._readings))]
        return self._more(number)

    def _more(self, reading: int) -> _Answer:
        """Returns the next chunk. At the end there is no `reading` in the answer."""
        if reading not in self._readings:
            raise RttsError("too many other pages were reading at once. Press Listen again.", code="reading-dropped")
        answers = self._readings.pop(reading)
        answer = next(answers, None)
        if answer is None:
            return {}
        self._readings[reading] = answers  # now the last to be forgotten
        return answer | {"reading": reading}

    # Texts and documents

    def _open(self, voice: str, file: bytes, name: str = "") -> _Answer:
        """Returns a plain file's `text`, the `mends` that someone sent, or else nothing but how to ask for blocks."""
        key = places.fingerprint(file)
        answer: _Answer = {"fingerprint": key, "place": places.place_in(key)}
        opened = open_file(file, name, self._voices.load(voice).stored.language.code_pages)
        if isinstance(opened, str):
            sent = mends.sent_in(opened)
            return answer | {"text": opened} | ({"mends": list(sent[1])} if sent else {})
        self._documents.pop(key, None)
        self._documents[key] = opened
        if len(self._documents) > _OPEN_DOCUMENTS:
            del self._documents[next(iter(self._documents))]
        return answer

    def _document(self, key: str) -> OpenDocument:
        if key not in self._documents:
            raise RttsError("the document was closed. Open it again.", code="document-gone")
        return self._documents[key]

    def _blocks(self, document: str, first: int) -> _Answer:
        """Returns the next few blocks, or none at the end."""
        opened = self._document(document)
        blocks = [
            {
                "kind": b.kind,
                "level": b.level,
                "text": b.text,
                "start": opened.units.of_index(b.start),
                "share": b.share,
            }
            for b in opened.batch(max(first, 0))
        ]
        return {"blocks": blocks, "hasGaps": opened.has_gaps}

    def _sentences(self, voice: str, text: str, until: int) -> _Answer:
        """Returns where the voice begins each sentence, as far as the first one after `until`."""
        units, starts = Units(text), []
        for clause in read(text, self._voices.load(voice).stored.language):
            if clause.sentence and clause.words:
                starts.append(units.of_index(clause.sentence[0]))
                if starts[-1] > until:
                    break
        return {"starts": starts}

    # Mending words

    def _syllables(self, voice: str, spelling: str) -> _Answer:
        return {"syllables": mends.syllables_of(self._voices.load(voice).stored.language, " ".join(spelling.split()))}

    def _try_mend(self, manner: _Manner, word: str, spelling: str, strong: int) -> _Answer:
        speaker = self._voices.load(manner.voice)
        mend = mends.entry(speaker.stored.language, word, spelling, strong)
        chunks = mends.tried(speaker, mend, **manner.preferred(speaker))
        return self._begin(_spoken(chunks, Units()))

    def _mend(self, voice: str, word: str, spelling: str, strong: int) -> _Answer:
        language = self._voices.load(voice).stored.language
        written, said = mends.entry(language, word, spelling, strong)
        mends.keep(language.tag, mends.mends_of(language.tag) | {written: said})
        return self._mends(voice)

    def _unmend(self, voice: str, word: str) -> _Answer:
        tag = self._voices.load(voice).stored.language.tag
        mends.keep(tag, {written: said for written, said in mends.mends_of(tag).items() if written != word})
        return self._mends(voice)

    def _mends(self, voice: str) -> _Answer:
        """Returns the words that were mended in the voice's language, and the file that carries them to others."""
        tag = self._voices.load(voice).stored.language.tag
        mended = mends.mends_of(tag)
        return {"mended": list(mended), "file": mends.as_file(tag, mended), "name": mended_file(tag).name}


def _spoken(chunks: Iterator[Speech], units: Units, start: int = 0) -> Iterator[_Answer]:
    for chunk in chunks:
        events = [
            {
                "kind": event.kind,
                "start": units.of_index(event.start) - start,
                "end": units.of_index(event.end) - start,
                "sample": event.sample,
            }
            for event in chunk.events
        ]
        yield {"sampleRate": chunk.sample_rate, "events": events, "bytes": chunk.samples.astype("<i2").tobytes()}


def _lay_out(text: str) -> _Answer:
    """Returns a plain text with its wrapped lines joined, and where its headings start."""
    units = Units(text)
    headings = [units.of_index(block.start) for block in text_blocks(text) if block.kind == "heading"]
    return {"shown": unwrapped(text), "headings": headings}


def _keep_place(fingerprint: str, place: int) -> _Answer:
    places.keep_place(fingerprint, place)
    return {}


def _take_mends(text: str) -> _Answer:
    sent = mends.sent_in(text)
    if not sent:
        raise bad_request()
    tag, taken = sent
    mends.keep(tag, mends.mends_of(tag) | taken)
    return {}


def _prefer(kind: str, subject: str, value: str) -> _Answer:
    preferences.change([Setting(kind, subject, value)])
    return preferences.overview()


def _prefer_nothing() -> _Answer:
    set_aside()
    return preferences.overview()

"""One offline page that reads a text aloud, lights each word and syllable, and says a word when it is tapped."""

import base64
import json
import re
import tempfile
import unicodedata
from bisect import bisect_right
from collections import Counter
from collections.abc import Iterable, Iterator
from html import escape
from itertools import pairwise
from mmap import ACCESS_READ, mmap
from pathlib import Path
from typing import IO, Any

import numpy as np

from ..audio.encoders import write
from ..common.errors import RttsError
from ..common.speech import Event, Speech
from ..common.writing import replacing
from ..speaking.voice import Voice
from .labels import TRANSLATIONS, described, is_draft, is_guess, page_words
from .plain_text import unwrapped
from .timings import TimedWord, timed_words

_TEMPLATE = Path(__file__).with_suffix(".html")
_SCRIPT = Path(__file__).with_suffix(".js")
_MARK = b'<script type="application/json" id="cues">'
_DELIVERY = ("rate", "pitch", "volume", "method", "sample_rate")
_BLOCK = 3 << 18  # bytes; a multiple of three, so that the blocks' base64 can be joined


def write_page(voice: Voice, text: str, chunks: Iterable[Speech], options: dict[str, Any], path: Path) -> None:
    """Writes the page for a plain `text`. `chunks` are its speech, which the voice made with those `options`.

    The sound is Vorbis in Ogg, which has no delay, so the lights keep in step. Opus is smaller, but libsndfile takes
    ten times as long to write it.
    """
    rate = options.get("sample_rate") or voice.info.sample_rate
    is_sounded_out = options.get("syllables")
    before, after = _TEMPLATE.read_text("utf-8").split("{{sounds}}")
    with replacing(path) as page, tempfile.TemporaryFile(dir=path.parent) as scratch:
        events, speech = _recorded(chunks, rate, scratch)
        words = timed_words(events, len(speech))
        sounds = list(range(len(words))) if is_sounded_out else _first_alike(words)
        page.write(_filled(before, _text_fields(unwrapped(text), words, sounds, rate) | _voice_fields(voice)))
        for number in sorted(set(sounds)):
            word = words[number]
            samples = None if is_sounded_out else _said_alone(word, voice, options)
            if samples is None:
                samples = np.trim_zeros(speech[word.syllables[0].sample : word.until], "b")
            page.writelines(_embedded(f"w{number}", np.pad(samples, rate // 20), rate, path.parent))
        page.writelines(_embedded("speech", speech, rate, path.parent))
        page.write(_filled(after, {"script": _script()}))


def check_replaceable(path: Path) -> None:
    """Raises if the file is some other page than a read-along one, of this release or an earlier."""
    if not path.is_file() or not path.stat().st_size:
        return
    with open(path, "rb") as file, mmap(file.fileno(), 0, access=ACCESS_READ) as page:
        if page.find(_MARK) < 0:
            message = f"{path} is not a read-along page, and would be destroyed. Give another name, or delete it first."
            raise RttsError(message, code="output-is-input", path=str(path))


def _recorded(chunks: Iterable[Speech], sample_rate: int, file: IO[bytes]) -> tuple[list[Event], np.ndarray]:
    """Returns the events, and the samples. Those stay in `file`, since a book's would fill the memory."""
    events: list[Event] = []
    for chunk in chunks:
        events += chunk.events
        file.write(chunk.samples.tobytes())
    file.write(np.zeros(sample_rate // 10, np.int16).tobytes())  # players may drop the very end
    file.flush()
    return events, np.memmap(file, np.int16, "r")


def _first_alike(words: list[TimedWord]) -> list[int]:
    """Returns, for each word, the number of the first that sounds the same. They share one sound."""
    first: dict[str, int] = {}
    return [first.setdefault(repr(word.ipa), number) for number, word in enumerate(words)]


def _said_alone(word: TimedWord, voice: Voice, options: dict[str, Any]) -> np.ndarray | None:
    """Says a word anew from its sounds, since one that is cut from running speech is hard to make out.

    Returns None if it comes out with other sounds, as where markup chose another language.
    """
    spoken = [".".join(syllables) for syllables in word.ipa]
    stressed = [ipa if "ˈ" in ipa else f"ˈ{ipa}" for ipa in spoken]
    markup = " ".join(f'<phoneme ph="{escape(ipa)}">x</phoneme>' for ipa in stressed)
    said = voice.synthesize(markup + ".", ssml=True, **{key: options[key] for key in _DELIVERY if key in options})
    return said.samples if _phones(said.events) == _phones(word.syllables) else None


def _phones(events: list[Event]) -> str:
    return "".join(event.name.lstrip("ˈ") for event in events if event.kind == "syllable")


def _text_fields(shown: str, words: list[TimedWord], sounds: list[int], sample_rate: int) -> dict[str, str]:
    """Returns the text as HTML, with each word in pieces, and the cues that say when to light which pieces."""
    html, cues, at = [], [], 0
    for number, (word, sound) in enumerate(zip(words, sounds, strict=True)):
        cuts = _cuts(word, shown)
        pieces = "".join(f"<span>{escape(shown[start:end])}</span>" for start, end in pairwise(cuts))
        html += [escape(shown[at : word.start]), f'<span role="button" data-sound="w{sound}">{pieces}</span>']
        at = word.end
        for syllable in word.syllables:
            first = min(max(bisect_right(cuts, syllable.start) - 1, 0), len(cuts) - 2)
            last = max(bisect_right(cuts, syllable.end) - 2, first)
            cues.append((round(1000 * syllable.sample / sample_rate), number, first, last))
    return {
        "title": escape(" ".join(shown[:2000].split())[:60] or "rtts-voice"),
        "direction": _direction(shown),
        "text": ("".join(html) + escape(shown[at:])).strip(),
        "cues": _inline_json(sorted(cues)),
    }


def _voice_fields(voice: Voice) -> dict[str, str]:
    about = described(voice.stored.manifest)
    return {
        "voice": _inline_json(about),
        "language": escape(about["language"]),
        "credit": escape(about["credit"]),
        "donor": escape(about["donor"]),
        "borrowed": "" if about["donor"] else "hidden",
        "draft": "" if is_draft(voice) and not is_guess(voice) else "hidden",
        "guess": "" if is_guess(voice) else "hidden",
        "translations": _inline_json(_own_words()),
    }


def _own_words() -> dict[str, dict[str, str]]:
    """Returns those of the reading page's words that this page names too."""
    source = _TEMPLATE.read_text("utf-8") + _script()
    return {
        tag: {key: text for key, text in words.items() if key in source or key.startswith("credit.")}
        for tag, words in page_words().items()
    }


def _cuts(word: TimedWord, shown: str) -> list[int]:
    """Returns where its syllables meet, but never between a letter and its accent."""
    edges = {edge for syllable in word.syllables for edge in (syllable.start, syllable.end)}
    inner = (edge for edge in edges if word.start < edge < word.end)
    return [word.start, *sorted(e for e in inner if unicodedata.category(shown[e])[0] != "M"), word.end]


def _direction(shown: str) -> str:
    """Returns the direction of most of the letters, for the arrow keys. Each paragraph is laid out by its own."""
    kinds = Counter(map(unicodedata.bidirectional, shown))
    return "rtl" if kinds["R"] + kinds["AL"] > kinds["L"] else "ltr"


def _script() -> str:
    """Returns two modules as one script, since the page is one file."""
    modules = (path.read_text("utf-8") for path in (TRANSLATIONS / "words.js", _SCRIPT))
    return re.sub(r"^(import .*|export )", "", "".join(modules), flags=re.MULTILINE)


def _inline_json(content: object) -> str:
    return json.dumps(content, ensure_ascii=False, separators=(",", ":")).replace("<", "\\u003c")


def _filled(template: str, fields: dict[str, str]) -> bytes:
    return re.sub(r"\{\{(\w+)\}\}", lambda found: fields[found[1]], template).encode(errors="replace")


def _embedded(name: str, samples: np.ndarray, sample_rate: int, folder: Path) -> Iterator[bytes]:
    """Yields an element that holds the sound, which is first encoded to a scratch file in `folder`."""
    with tempfile.TemporaryFile(buffering=0, dir=folder) as file:
        seconds = (samples[start : start + sample_rate] for start in range(0, len(samples), sample_rate))
        write(seconds, sample_rate, "ogg", file)
        file.seek(0)
        yield f'<script type="text/plain" id="{name}">'.encode()
        while block := file.read(_BLOCK):
            yield base64.b64encode(block)
        yield b"</script>\n"

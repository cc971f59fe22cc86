"""Bloom's talking books: each element of the class `audio-sentence` has a recording that is named by its id."""

from collections import Counter
from dataclasses import dataclass
from html.parser import HTMLParser
from pathlib import Path

from ....common.tags import primary
from ..folder import Fit, Match
from ..sources import Context, Entry

SIGNATURE = r'content="Bloom|BloomFormatVersion|bloomDataDiv|bloom-page'
_EMPTY = ("br", "img", "meta", "link", "input", "hr", "source", "wbr")
_BLOCKS = ("br", "p", "div", "li")


@dataclass
class _Sentence:
    id: str
    language: str
    text: str = ""


class _Book(HTMLParser):
    """Gathers a book's sentences."""

    def __init__(self) -> None:
        super().__init__()
        self.sentences: list[_Sentence] = []
        self._open: list[tuple[str, str, _Sentence | None]] = [("", "", None)]  # each tag, its language, its sentence

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag in _BLOCKS:
            self.handle_data(" ")
        if tag in _EMPTY:
            return
        values = {name: value or "" for name, value in attrs}
        _, language, sentence = self._open[-1]
        language = values.get("lang", language)
        if "audio-sentence" in values.get("class", "").split() and values.get("id"):
            sentence = _Sentence(values["id"], language)
            self.sentences.append(sentence)
        elif tag in ("label", "style", "script") or "bloom-audio-split-marker" in values.get("class", ""):
            sentence = None
        self._open.append((tag, language, sentence))

    def handle_endtag(self, tag: str) -> None:
        places = [at for at, (name, _, _) in enumerate(self._open) if name == tag]
        if places:
            del self._open[places[-1] :]

    def handle_data(self, data: str) -> None:
        sentence = self._open[-1][2]
        if sentence:
            sentence.text += data


def read_bloom(document: Path, _: Match | None, context: Context) -> list[Entry]:
    """Returns the recorded sentences in the voice's language, or else in the one that the book has most of."""
    book = _Book()
    book.feed(context.text(document))
    recordings = context.folder.recordings_in(document.parent / "audio")
    recorded = {each.id: each for each in book.sentences if each.id in recordings}  # a title is on several pages
    counts = Counter(primary(each.language) for each in recorded.values())
    own = primary(context.language.tag)
    language = own if own in counts else max(counts, key=counts.__getitem__, default="")
    return [
        Entry(each.id, Match([recordings[each.id]], Fit.EXACT), " ".join(each.text.replace("|", " ").split()), document)
        for each in recorded.values()
        if primary(each.language) == language
    ]

"""Words that the listener mends by ear: spelled as they sound, or with another syllable strong.

They are a dictionary file of their own, so the one that the user wrote is never rewritten, and never sent.
"""

import re
import tempfile
import unicodedata
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from ...common.errors import RttsError
from ...common.speech import Speech
from ...common.tables import table_text
from ...common.tags import is_tag, subtags
from ...common.writing import write_whole
from ...documents.single_word import say_alone
from ...speaking.voice import Voice
from ...text.language import Language
from ...text.pronunciation.syllables import to_ipa
from ...text.reader import ReadOptions, read
from ...text.reading.dictionary import FORMAT, MAX_BYTES, MAX_SPOKEN, Dictionary, mended_file
from ...text.reading.phrases import MAX_LENGTH
from ...text.structure import Syllable

_TITLE = "# Words mended with rtts-voice for the language"
_SENT = re.compile(rf'"?{_TITLE} ([\w-]+)')
_AS_SPELLED = ReadOptions(guess_language=False)
Mends = dict[str, str]  # what to say, by what is written


def mends_of(tag: str) -> Mends:
    path = mended_file(tag)
    return dict(Dictionary.load(path).entries) if path.exists() else {}


def syllables_of(language: Language, spelling: str) -> list[str]:
    """Returns the letters of each syllable, if the spelling is one word in which any of them can be made strong."""
    syllables = _syllables(language, spelling)
    if len(syllables) < 2 or not any(syllable.stressed for syllable in syllables):
        return []
    read_back = language.from_ipa(to_ipa(syllables), 0, len(spelling))
    is_kept = [syllable.phones for syllable in read_back] == [syllable.phones for syllable in syllables]
    return [spelling[syllable.start : syllable.end] for syllable in syllables] if is_kept else []


def entry(language: Language, word: str, spelling: str, strong: int) -> tuple[str, str]:
    """Returns what is written and what to say. `strong` counts syllables from 1, and 0 leaves that to the rules."""
    word, said = (" ".join(unicodedata.normalize("NFC", typed).split()) for typed in (word, spelling))
    if not word or not any(map(str.isalnum, said)) or len(word) > MAX_LENGTH or len(said) > MAX_SPOKEN:
        raise _cannot_mend()
    if word.istitle():  # it may only begin a sentence, and an entry in lower case matches any
        word = word.lower() if language.fold(word.lower()) == language.fold(word) else language.fold(word)
    if 0 < strong <= len(syllables_of(language, said)):
        moved = (replace(each, stressed=at == strong) for at, each in enumerate(_syllables(language, said), 1))
        said = f"/{to_ipa(moved)}/"
    return word, said


def tried(voice: Voice, mend: tuple[str, str], rate: float, method: str | None) -> Iterator[Speech]:
    """Says the word as it would be said once it is mended."""
    clauses = read(mend[0], voice.stored.language, ReadOptions(dictionary=Dictionary([mend])))
    return say_alone(voice, [word for clause in clauses for word in clause.words], rate, syllables=False, method=method)


def keep(tag: str, mends: Mends) -> None:
    """Puts these in place of the language's mends."""
    content = as_file(tag, mends)
    if len(content.encode(errors="replace")) > MAX_BYTES or list(_entries(content).items()) != list(mends.items()):
        raise _cannot_mend()
    mended_file(tag).parent.mkdir(parents=True, exist_ok=True)
    write_whole(mended_file(tag), content.encode())


def as_file(tag: str, mends: Mends) -> str:
    """Returns the text that is kept, and that can be sent. It is a dictionary like any other."""
    return f"{_TITLE} {subtags(tag)[0]}\n# format {FORMAT}\n" + table_text([("word", "say"), *mends.items()])


def sent_in(text: str) -> tuple[str, Mends] | None:
    """Returns the language's tag and the mends, if the text is such a file."""
    found = _SENT.match(text)
    if not found or not is_tag(found[1]):
        return None
    mends = _entries(unicodedata.normalize("NFC", text))
    return (found[1], mends) if mends else None


def _entries(text: str) -> Mends:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "mended.txt")
        path.write_bytes(text.encode(errors="replace"))
        return dict(Dictionary.load(path).entries)


def _syllables(language: Language, spelling: str) -> tuple[Syllable, ...]:
    words = [word for clause in read(spelling[:MAX_SPOKEN], language, _AS_SPELLED) for word in clause.words]
    return words[0].syllables if len(words) == 1 and not any(map(str.isdigit, spelling)) else ()


def _cannot_mend() -> RttsError:
    return RttsError("that can't be kept. Give a word or a short phrase, and the letters to say for it.", "cannot-mend")

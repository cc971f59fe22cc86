from pathlib import Path

from rtts_voice.catalogue.loading import load_language
from rtts_voice.store.settings import Phrasing
from rtts_voice.text.language import Language, builtin_tags
from rtts_voice.text.reader import ReadOptions, read

TAGS = builtin_tags()


def clauses(language, text, switch=None, **options):
    language = language if isinstance(language, Language) else load_language(language)
    return [*read(text, language, ReadOptions(**options), switch)]


def phrases(language, text, **options):
    """The clauses as a new voice cuts them."""
    language = language if isinstance(language, Language) else load_language(language)
    return [*read(text, language, ReadOptions(**options), phrase_length=lambda _: Phrasing().phrase_phones)]


def words(language, text, **options):
    return [word for clause in clauses(language, text, **options) for word in clause.words]


def said(language, text, **options):
    return " ".join(word.text for word in words(language, text, **options))


def heard(language, text, open_pauses=True, **options):
    """The words, with ` | ` for each pause. A long run that is cut with no punctuation may be left whole."""
    parts = []
    for clause in clauses(language, text, **options):
        parts += [word.text for word in clause.words]
        if open_pauses or clause.ending != "open":
            parts.append("|")
    return " ".join(parts[:-1])


def sounds(language, text, **options):
    """All that the voice is told, so that equal sounds mean equal audio."""
    return [[(s.phones, s.stressed) for s in word.syllables] for word in words(language, text, **options)]


def phones(language, text, **options):
    return "".join(phone for word in words(language, text, **options) for s in word.syllables for phone in s.phones)


def spans(language, text, **options):
    return [text[word.start : word.end] for word in words(language, text, **options)]


def pack(folder: Path, **files: str) -> Language:
    """A pack with no letter rules. `numbers_txt` stands for `numbers.txt`."""
    (folder / "language.toml").write_text('format = 1\ntag = "xx"\nname = "Test"\n', "utf-8")
    for name, text in files.items():
        stem, _, extension = name.rpartition("_")
        (folder / f"{stem.replace('_', '-')}.{extension}").write_text(text, "utf-8")
    return load_language(folder)

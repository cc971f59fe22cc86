"""`voice.toml`: all that is needed to make a voice again. It is data, and runs no code."""

import os
from dataclasses import asdict, dataclass, field, fields, replace
from pathlib import Path

import tomlkit
from tomlkit.exceptions import TOMLKitError

from ..authoring.russian_stress_list import festival_stress
from ..catalogue.contact import with_contact
from ..catalogue.loading import load_language
from ..common.errors import RttsError
from ..common.tables import whole_number
from ..common.text_files import read_text
from ..common.writing import write_whole
from ..speaking.publishing import EXTRAS
from ..store.credit import Credit
from ..text.language import Language
from .corpus import Corpus, Findings, read_corpus, read_listed

FORMAT = 1
_FRACTIONS = ("megabytes", "minutes")


@dataclass(frozen=True)
class Recipe:
    """A voice's settings, as docs/formats.md describes them. Paths are relative to the recipe's folder."""

    folder: Path
    name: str = ""
    language: str = ""
    fallback: str = ""  # in place of the pack's own: the language that lends numbers and names
    recordings: str = ""  # a corpus in any layout; with `transcripts`, only the folder that its names start from
    transcripts: str = ""
    debian_package: str = ""  # that holds the recordings
    stress_list: str = ""  # in Festival's notation, added to the language
    encoding: str = ""
    donor: str = ""  # in place of recordings: an installed voice, a package or another recipe
    shares_data: bool = False
    small: bool = False
    method: str = ""
    megabytes: float = 0  # no limit
    base: bool = True  # start from the base model, where the licence allows
    bare_letters: bool = False
    hybrid: bool = False  # also store the suffixes that the hybrid method needs
    sample_rate: int = 0  # by the recordings
    best_speaker: bool = False  # of several, unless `speaker` names one of them
    speaker_number: int = 0  # of those that sifting hears; 0 for the one who speaks most
    minutes: float = 0  # to keep by sifting; 0 for an hour of long or published recordings, and all of any others
    sifting: bool = True
    speaker: str = ""
    gender: str = ""
    source: str = ""
    licence: str = ""
    consent: str = ""
    published: bool = False  # the recordings have an owner to ask, though their layout doesn't show it
    owner_consent: str = ""  # of whoever owns the recordings and their text
    person: str = ""  # a label that all the voices of one speaker share
    keep: list[str] = field(default_factory=list, hash=False)  # `EXTRAS` for the package to hold

    @classmethod
    def load(cls, path: Path) -> "Recipe":
        settings = _document(path).unwrap()
        stated = whole_number(str(settings.pop("format", FORMAT)))
        if stated is not None and stated > FORMAT:
            message = f"{path} has the format {stated}, and this release reads {FORMAT}. Upgrade rtts-voice."
            raise RttsError(message, code="newer-format", path=str(path))
        if stated != FORMAT:
            raise _mistake(path, f"format is not one that exists. Write format = {FORMAT}.")
        known = cls(path.parent)._settings()
        for key, value in settings.items():
            if key not in known:
                raise _mistake(path, f"there is no setting {key!r}. Use one of {', '.join(known)}.")
            if type(value) is not type(known[key]) and not (type(value) is float and key in _FRACTIONS):
                example = tomlkit.item(known[key]).as_string()
                raise _mistake(path, f"{key} has the wrong kind of value. Write it like {example}.")
        if any(extra not in EXTRAS for extra in settings.get("keep", [])):
            raise _mistake(path, f"keep can list only {' and '.join(EXTRAS)}.")
        return cls(path.parent, **settings)

    def save(self, path: Path) -> None:
        """Writes the settings that differ from the file's. Its comments and its order stay."""
        document = _document(path) if path.exists() else tomlkit.document()
        document.setdefault("format", FORMAT)
        defaults = Recipe(self.folder)._settings()
        for key, value in self._settings().items():
            if document.get(key, defaults[key]) != value:
                document[key] = value
        write_whole(path, tomlkit.dumps(document))

    def credit(self) -> Credit:
        credit = Credit(**{entry.name: getattr(self, entry.name) for entry in fields(Credit)})
        if not (self.consent.strip() and self.owner_consent.strip()):  # the owner can't agree for the speaker
            return credit
        return replace(credit, consent=f"{self.consent.rstrip('. ')}. The recordings' owner: {self.owner_consent}")

    def awaits_owner(self, findings: Findings) -> bool:
        """Whether the recordings are published, and their owner's answer is not noted. A licence is theirs to give."""
        return findings.is_published and not self.owner_consent.strip()

    def load_language(self) -> Language:
        if not self.language:
            raise RttsError(
                "no language is given. Add -l with a tag, a pack's folder or `letters`.", code="no-language"
            )
        language = load_language(self._beside(self.language))
        if self.fallback:
            language = with_contact(language, str(self._beside(self.fallback)))
        if not self.stress_list:
            return language
        files = {**language.pack.files, "stress.tsv": festival_stress(self._existing(self.stress_list))}
        return Language(replace(language.pack, origin=str(self.folder), files=files))

    def load_corpus(self, language: Language) -> Corpus:
        if not self.recordings:
            message = "this recipe doesn't say where its recordings are. Give their folder with --recordings."
            raise RttsError(message, code="recordings-not-given")
        recordings, encoding = self._existing(self.recordings), self.encoding or None
        if self.transcripts:
            return read_listed(self._existing(self.transcripts), recordings, language, encoding)
        speaker = self.speaker or None
        return read_corpus(recordings, language, speaker=speaker, encoding=encoding, best=self.best_speaker)

    def corrections_folder(self) -> Path:
        """Returns the corpus's own folder, which for a studio's recipe is the project's."""
        corpus = self.folder / (self.transcripts or self.recordings)
        return corpus if os.path.isdir(corpus) else corpus.parent

    def _settings(self) -> dict[str, object]:
        return {key: value for key, value in asdict(self).items() if key != "folder"}

    def _beside(self, language: str) -> Path | str:
        """Returns a pack's folder beside the recipe, or else the name as it is."""
        packs = (self.folder / language, self.folder / language.rsplit(":", 1)[0])  # the second, for FOLDER:VARIANT
        return packs[0] if any(os.path.isfile(pack / "language.toml") for pack in packs) else language

    def _existing(self, name: str) -> Path:
        path = self.folder / name
        if not os.path.exists(path):
            remedy = f"Install Debian's {self.debian_package}." if self.debian_package else "Check the path."
            raise RttsError(f"there is no folder or file {path}. {remedy}", code="no-such-path", path=str(path))
        return path


def _document(path: Path) -> tomlkit.TOMLDocument:
    try:
        return tomlkit.parse(read_text(path))
    except (TOMLKitError, ValueError, RecursionError) as error:
        raise _mistake(path, f'{error}. Correct that line; text goes in "quotes".') from None


def _mistake(path: Path, problem_and_remedy: str) -> RttsError:
    return RttsError(f"{path}: {problem_and_remedy}", code="bad-recipe", path=str(path))

"""Check what the lists say: keep one speaker, and name each entry that cannot be used."""

import re
import unicodedata
import warnings
from collections import Counter, defaultdict
from collections.abc import Collection
from dataclasses import replace
from pathlib import Path

from ...common.errors import RttsError
from ...text.language import Language
from .clips import Clip, Rival
from .faults import Fault, Rejection
from .folder import Fit, Folder
from .sources import Entry
from .tags import without_tags

LONG_TEXT = 200  # characters from which a text may need cutting, so that its line ends are kept
_NOT_SPEECH = re.compile(r"[\W_]*|\[[^]]*\]|<[^>]*>|#[¿¡]?[A-Z/0]+[?!]|#N/A|Err:\d+")  # notes, spreadsheets' errors
_STRESS_MARK = re.compile(r"\+([аеёиоуыэюяіїє])", re.IGNORECASE)  # Festival's, usual in Cyrillic speech corpora
_LATEST = 1e9  # seconds; a time far beyond this has no sample number
_SHOWN_SPEAKERS = 20
_SHOWN_ID = 12


def untagged(entries: list[Entry]) -> list[Entry]:
    """Takes tags and labels out of the texts. Where most have a label, it says whose each clip is."""
    texts = without_tags(["" if entry.parts else entry.text for entry in entries])
    with warnings.catch_warnings(action="ignore"):  # these texts may never be used
        others = iter(without_tags([rival.text for entry in entries for rival in entry.rivals]))
    are_turns = 2 * sum(bool(said.speakers) for said in texts) > len(texts)
    found = []
    for entry, said in zip(entries, texts, strict=True):
        rivals = tuple(Rival(rival.place, next(others).text) for rival in entry.rivals)
        entry = entry if entry.parts else replace(entry, text=said.text, rivals=rivals)
        if are_turns and len(said.speakers) > 1:
            problem = f"its text has the turns of {' and '.join(said.speakers[:3])}."
            fault = Fault("overlapped", problem, "Cut it into a clip for each turn.", {"speakers": said.speakers})
            entry = replace(entry, fault=entry.fault or fault)
        elif are_turns and said.speakers:
            entry = replace(entry, speaker=entry.speaker or said.speakers[0])
        found.append(entry)
    return found


def one_speaker(entries: list[Entry], wanted: str | None) -> list[Entry]:
    """Keeps one speaker's entries. `wanted` is a name or the start of one, and is ignored where there is only one.

    The speakers of published recordings are left for sifting, which also hears those that no label names.
    """
    counts = Counter(
        name_key(each.speaker) for each in entries if each.speaker and each.match and not each.is_published
    )
    if len(counts) < 2:
        return entries
    asked = name_key(wanted or "")
    fitting = names_meant(asked, counts)
    if len(fitting) == 1:
        return [entry for entry in entries if name_key(entry.speaker) in (fitting[0], "")]
    spelled = {name_key(entry.speaker): entry.speaker for entry in entries}
    shown = [
        f"{spelled[name][: _SHOWN_ID if len(name) > 40 else None]} ({count} clip{'' if count == 1 else 's'})"
        for name, count in counts.most_common(_SHOWN_SPEAKERS)
    ]
    more = f" and {len(counts) - len(shown)} more" if len(counts) > len(shown) else ""
    problem = f"`{wanted}` is not one of the {len(counts)} speakers" if asked else f"there are {len(counts)} speakers"
    message = f"{problem}: {', '.join(shown)}{more}. A voice is one person's: choose with --speaker."
    raise RttsError(message, code="several-speakers", speakers=[spelled[name] for name, _ in counts.most_common()])


def name_key(speaker: str) -> str:
    """Returns the same for a speaker's name however it was typed."""
    return unicodedata.normalize("NFKC", speaker).casefold().strip(" .")


def names_meant(wanted: str, names: Collection[str]) -> list[str]:
    """Returns the speakers' names that are `wanted`, or else those that begin with it."""
    asked = name_key(wanted)
    begun = [name for name in names if asked and name_key(name).startswith(asked)]
    return [name for name in begun if name_key(name) == asked] or begun


def check(entries: list[Entry], folder: Folder, language: Language) -> tuple[list[Clip], list[Rejection]]:
    """Returns a clip for each entry that has one recording and a text, and the reason for each that has not."""
    closest: dict[Path, Fit] = {}
    for entry in entries:
        if entry.match and len(entry.match.paths) == 1:
            closest[entry.match.paths[0]] = max(entry.match.fit, closest.get(entry.match.paths[0], Fit.MOVED))

    rejected = []
    listed: dict[str, list[tuple[Clip, str]]] = defaultdict(list)
    for entry in entries:
        place = folder.name(entry.document) + (f", line {entry.line}" if entry.line else "")
        match = entry.match
        if match and len(match.paths) > 1:
            options = [folder.name(path) for path in match.paths[:3]]
            problem, values = f"{place} could mean {' or '.join(options)}.", {"place": place, "files": options}
            rejected.append(Rejection(entry.name, Fault("ambiguous", problem, "Add the folder's name.", values)))
        elif not match or match.fit < min(Fit.TAIL, closest[match.paths[0]]):  # a guess yields to the rightful row
            problem = f"no recording was found for {place}."
            missing = Fault("missing", problem, "Add the file, or correct its name.", {"place": place})
            rejected.append(Rejection(entry.name, entry.fault or missing))
        else:
            clip = _clip(entry, match.paths[0], folder, language)
            fault = entry.fault or text_fault(clip.text, place) or _time_fault(clip, place)
            if fault:
                rejected.append(Rejection(clip.name, fault))
            else:
                listed[clip.name].append((clip, place))

    clips = []
    for name, copies in listed.items():
        are_alike = len({clip.text for clip, _ in copies}) == 1
        if are_alike:
            clips.append(copies[0][0])
        if len(copies) > 1:
            rejected.append(Rejection(name, _listed_twice([place for _, place in copies[:3]], are_alike)))
    return clips, list(dict.fromkeys(rejected))


def text_fault(text: str, place: str) -> Fault | None:
    if _NOT_SPEECH.fullmatch(text):
        return Fault("no-text", f"{place} has no words for it.", "Write what is said.", {"place": place})
    if "\ufffd" in text and len(text) < LONG_TEXT:
        problem = f"{place} has \ufffd where a letter was lost in saving."
        return Fault("garbled", problem, "Type that letter again.", {"place": place})
    return None


def _clip(entry: Entry, path: Path, folder: Folder, language: Language) -> Clip:
    start, end = entry.span or (None, None)
    name = folder.name(path) + (f"@{start:.2f}" if entry.span else "")
    text = _tidy(entry.text, language)
    rivals = tuple(Rival(place, _tidy(other, language)) for place, other in entry.rivals)
    is_in_doubt = any(rival.text != text for rival in rivals)
    parts = tuple(part._replace(text=_tidy(part.text, language)) for part in entry.parts)
    return Clip(
        name=name,
        path=path,
        text=" ".join(part.text for part in parts) or text,
        start=start,
        end=end,
        is_guessed=entry.is_guessed,
        rivals=rivals if is_in_doubt and not parts else (),
        parts=parts,
        speaker=entry.speaker if entry.is_published else "",
        is_published=entry.is_published,
    )


def _time_fault(clip: Clip, place: str) -> Fault | None:
    if clip.start is None or clip.end is None or 0 <= clip.start < clip.end < _LATEST:
        return None
    problem = f"{place} has it from {clip.start:g} to {clip.end:g} s."
    return Fault("wrong-times", problem, "Correct them.", {"place": place})


def _listed_twice(places: list[str], are_alike: bool) -> Fault:
    both, values = " and ".join(places), {"places": places, "is_used": are_alike}
    if are_alike:
        return Fault("listed-twice", f"{both} are the same, so only the first was used.", values=values)
    return Fault("listed-twice", f"{both} give different texts.", "Delete the wrong one.", values)


def _tidy(text: str, language: Language) -> str:
    text = _STRESS_MARK.sub("\\1\u0301" if language.phones else "\\1", text)  # to `letters` an accent is a new sound
    lines = [" ".join(line.split()) for line in unicodedata.normalize("NFC", text).split("\n")]
    return "\n".join(lines).strip() if len(text) >= LONG_TEXT else " ".join(filter(None, lines))

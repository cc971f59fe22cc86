"""Recordings that were made elsewhere become takes, a long one cut into sentences. The originals are only read."""

import base64
import errno
import os
import shutil
import warnings
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cache, partial
from pathlib import Path, PurePosixPath
from typing import Any, cast

from ....audio.encoders import wav_bytes
from ....builder.corpus import BadClip, Clip, Corpus, Rejection, Speaker, load_audio, read_corpus
from ....builder.corpus.archives import books_in
from ....builder.corpus.folder import Folder
from ....builder.corpus.pronunciations import exceptions_with
from ....builder.corrections.edits import Correction, load_corrections
from ....builder.make import confirm_texts, find_speakers
from ....builder.recipe import Recipe
from ....builder.sifting import Wanted
from ....catalogue.loading import load_language
from ....common.errors import RttsError
from ....common.writing import replacing
from ....store.credit import one_line
from ....store.layout import VOICE_RATES
from ....text.language import Language
from ..common.jobs import Job, Progress
from ..common.refusals import refusal
from ..project import editing, place
from ..project.files import INBOX, RECIPE, digest, recordings_of
from ..project.folder import Project
from ..project.prompts import Prompts, Take
from .faults import LONGEST_TAKE
from .known_sounds import KnownSounds

_RATE = max(VOICE_RATES)  # no voice uses more of the sound than this
_LONGEST_UNWRITTEN = 40  # seconds; the builder can cut a longer recording, but only by its text
_MOST_SPEAKERS, _SAMPLE_SECONDS = 12, 8  # to choose among; of each one's sample
_OF_THE_TEXT = ("mismatch", "no-words", "other-language")  # faults that leave the sound of use


@dataclass
class _Tally:
    """What the page is told of an import."""

    added: int = 0
    unwritten: int = 0  # of those added
    known: int = 0  # that the project had already, with that text
    corrected: int = 0  # that it had with another text, or with none
    replaced: int = 0  # pieces of an earlier cutting of the same long recording
    needing_text: list[str] = field(default_factory=list)  # too long to be written down as one take
    left_out: list[dict[str, Any]] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)  # the readers' own, in English
    is_published: bool = False  # so that its owner must be asked too
    pronunciations: dict[str, str] = field(default_factory=dict)  # a dictionary's words, with their IPA

    def leave_out(self, rejection: Rejection) -> None:
        self.left_out.append(rejection.as_json())


@dataclass(frozen=True)
class _Arrival:
    """A recording that is ready to become a take."""

    clip: Clip
    wav: Path
    cut_from: str  # as in `Take`


class Importer(Job):
    """Dropped files wait in the project's inbox until `start`."""

    def __init__(self, project: Project) -> None:
        super().__init__()
        self._project = project

    def empty(self) -> None:
        if self.progress:
            raise refusal("busy")
        shutil.rmtree(self._project.inside(INBOX), ignore_errors=True)

    def receive(self, name: str, blocks: Iterator[bytes]) -> None:
        parts = PurePosixPath(name.replace("\\", "/")).parts
        if not parts or "\0" in name or any(part in ("/", "..") or ":" in part[:2] for part in parts):
            raise refusal("bad-request")
        try:
            path = self._project.inside("/".join([INBOX, *parts]))
            path.parent.mkdir(parents=True, exist_ok=True)
            with replacing(path) as file:
                file.writelines(blocks)
        except OSError as error:
            if error.errno == errno.ENAMETOOLONG:
                raise refusal("name-too-long", name=name) from None
            raise

    def lone_recording(self) -> str:
        """Returns the name of the recording in the inbox, if it came alone and so waits for its text."""
        files = Folder(self._project.inside(INBOX))
        return files.name(files.recordings[0]) if len(files.recordings) == 1 and not files.documents else ""

    def start(self, text: str = "", from_folder: bool = False, speaker: int = 0) -> None:
        """Imports the inbox, or the folder that the project was opened on. `text` is that of a single recording.

        Where several people are heard, nothing is added until `speaker` gives the number of one: the result lists them.
        """
        folder = recordings_of(self._project.folder) if from_folder else self._project.inside(INBOX)
        if not folder:
            raise refusal("no-recordings")
        files = Folder(folder)
        has_takes = any(take.origin for take in self._project.prompts().takes())
        if not _has_sound(folder) and (from_folder or not files.documents or not has_takes):
            raise refusal("no-recordings")
        if text.strip() and len(files.recordings) != 1:
            raise refusal("bad-request")
        self.run(partial(self._import, folder, self._project.language(), text, max(speaker, 0)))

    def _import(self, folder: Path, language: Language, text: str, speaker: int, progress: Progress) -> dict[str, Any]:
        """Adds all of it as one change, so that a stopped import adds nothing and a wrong one is undone at once."""
        project, tally = self._project, _Tally()
        is_dropped = folder == project.inside(INBOX)
        with project.scratch() as scratch:
            earlier = {}
            if not _has_sound(folder):  # a list, for recordings that came before it
                folder = shutil.copytree(folder, scratch / "dropped")
                earlier = _beside_their_list(project, folder)
            clips = _clips(folder, language, text, project.recipe().speaker, tally, is_trusted=not is_dropped)
            if earlier:
                clips = [clip for clip in clips if clip.text]
            heard = [] if speaker else _speakers(clips, language, project, progress)
            if len(heard) > 1:
                return {"speakers": [_introduced(each) for each in heard[:_MOST_SPEAKERS]]}
            pieces = _confirmed(clips, language, project, Wanted(number=speaker), tally, progress)
            whole = {clip.name for clip in clips}
            arrivals, digest_of = [], cache(digest)
            for at, clip in enumerate(pieces):
                progress("copying", at, len(pieces))
                is_whole = clip.name in whole
                wav = earlier.get(clip.path) if is_whole else None
                wav = wav or _converted(clip, scratch / f"{at}.wav", tally)
                if wav:
                    arrivals.append(_Arrival(clip, wav, "" if is_whole else digest_of(clip.path)))
            with project.change("import") as change:
                _add(project, arrivals, load_corrections(folder), tally)
                exceptions = exceptions_with(project.language(), tally.pronunciations)
                editing.keep(project, {"exceptions.tsv": exceptions} if exceptions else {})
                change.values = {"added": tally.added, "corrected": tally.corrected}
        if not is_dropped:
            with project.lock:
                place.update(project, {"folder_copied": True})
        elif not tally.needing_text:
            shutil.rmtree(project.inside(INBOX), ignore_errors=True)
        return vars(tally) | {"pronunciations": len(tally.pronunciations) if exceptions else 0}


def folder_waits(project: Project) -> bool:
    """Returns whether the project was opened on a folder whose recordings have yet to be copied."""
    if not recordings_of(project.folder) or place.load(project).get("folder_copied"):
        return False
    return not project.prompts().takes()


def folder_text(project: Project) -> str:
    """Returns what is said in the folder that the project was opened on: a text to draft its language from."""
    folder = recordings_of(project.folder)
    if not folder:
        return ""
    try:
        clips = _clips(folder, load_language("letters"), "", "", _Tally(), is_trusted=True)
    except RttsError:
        return ""  # it is told when the recordings are copied
    return "\n".join(clip.text for clip in clips).strip()


def needs_owner(project: Project) -> bool:
    """Returns whether the voice is made from published recordings, whose owner has to agree as well."""
    return project.recipe().published or project.prompts().are_published


def _has_sound(folder: Path) -> bool:
    return bool(Folder(folder).recordings or books_in(folder))


def _speakers(clips: list[Clip], language: Language, project: Project, progress: Progress) -> list[Speaker]:
    written = [clip for clip in clips if clip.text]
    return find_speakers(written, language, project.folder, progress) if written else []


def _introduced(speaker: Speaker) -> dict[str, Any]:
    """Returns what the page tells of a speaker, with a few seconds of their speech."""
    wav = wav_bytes(load_audio(speaker.sample, _RATE)[: _SAMPLE_SECONDS * _RATE], _RATE)
    told = {"number": speaker.number, "name": speaker.name, "minutes": speaker.minutes}
    return told | {"sound": base64.b64encode(wav).decode()}


def _beside_their_list(project: Project, folder: Path) -> dict[Path, Path]:
    """Copies the takes that came from whole files into `folder`, under those files' names. Returns whose each is."""
    takes = {take.origin: take for take in project.prompts().takes() if take.origin and not take.cut_from}
    names = Counter(PurePosixPath(origin).stem for origin in takes)
    copies = {}
    for origin, take in takes.items():
        name = PurePosixPath(origin).with_suffix(".wav")
        copy = Path(os.path.normpath(folder / (name.name if names[name.stem] == 1 else name)))
        if copy.is_relative_to(folder) and project.inside(take.name).is_file():
            copy.parent.mkdir(parents=True, exist_ok=True)
            copies[copy] = project.inside(take.name)
            shutil.copy(copies[copy], copy)
    return copies


def _clips(folder: Path, language: Language, text: str, speaker: str, tally: _Tally, is_trusted: bool) -> list[Clip]:
    """Returns every recording, with its text if one can be found.

    Only a trusted folder's recipe is followed: one that was dropped could name any file of this computer.
    """
    files = Folder(folder)
    by_name = {files.name(path): path for path in files.recordings}
    if text.strip():
        return [Clip(name, path, text) for name, path in by_name.items()]
    corpus = Corpus([], [], "")
    try:
        with warnings.catch_warnings(record=True, action="always") as caught:
            if is_trusted and (folder / RECIPE).is_file():
                recipe = Recipe.load(folder / RECIPE)
                corpus = recipe.load_corpus(language)
                tally.is_published = recipe.published
            else:
                corpus = read_corpus(folder, language, speaker=speaker or None)
        tally.notes += [str(warning.message) for warning in caught or ()]
    except RttsError as error:
        if files.documents:  # there was a text, so the teacher must hear why it was of no use
            raise refusal("unpaired", detail=str(error).replace(str(folder), "these files")) from None
    tally.is_published |= corpus.is_published
    tally.pronunciations = dict(corpus.pronunciations)
    clips = list(corpus.clips) if corpus.layout else [Clip(name, path, "") for name, path in by_name.items()]
    for rejection in corpus.rejected:
        if rejection.code == "no-text" and rejection.clip in by_name:
            clips.append(Clip(rejection.clip, by_name[rejection.clip], ""))
        else:
            tally.leave_out(rejection)
    return clips


def _confirmed(
    clips: list[Clip], language: Language, project: Project, wanted: Wanted, tally: _Tally, progress: Progress
) -> list[Clip]:
    """Returns the clips, with long ones cut. Raises if most of the texts are not what is said.

    One that doesn't fit its sound loses a text that was only placed by order or by cutting. It keeps one that was
    written for it, which the voice maker can correct or vouch for once a build has named it. Of published
    recordings there is speech enough, so such a piece is left out.
    """
    written = [clip for clip in clips if clip.text]
    kept = [clip for clip in clips if not clip.text]
    try:
        pieces = confirm_texts(written, language, project.folder, progress, wanted) if written else []
    except RttsError as error:
        if error.code != "no-usable-clips":
            raise
        tally.left_out += cast(list[dict[str, Any]], error.values["rejected"])
        return kept
    stated = {clip.name for clip in written if not clip.is_guessed}
    for clip in pieces:
        if clip.fault and clip.fault.code in _OF_THE_TEXT and not tally.is_published:
            clip = replace(clip, fault=None, text=clip.text if clip.name in stated else "")
        kept.append(clip)
    return sorted(kept, key=lambda clip: (clip.path, clip.start or 0))


def _converted(clip: Clip, wav: Path, tally: _Tally) -> Path | None:
    """Writes the clip's sound to `wav`, and returns that unless it can't be a take."""
    try:
        samples = load_audio(clip, _RATE)
    except BadClip as bad:
        tally.leave_out(Rejection(clip.name, bad.fault))
        return None
    if len(samples) > _RATE * (LONGEST_TAKE if clip.text else _LONGEST_UNWRITTEN):
        tally.needing_text.append(clip.name)
        return None
    with replacing(wav) as file:
        file.write(wav_bytes(samples, _RATE))
    return wav


def _add(project: Project, arrivals: list[_Arrival], corrections: dict[str, Correction], tally: _Tally) -> None:
    carried = {}
    with project.changing_prompts("import") as prompts:
        known = KnownSounds(project.folder, prompts.takes())
        waiting = {prompt.text: prompt for prompt in prompts if prompt.text and not prompt.takes}
        arrived = set()
        for arrival in arrivals:
            text, take = one_line(arrival.clip.text), known.find(arrival.wav)
            if take:
                _correct(take, text, tally)
            else:
                prompt = waiting.pop(text, None) or prompts.add(text)
                name = project.new_take_name(prompt.number)
                project.move_in(name, arrival.wav)
                take = Take(name, text, is_used=True, origin=arrival.clip.name, listed=text, cut_from=arrival.cut_from)
                take.is_published = tally.is_published
                known.add(take)
                prompt.takes.append(take)
                prompt.skipped = False
                if arrival.clip.name in corrections:
                    carried[name] = corrections[arrival.clip.name]
                tally.added += 1
                tally.unwritten += not text
            arrived.add(take.name)
        tally.replaced = _remove_old_pieces(prompts, {arrival.cut_from for arrival in arrivals} - {""}, arrived)
        prompts.are_outdated |= tally.added > 0  # so that nothing is asked for twice
    project.write_corrections(load_corrections(project.folder) | carried)


def _correct(take: Take, text: str, tally: _Tally) -> None:
    """Gives a known take its new text. One that came before, and was corrected here since, is not brought back."""
    if text in ("", take.listed, take.text):
        tally.known += 1
    else:
        take.text = text
        tally.corrected += 1
    take.listed = text or take.listed


def _remove_old_pieces(prompts: Prompts, recordings: set[str], arrived: set[str]) -> int:
    """Removes the takes that an earlier cutting of these recordings gave, and returns how many."""
    old = {take.name for take in prompts.takes() if take.cut_from in recordings and take.name not in arrived}
    for prompt in [prompt for prompt in prompts if any(take.name in old for take in prompt.takes)]:
        prompt.takes = [take for take in prompt.takes if take.name not in old]
        if prompt.own and not prompt.takes:
            prompts.listed.remove(prompt)
    return len(old)

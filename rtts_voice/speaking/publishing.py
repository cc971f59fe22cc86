"""From a maker's working voice to the one that others get: only what is needed, and only if it was agreed to."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from rtts_shared.preferences import folded_name

from ..common.errors import RttsError
from ..store.carried_pack import recorded_words
from ..store.installed import Found, find_voice, open_voice
from ..store.manifest import FAMILIES, Manifest
from ..store.package import SUFFIX, read_manifest
from ..store.tables import without_recordings
from ..store.voice import StoredVoice

RECORDINGS = "recordings"  # the speaker's own sound, which `units` and `greedy` need
TRANSCRIPTS = "transcripts"  # with the clips' file names, and each phone's place in its clip
EXTRAS = (RECORDINGS, TRANSCRIPTS)


def publish(voice: StoredVoice, keep: Collection[str] = ()) -> StoredVoice:
    """Returns the voice with its models, and its recordings only if its default method needs them.

    It sounds the same by that method. `keep` names `EXTRAS` that its maker wants in it all the same. The package
    remembers them, so publishing it again takes nothing more away.
    """
    kept = [extra for extra in EXTRAS if extra in keep or extra in voice.manifest.kept]
    tables, lists = voice.tables, voice.lists
    if RECORDINGS not in kept and not needs_recordings(voice.manifest):
        tables = without_recordings(tables)
    if TRANSCRIPTS not in kept:
        words = lists.words or recorded_words(voice.language, voice.transcripts)
        lists = replace(lists, clips=[], transcripts=[], words=words)
        if "token_origin" in tables:
            tables = {**tables, "token_origin": np.zeros_like(tables["token_origin"])}
    return replace(voice, manifest=replace(voice.manifest, kept=kept), tables=tables, lists=lists)


def needs_recordings(manifest: Manifest) -> bool:
    """Whether the voice's default method plays pieces of the speaker's recordings."""
    return FAMILIES[manifest.family][manifest.method] == "audio"


def holds_recordings(voice: StoredVoice) -> bool:
    """Whether whoever gets this voice can listen to what its speaker recorded."""
    return "audio" in voice.tables


def check_consent(manifest: Manifest) -> None:
    """Raises unless the voice may be handed out: it must state its speaker, its licence and the speaker's consent."""
    unstated = [key for key in ("speaker", "licence", "consent") if not getattr(manifest, key).strip()]
    if not unstated:
        return
    options = " and ".join(f"--{key}" for key in unstated)
    if not manifest.borrowed_from:
        remedy = f"Ask the speaker, then build it again with {options}."
        if "licence" in unstated:
            remedy += " Published recordings also need --owner-consent."
    elif unstated == ["consent"]:
        remedy = "Ask the speaker about this language too, then borrow it again with --consent."
    else:
        remedy = "Build its donor again with --speaker and --licence, then borrow it again with --consent."
    raise RttsError(
        f"the voice {manifest.name} can't be handed out, since it states no {' or '.join(unstated)}. {remedy}",
        code="no-consent",
        name=manifest.name,
        unstated=unstated,
    )


def hand_out(voices: Sequence[Found], folder: Path) -> tuple[list[Found], list[Found]]:
    """Writes the published voices into `folder`, with the other voices that they need. Returns those two lists.

    Raises, before anything is written, if one of them may not be handed out.
    """
    chosen = {folded_name(voice.manifest.name) for voice in voices}
    needed = {folded_name(voice.manifest.needs) for voice in voices if voice.manifest.needs}
    donors = [find_voice(name) for name in sorted(needed - chosen)]
    for voice in (*voices, *donors):
        check_consent(voice.manifest)
    played = {folded_name(voice.manifest.needs) for voice in voices if needs_recordings(voice.manifest)}

    def write(voice: Found) -> Found:
        path = folder / (voice.manifest.name + SUFFIX)
        # One that keeps its recordings anyway is the same file, donor or not, so a phone needn't download it again.
        is_only_played = folded_name(voice.manifest.name) in played and not needs_recordings(voice.manifest)
        keep = [RECORDINGS] if is_only_played else []
        publish(open_voice(voice.path), keep).save(path)
        return Found(path, read_manifest(path))

    return [write(voice) for voice in voices], [write(donor) for donor in donors]

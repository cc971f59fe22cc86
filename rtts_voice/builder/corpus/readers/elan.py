"""ELAN's annotation files."""

import tempfile
from collections import defaultdict
from pathlib import Path
from urllib.parse import unquote
from xml.etree import ElementTree

from pympi import Eaf

from ....common.errors import RttsError
from ..folder import Match
from ..sources import Context, Entry
from .tiers import Interval, Tier, spoken_entries

_SCHEMA = "{http://www.w3.org/2001/XMLSchema-instance}noNamespaceSchemaLocation"
_DEEPEST = 20  # references from one annotation to another, which could form a ring


def read_elan(document: Path, recording: Match | None, context: Context) -> list[Entry]:
    try:
        eaf = _load(context.xml(document))
        linked, offset = _linked_recording(eaf, document, context)
        tiers = [_tier(eaf, name, offset) for name in eaf.get_tier_names()]
    except (ValueError, LookupError, OverflowError, RecursionError) as error:
        name = context.folder.name(document)
        raise RttsError(f"{name} is damaged ({error}). Save it again in ELAN.", code="bad-elan", file=name) from None
    return spoken_entries(tiers, document, linked or recording, context)


def _load(root: ElementTree.Element) -> Eaf:
    """Loads it with pympi.

    pympi reads only from a path, and fails where an optional attribute is missing. So it gets just what we use.
    """
    used = ElementTree.Element(root.tag, {_SCHEMA: ""})
    ElementTree.SubElement(used, "HEADER").extend(root.findall("HEADER/MEDIA_DESCRIPTOR"))
    used.extend(root.findall("TIME_ORDER") + root.findall("TIER"))
    with tempfile.TemporaryDirectory(prefix="rtts-voice-") as folder:
        path = Path(folder, "used.eaf")
        ElementTree.ElementTree(used).write(path)
        try:
            return Eaf(path, suppress_version_warning=True)
        except Exception as error:  # pympi has no narrower kind
            raise ValueError(error) from None


def _linked_recording(eaf: Eaf, document: Path, context: Context) -> tuple[Match | None, float]:
    """Returns the recording that the file names, sound before video, and the second at which its times start."""
    for media in sorted(eaf.get_linked_files(), key=lambda media: not media.get("MIME_TYPE", "").startswith("audio")):
        for key in ("RELATIVE_MEDIA_URL", "MEDIA_URL"):
            match = context.folder.find(unquote(media.get(key, "")).removeprefix("file:").lstrip("/"), document)
            if match and len(match.paths) == 1:
                return match, int(media.get("TIME_ORIGIN", 0)) / 1000
    return None, 0.0


def _tier(eaf: Eaf, name: str, offset: float) -> Tier:
    timed, referring, attributes, _ = eaf.tiers[name]
    labels = {key: fields[2] for key, fields in timed.items()} | {key: fields[1] for key, fields in referring.items()}
    texts: dict[tuple[float, float], list[str]] = defaultdict(list)  # the words under one parent share its times
    start, waiting = None, []
    for annotation, label in labels.items():
        waiting.append(label)
        first, end = _times(eaf, annotation)
        start = first if start is None else start
        if start is not None and end is not None:  # the inner bounds of a subdivision may have no time
            texts[start / 1000 + offset, end / 1000 + offset] += waiting
            start, waiting = None, []
    parent = eaf.tiers[attributes["PARENT_REF"]][2] if attributes.get("PARENT_REF") in eaf.tiers else {}
    speaker = attributes.get("PARTICIPANT", "").strip() or parent.get("PARTICIPANT", "").strip()
    return Tier(name, speaker, [Interval(*span, " ".join(words)) for span, words in sorted(texts.items())])


def _times(eaf: Eaf, annotation: str) -> tuple[int | None, int | None]:
    """Returns its milliseconds, or its nearest timed ancestor's. pympi's own search fails under a subdivision."""
    for _ in range(_DEEPEST):
        timed, referring, _, _ = eaf.tiers[eaf.annotations[annotation]]
        if annotation in timed:
            start, end, _, _ = timed[annotation]
            return eaf.timeslots[start], eaf.timeslots[end]
        annotation = referring[annotation][0]
    raise ValueError("its annotations refer to each other")

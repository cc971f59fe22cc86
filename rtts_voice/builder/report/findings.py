"""What sifting heard, as lines for a terminal and as JSON."""

from typing import Any

from ..corpus import Findings, Speaker
from ..corpus.faults import clock

PERMISSION = (
    "A published recording is not consent to a voice. Ask the speaker, and whoever owns the recording and its text."
)


def findings_in_words(findings: Findings) -> list[str]:
    lines = []
    if findings.headings:
        lines.append(f"Headings that are read aloud: {findings.spoken_headings} of {findings.headings}.")
    if findings.chapters:
        count = f"{findings.announced_chapters} of {findings.chapters}"
        lines.append(f"Chapters that begin with an announcement, which is left out: {count}.")
    if len(findings.speakers) > 1:
        lines.append(f"{len(findings.speakers)} speakers are heard, and speaker {findings.chosen} is chosen:")
        lines += [_in_words(speaker) for speaker in findings.speakers]
        lines.append("To hear each, add --check --report check.html. To choose another, add --speaker-number.")
    return lines


def findings_as_json(findings: Findings) -> dict[str, Any]:
    speakers = [
        {
            "number": speaker.number,
            "name": speaker.name,
            "minutes": round(speaker.minutes, 2),
            "sample": speaker.sample.name,
            "is_chosen": speaker.number == findings.chosen,
        }
        for speaker in findings.speakers
    ]
    return {
        "speakers": speakers,
        "headings": {"written": findings.headings, "spoken": findings.spoken_headings},
        "chapters": {"heard": findings.chapters, "announced": findings.announced_chapters},
    }


def _in_words(speaker: Speaker) -> str:
    name, sample = f" ({speaker.name})" if speaker.name else "", speaker.sample
    place = sample.name if sample.start is None else f"{sample.name.rpartition('@')[0]} at {clock(sample.start)}"
    return f"  {speaker.number}{name}: {speaker.minutes:.1f} minutes, as in {place}"

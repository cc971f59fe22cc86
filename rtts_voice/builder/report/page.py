"""The build's report as one page, with its sound inside it."""

import base64
import random
from collections.abc import Iterable, Sequence
from html import escape
from pathlib import Path

import numpy as np

from ..._voice import Voice
from ...store.layout import SAMPLE_RATE
from ...synthesis.engine import Engine
from ..alignment.align import Aligned
from ..borrow import approximations
from ..build import Built
from ..corpus import Rejection
from ..prompts.coverage import Coverage, coverage
from ..support.wav import wav_bytes
from .check import DOUBTS, Checked
from .summary import doubts, shares

_SAMPLES, _SAMPLE_WORDS = 3, 8
_MOST_HEARD, _LONGEST_HEARD = 30, 15 * SAMPLE_RATE  # so that the page stays a few megabytes
_SHARES = {
    "sounds": "Sounds",
    "diphones": "Pairs of sounds",
    "syllables": "Syllables",
    "function_words": "Function words",
    "suffixes": "Suffixes",
    "names": "Names of letters and digits",
}
_HEAD = """<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; media-src data:">
<style>
body { max-width: 62rem; margin: auto; padding: 1rem; font: 1rem/1.5 system-ui, sans-serif; color: #1d2330; }
h2 { margin-top: 2rem; }
table { width: 100%; border-collapse: collapse; table-layout: fixed; }
th, td { padding: .4rem .6rem .4rem 0; border-bottom: 1px solid #d5d7dc; text-align: start; overflow-wrap: anywhere; }
tbody th { font-weight: 400; }
audio { display: block; width: 100%; }
</style>
"""


def html_report(built: Built) -> str:
    voice = built.voice
    texts = [clip.recording.script.text for clip in built.clips]
    covered = coverage(texts, voice.language)
    sections = {
        "Samples": _samples(built),
        "Coverage": _coverage(shares(covered, voice.language, "\n".join(texts))),
        "Still to record": _missing(approximations(voice), covered),
        "Worth a look": _doubts(doubts(built)),
        f"Clips left out: {len(built.rejected)}": _rejected(built.rejected, _heard(built)),
    }
    return _page(f"The voice {escape(voice.manifest.name)}", _facts(built), sections)


def html_check(checked: Checked) -> str:
    facts = {
        "Language": f"{checked.language.name} ({checked.language.tag})",
        "Layout": checked.layout,
        "Found": f"{checked.minutes:.1f} minutes of sound, in {len(checked.clips)} clips",
    }
    sections = {
        "Worth a look": _doubts(checked.doubts),
        f"Clips left out: {len(checked.rejected)}": _rejected(checked.rejected, {}),
    }
    return _page(
        "A check of the recordings", _table((), ([key, escape(fact)] for key, fact in facts.items())), sections
    )


def _page(title: str, facts: str, sections: dict[str, str]) -> str:
    body = "".join(f"<h2>{heading}</h2>\n{content}\n" for heading, content in sections.items() if content)
    return f"{_HEAD}<title>{title}</title>\n<main>\n<h1>{title}</h1>\n{facts}\n{body}</main>\n"


def _facts(built: Built) -> str:
    manifest = built.voice.manifest
    facts = {
        "Language": f"{manifest.language_name} ({manifest.language})",
        "Speech used": f"{built.minutes:.1f} minutes, in {len(built.clips)} clips",
        "Default method": manifest.method,
        **{key.capitalize(): getattr(manifest, key) for key in ("speaker", "source", "licence", "consent")},
    }
    return _table((), ([key, escape(value or "Not stated")] for key, value in facts.items()))


def _samples(built: Built) -> str:
    voice = Voice(Engine(built.voice), Path())
    methods = [method for method in ("units", "parametric") if method in built.voice.methods]

    def row(text: str, recorded: str) -> list[str]:
        said = (voice.synthesize(text, method=method).samples for method in methods)
        return [_quoted(text, built), recorded, *map(_audio, said, (f"{method}: {text}" for method in methods))]

    scripts = [clip.recording.script for clip in built.clips]
    words, chance = [word.text for script in scripts for word in script.words], random.Random(0)
    jumbled = [" ".join(chance.choices(words, k=_SAMPLE_WORDS)) + "." for _ in range(_SAMPLES - 1)]
    usual = sorted(built.clips, key=lambda clip: abs(len(clip.recording.script.words) - _SAMPLE_WORDS))[:_SAMPLES]
    rows = [row(clip.recording.script.text[:300], _recorded(clip)) for clip in usual]
    note = "A voice is at its best on sentences that it was built from. The last rows put its words in a new order."
    headings = ("Text", "The speaker", *(f"The method {method}" for method in methods))
    return f"<p>{note}</p>" + _table(headings, rows + [row(text, "Not recorded") for text in jumbled])


def _heard(built: Built) -> dict[str, str]:
    return {
        clip.recording.clip.name: _quoted(clip.recording.script.text, built) + _recorded(clip) * (at < _MOST_HEARD)
        for at, clip in enumerate(built.doubted)
    }


def _rejected(rejected: list[Rejection], heard: dict[str, str]) -> str:
    """Those that can be heard come first, or thousands of missing files would bury them."""
    ordered = sorted(rejected, key=lambda each: each.clip not in heard)
    rows = [[escape(each.clip), escape(each.reason), heard.get(each.clip, "")] for each in ordered]
    width = 3 if heard else 2
    table = _table(("Clip", "Reason", "Its text and sound")[:width], (row[:width] for row in rows))
    return table if rows else "<p>No clip was left out.</p>"


def _doubts(found: dict[str, list[str]]) -> str:
    return "".join(f"<p>{DOUBTS[kind]}: {escape(', '.join(names))}</p>" for kind, names in found.items() if names)


def _coverage(found: dict[str, float]) -> str:
    note = "For pairs, syllables, words and suffixes: the estimated chance that the next one in such text was recorded."
    bar = '<meter value="{0:.3f}" aria-hidden="true"></meter> {0:.0%}'.format
    return f"<p>{note}</p>" + _table((), ([_SHARES[key], bar(share)] for key, share in found.items()))


def _missing(sounds: dict[str, str], covered: Coverage) -> str:
    rows = [[escape(phone), escape(how)] for phone, how in sounds.items()]
    lists = {"Sounds recorded too seldom": covered.rare_sounds, "Letters and digits to name": covered.missing_names}
    return (
        (_table(("Missing sound", "Meanwhile it is"), rows) if rows else "<p>No sound is known to be missing.</p>")
        + "".join(f"<p>{title}: {escape(' '.join(items))}</p>" for title, items in lists.items() if items)
        + "<p>For sentences that fill the gaps: <code>rtts-voice prompts TEXT.txt -v VOICE</code></p>"
    )


def _table(headings: Sequence[str], rows: Iterable[list[str]]) -> str:
    """The cells are HTML."""
    head = "".join(f'<th scope="col">{heading}</th>' for heading in headings)
    body = "".join(f'<tr><th scope="row">{first}</th><td>{"<td>".join(rest)}</tr>\n' for first, *rest in rows)
    return f"<table>{head and f'<thead><tr>{head}</tr></thead>'}<tbody>\n{body}</tbody></table>"


def _quoted(text: str, built: Built) -> str:
    language = built.voice.language
    return f'<span lang="{"und" if language.tag == "letters" else language.tag}" dir="auto">{escape(text)}</span>'


def _recorded(clip: Aligned) -> str:
    return _audio(clip.recording.sound.samples, f"The recording {clip.recording.clip.name}")


def _audio(samples: np.ndarray, label: str) -> str:
    sound = base64.b64encode(wav_bytes(samples[:_LONGEST_HEARD], SAMPLE_RATE)).decode()
    return f'<audio controls aria-label="{escape(label)}" src="data:audio/wav;base64,{sound}"></audio>'

"""The build's report as one page, with its sound inside it."""

import base64
import random
from collections.abc import Iterable, Sequence
from html import escape
from pathlib import Path

import numpy as np

from ...audio.encoders import wav_bytes
from ...speaking.voice import Voice
from ...store.layout import SAMPLE_RATE
from ...store.voice import StoredVoice
from ...synthesis.inventory import Inventory
from ...text.language import known_sounds
from ..alignment.align import Aligned
from ..build import Built
from ..corpus import Clip, Findings, Rejection
from ..corpus.audio import read_samples
from ..prompts.coverage import Coverage, coverage
from .check import DOUBTS, Checked
from .findings import PERMISSION
from .summary import doubts, shares
from .translating import Words

_SAMPLES, _SAMPLE_WORDS = 3, 8
_MOST_HEARD, _LONGEST_HEARD = 30, 15  # clips and seconds, so that the page stays a few megabytes
_NEXT_PROMPTS = "rtts-voice prompts TEXT.txt -v VOICE --recorded FOLDER"
_SHARES = {
    "sounds": "Sounds",
    "diphones": "Pairs of sounds",
    "syllables": "Syllables",
    "function_words": "Function words",
    "suffixes": "Suffixes",
    "names": "Names of letters and digits",
}
HEAD = """\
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


def html_report(built: Built, translation: str = "en") -> str:
    voice, say = built.voice, Words(translation)
    texts = [clip.recording.script.text for clip in built.clips]
    covered = coverage(texts, voice.language)
    sections = {
        say("Samples"): _samples(built, say),
        **_findings(built.findings, say),
        say("Coverage"): _coverage(shares(covered, voice.language, "\n".join(texts)), say),
        say("Still to record"): _missing(voice, covered, say),
        say("Worth a look"): _doubts(doubts(built), say),
        say("Clips left out: {}", len(built.rejected)): _rejected(built.rejected, _heard(built, say), say),
    }
    return _page(say("The voice {}", voice.manifest.name), _facts(built, say), sections, say)


def html_check(checked: Checked, translation: str = "en") -> str:
    say = Words(translation)
    facts = [
        [say("Language"), escape(f"{checked.language.name} ({checked.language.tag})")],
        [say("Layout"), escape(checked.layout)],
        [say("Found"), say("{:.1f} minutes of sound, in {} clips", checked.minutes, len(checked.clips))],
    ]
    sections = {
        **_findings(checked.findings, say),
        say("Worth a look"): _doubts(checked.doubts, say),
        say("Clips left out: {}", len(checked.rejected)): _rejected(checked.rejected, {}, say),
    }
    return _page(say("A check of the recordings"), _table((), facts), sections, say)


def _page(title: str, facts: str, sections: dict[str, str], say: Words) -> str:
    start = f'<!doctype html>\n<html lang="{say.tag}" dir="{say("ltr")}">\n{HEAD}<title>{title}</title>'
    body = "".join(f"<h2>{heading}</h2>\n{content}\n" for heading, content in sections.items() if content)
    return f"{start}\n<main>\n<h1>{title}</h1>\n{facts}\n{body}</main>\n"


def _facts(built: Built, say: Words) -> str:
    manifest = built.voice.manifest
    facts = {
        "Language": escape(f"{manifest.language_name} ({manifest.language})"),
        "Speech used": say("{:.1f} minutes, in {} clips", built.minutes, len(built.clips)),
        "Default method": say(manifest.method),
        **{key.capitalize(): escape(getattr(manifest, key)) for key in ("speaker", "source", "licence", "consent")},
    }
    return _table((), ([say(key), value or say("Not stated")] for key, value in facts.items()))


def _samples(built: Built, say: Words) -> str:
    voice = Voice(built.voice, Path())
    methods = _sampled_methods(built.voice)

    def row(text: str, recorded: str) -> list[str]:
        said = (
            _audio(
                voice.synthesize(text, method=method).samples, voice.info.sample_rate, f"{say(method)}: {escape(text)}"
            )
            for method in methods
        )
        return [_quoted(text, built), recorded, *said]

    scripts = [clip.recording.script for clip in built.clips]
    words, chance = [word.text for script in scripts for word in script.words], random.Random(0)
    jumbled = [" ".join(chance.choices(words, k=_SAMPLE_WORDS)) + "." for _ in range(_SAMPLES - 1)]
    usual = sorted(built.clips, key=lambda clip: abs(len(clip.recording.script.words) - _SAMPLE_WORDS))[:_SAMPLES]
    rows = [row(clip.recording.script.text[:300], _recorded(clip, say)) for clip in usual]
    note = "A voice is at its best on sentences that it was built from. The last rows put its words in a new order."
    headings = (say("Text"), say("The speaker"), *(say(f"The method {method}") for method in methods))
    return f"<p>{say(note)}</p>" + _table(headings, rows + [row(text, say("Not recorded")) for text in jumbled])


def _sampled_methods(voice: StoredVoice) -> list[str]:
    """Returns the method that listeners will hear, and then those that the maker might choose in its place."""
    offered = dict.fromkeys((voice.manifest.method, "units", voice.model_method))
    return [method for method in offered if method in voice.methods]


def _findings(findings: Findings, say: Words) -> dict[str, str]:
    """Returns the sections on what sifting heard, with a sample of each speaker."""
    rows = []
    for speaker in findings.speakers:
        label = say("Speaker {}", speaker.number) + (f" ({escape(speaker.name)})" if speaker.name else "")
        state = f": <strong>{say('chosen')}</strong>" if speaker.number == findings.chosen else ""
        rows.append([label + state, say("{:.1f} minutes", speaker.minutes), _sample(speaker.sample, label)])
    note = "A voice is one person's. To choose another, give their number to --speaker-number."
    counts = {
        "Headings read aloud": (findings.spoken_headings, findings.headings),
        "Chapters announced": (findings.announced_chapters, findings.chapters),
    }
    facts = [[say(title), say("{} of {}", *count)] for title, count in counts.items() if count[1]]
    return {
        say("Permission"): f"<p>{say(PERMISSION)}</p>" if findings.is_published else "",
        say("Speakers"): (f"<p>{say(note)}</p>" if rows[1:] else "") + _table((), rows) if rows else "",
        say("Found"): _table((), facts) if facts else "",
    }


def _sample(clip: Clip, label: str) -> str:
    samples = read_samples(clip, SAMPLE_RATE)[0]
    return _audio((samples / (np.abs(samples).max() + 1e-9) * 24_000).astype(np.int16), SAMPLE_RATE, label)


def _heard(built: Built, say: Words) -> dict[str, str]:
    return {
        clip.recording.clip.name: _quoted(clip.recording.script.text, built)
        + (_recorded(clip, say) if at < _MOST_HEARD else "")
        for at, clip in enumerate(built.doubted)
    }


def _rejected(rejected: list[Rejection], heard: dict[str, str], say: Words) -> str:
    """Returns the table of clips left out.

    Those that can be heard come first, or thousands of missing files would bury them.
    """
    ordered = sorted(rejected, key=lambda each: each.clip not in heard)
    rows = [[escape(each.clip), say.fault(each.fault), heard.get(each.clip, "")] for each in ordered]
    width = 3 if heard else 2
    table = _table([say("Clip"), say("Reason"), say("Its text and sound")][:width], (row[:width] for row in rows))
    return table if rows else f"<p>{say('No clip was left out.')}</p>"


def _doubts(found: dict[str, list[str]], say: Words) -> str:
    return "".join(f"<p>{say(DOUBTS[kind])}: {escape(', '.join(names))}</p>" for kind, names in found.items() if names)


def _coverage(found: dict[str, float], say: Words) -> str:
    note = "For pairs, syllables, words and suffixes: the estimated chance that the next one in such text was recorded."
    bar = '<meter value="{0:.3f}" aria-hidden="true"></meter> {0:.0%}'.format
    return f"<p>{say(note)}</p>" + _table((), ([say(_SHARES[key]), bar(share)] for key, share in found.items()))


def _missing(voice: StoredVoice, covered: Coverage, say: Words) -> str:
    inventory = Inventory.of_voice(voice)
    sounds = {phone: inventory.approximate(phone) for phone in known_sounds(voice.language)}
    rows = [[escape(phone), say.approximation(how)] for phone, how in sounds.items() if how]
    lists = {"Sounds recorded too seldom": covered.rare_sounds, "Letters and digits to name": covered.missing_names}
    table = _table((say("Missing sound"), say("Meanwhile it is")), rows)
    return (
        (table if rows else f"<p>{say('No sound is known to be missing.')}</p>")
        + "".join(f"<p>{say(title)}: {escape(' '.join(items))}</p>" for title, items in lists.items() if items)
        + f"<p>{say('For sentences that fill the gaps:')} <code>{_NEXT_PROMPTS}</code></p>"
    )


def _table(headings: Sequence[str], rows: Iterable[list[str]]) -> str:
    """Returns a table. The cells are HTML."""
    head = "".join(f'<th scope="col">{heading}</th>' for heading in headings)
    body = "".join(f'<tr><th scope="row">{first}</th><td>{"<td>".join(rest)}</tr>\n' for first, *rest in rows)
    return f"<table>{head and f'<thead><tr>{head}</tr></thead>'}<tbody>\n{body}</tbody></table>"


def _quoted(text: str, built: Built) -> str:
    language = built.voice.language
    return f'<span lang="{"und" if language.tag == "letters" else language.tag}" dir="auto">{escape(text)}</span>'


def _recorded(clip: Aligned, say: Words) -> str:
    return _audio(clip.recording.sound.samples, SAMPLE_RATE, say("The recording {}", clip.recording.clip.name))


def _audio(samples: np.ndarray, sample_rate: int, label: str) -> str:
    """Returns a player with the sound in it. The label is HTML."""
    sound = base64.b64encode(wav_bytes(samples[: _LONGEST_HEARD * sample_rate], sample_rate)).decode()
    return f'<audio controls aria-label="{label}" src="data:audio/wav;base64,{sound}"></audio>'

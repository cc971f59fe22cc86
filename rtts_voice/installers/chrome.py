"""The Chrome extension, which offers each voice to ChromeVox, Select-to-speak and any page."""

import json
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from rtts_shared.voices import entries

from ..speaking.voice import describe
from ..store.installed import Found, open_voice
from .payload import version
from .web.engine import browser_engine, icon, integration_files, reader_files
from .web.output import check_output, write_output

_EVENTS = ["start", "word", "sentence", "marker", "end", "error"]
_TAG = re.compile(r"[A-Za-z]{2,3}(-[A-Za-z0-9]{2,8})*(?=-|$)")  # Chrome refuses the whole extension for a bad one
_NO_REGION = re.compile(r"[A-Za-z]{2,3}(-[A-Za-z]{4})?")  # a language, and perhaps a script
_METHODS = ("neural", "units", "parametric")  # the others are only there to reproduce papers
_Offers = dict[str, dict[str, Any]]


def write_extension(
    path: Path, voices: Sequence[Found], runtime: Path | None = None, donors: Sequence[Found] = ()
) -> None:
    """Writes the extension to `path`, a folder or a zip. `runtime` is a copy of Pyodide.

    The `donors`, whose recordings the voices use, are carried but not offered: nobody asked for their languages.
    """
    check_output(path)
    page = reader_files()
    offers = _offers(voices)
    files = {
        **browser_engine([*voices, *donors], runtime, readers={}),
        **integration_files("chrome"),
        **{name: page[name] for name in ("player.js", "speech.js")},
        "voices.json": json.dumps(offers, indent=1).encode(),
        "icon.png": icon(128),
        "manifest.json": json.dumps(_manifest(voices[0], offers), indent=1).encode(),
    }
    words = json.loads(page["words.json"])
    for language in words:
        messages = {"description": {"message": (words["en"] | words[language])["extension"]}}
        files[f"_locales/{language.replace('-', '_')}/messages.json"] = json.dumps(messages).encode()
    write_output(path, files)


def _offers(voices: Sequence[Found]) -> _Offers:
    """Returns what speaker.js needs of each voice, by the name that Chrome shows.

    Chrome has no setting for a gender or a method, so each is a voice in its list. They come after the voices as they
    are, since of voices that fit equally Chrome takes the first.
    """
    found = {voice.manifest.name: voice for voice in voices}
    offers: _Offers = {}
    by_method: _Offers = {}
    for entry in entries(map(describe, voices)):
        voice = found[entry.source or entry.name]
        title = f"rtts-voice {entry.name}: {entry.description}"
        name = f"{entry.source}+{entry.variant}" if entry.source else entry.name
        offers[title] = {"name": name, "method": "", "sampleRate": entry.sample_rate, "lang": _offered_tag(voice)}
        if not entry.source:
            has = open_voice(voice.path).methods
            others = [method for method in _METHODS if method in has and method != voice.manifest.method]
            by_method |= {f"{title}, method {method}": offers[title] | {"method": method} for method in others}
    return offers | by_method


def _offered_tag(voice: Found) -> str:
    """Returns the voice's language, with the region 001, "the world", if it has none.

    Chrome takes a bare `es` for an exact match with a text in `es-ES`, and ranks that above the user's choice of an
    `es-MX` voice. With a region, ours ranks as any other voice of its language.
    """
    found = _TAG.match(voice.manifest.language)
    tag = found[0] if found else "und"
    return f"{tag}-001" if _NO_REGION.fullmatch(tag) else tag


def _manifest(first: Found, offers: _Offers) -> dict[str, Any]:
    return {
        "manifest_version": 3,
        "name": f"rtts-voice: {first.manifest.language_name}"[:75],
        "description": "__MSG_description__",
        "default_locale": "en",
        "version": ".".join(re.findall(r"\d+", version())[:3]),
        "minimum_chrome_version": "116",
        "icons": {"128": "icon.png"},
        "permissions": ["ttsEngine", "offscreen"],
        "background": {"service_worker": "background.js"},
        "content_security_policy": {"extension_pages": "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'"},
        "tts_engine": {
            "voices": [
                {"voice_name": title, "lang": offer["lang"], "event_types": _EVENTS} for title, offer in offers.items()
            ]
        },
    }

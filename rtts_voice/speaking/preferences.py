"""Showing and changing the listener's preferences, for the command and the page alike."""

from collections.abc import Iterable
from typing import Any

from rtts_shared.preferences import SPEED_RANGE, WHOLE_FILE, Setting, folded_name, parse_line
from rtts_shared.voices import USUAL_LANGUAGE, VoiceEntry, desktop_languages, speaks

from ..common import limits
from ..common.errors import RttsError
from ..common.tags import folded, is_regional, is_tag
from ..store.preferences import mistake, preferences_file, read_preferences, write_settings
from .listing import VoiceInfo
from .variants import Speakers

AUTO = "auto"  # as a value, it takes the preference away
_DEFAULTS = {"desktop": "the default voice in Orca and spd-say", "": "the default voice in pyttsx3"}


def overview() -> dict[str, Any]:
    """Returns the preferences and the voices to choose among, as JSON values. None stands for no preference."""
    speakers = Speakers()
    preferences = speakers.preferences
    return {
        "file": str(preferences_file()),
        "default": preferences.default or None,
        "switch_language": preferences.switch_language,
        "languages": preferences.languages,
        "method": preferences.methods.get(""),
        "mistakes": preferences.mistakes,
        "voices": [
            {
                "name": voice.name,
                "language": voice.language,
                "description": voice.description,
                "gender": voice.gender,
                "borrowed": voice.borrowed,
                "variant": voice.variant,
                "methods": voice.methods,
                "speed": preferences.speed(voice.name),
                "method": preferences.methods.get(folded_name(voice.name)),
                "hidden": voice not in speakers.shown,
            }
            for voice in speakers.voices
        ],
    }


def problems() -> list[str]:
    """Returns a line for each mistake in the file, and for each voice or method that it names in vain."""
    speakers = Speakers()
    preferences = speakers.preferences
    found = [str(mistake(line)) for line in preferences.mistakes]
    for name in dict.fromkeys(filter(None, [preferences.default, *preferences.languages.values()])):
        if not speakers.named(name):
            found.append(f"the preferred voice {name} is not installed. Install it, or choose another.")
    for method in dict.fromkeys(preferences.methods.values()):
        if not any(method in voice.methods for voice in speakers.voices):
            found.append(f"no installed voice has the preferred method {method}. Choose again.")
    return found


def change(changes: Iterable[Setting]) -> None:
    """Checks all the changes, and then makes them. The value `auto` takes one away, and shows a hidden voice again."""
    speakers = Speakers()
    stated: dict[tuple[str, str], Setting] = {}
    dropped = []
    for asked in changes:
        if asked.value == AUTO:
            dropped += _forms(asked, speakers)
        else:
            setting = _checked(asked, speakers)
            stated[setting.kind, folded_name(setting.subject)] = setting

    hidden = speakers.preferences.hidden | {name for kind, name in stated if kind == "hide"}
    hidden -= {setting.subject for setting in dropped if setting.kind == "hide"}
    installed = [voice for voice in speakers.voices if not voice.source]
    if installed and all(folded_name(voice.name) in hidden for voice in installed):
        raise RttsError("that would hide every voice. Leave one to speak.", code="all-hidden")
    write_settings(stated.values(), dropped)


def default_voice() -> str | None:
    """Returns the name of the voice that the listener chose as the default, if it is installed."""
    preferred = Speakers().preferred if read_preferences().default else None
    return preferred.name if preferred else None


def preferred_options(voice: VoiceInfo, rate: float, method: str | None) -> dict[str, Any]:
    """Returns `Voice.stream`'s options for playing, with the listener's speed and method for this voice."""
    preferences = read_preferences()
    slowest, fastest = limits.RATE_RANGE
    if slowest <= rate <= fastest:  # any other stays as it is, to be refused
        rate = max(slowest, min(rate * (preferences.speed(voice.name) or 1), fastest))
    return {"rate": rate, "method": method or preferences.method(voice.name, voice.methods), "live": True}


def defaults() -> dict[str, str]:
    """Returns who speaks when no voice is named: in each language, and under "" and "desktop" for any text."""
    speakers = Speakers()
    if not speakers.voices:
        return {}
    by_language = {voice.language: speakers.for_language(voice.language) for voice in speakers.shown}
    return {
        "desktop": _desktops(speakers).name,
        "": speakers.default().name,
        **{tag: voice.name for tag, voice in by_language.items() if voice},
    }


def keep_language(earlier: str) -> None:
    """Prefers `earlier`, which was the desktop's default voice, if one of another language has taken its place."""
    speakers = Speakers()
    was, now = speakers.named(earlier), _desktops(speakers)
    is_open = not (speakers.preferences.default or WHOLE_FILE in speakers.preferences.mistakes)
    if was and is_open and not speaks(now, was.language):
        write_settings([Setting("default", value=was.name)])


def _desktops(speakers: Speakers) -> VoiceEntry:
    return speakers.default(USUAL_LANGUAGE, desktop_languages()[0])


def changed_defaults(before: dict[str, str]) -> list[str]:
    """Returns what to tell the listener of each change since `defaults` gave `before`."""
    uses: dict[tuple[str, str, str], list[str]] = {}  # by the new voice, the earlier one, and the option that keeps it
    for use, name in defaults().items():
        earlier = before.get(use, name)
        if earlier != name:
            option = "--default" if use in _DEFAULTS else f"--language {use}"
            what = _DEFAULTS.get(use, f"the voice for text that is marked as {use}")
            uses.setdefault((name, earlier, option), []).append(what)
    return [
        f"{name} is now {', and '.join(whats)}. To keep {earlier}: rtts-voice preferences {option} {earlier}"
        for (name, earlier, option), whats in uses.items()
    ]


def _checked(asked: Setting, speakers: Speakers) -> Setting:
    """Returns the setting as it is to be written, with each voice under its own name."""
    kind, subject, value = asked
    if kind == "language" and not is_tag(folded(subject)):
        raise RttsError(
            f"{subject!r} is not a language's tag. Use one such as es or pt-BR, from `rtts-voice language list`.",
            code="bad-tag",
            tag=subject,
        )
    if kind in ("default", "language"):
        value = _voice(value, speakers).name
    elif subject:
        subject = _voice(subject, speakers).name
    if kind == "method":
        _check_method(value, subject, speakers)
    setting = Setting(kind, subject, "" if kind == "hide" else value)
    try:
        read_back = parse_line(setting.line())
    except ValueError:
        read_back = None
    if kind == "speed" and not read_back:
        lowest, highest = SPEED_RANGE
        raise RttsError(
            f"the speed {value} is out of range. Use a number from {lowest:g} to {highest:g}, or {AUTO}.",
            code="out-of-range",
            option="speed",
            lowest=lowest,
            highest=highest,
        )
    if not read_back or kind == "format":
        raise RttsError(
            f"{setting.line()!r} is not a preference. See `rtts-voice preferences --help`.", code="bad-preference"
        )
    return setting._replace(value=read_back.value) if kind in ("speed", "switch-language") else setting


def _forms(asked: Setting, speakers: Speakers) -> list[Setting]:
    """Returns it under each subject that the file may have it under. The voice may have been removed since."""
    if asked.kind == "language":
        return [asked._replace(subject=folded(asked.subject))]
    voice = speakers.named(asked.subject)
    names = [asked.subject, voice.name] if voice else [asked.subject]
    return [asked._replace(subject=folded_name(name)) for name in names]


def _voice(name: str, speakers: Speakers) -> VoiceEntry:
    voice = speakers.named(name) or (speakers.for_language(name) if is_regional(name) else None)
    if not voice:
        raise RttsError(
            f"no voice is installed as {name!r}. `rtts-voice preferences` lists the names, and "
            "`rtts-voice install TAG` adds a language.",
            code="no-voice",
            name=name,
        )
    return voice


def _check_method(method: str, name: str, speakers: Speakers) -> None:
    from .voice import Voice

    if name:
        Voice.load(name).stored.check_method(method)
        return
    methods = list(dict.fromkeys(known for voice in speakers.voices for known in voice.methods))
    if method not in methods:
        raise RttsError(
            f"no installed voice has the method {method!r}. Use {' or '.join(methods)}.",
            code="no-such-method",
            name="",
            method=method,
            methods=methods,
        )

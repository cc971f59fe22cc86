"""What the registry must hold for SAPI to find the voices."""

from dataclasses import replace
from pathlib import PurePath

from .records import State, VoiceRecord

ENGINE_CLASS = "{7C3F5A52-9B1E-4D67-8A40-2E6D91C5B73F}"  # as in integrations/sapi/engine.c
ENGINES = {64: "sapi-64.dll", 32: "sapi-32.dll"}  # a program loads the one of its own bits
SCRIPT = "start.py"
# As in `rtts_shared.voices`, which the installer can't import.
VARIANTS = {"female1": "first woman", "female2": "second woman", "male1": "first man", "male2": "second man"}

Keys = dict[str, dict[str, str]]  # under HKEY_LOCAL_MACHINE, each with its values

_CLASS_KEY = rf"SOFTWARE\Classes\CLSID\{ENGINE_CLASS}"


def registry_keys(home: PurePath, state: State, bits: int) -> Keys:
    engine = home / state.engine.folder
    keys = {
        _CLASS_KEY: {"": "rtts-voice"},
        rf"{_CLASS_KEY}\InprocServer32": {"": str(engine / ENGINES[bits]), "ThreadingModel": "Both"},
    }
    for voice in [*state.voices, *_variants(state.voices)]:
        keys |= _token(voice, engine)
    return keys


def _variants(voices: list[VoiceRecord]) -> list[VoiceRecord]:
    """Returns each language's borrowed women and men, since a program asks SAPI for a gender among the tokens."""
    languages = {voice.language: voice for voice in voices if not voice.is_donor and voice.language != "letters"}
    return [
        replace(
            voice,
            name=f"{tag}-borrowed+{variant}",
            description=f"{_language_name(voice)}, borrowed ({words})",
            gender=variant[:-1],
        )
        for tag, voice in languages.items()
        for variant, words in VARIANTS.items()
    ]


def _language_name(voice: VoiceRecord) -> str:
    """A record has it only at the start of its description, with the mark of a draft."""
    return voice.description.removesuffix(f" ({voice.speaker})").partition(", borrowed from")[0]


def _token(voice: VoiceRecord, engine: PurePath) -> Keys:
    key = rf"SOFTWARE\Microsoft\Speech\Voices\Tokens\rtts-voice-{voice.name}"
    name, language = f"rtts-voice {voice.name} - {voice.description}", f"{voice.language_number:X}"
    return {
        key: {
            "": name,
            "CLSID": ENGINE_CLASS,
            "Voice": voice.name,
            "SampleRate": str(voice.sample_rate),
            "Python": str(engine / "python.exe"),
            "Script": str(engine / SCRIPT),
        },
        # pyttsx3 can't list any voice if one lacks an age or a gender, or has two languages.
        rf"{key}\Attributes": {
            "Name": name,
            "Vendor": "rtts-voice",
            "Age": "Adult",
            "Gender": voice.gender.title() or "Neutral",
            "Language": language,
            "LanguageTag": voice.language,
        },
    }

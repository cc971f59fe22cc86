"""From NVDA's speech sequence to SSML. Indexes become marks, so they never split a phrase."""

import math
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from speech import commands

from ..common import VoiceEntry, clamp, pitch_from_slider, pitch_range_from_slider, rate_from_slider
from ..common.scales import RATE_RANGE

COMMANDS = frozenset(
    {
        commands.IndexCommand,
        commands.BreakCommand,
        commands.CharacterModeCommand,
        commands.LangChangeCommand,
        commands.PhonemeCommand,
        commands.PitchCommand,
        commands.RateCommand,
        commands.VolumeCommand,
    }
)
_BOOST = 2
_ESCAPES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"})


class Sliders(NamedTuple):
    """NVDA's settings, each from 0 to 100."""

    rate: int = 50
    pitch: int = 50
    inflection: int = 50
    volume: int = 100
    boost: bool = False

    def options(self) -> dict[str, float]:
        rate = rate_from_slider(self.rate / 50 - 1, fastest=RATE_RANGE[1] / _BOOST)
        return {
            "rate": rate * _BOOST if self.boost else rate,
            "pitch": pitch_from_slider(self.pitch / 50 - 1),
            "pitch_range": pitch_range_from_slider(self.inflection / 50 - 1),
            "volume": clamp(self.volume / 100, 0, 1),
        }


class Passage(NamedTuple):
    """A stretch of an utterance, as pieces of SSML, and the voice that reads it."""

    voice: VoiceEntry
    markup: list[str]

    def ssml(self) -> str:
        return f"<speak>{''.join(self.markup)}</speak>"


def split_by_voice(
    sequence: Iterable[Any], sliders: Sliders, chosen: VoiceEntry, voice_for: Callable[[str | None], VoiceEntry]
) -> list[Passage]:
    """At least one passage, to be spoken with `sliders.options()`. Unknown commands are ignored."""
    passages = [Passage(chosen, [])]
    voice, changed, spelling, has_text = chosen, sliders, False, False
    for item in sequence:
        if isinstance(item, str | commands.PhonemeCommand):
            text = item if isinstance(item, str) else item.text or ""
            # Punctuation stays with the words around it: alone in a passage it would be read by name.
            if spelling or any(character.isalnum() for character in text):
                if not has_text:
                    passages[-1] = passages[-1]._replace(voice=voice)
                elif voice != passages[-1].voice:
                    passages.append(Passage(voice, []))
                has_text = True
            markup = _text(text, spelling) if isinstance(item, str) else _phoneme(item.ipa, text)
            passages[-1].markup.append(_with_prosody(markup, changed, sliders) + " ")
        elif isinstance(item, commands.IndexCommand):
            passages[-1].markup.append(f'<mark name="{item.index}"/>')
        elif isinstance(item, commands.BreakCommand):
            passages[-1].markup.append(f'<break time="{max(0, round(item.time))}ms"/>')
        elif isinstance(item, commands.CharacterModeCommand):
            spelling = item.state
        elif isinstance(item, commands.LangChangeCommand):
            voice = voice_for(item.lang)
        elif isinstance(item, commands.PitchCommand | commands.RateCommand | commands.VolumeCommand):
            value = getattr(sliders, item.settingName) if item.isDefault else item.newValue
            changed = changed._replace(**{item.settingName: value})
    return passages


def _text(text: str, spelling: bool) -> str:
    escaped = text.translate(_ESCAPES)
    return f'<say-as interpret-as="characters">{escaped}</say-as>' if spelling else escaped


def _phoneme(ipa: str, text: str) -> str:
    return f'<phoneme alphabet="ipa" ph="{ipa.translate(_ESCAPES)}">{text.translate(_ESCAPES)}</phoneme>'


def _with_prosody(markup: str, changed: Sliders, sliders: Sliders) -> str:
    if changed == sliders:
        return markup
    wanted, base = changed.options(), sliders.options()
    rate, pitch = wanted["rate"] / base["rate"], wanted["pitch"] / base["pitch"]
    audible = wanted["volume"] and base["volume"]
    volume = f"{20 * math.log10(wanted['volume'] / base['volume']):+.1f}dB" if audible else "silent"
    return f'<prosody rate="{rate:.1%}" pitch="{pitch - 1:+.1%}" volume="{volume}">{markup}</prosody>'

"""What NVDA is told of a voice's language, and which languages are the desktop's own."""

import characterProcessing
import languageHandler

from ..common import Tag, VoiceEntry
from . import addons

_BASE = "en"  # NVDA takes from this language the names that another lacks
_PROBE = ". sentence ending"  # a symbol that only a dictionary of punctuation has, not one of emoji


def reported(voice: VoiceEntry) -> str:
    """NVDA names punctuation in this language before we see the text. So it is the nearest one that NVDA has names in.

    Our add-ons give it names in their own voices' languages, but only releases from 2024.4 read them.
    """
    own = voice.tag.underscored()
    nearest = (own, addons.fallbacks().get(voice.tag.language), languageHandler.getLanguage())
    return next((Tag.parse(tag).underscored() for tag in nearest if tag and _has_names(Tag.parse(tag))), own)


def of_desktop() -> list[str]:
    return [languageHandler.getLanguage(), languageHandler.getWindowsLanguage()]


def _has_names(tag: Tag) -> bool:
    name = characterProcessing.processSpeechSymbol
    return tag.language == _BASE or bool(name(tag.underscored(), _PROBE) != name(_BASE, _PROBE))

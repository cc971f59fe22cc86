"""Turn minutes of recordings into a voice for any language.

What is not named here or in `rtts_voice.documents` is private.
"""

from .catalogue.loading import from_catalogue as _from_catalogue
from .common.errors import RttsError
from .common.speech import Event, Speech
from .speaking.voice import Voice, VoiceInfo, list_voices
from .store.preferences import preferences_file
from .text.loader import use_loader as _use_loader

__all__ = ["Event", "RttsError", "Speech", "Voice", "VoiceInfo", "list_voices", "preferences_file"]

_use_loader(_from_catalogue)

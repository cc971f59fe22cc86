"""Turn minutes of recordings into a voice for any language. What is not named here is private."""

from ._errors import RttsError
from ._speech import Event, Speech
from ._voice import Voice, VoiceInfo, list_voices

__all__ = ["Event", "RttsError", "Speech", "Voice", "VoiceInfo", "list_voices"]

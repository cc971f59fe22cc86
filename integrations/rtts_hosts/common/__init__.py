"""What every host adapter shares: a queue of messages, a supervised engine, voice choice and sliders.

    class Spoken(Message):
        def on_audio(self, pcm, sample_rate): ...
        def on_event(self, event): ...
        def on_end(self, error): ...

    speaker = Speaker(Engine())
    voice = Choice(speaker.engine.voices(), speaker.engine.preferences()).default("es-MX")
    speaker.say(Spoken("Hola", voice.name, rate=rate_from_slider(0.5)))
    speaker.cancel()
    speaker.close()

These modules use only the standard library, `rtts_shared` and relative imports, so an add-on can carry a copy of the
folder. Only `child`, `preferred` and `warming`, which run in the engine's process, import `rtts_voice`.
"""

from rtts_shared.tags import Tag
from rtts_shared.voices import Choice, VoiceEntry, entries, find_named, speaks

from .engine import Engine, EngineError
from .message import Event, Message
from .scales import clamp, pitch_from_slider, pitch_range_from_slider, rate_from_slider, rate_from_words_per_minute
from .speaker import Speaker

__all__ = [
    "Choice",
    "Engine",
    "EngineError",
    "Event",
    "Message",
    "Speaker",
    "Tag",
    "VoiceEntry",
    "clamp",
    "entries",
    "find_named",
    "pitch_from_slider",
    "pitch_range_from_slider",
    "rate_from_slider",
    "rate_from_words_per_minute",
    "speaks",
]

"""The synthesizer as NVDA sees it."""

import contextlib
import tempfile
from collections import OrderedDict
from collections.abc import Sequence
from typing import Any

import languageHandler
import queueHandler
import synthDriverHandler
from autoSettingsUtils.driverSetting import BooleanDriverSetting, DriverSetting
from autoSettingsUtils.utils import StringParameterInfo
from logHandler import log
from synthDriverHandler import SynthDriver as BaseDriver
from synthDriverHandler import VoiceInfo

from rtts_shared.reading import DECIMAL_SIGNS, reading_options
from rtts_shared.voices import VARIANTS

from ..common import Choice, EngineError, Speaker, Tag, VoiceEntry, find_named, speaks
from . import addons, descriptions, languages, launch
from .output import Output
from .sequence import COMMANDS, Sliders, split_by_voice
from .utterance import Part, Utterance

_OWN = "own"  # the variant and the method that leave the choice to the voice


class SynthDriver(BaseDriver):  # type: ignore[misc]  # NVDA has no stubs
    """Speech sequences go in; sound goes to NVDA's player, and indexes are reported as they are heard."""

    name = "rtts"
    description = "rtts-voice"
    supportedCommands = COMMANDS
    supportedNotifications = frozenset({synthDriverHandler.synthIndexReached, synthDriverHandler.synthDoneSpeaking})

    # NVDA reads and writes these by name, and saves their first values as the defaults.
    rate, pitch, inflection, volume, rateBoost = Sliders()
    guessLanguage, literal, decimal = True, False, DECIMAL_SIGNS[0]
    method = _variant = _OWN
    _latest: Utterance | None = None

    @classmethod
    def check(cls) -> bool:
        try:
            return bool(launch.interpreters())
        except (OSError, ValueError):  # an incomplete copy
            return False

    def __init__(self) -> None:
        """Raises unless a voice can speak, so that NVDA keeps the synthesizer that it had."""
        with contextlib.ExitStack() as cleanup:
            engine = launch.start_engine(cleanup.enter_context(tempfile.TemporaryFile()))
            self._speaker = Speaker(engine)
            cleanup.callback(self._speaker.close)
            self._voices = engine.voices()
            settings, language = addons.settings(), languageHandler.getLanguage()
            choice = self._choice()
            first = choice.preferred or find_named(choice.shown, settings["voice"] or "") or choice.default(language)
            self._listed = {voice.name: voice for voice in choice.shown if not voice.source}
            if first.source:  # NVDA knows it as a variant of the voice whose rules it reads
                self._variant = first.variant
            first = find_named(self._voices, first.source) or first
            self._listed.setdefault(first.name, first)
            self._use(first)
            labels = settings["labels"]
            self._labels = labels["en"] | labels.get(Tag.parse(language).language, {})
            self._output = Output(self._voice.sample_rate)
            cleanup.callback(self._output.close)
            cleanup.enter_context(descriptions.from_the_voice(lambda: self._voice.tag))
            super().__init__()
            self._cleanup = cleanup.pop_all()

    def terminate(self) -> None:
        self.cancel()
        self._cleanup.close()
        super().terminate()

    def speak(self, speechSequence: Sequence[Any]) -> None:
        utterance = self._latest = Utterance(self, list(speechSequence))
        sliders = Sliders(self.rate, self.pitch, self.inflection, self.volume, self.rateBoost)
        choice = self._choice()
        own = choice.in_variant(self._voice, self._variant)
        # NVDA marks plain text with the language that we report, or else with its own.
        passages = split_by_voice(
            utterance.sequence, sliders, own, lambda language: choice.switched(own, language or "", self._standing)
        )
        options = sliders.options() | reading_options(self.guessLanguage, self.literal, self.decimal)
        if self.method != _OWN:
            options["method"] = self.method
        parts = [Part(utterance, passage, options, self._output) for passage in passages]
        parts[-1].then = self._conclude
        for part in parts:
            part.own_voice = own.name if part.voice != own.name else None
            self._speaker.say(part)

    def cancel(self) -> None:
        self._latest = None
        self._speaker.cancel()
        self._output.stop()

    def pause(self, switch: bool) -> None:
        self._output.pause(switch)

    def _get_supportedSettings(self) -> tuple[Any, ...]:
        return (
            self.VoiceSetting(),
            self.VariantSetting(),
            self.RateSetting(),
            self.RateBoostSetting(),
            self.PitchSetting(),
            self.InflectionSetting(),
            self.VolumeSetting(),
            BooleanDriverSetting("guessLanguage", self._labels["guess_language"], defaultVal=True),
            BooleanDriverSetting("literal", self._labels["literal"], defaultVal=False),
            DriverSetting("decimal", self._labels["decimal"], defaultVal=DECIMAL_SIGNS[0]),
            DriverSetting("method", self._labels["method"], defaultVal=_OWN),
        )

    def _get_availableDecimals(self) -> OrderedDict[str, StringParameterInfo]:
        return OrderedDict((sign, StringParameterInfo(sign, self._labels[sign])) for sign in DECIMAL_SIGNS)

    def _get_availableMethods(self) -> OrderedDict[str, StringParameterInfo]:
        """Those of every voice, since older releases of NVDA don't fill a list again when the voice changes."""
        names = {_OWN: self._labels[_OWN]} | {method: method for voice in self._voices for method in voice.methods}
        return OrderedDict((method, StringParameterInfo(method, name)) for method, name in names.items())

    def _getAvailableVariants(self) -> OrderedDict[str, VoiceInfo]:
        """NVDA asks once, so they are the same for every voice."""
        return OrderedDict((variant, VoiceInfo(variant, self._labels[variant], None)) for variant in (_OWN, *VARIANTS))

    def _getAvailableVoices(self) -> OrderedDict[str, VoiceInfo]:
        return OrderedDict(
            (voice.name, VoiceInfo(voice.name, voice.description or voice.name, voice.tag.underscored()))
            for voice in self._listed.values()
        )

    def _get_availableLanguages(self) -> set[str]:
        """NVDA can announce any other language as not supported."""
        return {self._language, *(voice.tag.underscored() for voice in self._listed.values())}

    def _get_language(self) -> str:
        return self._language

    def _get_voice(self) -> str:
        return self._voice.name

    def _set_voice(self, name: str) -> None:
        """NVDA answers a LookupError, as for a voice that has been removed or hidden, by keeping the present one."""
        self._use(self._listed[name])
        self._warm()

    def _get_variant(self) -> str:
        return self._variant

    def _set_variant(self, variant: str) -> None:
        self._variant = variant if variant in VARIANTS else _OWN
        self._warm()

    def _warm(self) -> None:
        self._speaker.engine.warm(self._choice().in_variant(self._voice, self._variant).name)

    def _use(self, voice: VoiceEntry) -> None:
        self._voice, self._language = voice, languages.reported(voice)
        self._standing = [*languages.of_desktop(), *([] if speaks(voice, self._language) else [self._language])]

    def _choice(self) -> Choice:
        return Choice(self._voices, self._speaker.engine.preferences())

    def _conclude(self, last: Part) -> None:
        """On the speaker's thread, once an utterance's sound has ended."""
        error = last.utterance.error
        if error:
            log.warning(f"rtts-voice could not finish an utterance: {error}")
            if isinstance(error, EngineError) and not self._speaker.engine.can_speak(last.voice):
                queueHandler.queueFunction(queueHandler.eventQueue, self._hand_over)
                return
        if not last.cancelled.is_set():
            last.utterance.end()

    def _hand_over(self) -> None:
        """Let another synthesizer say the latest utterance and report its indexes. The saved choice stays ours."""
        if synthDriverHandler.getSynth() is self:
            unheard = self._latest
            synthDriverHandler.findAndSetNextSynth(self.name)
            if unheard:
                synthDriverHandler.getSynth().speak(unheard.sequence)

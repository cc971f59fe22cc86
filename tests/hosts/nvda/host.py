"""Stand-ins for the parts of NVDA that a driver meets, keeping the contracts that can stall speech.

It needs only the standard library, so that Windows' Python can run it too.
"""

import importlib
import queue
import re
import sys
import threading
import time
from collections import deque
from pathlib import Path
from types import ModuleType, SimpleNamespace

OWN_NAMES = {"en": "dot", "es": "punto", "ro": "punct", "sr": "tačka"}


class WavePlayer:
    """Plays `speed` times faster than real time.

    As in NVDA: `feed` blocks while over 200 ms are waiting; `onDone` runs only inside a later `feed` or `idle`, and
    only while there is sound; `stop` drops it; a pause before the first sound is ignored.
    """

    def __init__(self, host, *, channels, samplesPerSec, bitsPerSample, outputDevice):
        if not host.has_device:
            raise OSError("no device")
        assert (channels, bitsPerSample) == (1, 16)
        host.devices.append(outputDevice)
        host.rates.append(samplesPerSec)
        self._host, self._rate, self._lock = host, 2 * samplesPerSec, threading.RLock()
        self.stop()

    def feed(self, data, size=None, onDone=None):
        if not self._host.has_device:
            raise OSError("the device is gone")
        if data and not self._play_until(0.2 * self._rate):
            return
        with self._lock:
            self._waiting += data
            self._fed += len(data)
            if onDone:
                self._callbacks.append((self._fed, onDone))

    def idle(self):
        if self._play_until(0):
            self.stop()

    def stop(self):
        with self._lock:
            self._waiting, self._fed, self._callbacks, self._paused = bytearray(), 0, deque(), False

    close = stop

    def pause(self, switch):
        with self._lock:
            self._paused = switch and self._fed > 0

    def _play_until(self, left):
        """False if stopped meanwhile."""
        waiting = self._waiting
        while True:
            with self._lock:
                if waiting is not self._waiting:
                    return False
                while self._fed and self._callbacks and self._callbacks[0][0] <= self._fed - len(waiting):
                    self._callbacks.popleft()[1]()
                if len(waiting) <= left:
                    return True
                if not self._paused:
                    due = self._callbacks[0][0] - self._fed + len(waiting) if self._callbacks else len(waiting)
                    size = min(due, self._rate // 20)
                    self._host.sound += waiting[:size]
                    del waiting[:size]
            time.sleep(0.05 / self._host.speed)


class AutoProperties(type):
    def __init__(cls, *args):
        super().__init__(*args)
        for name in {name[5:] for name in vars(cls) if name.startswith(("_get_", "_set_"))}:
            setattr(cls, name, property(getattr(cls, f"_get_{name}", None), getattr(cls, f"_set_{name}", None)))


class Setting:
    def __init__(self, id, displayNameWithAccelerator="", defaultVal=False):
        self.id, self.label = id, displayNameWithAccelerator


class BaseDriver(metaclass=AutoProperties):
    def _get_availableVoices(self):
        return self._getAvailableVoices()

    def _get_availableVariants(self):
        return self._getAvailableVariants()

    def terminate(self):
        pass


for _setting in ("voice", "variant", "rate", "rateBoost", "pitch", "inflection", "volume"):
    setattr(
        BaseDriver, f"{_setting[0].upper()}{_setting[1:]}Setting", staticmethod(lambda name=_setting: Setting(name))
    )


class Host:
    """NVDA with our add-on, and perhaps `others`. It sends the next utterance only when the last index has come."""

    def __init__(self, addon, year=2026, secure=False, language="en", speed=50, others=()):
        self.rates, self._addons = [], [addon, *others]
        self._reads_dictionaries = year > 2024
        self.has_device, self.speed, self.devices, self.sound = True, speed, [], bytearray()
        self.indexes, self.done, self.warnings, self.others_said = [], 0, [], []
        self.commands, self.synth = self._commands(), None
        self._events, self._utterances, self._next_index = queue.Queue(), deque(), 1000
        self._modules = self._stand_ins(addon, year, secure, language)

    def __enter__(self):
        sys.modules.update(self._modules)
        self.driver = importlib.import_module("synthDrivers.rtts").SynthDriver
        return self

    def __exit__(self, *_):
        self._end_synth()
        for name in [name for name in sys.modules if name.partition(".")[0] in self._modules]:
            del sys.modules[name]

    def load(self):
        assert self.driver.name == "rtts" and self.driver.check()
        self.synth = self.driver()
        for setting in self.synth.supportedSettings:  # as when the saved settings are loaded
            setattr(self.synth, setting.id, getattr(self.synth, setting.id))
        return self.synth

    def speak(self, *sequence):
        self._next_index += 1
        self._utterances.append([*sequence, self.commands.IndexCommand(self._next_index)])
        if len(self._utterances) == 1:
            self.synth.speak(self._utterances[0])

    def cancel(self):
        self._utterances.clear()
        self.synth.cancel()

    def pump(self, until=None):
        """Be the main thread until everything has been spoken. Returns the sound since the last call."""
        deadline = time.monotonic() + 60
        while not (until() if until else not self._utterances):
            assert time.monotonic() < deadline, "speech has stalled"
            try:
                function, args = self._events.get(timeout=0.005)
            except queue.Empty:
                continue
            function(*args)
        sound, self.sound = self.sound, bytearray()
        return memoryview(bytes(sound)).cast("h").tolist()

    def symbol_name(self, locale, symbol):
        """As in NVDA: an add-on's name, else NVDA's own; for the locale, else for its language, else in English."""
        for folder in (locale, locale.partition("_")[0], "en"):
            names = {". sentence ending": OWN_NAMES[folder]} if folder in OWN_NAMES else {}
            for addon in self._addons * self._reads_dictionaries:
                for path in Path(addon).glob(f"locale/{folder}/symbols-rtts.dic"):
                    rows = (row.split("\t") for row in path.read_text(encoding="utf-8").split("\n")[1:-1])
                    names |= {re.sub(r"^\\([#\\])", r"\1", row[0]): row[1] for row in rows}
            if symbol in names:
                return names[symbol]
        return symbol

    def _reached(self, index, place):
        self.indexes.append((index, place))
        if self._utterances and index == self._utterances[0][-1].index:
            self._utterances.popleft()
            if self._utterances:
                self.synth.speak(self._utterances[0])

    def _count_done(self):
        self.done += 1

    def _end_synth(self):
        if isinstance(self.synth, BaseDriver):
            self.synth.cancel()
            self.synth.terminate()
        self.synth = None

    def _use_next_synth(self, name):
        def speak(sequence):
            self.others_said.append(sequence[:-1])
            self._queue(None, self._reached, sequence[-1].index, 0)

        self._end_synth()
        self.synth = SimpleNamespace(speak=speak)

    def _queue(self, _, function, *args):
        self._events.put((function, args))

    def _commands(host):
        def command(name, *fields):
            def init(self, *values):
                vars(self).update(dict.fromkeys(fields) | dict(zip(fields, values, strict=False)))

            return type(name, (), {"__init__": init})

        class Prosody:
            def __init__(self, offset=0):
                self.offset, self.isDefault = offset, not offset

            @property
            def newValue(self):
                return getattr(host.synth, self.settingName) + self.offset

        plain = {"Index": "index", "Break": "time", "CharacterMode": "state", "LangChange": "lang"}
        classes = [command(f"{name}Command", field) for name, field in plain.items()]
        classes += [command("PhonemeCommand", "ipa", "text")]
        classes += [type(f"{n}Command", (Prosody,), {"settingName": n.lower()}) for n in ("Pitch", "Rate", "Volume")]
        return SimpleNamespace(**{kind.__name__: kind for kind in classes})

    def _stand_ins(self, addon, year, secure, language):
        class Action:
            def __init__(self, notify):
                self.notify = notify

        def reached(*, synth, index):
            self._queue(None, self._reached, index, len(self.sound) // 2)

        section = "audio" if year >= 2025 else "speech"
        contents = {
            "addonHandler": {"getRunningAddons": lambda: (SimpleNamespace(path=str(path)) for path in self._addons)},
            "autoSettingsUtils": {},
            "autoSettingsUtils.driverSetting": {"BooleanDriverSetting": Setting, "DriverSetting": Setting},
            "autoSettingsUtils.utils": {"StringParameterInfo": lambda id, name: name},
            "characterProcessing": {
                "processSpeechSymbol": self.symbol_name,
                "getCharacterDescription": lambda locale, character: {"a": ["alpha"]}.get(character),
            },
            "buildVersion": {"version_year": year},
            "config": {"conf": {section: {"outputDevice": f"the {section} device"}}},
            "globalVars": {"appArgs": SimpleNamespace(secure=secure)},
            "languageHandler": {"getLanguage": lambda: language, "getWindowsLanguage": lambda: "en_US"},
            "logHandler": {"log": SimpleNamespace(warning=self.warnings.append)},
            "nvwave": {"WavePlayer": lambda **options: WavePlayer(self, **options)},
            "queueHandler": {"eventQueue": None, "queueFunction": self._queue},
            "speech": {"commands": self.commands},
            "speech.commands": vars(self.commands),
            "synthDrivers": {"__path__": [f"{addon}/synthDrivers"]},
            "synthDriverHandler": {
                "SynthDriver": BaseDriver,
                "VoiceInfo": lambda id, displayName, language: SimpleNamespace(
                    id=id, language=language, displayName=displayName
                ),
                "synthIndexReached": Action(reached),
                "synthDoneSpeaking": Action(lambda *, synth: self._queue(None, self._count_done)),
                "getSynth": lambda: self.synth,
                "findAndSetNextSynth": self._use_next_synth,
            },
        }
        modules = {name: ModuleType(name) for name in contents}
        for name, module in modules.items():
            vars(module).update(contents[name])
        return modules

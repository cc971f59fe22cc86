"""The server's side of the module protocol, strict about every byte."""

import queue
import re
import subprocess
import threading

import numpy as np

CLOSING = {702, 703, 704}
_AUDIO = re.compile(
    rb"705-bits=16\n705-num_channels=1\n705-sample_rate=\d+\n705-num_samples=(\d+)\n705-big_endian=0\n"
    rb"705-AUDIO\0([^\n]*)\n705 AUDIO\n"
)


class Pipes:
    def __init__(self, command, **options):
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, **options)
        self.replies, self.events = queue.Queue(), queue.Queue()
        threading.Thread(target=self._read, daemon=True).start()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.kill()
        self.process.wait()
        self.process.stdin.close()

    def tell(self, *lines):
        self.process.stdin.write("".join(line + "\n" for line in lines).encode(errors="surrogateescape"))
        self.process.stdin.flush()

    def ask(self, *lines):
        self.tell(*lines)
        return self.replies.get(timeout=60).decode().splitlines()

    def start(self):
        assert self.ask("INIT")[-1] == "299 OK LOADED SUCCESSFULLY"
        assert self.ask("AUDIO") == ["207 OK RECEIVING AUDIO SETTINGS"]
        assert self.ask("audio_output_method=server", ".") == ["203 OK AUDIO INITIALIZED"]
        assert self.ask("LOGLEVEL") == ["207 OK RECEIVING LOGLEVEL SETTINGS"]
        assert self.ask("log_level=3", ".") == ["203 OK LOGLEVEL SET"]
        return self

    def set(self, **settings):
        assert self.ask("SET") == ["203 OK RECEIVING SETTINGS"]
        assert self.ask(*(f"{key}={value}" for key, value in settings.items()), ".") == ["203 OK SETTINGS RECEIVED"]

    def send(self, text, command="SPEAK"):
        assert self.ask(command) == ["202 OK RECEIVING MESSAGE"]
        assert self.ask(text, ".") == ["200 OK SPEAKING"]
        assert self.event() == (701, "")

    def event(self):
        """(code, detail), where the detail of 705 is its samples."""
        unit = self.events.get(timeout=60)
        if not unit.startswith(b"705"):
            return int(unit[:3]), unit.decode().partition("\n")[0][4:] if unit[3:4] == b"-" else ""
        count, escaped = _AUDIO.fullmatch(unit).groups()
        samples = np.frombuffer(re.sub(rb"(?s)\}(.)", lambda match: bytes([match[1][0] ^ 32]), escaped), "<i2")
        assert len(samples) == int(count)
        return 705, samples

    def rest(self):
        """The samples, the marks and icons with their places in them, and the closing event."""
        sound, marks = [np.zeros(0, "<i2")], []
        while (event := self.event())[0] not in CLOSING:
            assert event[0] in (700, 705, 706)
            sound.append(event[1]) if event[0] == 705 else marks.append((event[1], sum(map(len, sound))))
        return np.concatenate(sound), marks, event[0]

    def say(self, text, command="SPEAK"):
        self.send(text, command)
        return self.rest()

    def _read(self):
        unit = b""
        with self.process.stdout as lines:
            for line in lines:
                unit += line
                if line[3:4] != b"-":
                    (self.events if unit.startswith(b"7") else self.replies).put(unit)
                    unit = b""

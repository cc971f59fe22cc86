"""A host that knows only what `child`'s docstring says, with the real engine."""

import json
import struct
import subprocess
import sys

TEXT = '🌽 Mañana <mark name="é"/>llega'


def test_a_host_in_another_language_can_follow_the_description(spanish):
    command = [sys.executable, "-m", "rtts_hosts.common.child"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as child:

        def read():
            fields, sound = struct.unpack("<II", child.stdout.read(8))
            return json.loads(child.stdout.read(fields).decode("ascii")), child.stdout.read(sound)

        def ask(do, **fields):
            request = json.dumps({"do": do, "patience": 30, **fields}, ensure_ascii=False).encode()
            child.stdin.write(struct.pack("<II", len(request), 0) + request)
            child.stdin.flush()
            return read()

        first, about = read()[0]["voices"][0], spanish.info
        assert first[:2] + first[5:] == ["es", about.language, about.sample_rate, False]
        assert ask("load", voice=None) == ({}, b"")
        assert "rate" in ask("speak", voice="es", text="a", options={"rate": 99})[0]["error"]
        ask("speak", voice="es", text="Esto se cancela antes de terminar.", options={})
        sound, events = b"", []
        fields, pcm = ask("speak", voice="nobody", text=TEXT, options={"ssml": True})
        while "end" not in fields:
            assert len(pcm) <= fields["sample_rate"] == about.sample_rate
            assert all(len(sound) <= 2 * event[4] <= len(sound + pcm) for event in fields["events"])
            sound, events = sound + pcm, events + fields["events"]
            fields, pcm = ask("next")
        assert sound == spanish.synthesize(TEXT, ssml=True).samples.tobytes()
        assert [TEXT[start:end] for kind, _, start, end, _ in events if kind == "word"][-2:] == ["Mañana", "llega"]
        assert [name for kind, name, *_ in events if kind == "mark"] == ["é"]
        child.stdin.close()
        assert child.wait(10) == 0

"""Hours of messages through a private Speech Dispatcher, with changes of language and voice."""

import argparse
import random
import sys
import time
from collections import Counter
from pathlib import Path
from string import ascii_lowercase

from rtts_voice.common.folders import bundled
from tests.hosts.common.desktop import Client, Desktop

from . import speechd

_LENT = ("id", "yo", "ru", "hi", "tac")
_LANGUAGES = ("es", "es-MX", "en-US", "ro", "tr", "ca", "be", "tar", "ja", *_LENT)
_REPORT_EVERY = 600  # seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sentences", type=Path, nargs="+", help="text files in any languages")
    parser.add_argument("--minutes", type=float, default=120)
    parser.add_argument("--method", help="for every voice that has it, in place of its own")
    args = parser.parse_args()
    lines = [line for path in args.sentences for line in path.read_text("utf-8").splitlines() if line.strip()]
    chance, outcomes, engines = random.Random(0), Counter[str](), set()
    with speechd.running(_install_voices) as desktop:
        speechd.prefer(desktop, args.method)
        client, start, reports = speechd.spanish_client(desktop, "rtts"), time.monotonic(), 0
        voices = [name for name, *_ in client.ssip.list_synthesis_voices()]
        (log,) = desktop.home.glob("*rtts*.log")
        while (passed := time.monotonic() - start) < 60 * args.minutes:
            _change(client, chance, voices)
            outcomes[_message(desktop, client, chance, lines)] += 1
            engines.add(speechd.our_processes(desktop)[1])
            if passed >= reports * _REPORT_EVERY:
                reports += 1
                print(f"{passed / 60:.0f} minutes: {dict(outcomes)}, {speechd.megabytes(desktop)} MB", flush=True)
        errors = log.read_text(errors="replace").splitlines()
        print(f"{len(voices)} voices: {dict(outcomes)}; {len(engines) - 1} restarts; the module's log: {errors}")


def _install_voices(desktop: Desktop) -> None:
    for voice in [*bundled("voices").glob("*/*-tuxpaint.rttsvoice"), *bundled("voices").glob("tr-*/*voice"), *_LENT]:
        desktop.run(sys.executable, "-m", "rtts_voice.cli", "install", voice, check=True)


def _change(client: Client, chance: random.Random, voices: list[str]) -> None:
    match chance.randrange(8):
        case 0:
            client.ssip.set_language(chance.choice(_LANGUAGES))
        case 1:
            client.ssip.set_synthesis_voice(chance.choice(voices))
        case 2:
            client.ssip.set_rate(chance.randint(-20, 100))
        case 3:
            client.ssip.set_punctuation(chance.choice(["none", "some", "all"]))


def _message(desktop: Desktop, client: Client, chance: random.Random, lines: list[str]) -> str:
    """Half are cancelled, as when a listener moves on."""
    desktop.ear.forget()
    text = chance.choice([chance.choice(ascii_lowercase), *chance.sample(lines, 2), " ".join(chance.sample(lines, 3))])
    message = client.speak(text)
    if chance.random() < 0.5:
        time.sleep(chance.expovariate(2))
        client.ssip.cancel()
    try:
        names = client.wait(message, timeout=120)
        if "end" in names:
            desktop.ear.wait_for_sound()
    except AssertionError:
        print(f"lost: {text!r}, {client.names(message)}", flush=True)
        return "LOST"
    finally:
        client.events.pop(message - 1, None)
    return "heard" if "end" in names else "cancelled"


if __name__ == "__main__":
    main()

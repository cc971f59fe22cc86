"""Our module beside eSpeak NG's in one private Speech Dispatcher: delays, a storm of commands, and faults.

    python -m benchmarks.speechd [--only delays|storm|faults] [--method neural] [--rounds 30] [--commands 10000]

Needs speech-dispatcher, its eSpeak NG module, python3-speechd and pulseaudio. No sound card is used.
"""

import argparse
import os
import random
import re
import shutil
import signal
import statistics
import string
import sys
import threading
import time
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

import rtts_voice
from tests.hosts.common.desktop import MODULE, Client, Desktop
from tests.hosts.common.waiting import children
from tests.hosts.speech_dispatcher.pipes import Pipes

MODULES = ("rtts", "espeak-ng")
AUDIBLE = 100  # of 32,767: silence and a breath before the first word don't count as sound
SENTENCE = "Mañana llegan 3 camiones al pueblo con harina y arroz."
SENTENCES = (
    "Mañana llegan {} camiones al pueblo con harina y arroz.",
    "Tiene {} mensajes nuevos en la bandeja de entrada.",
    "La descarga terminará dentro de {} minutos, si todo va bien.",
)


@contextmanager
def running(prepare: Callable[[Desktop], None] = lambda _: None) -> Iterator[Desktop]:
    with Desktop() as desktop:
        prepare(desktop)
        desktop.start_sound()
        desktop.install_module(MODULE)
        desktop.start_speechd()
        yield desktop


def prefer(desktop: Desktop, method: str | None) -> None:
    """Chooses the method for every voice that has it, as a listener would."""
    if method:
        desktop.run(sys.executable, "-m", "rtts_voice.cli", "preferences", "--method", method, check=True)


def spanish_client(desktop: Desktop, module: str) -> Client:
    client = desktop.connect(module)
    client.ssip.set_language("es")
    client.say("Hola")
    return client


def sentence(number: int) -> str:
    """Always a new one, so that no cache answers."""
    return SENTENCES[number % len(SENTENCES)].format(number + 2)


def delays(rounds: int, method: str | None) -> None:
    """The modules take turns, so that both meet the same load."""
    calls: dict[str, Callable[[Client, int], object]] = {
        "a key": lambda client, turn: client.ssip.key(string.ascii_lowercase[turn % 26]),
        "a sentence": lambda client, turn: client.speak(sentence(turn)),
        "2,000 words": lambda client, turn: client.speak(" ".join(sentence(n) for n in range(turn + 40, turn + 240))),
    }
    seconds = defaultdict(list)
    chance = random.Random(0)
    with running(lambda desktop: prefer(desktop, method)) as desktop:
        clients = {module: spanish_client(desktop, module) for module in MODULES}
        for turn in range(rounds):
            for what, call in calls.items():
                for module, client in clients.items():
                    desktop.ear.take(0.15)
                    called = time.monotonic()
                    call(client, turn)
                    time.sleep(0.35 + 0.2 * chance.random())
                    desktop.ear.wait_for_sound()
                    cancelled = time.monotonic()
                    client.ssip.cancel()
                    time.sleep(0.3)
                    heard = desktop.ear.sound_times(AUDIBLE)
                    seconds[f"Call to first sound, {what}", module].append(heard[0] - called)
                    if what == "a sentence":
                        seconds["Cancel to silence", module].append(max(0, desktop.ear.sound_times()[-1] - cancelled))
    print(f"| Median (worst) of {rounds}, ms | rtts | eSpeak NG | Ratio |\n|---|---|---|---|")
    for row in sorted({row for row, _ in seconds}):
        ours, theirs = (seconds[row, module] for module in MODULES)
        cells = (f"{1000 * statistics.median(times):.0f} ({1000 * max(times):.0f})" for times in (ours, theirs))
        print(f"| {row} | {' | '.join(cells)} | {statistics.median(ours) / statistics.median(theirs):.2f} |")


def storm(module: str, commands: int, pauses: bool) -> None:
    """As a client sees it, so the server's own faults count too."""
    with running() as desktop:
        client = spanish_client(desktop, module)
        messages: list[int] = []
        memory: list[float] = []
        sent = [0]

        def send_all() -> None:
            chance = random.Random(1)
            for sent[0] in range(1, commands + 1):
                random_command(client, chance, messages, pauses)
                if len(messages) > 200 and not any("begin" in client.names(message) for message in messages[-200:]):
                    return
                if sent[0] % max(1, commands // 5) == 0:
                    memory.append(megabytes(desktop))
            client.ssip.resume()
            time.sleep(0.5)
            client.ssip.cancel()
            time.sleep(0.5)

        sender = threading.Thread(target=send_all, daemon=True)  # the client waits for ever on a dead server
        sender.start()
        progress = -1
        while sender.is_alive() and progress != sent[0]:
            progress = sent[0]
            sender.join(10)
        if sender.is_alive() or not is_heard(desktop, client):
            fate = "hung" if desktop.server.poll() is None else "crashed"
            print(f"{module}: the server had {fate} by command {sent[0]}")
        endings = Counter(sum(name in ("end", "cancel") for name in client.names(message)) for message in messages)
        print(
            f"{module}, {'with' if pauses else 'no'} pauses: {sent[0]} commands, {len(messages)} messages, "
            f"{endings[0]} with no closing event, "
            f"{len(messages) - endings[0] - endings[1]} with several; MB after each fifth: {memory}"
        )


def storm_over_pipes(commands: int) -> None:
    """With no server between. An event that is lost, doubled or out of order raises an error."""
    chance, endings, sent = random.Random(1), Counter[int](), 0
    with Pipes(MODULE) as module:
        module.start()
        while sent < commands:
            module.set(rate=chance.randint(-100, 100), pitch=chance.randint(-100, 100))
            module.send(chance.choice(["", "a", sentence(chance.randrange(1000))]))
            time.sleep(chance.expovariate(100))
            interruptions = chance.choices(["STOP", "PAUSE"], [3, 1], k=chance.randint(1, 2))
            module.tell(*interruptions)
            endings[module.rest()[2]] += 1
            sent += 2 + len(interruptions)
        module.ask("QUIT")
        print(f"rtts over pipes: {sent} commands, closing events {dict(endings)}, {module.events.qsize()} stray events")


def random_command(client: Client, chance: random.Random, messages: list[int], pauses: bool) -> None:
    ssip = client.ssip
    match chance.choices(["speak", "cancel", "pause", "set"], [4, 3, pauses, 2])[0]:
        case "speak":
            messages.append(client.speak(chance.choice(["a", "Hola", SENTENCE, f"{SENTENCE} {SENTENCE}", "3,14 €"])))
        case "cancel":
            chance.choice([ssip.cancel, ssip.stop])()
        case "pause":
            ssip.pause()
            time.sleep(chance.expovariate(50))
            ssip.resume()
        case "set":
            chance.choice([ssip.set_rate, ssip.set_pitch, ssip.set_pitch_range])(chance.randint(-100, 100))
    time.sleep(chance.expovariate(100))


def megabytes(desktop: Desktop) -> float:
    """Resident in our module and its engine."""
    module, engine = our_processes(desktop)
    statuses = (Path(f"/proc/{pid}/status").read_text() for pid in (module, engine))
    return round(sum(int(re.findall(r"VmRSS:\s*(\d+)", status)[0]) for status in statuses) / 1024, 1)


def our_processes(desktop: Desktop) -> tuple[int, int]:
    return next((module, engine) for module in children(desktop.server.pid) for engine in children(module))


def is_heard(desktop: Desktop, client: Client) -> bool:
    desktop.ear.forget()
    try:
        client.wait(client.speak("Hola"), "end", timeout=20)
    except AssertionError:
        return False
    return bool(desktop.ear.sound_times(AUDIBLE))


def faults() -> None:
    """Each line tells whether the very next message was heard."""
    voice = next(info.path for info in rtts_voice.list_voices() if info.name == "es")

    def only_copy(desktop: Desktop) -> None:
        desktop.env.update(RTTS_VOICE_EMBEDDED="0", RTTS_VOICE_PATH=str(desktop.home))
        shutil.copy(voice, desktop.home / "es.rttsvoice")

    def overwrite(desktop: Desktop) -> None:
        with open(desktop.home / "es.rttsvoice", "r+b") as file:
            file.seek(voice.stat().st_size // 2)
            file.write(bytes(1000))

    def truncate(desktop: Desktop) -> None:
        os.truncate(desktop.home / "es.rttsvoice", 1000)

    def kill(desktop: Desktop) -> None:
        os.kill(our_processes(desktop)[1], signal.SIGKILL)

    for name, fault in {
        "engine killed": kill,
        "only voice altered": overwrite,
        "only voice cut short": truncate,
    }.items():
        with running(only_copy) as desktop:
            client = spanish_client(desktop, "rtts")
            desktop.ear.take()
            fault(desktop)
            print(f"{name} while running: {'heard' if is_heard(desktop, client) else 'SILENT'}")
        if fault is not kill:
            with running(lambda desktop, fault=fault: only_copy(desktop) or fault(desktop)) as desktop:
                print(f"{name} before the start: {'heard' if is_heard(desktop, desktop.connect()) else 'SILENT'}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--only", choices=["delays", "storm", "faults"])
    parser.add_argument("--method", help="for the delays, in place of the voice's own")
    parser.add_argument("--rounds", type=int, default=30)
    parser.add_argument("--commands", type=int, default=10_000)
    args = parser.parse_args()
    print(f"Load average {os.getloadavg()[0]:.1f} on {os.cpu_count()} cores")
    if args.only in (None, "delays"):
        delays(args.rounds, args.method)
    if args.only in (None, "storm"):
        storm_over_pipes(args.commands)
        for module, pauses in (("rtts", False), ("rtts", True), ("espeak-ng", True)):
            storm(module, args.commands, pauses)
    if args.only in (None, "faults"):
        faults()


if __name__ == "__main__":
    main()

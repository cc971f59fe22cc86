"""The phone site in Chromium: its size, its start, its first sound beside the native engine's, and gaps in its sound.

Chromium slows only a page's own thread, so here the worker slows itself: it holds each answer back until the work
has taken that many times as long. Run it on a quiet machine.
"""

import argparse
import os
import re
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from statistics import median

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # as the command and the hosts do

from rtts_voice import Voice
from rtts_voice.installers.chrome import write_extension
from rtts_voice.installers.package import chosen_voices
from rtts_voice.installers.web.site import write_site
from tests.installers.browsers import chromium_profile, size
from tests.installers.hosting import hosted
from tests.web.reader.listener import PHONE, WATCH, Listener

from . import speakers

_SLOWED_WORKER = """
let [slowing, begun, unanswered] = [1, 0, 0];
addEventListener("message", () => { if (!unanswered++) begun = performance.now(); });
const post = postMessage;
let answered = null;
self.exchange = (request) => new Promise((resolve) => {
  answered = (answer) => { answered = null; resolve(answer); };
  onmessage({ data: new TextEncoder().encode(JSON.stringify(request) + "\\n").buffer });
});
self.postMessage = (message, transferred) => {
  if (message.answer && answered) return answered(message.answer);
  if (message.answer) {
    for (const until = begun + slowing * (performance.now() - begun); performance.now() < until; );
    [begun, unanswered] = [performance.now(), unanswered - 1];
  }
  post(message, transferred);
};
self.slow = (times) => { slowing = times; };
"""
# Milliseconds from the press to the time for which the first chunk is set, and to its being handed over.
_FIRST_SOUND = """async () => {
  watched.sounds.length = 0;
  const pressed = performance.now();
  document.querySelector("#restart").click();
  await new Promise((resolve) => { watched.onsound = resolve; });
  const [{ handed, ahead }] = watched.sounds;
  return [handed - pressed + 1000 * ahead, handed - pressed];
}"""
_SPEAK_ALL = """async ([voice, texts, isWhole]) => {
  for (const text of texts) {
    for (let request = { action: "speak", voice, text }; request; ) {
      const answer = new Uint8Array(await exchange(request));
      const { reading, error, message } = JSON.parse(new TextDecoder().decode(answer.subarray(0, answer.indexOf(10))));
      if (error) throw new Error(message);
      request = isWhole && reading && { action: "more", reading };
    }
  }
}"""
_SETTLED = 3  # seconds of sound, after which the engine is well ahead


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sentences", type=Path, help="in the voice's language, one on each line")
    parser.add_argument("--voice", default="es")
    parser.add_argument("--runtime", type=Path, help="a copy of Pyodide")
    parser.add_argument("--count", type=int, default=20)
    parser.add_argument("--minutes", type=float, default=0, help="of one long reading, slowed four times")
    args = parser.parse_args()
    sentences, voices = speakers.sentences(args.sentences, 4 * args.count + 100), chosen_voices([args.voice])
    others, texts = sentences[:100], sentences[100:]
    with tempfile.TemporaryDirectory() as folder:
        for name, write in (("site", write_site), ("extension", write_extension)):
            write(Path(folder, name), voices, args.runtime)
            print(f"{name}: {size(Path(folder, name)) / 1e6:.1f} MB", flush=True)
        worker = Path(folder, "site", "worker.js")
        worker.write_text(_SLOWED_WORKER + worker.read_text("utf-8"), "utf-8")
        with hosted(worker.parent) as host, chromium_profile(Path(folder, "phone"), **PHONE) as phone:
            phone.add_init_script(path=WATCH)
            page = phone.pages[0]
            _start(page, host.url, "first visit")
            page.wait_for_timeout(20_000)  # the bytecode is kept meanwhile
            host.is_cut = lambda path: True
            phone.set_offline(True)
            for _ in range(2):
                listener = _start(page, host.url, "later start, offline")
            voice = Voice.load(voices[0].path)
            voice.synthesize("Ana, 12.")  # as the page does
            _work(page, voice, others)
            for number, slowing in enumerate((1, 4)):
                page.workers[0].evaluate("times => slow(times)", slowing)
                phone.new_cdp_session(page).send("Emulation.setCPUThrottlingRate", {"rate": slowing})
                _first_sounds(listener, voice, texts[number::4], f"slowed {slowing} times, typed")
            _first_sounds(listener, voice, texts[2::4], "slowed 4 times, pasted", is_pasted=True)
            run_on = [re.sub(r"[^\w ]", "", " ".join(texts[at : at + 4])).lower() for at in range(0, len(texts), 8)]
            _first_sounds(listener, voice, run_on, "slowed 4 times, typed, with no punctuation")
            listener.write(" ".join(texts[3::4]))
            seconds = len(listener.hear("#restart")) / voice.info.sample_rate
            print(f"  a text of {seconds:.0f} s: {_gaps([listener.gaps()])}")
            if args.minutes:
                _long_reading(listener, speakers.sentences(args.sentences, round(30 * args.minutes)), args.minutes)


def _long_reading(listener: Listener, texts: list[str], minutes: float) -> None:
    listener.write(" ".join(texts))
    listener.forget()
    listener.page.click("#restart")
    listener.page.wait_for_timeout(60_000 * minutes)
    seconds = listener.page.evaluate("watched.sounds.reduce((sum, sound) => sum + sound.seconds, 0)")
    print(f"  a reading of {seconds / 60:.1f} minutes: {_gaps([listener.gaps()])}")


def _processor_clock(page) -> Callable[[], float]:
    """Gives the seconds that all of the browser's processes have used since now."""

    def used() -> dict[int, float]:
        return {each["id"]: each["cpuTime"] for each in session.send("SystemInfo.getProcessInfo")["processInfo"]}

    session = page.context.browser.new_browser_cdp_session()
    before = used()
    return lambda: sum(seconds - before.get(process, 0) for process, seconds in used().items())


def _work(page, voice: Voice, texts: list[str]) -> None:
    """In processor time, which other programs disturb far less than they do the clock."""

    def in_worker(some: list[str], is_whole: bool) -> float:
        clock = _processor_clock(page)
        page.workers[0].evaluate(_SPEAK_ALL, [voice.info.name, some, is_whole])
        return clock()

    whole, begun = texts[:30], texts[30:]
    start = time.process_time()
    sound = sum(len(voice.synthesize(text).samples) for text in whole) / voice.info.sample_rate
    native = time.process_time() - start
    print(f"times real time, by processor time: {sound / in_worker(whole, True):.0f}; native {sound / native:.0f}")
    start = time.process_time()
    for text in begun:
        next(voice.stream(text))
    native, ours = (1000 * seconds / len(begun) for seconds in (time.process_time() - start, in_worker(begun, False)))
    print(f"first chunk, by processor time: {ours:.0f} ms; native {native:.1f} ({ours / native:.1f} times)", flush=True)


def _start(page, url: str, label: str) -> Listener:
    clock, start = _processor_clock(page), time.perf_counter()
    page.goto(url)
    listener, seconds = Listener(page, follows_lights=False), time.perf_counter() - start
    print(f"{label}: {seconds:.1f} s, with {clock():.1f} s of processor time", flush=True)
    return listener


def _first_sounds(listener: Listener, voice: Voice, texts: list[str], label: str, is_pasted: bool = False) -> None:
    rows, gaps = [], []
    for text in texts:
        if listener.page.is_hidden("#draft"):
            listener.page.click("#write")
        listener.page.fill("#draft", text)
        if is_pasted:  # the page then knows the text before the button is pressed
            listener.page.click("#write")
            listener.page.wait_for_timeout(1000)
        start = time.perf_counter()
        next(voice.stream(text))
        rows.append([1000 * (time.perf_counter() - start), *listener.page.evaluate(_FIRST_SOUND)])
        listener.page.wait_for_function(
            f"() => watched.sounds.length > 2 * {_SETTLED} || !document.querySelector('#play.on')", polling=200
        )
        gaps.append(listener.gaps())
        listener.page.keyboard.press("Escape")
    native, sound, chunk = (median(column) for column in zip(*rows, strict=True))
    print(f"{label}: native first chunk {native:.1f} ms; in the page {chunk:.0f} ms", end=" ")
    print(f"({chunk / native:.1f} times), sounding at {sound:.0f} ms ({sound / native:.1f} times)")
    print(f"  the starts of {len(texts)} sentences: {_gaps(gaps)}", flush=True)


def _gaps(readings: list[list[float]]) -> str:
    joins = [gap for gaps in readings for gap in gaps]
    open_ = [gap for gap in joins if gap > 1e-4]
    return f"{len(open_)} gaps in {len(joins)} joins" + (f", the longest {1000 * max(open_):.0f} ms" if open_ else "")


if __name__ == "__main__":
    main()

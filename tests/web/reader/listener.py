"""Using the reading page as a listener does, wherever its speech comes from."""

import json
import os
from itertools import pairwise
from pathlib import Path

import numpy as np
from playwright.sync_api import expect

from rtts_voice.cli import main

PHONE = {"viewport": {"width": 360, "height": 640}, "has_touch": True, "is_mobile": True}
TALL_PHONE = {"width": 390, "height": 720}
WATCH = Path(__file__).with_name("watch.js")
LEAFLETS = Path(__file__).parents[2] / "documents" / "files"
_FOCUSED = """() => {
  const focused = document.activeElement, { left, right, top, bottom } = focused.getBoundingClientRect();
  const heights = Array.from({ length: 72 }, (_, step) => 10 * step + 5).filter((y) => top < y && y < bottom);
  const isOnTop = heights.some((y) => focused.contains(document.elementFromPoint((left + right) / 2, y)));
  return [focused.id || focused.tagName, isOnTop && left >= 0 && right <= innerWidth];
}"""
_PACKS = {
    "ar": ("Arabic", "س -> s a\nل -> l a\nا -> a\nم -> m i\nك -> k i\nت -> t a\nب -> b u\n"),
    "th": ("Thai", "ม -> m\nา -> a\nน -> n\nต -> t\nด -> d\nี -> i\nป -> p\nู -> u\n"),
}


def ask(reader, file=b"", **request):
    return json.loads(reader.answer(json.dumps(request).encode() + b"\n" + file).partition(b"\n")[0])


def answers(reader, **request):
    """Each answer to a request that has many, with the bytes that follow it."""
    while True:
        line, _, attached = reader.answer(json.dumps(request).encode() + b"\n").partition(b"\n")
        answer = json.loads(line)
        assert "error" not in answer, answer
        if not answer:
            return
        yield answer, attached
        request = {"action": "more", "reading": answer["reading"]}


def borrowed_voice(folder, tag):
    """For a few letters of a script that runs right to left, or has no spaces."""
    name, rules = _PACKS[tag]
    (pack := folder / tag).mkdir()
    phones = " ".join(sorted({letter for letter in rules if letter.isascii() and letter.isalpha()}))
    (pack / "language.toml").write_text(f'format = 2\ntag = "{tag}"\nname = "{name}"\nphones = "{phones}"\n', "utf-8")
    (pack / "rules.txt").write_text(f"[letters]\n{rules}", "utf-8")
    path = folder / f"{tag}.rttsvoice"
    assert main(["borrow", "--small", "-v", "es", "-l", str(pack), "-o", str(path)]) == 0
    return path


def screenshot(page, name):
    if folder := os.environ.get("RTTS_SCREENSHOTS"):
        page.screenshot(path=Path(folder, f"{name}.png"))


def enlarge_text(page, percent=200):
    page.evaluate("percent => { document.documentElement.style.fontSize = percent + '%' }", percent)


def tab_through(page):
    """The ids of what the Tab key reaches from the top, each of which must show where it is."""
    page.evaluate("Object.assign(document.body, { tabIndex: -1 }).focus()")
    reached = []
    while True:
        page.keyboard.press("Tab")
        name, is_seen = page.evaluate(_FOCUSED)
        if name in ("body", "BODY", *reached):
            return reached
        assert is_seen, name
        reached.append(name)


class Listener:
    """`page` is opening the reader, with `WATCH` as an init script."""

    def __init__(self, page, follows_lights=True):
        self.page, self._follows_lights = page, follows_lights
        self.wait_until_ready()

    def wait_until_ready(self):
        expect(self.page.locator("#starting")).to_be_hidden()
        expect(self.page.locator("#alert")).to_be_empty()
        if self._follows_lights:
            self.page.evaluate("watched.followLights()")

    def write(self, text):
        if self.page.locator("#draft").is_hidden():
            self.page.click("#write")
        self.page.fill("#draft", text)
        self.page.click("#write")

    def forget(self):
        self.page.evaluate("watched.sounds.length = watched.lit.length = 0")

    def hear(self, button="#play"):
        """To the end. Gives the samples."""
        self.forget()
        self.page.click(button)
        self.wait_for_sound()
        expect(self.page.locator("#play")).not_to_have_class("on")
        expect(self.page.locator("#alert")).to_be_empty()
        return self.samples()

    def wait_for_sound(self):
        self.page.wait_for_function("() => watched.sounds.length || document.querySelector('#alert').textContent")

    def samples(self):
        joined = self.page.evaluate(
            "watched.sounds.map(({ samples }) => samples.map((s) => s * 32768).join(' ')).join(' ')"
        )
        return np.array(joined.split(), float)

    def gaps(self):
        """Seconds between the end of each chunk and the start of the next."""
        sounds = self.page.evaluate("watched.sounds.map((s) => [s.time - Math.min(s.ahead, 0), s.seconds])")
        return [following - start - seconds for (start, seconds), (following, _) in pairwise(sounds)]

    def lit(self):
        """Each word and syllable that was lit together, in order."""
        pairs = [tuple(pair) for pair in self.page.evaluate("watched.lit") if all(pair)]
        return [pair for before, pair in pairwise([None, *pairs]) if pair != before]

    def word_after(self, action):
        self.forget()
        action()
        self.wait_for_sound()
        self.page.wait_for_function("() => watched.lit.some(([word]) => word)")
        return self.page.evaluate("watched.lettersOn('word')")

    def tap(self, piece):
        return self.word_after(lambda: self.page.touchscreen.tap(*self.page.evaluate("p => watched.pointOf(p)", piece)))

    def press(self, key):
        return self.word_after(lambda: self.page.press("#text", key))

    def skip(self, action):
        """The word from which the reading goes on. It is stopped at once, before a later word can be lit."""
        self.page.evaluate("watched.stopAtNextLight()")
        action()
        return self.page.evaluate("watched.stoppedAt")

    def choose_file(self, button, name, content):
        with self.page.expect_file_chooser() as chooser:
            self.page.click(button)
        chooser.value.set_files({"name": name, "mimeType": "application/octet-stream", "buffer": content})

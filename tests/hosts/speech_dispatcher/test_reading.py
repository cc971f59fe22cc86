"""Every built-in pack's reading examples, sent through the real server, are read as they are without it."""

import itertools
import re
import sys
import unicodedata

import pytest

from rtts_hosts.speechd import symbols
from rtts_voice.catalogue.loading import load_language
from rtts_voice.text.language import builtin_tags
from rtts_voice.text.packs.pack import BUILT_IN
from rtts_voice.text.reader import ReadOptions, read
from tests.hosts.common import stand_in
from tests.hosts.common.desktop import Desktop, has_speechd
from tests.hosts.common.waiting import wait_for
from tests.support import require, slow_except

LEVELS = ("none", "some", "most", "all")
TAGS = sorted(path.parent.name for path in BUILT_IN.glob("*/reading-examples.tsv"))
WHOLE_PACKS = [tag for tag in TAGS if tag in builtin_tags()]
BETWEEN = " qqq "  # many examples travel in one message
NUMBER = re.compile(r"-?\d+([.,]\d+)*|\d+\.?[ºª]|\d*[¼½¾]")
DROPPED = re.compile(r"[¼½¾]|\.[ºª]|\.\d\d?\.")


def examples(tag, *ways):
    rows = ([*cells, "", ""] for _, cells in load_language(tag).pack.rows("reading-examples.tsv"))
    return [text for text, _, way, *_ in rows if way in ways]


def is_lost(text):
    """No configuration stops the server from folding a raised digit into a plain one, or from parting a word at a
    Persian half space or an Arabic stretching stroke."""
    if "\u200c" in text or "\u0640" in text:
        return True
    return any(unicodedata.decomposition(sign).startswith(("<super> 003", "<sub> 003", "<circle>")) for sign in text)


def said(tag, text, **options):
    return [word.text for clause in read(text, load_language(tag), ReadOptions(**options)) for word in clause.words]


class Server:
    def __init__(self, desktop):
        self._log = desktop.home / "log"
        desktop.env["STAND_IN_LOG"] = str(self._log)
        desktop.install_module([*stand_in.COMMAND, "speechd"])
        desktop.start_sound()
        desktop.start_speechd()
        self.client = desktop.connect()

    def misread(self, tag, texts, level, client_language=None, spell=False):
        self._log.unlink(missing_ok=True)
        self.client.ssip.set_language(client_language or tag)
        self.client.ssip.set_punctuation(level)
        self.client.ssip.set_spelling(spell)
        message = self.client.speak(BETWEEN.join(["", *texts, ""]))
        wait_for(lambda: self._log.exists() and self._log.read_bytes().endswith(b"\n"), what="the engine's message")
        self.client.ssip.cancel()
        self.client.wait(message)
        [asked] = stand_in.messages(self._log)
        options = {key: asked[key] for key in ("ssml", "spell", "punctuation")}
        return [
            (text, level, arrived, heard)
            for text, arrived in zip(texts, asked["text"].split(BETWEEN.strip())[1:-1], strict=True)
            if (heard := said(tag, arrived, **options)) != said(tag, text, punctuation=level, spell=spell)
        ]


def serve(set_up):
    require(has_speechd(), "speech-dispatcher, python3-speechd and pulseaudio")
    with Desktop() as desktop:
        if set_up:
            desktop.run(
                sys.executable, "-c", "from rtts_voice.installers import speechd; speechd.install()", check=True
            )
        yield Server(desktop)


@pytest.fixture(scope="module")
def server():
    yield from serve(set_up=True)


@pytest.fixture(scope="module")
def stock_server():
    yield from serve(set_up=False)


@pytest.mark.parametrize("tag", slow_except(TAGS, quick=WHOLE_PACKS))
def test_after_setup_every_example_is_read_as_written(server, tag):
    """At the higher levels the server names punctuation itself: test_signs.py shows that no value is lost there."""
    texts = [text for text in examples(tag, "", "none") if not is_lost(text)]
    assert server.misread(tag, texts, "none") == []
    assert server.misread(tag, examples(tag, "spell"), "none", spell=True) == []


@pytest.mark.parametrize("tag", WHOLE_PACKS)
def test_with_the_stock_configuration_numbers_keep_their_value(stock_server, tag):
    numbers = [text for text in [*examples(tag, ""), "3,14", "1.000", "-7"] if NUMBER.fullmatch(text)]
    for language, level in itertools.product((tag, "en-US"), LEVELS):
        # The server names signs in the engine's stead, and at the lowest level it drops all but a decimal point.
        texts = [text for text in numbers if said(tag, text, punctuation=level) == said(tag, text)]
        texts = [text for text in texts if level != "none" or not DROPPED.search(text)]
        if language == "fr":  # its file drops a dot between thousands at every level
            texts = [text for text in texts if "." not in text]
        assert stock_server.misread(tag, texts, level, language) == []


def test_markup_is_left_alone_and_so_is_a_text_that_the_server_left_alone(monkeypatch):
    text = '<mark name="1 ,2"/>1 ,2 y 21⁄2'
    for replaced, expected in [(True, '<mark name="1 ,2"/>1,2 y 2½'), (False, '<mark name="1 ,2"/>1 ,2 y 2½')]:
        monkeypatch.setattr(symbols.speechd_config, "rewrites_symbols", lambda replaced=replaced: replaced)
        assert symbols.Restorer().restore(text, "../x") == expected

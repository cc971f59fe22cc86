"""What changes how a text is read: SSML, and the user's dictionary in any encoding."""

import math
from functools import partial

from rtts_voice.catalogue.loading import load_language
from rtts_voice.text.language import builtin_tags
from rtts_voice.text.reading.dictionary import Dictionary
from tests.text.reading.support import clauses
from tests.text.reading.test_any_text import check_structure

from . import RELEASED, Case, as_text, fresh

_VOICES = {tag: load_language(tag) for tag in builtin_tags()}
_WAYS = ("characters", "date", "time", "digits", "cardinal", "ordinal", "telephone", "currency", "tts:key", "tts:char")
_SSML = (
    '<speak xml:lang="es"><p><s>a<mark name="x"/><break time="5ms" strength="weak"/>&amp;&#241;&#x41;</s></p></speak>',
    '<prosody rate="120%" pitch="+2st" range="x-low" volume="-3dB">a <emphasis level="strong">b</emphasis></prosody>',
    '<sub alias="b 2">c</sub><phoneme ph="ˈka.sa˥ b">d</phoneme><voice name="ro"><![CDATA[f]]><!-- g --></voice>',
    '<?xml version="1.0"?><lang xml:lang="hi">नमस्ते</lang><audio src="a">b<desc>c</desc></audio><break time="1.5s"/>',
    '<audio src="a"/>b<audio src="c"><audio src="d">e <mark name="f"/></audio><desc><desc>g</desc>h</desc>2</audio>',
    *(f'<say-as interpret-as="{way}" format="mdy" detail="1">1/2/03 a</say-as>' for way in _WAYS),
)
_DICTIONARY = (RELEASED / "dictionary.txt").read_text("utf-8") + '"a ""b""",dos\ndos = /d˥os/\nC++\tce 2\tnote\n'


def ssml(tag: str, data: bytes) -> None:
    read = clauses(tag, text := as_text(data), switch=_VOICES.get, ssml=True)
    check_structure(text, read)
    for clause in read:
        assert 0 <= (clause.pause or 0) < math.inf
        for prosody in (word.prosody for word in clause.words):
            factors = (prosody.rate, prosody.pitch, prosody.pitch_range, prosody.volume)
            assert all(0 <= factor < math.inf for factor in factors)
        marks = [*clause.marks, *(mark for word in clause.words for mark in word.marks)]
        assert all(0 <= mark.start <= mark.end <= len(text) for mark in marks)


def dictionary(tag: str, data: bytes) -> None:
    """The text that is read has the dictionary's own words."""
    loaded = Dictionary.load(fresh({"words.txt": data}) / "words.txt")
    text = " ".join([*loaded.entries, "2"])[:300]
    for spell in (False, True):
        check_structure(text, clauses(tag, text, dictionary=loaded, spell=spell))


_SAVED = [_DICTIONARY.encode(name, "replace") for name in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252")]
CASES = {
    f"{check.__name__} {tag}": Case(partial(check, tag), seeds)
    for check, seeds in ((ssml, _SSML), (dictionary, _SAVED))
    for tag in ("es", "en", "yo", "letters")
}

"""SSML, read leniently: what each tag asks for. A tag that is unknown, unclosed or misplaced loses no text."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ...structure import Mark, Prosody
from ..items import Break, Mode, Phonemes, Stop, Text
from .prosody import break_seconds, changed, emphasised
from .tags import MAX_TAG, Tag, refusal, split_markup

MAX_DEPTH = 200
Item = Text | Mark | Prosody | Mode | Phonemes | Stop | Break

_EMPTY = {"mark", "break", "br", "hr", "img", "meta", "lexicon"}  # often left unclosed
_SILENT = {"desc", "metadata"}
_SAY_AS = {
    "characters": "characters", "character": "characters", "spell-out": "characters", "verbatim": "characters",
    "letters": "characters", "tts:char": "characters", "tts:key": "key", "digits": "digits", "tts:digits": "digits",
    "telephone": "digits", "ordinal": "ordinal", "cardinal": "cardinal", "number": "cardinal", "date": "date",
}  # fmt: skip


class _Element(NamedTuple):
    name: str
    mode: Mode
    prosody: Prosody
    plain: Prosody  # without any emphasis
    is_silent: bool = False  # its text is about the document, and is not said


class Ssml:
    """Iterates over a document's text, marks and breaks, each under the tags that are open around it."""

    def __init__(self, text: str, mode: Mode) -> None:
        self._text = text
        self._open = [_Element("", mode, Prosody(), Prosody())]
        self._replacing: tuple[Tag, int] | None = None  # a `sub` or `phoneme`, and its depth
        self._replaced = Text("", 0, 0)

    def __iter__(self) -> Iterator[Item]:
        last, after_tag = "", False
        for item in split_markup(self._text):
            if isinstance(item, Tag):
                yield from self._tag(item)
                after_tag = True
            elif self._open[-1].is_silent:
                continue
            elif self._replacing:
                text, start, _, _ = self._replaced
                self._replaced = Text((text + item.text)[:200], start if text else item.start, item.end)
            else:
                if after_tag and last.isalnum() and item.text[:1].isalnum() and self._open[-1].mode.say_as == "":
                    yield Text(" ", item.start, item.start, False)  # as the standard says, a tag ends a word
                yield item
                last, after_tag = item.text[-1:], False
        yield from self._replacement()

    def _tag(self, tag: Tag) -> Iterator[Item]:
        if tag.name in _EMPTY:
            if tag.opens and tag.name == "mark":
                yield Mark(tag.attributes.get("name", ""), tag.start, tag.end)
            elif tag.opens and tag.name == "break" and not self._open[-1].is_silent:
                seconds = break_seconds(tag.attributes)
                if seconds:
                    yield Break(seconds)
            return
        before = self._open[-1]
        if tag.opens:
            self._enter(tag)
        if tag.closes:
            depths = (depth for depth in range(len(self._open) - 1, 0, -1) if self._open[depth].name == tag.name)
            del self._open[next(depths, len(self._open)) :]
            if self._replacing and len(self._open) < self._replacing[1]:
                yield from self._replacement()
        if tag.name in ("s", "p", "sentence", "paragraph"):
            yield Stop("statement")
        if self._open[-1].mode != before.mode:
            yield self._open[-1].mode
        if self._open[-1].prosody != before.prosody:
            yield self._open[-1].prosody

    def _enter(self, tag: Tag) -> None:
        if len(self._open) > MAX_DEPTH:
            raise refusal(f"is nested deeper than the limit of {MAX_DEPTH} elements")
        _, mode, prosody, plain, is_silent = self._open[-1]
        given = tag.attributes
        if tag.name == "prosody":
            prosody, plain = changed(prosody, given), changed(plain, given)
        elif tag.name == "emphasis":
            prosody = emphasised(prosody, plain, given)
        elif tag.name == "say-as":
            say_as = _SAY_AS.get(given.get("interpret-as", "").lower(), "")
            mode = mode._replace(say_as=say_as, date_order=given.get("format", "").lower())
        is_silent = is_silent or (tag.name in _SILENT and self._is_closed(tag))
        self._open.append(_Element(tag.name, _with_voice(mode, tag), prosody, plain, is_silent))
        is_ipa = tag.name == "phoneme" and given.get("alphabet", "ipa").lower() == "ipa" and given.get("ph")
        has_alias = tag.name == "sub" and given.get("alias", "").strip()
        if (is_ipa or has_alias) and not (self._replacing or is_silent):
            self._replacing, self._replaced = (tag, len(self._open)), Text("", tag.start, tag.end)

    def _is_closed(self, tag: Tag) -> bool:
        closing = re.compile(rf"</(?:[\w.-]{{1,40}}:)?{tag.name}", re.IGNORECASE)
        return bool(closing.search(self._text, tag.end, tag.end + MAX_TAG))

    def _replacement(self) -> Iterator[Item]:
        if not self._replacing:
            return
        (tag, _), (text, start, end, _) = self._replacing, self._replaced
        self._replacing = None
        if tag.name == "phoneme":
            yield Phonemes(tag.attributes["ph"], text.strip(), start, end)
        else:
            yield Text(f" {tag.attributes['alias']} ", start, end, False)


def _with_voice(mode: Mode, tag: Tag) -> Mode:
    """Returns the mode with the voice, the kind of voice and the language that the tag asks for."""
    given = tag.attributes if tag.name == "voice" else {}
    gender, variant = given.get("gender", "").strip().lower(), given.get("variant", "").strip()
    if gender in ("female", "male"):
        mode = mode._replace(gender=gender, variant=0, named=0)
    if variant.isdecimal() and len(variant) < 4:
        mode = mode._replace(variant=int(variant), named=0)
    name, language = given.get("name"), tag.attributes.get("xml:lang") or tag.attributes.get("lang")
    tags = tuple(filter(None, [given.get("languages"), language]))
    voices = (name, *tags) if name else tags
    return mode._replace(
        voices=(*voices, *mode.voices)[:8], tags=(*tags, *mode.tags)[:8], named=min(mode.named + len(voices), 8)
    )

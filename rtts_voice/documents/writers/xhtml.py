"""Blocks as the XHTML of a talking book, with an anchor on each sentence."""

import re
from html import escape
from itertools import groupby, pairwise

from ..blocks import Block, Span
from .cues import Cue

_NOT_IN_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_NUMBERED = re.compile(r"\(?\w{1,4}(?:\.\w{1,3})*[.)] ")


class Body:
    """One chapter's text."""

    def __init__(self) -> None:
        self.clips: list[tuple[str, int]] = []  # each anchor, and the sample at which it is reached
        self.headings: list[tuple[int, str, str]] = []  # each one's level, anchor and text
        self._parts: list[tuple[Block, str]] = []

    def add(self, block: Block, sentences: list[Cue], picture: str) -> None:
        """`picture` is the name of the block's file, if it has one."""
        anchor, languages = f"b{len(self._parts) + 1}", block.languages
        if block.kind == "row":
            cells = [found.span(1) for found in re.finditer(r"([^\t]*)\t", block.text + "\t")]
            inner = "".join(f"<td>{_marked(block.text, *cell, languages)}</td>" for cell in cells)
            self.clips += [(anchor, sentence.begins) for sentence in sentences[:1]]
        elif sentences:
            inner = "".join(self._sentence(block.text, sentence, languages) for sentence in sentences)
        else:
            inner = xml_text(block.text)
        if block.kind == "heading":
            self.headings.append((block.level, anchor, block.text))
        if picture:
            caption = f"<figcaption>{inner}</figcaption>" if inner else ""
            markup = f'<figure><img src="{picture}" alt="{xml_text(block.text)}"/>{caption}</figure>'
        else:
            markup = _element(block, anchor, inner)
        if picture or block.text:
            self._parts.append((block, markup))

    def markup(self) -> str:
        found = []
        for kind, group in groupby(self._parts, lambda part: part[0].kind):
            parts = list(group)
            lines = "\n".join(markup for _, markup in parts)
            if kind == "item":
                lines = nested_list("ul", [(block.level, markup) for block, markup in parts])
            found.append(f"<table>\n{lines}\n</table>" if kind == "row" else lines)
        return "\n".join(found)

    def _sentence(self, text: str, sentence: Cue, languages: tuple[Span, ...]) -> str:
        anchor = f"s{len(self.clips) + 1}"
        self.clips.append((anchor, sentence.begins))
        return f'<span id="{anchor}">{_marked(text, sentence.start, sentence.end, languages)}</span>'


def page(title: str, language: str, body: str, direction: str) -> str:
    return (
        '<?xml version="1.0" encoding="UTF-8"?>\n<!DOCTYPE html>\n'
        '<html xmlns="http://www.w3.org/1999/xhtml" xmlns:epub="http://www.idpf.org/2007/ops" '
        f'lang="{language}" xml:lang="{language}" dir="{direction}">\n'
        f'<head><title>{xml_text(title)}</title><link rel="stylesheet" href="style.css"/></head>\n'
        f"<body>\n{body}\n</body>\n</html>\n"
    )


def nested_list(tag: str, items: list[tuple[int, str]]) -> str:
    """Returns items, each with its level, as lists inside each other."""
    markup = ""
    levels: list[int] = []  # of the lists that are open
    for level, item in items:
        while len(levels) > 1 and level <= levels[-2]:
            markup += f"</li></{tag}>"
            levels.pop()
        if not levels or level > levels[-1]:
            markup += f"<{tag}>\n<li>{item}"
            levels.append(level)
        else:
            markup += f"</li>\n<li>{item}"
            levels[-1] = level
    return markup + f"</li></{tag}>" * len(levels)


def xml_text(text: str) -> str:
    return escape(_NOT_IN_XML.sub("", text))


def _element(block: Block, anchor: str, inner: str) -> str:
    if block.kind == "note":  # with no `epub:type`, for which a reader would hide it until a link is tapped
        return f'<aside role="note"><p>{inner}</p></aside>'
    if block.kind == "item":
        return inner if _NUMBERED.match(block.text) else f'<span class="bullet">{inner}</span>'
    tag = {"heading": f"h{min(block.level, 6)}", "row": "tr"}.get(block.kind, "p")
    return f'<{tag} id="{anchor}">{inner}</{tag}>'


def _marked(text: str, start: int, end: int, languages: tuple[Span, ...]) -> str:
    """Returns a stretch of the text, with its languages and line ends."""
    edges = {start, end, *(edge for span in languages for edge in span[:2] if start < edge < end)}
    markup = ""
    for first, last in pairwise(sorted(edges)):
        piece = xml_text(text[first:last]).replace("\n", "<br/>")
        language = next((span.language for span in languages if span.start <= first < span.end), "")
        markup += f'<span lang="{language}" xml:lang="{language}">{piece}</span>' if language else piece
    return markup

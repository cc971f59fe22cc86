"""Walks along a run of text, and gives each thing in it to the reader for its kind."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import cast

from ..pronunciation.unspaced import ends_phrase
from ..structure import Ending, Prosody, Word
from .characters import shape
from .guessing.guesser import Guesser
from .items import Mode, Piece, Stop
from .names.compounds import FACE_LETTERS, read_face
from .names.signs import LEVELS, read_sign, stop_after_abbreviation
from .names.spelled import announce_capitals, read_character, read_keys
from .options import ReadOptions
from .reading_tables import ReadingTables
from .voicing import Voicing
from .window import Window
from .words import read_word, with_ending

_RAISED = Prosody(pitch=1.3)
_ADDRESS = re.compile(r"[a-zA-Z]{2,8}://|www\.|[\w.+-]{1,64}@\w|[\w-]{1,40}(?:\.[a-z]{2,20})+/|[A-Z]:\\|~?/[\w.-]+/")
_ROMAN = re.compile(r"(?:[IVXL]{1,8}|M[MCDLXVI]{3,14})(?!\w)")
_LONG_SILENCE = 24  # signs and spaces in a row, after which more of the same are passed over


class Scanner:
    """From a window on one run of text to pronounced words and the stops between them, in order."""

    def __init__(
        self, window: Window, voicing: Voicing, options: ReadOptions, mode: Mode, speaker: Voicing | None = None
    ) -> None:
        """`voicing` is the language of the text, and `speaker` that of the voice, if it is another."""
        self._window, self._options, self._mode = window, options, mode
        self._speaker = speaker or voicing
        self._usual = self._voicing = voicing  # the second is for what is being read now
        may_guess = options.guess_language and voicing.tables.settings.guess_language
        self._guesser = Guesser(voicing) if may_guess and mode.say_as not in ("characters", "key") else None
        self._level = LEVELS.index(options.punctuation)
        self._dictionary = options.dictionary.phrases(self._speaker.language) if options.dictionary else None
        self._previous = ""  # the word before, if only a space has come since
        self._in_address = False
        self._unspoken = ""  # the signs and spaces since the last word
        self._after_number = False

    @property
    def _tables(self) -> ReadingTables:
        return self._voicing.tables

    def __iter__(self) -> Iterator[Word | Stop]:
        window = self._window
        while window.has_more():
            start = window.at
            pieces = self._read()
            if not pieces or (pieces[0].kind == "stop" and len(pieces) == 1):
                self._pass_silence(start)
            elif not self._mode.say_as or self._mode.say_as == "cardinal":
                pieces = self._kept_apart(pieces)
            else:
                self._unspoken = ""
            if self._options.capitals != "none":
                pieces = announce_capitals(window, self._tables, pieces, self._options.capitals)
            ending = pieces.pop() if pieces and pieces[-1].kind == "ending" else None
            for piece in pieces:
                for said in self._voice(piece):
                    if isinstance(said, Word):
                        if ending and piece is pieces[-1]:
                            said = self._speaker.extended(said, ending.text, *window.span(ending.start, ending.end))
                        said = replace(said, prosody=_RAISED) if piece.raised else said
                    elif self._guesser:
                        self._guesser.is_at_start = True
                    yield said

    def _pass_silence(self, start: int) -> None:
        self._unspoken += self._window.text[start : self._window.at]
        if len(self._unspoken) > _LONG_SILENCE and self._mode.say_as != "characters":
            self._unspoken = "".join({*self._unspoken, " "})
            self._window.pass_over(self._unspoken)

    def _kept_apart(self, pieces: list[Piece]) -> list[Piece]:
        """Two numbers with no word between them get a pause, or `1000 200` would sound like 1200."""
        first, text = pieces[0], self._window.text
        if self._after_number and self._unspoken:
            written = text[first.start : first.end]
            is_signed = written in "-−–+.," and self._window.shape_at(first.end) != " " and self._unspoken.isspace()
            if is_signed or (first.kind != "written" and any(map(str.isnumeric, written))):
                pieces = [Piece("stop", "comma", first.start, first.start), *pieces]
        is_number = text[pieces[-1].end - 1].isnumeric() and pieces[-1].kind != "written"
        self._unspoken, self._after_number = "", is_number
        return pieces

    def _read(self) -> list[Piece]:
        """Always moves the window on."""
        window, self._voicing = self._window, self._usual
        if self._mode.say_as == "key":
            return read_keys(window, self._tables)
        if self._mode.say_as == "characters":
            return self._character()
        kind = window.shape[window.at]
        if kind in " \n":
            return self._space()
        if self._guesser:
            self._voicing = self._guesser.around(window)
        if window.shape_at(window.at - 1) not in "Aa0" and _ADDRESS.match(window.text, window.at):
            self._in_address = True
        pieces = self._from_dictionary() or self._whole(kind)
        if not pieces:
            self._previous = ""
            return read_sign(window, self._tables, self._level, self._in_address, self._mode.say_as != "digits")
        if pieces[-1].kind != "written":
            pieces = with_ending(window, self._tables, pieces)
        self._previous = self._tables.fold(window.text[window.at : pieces[-1].end])
        window.at = pieces[-1].end
        return pieces

    def _character(self) -> list[Piece]:
        window, dictionary = self._window, self._options.dictionary
        if window.is_margin():
            window.at += 1
            return []
        piece = read_character(window, self._tables)
        entry = dictionary and dictionary.word(self._speaker.language, window.text[piece.start : piece.end])
        if entry:
            self._voicing = self._speaker
            piece = _entry(entry, piece.start, piece.end)
        return [piece]

    def _whole(self, kind: str) -> list[Piece]:
        """A number, an abbreviation or a word, if one starts here."""
        window = self._window
        if "0" in window.shape[max(window.at - 6, 0) : window.at + 12]:
            numbers = self._voicing.numbers
            if pieces := numbers.read(window, self._previous, self._mode, self._in_address):
                return pieces
        if not self._in_address:
            is_roman = kind == "A" and _ROMAN.match(window.text, window.at)
            if is_roman and (pieces := self._voicing.numbers.patterned(window, self._previous)):
                return pieces
            if window.text[window.at] in FACE_LETTERS and (face := read_face(window, self._tables)):
                return [face]
            if pieces := self._abbreviation():
                return pieces
        return self._word() if kind in "Aax" else []

    def _word(self) -> list[Piece]:
        pieces: list[Piece] = []
        if self._guesser:
            self._voicing, pieces = self._guesser.read(self._window)
        if not pieces and not self._in_address and self._voicing.typed:
            pieces = self._voicing.typed.read(self._window)
        return pieces or read_word(self._window, self._tables)

    def _space(self) -> list[Piece]:
        """A line end parts clauses only before an empty line, or where the next line seems to start afresh."""
        window, start = self._window, self._window.at
        window.at += 1
        self._in_address = False
        if window.shape[start] == " ":
            return [Piece("stop", "comma", start, start)] if ends_phrase(window.text, start) else []
        following = window.shape_at(window.at)
        if following == "\n":
            return [Piece("stop", "statement", start, start)]
        is_fresh = following in "A0*-" and not self._voicing.language.is_function(self._previous)
        return [Piece("stop", "comma", start, start)] if is_fresh else []

    def _abbreviation(self) -> list[Piece]:
        window, start = self._window, self._window.at
        is_attached = window.shape_at(start - 2) in "Aa" and window.text[start - 1] in "-'’."  # the P of `C.P.`
        is_in_code = window.shape_at(start - 1) == "0" and "0" in window.shape[start : start + 6].partition(" ")[0]
        found = None if is_attached or is_in_code else self._tables.abbreviations.find(window, start)
        if not found or self._is_mid_word(found[1]):
            return []
        (words, condition), end = found
        following = window.after_space(end)
        if condition == "number" and window.shape_at(following) != "0" and not _ROMAN.match(window.text, following):
            return []
        return [
            Piece("words", words, start, end),
            *(stop_after_abbreviation(window, end) if condition == "end" else ()),
        ]

    def _from_dictionary(self) -> list[Piece]:
        window = self._window
        found = self._dictionary.find(window, window.at) if self._dictionary else None
        if not found or self._is_mid_word(found[1]):
            return []
        self._voicing = self._speaker
        return [_entry(found[0], window.at, found[1])]

    def _is_mid_word(self, at: int) -> bool:
        is_apostrophe_inside = self._window.shape[at - 1 : at + 2].lower() == "a'a"
        return is_apostrophe_inside and not self._tables.settings.apostrophe_endings

    def _voice(self, piece: Piece) -> Iterator[Word | Stop]:
        window, voicing = self._window, self._voicing
        if piece.kind == "stop":
            yield Stop(cast(Ending, piece.text), window.ends[piece.end - 1] if piece.end > piece.start else 0)
        elif piece.kind == "written":
            yield self._speaker.adopted(voicing.written(window, piece), voicing)
        elif piece.kind == "ipa":
            written, span = window.text[piece.start : piece.end], window.span(piece.start, piece.end)
            yield from self._speaker.transcribed(piece.text, written, *span) or self._replacement(written, *span)
        elif piece.kind == "text":
            yield from self._replacement(piece.text, *window.span(piece.start, piece.end))
        else:
            yield from self._words(piece.text, *window.span(piece.start, piece.end))

    def _replacement(self, text: str, start: int, end: int, voicing: Voicing | None = None) -> Iterator[Word | Stop]:
        """A respelling is written for one language's rules, so nothing in it is guessed."""
        voicing = voicing or self._voicing
        options = ReadOptions(punctuation="none" if set(shape(text)) & set("Aax0") else "all", guess_language=False)
        window = Window.standing_for(text, start, end, voicing.language.signs)
        return iter(Scanner(window, voicing, options, Mode(), self._speaker))

    def _words(self, text: str, start: int, end: int) -> Iterator[Word | Stop]:
        """The user's dictionary has its say on these too."""
        dictionary, speaker, words = self._options.dictionary, self._speaker, [*self._voicing.split(text)]
        for count, marked in enumerate(words, 1):
            lender, word = self._voicing.lender(marked)
            entry = dictionary.word(speaker.language, word) if dictionary else None
            if entry is None:
                yield speaker.adopted(lender.spoken(word, start, end, is_inner=count < len(words)), lender)
            elif entry.startswith("/"):
                yield from speaker.transcribed(entry, word, start, end) or self._replacement(word, start, end, lender)
            else:
                yield from self._replacement(entry, start, end, speaker)


def _entry(spoken: str, start: int, end: int) -> Piece:
    return Piece("ipa" if spoken.startswith("/") else "text", spoken, start, end)

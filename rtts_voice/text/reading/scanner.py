"""Walks along a run of text, and gives each thing in it to the reader for its kind."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import cast

from ..structure import Ending, Prosody, Word
from .characters import shape
from .guessing.guesser import Guesser
from .items import APART, PAUSE, Mode, Piece, Stop
from .joined_words import read_affixed_entry
from .language_reader import LanguageReader, reader_for
from .layout import Layout
from .names.signs import LEVELS, is_punctuation, read_sign
from .names.spelled import announce_capitals, read_character, read_keys, with_example
from .options import ReadOptions
from .reading_tables import ReadingTables
from .window import Window
from .words import read_abbreviation, read_word, splits_word, with_ending

_RAISED = Prosody(pitch=1.3)
_ADDRESS = re.compile(r"[a-zA-Z]{2,8}://|www\.|[\w.+-]{1,64}@\w|[\w-]{1,40}(?:\.[a-z]{2,20})+/|[A-Z]:\\|~?/[\w.-]+/")
_ROMAN = re.compile(r"(?:[IVXL]{1,8}|M[MCDLXVI]{3,14})(?!\w)")
# Plain prose has none of these, and so never waits for the readers of expressions to load.
_PART_OF_EXPRESSION = re.compile(
    r"[0-9=+*/^<>|(\[{±×÷·²³¹¼-¾–′″⁰-₟←-⋿⟶⩽⩾፩-፼]|-(?![^\W\d_]{2})|-[a-z]{2,3} ?[xθα]\b|\b[A-Za-z][!'’](?!\w)"
)
_ODD_WORD = re.compile(r"\w{0,48}?(?:(\w)\1\1|[2²]|-\n|[^\x00-\u036f])")  # that may need mending
_NUMERAL_STARTS = ("(i", "(v", "(x", "ii", "iv", "ix", "vi", "xi", "xv", "xx")
_FACE_STARTS = ("xD", "XD", "xd", "o_", "O_", "o.", "O.", "T_")
_PLAIN_WORD = re.compile(r"[A-Za-zà-ÿ]{1,24} [a-zà-ÿ]{2,24} ")  # with another after it
_NUMBER = re.compile(r"[-−–+.,]?[^\w\s]?[0-9¼-¾⅐-⅞]")
_PROSE = ("a ", "a\n")  # the shapes on each side of a mark that is only punctuation
_DESCRIBED = "\u20dd"  # a ring around a letter, by which a host with only plain text asks for an example word
_LONG_SILENCE = 24  # signs and spaces in a row, after which more of the same are passed over


class Scanner:
    """Turns a window on one run of text into pronounced words and the stops between them.

    Each step reads one thing into pieces, and then pronounces the pieces.
    """

    def __init__(
        self,
        window: Window,
        reader: LanguageReader,
        options: ReadOptions,
        mode: Mode,
        speaker: LanguageReader | None = None,
    ) -> None:
        """`reader` is for the language of the text, and `speaker` for that of the voice, if it is another."""
        self._window, self._options, self._mode = window, options, mode
        self._speaker = speaker or reader
        self._usual_reader = reader
        self._reader = reader  # for the thing that is being read now
        self._is_spelling = mode.say_as in ("characters", "key")
        may_guess = options.guess_language and reader.tables.settings.guess_language and not self._is_spelling
        self._guesser = Guesser(reader.candidates) if may_guess else None
        self._layout = Layout(window)
        self._level = LEVELS.index(options.punctuation)
        self._dictionary = options.dictionary.phrases(self._speaker.language) if options.dictionary else None
        self._previous = ""  # the word before, if only a space has come since
        self._in_address = False
        self._unspoken = ""  # the signs and spaces since the last word
        self._after_number = False

    @property
    def _tables(self) -> ReadingTables:
        return self._reader.tables

    def __iter__(self) -> Iterator[Word | Stop]:
        window = self._window
        while window.has_more():
            start = window.at
            if window.shape.startswith("a a", start - 1) and window.text[start] == " " and not self._is_spelling:
                window.at, self._in_address, self._unspoken = start + 1, False, self._unspoken + " "
                continue  # most steps are such a space, which no reader needs to see
            pieces = self._renamed(self._read())
            if all(piece.kind == "stop" for piece in pieces):
                self._pass_silence(start)
            else:
                pieces = self._kept_apart(pieces)
            if self._options.capitals != "none":
                pieces = announce_capitals(window, self._tables, pieces, self._options.capitals)
            for said in self._pronounced(pieces):
                if isinstance(said, Stop) and self._guesser:
                    self._guesser.is_at_start = True
                yield said

    # Reading.

    def _read(self) -> list[Piece]:
        """Returns the pieces for the next thing, and moves the window past it."""
        window, self._reader = self._window, self._usual_reader
        if self._mode.say_as == "key":
            return read_keys(window, self._tables)
        if self._mode.say_as == "characters" or window.text.startswith(_DESCRIBED, window.at + 1):
            return self._character()
        if window.shape[window.at] in " \n":
            self._in_address = False
            return self._layout.read_space(self._tables, self._previous)
        if self._guesser:
            self._reader = reader_for(self._guesser.around(window))
        if window.shape_at(window.at - 1) not in "Aa0" and _ADDRESS.match(window.text, window.at):
            self._in_address = True
        pieces = self._from_dictionary() or (self._part_of_address() if self._in_address else self._part_of_text())
        if not pieces:
            self._previous = self._previous if window.shape.startswith("a-0", window.at - 1) else ""  # `mid-90s`
            return read_sign(window, self._tables, self._level, self._in_address)
        if pieces[-1].kind != "written":
            pieces = with_ending(window, self._tables, pieces)
        self._previous = self._tables.fold(window.text[window.at : pieces[-1].end])
        window.at = pieces[-1].end
        return pieces

    def _part_of_text(self) -> list[Piece]:
        """Returns the pieces for anything but a mere sign."""
        window, tables = self._window, self._tables
        if window.shape[window.at] in "Aax" and not self._options.literal and _ODD_WORD.match(window.text, window.at):
            from .mistypings import mend_word

            mend_word(window, tables)
        names_signs = self._level >= LEVELS.index("most")
        pieces = self._layout.read_list_letter(tables, names_signs)
        if (
            not pieces
            and window.text.startswith(_NUMERAL_STARTS, window.at)
            and not (names_signs or self._options.literal)
        ):
            pieces = self._layout.read_list_numeral()
        if window.shape[window.at] in "*-'":
            return pieces or self._signs()
        pieces = pieces or self._expression()
        if not pieces and window.text.startswith(_FACE_STARTS, window.at):
            from .names.compounds import read_face

            pieces = read_face(window, tables)
        if not pieces and not self._options.literal:
            pieces = self._roman() or read_abbreviation(window, tables, self._previous)
        return pieces or self._word()

    def _signs(self) -> list[Piece]:
        """Returns the pieces for what starts with a sign, and is more than that sign."""
        window, tables = self._window, self._tables
        if window.text[window.at] in ".," and window.shape_at(window.at - 1) + window.shape_at(window.at + 1) in _PROSE:
            return []
        from .names.compounds import read_compound, read_face

        pieces = self._layout.read_empty_cell(tables) or read_face(window, tables)
        if not pieces and not self._level:
            pieces = self._layout.read_blank(tables)
        pieces = pieces or self._expression() or read_compound(window, tables)
        return pieces or ([] if self._options.literal else read_abbreviation(window, tables))

    def _part_of_address(self) -> list[Piece]:
        window = self._window
        has_digit = "0" in window.shape[window.at : window.at + 12]
        pieces = self._reader.expressions.read_in_address(window, self._options) if has_digit else []
        return pieces or self._word()

    def _expression(self) -> list[Piece]:
        window = self._window
        if not _PART_OF_EXPRESSION.search(window.text, max(window.at - 6, 0), window.at + 12):
            return []
        if _PLAIN_WORD.match(window.text, window.at) and "0" not in window.shape[max(window.at - 9, 0) : window.at]:
            return []
        return self._reader.expressions.read(window, self._previous, self._mode, self._options)

    def _roman(self) -> list[Piece]:
        window = self._window
        if not _ROMAN.match(window.text, window.at):
            return []
        return self._reader.expressions.read_roman(window, self._previous, self._options)

    def _word(self) -> list[Piece]:
        window = self._window
        if window.shape[window.at] not in "Aax":
            return []
        pieces: list[Piece] = []
        if self._guesser:
            language, pieces = self._guesser.read(window)
            self._reader = reader_for(language)
        is_foreign_word = len(pieces) == 1 and pieces[0].kind == "written" and self._reader is not self._usual_reader
        if (not pieces or is_foreign_word) and self._reader.typed and not (self._in_address or self._options.literal):
            pieces = self._reader.typed.read(window) or pieces
        return pieces or read_word(window, self._tables)

    def _character(self) -> list[Piece]:
        window, dictionary = self._window, self._options.dictionary
        if window.is_margin():
            window.at += 1
            return []
        start = window.at
        pieces = read_character(window, self._tables)
        entry = dictionary.word(self._speaker.language, window.text[start : window.at]) if dictionary else None
        pieces = self._entry(entry, start, window.at) if entry else pieces
        is_asked = window.text.startswith(_DESCRIBED, window.at)
        if is_asked or self._options.describe:
            pieces = with_example(window, self._tables, pieces, start)
        window.at += is_asked
        return pieces

    def _from_dictionary(self) -> list[Piece]:
        window = self._window
        found = self._dictionary.find(window, window.at) if self._dictionary else None
        if not found or splits_word(window, self._tables, found[1]):
            dictionary = self._options.dictionary
            return read_affixed_entry(window, dictionary, self._speaker.language) if dictionary else []
        if found[1] == window.at + 1 and is_punctuation(window.text[window.at]):
            return []  # `_renamed` gives it its new name, wherever it is said
        return self._entry(found[0], window.at, found[1])

    def _renamed(self, pieces: list[Piece]) -> list[Piece]:
        """Returns the pieces, with the dictionary's name for each punctuation mark that they say."""
        dictionary = self._options.dictionary
        if not dictionary:
            return pieces
        renamed: list[Piece] = []
        for piece in pieces:
            sign = self._window.text[piece.start : piece.end]
            is_mark = piece.kind == "words" and len(sign) == 1 and is_punctuation(sign)
            entry = dictionary.word(self._speaker.language, sign) if is_mark else None
            if entry:
                piece = Piece("ipa" if entry.startswith("/") else "text", entry, piece.start, piece.end)
            if not entry or piece not in renamed:
                renamed.append(piece)
        return renamed

    def _entry(self, entry: str, start: int, end: int) -> list[Piece]:
        self._reader = self._speaker
        return [Piece("ipa" if entry.startswith("/") else "text", entry, start, end)]

    # Pauses.

    def _pass_silence(self, start: int) -> None:
        self._unspoken += self._window.text[start : self._window.at]
        if len(self._unspoken) > _LONG_SILENCE and not self._is_spelling:
            self._unspoken = "".join({*self._unspoken, " "})
            self._window.pass_over(self._unspoken)

    def _kept_apart(self, pieces: list[Piece]) -> list[Piece]:
        """Returns the pieces, after a pause if they are a number that follows another: `20 5` is not 25."""
        window, first, last = self._window, pieces[0], pieces[-1]
        is_after_number = self._after_number and self._unspoken and not self._is_spelling
        if is_after_number and _NUMBER.match(window.text, first.start):
            pieces = [Piece("stop", APART, first.start, first.start), *pieces]
        is_negative_result = window.text[last.end - 1] in "-−–" and window.shape_at(last.end - 2) in "Aa0"  # `Cl- 98`
        self._after_number = last.kind != "written" and (window.text[last.end - 1].isnumeric() or is_negative_result)
        self._unspoken = ""
        return pieces

    # Pronouncing.

    def _pronounced(self, pieces: list[Piece]) -> Iterator[Word | Stop]:
        """Yields what is said for the pieces. A native ending is joined to the foreign word before it."""
        if len(pieces) == 1 and not pieces[0].raised:
            yield from self._piece(pieces[0], goes_on=False)
            return
        for piece, following in zip(pieces, [*pieces[1:], None], strict=False):
            goes_on = bool(following and following.kind == "words" and following.start == piece.start)
            for said in self._piece(piece, goes_on):
                if isinstance(said, Word) and following and following.kind == "ending":
                    span = self._window.span(following.start, following.end)
                    said = self._speaker.extended(said, following.text, *span)
                yield replace(said, prosody=_RAISED) if piece.raised and isinstance(said, Word) else said

    def _piece(self, piece: Piece, goes_on: bool) -> Iterator[Word | Stop]:
        window, reader = self._window, self._reader
        if piece.kind == "stop":
            end = window.ends[piece.end - 1] if piece.end > piece.start else 0
            yield Stop("comma", end, is_apart=True) if piece.text == APART else Stop(cast(Ending, piece.text), end)
            return
        span = window.span(piece.start, piece.end)
        if piece.kind == "written":
            yield self._speaker.adopted(reader.written(window, piece), reader)
        elif piece.kind == "ipa":
            written = window.text[piece.start : piece.end]
            yield from self._speaker.transcribed(piece.text, written, *span) or self._reread(written, span, reader)
        elif piece.kind == "text":
            yield from self._reread(piece.text, span, reader)
        elif piece.kind == "words":
            yield from self._words(piece, span, goes_on)

    def _words(self, piece: Piece, span: tuple[int, int], goes_on: bool) -> Iterator[Word | Stop]:
        """Yields the words of a name or a numeral. The user's dictionary has its say on these too."""
        dictionary, speaker = self._options.dictionary, self._speaker
        words = [*self._reader.split(piece.name)]
        for count, (lender, word) in enumerate(words, 1):
            entry = dictionary.word(speaker.language, word) if dictionary else None
            if word == PAUSE:
                yield Stop("comma", is_apart=True)
            elif entry is None:
                written = self._window.text[piece.start : piece.end].strip()
                yield speaker.adopted(lender.spoken(word, *span, goes_on or count < len(words), written), lender)
            elif entry.startswith("/"):
                yield from speaker.transcribed(entry, word, *span) or self._reread(word, span, lender)
            else:
                yield from self._reread(entry, span, speaker)

    def _reread(self, text: str, span: tuple[int, int], reader: LanguageReader) -> Iterator[Word | Stop]:
        """Reads a replacement. It is written for one language's rules, so nothing in it is guessed."""
        options = ReadOptions(punctuation="none" if set(shape(text)) & set("Aax0") else "all", guess_language=False)
        window = Window.standing_for(text, *span, reader.language.signs)
        return iter(Scanner(window, reader, options, Mode(), self._speaker))

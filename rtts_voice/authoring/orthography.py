"""Infers an orthography from a text: which digits and signs are letters, and which marks are tones."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from ..text.language import Language
from ..text.packs.pack import BUILT_IN, Pack
from ..text.pronunciation.phonetics import is_vowel
from ..text.pronunciation.tones import LEVELS, SUPERSCRIPTS
from ..text.pronunciation.unspaced import is_unspaced

_ACUTE, _GRAVE, _HOOK = "\u0301", "\u0300", "\u0309"
_PITCHES = {_ACUTE: "˥", _GRAVE: "˩", "\u0304": "˧", "\u030c": "˩˥", "\u0302": "˥˩", "\u030b": "˥", "\u030f": "˩"}
_ACCENTS = "".join(_PITCHES) + "\u030d\u1dc4\u1dc5\u1dc6\u1dc7"
_WITH_HOOK = _ACUTE + _GRAVE + _HOOK + "\u0303\u0323"  # as in Vietnamese, whose circumflex is no tone
_TONE_SIGNS = "\u0e48\u0e49\u0e4a\u0e4b\u0ec8\u0ec9\u0eca\u0ecb\u1037\u1038"
_DIGIT_SOUNDS = dict(zip("0123456789", "ɔʔʔʕʃxtʔɔq", strict=True))
_PLAIN_DIGITS = str.maketrans(SUPERSCRIPTS, "0123456789")
_TYPED_CLICKS = {"||": "ǁ", "|": "ǀ", "!": "ǃ", "≠": "ǂ"}
_LETTER = r"[^\W\d_" + SUPERSCRIPTS + "]"
_QUOTED = re.compile(r"(?<!\w)['‘](\w.{0,200}?)['’](?!\w)")
_HYPHENS_AS_LETTERS = 0.6  # of hyphenated words. In French and Romanian, under a fifth look so
_MOST_CHARACTERS = 300_000


class Assumption(NamedTuple):
    """One thing that was taken for granted, to be told to the voice's maker."""

    kind: str  # stable, so that the sentence can be translated
    characters: str  # with spaces between
    sentence: str


@dataclass
class Orthography:
    """Lines for the sections of `rules.txt`, and the assumptions behind them."""

    spelling: list[str] = field(default_factory=lambda: ["’ ʼ ʻ ꞌ -> '"])
    tones: list[str] = field(default_factory=list)
    letters: list[str] = field(default_factory=list)
    assumptions: list[Assumption] = field(default_factory=list)

    def assume(self, kind: str, characters: Iterable[str], sentence: str) -> None:
        shown = " ".join(map(_shown, characters))
        self.assumptions.append(Assumption(kind, shown, sentence.format(shown)))

    def rules(self, more_letters: Iterable[str] = ()) -> str:
        sections = {"spelling": self.spelling, "tones": self.tones, "letters": [*self.letters, *more_letters]}
        return "\n".join("\n".join([f"[{name}]", *lines, ""]) for name, lines in sections.items())


def fit_to_text(language: Language, texts: Iterable[str]) -> tuple[Language, list[Assumption]]:
    """Gives the pack `letters` the letters and tone marks of these texts. Any other is returned as it is."""
    if language.phones or not (language.builtin or language.pack.origin == language.tag):  # as given a fallback
        return language, []
    orthography = infer_orthography("\n".join(texts), guesses_pitch=False)
    files = {name: text for name, text in language.pack.files.items() if name != "examples.tsv"}
    origin = str(language.pack.origin).removeprefix(str(BUILT_IN)).strip("/\\")
    return Language(Pack(origin, files | {"rules.txt": orthography.rules()})), orthography.assumptions


def infer_orthography(text: str, guesses_pitch: bool) -> Orthography:
    """Returns the rules that the text suggests. Without `guesses_pitch`, tone marks are listed with no pitch."""
    sample, orthography = _Sample(unicodedata.normalize("NFC", text[:_MOST_CHARACTERS])), Orthography()
    _accents(sample, orthography, guesses_pitch)
    _digits(sample, orthography, guesses_pitch)
    for step in (_length, _apostrophes, _hyphens, _clicks, _script):
        step(sample, orthography)
    return orthography


def infer_signs(text: str) -> Orthography:
    """Returns only the rules for the digits and signs that the text uses as letters or tones."""
    sample, orthography = _Sample(unicodedata.normalize("NFC", text[:_MOST_CHARACTERS])), Orthography(spelling=[])
    _digits(sample, orthography, guesses_pitch=True)
    for step in (_length, _hyphens, _clicks):
        step(sample, orthography)
    return orthography


class _Sample:
    """A text's words in lower case, each with its signs and how often it comes. Codes and addresses are left out."""

    def __init__(self, text: str) -> None:
        self.characters = set(text)
        tokens = (token.strip('.,;?"“”„«»()[]…¿¡').rstrip("!") for token in _QUOTED.sub(r"\1", text).split())
        plain = (token for token in tokens if re.search(_LETTER, token) and not re.search(r"[/\\@_.=]", token))
        self.words = Counter(word.lower() for word in plain if not (word.isupper() and re.search(r"\d", word)))
        letters = {unicodedata.normalize("NFD", letter)[0] for letter in set("".join(self.words))}
        self.vowels = "".join(sorted(letter for letter in letters if letter.isalpha() and is_vowel(letter)))
        self._decomposed = {word: unicodedata.normalize("NFD", word) for word in self.words}

    @property
    def any_vowel(self) -> str:
        """A class for a rule, with the accented ones."""
        written = {letter for letter in "".join(self.words) if unicodedata.normalize("NFD", letter)[0] in self.vowels}
        return f"{{{' '.join(sorted(written.union(self.vowels))[:200])}}}"

    def having(self, pattern: str) -> Counter[str]:
        """The words in which it is found, once their accents are apart. V is a vowel and L a letter, with accents."""
        vowel = f"[{self.vowels or 'a'}]"
        pattern = pattern.replace("L", _LETTER + "[\u0300-\u036f]*").replace("V", vowel + "[\u0300-\u036f]*")
        search = re.compile(pattern).search
        return Counter({word: self.words[word] for word, apart in self._decomposed.items() if search(apart)})

    def share(self, pattern: str) -> float:
        return self.having(pattern).total() / max(self.words.total(), 1)

    def is_habit(self, pattern: str) -> bool:
        """A slip of the keyboard, or one product's name, is not."""
        count, share = len(self.having(pattern)), self.share(pattern)
        return (count >= 3 and share >= 0.005) or (count >= 2 and share >= 0.03) or share >= 0.15


def _accents(sample: _Sample, orthography: Orthography, guesses_pitch: bool) -> None:
    """An accent that goes on only one or two vowels makes other vowels of them, as in French é or Romanian â."""
    vowels = [vowel for vowel in sample.vowels if vowel < "\u0530"][:30]
    bearers = {accent: sum(bool(sample.having(f"{v}[\u0300-\u036f]*{accent}")) for v in vowels) for accent in _ACCENTS}
    free = [accent for accent, count in bearers.items() if count >= min(3, max(len(vowels) - 1, 1))]
    is_tonal = min(sample.share(f"V{_ACUTE}"), sample.share(f"V{_GRAVE}")) >= 0.12
    if is_tonal and sample.is_habit(f"V{_HOOK}"):
        free, is_tonal = [*_WITH_HOOK], False
    elif is_tonal:
        free = [accent for accent, count in bearers.items() if count]
    if guesses_pitch and is_tonal:
        for mark in free:
            orthography.tones.append(f"{_shown(mark)} -> {_PITCHES[mark]}" if mark in _PITCHES else _shown(mark))
        orthography.tones.append("otherwise -> ˧")
        orthography.assume("tone-accents", free, "The accents {} are tones: ◌́ is high, ◌̀ is low, and no accent is mid.")
    elif guesses_pitch and free == [_ACUTE] and sample.share(f"{_ACUTE}.*{_ACUTE}") < 0.02:
        orthography.assume("stress-accent", free, "The accent {} marks stress, not tone.")
    elif free:
        orthography.tones.append(" ".join(map(_shown, free)))
        orthography.assume("learnt-accents", free, "The accents {} may be tones: a voice learns what they do to pitch.")


def _digits(sample: _Sample, orthography: Orthography, guesses_pitch: bool) -> None:
    """Tones end syllables, and there are several. A digit that is a letter stands anywhere."""
    digit = f"[0-9{SUPERSCRIPTS}]"
    marked = sample.having(rf"(?:^|{digit})[^0-9]*V[^0-9]*{digit}{{1,3}}(?!{digit})")
    used = sorted(set(re.findall(digit, "".join(marked))))
    at_end, at_start = sample.share(f"V.*{digit}:?$"), sample.share(f"^{digit}L")
    if len(used) > 1 and at_end >= 0.3 and at_start < at_end / 10:
        values = {mark: int(mark.translate(_PLAIN_DIGITS)) for mark in used}
        values = {mark: n for mark, n in values.items() if mark in SUPERSCRIPTS or _is_tone(sample, mark, at_end)}
        _tone_digits(sorted(set(values.values())), orthography, guesses_pitch)
        return
    letters = [n for n in _DIGIT_SOUNDS if _is_letter(sample, n)]
    if letters:
        for letter in letters:
            is_core = sample.share(f"V{letter}|{letter}V") < sample.share(f"L{letter}|{letter}L") / 2
            orthography.letters.append(f"{letter} -> {'ə' if is_core else _DIGIT_SOUNDS[letter]}")
        orthography.assume("letter-digits", letters, "Inside a word, {} is a letter. By itself it is still a number.")


def _is_tone(sample: _Sample, digit: str, all_tones: float) -> bool:
    return sample.share(f"L[0-9]?{digit}") >= all_tones / 200


def _is_letter(sample: _Sample, digit: str) -> bool:
    """Not so the digit of `mp3`, `3rd` or `5km`."""
    return sample.is_habit(f"V{digit}(?![0-9])|(?<![0-9]){digit}V|L{digit}L")


def _tone_digits(values: list[int], orthography: Orthography, guesses_pitch: bool) -> None:
    top = max(values, default=0)
    is_scale = guesses_pitch and 0 not in values and 1 < top <= len(LEVELS)
    for value in values:
        pitch = f" -> {LEVELS[round((value - 1) * 4 / (top - 1))]}" if is_scale else ""
        orthography.tones.append(f"{value} {SUPERSCRIPTS[value]}{pitch}")
    meaning = f"1 is the lowest and {top} the highest" if is_scale else "a voice learns what they do to pitch"
    orthography.assume("tone-digits", map(str, values), f"After a syllable, the digits {{}} are tones: {meaning}.")


def _length(sample: _Sample, orthography: Orthography) -> None:
    for sign in ":·":
        if sample.is_habit(f"V{sign}['’ʼ]?L"):
            orthography.letters.append(f"{sign} -> ː")
            orthography.assume("length", sign, "After a letter, {} makes it long.")
        elif sign == "·" and sample.having("L·L"):
            orthography.letters.append(f"{sign} -> / !# _ !#")
            orthography.assume("joiner", sign, "Between two letters, {} is silent, and doesn't end the word.")


def _apostrophes(sample: _Sample, orthography: Orthography) -> None:
    at_start, at_end = sample.is_habit("^['’ʼʻꞌ]L"), sample.is_habit("(?<!s)['’ʼʻꞌ]$")
    before, after = "" if at_start else "!# ", "" if at_end else " !#"
    if sample.having("V['’ʼʻꞌ]"):
        orthography.letters.append(f"' -> ʔ / {sample.any_vowel} _{after}")
    if at_start:
        orthography.letters.append("' -> ʔ / # _")
    orthography.letters.append(f"' -> ʼ / {before}_{after}".removesuffix(" / _"))
    if at_start or at_end:
        where = "start and end" if at_start and at_end else "start" if at_start else "end"
        orthography.assume("apostrophe", "'", f"The apostrophe {{}} is a letter at the {where} of a word too.")


def _hyphens(sample: _Sample, orthography: Orthography) -> None:
    """One that only joins words stands before any letter. One that keeps to vowels is a sound, as in `mag-isa`."""
    joined = sample.having("L-L").keys() - sample.having(r"(\w{2,})\w*-\w*\1").keys()  # but for doubled words
    before_vowel = "V[^-]*(?!V)L-V"  # a syllable that ends in a consonant, unlike the clitic of `s-a`
    fitting = joined & sample.having(before_vowel).keys()
    if len(fitting) >= max(3, _HYPHENS_AS_LETTERS * len(joined), len(sample.words) / 200):
        orthography.letters.append(f"- -> ʔ / !# _ {sample.any_vowel}")
        orthography.assume("hyphen", "-", "Inside a word and before a vowel, the hyphen {} is a glottal stop.")


def _clicks(sample: _Sample, orthography: Orthography) -> None:
    forms = {sign: re.escape(unicodedata.normalize("NFD", sign)) for sign in _TYPED_CLICKS}
    typed = [sign for sign, form in forms.items() if sample.is_habit(f"(?:^|L){form}L") and sample.having(f"^{form}")]
    orthography.spelling += [f"{sign} -> {_TYPED_CLICKS[sign]}" for sign in typed]
    clicks = typed + sorted(sample.characters.intersection("ǀǁǂǃʘ"))
    if clicks:
        orthography.assume("clicks", clicks, "The signs {} are clicks.")


def _script(sample: _Sample, orthography: Orthography) -> None:
    signs = [sign for sign in _TONE_SIGNS if sign in sample.characters]
    if signs:
        orthography.tones.append(" ".join(map(_shown, signs)))
        orthography.assume("tone-signs", signs, "The signs {} are tones: a voice learns what they do to pitch.")
    letters = Counter(letter for word in sample.words for letter in word if letter.isalpha())
    if 2 * sum(count for letter, count in letters.items() if is_unspaced(letter)) > letters.total():
        orthography.assume("unspaced", "", "Words have no spaces between them, so the text is cut into syllables.")
    abjad = sum(count for letter, count in letters.items() if "\u05d0" <= letter <= "\u074f")
    if 2 * abjad > letters.total() and sample.share("[\u05b0-\u05bb\u064b-\u0652\u0730-\u073fەۆێۇۈې]") < 0.5:
        orthography.assume("no-vowels", "", "This spelling seems to leave vowels out. A voice can only guess at them.")


def _shown(character: str) -> str:
    return f"◌{character}" if unicodedata.category(character[0])[0] == "M" else character

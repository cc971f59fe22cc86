"""Scripts with no spaces between words: where syllables and words end, and the order that letters are said in."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from typing import NamedTuple

_KANA = "ぁ-ゖァ-ヺー"
_IDEOGRAPHS = "\u3400-\u9fff\U00020000-\U000323af"
_SOUTH_EAST_ASIAN = "\u0e01-\u0eff\u1000-\u109f\u1780-\u17dd\u1a20-\u1a7f\u1b00-\u1b4c\ua980-\ua9c0"
_YI = "\ua000-\ua48c"
_UNSPACED = f"[{_SOUTH_EAST_ASIAN}{_YI}{_KANA}{_IDEOGRAPHS}]"
_PHRASE = 14  # letters: few words are so long

# In a Thai or Lao pattern C is a consonant, T a tone mark or none, and F asserts that no vowel goes with the consonant
# before it. `e` and `ai` are the leading vowels that decide what may follow.
_TAI_SYLLABLE = """
    (?P<lead> (?P<e>[เເ]) | (?P<ai>[ใไໃໄ]) | [แโແໂ] )?
    (?P<onset> (?:{cluster}) (?: (?!F) | (?(lead) (?: (?<=[หຫ].) | (?<=[ลຼ]) | (?=C F) ) | (?<![วວ]) (?=C F) ) ) | C )
    (?: (?P<final> (?(ai) (?:(?<=ท)ย|T) | (?!) ) | {final} )
      | (?P<vowel> {vowel} | (?(lead) T | T (?: [อອ] F | [วວ] (?=C F) )? ) )
        (?: C [์໌] )? (?P<coda> (?! (?:{sure}) (?!F) ) C (?![์໌]) F )? )
    (?: C{{1,2}} [ิุ]? [์໌] )?
"""
_FREE = "(?! [ะ-ฺ็-๋ํະ-ຽ່-໋ໍ] | อ(?!ย[ู่า])(?![ะ-ฺ็-๋]) | ອ(?![ະ-ຽ່-໋ໍ]) | [วວ] C (?![ะ-ฺ็-๋ະ-ຽ່-໋ໍอອ]) )"


class _Tai(NamedTuple):
    """Thai or Lao, where some vowels are written before the consonant that they follow."""

    consonant: str
    tones: str
    cluster: str  # two consonants that can begin a syllable
    sure: str  # those of them that nearly always do
    final: str  # vowels that end their syllable
    vowel: str  # and those that a consonant may follow
    unwritten: tuple[str, str]  # how the vowel that is left out would be spelled: in an open and a closed syllable
    diphthong: str  # ua, of which only the w is written before a consonant


_THAI = _Tai(
    "[ก-ฮ]",
    "่้๊๋",
    "[กขคตทปพบดฟจสศ]ร | [กขคปผพบฟ]ล | [กขค]ว | ห[งญนมยรลว] | อย(?=[ู่า])",
    "[คปพต]ร | คว | ห[งญนมยรลว] | อย",
    "T(?:ำ|ํTา|[าอ]?ะ) | ํTา | ัTวะ | (?(e) Tา | (?!) )",
    "(?(e) (?:ีTย|ืTอ|TอF) | (?!) ) | ัTว | ืTอ | ็Tอ | [ัิ-ู็]T | Tา | รร(?=F)",
    ("ะ", "โะ"),
    "ัว",
)
_LAO = _Tai(
    "[ກ-ຮໜໝ]",
    "່້໊໋",
    "ຫ[ງຍນມລວຼ] | [ກຂຄງຈຊ]ວ | [ກຂຄຕປພບຟ][ຣຼ]",
    "ຄວ | ຫ[ງຍນມລວ]",
    "T(?:ຳ|ໍTາ?|າ?ະ) | ໍTາ? | ົT(?:ວະ|າ)",
    "(?(e) (?:[ັີ]?Tຍ|[ຶື]Tອ) | (?!) ) | ົTວ | ັT[ອຽ] | [ັິ-ູົ]T | T[າຽ]",
    ("ະ", "ົ"),
    "ົວ",
)
_OTHER_SYLLABLE = (
    # Khmer: a consonant with those below it and its signs; then one with no vowel, which is final.
    "[ក-ឳ](?:្[ក-ឳ]|[ា-៑៓])*(?:(?<![ះៈ])[ក-អ](?:[់៍៌]|្[ក-អ](?![ា-៓])|(?![ា-៓]|[ក-អ]់)))?"
    # Myanmar: a final consonant has the killer stroke, or stands above the next.
    "|[က-ဪဿ၌-၏ၐ-ၕၚ-ၝၡၥၦၮ-ၰၵ-ႁႎ](?:[ါ-းျ-ှၖ-ၙၞ-ၠၢ-ၤၧ-ၭၱ-ၴႂ-ႍႏ်]|[က-အၵ-ႁ]့?(?:်္?|္))*"
    f"|[{_KANA}][ぁぃぅぇぉゃゅょァィゥェォャュョ]?ー?[んンっッ]?"
    # Tai Tham, Balinese and Javanese: a letter, its signs and whatever a virama ties to it.
    "|(?s:.)(?:[\u1a60\u1b44\ua9c0][\u1a20-\u1a54\u1b13-\u1b33\ua98f-\ua9b2]?"
    "|[\u0300-\u036f\u0e30-\u0e3a\u0e47-\u0e4e\u0eb0-\u0ebc\u0ec8-\u0ecd\u1a55-\u1a7f\u1b00-\u1b04\u1b34-\u1b43"
    "\ua980-\ua983\ua9b3-\ua9bf])*"
)


def is_unspaced(letter: str) -> bool:
    return letter >= "\u0e01" and re.match(_UNSPACED, letter) is not None


def unspaced_run(text: str) -> str:
    """As much of its start as is in such a script."""
    found = re.match(f"(?:{_UNSPACED}[\u0300-\u036f]*)*", text)
    return found[0] if found else ""


def ends_phrase(text: str, space: int) -> bool:
    """Where words have no spaces, one after a long run does the work of a comma."""
    if space < _PHRASE or not is_unspaced(text[space + 1 : space + 2]):
        return False
    return all(map(is_unspaced, text[space - _PHRASE : space]))


def in_spoken_order(word: str, places: Sequence[int]) -> Iterator[tuple[str, list[int]]]:
    """Each syllable's letters, and their places followed by its end. Letters of other scripts stay together.

    In Thai and Lao the order is first consonants, vowel, final consonant, tone mark, and silenced letters are left out.
    """
    at = 0
    while at < len(word):
        found, tai = _syllable(word, at)
        end = found.end()
        if not is_unspaced(word[at]):
            end = other.start() if (other := re.compile(_UNSPACED).search(word, at)) else len(word)
        letters = _reordered(found, tai) if tai else word[at:end]
        yield letters, [*([places[at]] * len(letters) if tai else places[at:end]), places[end]]
        at = end


class WordCutter:
    """Cuts a text so that the fewest letters are outside listed words, and then into the fewest words."""

    def __init__(self, words: Iterable[str], transcribed: Iterable[str]) -> None:
        said = [word for word in transcribed if is_unspaced(word[:1])]
        self.letters = frozenset("".join(said))  # a pack may know these from its list alone, as it does ideographs
        self._words = frozenset(word for word in [*words, *said] if is_unspaced(word[:1]))
        self._lengths: dict[str, set[int]] = {}
        for word in self._words:
            self._lengths.setdefault(word[:2], set()).add(len(word))

    def first_length(self, text: str) -> int:
        if not self._words:
            return _syllable(text, 0)[0].end()
        best = {len(text): (0, 0, 0)}  # from each place on: unlisted letters, words, and minus the first one's end
        for at in reversed(range(len(text))):
            end = _syllable(text, at)[0].end()
            ways = [(best[end][0] + end - at, best[end][1] + 1, -end)]
            for length in self._lengths.get(text[at : at + 2], set()) | {1}:
                end = at + length
                if end in best and text[at:end] in self._words and not _leans_back(text[end : end + 1]):
                    ways.append((best[end][0], best[end][1] + 1, -end))
            best[at] = min(ways)
        return -best[0][2]


def _leans_back(letter: str) -> bool:
    """A mark, or a vowel that cannot begin a syllable."""
    return bool(letter) and (not letter.isalpha() or letter in "ะาำະາຳ")


def _syllable(text: str, at: int) -> tuple[re.Match[str], _Tai | None]:
    tai = _THAI if text[at] < "\u0e80" else _LAO
    if "\u0e01" <= text[at] <= "\u0eff" and (found := _tai_pattern(tai).match(text, at)):
        return found, tai
    found = re.compile(_OTHER_SYLLABLE).match(text, at)
    assert found  # its last choice is any character
    return found, None


@cache
def _tai_pattern(tai: _Tai) -> re.Pattern[str]:
    pattern = _TAI_SYLLABLE.format(**tai._asdict()).replace("F", _FREE)
    return re.compile(pattern.replace("C", tai.consonant).replace("T", f"[{tai.tones}]?"), re.VERBOSE)


def _reordered(found: re.Match[str], tai: _Tai) -> str:
    written, coda = found["final"] or found["vowel"] or "", found["coda"] or ""
    tone = "".join(mark for mark in written if mark in tai.tones)
    vowel = (found["lead"] or "") + "".join(sign for sign in written if sign not in tai.tones)
    vowel = tai.diphthong if vowel == tai.diphthong[1] else vowel or tai.unwritten[bool(coda)]
    return found["onset"] + vowel + coda + tone

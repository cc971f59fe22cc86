"""The sounds that Unicode's names give away: ETHIOPIC SYLLABLE SA, MALAYALAM LETTER NYA, THAI CHARACTER KO KAI."""

import re
import unicodedata
from functools import lru_cache


def _table(text: str) -> dict[str, str]:
    return dict(pair.split("=") for pair in text.split())


_USUAL = _table(
    "C=tʃ CH=tʃ J=dʒ G=ɡ Y=j SH=ʃ ZH=ʒ NG=ŋ NNG=ŋː NY=ɲ TH=θ DH=ð KH=x GH=ɣ LH=ɬ TL=tɬ DL=dɮ TS=ts DZ=dz KP=kp GB=ɡb "
    "MB=mb ND=nd NJ=ndʒ NGG=ŋɡ MGB=ŋɡb GLOTTAL=ʔ PHARYNGEAL=ʕ AA=aː II=iː UU=uː EE=eː OO=oː AAI=ai"
)
_SYLLABARIES = {
    "ETHIOPIC": _table("Q=kʼ TH=tʼ CH=tʃʼ PH=pʼ TS=tsʼ TZ=tsʼ SZ=s HH=ħ KX=x QH=xʼ A=ə AA=a EE=e E=ɨ OA=ɔ"),
    "CANADIAN": _table("O=u OO=uː"),
    "CHEROKEE": _table("QU=kʷ"),
    "VAI": _table("EE=e E=ɛ OO=o O=ɔ BH=ɓ DH=ɗ DHH=ð"),
    "HIRAGANA": _table("R=ɾ"),
    "KATAKANA": _table("R=ɾ"),
    "YI": _table("X=ɕ Q=tɕʰ J=tɕ C=tsʰ Z=ts"),
}
_BRAHMIC = _table(
    "KH=kʰ GH=ɡʱ CH=tʃʰ JH=dʒʱ TT=ʈ TTH=ʈʰ DD=ɖ DDH=ɖʱ NN=ɳ NNN=n NNY=ɲ TH=tʰ DH=dʱ PH=pʰ BH=bʱ SS=ʂ LL=ɭ LLL=ɻ RR=r "
    "V=ʋ AE=ɛ OE=ə Y=j"
)
_SYLLABLE = re.compile(r".* (?:SYLLABLE|SYLLABICS|LETTER) (?:.* )??(GLOTTAL |PHARYNGEAL )?([A-Z]+)")
_PARTS = re.compile(r"(QU|[^AEIOU]*?)(W|Y)??([AEIOU]+|(?<=.)Y|V$)([A-Z]*)|([^AEIOU]+)")
_CONSONANT = re.compile(r"(\w+) (?:LETTER|CHARACTER) (?:CHILLU ([A-Z]+)|([B-DF-HJ-NP-TV-Z]+)[AO](?: [A-Z]+)?)")
_CREE_FINALS = _table("ᐟ=t ᐠ=k ᐨ=tʃ ᐣ=n ᐢ=s ᐤ=w ᐦ=h ᐩ=j")  # named for their shapes
_TAI_EXCEPTIONS = _table("จ=tʃ อ=ʔ ອ=ʔ ຊ=s អ=ʔ")


@lru_cache(maxsize=4096)
def syllable_sounds(sign: str) -> tuple[str, ...]:
    """The phones of a syllabary's sign, and none for any other character."""
    name = unicodedata.name(sign, "")
    script = name.partition(" ")[0]
    found = _SYLLABLE.fullmatch(name) if script in _SYLLABARIES and " FINAL " not in name else None
    parts = found and _PARTS.fullmatch(found[2])
    if not found or not parts or len(found[2]) > 6:
        return (_CREE_FINALS[sign],) if sign in _CREE_FINALS else ()
    table = _USUAL | ({} if "CARRIER" in name else _SYLLABARIES[script])
    onset, glide, vowel, coda, alone = (part or "" for part in parts.groups())
    if onset + glide in table or not onset:
        onset, glide = onset + glide, ""
    onset = (found[1] or "").strip() or onset or alone
    consonants = [_consonant(letters, table) for letters in (onset, glide) if letters]
    core = {"V": "ə̃", "Y": "ɨ"}.get(vowel) or table.get(vowel, vowel.lower())
    if coda == "N":  # Vai's nasal vowels; any other last letter is Yi's tone, or tells two signs apart
        core = unicodedata.normalize("NFC", core + "\u0303")
    return tuple(filter(None, [*consonants, core]))


@lru_cache(maxsize=4096)
def named_consonant(letter: str) -> str:
    """The consonant of a letter of India or South-East Asia, and nothing for any other character."""
    found = _CONSONANT.fullmatch(unicodedata.name(letter, ""))
    if not found or not ("\u0900" <= letter <= "\u109f" or found[1] == "KHMER"):
        return _TAI_EXCEPTIONS.get(letter, "")
    return _TAI_EXCEPTIONS.get(letter) or _consonant(found[2] or found[3], _USUAL | _BRAHMIC)


def is_long_vowel(letter: str) -> bool:
    return unicodedata.name(letter, "").endswith((" AA", " II", " UU", " EE", " OO", " YY"))


def _consonant(letters: str, table: dict[str, str]) -> str:
    """Letters that the table lacks are doubled, or have an H, only to tell two signs apart."""
    simpler = re.sub(r"(.)\1", r"\1", letters)
    return table.get(letters) or table.get(simpler) or table.get(simpler[0], simpler[0].lower())

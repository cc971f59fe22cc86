"""Spanish and Telugu phones and Hindi inherent vowels against Wiktionary's, beside eSpeak NG; and silent words."""

import re
import time
import unicodedata
from pathlib import Path

from rtts_voice.text.language import Language
from rtts_voice.text.packs.pack import BUILT_IN, Pack

from . import gold

# Differences of notation, removed from both sides in this order.
_MARKS = [("[ .ˈˌ\u0361\u032a\u032f\u031d\u0329\u0303]", ""), ("g", "ɡ")]
_SPANISH = [
    *_MARKS, ("β", "b"), ("ð", "d"), ("ɣ", "ɡ"), ("ɛ", "e"), ("ɔ", "o"), ("ʎ|jj|ɟʝ?", "ʝ"), ("[jɪ]", "i"),
    ("[wʊ]", "u"), ("[ŋɱ]", "n"), ("ː", ""), ("ɾɾ", "r"), ("m(?=[pbmf])", "n"),
]  # fmt: skip
_CODAS = [(f"{stop}(?=[^aeiouɾlʃ])", voiced) for stop, voiced in ("pb", "td", "kɡ")]
_TELUGU = [
    *_MARKS, ("t[ɕʃ]", "c"), ("d[ʑʒ]", "ɟ"), ("[ɕ]", "ʃ"), ("ʱ", "ʰ"), ("ɻː", "ruː"), ("ɻ\u030d", "ru"), ("ɾ", "r"),
    ("[ʌəɐ]", "a"), ("ɪ", "i"), ("[ʊɨ]", "u"), ("[vw]", "ʋ"), ("f", "pʰ"), ("([^aeiou])(ʰ?)ː", r"\1\1\2"),
    ("[ŋɲɳ](?=[kɡcɟʈɖ])", "n"), ("aj(?![aeiou])", "ai"), ("aʋ(?![aeiou])", "au"),
]  # fmt: skip
_HINDI = [
    *_MARKS, ("[ːʰʱ]", ""), ("t[ʃɕ]|d[ʒʑ]", "c"), ("[əʌ]", "ə"), ("[aeiouæɑɔɛɪʊ]", "V"), ("[nmŋɲɳ]", "N"),
    ("[^əᵊVN]", "C"), ("N(?=[CN])", ""), ("N", "C"), ("C+", "C"),
]  # fmt: skip


def plain(ipa: str, notation: list[tuple[str, str]]) -> str:
    ipa = unicodedata.normalize("NFD", ipa)
    for written, meant in notation:
        ipa = re.sub(written, meant, ipa)
    return ipa


def alike(notation: list[tuple[str, str]]) -> gold.Agree:
    return lambda ipa, wanted: plain(ipa, notation) == plain(wanted, notation)


def same_inherent_vowels(ipa: str, wanted: str, faint: str = "ə?") -> bool:
    """The same run of consonants, ə and other vowels. `faint` is what may stand for the reference's ᵊ."""
    return re.fullmatch(plain(wanted, _HINDI).replace("ᵊ", faint), plain(ipa, _HINDI)) is not None


def running_text(tag: str, path: Path) -> str:
    """Words that come out with no sound, and the time to load the pack and to pronounce a word for the first time."""
    words = {
        word
        for token in path.read_text(encoding="utf-8").split()
        for word in re.findall(r"(?:[^\W\d_]|[\u0900-\u0963\u0c00-\u0c63]|(?<=\w)['’](?=\w))+", token)
    }
    began = time.process_time()
    language = Language(Pack.from_folder(BUILT_IN / tag))
    loaded = time.process_time()
    silent = sorted(word for word in words if not language.pronounce(word))
    each = (time.process_time() - loaded) / len(words)
    return (
        f"| {tag} | {len(words):,} | {' '.join(silent) or 'none'} | {(loaded - began) * 1e3:.1f} | {each * 1e3:.3f} |"
    )


def main() -> None:
    args = gold.options(__doc__)
    es, te, hi = (gold.read(args.gold / tag / "wikipron.tsv", args.half) for tag in ("es", "te", "hi"))
    print(gold.HEADING)
    for title, tag, peer, words, agree in [
        ("Spanish phones", "es", "es-419", es, alike(_SPANISH + _CODAS)),
        ("The same, if a stop that ends a syllable must be voiced", "es", "es-419", es, alike(_SPANISH)),
        ("Telugu phones", "te", "te", te, alike(_TELUGU)),
        ("Hindi inherent vowels", "hi", "hi", hi, same_inherent_vowels),
        ("The same, if a faint final ᵊ must be said", "hi", "hi", hi, lambda a, b: same_inherent_vowels(a, b, "ə")),
        ("The same, if it must not", "hi", "hi", hi, lambda a, b: same_inherent_vowels(a, b, "")),
    ]:
        gold.report(title, tag, peer, words, agree, args.errors)
    if not args.errors:
        print("\n| Sentences | Distinct words | With no sound | Load, ms | New word, ms |\n|---|---|---|---|---|")
        for path in sorted(args.gold.glob("*/sentences.txt")):
            print(running_text(path.parent.name, path))


if __name__ == "__main__":
    main()

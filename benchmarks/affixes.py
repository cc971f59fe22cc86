"""How many of a language's 35 commonest suffixes are in the top 100 of the catalogue made from its raw sentences."""

import argparse
import re
import unicodedata
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from rtts_voice.builder.prompts.affixes import discover_suffixes, words_of

_WANTED, _TOP = 35, 100


def turkish(gold: Path) -> Iterator[tuple[str, int]]:
    """What follows the lemma, in each form that starts with its lemma."""
    for form, lemma, _, _, count in _rows(gold / "tr/lemmas.tsv"):
        if form.startswith(lemma) and (suffix := form[len(lemma) :].lstrip("'’")).isalpha():
            yield suffix, int(count)


def raramuri(gold: Path) -> Iterator[tuple[str, int]]:
    """Each morph after a hyphen that is glossed in capitals, in the sentences' spelling."""
    for _, morphs, gloss, count in _rows(gold / "tar/morphs.tsv"):
        for morph, meaning in zip(re.findall("[-=][^-=]*", morphs), re.findall("[-=][^-=]*", gloss), strict=False):
            if morph[0] == "-" and meaning.isupper() and (suffix := _plain(morph[1:])):
                yield suffix.replace("tʃ", "ch").replace("j", "y").replace("h", "j").replace("cj", "ch"), int(count)


def _rows(path: Path) -> list[list[str]]:
    return [line.split("\t") for line in path.read_text(encoding="utf-8").splitlines()]


def _plain(text: str) -> str:
    """The grammar marks stress and tone, and the sentences only sometimes mark stress."""
    return re.sub("[ˈ\u0300-\u036f]", "", unicodedata.normalize("NFD", text)).replace("ʔ", "'")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("gold", type=Path, help="the folder with tr/ and tar/")
    gold = parser.parse_args().gold
    print("| Language | Commonest by | Found | Not found |\n|---|---|---|---|")
    for tag, known, spelled in (("tr", turkish, str), ("tar", raramuri, _plain)):
        words = words_of((gold / tag / "sentences.txt").read_text(encoding="utf-8"))
        found = {spelled(suffix) for suffix, _ in discover_suffixes(words, _TOP)}
        by_types = Counter(suffix for suffix, _ in known(gold))
        by_tokens = Counter(suffix for suffix, count in known(gold) for _ in range(count))
        for basis, counts in (("distinct words", by_types), ("running words", by_tokens)):
            missed = [suffix for suffix, _ in counts.most_common(_WANTED) if suffix not in found]
            print(f"| {tag} | {basis} | {1 - len(missed) / _WANTED:.0%} | {' '.join(missed)} |")


if __name__ == "__main__":
    main()

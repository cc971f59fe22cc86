"""Writes the Spanish pack's `accents.tsv`: how each common word is spelled when it is typed without its accents.

python scripts/spanish_accents.py [/usr/share/hunspell/es_ES]

Needs `pip install wordfreq spylls`, and Debian's `hunspell-es`. The words and their frequencies are wordfreq's. The
spelling checker only tells whether a form is a word, since the frequencies also count careless typing.
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

from spylls.hunspell import Dictionary
from wordfreq import get_frequency_dict

TARGET = Path(__file__).parent.parent / "rtts_voice" / "languages" / "es" / "accents.tsv"
HEADER = """\
# sorted
# A word as it is typed without accents, and as it is spelled. With a ?, the first is a word too; with ??, the commoner.
# Written by scripts/spanish_accents.py from wordfreq 3.1, by Robyn Speer, under CC BY-SA 4.0. Correct it in typing.tsv.
"""
RAREST = 1.5e-7  # of running words
BARE = str.maketrans("áéíóúüñ", "aeiouun")
BY_ENDING = re.compile(r".*[cs]ión")  # typing.tsv has a row for these


def rows(is_word: Dictionary) -> Iterator[tuple[str, str]]:
    spanish, english = get_frequency_dict("es"), get_frequency_dict("en")
    seen = set()
    for word, share in spanish.items():  # the commonest first
        bare = word.translate(BARE)
        if share < RAREST or bare == word or bare in seen or not re.fullmatch("[a-z]{2,}", bare):
            continue
        is_common_noun = is_word.lookup(word)
        if not (is_common_noun or is_word.lookup(word.title()) or share > 4 * spanish.get(bare, 0)):
            continue
        seen.add(bare)
        ratio = share / spanish.get(bare, 1e-9)
        is_taken = is_word.lookup(bare) or is_word.lookup(bare.title()) or english.get(bare, 0) > share
        if ratio < 0.02 or (BY_ENDING.fullmatch(word) and not is_taken):
            continue
        if is_taken or ratio < (0.5 if is_common_noun else 2):
            yield bare, word + ("?" if ratio > 1 else "??")
        else:
            yield bare, word


if __name__ == "__main__":
    checker = Dictionary.from_files(sys.argv[1] if len(sys.argv) > 1 else "/usr/share/hunspell/es_ES")
    text = HEADER + "".join(f"{bare}\t{word}\n" for bare, word in sorted(rows(checker)))
    TARGET.write_text(text, "utf-8", newline="\n")

"""Each word's language: native words taken for English, and English interface words found.

python -m benchmarks.guessing GOLD [--tuning] [--show]

Interface words come from the .mo catalogues in /usr/share/locale. Half of all sentences and words, chosen by a hash,
are for tuning; the figures are from the other half.
"""

import argparse
import gettext
import random
import re
import zlib
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from rtts_voice.catalogue.loading import load_language
from rtts_voice.text.language import Language
from rtts_voice.text.reader import read
from rtts_voice.text.reading.reading_settings import ReadingSettings

LOCALE = Path("/usr/share/locale")
DESKTOP = """gtk30 gtk30-properties glib20 orca zenity WebKitGTK-4.1 PackageKit appstream pulseaudio libwnck-3.0
gsettings-desktop-schemas software-properties at-spi2-core shared-mime-info xdg-user-dirs gdk-pixbuf""".split()  # noqa: SIM905
TRIALS = 1000


def messages(tag: str) -> Iterator[tuple[str, str]]:
    """The English and the translation, without the marks for shortcut keys."""
    for name in DESKTOP:
        if (path := LOCALE / tag / "LC_MESSAGES" / f"{name}.mo").is_file():
            with path.open("rb") as file:
                for english, translated in gettext.GNUTranslations(file)._catalog.items():
                    if isinstance(english, str) and english and not re.search(r"[%<\n]", english):
                        yield english.rpartition("\x04")[2].replace("_", ""), translated.replace("_", "")


def languages(text: str, language: Language) -> list[tuple[int, int, str]]:
    return [(word.start, word.end, word.language) for clause in read(text, language) for word in clause.words]


def taken_for_english(sentences: list[str], language: Language) -> tuple[Counter[str], int]:
    taken, count = Counter[str](), 0
    for sentence in sentences:
        spans = {(start, end): tag for start, end, tag in languages(sentence, language)}
        count += len(spans)
        taken.update(sentence[start:end] for (start, end), tag in spans.items() if tag == "en")
    return taken, count


def missed(labels: list[str], sentences: list[str], language: Language) -> tuple[Counter[str], Counter[str]]:
    """The words that were not found, and all the words. Each label is put between two words of a sentence."""
    chance, lost, tried = random.Random(1), Counter[str](), Counter[str]()
    for label in chance.choices(labels, k=TRIALS):
        words = chance.choice(sentences).split()[:12]
        at = chance.randint(1, len(words))
        before = " ".join(words[:at]) + " "
        said = languages(f"{before}{label} {' '.join(words[at:])}", language)
        for word in re.finditer(r"[A-Za-z]{3,}", label):
            tried[word[0].lower()] += 1
            if not any(start <= len(before) + word.start() < end and tag == "en" for start, end, tag in said):
                lost[word[0].lower()] += 1
    return lost, tried


def same_in_both(tag: str) -> set[str]:
    """Words such as `color`, which the translators have written as in English: no reader could tell."""
    pairs = ([set(re.findall(r"\w+", text.lower())) for text in pair] for pair in messages(tag))
    return {word for english, own in pairs if own - english for word in english & own}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("gold", type=Path, help="the folder that holds TAG/sentences.txt")
    parser.add_argument("--tuning", action="store_true", help="use the other half")
    parser.add_argument("--show", action="store_true", help="list the commonest mistakes")
    parser.add_argument("tags", nargs="*", default=["es", "ro", "tr", "tar"])
    args = parser.parse_args()

    def is_used(text: str) -> bool:
        return zlib.crc32(text.lower().encode()) % 2 == args.tuning

    def report(what: str, mistakes: Counter[str], count: int) -> None:
        print(f"{tag}: {what}: {mistakes.total()} of {count}, {mistakes.total() / count:.2%}")
        if args.show:
            print("   ", " ".join(f"{word}:{times}" for word, times in mistakes.most_common(70)))

    plain = r"(?:[A-Z]?[a-z]{2,} ?){1,3}"
    labels = sorted({english for english, _ in messages("es") if re.fullmatch(plain, english) and is_used(english)})
    dictionary = {cells[0] for _, cells in load_language("en").pack.rows("lexicon.tsv")}
    for tag in args.tags:
        language = load_language(tag)
        lines = (args.gold / tag / "sentences.txt").read_text("utf-8").splitlines()
        sentences = [line for line in lines if line.strip() and is_used(line)][:2500]
        taken, count = taken_for_english(sentences, language)
        report("words taken for English", taken, count)
        report("of them in lower case", Counter({word: n for word, n in taken.items() if word.islower()}), count)
        same = same_in_both(ReadingSettings(language.pack).fallback or tag)
        single = sorted({word for label in labels for word in label.split() if len(word) > 2})
        for what, phrases in (("labels", labels), ("single words", single)):
            lost, tried = missed(phrases, sentences, language)
            fair = {word for word in tried if word in dictionary and word not in same}
            print(f"{tag}: English {what} missed: {lost.total() / tried.total():.2%}")
            lost = Counter({word: n for word, n in lost.items() if word in fair})
            report("of dictionary words that differ from the translation", lost, sum(tried[word] for word in fair))


if __name__ == "__main__":
    main()

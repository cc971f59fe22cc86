"""The errors of borrowed voices beside eSpeak NG's, in many languages."""

import argparse
from pathlib import Path

from rtts_voice import Voice

from . import judges, speakers

_RATED = 3  # sentences of each language


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sentences", type=Path, nargs="+", help="text files named by their language, such as id.txt")
    parser.add_argument("--count", type=int, default=50)
    parser.add_argument("--gender", choices=("female", "male"))
    args, heard = parser.parse_args(), []
    for path in args.sentences:
        language, texts = path.stem, speakers.sentences(path, args.count)
        ours = speakers.ours(Voice.load(language, gender=args.gender), texts)
        peer, _ = speakers.espeak_as_long_as(ours, texts, language)
        own, other = (judges.character_error(sounds, texts, language) for sounds in (ours, peer))
        print(f"{language}: {own}; eSpeak NG {other} ({len(texts)} sentences)", flush=True)
        heard += ours[:_RATED]
    print(f"quality {judges.quality(heard):.2f}, DNSMOS {judges.second_opinion(heard):.2f}")


if __name__ == "__main__":
    main()

"""A voice's character error and estimated quality, beside its peers in the same run."""

import argparse
from pathlib import Path

import numpy as np

from rtts_voice import Voice
from rtts_voice.builder.corpus import load_audio
from rtts_voice.builder.recipe import Recipe
from rtts_voice.store.installed import open_voice

from . import judges, speakers

_RATED = 40  # sentences: the quality estimate settles sooner than the error does


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("voice")
    parser.add_argument("sentences", type=Path, help="a text file with a sentence on each line")
    parser.add_argument("--language", help="Whisper's and eSpeak NG's tag, if it is not the voice's")
    parser.add_argument("--count", type=int, default=100)
    parser.add_argument("--tuning", action="store_true", help="use the other half of the sentences")
    parser.add_argument("--methods", nargs="+", help="the voice's default, if not given")
    parser.add_argument("--pace", type=int, help="eSpeak NG's words a minute; our rate is set to match")
    parser.add_argument("--alone", action="store_true", help="leave eSpeak NG out")
    parser.add_argument("--festival", metavar="VOICE")
    parser.add_argument("--speaker", type=Path, metavar="CORPUS", help="score the speaker's own clips too")
    args = parser.parse_args()

    stored, voice = open_voice(args.voice), Voice.load(args.voice)
    language = args.language or voice.info.language.partition("-")[0]
    texts = speakers.sentences(args.sentences, args.count, args.tuning, stored.transcripts)
    peer = speakers.espeak(texts, language, args.pace) if args.pace else []
    for method in args.methods or [None]:
        sounds = speakers.ours(voice, texts, method=method)
        rate = speakers.seconds(sounds) / speakers.seconds(peer) if peer else 1
        sounds = speakers.ours(voice, texts, method=method, rate=rate) if peer else sounds
        show(f"{voice.info.name}, {method or 'default'}, rate {rate:.2f}", sounds, texts, language)
    if not args.alone:
        peer, pace = (peer, args.pace) if peer else speakers.espeak_as_long_as(sounds, texts, language)
        show(f"eSpeak NG at {pace}", peer, texts, language)
    if args.festival:
        show("Festival", speakers.festival(texts, args.festival), texts, language)
    if args.speaker:
        recipe = Recipe.load(args.speaker) if args.speaker.is_file() else Recipe(Path(), recordings=str(args.speaker))
        clips = [clip for clip in recipe.load_corpus(stored.language).clips if 5 <= len(clip.text.split()) <= 16][
            :_RATED
        ]
        own = [load_audio(clip, judges.RATE) for clip in clips]
        show("the speaker", own, [clip.text for clip in clips], language)
        print(f"likeness to the speaker: {judges.likeness(sounds[:_RATED], own):.3f}")


def show(name: str, sounds: list[np.ndarray], texts: list[str], language: str) -> None:
    error, quality = judges.character_error(sounds, texts, language), judges.quality(sounds[:_RATED])
    second = judges.second_opinion(sounds[:_RATED])
    size = f"{len(texts)} sentences, {speakers.seconds(sounds):.0f} s"
    print(f"{name}: errors {error}, quality {quality:.2f}, DNSMOS {second:.2f} ({size})", flush=True)


if __name__ == "__main__":
    main()

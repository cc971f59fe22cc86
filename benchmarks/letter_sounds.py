"""Gives one letter at a time a wrong sound, and counts how often the recordings point back to the right one."""

import argparse
from collections import Counter

from rtts_voice.authoring.teaching import interview
from rtts_voice.authoring.teaching.edits import tried
from rtts_voice.builder.alignment.letter_sounds import Ear, Heard
from rtts_voice.builder.alignment.recordings import load_recordings, read_script
from rtts_voice.builder.support.progress import silently

from . import corpora


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    corpora.add_arguments(parser)
    parser.add_argument("--minutes", type=float, default=2, help="from the corpus's end")
    parser.add_argument("--letters", type=int, default=15, help="how many of the first questions to try")
    args = parser.parse_args()
    clips, language = corpora.load(args)
    clips = corpora.first_minutes(clips[::-1], args.minutes)
    recordings, _ = load_recordings(clips, [read_script(clip.text, language) for clip in clips], silently)

    def ear_for(rules):
        return Ear([Heard(each.sound.cepstra, read_script(each.clip.text, rules).words) for each in recordings])

    text, right, counts = "\n".join(clip.text for clip in clips), ear_for(language), Counter()
    asked = [each for each in interview.questions(interview.LETTERS, language, text) if not each.doubt.place]
    for question in asked[: args.letters]:
        alarm = right.answer(language, question)
        mistake = next(sound for sound in question.choices if sound != question.present)
        wrong = tried(language.pack, interview.new_rules(language, question, mistake))
        alike = (each for each in interview.questions(interview.LETTERS, wrong, text) if not each.doubt.place)
        again = next((each for each in alike if (each.spelling, each.present) == (question.spelling, mistake)), None)
        heard = ear_for(wrong).answer(wrong, again) if again else None
        counts["no proposal" if heard is None else "right" if heard == question.present else "another"] += 1
        counts["false alarms"] += alarm is not None
        print(f"{question.spelling} /{question.present}/: {alarm=}; made /{mistake}/: {heard=}")
    print(dict(counts))


if __name__ == "__main__":
    main()

"""Gives one letter at a time a wrong sound, and counts how often the recordings point back to the right one."""

import argparse
from collections import Counter

from rtts_voice.authoring.teaching import interview
from rtts_voice.authoring.teaching.edits import tried
from rtts_voice.builder.alignment.letter_sounds import Ear, Heard
from rtts_voice.builder.alignment.recordings import load_recordings, read_script
from rtts_voice.builder.support.progress import silently
from rtts_voice.text.pronunciation.phonetics import distance

from . import corpora

_SLIGHT = 0.5  # in phonetic distance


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

    text, counts = "\n".join(clip.text for clip in clips), Counter()

    def asked(rules):
        return [each for each in interview.questions(interview.LETTERS, rules, text) if not each.doubt.place]

    right = ear_for(language)
    for question in asked(language)[: args.letters]:
        alarm = right.answer(language, question)
        counts["right rule", "left alone" if alarm is None else "doubted"] += 1
        print(f"{question.spelling} /{question.present}/: heard {alarm}")
        for kind, mistake in _mistakes(question).items():
            wrong = tried(language.pack, interview.new_rules(language, question, mistake))
            again = [each for each in asked(wrong) if (each.spelling, each.present) == (question.spelling, mistake)]
            heard = ear_for(wrong).answer(wrong, again[0]) if again else None
            counts[kind, {None: "nothing", question.present: "right"}.get(heard, "another")] += 1
            print(f"  made /{mistake}/: heard {heard}")
    for (kind, outcome), count in sorted(counts.items()):
        print(f"{kind}: {outcome} {count}")


def _mistakes(question: interview.Question) -> dict[str, str]:
    """Returns the likeliest wrong sound that is close to the right one, and the likeliest that is not."""
    mistakes = {}
    for sound in (*question.choices, *question.more):
        if sound not in ("", question.present) and " " not in sound + question.present:
            mistakes.setdefault("slight" if distance(sound, question.present) < _SLIGHT else "plain", sound)
    return mistakes


if __name__ == "__main__":
    main()

"""The questions by ear, one at a time. Which comes next follows from the pack, so Undo brings a question back."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from datetime import date
from typing import Any

from ....authoring.teaching import edits, interview
from ....authoring.teaching.interview import COUNTING, LETTERS, STRESS, TOPICS, Question
from ....authoring.teaching.occurrences import common_words
from ....authoring.teaching.questions import confirmed_share
from ....catalogue.provenance import Check, with_check
from ....store.credit import one_line
from ....text.language import Language
from ..common.languages import checkers, sample_text
from ..common.refusals import refusal
from ..listening.hearing import preview
from ..project import editing, place
from ..project.folder import Project
from . import alphabet, numbers

ROUND = 15  # questions about letters, which leave time for the rest within ten minutes
_RATE = 0.75
_LONGEST_NAME = 60

Proposals = Mapping[str, str]  # by a question's key, the sound that the recordings point to


def describe(project: Project, proposals: Proposals) -> dict[str, Any]:
    """Returns the next `question`, or None after the last, and how far the teaching has come."""
    language, text = project.language(), text_of(project)
    answered, question = interview.answered(language.pack), next(_open(project, proposals), None)
    return {
        "question": question and _told(language, question, proposals),
        "share": confirmed_share(language, text),
        "answered": {topic: interview.count_of(topic, answered) for topic in TOPICS},
        "has_words": bool(common_words(language, text)),
        "checkers": checkers(language.pack),
    }


def say(project: Project, key: str, answer: str) -> dict[str, Any]:
    """Says the question's words as they would be after that answer."""
    language, question = project.language(), _question(project, key, answer)
    if question.topic == COUNTING:
        return preview(language, numbers.checked(answer), _RATE)
    changes = interview.new_rules(language, question, answer)
    return preview(edits.tried(language.pack, changes) if changes else language, question.sample, _RATE)


def keep(project: Project, key: str, answer: str) -> None:
    language, question = project.language(), _question(project, key, answer)
    with project.change(f"answer-{question.topic}", word=question.sample.partition(", ")[0]):
        if question.topic == COUNTING:
            answer = numbers.checked(answer)
            if answer != numbers.words_for(language, int(question.sample)):
                numbers.keep(project, question.sample, answer)
        editing.keep(project, interview.with_answer(project.language(), question, answer))
        teacher = place.load(project).get("teacher")
        if isinstance(teacher, str) and teacher in checkers(language.pack):
            _sign(project, teacher)


def skip(project: Project, key: str) -> None:
    """Passes over a question, or with a topic's name over all of that topic."""
    place.update(project, {"skipped": [*_skipped(project), f"{project.language().tag} {key}"]})


def ask_more(project: Project) -> None:
    """Begins another round, with the questions that were passed over."""
    count = interview.count_of(LETTERS, interview.answered(project.language().pack))
    place.update(project, {"skipped": [], "round_began": count})


def sign(project: Project, name: str) -> None:
    """Records in the pack who has checked it. Their later answers keep that record up to date."""
    name = one_line(name)[:_LONGEST_NAME]
    if not any(map(str.isalpha, name)):
        raise refusal("no-name")
    if not interview.answered(project.language().pack):
        raise refusal("nothing-answered")
    with project.change("signed", name=name):
        _sign(project, name)
    place.update(project, {"teacher": name})


def text_of(project: Project) -> str:
    """Returns the text that the questions take their words from."""
    language = project.language()
    text = interview.richer_text(language, alphabet.text_of(project))
    return text if common_words(language, text) else sample_text(language)


def _sign(project: Project, name: str) -> None:
    language = project.language()
    answered = interview.answered(language.pack)
    shares = {
        "sounds": confirmed_share(language, text_of(project)),
        "stress": float(STRESS in answered),
        "numerals": interview.count_of(COUNTING, answered) / len(interview.COUNTED),
    }
    for facet, share in shares.items():
        if share:
            check = Check(by=name, date=date.today().isoformat(), share=share)
            editing.keep(project, with_check(project.language().pack, facet, check))


def _open(project: Project, proposals: Proposals) -> Iterator[Question]:
    """Yields the questions in their order. Letters that the recordings disagree with come first, in any round."""
    language, text, skipped = project.language(), text_of(project), _skipped(project)
    began = place.load(project).get("round_began")
    asked = interview.count_of(LETTERS, interview.answered(language.pack)) - (began if type(began) is int else 0)
    for topic in TOPICS:
        if f"{language.tag} {topic}" in skipped:
            continue
        waiting = [
            each for each in interview.questions(topic, language, text) if f"{language.tag} {each.key}" not in skipped
        ]
        yield from (each for each in waiting if proposals.get(each.key, each.present) != each.present)
        if topic != LETTERS or asked < ROUND:
            yield from waiting


def _skipped(project: Project) -> list[Any]:
    skipped = place.load(project).get("skipped")
    return skipped if isinstance(skipped, list) else []


def _question(project: Project, key: str, answer: str) -> Question:
    """Returns the open question with that key, if it can have that answer."""
    topic = key.partition(" ")[0]
    waiting = interview.questions(topic, project.language(), text_of(project)) if topic in TOPICS else ()
    question = next((each for each in waiting if each.key == key), None)
    if not question:
        raise refusal("answered-already")
    if topic == COUNTING and not answer.strip():
        raise refusal("nothing-to-say")
    if topic != COUNTING and not interview.is_possible(question, answer):
        raise refusal("bad-request")
    return question


def _told(language: Language, question: Question, proposals: Proposals) -> dict[str, Any]:
    proposed = proposals.get(question.key)
    if question.topic == COUNTING:
        question = replace(question, present=numbers.words_for(language, int(question.sample)))
    elif proposed is not None:
        offered = tuple(dict.fromkeys([proposed, question.present, *question.choices, *question.more]))
        count = max(len(question.choices), 2)
        question = replace(question, choices=offered[:count], more=offered[count:])
    told = {key: value for key, value in vars(question).items() if key != "doubt"}
    return told | {"place": question.doubt.place if question.doubt else "", "proposed": proposed}

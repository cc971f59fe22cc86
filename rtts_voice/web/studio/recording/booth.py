"""The list of prompts: choosing them from the text, recording them, and saying which take to use."""

from dataclasses import asdict
from pathlib import Path
from typing import Any

from ....builder.prompts import choose_prompts
from ....builder.prompts.units import foreign_script
from ....store.credit import one_line
from ..common.refusals import refusal
from ..project.folder import Project
from ..project.prompts import Prompt, Prompts, Take
from . import faults

_FIRST_MINUTES, _MORE_MINUTES = 15, 5  # of prompts
_GOALS = {"first": 1, "good": 5, "best": 15}  # minutes: see docs/figures.md
_LONGEST_TEXT = 5000


def describe(project: Project) -> dict[str, Any]:
    prompts = [
        asdict(prompt) | {"text": prompt.shown, "chosen": prompt.chosen.name if prompt.chosen else ""}
        for prompt in project.prompts()
    ]
    return {"prompts": prompts, "minutes": minutes(project), "goals": _GOALS}


def minutes(project: Project) -> float:
    """Returns how much speech there is in the takes that a build would be given."""
    texts = project.prompts().texts()
    return sum(faults.speech_seconds(project.folder / name) for name, text in texts.items() if text) / 60


def sound(project: Project, name: str) -> Path:
    return project.inside(project.prompts().take(name).name)


def outline(project: Project, name: str) -> list[float]:
    return faults.outline(sound(project, name))


def follow_changes(project: Project) -> None:
    """Chooses the waiting prompts again if the text or the language has changed. Nobody's work is among them."""
    if not project.prompts().are_outdated:
        return
    with project.changing_prompts("") as prompts:
        first = prompts.next_number()
        prompts.listed = [prompt for prompt in prompts if prompt.own or not prompt.is_waiting]
        if project.source().strip():
            _add_from_text(project, prompts, _FIRST_MINUTES, first)
        prompts.are_outdated = False


def add_more(project: Project) -> None:
    with project.changing_prompts("more") as prompts:
        if not _add_from_text(project, prompts, _MORE_MINUTES, prompts.next_number()):
            raise refusal("text-used-up")


def add(project: Project, text: str = "") -> int:
    """Adds a sentence of the maker's own, or with no text a place for free speech. Returns its number."""
    with project.changing_prompts("add") as prompts:
        return prompts.add(_line(text)).number


def remove(project: Project, number: int) -> None:
    """Removes a prompt with its takes."""
    prompt = project.prompts().numbered(number)
    with project.changing_prompts("remove", text=prompt.shown, takes=len(prompt.takes)) as prompts:
        prompts.listed.remove(prompt)


def skip(project: Project, number: int) -> None:
    """Leaves a prompt out of the voice. Its takes are kept, and can be chosen again."""
    with project.changing_prompts("skip-take" if project.prompts().numbered(number).chosen else "skip") as prompts:
        prompt = prompts.numbered(number)
        prompt.skipped = True
        prompt.choose(None)


def record(project: Project, number: str, content: bytes) -> dict[str, Any]:
    """Keeps a take, and uses it unless it is worse than the one in use."""
    if not (number.isdecimal() and len(number) < 10):
        raise refusal("bad-request")
    faults.check_upload(content)
    with project.changing_prompts("take") as prompts:
        prompt = next((prompt for prompt in prompts if prompt.number == int(number)), None)
        prompt = prompt or prompts.add("")  # another tab replaced the prompt: the take is kept, to be written down
        take = Take(project.new_take_name(prompt.number), prompt.shown)
        project.write(take.name, content)
        take.faults = faults.faults(project.folder / take.name)
        if _should_displace(take, prompt.chosen):
            prompt.choose(None)
            take.is_used = True
        prompt.takes.append(take)
        prompt.skipped = False
    return {"number": prompt.number, "take": take.name, "faults": take.faults}


def choose(project: Project, number: int, take: str) -> None:
    """Uses that take for the prompt, or with no `take` leaves the prompt out of the voice."""
    with project.changing_prompts("choose" if take else "choose-none") as prompts:
        prompt = prompts.numbered(number)
        chosen = next((each for each in prompt.takes if each.name == take), None)
        if take and not chosen:
            raise refusal("not-found")
        prompt.choose(chosen)
        prompt.skipped = prompt.skipped and not chosen


def write_down(project: Project, number: int, text: str, take: str = "") -> None:
    """Sets what a take says, or with no `take` what the prompt asks for."""
    with project.changing_prompts("text") as prompts:
        prompt = prompts.numbered(number)
        is_only_its_take = prompt.own and len(prompt.takes) == 1  # such a row has no words but its take's
        if take or is_only_its_take:
            prompts.take(take or prompt.takes[0].name).text = _line(text)
        if not take or is_only_its_take:
            prompt.own |= prompt.text != _line(text)  # or choosing the prompts again would drop the correction
            prompt.text = _line(text)


def _should_displace(take: Take, chosen: Take | None) -> bool:
    if "silent" in take.faults:
        return False
    return not chosen or faults.harm(take.faults) <= faults.harm(chosen.faults)


def _add_from_text(project: Project, prompts: Prompts, minutes: float, first: int) -> int:
    """Adds the sentences that teach most, numbered from `first`. Returns how many."""
    language, text = project.language(), project.source()
    if not any(map(str.isalpha, text)) or foreign_script(text, language):
        raise refusal("no-words")
    taken = dict.fromkeys([*prompts.texts().values(), *(prompt.text for prompt in prompts)])
    chosen = choose_prompts(text, language, minutes, filter(None, taken))
    prompts.listed += [Prompt(number, prompt.text) for number, prompt in enumerate(chosen, first)]
    return len(chosen)


def _line(text: str) -> str:
    if len(text) > _LONGEST_TEXT:
        raise refusal("too-large")
    return one_line(text)

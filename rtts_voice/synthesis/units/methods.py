"""The methods `units` and `greedy`: units are chosen, laid end to end, and bent."""

from collections.abc import Iterator

import numpy as np

from ..lookahead import in_blocks
from ..method import Block, Loaded, Utterance
from .bending import bend_units
from .concatenation import Concatenation, concatenate
from .database import Database
from .filling import filler
from .greedy import choose_greedily
from .search import choose_units

_LONGEST_LABEL = 14  # phones


def speak_units(loaded: Loaded, utterance: Utterance) -> Iterator[Block]:
    def render(part: Utterance) -> Block:
        units = choose_units(loaded.part(Database), part)
        return bend_units(_sound_of(units, loaded, part), part, loaded.voice.clock, loaded.settings.bending)

    return in_blocks(utterance, render)


def speak_greedy(loaded: Loaded, utterance: Utterance) -> Iterator[Block]:
    def render(part: Utterance) -> Block:
        units = choose_greedily(loaded.part(Database), part.phrase)
        return bend_units(_sound_of(units, loaded, part), part, loaded.voice.clock, bending=None)

    return in_blocks(utterance, render)


def give_way_to_model(loaded: Loaded, utterance: Utterance) -> Utterance:
    """Hands fast speech and another language's sounds to the model, which is clearer there.

    Units near their fastest rate are held to their usual pace, which the model then takes, so the pace never jumps.
    Short labels stay with units at any rate: they are often whole recordings.
    """
    plan, bending = utterance.plan, loaded.settings.bending
    nearness = 0.0  # 0 up to rate 1, and 1 at the fastest
    if bending.gives_way and len(utterance.phrase.phones) > _LONGEST_LABEL:
        nearness = max(float(plan.rates.min()) - 1, 0) / (bending.fastest - 1)
    if utterance.is_foreign or nearness > 1:
        contours = plan.contours._replace(durations=plan.contours.durations * bending.usual_pace)
        return utterance._replace(method=loaded.voice.model_method, plan=plan._replace(contours=contours))
    return utterance._replace(plan=plan._replace(pace_firmness=nearness)) if nearness else utterance


def _sound_of(units: np.ndarray, loaded: Loaded, utterance: Utterance) -> Concatenation:
    return concatenate(loaded.part(Database), units, filler(loaded, utterance), loaded.voice.clock.frame)

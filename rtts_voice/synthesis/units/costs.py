"""The weights of the search. `benchmarks/tune.py` tries others."""

from dataclasses import dataclass

import numpy as np

from ...store.layout import TIMBRE


@dataclass(frozen=True)
class Costs:
    """Distances are between profiles, whose columns `store.layout` gives."""

    # The target cost: a unit's distance from the model's prediction.
    timbre: float = 2.0
    level: float = 0.6
    tone: float = 2.2
    voicing: float = 0.8
    duration: float = 1.2
    shortness: float = 1.0  # more, for a consonant that is too short: those are missed
    doubt: float = 1.8  # for sounding like another phone
    wrong_tone: float = 1.0  # for a syllable with another lexical tone
    trust: float = 0.6  # how far a unit is judged by its own sound, and not by what its context predicts

    # Taken off for each context that a recording shares with the text.
    near_phone: float = 1.6
    far_phone: float = 0.05
    stress: float = 0.4
    final: float = 0.15
    syllable: float = 0.1
    word: float = 0.05
    suffix: float = 0.05
    function_word: float = 0.05
    phrase: float = 11.0

    # The join cost: spectral distance at the edge, and the prosodic matching function.
    join: float = 0.9
    boundary_join: float = 0.6  # more, between two phones: their middles are steadier
    edge_timbre: float = 2.0
    edge_level: float = 0.8
    edge_tone: float = 8.0
    edge_voicing: float = 1.2
    match_energy: float = 0.3
    match_pitch: float = 2.0
    match_duration: float = 0.2

    model_sound: float = 1.6  # the target cost of using no recording
    foreign: float = 9.0  # for each unit of phonetic distance, where the phone itself was not recorded

    # How far units may stray from their targets, in logarithms, before they are bent.
    pitch_slack: float = 0.28
    short_slack: float = 0.15
    long_slack: float = 0.5
    pace_slack: float = 0.12  # of the whole phrase
    pitch_reach: int = 5  # periods on each side of a join, over which its step in pitch is spread
    fastest: float = 1.3  # rate; beyond it PSOLA drops so many periods that the model is clearer

    def target_weights(self) -> np.ndarray:
        return np.array([self.timbre] * TIMBRE.stop + [self.level, self.tone, self.voicing, self.duration], np.float32)

    def join_weights(self) -> np.ndarray:
        edge = [self.edge_timbre] * TIMBRE.stop + [self.edge_level, self.edge_tone, self.edge_voicing]
        return np.array([*edge, self.match_energy, self.match_pitch, self.match_duration], np.float32)

    def context_rewards(self) -> np.ndarray:
        """For a phone's first half and its second, by the columns of `context.contexts`."""
        shared = [self.stress, self.final, self.syllable, self.word, self.suffix, self.phrase, self.function_word]
        first_half = [self.far_phone, self.near_phone, self.far_phone, 0]
        return np.array([first_half + shared, first_half[::-1] + shared], np.float32)


def costs_for(package_format: int) -> Costs:
    """A stored voice keeps the weights that its maker heard it with."""
    if package_format == 1:
        return Costs(
            doubt=1, near_phone=1, phrase=6, edge_tone=5, edge_voicing=0.7, foreign=5, pitch_reach=8, fastest=np.inf
        )
    return Costs()

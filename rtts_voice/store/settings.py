"""The tunable numbers that decide how a voice sounds. Every package states them all.

The defaults are what a new voice gets, so tuning them changes no stored voice. Each type gives the lowest and highest
value that a package may state. Pitch is in log hertz and level in log amplitude, unless a comment says otherwise.
"""

from typing import Annotated, Any, NamedTuple, get_args

Weight = Annotated[float, 0, 100]
Share = Annotated[float, 0, 1]
Step = Annotated[float, -1, 1]
Factor = Annotated[float, 0.25, 4]
Periods = Annotated[int, 1, 16]
SliceLevels = Annotated[tuple[float, ...], -10, 1]
SliceFactors = Annotated[tuple[float, ...], 0.2, 2]


class Intonation(NamedTuple):
    """The rules for endings and lexical tones."""

    question_pitch: Step = 0.36  # the least at the end of a question, above the speaker's mean
    comma_pitch: Step = -0.02  # the same before a comma
    question_register: Step = 0.14  # how much higher a whole question is, in a language with tones
    kept_tune: Share = 0.3  # of the intonation of a speaker who has no tones, when saying them
    tone_step: Share = 0.095  # from one of Chao's five levels to the next: 6.6 semitones in all
    tone_contrast: Share = 0.9  # the least that is kept of the usual step between two tones
    tone_firmness: Share = 0.9  # how closely recordings must follow a tone
    least_amplitude: Annotated[float, 0.001, 0.5] = 0.085  # of a short phrase; recordings are levelled to 0.1


class Phrasing(NamedTuple):
    """The breaks that punctuation doesn't show, the melody's range, and the tunes."""

    phrase_phones: Annotated[int, 0, 120] = 32  # in a usual phrase; with 0 there are no such breaks, and no tunes
    break_pause: Share = 0.17  # seconds; a comma's pause is the most
    widening: Annotated[float, 1, 3] = 1.5  # of the model's melody; the builder measures it against the speaker's
    peak_pitch: Step = 0.32  # of a question word or an exclamation's last accent, above the speaker's mean
    peak_lengthening: Factor = 1.2  # of its vowel
    after_peak: Share = 0.4  # what later accents keep of their height
    exclamation_register: Step = 0.1  # how much higher all of it is; a wh-question has half
    exclamation_level: Step = 0.2
    item_pitch: Step = 0.16  # the least at the end of a list's item, above the speaker's mean
    firmness: Share = 0.85  # how closely recordings must follow a tune


class Elasticity(NamedTuple):
    """How readily a pause, and each slice of a phone of each manner, changes its length with the rate."""

    pause: Factor = 1.5
    vowel: SliceFactors = (0.8, 1.0, 1.3, 1.3, 1.2, 0.9)
    glide: SliceFactors = (0.8, 0.9, 0.9, 0.9, 0.8, 0.8)
    liquid: SliceFactors = (0.8, 0.9, 1.0, 1.0, 0.9, 0.7)
    nasal: SliceFactors = (0.8, 1.0, 1.1, 1.1, 1.0, 0.7)
    tap: SliceFactors = (0.6, 0.5, 0.5, 0.5, 0.5, 0.6)
    fricative: SliceFactors = (0.8, 1.0, 1.1, 1.1, 1.0, 0.8)
    affricate: SliceFactors = (0.9, 1.1, 0.9, 0.7, 0.7, 0.7)
    stop: SliceFactors = (0.9, 1.1, 1.1, 0.9, 0.45, 0.45)


class Unrecorded(NamedTuple):
    """How a sound is said that the speaker never recorded."""

    from_features: bool = False  # the model knows from other speakers what phonetic features sound like
    blend: Annotated[float, 0.01, 10] = 0.12  # else a recorded phone this much farther counts a third as much
    lengthening: Factor = 1.55  # of a long sound, against the short one
    glottal_frames: Annotated[float, 1.5, 20] = 4.5  # in each state of a glottal sound that is formed from a vowel
    glottal_stop: SliceLevels = (-0.5, -2.0, -4.0, -4.5, -3.5, -0.8)
    breath: SliceLevels = (-1.2, -1.9, -2.1, -2.1, -1.8, -1.2)


class Costs(NamedTuple):
    """The weights of the search for units. Distances are between profiles, whose columns `layout` gives."""

    # The target cost: a unit's distance from what is planned.
    timbre: Weight = 2.0
    level: Weight = 0.6
    pitch: Weight = 2.2
    voicing: Weight = 0.8
    duration: Weight = 1.2
    shortness: Weight = 1.0  # more, for a consonant that is too short: those are missed
    doubt: Weight = 1.8  # for sounding like another phone
    wrong_tone: Weight = 1.0  # for a syllable with another lexical tone
    trust: Share = 0.6  # how far a unit is judged by its own sound, and not by what its context predicts

    # Taken off for each context that a recording shares with the text.
    near_phone: Weight = 1.6
    far_phone: Weight = 0.05
    stress: Weight = 0.4
    final: Weight = 0.15
    syllable: Weight = 0.1
    word: Weight = 0.05
    suffix: Weight = 0.05
    function_word: Weight = 0.05
    phrase: Weight = 11.0

    # The join cost: spectral distance at the edge, and the prosodic matching function.
    join: Weight = 0.9
    boundary_join: Weight = 0.6  # more, between two phones: their middles are steadier
    edge_timbre: Weight = 2.0
    edge_level: Weight = 0.8
    edge_pitch: Weight = 8.0
    edge_voicing: Weight = 1.2
    match_energy: Weight = 0.3
    match_pitch: Weight = 2.0
    match_duration: Weight = 0.2

    model_sound: Weight = 1.6  # the target cost of using no recording
    foreign: Weight = 9.0  # for each unit of phonetic distance, where the phone itself was not recorded


class Bending(NamedTuple):
    """How chosen units are changed by PSOLA."""

    # How far they may stray from the plan, in logarithms, before they are bent.
    pitch_slack: Share = 0.28
    short_slack: Share = 0.15
    long_slack: Share = 0.5
    pace_slack: Share = 0.12  # of the whole phrase

    # On each side of a join, the periods over which its steps are spread.
    pitch_reach: Periods = 5
    level_reach: Periods = 6
    phase_reach: Periods = 4
    fade_reach: Annotated[int, 1, 3] = 3

    usual_pace: Annotated[float, 0.5, 2] = 1.1  # units run this much longer than the plan
    fastest: Annotated[float, 1.05, 100] = 1.3  # rate; beyond it PSOLA drops so many periods that the model is clearer
    gives_way: bool = True  # to the model beyond that rate, unless the listener chose units


class Vocoding(NamedTuple):
    """How the model's frames become sound."""

    vowel_level: Step = 0.4  # above the mean frame: the level that sharpening keeps
    voicing_bias: Share = 0.35  # for sonorants, since a vowel that is sometimes creaky would come out whispered
    dispersion: Annotated[float, 0, 32] = 16.0  # 16 makes the highest frequencies 2 ms late, which softens the buzz
    breathy_hertz: Annotated[tuple[float, ...], 0, 8000] = (300.0, 3000.0)  # a voiced sound's noise fades in over these


class Suffixes(NamedTuple):
    """When the hybrid method takes a recorded suffix."""

    farthest: Weight = 1.0  # in mean squared deviations: a recorded spectrum beyond this would distort
    longest: Factor = 1.2  # a pitch contour that has to be squeezed more than this jumps
    shortest_pinned: Annotated[float, 1, 100] = 2.5  # frames in a slice: pinning shorter ones leaves steps


class Settings(NamedTuple):
    """All of a voice's settings."""

    other_language: bool = False  # its model learnt another language, whose blurred vowels and suffixes are not used
    loudness: Factor = 1.15
    intonation: Intonation = Intonation()
    phrasing: Phrasing = Phrasing()
    elasticity: Elasticity = Elasticity()
    unrecorded: Unrecorded = Unrecorded()
    costs: Costs = Costs()
    bending: Bending = Bending()
    vocoding: Vocoding = Vocoding()
    suffixes: Suffixes = Suffixes()


def settings_to_json(group: Any) -> dict[str, Any]:
    return {name: settings_to_json(value) if _is_group(value) else value for name, value in group._asdict().items()}


def settings_from_json(content: object) -> Settings:
    """Reads a package's settings. Raises ValueError for one that is missing or out of its range."""
    settings: Settings = _read(content, Settings(), Settings, "settings")
    return settings


def _read(stated: object, default: Any, kind: Any, name: str) -> Any:
    if _is_group(default) and isinstance(stated, dict):
        kinds = kind.__annotations__
        values = default._asdict().items()
        return kind._make(_read(stated.get(key), value, kinds[key], f"{name}.{key}") for key, value in values)
    if type(default) is tuple and isinstance(stated, list) and len(stated) == len(default):
        return tuple(_read(item, default[0], kind, name) for item in stated)
    if type(default) is bool and type(stated) is bool:
        return stated
    if type(default) in (int, float) and type(stated) in (int, type(default)):
        _, lowest, highest = get_args(kind)
        if lowest <= stated <= highest:
            return type(default)(stated)
    raise ValueError(f"its manifest lacks a proper '{name}'")


def _is_group(value: object) -> bool:
    return hasattr(value, "_asdict")

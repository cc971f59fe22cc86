"""How much wider the speaker's melody is than their model's, which averages it."""

import numpy as np

from ...store.settings import Settings
from ...synthesis.model import Model
from .recorded_phrases import RecordedPhrase

_MOST_PHRASES = 400
_ON_NEW_TEXT = 1.1  # a model is flatter there than on its own recordings, and widening is bounded
_WIDEST = 2.0  # a model that explains less than this has little melody to widen, and much noise


def with_speakers_range(settings: Settings, phrases: list[RecordedPhrase], model: Model) -> Settings:
    """Returns the settings with the widening that gives the model's pitch the spread of the recordings."""
    recorded, predicted = [], []
    for each in phrases[:: len(phrases) // _MOST_PHRASES + 1]:
        contours = each.statistics.contours()
        is_voiced = contours.voicing > 0.5
        if is_voiced.any():
            recorded.append(contours.pitch[is_voiced])
            predicted.append(model.predict(each.phrase.inputs).contours().pitch[is_voiced])
    widening = _ON_NEW_TEXT * _spread(recorded) / max(_spread(predicted), 1e-3) if recorded else 1.0
    phrasing = settings.phrasing._replace(widening=round(min(max(widening, 1.0), _WIDEST), 2))
    return settings._replace(phrasing=phrasing)


def _spread(phrases: list[np.ndarray]) -> float:
    """Returns the deviation within phrases. Between them, it would count a change of day or mood as melody."""
    return float(np.concatenate([pitch - pitch.mean() for pitch in phrases]).std())

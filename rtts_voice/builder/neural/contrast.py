"""Gives sketches back the contrast between formants and valleys, which a model that averages takes from them.

In speech, the cepstral orders that draw formants vary about one and a half times as much as in its sketch. The lowest
orders are the speaker's timbre, and lose nothing. The change is linear, so it is made once, in the weights.
"""

import numpy as np

from ...store.layout import ENVELOPE, SKETCH

QUIETER = 0.2  # log amplitude to take from the colour, since taller formants are louder
_ORDERS, _GAINS = (3, 7), (1.0, 1.5)


def sharpening() -> np.ndarray:
    """Returns the matrix that sharpens a row of a sketch."""
    orders = np.arange(ENVELOPE)
    cosines = np.cos(np.pi * np.outer(orders + 0.5, orders) / ENVELOPE)
    matrix = np.eye(SKETCH)
    matrix[:-1, :-1] = np.kron(np.eye(2), cosines * np.interp(orders, _ORDERS, _GAINS) @ np.linalg.inv(cosines))
    return matrix.astype(np.float32)

"""Gives sketches back the contrast between formants and valleys, which a model that averages takes from them.

In speech, the cepstral orders that draw formants vary about one and a half times as much as in its sketch. The lowest
orders are the speaker's timbre, and lose nothing. The change is linear, so it is made once, in the weights.
"""

import numpy as np

from ...store.layout import ENVELOPE, SKETCH
from ...store.tables import Tables
from ..support.cache import Arrays

# The gain at some orders. Raising the high ones too makes a voice less like its speaker, so only a blend gets that.
FOR_A_PERSON = {3: 1.0, 6: 1.5, 10: 1.5, 14: 1.0}
FOR_A_BLEND = {3: 1.0, 7: 1.5}
QUIETER = 0.2  # log amplitude to take from the colour, since taller formants are louder


def sharpened(networks: Tables, gains: dict[int, float]) -> Arrays:
    """Returns the two tables that change. The second network goes on seeing the sketches as they were."""
    orders = np.arange(ENVELOPE)
    cosines = np.cos(np.pi * np.outer(orders + 0.5, orders) / ENVELOPE)
    one_frame = cosines * np.interp(orders, [*gains], [*gains.values()]) @ np.linalg.inv(cosines)
    change = np.eye(SKETCH)
    change[:-1, :-1] = np.kron(np.eye(2), one_frame)
    first = networks["filter_in"].astype(float)
    first[:SKETCH] = np.linalg.solve(change, first[:SKETCH])
    return {"sketch_out": (networks["sketch_out"] @ change).astype(np.float16), "filter_in": first.astype(np.float16)}

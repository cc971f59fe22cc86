import numpy as np

from rtts_voice.synthesis.finishing import ClausePart
from rtts_voice.synthesis.remembering import Remembered

HALF_A_MEGABYTE = [ClausePart(np.zeros(250_000, np.int16), [])]


def test_only_a_whole_clause_is_kept():
    remembered = Remembered()
    next(remembered.keeping("cut off", HALF_A_MEGABYTE * 2))
    list(remembered.keeping("whole", HALF_A_MEGABYTE * 2))
    assert remembered.get("cut off") is None and len(remembered.get("whole")) == 2


def test_the_clause_that_was_not_asked_for_longest_goes_first():
    remembered = Remembered()
    for number in range(10):
        list(remembered.keeping(number, HALF_A_MEGABYTE))
        assert remembered.get(0)
    assert [number for number in range(10) if remembered.get(number)] == [0, 5, 6, 7, 8, 9]

import numpy as np

from rtts_voice.store.layout import DYNAMIC, LSF
from rtts_voice.synthesis.model import OUTPUTS, Statistics
from rtts_voice.synthesis.parametric.generation import Pins, generate

VARIANCES = np.array([[1.0] * DYNAMIC, [0.2] * DYNAMIC])


def random_statistics():
    statistics = Statistics.from_rows(np.random.default_rng(0).standard_normal((8, OUTPUTS), np.float32))
    statistics.durations[:] = 6
    return statistics


def test_the_filter_solves_the_maximum_likelihood_equations():
    statistics = random_statistics()
    trajectory = generate(statistics, VARIANCES)
    means, deltas = (table[:, :, 0].ravel()[trajectory.slices] for table in (statistics.slices, statistics.deltas))
    difference = np.diff(np.eye(len(means)), axis=0)
    system = np.eye(len(means)) + 5 * difference.T @ difference
    exact = np.linalg.solve(system, means + 5 * difference.T @ ((deltas[1:] + deltas[:-1]) / 2))
    np.testing.assert_allclose(trajectory.frames[20:-20, 0], exact[20:-20], atol=0.01)


def test_the_trajectory_passes_through_its_pins_and_is_left_alone_far_from_them():
    statistics, values = random_statistics(), np.array([[3.0] * LSF.stop, [-2.0] * LSF.stop])
    free = generate(statistics, VARIANCES).frames
    pinned = generate(statistics, VARIANCES, (Pins(LSF, np.array([30, 32]), values),)).frames
    np.testing.assert_allclose(pinned[[91, 97], LSF], values, atol=1e-3)
    np.testing.assert_allclose(pinned[:60], free[:60], atol=1e-3)

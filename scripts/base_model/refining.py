"""Trains both networks of `neural` through the vocoder, against a discriminator. Only this stage needs torch.

The distance between spectrograms keeps them to the words, and the discriminator keeps them from blurring those. It
must reach the first network too: with that one frozen, most of the gain is lost. The first network also keeps a
`plain` last layer, which goes on learning by regression. The builder fits a new speaker through that one.
"""

import copy
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import torch
from scipy import ndimage
from torch import nn
from torch.nn import functional

from rtts_voice.builder.neural.fitting import OUTLIER
from rtts_voice.builder.support.cache import Arrays
from rtts_voice.store.layout import ENVELOPE, FILTER, FRAME, MOMENT, NOISE_BANDS, SKETCH, TAPS
from rtts_voice.synthesis.neural.network import REACH, TINY
from rtts_voice.text.pronunciation.phonetics import FEATURES

from .checkpoints import Checkpoint
from .hearing import Judge, Spectrograms, vocode
from .sketching import never_varied, new_network, style_shares
from .speech import Speech, chances

WIDTH, BLOCKS = 128, 3  # of the second network
STEPS, CALM_STEPS = 8000, 100  # the discriminator joins after these
RATE, AVERAGING = 1e-3, 0.995
EXAMPLES, LENGTH = 10, 64  # moments
_ADVERSARIAL, _MATCHING, _PLAIN, _VOICING, _NOISINESS = 0.25, 0.1, 0.3, 0.02, 0.002  # against the distance
_OWN_FEATURES = slice(2 * len(FEATURES), 3 * len(FEATURES))  # of a phone's inputs
_SONORITY = _OWN_FEATURES.start + FEATURES.index("sonority")


class Batch(NamedTuple):
    inputs: torch.Tensor
    sketch_shares: torch.Tensor  # of each network's styles
    filter_shares: torch.Tensor
    colour: torch.Tensor
    sketch: torch.Tensor  # as it was measured
    pitch: torch.Tensor
    samples: torch.Tensor


class Network(nn.Module):
    """As `synthesis.neural.network`, but for its last layer, with a mix of styles for each example."""

    def __init__(self, tables: Arrays) -> None:
        super().__init__()
        self.tables = nn.ParameterDict({name: torch.tensor(table) for name, table in tables.items()})

    def forward(self, inputs: torch.Tensor, shares: torch.Tensor) -> torch.Tensor:
        tables = self.tables
        values, styles = inputs @ tables["in"], torch.tensordot(shares, tables["styles"], 1)[:, :, None]
        _, count, width = values.shape
        for block, taps in enumerate(tables["taps"]):
            padded = functional.pad(values, (0, 0, REACH, REACH))
            mixed = sum(padded[:, at : at + count] * taps[at] for at in range(TAPS))
            scale, bias = styles[:, block].split([width, 2 * width], dim=-1)
            hidden = functional.relu(_normalised(mixed) * (1 + scale) @ tables["up"][block] + bias)
            values = values + hidden @ tables["down"][block]
        return _normalised(values)


class Training:
    def __init__(self, sketching: Arrays, filtering: Arrays) -> None:
        self.networks, self.judge = nn.ModuleList([Network(sketching), Network(filtering)]), Judge()
        self.average = copy.deepcopy(self.networks)
        self.optimisers = [
            torch.optim.AdamW(part.parameters(), RATE, (0.8, 0.99), weight_decay=0.01)
            for part in (self.networks, self.judge)
        ]

    def parts(self) -> list:
        """Returns all that a checkpoint keeps."""
        return [self.networks, self.judge, self.average, *self.optimisers]

    def step(self, batch: Batch, pace: float, is_judged: bool) -> float:
        samples, loss = self._spoken(batch)
        made, real = Spectrograms.of(samples), Spectrograms.of(batch.samples)
        distance = made.distance(real)
        loss = loss + distance
        if is_judged:
            (real_score, real_seen), (score, seen) = self.judge(real.linear), self.judge(made.linear)
            wanted = [layer.detach() for layer in real_seen]
            matching = [
                (own - theirs).abs().mean() / theirs.abs().mean() for own, theirs in zip(seen, wanted, strict=True)
            ]
            loss = loss + _ADVERSARIAL * (score - 1).square().mean() + _MATCHING * sum(matching) / len(matching)
            mistakes = (real_score - 1).square().mean() + score.square().mean()
            mistakes.backward(inputs=list(self.judge.parameters()), retain_graph=True)
        loss.backward(inputs=list(self.networks.parameters()))
        for optimiser in self.optimisers:
            optimiser.param_groups[0]["lr"] = RATE * pace
            optimiser.step()
            optimiser.zero_grad()
        for mean, now in zip(self.average.parameters(), self.networks.parameters(), strict=True):
            mean.data.lerp_(now.data, 1 - AVERAGING)
        return distance.item()

    def _spoken(self, batch: Batch) -> tuple[torch.Tensor, torch.Tensor]:
        """Returns the samples, and the losses that need no sound."""
        (sketching, filtering), inputs = self.networks, batch.inputs
        hidden = sketching(inputs, batch.sketch_shares)
        sketch = hidden @ sketching.tables["out"]
        seen = torch.cat([sketch, inputs[..., _OWN_FEATURES], inputs[..., -MOMENT:]], dim=-1)
        filters = (filtering(seen, batch.filter_shares) @ filtering.tables["out"]).reshape(len(inputs), -1, FILTER)
        envelopes = (
            filters[..., :ENVELOPE] + sketch[..., :-1].reshape(len(inputs), -1, ENVELOPE) + batch.colour[:, None]
        )
        bands, voicing = filters[..., ENVELOPE:], sketch[..., -1]
        loss = _PLAIN * functional.smooth_l1_loss(hidden @ sketching.tables["plain"], batch.sketch, beta=OUTLIER)
        loss = loss + _VOICING * (voicing - batch.sketch[..., -1]).abs().mean()
        loss = loss + _NOISINESS * (bands - _usual_noisiness(voicing.detach(), inputs[..., _SONORITY])).square().mean()
        return vocode(envelopes, bands, batch.pitch), loss


def refine(speakers: Sequence[Speech], sketching: Arrays) -> tuple[Arrays, Arrays]:
    """Returns both networks. The second's `styles` are a common one, and each speaker's."""
    torch.manual_seed(0)
    torch.set_flush_denormal(True)
    filtering = new_network(SKETCH + len(FEATURES) + MOMENT, WIDTH, BLOCKS, 2 * FILTER)
    filtering["in"][SKETCH:-MOMENT][never_varied(speakers)[_OWN_FEATURES]] = 0
    filtering["styles"] = np.zeros((1 + len(speakers), BLOCKS, 3 * WIDTH), np.float32)
    training, checkpoint = Training(sketching | {"plain": sketching["out"]}, filtering), Checkpoint("refining", STEPS)
    states, first = checkpoint.restored() or ([], 0)
    for part, state in zip(training.parts(), states, strict=False):
        part.load_state_dict(state)
    random, colours = np.random.default_rng(first), [speech.lessons.colour() for speech in speakers]

    def example(number: int) -> tuple[np.ndarray, ...]:
        speech, lessons = speakers[number], speakers[number].lessons
        start = random.integers(len(lessons.phones) - LENGTH - 1)
        rows = start + np.arange(LENGTH)
        shares = style_shares(speakers, number, speech.language_at(rows))
        return (
            lessons.seen(rows),
            shares,
            np.delete(shares[: 2 + len(speakers)], 1),
            colours[number],
            lessons.sketch(rows, colours[number]),
            ndimage.gaussian_filter1d(speech.pitch[2 * start :][: 2 * LENGTH + 1], 3),  # as smooth as a plan's
            speech.samples[2 * start * FRAME :][: 2 * LENGTH * FRAME] / np.float32(32767),
        )

    distances = []
    for step in range(first, STEPS):
        drawn = [example(number) for number in random.choice(len(speakers), EXAMPLES, p=chances(speakers))]
        batch = Batch._make(torch.from_numpy(np.array(column)) for column in zip(*drawn, strict=True))
        distances.append(training.step(batch, min((step + 1) / 50, 1, 3.1 - 3 * step / STEPS), step >= CALM_STEPS))
        if checkpoint.is_due(step):
            states = [part.state_dict() for part in training.parts()]
            checkpoint.save(states, step, f"distance {np.mean(distances[-200:]):.3f}")
    first_network, second = (
        {name: table.data.numpy() for name, table in each.tables.items()} for each in training.average
    )
    return first_network, second


def _usual_noisiness(voicing: torch.Tensor, sonority: torch.Tensor) -> torch.Tensor:
    """Voiced sounds are noisy only high up. Without a pull towards this, the distance prefers a buzz to any hiss."""
    voicing = (voicing + 2.5 * (sonority > 0.5)).repeat_interleave(2, dim=1)[..., None].clamp(-2, 2)
    return torch.linspace(-1.5, 2, NOISE_BANDS) - voicing * torch.linspace(2, 1, NOISE_BANDS)


def _normalised(values: torch.Tensor) -> torch.Tensor:
    return values * (values.square().mean(dim=-1, keepdim=True) + float(TINY)).rsqrt()

"""Trains the second network of `neural` through the vocoder, against a discriminator. Only this stage needs torch.

The distance between spectrograms keeps it to the words, and the discriminator keeps it from blurring them.
"""

import copy
from collections.abc import Sequence

import numpy as np
import torch
from scipy import ndimage
from torch import nn
from torch.nn import functional

from rtts_voice.builder.support.cache import Arrays
from rtts_voice.store.layout import ENVELOPE, FILTER, FRAME, MOMENT, SAMPLE_RATE, SKETCH, TAPS, Clock
from rtts_voice.synthesis.neural import vocoder
from rtts_voice.synthesis.neural.network import REACH, TINY
from rtts_voice.text.pronunciation.phonetics import FEATURES

from .checkpoints import Checkpoint
from .sketching import never_varied, new_network, sketched
from .speech import Speech

WIDTH, BLOCKS = 128, 3
STEPS, CALM_STEPS = 9000, 300  # the discriminator joins after these
RATE, JUDGE_RATE, AVERAGING = 1.5e-3, 1e-3, 0.995
EXAMPLES, LENGTH = 10, 56  # moments
_ADVERSARIAL, _MATCHING = 0.2, 0.1  # against the distance
_EDGE = 4 * FRAME  # samples at each end of an example, which are not judged
_SPECTRA = ((128, 64, 20), (512, 160, 64), (1024, 320, 110))  # window, hop, mel bands
_QUIETEST = 3e-8  # power
_OWN_FEATURES = slice(2 * len(FEATURES), 3 * len(FEATURES))  # of a phone's inputs


class Filtering(nn.Module):
    """As `synthesis.neural.network`, with a style for each speaker."""

    def __init__(self, speakers: Sequence[Speech]) -> None:
        super().__init__()
        tables = new_network(SKETCH + len(FEATURES) + MOMENT, WIDTH, BLOCKS, 2 * FILTER)
        tables["in"][SKETCH:-MOMENT][never_varied(speakers)[_OWN_FEATURES]] = 0
        tables["styles"] = np.zeros((1 + len(speakers), BLOCKS, 3 * WIDTH), np.float32)  # the first is common to all
        self.tables = nn.ParameterDict({name: torch.from_numpy(table) for name, table in tables.items()})

    def forward(self, inputs: torch.Tensor, speakers: torch.Tensor) -> torch.Tensor:
        tables, count = self.tables, inputs.shape[1]
        styles = (tables["styles"][0] + tables["styles"][1 + speakers])[:, :, None]
        values = inputs @ tables["in"]
        for block in range(BLOCKS):
            padded = functional.pad(values, (0, 0, REACH, REACH))
            mixed = sum(padded[:, at : at + count] * tables["taps"][block, at] for at in range(TAPS))
            scale, bias = styles[:, block].split([WIDTH, 2 * WIDTH], dim=-1)
            hidden = functional.relu(_normalised(mixed) * (1 + scale) @ tables["up"][block] + bias)
            values = values + hidden @ tables["down"][block]
        return (_normalised(values) @ tables["out"]).reshape(len(inputs), 2 * count, FILTER)


class Judge(nn.Module):
    """The discriminator. It sees patches of a linear spectrogram, and knows how high each is."""

    def __init__(self) -> None:
        super().__init__()
        shapes = [(1, 16, (8, 3), (4, 1), (2, 1)), (16, 32, 3, 2, 1), (32, 32, 3, (2, 1), 1), (32, 32, 3, 2, 1)]
        self.layers = nn.ModuleList(nn.utils.parametrizations.weight_norm(nn.Conv2d(*shape)) for shape in shapes)
        self.height, self.verdict = nn.Parameter(torch.zeros(1, 16, 64, 1)), nn.Conv2d(32, 1, 3, padding=1)

    def forward(self, spectrogram: torch.Tensor) -> tuple[torch.Tensor, list[torch.Tensor]]:
        first = self.layers[0](spectrogram[:, None].contiguous(memory_format=torch.channels_last))
        seen = [functional.leaky_relu(first + self.height, 0.2)]
        for layer in self.layers[1:]:
            seen.append(functional.leaky_relu(layer(seen[-1]), 0.2))
        return self.verdict(seen[-1]), seen


class Training:
    """All that a checkpoint keeps."""

    def __init__(self, speakers: Sequence[Speech]) -> None:
        self.network, self.judge = Filtering(speakers), Judge()
        self.average = copy.deepcopy(self.network)
        self.learning = torch.optim.AdamW(self.network.parameters(), RATE, (0.8, 0.99), weight_decay=0.02)
        self.judging = torch.optim.AdamW(self.judge.parameters(), JUDGE_RATE, (0.8, 0.99), weight_decay=0.02)

    def parts(self) -> list:
        return [self.network, self.judge, self.average, self.learning, self.judging]

    def step(self, batch: list[torch.Tensor], pace: float, is_judged: bool) -> float:
        inputs, envelopes, pitch, real, speakers = batch
        filters = self.network(inputs, speakers)
        made = vocode(filters[..., :ENVELOPE] + envelopes, filters[..., ENVELOPE:], pitch)
        (made_mels, made_linear), (real_mels, real_linear) = _spectrograms(made), _spectrograms(real)
        loss = distance = sum((a - b).abs().mean() for a, b in zip(made_mels, real_mels, strict=True)) / len(_SPECTRA)
        judges = list(self.judge.parameters())
        if is_judged:
            (real_score, real_seen), (score, seen) = self.judge(real_linear), self.judge(made_linear)
            wanted = [layer.detach() for layer in real_seen]
            matching = [(a - b).abs().mean() / b.abs().mean() for a, b in zip(seen, wanted, strict=True)]
            loss = loss + _ADVERSARIAL * (score - 1).square().mean() + _MATCHING * sum(matching) / len(matching)
            ((real_score - 1).square().mean() + score.square().mean()).backward(inputs=judges, retain_graph=True)
        loss.backward(inputs=list(self.network.parameters()))
        nn.utils.clip_grad_norm_(self.network.parameters(), 2)
        for optimiser, rate in ((self.learning, RATE), (self.judging, JUDGE_RATE)):
            optimiser.param_groups[0]["lr"] = rate * pace
            optimiser.step()
            optimiser.zero_grad()
        for mean, now in zip(self.average.parameters(), self.network.parameters(), strict=True):
            mean.data.lerp_(now.data, 1 - AVERAGING)
        return distance.item()


def train_filtering(speakers: Sequence[Speech], sketching: Arrays, odds: np.ndarray) -> Arrays:
    """Returns the weights, with `styles`: the common one, and each speaker's. `odds` are those of being drawn."""
    torch.manual_seed(0)
    torch.set_flush_denormal(True)
    training, checkpoint = Training(speakers), Checkpoint("filtering", STEPS)
    states, first = checkpoint.restored() or ([], 0)
    for part, state in zip(training.parts(), states, strict=False):
        part.load_state_dict(state)
    random, colours = np.random.default_rng(first), [speech.lessons.colour() for speech in speakers]

    def example(number: int) -> tuple[np.ndarray, ...]:
        speech, lessons = speakers[number], speakers[number].lessons
        start = random.integers(len(lessons.phones) - LENGTH - 1)
        rows = start + np.arange(LENGTH)
        sketch = sketched(sketching, speakers, number, rows)
        inputs = np.hstack([sketch, lessons.inputs[lessons.phones[rows], _OWN_FEATURES], lessons.moments[rows]])
        envelopes = sketch[:, :-1].reshape(-1, ENVELOPE) + colours[number]
        real = speech.samples[2 * start * FRAME :][: 2 * LENGTH * FRAME] / np.float32(32767)
        pitch = ndimage.gaussian_filter1d(speech.pitch[2 * start :][: 2 * LENGTH + 1], 1)  # a plan has no jitter
        return inputs, envelopes, pitch, real, np.array(number)

    distances = []
    for step in range(first, STEPS):
        drawn = [example(number) for number in random.choice(len(speakers), EXAMPLES, p=odds)]
        batch = [torch.from_numpy(np.array(column)) for column in zip(*drawn, strict=True)]
        distances.append(training.step(batch, min((step + 1) / 50, 1, 2.2 - 2 * step / STEPS), step >= CALM_STEPS))
        if checkpoint.is_due(step):
            states = [part.state_dict() for part in training.parts()]
            checkpoint.save(states, step, f"distance {np.mean(distances[-200:]):.3f}")
    return {name: table.detach().numpy() for name, table in training.average.tables.items()}


def vocode(envelopes: torch.Tensor, bands: torch.Tensor, pitch: torch.Tensor) -> torch.Tensor:
    """As `synthesis.neural.vocoder`, for a batch, without its delay."""
    made = vocoder.bases(Clock())
    window, to_magnitude, to_phase, to_noisiness = map(torch.from_numpy, made[:4])
    pulses = torch.from_numpy(np.array([vocoder.Vocoder(Clock()).train(row) for row in pitch.numpy()]))

    def grains(samples: torch.Tensor) -> torch.Tensor:
        windowed = functional.pad(samples, (FRAME, 0)).unfold(1, 2 * FRAME, FRAME) * window
        return torch.view_as_real(torch.fft.rfft(functional.pad(windowed, (vocoder.LEAD, 0)), vocoder.SIZE))

    buzz, hiss = grains(pulses), grains(torch.randn_like(pulses))
    noisiness = torch.sigmoid(bands @ to_noisiness)
    real, imaginary = (torch.lerp(buzz[..., part], hiss[..., part], noisiness) for part in (0, 1))
    envelopes = envelopes.clamp(max=vocoder.LOUDEST)
    magnitude, phase = (envelopes @ to_magnitude).exp(), envelopes @ to_phase
    cosine, sine = magnitude * phase.cos(), magnitude * phase.sin()
    filtered = torch.fft.irfft(torch.complex(real * cosine - imaginary * sine, real * sine + imaginary * cosine))
    parts = filtered[..., : vocoder.SPAN * FRAME].unflatten(2, (vocoder.SPAN, FRAME)).unbind(2)
    samples = sum(functional.pad(part, (0, 0, at, vocoder.SPAN - 1 - at)) for at, part in enumerate(parts))
    return samples.flatten(1)[:, FRAME + vocoder.LEAD :][:, : pulses.shape[1]]


def _normalised(values: torch.Tensor) -> torch.Tensor:
    return values * (values.square().mean(dim=-1, keepdim=True) + float(TINY)).rsqrt()


def _mel_filters(window: int, bands: int) -> torch.Tensor:
    mel = np.log1p(np.fft.rfftfreq(window, 1 / SAMPLE_RATE) / 700)
    centres, spacing = np.linspace(np.log1p(40 / 700), mel[-1], bands + 2, retstep=True)
    filters = np.maximum(0, 1 - np.abs(mel - centres[1:-1, None]) / spacing)
    return torch.from_numpy(filters / filters.sum(axis=1, keepdims=True)).float()


_MELS = [_mel_filters(window, bands) for window, _, bands in _SPECTRA]


def _spectrograms(samples: torch.Tensor) -> tuple[list[torch.Tensor], torch.Tensor]:
    """Returns three log mel spectrograms for the distance, and a linear one for the discriminator."""
    powers = []
    for window, hop, _ in _SPECTRA:
        frames = samples[:, _EDGE:-_EDGE].unfold(1, window, hop) * torch.hann_window(window)
        spectra = torch.fft.rfft(frames)
        powers.append(((spectra.real.square() + spectra.imag.square()) / window).transpose(1, 2))
    mels = [(filters @ power + _QUIETEST).log() / 2 for filters, power in zip(_MELS, powers, strict=True)]
    return mels, (powers[1][:, :256] + _QUIETEST).log() / 4 + 2.5

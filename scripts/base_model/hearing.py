"""In torch: the vocoder, the spectrograms that its sound is judged by, and the discriminator."""

from typing import NamedTuple

import numpy as np
import torch
from torch import nn
from torch.nn import functional

from rtts_voice.store.layout import FRAME, SAMPLE_RATE, Clock
from rtts_voice.synthesis.neural import vocoder

_EDGE = 4 * FRAME  # samples at each end of an example, which are not judged
_SPECTRA = ((128, 64, 20), (512, 160, 64), (1024, 320, 110))  # window, hop, mel bands
_QUIETEST = 2e-7  # power


class Spectrograms(NamedTuple):
    mels: list[torch.Tensor]  # log amplitude, for the distance
    linear: torch.Tensor  # for the discriminator

    @classmethod
    def of(cls, samples: torch.Tensor) -> "Spectrograms":
        powers = []
        for window, hop, _ in _SPECTRA:
            spectra = torch.fft.rfft(samples[:, _EDGE:-_EDGE].unfold(1, window, hop) * torch.hann_window(window))
            powers.append(((spectra.real.square() + spectra.imag.square()) / window).transpose(1, 2))
        mels = [(filters @ power + _QUIETEST).log() / 2 for filters, power in zip(_MELS, powers, strict=True)]
        return cls(mels, (powers[1][:, :256] + _QUIETEST).log() / 4 + 2.5)

    def distance(self, other: "Spectrograms") -> torch.Tensor:
        return sum((own - theirs).abs().mean() for own, theirs in zip(self.mels, other.mels, strict=True)) / len(_MELS)


class Judge(nn.Module):
    """The discriminator. It sees patches of a linear spectrogram, and knows how high each is."""

    def __init__(self) -> None:
        super().__init__()
        shapes = [(1, 16, (8, 3), (4, 1), (2, 1)), (16, 32, 3, 2, 1), (32, 32, 3, (2, 1), 1), (32, 32, 3, 2, 1)]
        self.layers = nn.ModuleList(nn.utils.parametrizations.weight_norm(nn.Conv2d(*shape)) for shape in shapes)
        self.height, self.verdict = nn.Parameter(torch.zeros(1, 16, 64, 1)), nn.Conv2d(32, 1, 3, padding=1)

    def forward(self, spectrogram: torch.Tensor) -> tuple[torch.Tensor, list[torch.Tensor]]:
        """Returns its scores, which are 1 for real speech, and what each layer saw."""
        first = self.layers[0](spectrogram[:, None].contiguous(memory_format=torch.channels_last))
        seen = [functional.leaky_relu(first + self.height, 0.2)]
        for layer in self.layers[1:]:
            seen.append(functional.leaky_relu(layer(seen[-1]), 0.2))
        return self.verdict(seen[-1]), seen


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


def _mel_filters(window: int, bands: int) -> torch.Tensor:
    mel = np.log1p(np.fft.rfftfreq(window, 1 / SAMPLE_RATE) / 700)
    centres, spacing = np.linspace(np.log1p(40 / 700), mel[-1], bands + 2, retstep=True)
    filters = np.maximum(0, 1 - np.abs(mel - centres[1:-1, None]) / spacing)
    return torch.from_numpy(filters / filters.sum(axis=1, keepdims=True)).float()


_MELS = [_mel_filters(window, bands) for window, _, bands in _SPECTRA]

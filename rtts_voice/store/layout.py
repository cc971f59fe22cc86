"""What the numbers in a voice's tables mean. Changing any of this changes the package format."""

from typing import NamedTuple

# Recordings are measured at one rate, so that frames mean the same in every voice. A voice speaks at its own `Clock`.
SAMPLE_RATE = 16000
FRAME = 80  # samples from one frame of vocoder parameters to the next
VOICE_RATES = (16000, 24000)

# The columns of a frame.
LSF_ORDER = 24
LSF = slice(0, LSF_ORDER)  # line spectral frequencies on the warped axis, 0 to pi
GAIN = 24  # log amplitude
PITCH = 25  # log hertz, interpolated through voiceless sounds
BANDS = slice(26, 31)  # voicing strength of each band
VOICED = 31
FRAME_COLUMNS = 32
DYNAMIC = 26  # the columns before this one have deltas

WARP = 0.42  # the all-pass constant that makes the frequency axis close to mel
BAND_EDGES = (0, 1000, 2000, 4000, 6000, 8000)

# A phone has three aligned states, each cut into two slices. Three slices make a half-phone, the smallest unit.
STATES = 3
SLICES = 6
PAUSE = 0  # the phone number of silence

# The columns of a half-phone's profile, and of the sound at its edge (which stops before DURATION).
TIMBRE = slice(0, 12)  # mel cepstrum
LEVEL, LOG_F0, VOICING, DURATION = 12, 13, 14, 15  # log amplitude, log hertz, share voiced, log frames
PROFILE_COLUMNS = 16

# The bits of a phone's flags.
SYLLABLE_START, WORD_START, SUFFIX_START, STRESSED, FUNCTION, LAST_SYLLABLE, LAST_WORD, CONTINUES = (
    1 << bit for bit in range(8)
)

DOUBT_STEPS = 20  # of `token_doubt`, for each unit of log probability that a token is not its phone

AUDIO_BLOCK = 64  # 8-bit samples that share one step size
STEPS_PER_OCTAVE = 8  # a block's step size is 2 ** (-exponent / STEPS_PER_OCTAVE)
MARGIN = 4  # pitch periods kept on both sides of every usable unit, for cross-fades
LONGEST_PERIOD = 400  # samples
LONGEST_UNIT = 1000  # periods
CEPSTRAL_ORDERS = 63  # that the vocoder draws an envelope from, and that its postfilter weighs
TONE_POINTS = 3  # of a tone's shape: its start, middle and end, in log hertz from the syllables around it
HIGH_BAND_POINTS = 9  # of the spectrum above what frames describe, evenly spaced from HIGH_BAND_START up
HIGH_BAND_REFERENCE, HIGH_BAND_START = 6000, 7250  # hertz; its level is given against the band between these

# The method `neural`. Its networks take two frames at a time, and give a filter for each.
ENVELOPE = 64  # a filter's first columns: log amplitude, at even points of the warped axis
NOISE_BANDS = 12  # its others: the logit of each band's share of noise, on the same axis
FILTER = ENVELOPE + NOISE_BANDS
SKETCH = 2 * ENVELOPE + 1  # what the first network gives: two envelopes, less the speaker's colour, and voicing
MOMENT = 15  # the columns that `synthesis.neural.moments` gives
TAPS = 5  # of each block's convolution


class Clock(NamedTuple):
    """A voice's own sample rate."""

    rate: int = SAMPLE_RATE

    def scaled(self, samples: int) -> int:
        """A length that is given at the rate of analysis, in the voice's samples."""
        return samples * self.rate // SAMPLE_RATE

    @property
    def frame(self) -> int:
        return self.scaled(FRAME)

    @property
    def longest_period(self) -> int:
        return self.scaled(LONGEST_PERIOD)

"""The kinds of sound file, each known by the end of its name. A telephone's have the names that exchanges use."""

from typing import Literal, NamedTuple

from ..common.errors import RttsError

SAMPLE_RATES = (8000, 11025, 12000, 16000, 22050, 24000, 32000, 44100, 48000)
TELEPHONE_RATE = 8000


class Format(NamedTuple):
    """How a kind of file is written. `container` and `codec` are the library's own names."""

    library: Literal["", "soundfile", "av"]  # none is needed for plain 16-bit samples
    container: str
    codec: str = ""
    sample_rate: int | None = None  # hertz, if the file's name stands for one
    bit_rate: int = 0  # bits a second

    @property
    def holds_tags(self) -> bool:
        """Whether the file is given a title, an artist and a language."""
        return self.container in ("FLAC", "OGG", "mp3", "ogg")


_LINEAR_RATES = {"": 8000, "12": 12000, "16": 16000, "24": 24000, "32": 32000, "44": 44100, "48": 48000}
FORMATS = {
    "wav": Format("", "WAV"),
    "flac": Format("soundfile", "FLAC", "PCM_16"),
    "ogg": Format("soundfile", "OGG", "VORBIS"),
    "mp3": Format("av", "mp3", "libmp3lame", bit_rate=32_000),  # constant, since cheap players seek wrongly otherwise
    "opus": Format("av", "ogg", "libopus", bit_rate=20_000),
    "aac": Format("av", "adts", "aac", bit_rate=40_000),
    **dict.fromkeys(("ulaw", "ul", "pcmu"), Format("soundfile", "RAW", "ULAW", TELEPHONE_RATE)),
    **dict.fromkeys(("alaw", "al", "pcma"), Format("soundfile", "RAW", "ALAW", TELEPHONE_RATE)),
    "gsm": Format("soundfile", "RAW", "GSM610", TELEPHONE_RATE),
    "g722": Format("av", "g722", "g722", 16000),
    "wav16": Format("", "WAV", sample_rate=16000),
    **{f"sln{ending}": Format("", "RAW", sample_rate=rate) for ending, rate in _LINEAR_RATES.items()},
    "r8": Format("", "RAW", sample_rate=TELEPHONE_RATE),
    "r16": Format("", "RAW", sample_rate=16000),
    "raw": Format("", "RAW"),
}


def check_sample_rate(sample_rate: int) -> None:
    """Raises unless speech can be had at this rate."""
    if sample_rate not in SAMPLE_RATES:
        raise RttsError(
            f"there is no sample rate of {sample_rate!r} Hz. Use one of {', '.join(map(str, SAMPLE_RATES))}.",
            code="wrong-sample-rate",
            rates=SAMPLE_RATES,
        )


def sample_rate_for(kind: str, asked: int | None) -> int | None:
    """Returns the rate at which to speak into this kind of file, or None for the voice's own."""
    if asked is not None:
        check_sample_rate(asked)
    if kind == "raw":  # exchanges take it for 8 kHz, but other programs for whatever they are told
        return asked or TELEPHONE_RATE
    fixed = FORMATS[kind].sample_rate if kind in FORMATS else None
    if fixed and asked not in (None, fixed):
        raise RttsError(
            f"{kind} is always at {fixed} Hz, and would be played at the wrong speed. Leave the sample rate out.",
            code="fixed-sample-rate",
            format=kind,
            sample_rate=fixed,
        )
    return fixed or asked

import io

import av
import numpy as np
import pytest
import soundfile

from rtts_voice import RttsError
from rtts_voice.audio import encoders
from rtts_voice.audio.formats import FORMATS, sample_rate_for

TAGS = {"title": "Água – 水", "language": "pt", "album": "Saúde", "track": "3/12"}
HEADERLESS = {  # FFmpeg's names, since another library than the one that wrote a file should read it
    **dict.fromkeys(["ulaw", "ul", "pcmu"], "mulaw"),
    **dict.fromkeys(["alaw", "al", "pcma"], "alaw"),
    **dict.fromkeys(["raw", "r8", "r16", "sln", "sln12", "sln16", "sln24", "sln32", "sln44", "sln48"], "s16le"),
    "gsm": "gsm",
    "g722": "g722",
}


def tone(rate):
    """A second at 440 Hz, in uneven blocks."""
    samples = (8000 * np.sin(2 * np.pi * 440 * np.arange(rate) / rate)).astype(np.int16)
    return np.split(samples, [0, 7, rate // 2])


def decoded(data, kind, rate):
    options = {"sample_rate": str(rate)} if kind in HEADERLESS and kind != "g722" else {}
    with av.open(io.BytesIO(data), format=HEADERLESS.get(kind), options=options) as file:
        frames = list(file.decode(audio=0))
    return np.concatenate([frame.to_ndarray()[0] for frame in frames]), frames[0].sample_rate


@pytest.mark.parametrize("kind", FORMATS)
def test_a_file_and_a_stream_hold_the_sound_at_its_speed(tmp_path, kind):
    rate = sample_rate_for(kind, None) or 22050
    encoders.save(tone(rate), rate, tmp_path / f"a.{kind.upper()}", TAGS)
    parts = list(encoders.encoded(tone(rate), rate, kind))
    assert kind in ("flac", "ogg") or any(parts[:3])
    for data in ((tmp_path / f"a.{kind.upper()}").read_bytes(), b"".join(parts)):
        samples, heard_at = decoded(data, kind, rate)
        assert 0.99 < len(samples) / heard_at < 1.1
        assert np.abs(np.fft.rfft(samples)).argmax() * heard_at / len(samples) == pytest.approx(440, abs=2)


@pytest.mark.parametrize("name", ["a.mp3", "a.opus"])
def test_what_is_made_to_be_sent_is_small_and_tagged_and_as_long_as_the_speech(tmp_path, name):
    encoders.save(tone(16000) * 3, 16000, tmp_path / name, TAGS)
    with av.open(str(tmp_path / name)) as file:
        assert TAGS.items() <= (file.metadata | file.streams[0].metadata).items()
    assert soundfile.info(tmp_path / name).duration == pytest.approx(3, abs=0.001)
    assert (tmp_path / name).stat().st_size < 3 * 4700


@pytest.mark.parametrize("kind", ["wav", "flac", "ogg", "mp3", "opus"])
def test_a_file_of_no_speech_still_opens(tmp_path, kind):
    encoders.save([], 16000, tmp_path / f"a.{kind}")
    assert soundfile.info(tmp_path / f"a.{kind}").duration <= 0.1


def test_a_file_with_no_header_is_never_written_at_another_rate(tmp_path):
    with pytest.raises(RttsError, match="8000 Hz"):
        encoders.save(tone(16000), 16000, tmp_path / "a.ulaw")
    assert not list(tmp_path.iterdir())

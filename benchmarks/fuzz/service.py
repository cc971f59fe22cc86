"""What other people's programs and sites send: a batch's table and record, a request, and an index of voices."""

from pathlib import PurePosixPath

from rtts_voice.installers.index.offers import index_text, offers_in
from rtts_voice.service.ledger import FILE, Ledger
from rtts_voice.service.messages import read_messages
from rtts_voice.service.protocol import MAX_TEXT, read_order

from . import ROOT, Case, as_text, fresh


def messages(data: bytes) -> None:
    names = [message.name for message in read_messages(as_text(data), "table", "wav") if not message.mistake]
    assert len(set(names)) == len(names) and all(map(_is_inside, names))


def ledger(data: bytes) -> None:
    folder = fresh({FILE: data})
    Ledger(folder).write("a.wav", b"sound", "sources")
    assert Ledger(folder).is_current("a.wav", "sources")


def request(data: bytes) -> None:
    order = read_order(data)
    order.text.encode()
    assert len(order.text) <= MAX_TEXT and 0.3 <= order.rate <= 6 and 8000 <= order.sample_rate <= 48000


def index(data: bytes) -> None:
    offers = offers_in(data, "index")
    assert all(_is_inside(offer.file) for offer in offers)
    assert offers_in(index_text(offers).encode(), "index") == offers


def _is_inside(name: str) -> bool:
    return not PurePosixPath(name).is_absolute() and ".." not in name.split("/")


CASES = {
    "messages": Case(messages, ['name,text,voice\na,Hola,\nd/1.gsm,"Sí, 1,5",en\n', "a\tuno\nb\tdos\n"]),
    "ledger": Case(ledger, ['{"format": 1}\n["a.wav", "00", "11"]\n']),
    "request": Case(
        request,
        [
            '{"input": "Hola", "voice": {"id": "es"}, "speed": 1.5, "response_format": "pcm", "sample_rate": 8000}',
            '{"model": "tts-1", "input": "<speak>a</speak>", "voice": "alloy", "stream_format": "sse"}',
        ],
    ),
    "index": Case(index, [(ROOT / "voices" / "index.json").read_bytes()]),
}

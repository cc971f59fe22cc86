from rtts_hosts.common import Engine, Message
from tests.hosts.common import stand_in


def test_five_voices_in_turn_load_once_and_a_sixth_unloads_the_longest_unused(tmp_path, monkeypatch):
    monkeypatch.setenv("STAND_IN_LOADS", str(tmp_path / "loads"))
    five = ["ana", "ion", "ioana", "vlad", "en"]
    engine = Engine(stand_in.COMMAND)
    for name in [*five * 3, "ana", "rosa", "ana", "ion"]:
        assert list(engine.stream(Message("one", name)))
    engine.close()
    names, others_in_memory = zip(*map(str.split, (tmp_path / "loads").read_text().splitlines()), strict=True)
    assert names == (*five, "rosa", "ion")
    assert "".join(others_in_memory) == "0123444"

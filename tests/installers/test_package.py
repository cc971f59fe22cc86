"""Which voices `package` hands out, and what of them."""

import zipfile
from dataclasses import replace

import pytest

from rtts_voice.cli import main
from rtts_voice.common.folders import bundled
from rtts_voice.store.installed import open_voice, user_folder


@pytest.fixture
def unagreed():
    """An installed voice whose speaker's consent is not stated."""
    voice = open_voice(bundled("voices") / "ro-tuxpaint/ro-tuxpaint.rttsvoice")
    user_folder().mkdir(parents=True, exist_ok=True)
    replace(voice, manifest=replace(voice.manifest, name="ana", consent="")).save(user_folder() / "ana.rttsvoice")


@pytest.mark.parametrize("kind", ["deb", "nvda"])
def test_no_voice_goes_out_unless_it_is_named_and_agreed_to(kind, unagreed, tmp_path, capsys):
    for voices, remedy in [([], "--all"), (["-v", "ana"], "--consent")]:
        assert main(["package", kind, *voices, "-o", str(tmp_path / "out")]) == 1
        assert remedy in capsys.readouterr().err and not (tmp_path / "out").exists()


def test_all_leaves_out_and_names_a_voice_without_consent_and_the_rest_hold_no_transcripts(unagreed, tmp_path, capsys):
    assert main(["package", "nvda", "--all", "--voices-only", "-o", str(tmp_path / "a.nvda-addon")]) == 0
    assert "ana is left out" in capsys.readouterr().err
    with zipfile.ZipFile(tmp_path / "a.nvda-addon") as addon:
        packages = [addon.extract(name, tmp_path) for name in addon.namelist() if name.endswith(".rttsvoice")]
    voices = [open_voice(path) for path in packages]
    assert {voice.manifest.name for voice in voices} == {"es", "en", "fr-june", "tar-borrowed"}
    holding = [voice.manifest for voice in voices if voice.lists.transcripts or voice.lists.clips]
    assert [manifest.name for manifest in holding if not manifest.needs] == ["es"]  # whose recipe asks to keep them

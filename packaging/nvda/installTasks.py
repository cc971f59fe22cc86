"""NVDA runs this as it installs the add-on. Our names for signs would replace its own, for every synthesizer."""

from pathlib import Path

import globalVars


def onInstall():
    """Keeps ours only in the languages that NVDA has none for. Some of its files hold nothing but a heading."""
    for ours in Path(__file__).parent.glob("locale/*/symbols-rtts.dic"):
        theirs = Path(globalVars.appDir, "locale", ours.parent.name, "symbols.dic")
        if ours.parent.name != "en" and theirs.is_file() and b"\n. sentence ending\t" in theirs.read_bytes():
            ours.unlink()

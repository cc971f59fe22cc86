import shutil
from pathlib import Path

import pytest


@pytest.fixture
def released(tmp_path):
    """A copy of what release 0.1.0 stored, so that no test can change the original."""
    return Path(shutil.copytree(Path(__file__).with_name("0.1.0"), tmp_path / "released"))

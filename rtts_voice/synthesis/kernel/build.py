"""Compiles the kernel. It imports nothing of ours, since the wheel's build runs it before anything is installed."""

import os
import sys
import zlib
from pathlib import Path

_FOLDER = Path(__file__).parent
# Only the sums that a pragma marks may be reordered, so that the samples are numpy's to the last bit.
_FLAGS = "-O3 -shared -fPIC -s -fopenmp-simd -ffp-contract=off -fno-math-errno -fno-trapping-math"


def library_path() -> Path:
    """Named after its system and its source, so that one for another computer or release is never loaded."""
    checksum = zlib.crc32(b"".join(source.read_bytes() for source in sorted(_FOLDER.glob("*.c"))))
    machine = os.uname().machine if hasattr(os, "uname") else ""
    return _FOLDER / f"{sys.platform}-{machine}-{checksum:08x}.so"


def build() -> Path | None:
    """None where there is no compiler, or it fails."""
    import subprocess

    if sys.platform != "linux":
        return None
    path = library_path()
    unfinished = path.with_suffix(f".{os.getpid()}.part")  # a running engine may have the old file mapped
    compiler, sources = os.environ.get("CC") or "cc", map(str, sorted(_FOLDER.glob("*.c")))
    command = [*compiler.split(), *_FLAGS.split(), "-o", str(unfinished), *sources]
    try:
        subprocess.run(command, check=True)
        return unfinished.replace(path)
    except (OSError, subprocess.CalledProcessError):
        return None

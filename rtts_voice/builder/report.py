"""What a build tells its maker."""

from typing import Any

from .borrow import approximations
from .build import Built

FORMAT = 1


def summary(built: Built) -> dict[str, Any]:
    """The JSON report."""
    manifest = built.voice.manifest
    return {
        "format": FORMAT,
        "name": manifest.name,
        "language": manifest.language,
        "method": manifest.method,
        "methods": list(built.voice.methods),
        "clips": len(built.clips),
        "minutes": round(built.minutes, 2),
        "diphone_coverage": round(built.coverage, 4),
        "missing_sounds": approximations(built.voice),
        "rejected": [{"clip": rejection.clip, "reason": rejection.reason} for rejection in built.rejected],
    }

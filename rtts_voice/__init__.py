"""Turn minutes of recordings into a voice for any language."""

from ._errors import RttsError

__all__ = ["RttsError"]

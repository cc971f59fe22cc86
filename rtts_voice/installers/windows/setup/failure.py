"""Why an installation was refused. The stub has a message for each reason, and exits with its number."""

from enum import IntEnum


class Reason(IntEnum):
    DAMAGED = 3
    CANNOT_WRITE = 4
    SILENT = 5
    NAME_TAKEN = 6
    TOO_OLD = 7


class Failure(Exception):
    def __init__(self, reason: Reason, detail: str) -> None:
        super().__init__(detail)
        self.reason = reason

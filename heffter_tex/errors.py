"""The errors a user can cause. Any other exception is a bug."""

from collections.abc import Iterator
from contextlib import contextmanager


class HeffterError(ValueError):
    """A request or a file could not be used. The message names the cause and the remedy."""

    exit_status = 2


class VerificationError(HeffterError):
    """An array, or orderings given for it, failed verification."""

    exit_status = 1


class NoBiembeddingError(HeffterError):
    """There is no biembedding to report: `status` is "impossible", "not found" or "not checked"."""

    def __init__(self, message: str, status: str = "impossible") -> None:
        super().__init__(message)
        self.status = status


class WorkerError(HeffterError):
    """A process died. What was done before it is sound."""


class EngineError(HeffterError):
    """The PDF engine failed. `log` is all that it wrote."""

    exit_status = 3

    def __init__(self, message: str, log: bytes = b"") -> None:
        super().__init__(message)
        self.log = log


@contextmanager
def within(place: str) -> Iterator[None]:
    """Put the place before the message of any error that a user caused."""
    try:
        yield
    except HeffterError as error:
        error.args = (f"{place}: {error}",)
        raise

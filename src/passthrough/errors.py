"""The failures that a user can mend. Each message names the place, the cause and the mend."""


class PassthroughError(Exception):
    """Base of every error that this package raises on purpose."""


class InputError(PassthroughError):
    """An input file or folder cannot be used."""

    def __init__(self, file: object, cause: str, mend: str, place: str | None = None) -> None:
        where = f"{file}, {place}" if place else file
        super().__init__(f"{where}: {cause}. {mend}.")


class LabelError(PassthroughError):
    """The labels of a matrix repeat, or do not match those of another."""


class SingularSystemError(PassthroughError):
    """A linear system has no unique, meaningful solution."""


class ConvergenceError(PassthroughError):
    """An iteration stopped before it reached its tolerance."""


class EstimationError(PassthroughError):
    """The data cannot give the estimate that was asked for."""

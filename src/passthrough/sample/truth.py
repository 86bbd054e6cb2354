"""A row of the sample's table of true parameters."""

from typing import NamedTuple


class Truth(NamedTuple):
    """The row of `marts.estimates` with this key must be within `tolerance` of `true_value`.

    With no tolerance, it must be within three of its own standard errors.
    """

    subject: str
    specification: str
    parameter: str
    true_value: float
    tolerance: float | None

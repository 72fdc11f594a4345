"""What the user has said about a table."""

from collections.abc import Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Choices:
    """A column is named by its heading, or by its number from 1."""

    lat: str | None = None
    lon: str | None = None
    at: tuple[float, float] | None = None
    time: Sequence[str] | None = None  # empty if no time is wanted
    value: str | None = None
    missing: Sequence[str] = ()  # texts that stand for no value
    ignore: Sequence[str] = ()
    west_positive: bool = False
    signed: bool = False
    angle_unit: str | None = None
    day_first: bool | None = None
    time_format: str | None = None
    utc_offset: str | None = None
    encoding: str | None = None


class AmbiguousError(ValueError):
    """It could be read if an option said how."""

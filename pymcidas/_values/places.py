"""Points on the Earth, and on a map."""

from typing import Any, NamedTuple


class Place(NamedTuple):
    """Degrees north and east."""

    lat: Any
    lon: Any


class MapPoint(NamedTuple):
    """In the units of a CRS."""

    x: Any
    y: Any

    def __repr__(self) -> str:
        # Users' programs print what `affine` gives as a plain pair.
        return repr(tuple(self))

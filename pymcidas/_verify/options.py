"""The options that both harnesses take."""

import numbers
from collections.abc import Collection, Iterable
from typing import SupportsInt

from .._errors import ArgumentError


def at_least(lowest: int, name: str, value: SupportsInt) -> int:
    if isinstance(value, bool) or not isinstance(value, numbers.Real) or value % 1:
        raise ArgumentError(f"{name} must be a whole number, not {value!r}")
    if int(value) < lowest:
        raise ValueError(f"{name} must be at least {lowest}, not {value}")
    return int(value)


def choice(name: str, given: Iterable[str], known: Collection[str]) -> list[str]:
    names = list(dict.fromkeys([given] if isinstance(given, str) else given))
    if not names:
        raise ValueError(f"{name} is empty, so there would be nothing to compare")
    for item in names:
        if item not in known:
            raise ValueError(f"{name}: {item!r} is not one of {', '.join(known)}")
    return names

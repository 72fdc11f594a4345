"""Checks the plain parameters that a user gives for a map or a frame."""

import reprlib
from collections.abc import Callable
from typing import Any

import numpy as np

from .._engine.arguments import as_numbers
from .._errors import ArgumentError, NavigationError
from .words import whole_number

# No setting can mean more, and scaling this cannot overflow.
_LARGEST = 1e15


def number(name: str, value: object) -> float:
    array = as_numbers(name, value)
    if array.ndim or np.ma.is_masked(array):
        raise ArgumentError(f"{name} must be one number, not {reprlib.repr(value)}")
    if not abs(float(array)) <= _LARGEST:
        raise NavigationError(f"{name} must be finite and at most {_LARGEST:g}, not {value}")
    return float(array)


def positive(name: str, value: object) -> float:
    if (checked := number(name, value)) <= 0.0:
        raise NavigationError(f"{name} must be above 0, not {value}")
    return checked


def latitude(name: str, value: object) -> float:
    if abs(checked := number(name, value)) > 90.0:
        raise NavigationError(f"{name} must be from -90 to 90 degrees, not {value}")
    return checked


def count(name: str, value: object) -> int:
    return int(positive(name, whole_number(name, value)))


def pair(name: str, value: Any, check: Callable[[str, Any], Any]) -> tuple[Any, Any]:
    if as_numbers(name, value).shape != (2,):
        raise ArgumentError(f"{name} must be two numbers, not {reprlib.repr(value)}")
    first, second = value
    return check(name, first), check(name, second)


def one_or_pair(name: str, value: Any, check: Callable[[str, Any], Any]) -> tuple[Any, Any]:
    return pair(name, value if as_numbers(name, value).ndim else (value, value), check)


def place(name: str, value: Any) -> tuple[float, float]:
    lat, lon = pair(name, value, number)
    return latitude(f"The latitude of {name}", lat), lon

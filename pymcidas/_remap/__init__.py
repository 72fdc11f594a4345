"""Moves values from one navigation to another."""

from .remapper import MOST_VALUES, Remapper, remap
from .sampler import METHODS, Series, area_sampler, overlaid, sampler_of

__all__ = [
    "METHODS",
    "MOST_VALUES",
    "Remapper",
    "Series",
    "area_sampler",
    "overlaid",
    "remap",
    "sampler_of",
]

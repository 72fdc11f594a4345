"""Moves values from one navigation to another."""

from .remapper import MOST_VALUES, Remapper, remap
from .sampler import METHODS, KeptPlans, area_sampler, overlaid, sampler_of

__all__ = [
    "METHODS",
    "MOST_VALUES",
    "KeptPlans",
    "Remapper",
    "area_sampler",
    "overlaid",
    "remap",
    "sampler_of",
]

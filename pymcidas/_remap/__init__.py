"""Moves values from one navigation to another."""

from .remapper import MOST_VALUES, Remapper, remap
from .sampler import METHODS, Sampler, area_sampler, sampler_of

__all__ = ["METHODS", "MOST_VALUES", "Remapper", "Sampler", "area_sampler", "remap", "sampler_of"]

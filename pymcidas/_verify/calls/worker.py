"""A process that judges its share of the scripts.

It makes no library call itself, so each child that it forks starts with no state.
"""

import pickle
import sys

from ..against.report import Comparison
from .judging import judge
from .scripts import all_scripts


def main() -> None:
    subject, points, seed, share, shares = pickle.load(sys.stdin.buffer)
    tallies: dict[str, Comparison] = {}
    for number, script in enumerate(all_scripts(points, seed)):
        if number % shares == share:
            judge(script, subject, tallies)
    pickle.dump(tallies, sys.stdout.buffer)

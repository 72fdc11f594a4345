"""Writes a small image that needs nvxorth.dlm and kbxbolo.dlm. Usage: bolo_area.py FILE"""

import sys
from pathlib import Path

import numpy as np

from pymcidas.legacy import lit

SIZE, STEP = 100, 10  # pixels each way, and the lines and elements in one
NAVIGATION = [lit("ORTH"), 500, 500, 400, 400000, 1000000, *[0] * 122]
CALIBRATION = [250, 50]  # milliwatts a square metre in a count, and the count of space


def write(path: str) -> None:
    navigation_start = 4 * 64
    calibration_start = navigation_start + 4 * len(NAVIGATION)
    # The directory's words, by their numbers.
    words = {2: 4, 4: 98001, 9: SIZE, 10: SIZE, 11: 2, 12: STEP, 13: STEP, 14: 1, 19: 1}
    words |= {34: calibration_start + 4 * len(CALIBRATION), 35: navigation_start}
    words |= {52: lit("BOLO"), 53: lit("RAW"), 63: calibration_start}
    directory = [words.get(number, 0) for number in range(1, 65)]
    rows, cols = np.indices((SIZE, SIZE))
    counts = 400 + 12 * rows + 2 * cols
    head = np.array([*directory, *NAVIGATION, *CALIBRATION], ">i4")
    Path(path).write_bytes(head.tobytes() + counts.astype(">u2").tobytes())


if __name__ == "__main__":
    write(sys.argv[1])

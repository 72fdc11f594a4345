"""The tables of constants.json. tools/write_constants.py writes the Fortran's from them."""

import json
from functools import cache
from pathlib import Path
from typing import Any

Row = list[float]


@cache
def figures(name: str) -> Any:
    return json.loads(Path(__file__).with_name(f"{name}.json").read_text("ascii"))


def row_of(table: str, *keys: int) -> Row | None:
    return _indexed(table).get(keys)


@cache
def _indexed(table: str) -> dict[tuple[int, ...], Row]:
    found = figures("constants")[table]
    count = len(found["keys"])
    return {tuple(row[:count]): [*map(float, row[count:])] for row in found["rows"]}

"""Picks columns from a table's headings, or as the user has named them."""

import re
import reprlib
from collections.abc import Sequence

from . import headings
from .numbers import Axis

_DATES = (["yyyddd"], ["date"], ["year", "month", "day"], ["year", "ordinal"])
_CLOCKS: tuple[list[str], ...] = (
    ["hhmmss"], ["hhmm"], ["time"], ["hour", "minute", "second"], ["hour", "minute"], ["hour"], []
)  # fmt: skip
_MOST_SHOWN = 20


def column_numbered(choice: str | None) -> int | None:
    return int(choice) - 1 if choice and re.fullmatch(r"[1-9]\d{0,8}", choice) else None


def axis_columns(names: list[str], choice: str | None, axis: Axis) -> list[int]:
    if choice is not None:
        return _chosen(names, choice)
    return [n for n, name in enumerate(names) if headings.names_axis(name, axis)]


def axis_column(names: list[str], choice: str | None, axis: Axis) -> int:
    return _one_of(axis_columns(names, choice, axis), names, f"the {axis.name}", axis.option)


def named_column(names: list[str], choice: str, option: str) -> int:
    if not (found := _chosen(names, choice)):
        raise ValueError(f"{option} {choice} is none of the columns: {listed(names)}")
    return _one_of(found, names, repr(choice), option)


def time_columns(
    names: list[str], chosen: Sequence[str] | None, notes: list[str]
) -> dict[str, int]:
    if chosen is not None:
        columns = [named_column(names, choice, "--time") for choice in chosen]
        found = _kinds_in_order(headings.time_kinds([names[n] for n in columns]), columns)
    elif not (found := _recognised_time(names)):
        notes.append(
            "No column is headed as a date and time in UTC, so no solar zenith is added. Name "
            f"the column with --time, or give --no-zenith. The columns are {listed(names)}."
        )
    for name in filter(headings.names_zone, names if found else []):
        notes.append(f"Column {name!r} is not read: a time with no offset of its own is UTC.")
    return found


def listed(names: list[str]) -> str:
    return ", ".join(map(reprlib.repr, names[:_MOST_SHOWN])) + ", ..." * (len(names) > _MOST_SHOWN)


def _chosen(names: list[str], choice: str) -> list[int]:
    if (position := column_numbered(choice)) is not None:
        return [position] if position < len(names) else []
    words = headings.words_of(choice)
    exact = [n for n, name in enumerate(names) if name == choice.strip()]
    return exact or [
        n for n, name in enumerate(names) if words and headings.words_of(name) == words
    ]


def _one_of(found: list[int], names: list[str], what: str, option: str) -> int:
    if len(found) > 1:
        rivals = " and ".join(f"{n + 1} ({reprlib.repr(names[n])})" for n in found[:_MOST_SHOWN])
        raise ValueError(f"Columns {rivals} could each be {what}. Choose one with {option}")
    return found[0]


def _recognised_time(names: list[str]) -> dict[str, int]:
    kinds: dict[str | None, list[int]] = {}
    for column, kind in enumerate(headings.time_kinds(names)):
        kinds.setdefault(kind, []).append(column)
    if "day" in kinds and not kinds.keys() & {"month", "date", "moment"}:
        kinds["ordinal" if "year" in kinds else "date"] = kinds.pop("day")
    date, clock = (
        next((k for k in sets if kinds.keys() >= set(k)), []) for sets in (_DATES, _CLOCKS)
    )
    if "moment" in kinds:
        kinds, wanted = {"time": kinds["moment"]}, ["time"]
    else:
        wanted = [*date, *clock] if date or clock == ["time"] else []
    return {kind: _one_of(kinds[kind], names, "the time", "--time") for kind in wanted}


def _kinds_in_order(kinds: list[str | None], columns: list[int]) -> dict[str, int]:
    """By their headings if those make a time, or else by their count."""
    by_count = [[], ["time"], ["date", "time"]]
    in_parts = ["year", "month", "day", "hour", "minute", "second"]
    if len(columns) > len(in_parts):
        raise ValueError("--time takes six columns at most: the year to the second")
    known = [[*date, *clock] for date in _DATES for clock in _CLOCKS]
    order = by_count[len(columns)] if len(columns) < len(by_count) else in_parts
    order = next((each for each in known if each == kinds), order)
    return dict(zip(order, columns, strict=False))

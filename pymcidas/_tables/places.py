"""Picks the columns that make a table's latitude and longitude, and finds how they are written."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from . import headings
from .angle_units import DDMM, AngleUnit, unit_in, unit_named
from .choices import Choices
from .columns import Column, axis_columns, one_of
from .headings import word_set
from .numbers import LATITUDE, LONGITUDE, Axis, angle
from .records import Record

AXES = (LATITUDE, LONGITUDE)

_STEPS = (word_set("m mm min mins minute minutes"), word_set("s ss sec secs second seconds"))
_HEMISPHERES = word_set("hem hemi hemis hemisphere quadrant quad ns ew")
_SIDE_WORDS = _HEMISPHERES | word_set("sign dir direction ref")
_FRACTIONS = word_set("frac fraction decimals tenths hundredths")
_COMPASS_USERS = word_set("wind wd wdir aspect heading course current swell wave facing slope side")
_BOUNDS = word_set("err error unc uncertainty sd std sigma acc accuracy precision qc flag max res")
_LETTERS = re.compile(r"north|south|east|west|[NS][EW]?|[EW]|[+-]", re.IGNORECASE)
_SIZE = re.compile(r"[NSEW]?\s*([+-]?\d+(?:[.,]\d*)?)\s*[NSEW]?", re.IGNORECASE)
_FILL = re.compile(r"-?(?:9{2,}|32767|32768)(?:[.,][09]*)?")


@dataclass
class AngleColumns:
    axis: Axis
    columns: list[Column] = field(default_factory=list)  # degrees, then any minutes and seconds
    letters: Column | None = None
    unit: AngleUnit | None = None
    sign: float = 1.0
    fixed: float | None = None

    def __str__(self) -> str:
        names = " + ".join(map(str, self.used))
        return names + (f" as {self.unit.name}" if self.unit else "")

    @property
    def used(self) -> list[Column]:
        return [*self.columns, *filter(None, [self.letters])]

    def read(self, record: Record) -> float:
        if self.fixed is not None:
            return self.fixed
        text = " ".join([record.value(column.index) for column in self.columns]).strip()
        if self.unit:
            if _FILL.fullmatch(text) and len(text) > 4:
                raise ValueError(f"the {self.axis.name} {text!r} is a fill value")
            text = self.unit.spelled(text)
        if self.letters is None:
            return angle(text, self.axis, self.sign)
        return self._lettered(angle(text, self.axis), text, record.value(self.letters.index))

    def _lettered(self, degrees: float, text: str, cell: str) -> float:
        side = _side(cell, self.axis)
        if side is None or (side > 0 and degrees < 0) or (side < 0 and degrees > 180):
            raise ValueError(
                f"the {self.axis.name} {text!r} does not go with the side {cell[:20]!r}"
            )
        return side * abs(degrees)


def place_columns(
    columns: list[Column],
    ignored: Sequence[Column],
    choices: Choices,
    is_west: bool,
    notes: list[str],
) -> tuple[AngleColumns, AngleColumns]:
    """`is_west` is whether the lines above the header say that west is positive."""
    names = ["" if column in ignored else column.heading for column in columns]
    lat, lon = (
        AngleColumns(axis, [_degrees(columns, names, choice, axis)])
        for axis, choice in zip(AXES, (choices.lat, choices.lon), strict=True)
    )
    if lat.columns == lon.columns:
        raise ValueError("The latitude and the longitude cannot be one column")
    free = [c for c in columns if c not in ignored and c not in lat.columns + lon.columns]
    for found in (lat, lon):
        _add_steps(found, free)
    for found, other in ((lat, lon), (lon, lat)):
        # A bare "min" after only one of the two is something else, such as the time's.
        while len(found.columns) > len(other.columns) and not headings.mentions_axis(
            found.columns[-1].heading, found.axis
        ):
            free.append(found.columns.pop())
    _add_letters(lat, lon, free)
    _set_units(lat, lon, choices.angle_unit)
    _refuse_unread(lat, lon, free)
    _set_sign(lat, False, False, choices.signed, notes)
    _set_sign(lon, choices.west_positive, is_west, choices.signed, notes)
    return lat, lon


def fixed_place(
    place: tuple[float, float], free: Sequence[Column]
) -> tuple[AngleColumns, AngleColumns]:
    for axis, degrees in zip(AXES, place, strict=True):
        for column in free:
            gaps = (abs((value - degrees + 180) % 360 - 180) for value in column.numbers)
            if (
                headings.names_axis(column.heading, axis)
                and max(gaps, default=bool(column.cells)) > 0.01
            ):
                raise column.unread(f"another {axis.name}", "To read it, leave out --at")
    return AngleColumns(LATITUDE, fixed=place[0]), AngleColumns(LONGITUDE, fixed=place[1])


def _degrees(columns: list[Column], names: list[str], choice: str | None, axis: Axis) -> Column:
    found = [columns[n] for n in axis_columns(names, choice, axis, loosely=True)]
    if not found:
        raise ValueError(f"No column is left for the {axis.name}. Name one with {axis.option}")
    if choice is None and len(found) > 1:  # "Lat N/S" and LatS are no rivals of the degrees
        found = [c for c in found if not c.all(_LETTERS.fullmatch)] or found
        if (
            found[0].is_whole
            and found[-1].words[-1:] == ["s"]
            and found[-1].index == found[0].index + 2
        ):
            found = found[:-1]
    return one_of(found, f"the {axis.name}", axis.option)


def _add_steps(found: AngleColumns, free: list[Column]) -> None:
    """The minutes and then the seconds."""
    has_bounds = any(
        headings.mentions_axis(c.heading, found.axis) and "max" in c.words for c in free
    )
    for names in _STEPS:
        last = found.columns[-1]
        if has_bounds or not last.all(
            lambda cell: re.fullmatch(r"[NSEW]?[+-]?\d+(?:\.0*)?°?", cell)
        ):
            return
        for column in free:
            words = set(headings.axis_words(column.heading))
            is_its_own = headings.mentions_axis(column.heading, found.axis)
            is_next = column.index == last.index + 1 and words <= names | {"1", "2", "decimal"}
            is_step = words & names or (is_its_own and column.units[:1] in (["min"], ["sec"]))
            if is_step and (is_its_own or is_next) and not column.all(_LETTERS.fullmatch):
                found.columns.append(column)
                free.remove(column)
                break
        else:
            return


def _side(cell: str, axis: Axis) -> float | None:
    if not _LETTERS.fullmatch(cell):
        return None
    letters = cell.upper() if len(cell) <= 2 else cell[0].upper()
    forward, backward = axis.letters[0], axis.letters[1]
    return (
        1.0 if {forward, "+"} & set(letters) else -1.0 if {backward, "-"} & set(letters) else None
    )


def _has_sides(column: Column, axis: Axis) -> bool:
    sides = sum(_side(cell, axis) is not None for cell in column.cells[:50])
    return 4 * sides > 3 * len(column.cells[:50]) and _COMPASS_USERS.isdisjoint(column.words)


def _add_letters(lat: AngleColumns, lon: AngleColumns, free: list[Column]) -> None:
    def is_named(column: Column, axis: Axis) -> bool:
        words = set(headings.axis_words(column.heading))
        other = AXES[axis is LATITUDE]
        is_pair = {letter.lower() for letter in axis.letters} <= {word[0] for word in words}
        is_pair &= all(_LETTERS.fullmatch(word) or word in ("or", "indicator") for word in words)
        is_ours = words & _HEMISPHERES or is_pair or headings.mentions_axis(column.heading, axis)
        return bool(is_ours) and not headings.mentions_axis(column.heading, other)

    rivals = [[c for c in free if _has_sides(c, found.axis)] for found in (lat, lon)]
    ends = [(found.columns[0].index - 1, found.columns[-1].index + 1) for found in (lat, lon)]
    last = max(end for _, end in ends)
    # A lone W could be a wind, so with no heading to tell, there must be a letter for each.
    for places in (
        [end for _, end in ends],
        [start for start, _ in ends],
        [last, last + 1],
        [last + 1, last],
    ):
        pair = [c for each, at in zip(rivals, places, strict=True) for c in each if c.index == at]
        if len(pair) == 2:
            lat.letters, lon.letters = pair
            break
    for found, each in zip((lat, lon), rivals, strict=True):
        if named := [column for column in each if is_named(column, found.axis)]:
            found.letters = found.letters if found.letters in named else named[0]
    free[:] = [column for column in free if column not in (lat.letters, lon.letters)]


def _sizes(found: AngleColumns) -> list[str]:
    cells = (_SIZE.fullmatch(cell) for cell in found.columns[0].cells)
    return [cell[1].replace(",", ".") for cell in cells if cell and not _FILL.fullmatch(cell[1])]


def _set_units(lat: AngleColumns, lon: AngleColumns, option: str | None) -> None:
    for found in (lat, lon):
        column = found.columns[0]
        if option:
            found.unit = unit_named(option)
        elif len(found.columns) == 1 and (unit := unit_in(column.described)):
            # "0.01 deg" over values with fractions is their precision.
            is_scale = not unit.packed and unit.degrees < 1
            found.unit = None if is_scale and any(float(s) % 1 for s in _sizes(found)) else unit
        elif {"m", "km", "meters", "metres", "ft"} & set(headings.words_of(" ".join(column.units))):
            raise ValueError(f"{column.described!r} is a length, and no {found.axis.name}")
    if option or lat.unit or lon.unit:
        lat.unit, lon.unit = (_shared_unit(*pair) for pair in ((lat, lon), (lon, lat)))
        return
    lats, lons = _sizes(lat), _sizes(lon)
    is_lettered = lat.letters or lat.columns[0].all(lambda cell: re.search("[NS]", cell))
    is_nmea = all(re.fullmatch(r"\d{2,3}[0-5]\d\.\d+", size) for size in lats + lons)
    if lats and is_lettered and is_nmea:
        lat.unit = lon.unit = DDMM
        return
    _refuse_scaled(lat, lon, [abs(float(s)) for s in lats], [abs(float(s)) for s in lons])


def _shared_unit(found: AngleColumns, other: AngleColumns) -> AngleUnit | None:
    if found.unit is None:
        raise ValueError(
            f"The unit of {other} is not stated for {found}. "
            "Give --angle-unit for both, which is 1 for degrees"
        )
    return found.unit


def _refuse_scaled(
    lat: AngleColumns, lon: AngleColumns, lats: list[float], lons: list[float]
) -> None:
    """The rows that happen to be in range would be misread."""
    are_whole = not any(size % 1 for size in lats + lons)
    for found, sizes, limit in ((lat, lats, 90), (lon, lons, 360)):
        past = [size for size in sizes if size > limit]
        if len(past) > len(sizes) / 2 or (
            are_whole and len(past) > max(len(sizes) / 10, max(past, default=0) < 100)
        ):
            raise ValueError(
                f"{found.columns[0]} has values such as {past[0]:.10g}, too large for a "
                f"{found.axis.name} in degrees. Give --angle-unit, as in 0.01 or ddmm; or if the "
                "columns are swapped, --lat and --lon"
            )


def _refuse_unread(lat: AngleColumns, lon: AngleColumns, free: list[Column]) -> None:
    def could_be_minutes(column: Column) -> bool:
        is_in_range = any(column.numbers) and 0 <= min(column.numbers) <= max(column.numbers) < 60
        return is_in_range and _BOUNDS.isdisjoint(column.words)

    following = [c for f in (lat, lon) for c in free if c.index == f.columns[-1].index + 1]
    are_whole = all(found.columns[-1].is_whole and not found.unit for found in (lat, lon))
    if are_whole and len(following) == 2 and all(map(could_be_minutes, following)):
        raise following[0].unread("part of the latitude", "If it is, head it lat_min or lat_sec")
    for found in (lat, lon):
        name, letters = found.axis.name, "/".join(found.axis.letters)
        is_signed = found.letters or any(re.search("[-NSEW]", c) for c in found.columns[0].cells)
        for column in free:
            is_ours = headings.mentions_axis(column.heading, found.axis)
            if is_ours and are_whole and not _FRACTIONS.isdisjoint(column.words):
                raise column.unread(f"part of the {name}", "Add it to the degrees")
            if not is_signed and _could_turn(column, found.axis):
                remedy = f"If it is, give it letters under {letters}"
                raise column.unread(f"the side of the {name}", remedy)


def _could_turn(column: Column, axis: Axis) -> bool:
    """Whether it could make a positive angle south or west."""
    words = set(headings.axis_words(column.heading))
    if _has_sides(column, axis):
        return any(cell != "-" and _side(cell, axis) == -1 for cell in column.cells)
    if "".join(column.words) == axis.letters.lower():
        return bool(column.cells)
    if headings.mentions_axis(column.heading, axis):
        return bool(column.cells and words & _SIDE_WORDS)
    is_code = words & {"quadrant", "octant", "hemisphere", "hem"} and column.cells
    return bool(is_code) and not any(_has_sides(column, each) for each in AXES)


def _set_sign(
    found: AngleColumns, is_told: bool, is_titled: bool, is_signed: bool, notes: list[str]
) -> None:
    column, axis = found.columns[0], found.axis
    side = "south" if axis is LATITUDE else "west"
    if is_told or is_signed or found.letters:
        found.sign = -1.0 if is_told else 1.0
    elif headings.counts_backward(column.described, axis):
        if column.all(lambda cell: cell[0] == "-") and not headings.states_sense(column.described):
            other = ", or --west-positive if it means east" * (axis is LONGITUDE)
            raise ValueError(
                f"Under {column.described!r} the values are negative, which could be either side. "
                f"Give --signed if a minus means {side}{other}"
            )
        notes.append(f"Under {column.described!r}, a positive {axis.name} is {side}.")
        found.sign = -1.0
    elif is_titled:
        notes.append(f"By the lines above the header, a positive {axis.name} is {side}.")
        found.sign = -1.0

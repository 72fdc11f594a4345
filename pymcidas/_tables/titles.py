"""What the lines above a table's header say of its place and its time."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from . import headings, zones
from .numbers import LATITUDE, LONGITUDE, NUMBER, Axis, angle
from .records import Record
from .text import plain
from .zone_columns import names_zone

_LONGEST = 2000
_ANGLE = r"[+-]?\d[\d.°'\": ]*(?:deg(?:rees?)?[ _]?)?(?:north|south|east|west|[NSEW])?"
_LABELLED = (
    r"(?<![a-z])((?:{})(?![a-z])(?: ?[(\[][^)\]]*[)\]])?)[\s:=,;\"]*({})(?![a-z\d]|,\d|\.\d)"
)
_LABELS = {LATITUDE: "latitude|lat", LONGITUDE: "longitude|long?"}
_ZONE = re.compile(
    r"(?:time[ _]?zone|\btz|(?:utc|gmt)[ _]offset)(?: ?\(\w+\))?[\s:=,;\"]+(?:is )?([^,;\t\"]+)",
    re.I,
)
_ABOUT_TIME = re.compile(r"(?<![a-z])(?:time(?:stamp)?s?|dates?|hours?|clock)(?![a-z])", re.I)
_LOCAL = re.compile(
    r"(?i:local[ _](?:\w+ )?time|times?:? (?:\w+ ){0,2}local|(?:standard|solar) time)"
    r"|\bin LS?T\b|\(LS?T\)"
)
_WEST = re.compile(
    r"positive(?: \w+){0,3}? west|west(?:ward)?(?: longitudes?)?(?: is| are)?[ -]positive"
    r"|long?(?:itudes?)?\W+(?:\w+ ){0,3}deg(?:rees)?[ _]w(?:est)?\b",
    re.IGNORECASE,
)


class Titles:
    def __init__(self, rows: Sequence[Record], remarks: Sequence[Record] = ()) -> None:
        """`remarks` are lines of text among the rows."""
        rows = [row for row in rows if len(row.text) < _LONGEST]
        self.lines = [plain(row.text[:_LONGEST]) for row in (*rows, *remarks)]
        self._pairs = list(_pairs(rows))

    def place(self) -> tuple[float, float] | None:
        """If they give just one."""
        lats, lons = (set(self._angles(axis)) for axis in (LATITUDE, LONGITUDE))
        return (lats.pop(), lons.pop()) if len(lats) == len(lons) == 1 else None

    def zone(self) -> str | None:
        """Statements that disagree leave it unknown, as local time is."""
        # NSRDB gives the zone of the rows, and then the station's as "Local Time Zone".
        for name, value in self._pairs:
            if names_zone(name):
                return zones.named(value) or zones.LOCAL
        found = set(filter(None, map(_zone_in, self.lines)))
        if zones.UTC not in found and len(found) > 1:
            found.discard(zones.LOCAL)
        return zones.LOCAL if len(found) > 1 else next(iter(found), None)

    def has_west_positive(self) -> bool:
        found = (_WEST.search(line) for line in self.lines)
        return any(m and not re.search(r"east|negative|\d", m[0], re.I) for m in found)

    def _angles(self, axis: Axis) -> Iterator[float]:
        pairs = [pair for pair in self._pairs if headings.names_axis(pair[0], axis)]
        pattern = re.compile(_LABELLED.format(_LABELS[axis], _ANGLE), re.IGNORECASE)
        for name, text in pairs or (pair for line in self.lines for pair in pattern.findall(line)):
            is_backward = headings.counts_backward(name, axis)
            is_backward |= axis is LONGITUDE and self.has_west_positive()
            try:
                yield angle(text.replace("_", " ").strip(), axis, -1.0 if is_backward else 1.0)
            except ValueError:
                continue


def _pairs(rows: Sequence[Record]) -> Iterator[tuple[str, str]]:
    """Names in one row over their values in the next; and the bare first lines of TMY3 and EPW."""
    for names, values in pairwise(rows):
        is_placed = any(headings.names_axis(name, LATITUDE) for name in names.values())
        if is_placed and not any(map(NUMBER.fullmatch, names.values())):
            yield from zip(names.values(), values.values(), strict=False)
    cells = ",".join(rows[0].values()).rstrip(",").split(",") if rows else []
    if (
        len(cells) == 7
        and re.fullmatch(r"\d{6}", cells[0])
        and all(map(NUMBER.fullmatch, cells[3:]))
    ):
        yield from zip(("tz", "lat", "lon"), cells[3:], strict=False)
    elif len(cells) == 10 and cells[0] == "LOCATION":
        yield from zip(("lat", "lon", "tz"), cells[6:], strict=False)


def _zone_in(line: str) -> str | None:
    capitals = [word.lower() for word in re.findall(r"\b(?!LST\b)[A-Z]{3,4}\b", line)]
    if found := _ZONE.search(line):
        text = found[1].strip()
        stated = zones.named(text) or zones.stated_in(text, headings.words_of(text))
        return stated or zones.named(text.partition(" ")[0]) or zones.LOCAL
    # The zone of one time, such as that of the download, is not the table's.
    if re.search(r"\d:\d\d", re.sub(r"(?:UTC|GMT) ?[+-] ?[\d:]+", "", line)):
        return None
    if offset := re.search(r"(?:UTC|GMT) ?[+-] ?\d[\d:.]*(?<!\.)", line):
        is_also_utc = re.search(r"\b(?:UTC|GMT)\b(?! ?[+-])", line)
        return zones.LOCAL if is_also_utc else zones.stated_in(offset[0], [])
    if not _ABOUT_TIME.search(line):
        return None
    stated = zones.stated_in(" ".join(capitals).upper(), capitals)
    return zones.LOCAL if _LOCAL.search(line) and stated in (None, zones.UTC) else stated

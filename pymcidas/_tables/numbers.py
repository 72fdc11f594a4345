"""Angles and other numbers, as people write them in a cell."""

import math
import re
import reprlib
from typing import NamedTuple

NUMBER = re.compile(r"[+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[eE][+-]?\d\d?)?")
_WHOLE = re.compile(r"(\d+)(?:[.,]0*)?")
_PLAIN = re.compile(r"[+-]?(?:\d+[.,]?\d*|[.,]\d+)(?:[eEdD][+-]?\d{1,3})?")
_LAST = r"\d+(?:[.,]\d*)?"
_DEGREES = r"(?:\s*(?:\N{DEGREE SIGN}|deg(?:rees?)?\.?|d(?![a-z])))"
_MINUTES = r"(?:\s*['\u2032\u2019])"
_SECONDS = r"""(?:\s*(?:["\u201d]|['\u2032\u2019]{2}))"""
# With no letter or seconds, 10-20 could be a range.
_HYPHEN = r"-(?=.*[-NSEW])"
_SEXAGESIMAL = re.compile(
    rf"(?P<before>[NSEW]?)\s*(?P<sign>[+-]?)\s*(?P<degrees>{_LAST})"
    rf"(?:(?:{_DEGREES}\s*|\s+|:|{_HYPHEN})(?P<minutes>{_LAST})"
    rf"(?:(?:{_MINUTES}\s*|\s+|[-:])(?P<seconds>{_LAST}){_SECONDS}?|{_MINUTES}?)|{_DEGREES}?)"
    r"\s*(?P<after>[NSEW]?|north|south|east|west)",
    re.IGNORECASE,
)
_LONGEST = 100
_AS_FLOAT = str.maketrans(",dD", ".ee")


class Axis(NamedTuple):
    name: str
    option: str
    letters: str  # for the positive side, then the negative
    limit: float


LATITUDE = Axis("latitude", "--lat", "NS", 90.0)
# A longitude past two turns is a fill value, such as -999.
LONGITUDE = Axis("longitude", "--lon", "EW", 720.0)


def angle(text: str, axis: Axis, sign: float = 1.0) -> float:
    """Degrees north or east. `sign` is for a text with no letter.

    No angle has thousands, so a comma is always a decimal mark.
    """
    if len(text) < _LONGEST and _PLAIN.fullmatch(text):
        degrees = sign * float(text.translate(_AS_FLOAT))
    else:
        degrees = _sexagesimal(text, axis, sign)
    if abs(degrees) > axis.limit:
        raise ValueError(f"the {axis.name} {reprlib.repr(text)} is past {axis.limit:g} degrees")
    return degrees


def number(text: str, decimal_mark: str) -> float:
    """A lone mark of the other kind could be either, so it is refused."""
    other, mark = ("[.]", ",") if decimal_mark == "," else (",", "[.]")
    group = other + r"\d{3}"
    thousands = rf"(?:[ ']\d{{3}})+|(?:{group})+(?={mark})|(?:{group}){{2,}}"
    bare = text
    if whole := re.match(rf"[+-]?\d{{1,3}}(?:{thousands})(?={mark}|\Z)", text):
        bare = re.sub(r"[.,' ]", "", whole[0]) + text[whole.end() :]
    is_number = len(text) < _LONGEST and _PLAIN.fullmatch(bare) and not re.search(other, bare)
    if is_number and math.isfinite(value := float(bare.translate(_AS_FLOAT))):
        return value
    raise unreadable("value", text, f"a number such as 1234{decimal_mark}5")


def whole(text: str) -> int:
    if not (found := _WHOLE.fullmatch(text)):
        raise ValueError(f"{text} is not a whole number")
    return int(found[1])


def decimal(text: str) -> float:
    """Of a part of a time, which has no thousands."""
    if not NUMBER.fullmatch(text):
        raise ValueError(f"{text} is not a number")
    return float(text.replace(",", "."))


def unreadable(name: str, text: str, wanted: str) -> ValueError:
    if not text:
        return ValueError(f"the {name} is empty")
    return ValueError(f"the {name} {reprlib.repr(text)} is not {wanted}")


def _sexagesimal(text: str, axis: Axis, sign: float) -> float:
    found = _SEXAGESIMAL.fullmatch(text) if len(text) < _LONGEST else None
    if found:
        letter = (found["before"] + found["after"][:1]).upper()
        parts = [part for part in found.group("degrees", "minutes", "seconds") if part]
        values = [float(part.replace(",", ".")) for part in parts]
        in_order = all(map(str.isdecimal, parts[:-1])) and max(values[1:], default=0.0) < 60.0
        # -76W could mean either side.
        twice_negative = found["sign"] == "-" and letter == axis.letters[1]
        if in_order and letter in ("", *axis.letters) and not twice_negative:
            side = sign if not letter else 1.0 if letter == axis.letters[0] else -1.0
            size = sum(value / 60.0**place for place, value in enumerate(values))
            return side * (-size if found["sign"] == "-" else size)
    negative = axis.letters[1]
    raise unreadable(axis.name, text, f"an angle such as -33.9, 33.9{negative} or 33:54{negative}")

"""The words of a heading, and what they say of a latitude or a longitude."""

import re
import unicodedata
from functools import lru_cache

from .numbers import LATITUDE, LONGITUDE, Axis


def word_set(words: str) -> frozenset[str]:
    return frozenset(words.split())


_AXES = {
    LATITUDE: word_set(
        "lat lats latitude latitudes lattitude latitud latitudine xlat breite breitengrad широта "
        "纬度 緯度"
    ),
    LONGITUDE: word_set(
        "lon lons long lng longitude longitudes longitud longitudine xlon lange laenge langengrad "
        "долгота 经度 経度 經度"
    ),
}
_UNITS = word_set(
    "d deg degs degree degrees dd dms decimal dec in grad grados degres wgs wgs84 84 positive "
    "geodetic geocentric geographic geographische"
)
_SIDES = {
    "N": word_set("n north degn"),
    "S": word_set("s south degs"),
    "E": word_set("e east dege"),
    "W": word_set("w west degw"),
}
SUBJECTS = word_set(
    "station stn site obs observation observed gps geo point location sample pixel event of valid "
    "acq acquisition measurement"
)
_NOT_THE_PLACE = word_set(
    "err error errors unc uncertainty sd std sigma acc accuracy precision res resolution qc flag "
    "min max mins minute minutes sec secs second seconds delta diff dir ref hem hemi hemisphere "
    "sign name band bin index magnetic geomagnetic mag solar sun subsolar galactic ecliptic wave "
    "term rotated co"
)
_LONGEST = 200
_MOST_REMEMBERED = 1 << 14
_WORD = re.compile(r"[^\W_]+")
_BETWEEN_WORDS = re.compile(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z]{3})(?=[A-Z][a-z]{2})")
_JOINED = re.compile(r"\b(lat|long?)(?=(?:d|m|deg|dd|min|sec|dir|hem|ns|ew)\b)", re.IGNORECASE)
_SENSES = word_set("positive pos negative neg")


def words_of(heading: str) -> list[str]:
    """In lower case and without accents. A capital after a small letter starts a word."""
    return list(_words(heading[:_LONGEST]))


@lru_cache(_MOST_REMEMBERED)
def _words(heading: str) -> tuple[str, ...]:
    if not heading.isascii():
        letters = unicodedata.normalize("NFD", heading)
        heading = "".join(c for c in letters if not unicodedata.combining(c))
    return tuple(_WORD.findall(_BETWEEN_WORDS.sub(" ", heading).casefold()))


def names_axis(heading: str, axis: Axis) -> bool:
    if not mentions_axis(heading, axis):
        return False
    words, known = set(axis_words(heading)), _AXES[axis] | SUBJECTS | _units(axis)
    # Beside LatD and LatM, LatS has seconds and not degrees south.
    return words <= known and heading != "LatS"


def may_name_axis(heading: str, axis: Axis) -> bool:
    """As start_lat does, for a table with no plainer heading."""
    words = axis_words(heading)
    return mentions_axis(heading, axis) and _NOT_THE_PLACE.isdisjoint(words) and len(words) < 9


def mentions_axis(heading: str, axis: Axis) -> bool:
    return not _AXES[axis].isdisjoint(axis_words(heading))


def is_unit(text: str, axis: Axis) -> bool:
    words = set(words_of(text))
    return bool(words or "\N{DEGREE SIGN}" in text) and words <= _units(axis)


def counts_backward(heading: str, axis: Axis) -> bool:
    """As "Lon (W)" and "+W/-E" do, and "west negative" does not."""
    signs = {"+": " positive ", "-": " negative "}
    spelled = re.sub(r"\+|(?<![^\W_])-|-(?![^\W_])", lambda sign: signs[sign[0]], heading)
    words = [word for word in words_of(spelled) if word != "degs" or "degS" in heading]
    sides = [w in _SIDES[axis.letters[1]] for w in words if w in _sides(axis)]
    senses = [word.startswith("neg") for word in words if word in _SENSES]
    if sides and senses:
        return sides[0] != senses[0]
    return bool(sides) and all(sides)


def states_sense(heading: str) -> bool:
    return "+" in heading or not _SENSES.isdisjoint(words_of(heading))


def axis_words(heading: str) -> list[str]:
    """LATDEG and latitudeE7 are two words each."""
    return words_of(_JOINED.sub(r"\1 ", heading[:_LONGEST]))


def _sides(axis: Axis) -> frozenset[str]:
    return _SIDES[axis.letters[0]] | _SIDES[axis.letters[1]]


def _units(axis: Axis) -> frozenset[str]:
    return _UNITS | _sides(axis)

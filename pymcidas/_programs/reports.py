"""What LLGRID, LONGRA and ZENITH print for one record, in the memo's words and columns."""

from collections.abc import Iterator

from .. import legacy
from .._catalog.elementary import SINCOSD64
from .._engine.dispatch import evaluate
from .cdc_format import fixed, whole

_ERBE_SIDES = (2.5, 5.0, 10.0)


def llgrid(lon: float, lat: float) -> Iterator[str]:
    south = lat < 0.0
    neph = legacy.llneph(lon, lat)
    erbe = {side: legacy.llerb(lon, lat, side) for side in _ERBE_SIDES}
    *goes, outside_goes = legacy.llgoes(lon, lat)
    nimbus = legacy.llnim(lon, lat)

    yield " " + fixed(10, 3, lon, lat)
    yield " 3DNEPH LOCATION - BOX, ROW AND COL IDENTIFIERS"
    yield " SOUTHERN HEMISPHERE" if south else " NORTHERN HEMISPHERE"
    yield whole(6, *neph)
    yield " LOCATIONS ON 3 ERBE GRID SYSTEMS"
    for side, indices in erbe.items():
        yield _erbe_heading(side)
        yield whole(6, *indices)
    if outside_goes:
        yield " LONG. OR LAT. OUTSIDE OF RANGE FOR GOES GRID"
    else:
        yield " GOES GRID BOX, ROW, COLUMN"
        yield whole(6, *goes)
    yield " NIMBUS-ERB TARGET AREA, LAT AND LON REFERENCE"
    yield whole(6, *nimbus)

    if not outside_goes:
        yield from _returned("GOES GRID", legacy.goesll(*goes[1:]))
    yield from _returned("3DNEPH BOX", legacy.nephll(neph[0], 1 + south, *neph[1:]))
    yield " RETURN MIDPOINTS FOR 3 ERBE GRIDS"
    for side, (_, row, column) in erbe.items():
        yield _erbe_heading(side)
        yield " CENTER LONGITUDE AND LATITUDE " + fixed(8, 3, *legacy.erbll(row, column, side))
    yield from _returned("NIMBUS-ERB BOX", legacy.nimll(nimbus[0]))


def longra(*record: float) -> Iterator[str]:
    *date, lon = record
    wjd, fjd = legacy.caljul1(date)
    ascension = legacy.sidtim(wjd, fjd, lon)
    yield " " + fixed(4, 0, *date) + fixed(10, 3, lon)
    yield " CALENDAR DATE, JULIAN DATE, LONGITUDE, RIGHT ASCENSION"
    yield " " + fixed(3, 0, *date) + fixed(15, 6, wjd + fjd) + fixed(8, 2, lon, ascension)


def zenith(*record: float) -> Iterator[str]:
    *date, lon, lat = record
    wjd, fjd = legacy.caljul1(date)
    angle = legacy.czen(wjd + fjd, lat, lon)
    _, cosine = evaluate(SINCOSD64, ["angle"], (angle,))
    yield " " + fixed(4, 0, *date) + fixed(10, 3, lon, lat)
    yield " CAL., JUL. DATE, LONG, LAT, SOLAR ZENITH ANGLE & COS"
    given = fixed(3, 0, *date) + fixed(15, 5, wjd + fjd) + fixed(7, 2, lon, lat)
    yield " " + given + fixed(10, 4, angle) + fixed(7, 4, cosine)


def _erbe_heading(side: float) -> str:
    return f" {fixed(5, 1, side)} DEGREE ERBE GRID"


def _returned(origin: str, place: tuple[float, ...]) -> Iterator[str]:
    yield f" RETURN LONGITUDE, LATITUDE FROM {origin}"
    yield " LONGITUDE AND LATITUDE " + fixed(8, 3, *place)

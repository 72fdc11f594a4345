"""Where LALO's tables lie in its `params`.

After the layout come the entries' unit vectors, row after row, and then an index: levels of balls,
each a centre and a radius. A ball of the first level holds 2 x 2 cells, and one of the next 2 x 2
of those, up to one that holds them all.
"""

from typing import NamedTuple

from ..math.kinds import Doubles
from ..math.layouts import layout


@layout
class Lalo(NamedTuple):
    rows: float
    columns: float
    line: float  # of the first entry
    element: float
    line_step: float  # a row
    element_step: float
    latitudes: float  # where each table starts in the auxiliary block, in words
    longitudes: float


HEAD = len(Lalo._fields)


class Level(NamedTuple):
    height: int
    width: int
    start: int

    @property
    def end(self) -> int:
        return self.start + 4 * self.height * self.width


def levels_of(params: Doubles) -> list[Level]:
    rows, columns = map(int, params[:2])
    levels = [Level(rows // 2, columns // 2, HEAD + 3 * rows * columns)]
    while (last := levels[-1])[:2] != (1, 1):
        levels.append(Level((last.height + 1) // 2, (last.width + 1) // 2, last.end))
    return levels

"""Reading, changing and copying areas, whole and damaged."""

from collections.abc import Iterator
from random import Random

import numpy as np

from ...._files.area_layout import VALUE_TYPES
from ..script import Script, Step, step
from .area_files import AreaFile, blank, cut, damaged, random_area, with_word

_AREAS_A_ROUND = 4
_OLD, _NEW, _ABSENT = 1, 2, 3
_ABSENT_BAND = 30


def scripts(random: Random, rounds: int) -> Iterator[Script]:
    yield from _edges(Random(0))
    for _ in range(_AREAS_A_ROUND * rounds):
        area = random_area(random)
        yield _script(area, [*_blocks(area), *_lines(area, random), *_cards(area)])
        yield _script(area, [*_changes(area, random), *_lines(area, random), *_cards(area)])
        yield _script(area, list(_copy(area, random)))
        # A refusal ends a script, so the calls that cannot refuse come first.
        # Python's araget and araput take any file as words, so that a damaged one can be mended.
        area = damaged(area, random)
        tries = random.choice([_lines, _changes])(area, random)
        first = [
            *_cards(area),
            step("opnara", _OLD),
            step("readd", _OLD),
            step("nvset", "AREA", _OLD),
        ]
        yield _script(
            area,
            [*first, *(each for each in tries if each.call.name != "araput")],
            is_ours_alone=True,
        )


def _script(area: AreaFile, steps: list[Step], is_ours_alone: bool = False) -> Script:
    files = {f"AREA{_OLD:04}": area.content}
    is_timed = any(each.call.name == "stamp" for each in steps)
    steps = [step("Mcinit", 2, ["program", "1"]), *steps]
    return Script(area.title, steps, files, is_timed=is_timed, is_ours_alone=is_ours_alone)


def _edges(random: Random) -> Iterator[Script]:
    areas = [random_area(random, cards) for cards in (0, 0, 0, 2, 2, 2, 2, 2)]
    area = next(each for each in areas if len(each.bands) > 1)
    size = len(area.content) // 4 * 4
    absent = [step(name, _ABSENT) for name in ("readd", "opnara", "icget", "clsara")]
    yield _script(area, [*absent, step("nvset", "AREA", _ABSENT), step("nvset", "NONE", _OLD)])
    for each in areas:
        yield _script(cut(each, 10), list(_cards(each)), is_ours_alone=True)
        yield _script(blank(each), [step("araget", _OLD, 256, 4 * 640)])
    for refused in (
        [step("redara", _OLD, 0, 0, 0, _ABSENT_BAND), step("redara", _OLD, 0, 0, 1, _ABSENT_BAND)],
        [step("araget", _OLD, size + 4, 4)],
        [step("araget", _OLD, -4, 4)],
        [step("araget", _ABSENT, 0, 4)],
        [step("redara", _ABSENT, 0, 0, 1, 1)],
        [step("araopt", _OLD, 1, ["SPAC"], [3])],
        [step("wrtara", _OLD, area.word("lines"), _values(area, random))],
        [step("makara", _NEW, [0] * 64)],
    ):
        yield _script(area, refused, is_ours_alone=True)
    for band_map in (0, 1 << 8):
        content = with_word(area.content, 4 * 18, band_map, area.order)
        bands = [step("redara", _OLD, 0, 0, 2, band) for band in (1, 2, 9, _ABSENT_BAND)]
        title = f"{area.title}, with word 19 set to {band_map}"
        yield _script(area._replace(title=title, content=content), bands, is_ours_alone=True)
    yield _script(area, [step("makara", _OLD, area.words)], is_ours_alone=True)
    yield _script(area, [*_copy(area, random), step("stamp", _NEW), *_cards(area, _NEW)])


def _blocks(area: AreaFile) -> Iterator[Step]:
    yield from (step("opnara", _OLD), step("readd", _OLD))
    yield step("araget", _OLD, 0, 256)
    yield step("araget", _OLD, 200, 16)
    yield step("araget", _OLD, 256, 512)
    if start := area.word("calibration_offset"):
        yield step("araget", _OLD, start, 16)
    yield step("nvset", "AREA", _OLD)


def _lines(area: AreaFile, random: Random, number: int = _OLD) -> Iterator[Step]:
    for _ in range(12):
        line, first = random.randint(-1, area.word("lines")), random.randint(-2, 4)
        band = random.choice([*area.bands, "ALL "])
        yield step("redara", number, line, first, random.randint(0, 12), band)
        yield step("redpfx", number, line)
        if random.random() < 0.2:
            yield step("araopt", number, 2, ["SPAC", "UNIT"], [random.choice((1, 2, 4)), "BRIT"])
        elif random.random() < 0.1:
            yield step("clsara", number)


def _cards(area: AreaFile, number: int = _OLD) -> Iterator[Step]:
    yield from [step("icget", number)] * (area.word("comment_count") + 2)
    yield from (step("clsara", number), step("icget", number))


def _changes(area: AreaFile, random: Random) -> Iterator[Step]:
    """The buffers are as long as the file, since a damaged directory may ask for more."""
    for _ in range(4):
        line = random.randrange(area.word("lines"))
        yield random.choice(
            [
                step("wrtara", _OLD, line, random.randbytes(len(area.content))),
                step("wrtpfx", _OLD, line, random.randbytes(len(area.content))),
                step("icput", _OLD, "Another card"),
                step("araput", _OLD, 4 * random.randint(5, 7), 4, [random.randint(1, 999)]),
                step("araput", _OLD, 96, 8, ["NEW ", "MEMO"]),
                step("araput", _OLD, 256, 24, ["TANC", 1, 2, 100000, 450000, 950000]),
                step("clsara", _OLD),
            ]
        )
    yield step("readd", _OLD)


def _copy(area: AreaFile, random: Random) -> Iterator[Step]:
    yield step("makara", _NEW, area.words)
    yield step("araput", _NEW, 256, 24, ["TANC", 1, 2, 100000, 450000, 950000])
    for line in range(area.word("lines")):
        if random.random() < 0.3:
            yield step("wrtpfx", _NEW, line, bytes(area.word("prefix_bytes")))
        yield step("wrtara", _NEW, line, _values(area, random))
    yield from [step("icput", _NEW, "A card")] * random.randint(0, 2)
    yield from (step("lwfile", f"AREA{_NEW:04}"), step("readd", _NEW), step("nvset", "AREA", _NEW))
    yield from _lines(area, random, _NEW)
    yield from [step("clsara", _NEW)] * random.randint(0, 1)


def _values(area: AreaFile, random: Random) -> np.ndarray:
    width, count = area.word("bytes_per_value"), area.word("elements") * len(area.bands)
    return np.frombuffer(random.randbytes(count * width), VALUE_TYPES[width])

"""Compares two GRID files."""

from .._files.contents import HEAD_BYTES
from .._files.grid import LEVEL_WORD, TEXT_WORDS, Grid
from .._files.grid_file import GridFile
from .._files.recognise import GRID_CAPACITY, GRID_DATE, GRID_OFFSETS
from .._files.stored_words import decoded
from .._values.words import MISSING
from .differences import Differences
from .gaps import Spans, compare_gaps
from .values import Arrays, compare_values
from .word_names import GRID_DIRECTORY, grid_header_names
from .words import Meanings, Stretch, compare_words

_LABEL_WORDS = range(8)


def compare_grid_files(found: Differences, old: GridFile, new: GridFile) -> None:
    _compare_directories(found, old, new)
    old_grids, new_grids = ({grid.number: grid for grid in file} for file in (old, new))
    old_spans, new_spans = _spans(old), _spans(new)
    for number in sorted(old_grids | new_grids):
        part = f"grid {number}"
        if number not in old_grids or number not in new_grids:
            side, grids = ("old", old_grids) if number in old_grids else ("new", new_grids)
            found.add(part, f"only {side} has it: {grids[number]!r}", [], only_in=side)
            continue
        old_grid, new_grid = old_grids[number], new_grids[number]
        old_header, new_header = _header(old, old_spans[part][0]), _header(new, new_spans[part][0])
        if not (old.byte_order == new.byte_order and old_header.has_bytes_of(new_header)):
            compare_words(found, f"header of {part}", old_header, new_header, _meanings(old_grid))
        files = old._contents, new._contents
        values = Arrays(old_grid.stored.T, new_grid.stored.T, ("column", "row"), files, {}, MISSING)
        compare_values(found, f"points of {part}", "stored value", values)
    compare_gaps(found, old._contents, old_spans, new._contents, new_spans)


def _compare_directories(found: Differences, old: GridFile, new: GridFile) -> None:
    slots = min(_capacity(old), _capacity(new))

    def name(number: int) -> str | None:
        if GRID_OFFSETS <= number < GRID_OFFSETS + slots:
            return f"offset of grid {number - GRID_CAPACITY}"
        if number == GRID_OFFSETS + _capacity(old) == GRID_OFFSETS + _capacity(new):
            return "next free word"
        return GRID_DIRECTORY.get(number)

    what = f"directory word {GRID_DATE} (creation date)"
    found.pass_over_change(what, _word(old, GRID_DATE), _word(new, GRID_DATE))
    meanings = Meanings(first=0, name=name, texts=_LABEL_WORDS, passed_over=[GRID_DATE])
    compare_words(found, "directory", _directory(old), _directory(new), meanings)


def _word(file: GridFile, number: int) -> int:
    return decoded(file._contents.buffer[:HEAD_BYTES], file.byte_order)[number]


def _capacity(file: GridFile) -> int:
    return abs(_word(file, GRID_CAPACITY))


def _directory(file: GridFile) -> Stretch:
    """With the number of the next free word, if the file has room for that."""
    end = 4 * (GRID_OFFSETS + _capacity(file) + 1)
    end = min(end, len(file._contents.buffer), *(4 * offset for _, offset in file._slots))
    return Stretch(file._contents, 0, end, file.byte_order)


def _header(file: GridFile, start: int) -> Stretch:
    return Stretch(file._contents, start, start + HEAD_BYTES, file.byte_order)


def _meanings(grid: Grid) -> Meanings:
    texts = {*TEXT_WORDS, LEVEL_WORD} if grid._named_level else set(TEXT_WORDS)
    names = grid_header_names(grid.header)
    return Meanings(name=names.get, texts=texts, numbers=names.keys() - texts, most_shown=64)


def _spans(file: GridFile) -> Spans:
    spans = {"the directory": (0, _directory(file).stop)}
    for grid, (number, offset) in zip(file, file._slots, strict=True):
        spans[f"grid {number}"] = 4 * offset, 4 * offset + HEAD_BYTES + grid.stored.nbytes
    return spans

"""Lines of text from a stream of bytes, in UTF-8 or UTF-16, with any line ends."""

import codecs
import io
from collections.abc import Iterator

LONGEST_LINE = 10_000

_END_OF_FILE = "\x1a"  # as MS-DOS marks it
_PLAIN_FORMS = str.maketrans({"\N{BOM}": "", "\N{MINUS SIGN}": "-", "\N{NO-BREAK SPACE}": " "})


class InputError(Exception):
    def __init__(self, line: int, problem: str) -> None:
        super().__init__(f"line {line}: {problem}")


def numbered_lines(stream: io.BufferedIOBase) -> Iterator[tuple[int, str]]:
    for number, whole in enumerate(_lines(stream), start=1):
        line, ended, _ = whole.partition(_END_OF_FILE)
        if len(line) > LONGEST_LINE:
            raise InputError(number, f"longer than {LONGEST_LINE} characters")
        yield number, line.translate(_PLAIN_FORMS)
        if ended:
            return


def _lines(stream: io.BufferedIOBase) -> Iterator[str]:
    """Give each line as soon as it is typed, and an overlong one before it ends."""
    data = stream.read(2)
    characters = codecs.getincrementaldecoder(_encoding(data))(errors="replace")
    decoder = io.IncrementalNewlineDecoder(characters, translate=True)
    pending = ""
    while True:
        *complete, pending = (pending + decoder.decode(data, final=not data)).split("\n")
        yield from complete
        if not data or len(pending) > LONGEST_LINE:
            yield pending
            return
        data = stream.read1()


def _encoding(start: bytes) -> str:
    if start == codecs.BOM_UTF16_BE or start[:1] == b"\0":
        return "utf-16-be"
    if start == codecs.BOM_UTF16_LE or start[1:] == b"\0":
        return "utf-16-le"
    return "utf-8"

"""What an open AREA and an open GRID file have in common."""

import zlib
from typing import Any, Self

from .._errors import FileFormatError
from .contents import MAX_BYTES, Contents, Source, read_contents

# A file's time would be a cheaper sign of change, but its copies on a cluster differ in that.
_SAMPLES, _SAMPLE_BYTES = 32, 2**14


class OpenedFile:
    """Opened from a path, it pickles as that path. Otherwise it pickles with its bytes."""

    _held: Contents | None

    def __init__(
        self, source: Source, *, partial: bool = False, max_bytes: int = MAX_BYTES
    ) -> None:
        contents = read_contents(source, self._check_head, partial, max_bytes)
        self._adopt(contents, partial, max_bytes)

    @property
    def notes(self) -> tuple[str, ...]:
        """What is odd about the file, though it opened."""
        return tuple(self._notes)

    def close(self) -> None:
        """Let go of the file. Arrays that were taken from it stay valid, and keep it open."""
        self._held = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __getstate__(self) -> dict[str, Any]:
        source = self._contents.path or self._contents.buffer[:]
        return {"source": source, "fingerprint": self._fingerprint(), **self._options}

    def __setstate__(self, state: dict[str, Any]) -> None:
        OpenedFile.__init__(
            self, state["source"], partial=state["partial"], max_bytes=state["max_bytes"]
        )
        if self._fingerprint() != state["fingerprint"]:
            raise FileFormatError(f"{state['source']} has changed since it was opened")

    @property
    def _contents(self) -> Contents:
        if self._held is None:
            raise ValueError("The file is closed")
        return self._held

    def _adopt(self, contents: Contents, partial: bool, max_bytes: int) -> None:
        self._held = contents
        self._options = {"partial": partial, "max_bytes": max_bytes}
        self._notes: list[str] = []
        if contents.cut_short:
            self._notes.append(f"The {contents.compression} stream ends early.")
        self._parse(partial, max_bytes)

    def _fingerprint(self) -> tuple[int, int]:
        buffer = self._contents.buffer
        starts = range(0, len(buffer), max(_SAMPLE_BYTES, len(buffer) // _SAMPLES))
        samples = b"".join(buffer[start : start + _SAMPLE_BYTES] for start in starts)
        self._contents.release()
        return len(buffer), zlib.crc32(samples)

    @staticmethod
    def _check_head(head: bytes, limit: int) -> None:
        raise NotImplementedError

    def _parse(self, partial: bool, max_bytes: int) -> None:
        raise NotImplementedError

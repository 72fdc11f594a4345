"""The suffixes that promise a format. Archives put dates and bands after dots, and those do not."""

from .._datasets.writers import writer_for

# Those that only a picture or a loop is likely to be given.
_OF_PICTURES = (
    ".apng", ".avif", ".heic", ".ico", ".jxl", ".pbm", ".pgf", ".svgz", ".tga",
    ".avi", ".mkv", ".mov", ".mpeg", ".mpg", ".webm",
)  # fmt: skip


def names_a_format(name: str) -> bool:
    try:
        return writer_for(name) is not None or name.lower().endswith(_OF_PICTURES)
    except ValueError:
        return True

"""The file name of a navigation or calibration module, which gives its type."""

import re
from pathlib import Path
from typing import NamedTuple

NAVIGATION, CALIBRATION = "nvx", "kbx"
ENTRIES = {
    NAVIGATION: ("nvxini", "nvxsae", "nvxeas", "nvxopt"),
    CALIBRATION: ("kbxini", "kbxcal", "kbxopt"),
}
NAMING_RULE = "A module's file is named nvxTYPE or kbxTYPE, where TYPE has 1 to 4 letters or digits"

# A type comes from a data file, so it may have only characters that are safe in a path.
_TYPE = re.compile("[A-Z0-9_-]{1,4}")


class ModuleName(NamedTuple):
    prefix: str
    type: str

    def __str__(self) -> str:
        return self.prefix + self.type.lower()


def is_type(text: str) -> bool:
    return bool(_TYPE.fullmatch(text))


def module_name(path: Path) -> ModuleName | None:
    prefix, rest = path.stem[:3].lower(), path.stem[3:]
    if prefix in ENTRIES and rest.isascii() and is_type(rest.upper()):
        return ModuleName(prefix, rest.upper())
    return None

"""The child process that calls a user's routines. It imports only the standard library.

Usage: worker.py FOLDER. The folder's `job` names the library and lists the calls, whose arguments
are in its `table`. The table's first 8 bytes count the calls that have returned.
"""

import ctypes
import json
import mmap
import os
import resource
import sys
import threading
import time
from pathlib import Path
from typing import Any


def leave_with_parent(parent: int) -> None:
    while os.getppid() == parent:
        time.sleep(0.5)
    os._exit(1)


def routine(library: ctypes.CDLL, name: str) -> Any:
    """Under any of the names that FORTRAN compilers give it."""
    spellings = [each + end for each in (name, name.lower(), name.upper()) for end in ("_", "", "__")]
    return next((getattr(library, each) for each in spellings if hasattr(library, each)), None)


def make_calls(library: ctypes.CDLL, runs: list[dict[str, Any]], table: mmap.mmap) -> None:
    done = ctypes.c_int64.from_buffer(table)
    for run in runs:
        function, offsets = routine(library, run["name"]), run["offsets"]
        function.argtypes = [ctypes.c_void_p] * len(offsets)
        start = ctypes.addressof(done) + run["start"]
        for row in range(start, start + run["rows"] * run["stride"], run["stride"]):
            value = function(*[row + offset for offset in offsets])
            ctypes.c_int32.from_address(row).value = value
            done.value += 1


def main(folder: Path) -> None:
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    job = json.loads((folder / "job").read_text())
    threading.Thread(target=leave_with_parent, args=(job["parent"],), daemon=True).start()
    try:
        library = ctypes.CDLL(job["library"])
    except OSError as error:
        (folder / "answer").write_text(json.dumps({"error": str(error)}))
        return
    exports = [name for name in job["wanted"] if routine(library, name)]
    (folder / "answer").write_text(json.dumps({"exports": exports}))
    with (folder / "table").open("r+b") as file:
        make_calls(library, job["runs"], mmap.mmap(file.fileno(), 0))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
    os._exit(0)  # the library's own way out might hang

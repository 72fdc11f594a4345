import shutil

import pytest
from helpers import PROGRAMS, compiled
from old_library import Old

from pymcidas import legacy as mc
from pymcidas.legacy import _calibration, _command_line, _grid_files, _messages, _open_areas, _slots


@pytest.fixture(scope="session")
def shared_library(tmp_path_factory, link_flags):
    whole = ["-Wl,--whole-archive", *link_flags[:2], "-Wl,--no-whole-archive"]
    return compiled(tmp_path_factory.mktemp("dropin"), "", "-shared", *whole)


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    """An empty folder is the whole of MCPATH, and `legacy` has no state."""
    (tmp_path / "data").mkdir()
    monkeypatch.setenv("MCPATH", str(tmp_path / "data"))
    for slot in _slots._SLOTS.values():
        monkeypatch.setattr(slot, "__dict__", vars(_slots._Slot()))
    for slot in _calibration._SLOTS:
        monkeypatch.setattr(slot, "__dict__", vars(_calibration._Slot()))
    monkeypatch.setattr(_command_line, "_command", _command_line.Command(["built"]))
    monkeypatch.setattr(_messages, "_user_common", {})
    monkeypatch.setattr(_grid_files, "_current", 1)
    yield tmp_path / "data"
    for area in list(_open_areas._open.values()):
        area.abandon()


@pytest.fixture
def old(shared_library, tmp_path):
    """A copy of a library is loaded afresh."""
    return Old(shutil.copy(shared_library, tmp_path))


@pytest.fixture(params=["drop-in", "legacy"])
def calls(request):
    return mc if request.param == "legacy" else request.getfixturevalue("old")


@pytest.fixture(scope="session")
def program(tmp_path_factory, link_flags):
    """One of tests/programs, by its name."""
    built = {}

    def build(name):
        if name not in built:
            source, folder = (PROGRAMS / name).read_text(), tmp_path_factory.mktemp("program")
            built[name] = compiled(folder, source, *link_flags, name=name)
        return built[name]

    return build

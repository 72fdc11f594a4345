"""What `help` shows of every public name is short, and the types are still there for tools."""

import inspect
import pydoc
import re
import typing

import pytest
from numpy.typing import ArrayLike

import pymcidas as pm

MODULES = pm, pm.maps, pm.legacy, pm.intrinsics
INTERNALS = re.compile(r"numpy\._|_NestedSequence|_SupportsArray|\btyping\.")


def public(module):
    found = {name: getattr(module, name) for name in module.__all__}
    return {name: each for name, each in found.items() if not inspect.ismodule(each)}


def routines(module):
    """Its functions, and the constructors and methods of its classes."""
    for name, found in public(module).items():
        if not inspect.isclass(found):
            yield name, found
        elif not issubclass(found, Exception):
            for member, method in inspect.getmembers(found, inspect.isroutine):
                is_shown = member[0] != "_" or member in ("__init__", "__call__")
                if is_shown and inspect.isfunction(getattr(method, "__func__", method)):
                    yield f"{name}.{member}", method


@pytest.mark.parametrize("module", MODULES, ids=lambda module: module.__name__)
def test_every_signature_is_short_and_whole(module):
    for name, routine in routines(module):
        shown = inspect.signature(routine)
        assert len(str(shown)) < 250, name
        code = inspect.unwrap(getattr(routine, "__func__", routine)).__code__
        written = code.co_varnames[inspect.ismethod(routine) : code.co_argcount]
        assert tuple(shown.parameters)[: len(written)] == written, name


@pytest.mark.parametrize("module", MODULES, ids=lambda module: module.__name__)
def test_no_help_shows_internals(module):
    for name, found in public(module).items():
        # A class's help ends with the start of each of its own tables, such as __annotations__.
        text = pydoc.plaintext.document(found).partition("Data and other attributes")[0]
        assert not INTERNALS.search(text), name


def test_what_is_shown():
    nav = pm.maps.rectilinear(center=(0, 0), step=1, shape=(2, 2))
    assert str(inspect.signature(pm.solar_zenith)) == "(time, lat, lon)"
    assert str(inspect.signature(nav.to_image)) == "(lat, lon, *, refine=False)"
    assert str(inspect.signature(nav.affine)) == "(line, element)"
    assert "remap(source, target, *, method='nearest', " in pydoc.plaintext.document(pm.remap)


def test_the_types_are_kept():
    assert typing.get_type_hints(pm.solar_zenith)["lat"] == ArrayLike
    assert typing.get_type_hints(pm.Raster.pixel_at)["return"]._fields == ("row", "col")
    assert typing.get_type_hints(pm.remap)["method"] is str

"""Types that users add, around the example in docs/registering.md."""

import pickle
import tomllib

import numpy as np
import pyproj
import pytest
from helpers import ROOT, blocks, run_python
from navigation_cases import km_apart, through_crs

import pymcidas as pm
from pymcidas import legacy as mc

PAGE = [ROOT / "docs" / "registering.md"]
(SOURCE,) = blocks("python", PAGE)
WORDS = ["ORTH", 500, 500, 400]


@pytest.fixture
def orthographic():
    defined = {}
    exec(SOURCE, defined)
    pm.register_navigation("ORTH", defined["Orthographic"])
    return defined["Orthographic"]


@pytest.fixture
def site(tmp_path):
    """The example as an installed package."""
    (tmp_path / "orthographic.py").write_text(SOURCE)
    ((group, entries),) = tomllib.loads(*blocks("toml", PAGE))["project"]["entry-points"].items()
    lines = [f"[{group}]", *(f"{name} = {target}" for name, target in entries.items())]
    metadata = tmp_path / "orthographic-1.dist-info"
    metadata.mkdir()
    (metadata / "METADATA").write_text("Metadata-Version: 2.1\nName: orthographic\nVersion: 1\n")
    (metadata / "entry_points.txt").write_text("\n".join([*lines, "DMSP = absent:Type"]))
    return tmp_path


def test_an_installed_type_needs_no_registering(site):
    code = f"""
import sys
import pymcidas as pm
print(pm.navigation_types()[-2:], "orthographic" in sys.modules)
print(pm.navigation({WORDS}).to_image(90, 0), pm.legacy.nvprep(1, {WORDS}), pm.legacy.nv1eas(0, 0))
try:
    pm.navigation(["DMSP"])
except ImportError as error:
    print(error)
"""
    listed, used, broken = run_python(code, PYTHONPATH=str(site)).splitlines()
    assert listed == "('DMSP', 'ORTH') False"
    assert used == "Pixel(line=500.0, element=500.0) 0 (0, 900.0, 500.0, 0.0)"
    assert "DMSP is installed as absent:Type, which does not load" in broken


def test_a_pickle_opens_where_the_type_is_not_registered(tmp_path, monkeypatch):
    (tmp_path / "my_view.py").write_text(SOURCE)
    monkeypatch.syspath_prepend(tmp_path)
    pm.register_navigation("ORTH", __import__("my_view").Orthographic)
    code = f"import pickle; print(pickle.loads({pickle.dumps(pm.navigation(WORDS))!r}))"
    assert run_python(code, PYTHONPATH=str(tmp_path)) == "<Navigation ORTH about lat 90, lon 0>"


def test_it_gets_the_conventions_of_the_built_in_types(orthographic, engine):
    nav = pm.navigation(np.array([mc.lit("HTRO"), *WORDS[1:]]))
    assert nav.to_block() == [mc.lit("ORTH"), *WORDS[1:]]
    assert nav.to_earth(100, 500) == (0.0, -180.0)
    assert np.isnan(nav.to_image([91, -1, np.inf, 10], [0, 0, 0, np.nan])).all()
    lat, _ = nav.to_earth(np.ma.array([[500], [0]], mask=[[0], [1]]), [500, 900])
    assert lat.tolist() == [[90, 0], [None, None]]
    assert nav.pixel_size(90, 0) == pytest.approx([6371.23 / 400] * 2)
    assert nav.crs is None


def test_it_works_in_xyz_mode_and_on_a_frame(orthographic, engine):
    mc.nvprep(3, WORDS)
    mc.nv3ini(2, "XYZ")
    assert mc.nv3sae(500, 700)[1:] == pytest.approx(mc.nllxyz(60, -90), abs=0.01)
    assert mc.nv3eas(*mc.nllxyz(60, -90)) == pytest.approx((0, 500, 700, 0), abs=1e-3)
    assert mc.nv3sae(0, 0)[0] == mc.nv3opt("ANG")[0] == -1
    mc.define_frame(5, WORDS, (401, 401), 1, (400, 400))
    assert mc.illtv(5, 0, 60, -90) == (0, 500, 700, 100, 300)


def test_it_may_have_a_crs(orthographic):
    class Projected(orthographic):
        crs = "+proj=ortho +lat_0=90 +R=6400000"
        affine = (16000, 0, -8e6, 0, -16000, 8e6)

    pm.register_navigation("ORTH", Projected)
    nav = pm.navigation(WORDS)
    assert isinstance(nav.crs, pyproj.CRS)
    assert km_apart(through_crs(nav, 600, 700), nav.to_earth(600, 700)) < 1e-3


def test_its_refusal_of_a_block_is_a_navigation_error(orthographic):
    with pytest.raises(pm.NavigationError, match=r"ORTH block is refused: word 4 \(radius\) is 0"):
        pm.navigation(WORDS[:3])


def test_a_class_that_breaks_the_contract_is_named():
    class Half:
        def __init__(self, words):
            pass

        def to_earth(self, line, element):
            return line, element, line

    pm.register_navigation("HALF", Half)
    with pytest.raises(TypeError, match="HALF has no method to_image"):
        pm.navigation(["HALF"])
    Half.to_image = Half.to_earth
    with pytest.raises(TypeError, match="to_earth of the navigation type HALF must return two"):
        pm.navigation(["HALF"]).to_earth(1, 2)
    with pytest.raises(pm.NavigationError, match="no sub_point"):
        pm.navigation(["HALF"]).sub_point()


@pytest.mark.parametrize("name", ["GVAR", "RAVG", "PS ", "", "A B", "TOOLONG", "é", 5])
def test_a_name_that_cannot_be_taken(name):
    with pytest.raises(ValueError, match=r"built-in|1 to 4 ASCII"):
        pm.register_navigation(name, dict)

"""A user's module in the modern API, in files and in the commands."""

import gzip
import pickle
import shutil
from concurrent.futures import ThreadPoolExecutor

import dask
import numpy as np
import pyproj
import pytest
import xarray
from file_cases import area_bytes, saved
from helpers import BLOCK, EXAMPLE, assert_same_bits, run_python
from module_cases import ORTH, OTHER_ORTH, bolo_bytes, bolo_kelvin, varied

import pymcidas as pm
from pymcidas._cli import main
from pymcidas._modules import finding

LEFT_ONLY = "      NVXINI = -1\n      IF (WORDS(7) .NE. LIT('LEFT')) RETURN\n"
TARGET = ["RECT", 1, 503000, 1, 1203000, 20000, 20000, 6378388, 81992]


@pytest.fixture(params=["built", "port"])
def loaded(request, built_modules):
    folder, suffix = (built_modules, ".so") if request.param == "built" else (EXAMPLE, ".py")
    assert [pm.load_module(folder / (n + suffix)) for n in ("nvxorth", "kbxbolo")] == [
        "ORTH",
        "BOLO",
    ]


def by_proj(block, line, element):
    _, line0, element0, radius, lat, lon = block
    ortho = pyproj.Proj(proj="ortho", R=radius, lat_0=lat / 1e4, lon_0=-lon / 1e4)
    found = ortho(*np.broadcast_arrays(element - element0, line0 - line), inverse=True)
    return np.where(np.isfinite(found), found, np.nan)[::-1]


def test_a_navigation_agrees_with_proj(loaded):
    nav = pm.navigation(ORTH)
    line, element = np.mgrid[50:950:71, 50:950:71].astype(float)
    lat, lon = nav.to_earth(line, element)
    np.testing.assert_allclose([lat, lon], by_proj(ORTH, line, element), atol=1e-3)
    seen = np.isfinite(lat)
    back = nav.to_image(lat[seen], lon[seen] + 720)
    np.testing.assert_allclose(back, [line[seen], element[seen]], atol=1e-3)
    assert np.isnan([nav.to_image(-40, 80), nav.to_earth(np.inf, 1), nav.to_image(91, 0)]).all()
    assert (nav.type, nav.sub_point()) == ("ORTH", (40, -100))
    assert "ORTH" in pm.navigation_types()
    with pytest.raises(pm.NavigationError, match=r"nvxini of .*nvxorth.* gives -1"):
        pm.navigation(["ORTH", 500, 500, 0])


def test_navigations_of_one_type_keep_their_own_parameters_on_any_thread(built_modules):
    """There are more of them than the copies that are kept."""
    pm.load_module(built_modules / "nvxorth.so")
    navs = [pm.navigation([*ORTH[:5], 10000 * k]) for k in range(70)]
    with ThreadPoolExecutor(4) as pool:
        found = list(pool.map(lambda nav: nav.to_earth(np.full(3000, 500), 500).lon, navs * 2))
    assert [set(lon) for lon in found] == [{-k} for k in range(70)] * 2


@pytest.mark.parametrize("order", "<>")
def test_a_file_is_located_and_calibrated(loaded, order):
    area = pm.open_area(bolo_bytes(order=order))
    line, element = np.ogrid[400:640:40, 360:680:40]
    np.testing.assert_allclose(area.latlon(), by_proj(ORTH, line, element), atol=1e-4)
    np.testing.assert_allclose(area.kelvin(), bolo_kelvin(), atol=0.051)
    np.testing.assert_allclose(area.product(), 5.67e-8 * bolo_kelvin() ** 4, atol=0.051)
    with pytest.raises(ValueError, match="lists no ALB or REFL"):
        area.albedo()


def test_each_file_is_calibrated_by_its_own_block_however_it_is_stored(loaded, tmp_path):
    plain = pm.open_area(saved(tmp_path, bolo_bytes(100), "plain"))
    packed = pm.open_area(saved(tmp_path, gzip.compress(bolo_bytes(200)), "packed.gz"))
    replaced = pm.open_area(saved(tmp_path, bolo_bytes(300), "replaced"))
    saved(tmp_path, bolo_bytes(999), "other").replace(tmp_path / "replaced")
    with ThreadPoolExecutor(3) as pool:
        found = list(pool.map(pm.Area.kelvin, [plain, packed, replaced] * 5))
    expected = [bolo_kelvin(gain) for gain in (100, 200, 300)] * 5
    np.testing.assert_allclose(found, expected, atol=0.051)


def test_a_file_is_cropped_remapped_drawn_and_written(loaded, tmp_path):
    area = pm.open_area(bolo_bytes())
    target = pm.Raster(pm.navigation(TARGET), (12, 22))
    row, col = np.rint(area.raster.pixel_at(*target.latlon())).astype(int)
    inside = (row >= 0) & (row < 6) & (col >= 0) & (col < 8)
    found = pm.remap(area.kelvin(), target, nav=area.raster)
    assert inside.sum() > 200
    assert_same_bits(found[0][inside], area.kelvin()[0, row[inside], col[inside]])

    part = area.crop(lat=(35, 45), lon=(-105, -95))
    assert part.shape[1] < 6
    assert np.isin(part.kelvin(), area.kelvin()).all()
    pm.write_area(tmp_path / "copy", area.data, area.raster)
    assert_same_bits(pm.open_area(tmp_path / "copy").latlon(), area.latlon())


def test_pickles_carry_the_modules_to_a_process_that_has_none(loaded, tmp_path):
    area = pm.open_area(saved(tmp_path, bolo_bytes()))
    path = saved(tmp_path, pickle.dumps([pm.navigation(OTHER_ORTH), area]), "pickle")
    printed = run_python(
        f"import pickle, pathlib; nav, area = pickle.loads(pathlib.Path('{path}').read_bytes());"
        "print(*nav.to_earth(100, 200), area.latlon().lat[0, 0], area.kelvin()[0, 0, 0])"
    )
    expected = [-20, 30, area.latlon().lat[0, 0], area.kelvin()[0, 0, 0]]
    assert list(map(float, printed.split())) == pytest.approx(expected, abs=1e-4)


def test_a_lazy_dataset_computes_where_no_module_is_loaded(loaded, tmp_path, monkeypatch):
    path = saved(tmp_path, bolo_bytes())
    dataset = xarray.open_dataset(path, engine="mcidas", calibration="kelvin", chunks={"y": 2})
    sent, expected = pickle.dumps(dataset), pm.open_area(path).latlon().lat
    monkeypatch.setattr(finding, "_loaded", {})
    (received,) = dask.compute(pickle.loads(sent))
    np.testing.assert_allclose(received["data"], bolo_kelvin(), atol=0.051)
    np.testing.assert_allclose(received["latitude"], expected, atol=1e-5)


def test_the_commands_find_modules_in_the_named_folders(
    built_modules, tmp_path, monkeypatch, capsys
):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PYMCIDAS_MODULES", str(built_modules))
    saved(tmp_path, bolo_bytes(), "bolo")
    for command in (
        "info bolo",
        "plot bolo --calibration kelvin -o bolo.png",
        "remap bolo --calibration kelvin --map lambert --center 40N 100W --spacing 300 -o bolo.nc",
    ):
        assert main(command.split()) == 0, capsys.readouterr().err
    assert "ORTH" in capsys.readouterr().out
    assert (tmp_path / "bolo.png").stat().st_size > 5000
    with xarray.open_dataset("bolo.nc") as dataset:
        values = dataset["data"].to_numpy()
    assert np.isin(values[np.isfinite(values)], pm.open_area("bolo").kelvin()).sum() > 50


def test_a_users_module_wins_from_then_on(tmp_path):
    ours = pm.navigation(BLOCK, radius_km=6370)
    pm.load_module(varied(tmp_path, "tanc.f90", ("6370.0", "6000.0"), name="nvxtanc.f90"))
    theirs = pm.navigation(BLOCK)
    assert [nav.to_image(45, -95).line for nav in (ours, theirs)] == pytest.approx([137, 100])
    assert ours != theirs


def test_no_module_is_loaded_from_where_the_data_are(built_modules, tmp_path, monkeypatch):
    shutil.copytree(built_modules, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("MCPATH", str(tmp_path))
    monkeypatch.setenv("PYMCIDAS_MODULES", "::")
    area = pm.open_area(saved(tmp_path, bolo_bytes()))
    with pytest.raises(pm.NavigationError, match=r'load_module\("nvxorth.dlm"\)'):
        area.latlon()
    with pytest.raises(ValueError, match=r'load_module\("kbxbolo.dlm"\)'):
        area.kelvin()


def test_a_type_cannot_name_a_path(tmp_path, monkeypatch):
    (tmp_path / "nvx").mkdir()
    (tmp_path / "nvx" / "x.py").write_text("raise SystemExit('it ran')")
    monkeypatch.setenv("PYMCIDAS_MODULES", str(tmp_path))
    with pytest.raises(pm.NavigationError, match="must be one of the navigation types"):
        pm.open_area(area_bytes(block=["/X", 1])).latlon()


@pytest.mark.parametrize("name", ["DMSP", "TIRO", "GRAF"])
def test_the_refusal_of_a_lacking_type_says_how_to_load_it(name):
    with pytest.raises(pm.NavigationError, match=f"load_module..nvx{name.lower()}.dlm"):
        pm.navigation([name, 1])


def test_a_module_that_stops_raises_and_can_be_used_again(tmp_path):
    stop = (
        "      NVXSAE = -1\n",
        "      IF (LINE .LT. 0) STOP 'no such line'\n      NVXSAE = -1\n",
    )
    pm.load_module(varied(tmp_path, "nvxorth.dlm", stop))
    nav = pm.navigation(ORTH)
    with pytest.raises(ValueError, match=r"nvxorth.dlm stopped in nvxsae: no such line"):
        nav.to_earth([500, -1], 500)
    assert nav.to_earth(500, 500).lon == -100


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (("def nvxopt", "def other"), "has no function nvxopt"),
        (("xyz = False\n\n", "xyz = = False\n\n"), "does not load: SyntaxError"),
        (("f.sqrt(depth)", "1 / 0"), r"fails in nvxsae\(500.0, 500.0, 0.0\), at line \d+: Zero"),
        (("return 0, lat, lon, 0.0", "return lat, lon"), "must return a status and three numbers"),
    ],
)
def test_a_faulty_port_is_blamed(tmp_path, change, message):
    def use():
        pm.load_module(varied(tmp_path, "nvxorth.py", change))
        pm.navigation(ORTH).to_earth(500, 500)

    with pytest.raises(ValueError, match=message):
        use()


def test_a_file_that_is_no_module_is_refused(built_modules, tmp_path):
    whole = (built_modules / "nvxorth.so").read_bytes()
    for name, content, message in [
        ("nvxorth.so", whole[:5000], "it is truncated"),
        ("nvxorth.so", b"", "does not load"),
        ("kbxorth.so", whole, "has no kbxini"),
        ("orth.so", whole, "does not tell its type"),
        ("nvxorth.txt", whole, "is no module"),
    ]:
        with pytest.raises(ValueError, match=message):
            pm.load_module(saved(tmp_path, content, name))
    with pytest.raises(FileNotFoundError):
        pm.load_module(tmp_path / "nvxnone.so")
    assert "ORTH" not in pm.navigation_types()


@pytest.mark.parametrize("order", ["big", "little"])
def test_a_module_and_its_port_get_the_text_of_a_block(tmp_path, order):
    refusing = ("      IF (OPTION .EQ. 1) THEN\n", "      IF (OPTION .EQ. 1) THEN\n" + LEFT_ONLY)
    module = varied(tmp_path, "nvxorth.dlm", refusing)
    port = varied(tmp_path, "nvxorth.py", ("words[3] <= 0", 'words[6] != mc.lit("LEFT")'))
    for each in (module, port):
        pm.load_module(each)
        nav = pm.navigation([*ORTH, pm.legacy.lit("LEFT")])
        pm.write_area(tmp_path / "area", [[1]], nav, byte_order=order, overwrite=True)
        assert (tmp_path / "area").read_bytes()[280:284] == b"LEFT"
        assert pm.open_area(tmp_path / "area").nav.to_image(40, -100) == (500, 500)
        with pytest.raises(pm.NavigationError):
            pm.navigation([*ORTH, "TFEL"])


def test_a_new_map_lies_where_its_file_will(tmp_path):
    pm.load_module(varied(tmp_path, "tanc.f90", ("6370.0", "6000.0"), name="nvxtanc.f90"))
    nav = pm.maps.tangent_cone(standard_lat=45, spacing_km=8, center=(41, -71), shape=(9, 9))
    pm.write_area(tmp_path / "area", [[1]], nav)
    assert pm.open_area(tmp_path / "area").nav.to_earth(1, 1) == nav.to_earth(1, 1)


def test_raw_values_are_not_parted_from_prefixes_that_a_module_may_read(loaded, tmp_path):
    content = bytearray(bolo_bytes(counts=np.uint16([[[1, 2, 3, 4]]])))
    for number, value in {10: 2, 15: 4, 50: 4}.items():
        content[4 * number - 4 : 4 * number] = value.to_bytes(4)
    with pytest.raises(ValueError, match="calibrated by its line prefixes"):
        pm.write_area(tmp_path / "area", pm.open_area(bytes(content)), byte_order="big", bands=[1])

"""`Area.crop`, against the places of every pixel."""

import pickle

import numpy as np
import pytest
from file_cases import IR, PIXELS, WATER_VAPOUR, area_bytes, real, swath_area

import pymcidas as pm


def inside(place, lat, lon):
    return (
        (place.lat >= lat[0])
        & (place.lat <= lat[1])
        & ((place.lon - lon[0]) % 360 <= (lon[1] - lon[0]) % 360)
    )


def window(area, part):
    first = np.subtract(part.raster.upper_left, area.raster.upper_left) // area.raster.resolution
    return tuple(slice(k, k + n) for k, n in zip(first, part.shape[1:], strict=True))


def check_crop(area, lat, lon, whole=None, spare=2):
    part, whole = area.crop(lat=lat, lon=lon), whole or area.latlon()
    rows, cols = window(area, part)
    assert type(part) is pm.Area
    assert part.data.tobytes() == area.data[:, rows, cols].tobytes()
    assert np.array(part.latlon()).tobytes() == np.array(whole)[:, rows, cols].tobytes()
    assert part.valid_lines.tolist() == area.valid_lines[rows].tolist()
    for span, found in zip((rows, cols), np.nonzero(inside(whole, lat, lon)), strict=True):
        assert 0 <= found.min() - span.start <= spare
        assert 0 <= span.stop - 1 - found.max() <= spare
    return part


def world(step, columns=None, west=180):
    """Its first column is centred on `west`, in degrees west."""
    shape = 1, 30, columns or round(360 / step)
    block = ["RECT", 1, 150000, 1, west * 10000, 10000, round(step * 10000), 6378388, 0]
    return pm.open_area(area_bytes(np.arange(np.prod(shape), dtype="i4").reshape(shape), block))


@pytest.mark.parametrize("name", [IR, WATER_VAPOUR])
def test_a_crop_of_a_real_file_is_its_parent_in_the_box(name):
    area = pm.open_area(real(name))
    whole = area.latlon()
    # The second runs off the image, and over the limb.
    for lat, lon in ((35, 45), (-80, -65)), ((20, 89), (150, -85)):
        part = check_crop(area, lat, lon, whole)
        ours, theirs = part.kelvin(), area.kelvin(*window(area, part))
        assert ours.data.tobytes() == theirs.data.tobytes()
        assert (part.time, part.bands, part.comments) == (area.time, area.bands, area.comments)
        assert part.satellite == area.satellite


@pytest.mark.parametrize("order", ["be", "le"])
def test_a_swath_is_cropped(order):
    area = pm.open_area(swath_area(f"constructed_lalo_{order}.area"))
    lat, lon = area.place_of(area.shape[1] // 2, area.shape[2] // 2)
    assert check_crop(area, (lat - 0.1, lat + 0.1), (lon - 0.1, lon + 0.1)).shape < area.shape


@pytest.mark.parametrize("png", [False, True])
@pytest.mark.parametrize("order", "<>")
def test_a_crop_keeps_bands_and_invalid_lines_and_outlives_its_parent(order, png):
    data = np.concatenate([PIXELS, PIXELS + 100]).astype(np.uint16)
    stored = area_bytes(data, order=order, codes=[7, 7, 0, 7, 7, 7], cards=["a card"], png=png)
    with pm.open_area(stored) as area:
        part = check_crop(area, (47, 49), (-98, -95), spare=0)
    for each in part, pickle.loads(pickle.dumps(part)):
        assert each.data.tolist() == data[:, 1:4, 2:6].tolist()
        assert (each.valid_lines.tolist(), each.comments) == ([True, False, True], ("a card",))
        assert each.place_of(0, 0) == (49, -98)
    assert part.crop(lat=(47, 47)).data.tolist() == data[:, 3:4, 2:6].tolist()


def test_a_box_within_one_pixel_gives_that_pixel():
    part = pm.open_area(area_bytes()).crop(lat=(48.1, 48.2), lon=(-97.3, -97.2))
    assert (part.shape, part.place_of(0, 0)) == ((1, 1, 1), (48, -97))


def test_a_box_spans_the_date_line_in_the_middle_of_a_map():
    assert check_crop(world(1, west=0), (0, 5), (170, -170), spare=0).shape == (1, 6, 21)
    assert world(1, west=0).crop(lon=(170, 190)).shape == (1, 30, 21)


@pytest.mark.parametrize(
    ("area", "lon"),
    [(world(1), (170, -170)), (world(1, 361), (170, -170)), (world(0.25, west=0), (-10, 10))],
)
def test_the_edges_of_a_world_map_are_joined(area, lon):
    part = area.crop(lat=(0, 5), lon=lon)
    wanted = np.linspace(lon[0], lon[0] + 20, part.shape[2])
    assert part.latlon().lon[0].tolist() == ((wanted + 180) % 360 - 180).tolist()
    lat, lon = area.latlon()
    for row, col in (0, 0), (3, part.shape[2] // 2), (5, part.shape[2] - 1):
        there = part.place_of(row, col)
        assert part.data[0, row, col] in area.data[0][(lat == there.lat) & (lon == there.lon)]
    assert not part.notes


def test_edges_that_cannot_be_joined_with_the_same_bits_are_left_apart():
    part = check_crop(world(0.3), (0, 5), (170, -170))
    assert "keeps whole rows" in part.notes[0]


@pytest.mark.parametrize("lon", [(-180, 180), (0, 360), (180, -180)])
def test_a_whole_turn_is_every_column(lon):
    part = world(1).crop(lat=(5, 0), lon=lon)
    assert (part.shape, part.notes) == ((1, 6, 360), ())


@pytest.mark.parametrize(
    ("box", "message"),
    [
        ({"lat": (0, 10)}, "misses the image. That has latitudes 45.0 to 50.0"),
        ({"lat": (45, 50), "lon": (95, 99)}, "longitudes 95 to 99 misses the image"),
        ({}, "needs lat="),
        ({"lat": (40, 95)}, "lat must be from -90 to 90"),
        ({"lat": 40}, "lat must be two numbers"),
        ({"lon": (0, np.nan)}, "lon must be finite"),
    ],
)
def test_a_bad_box_is_refused(box, message):
    with pytest.raises(ValueError, match=message):
        pm.open_area(area_bytes()).crop(**box)

"""The rows of docs/errata.md on legacy calls. The programs' rows are in test_programs.py."""

import math

import numpy as np
import pytest
from helpers import BLOCK, loaded

from pymcidas import legacy as mc

pytestmark = pytest.mark.usefixtures("engine")

REFUSED = (-1e10, -1e10, -1e10)


def test_llneph_truncates_and_so_misses_the_nearest_point():
    box, row, column = mc.llneph(-100, 40)
    assert round(mc.nephll(box, 1, row, column)[1], 3) == 40.597
    assert abs(mc.nephll(box, 1, row + 1, column)[1] - 40) < 0.597


def test_llneph_moves_only_longitudes_within_1e_4_of_minus_80():
    # Just past a half step from the pole, where a turn of 0.09 degrees changes the row.
    ratio = (62317.6272 - 200.5001**2) / (62317.6272 + 200.5001**2)
    lat = math.degrees(math.asin(ratio))
    assert mc.llneph(-80, lat) == mc.llneph(280, lat) == mc.llneph(-79.9999, lat)
    assert mc.llneph(-80.09, lat) != mc.llneph(-79.9999, lat)


def test_llneph_is_undefined_at_minus_260():
    with pytest.raises(ValueError, match=r"xlon=-260.*give 100"):
        mc.llneph(-260, 10)


def test_llgoes_does_not_wrap_longitude():
    assert mc.llgoes(-100, 40) == (93, 3, 13, 0)
    assert mc.llgoes(260, 40) == (0, 0, 0, 1)
    assert mc.llgoes(-460, 40) == (-26, 3, -106, 0)


def test_llgoes_takes_the_next_bands_spacing_at_18_and_36_north():
    box, row, column, _ = mc.llgoes(-100, 18)
    assert (box, mc.goesll(row, column)[0]) == (493, -93.375)
    assert mc.llgoes(-100, 17.999)[0] == 490
    assert mc.llgoes(-120, 36)[2] == mc.llgoes(-120, 36.001)[2] != mc.llgoes(-120, 35.999)[2]


@pytest.mark.parametrize("lat", [45.001, 54, -90, 1e300, math.inf])
def test_llgoes_refuses_with_zeros(lat):
    assert mc.llgoes(-100, lat) == (0, 0, 0, 1)


def test_llnim_spills_into_the_next_band_just_east_of_0():
    assert mc.llnim(1e-12, 10) == (1276, 23, 81)


def test_llerb_at_zeros_and_whole_turns():
    assert mc.llerb([-0.0, -360.0, 0.0, 360.0], 0, 2.5)[2].tolist() == [144, 144, 1, 1]


def test_centres_have_two_ranges_of_longitude():
    assert mc.nephll(44, 1, 45, 26)[0] > 180
    assert mc.erbll(21, 105, 2.5)[0] > 180
    assert mc.goesll(3, 13)[0] < 0
    assert mc.nimll(1660)[0] < 0


def test_nephll_takes_the_arcsine_of_the_ratio_itself():
    ratio = (62317.6272 - 100**2) / (62317.6272 + 100**2)
    assert mc.nephll(38, 1, 1, 37) == pytest.approx((10, math.degrees(math.asin(ratio))))


def test_caljul1_counts_from_1900_and_is_a_day_late_before_1948():
    assert sum(mc.caljul1([126, 1, 1, 0, 0, 0])) == 2461041.5
    assert sum(mc.caljul1([47, 3, 1, 0, 0, 0])) == 2432246.5


def test_caljul1_checks_no_date():
    assert mc.caljul1([81, 2, 30, 0, 0, 0]) == mc.caljul1([81, 3, 2, 0, 0, 0])
    assert mc.caljul1([81, 13, 1, 0, 0, 0]) == mc.caljul1([82, 1, 1, 0, 0, 0])
    with pytest.raises(ValueError, match="month is below 1"):
        mc.caljul1([81, 0, 1, 0, 0, 0])


def test_julian_dates_keep_their_seconds():
    assert sum(mc.caljul1([81, 1, 1, 0, 0, 1])) - 2444605.5 == pytest.approx(1 / 86400, rel=1e-4)


def test_czen_gives_the_angle_and_does_not_clamp():
    assert round(mc.czen(2444877.0, 37, 0), 4) == 39.5511
    jd = 2444605.0 + np.arange(200)
    x, y, z = mc.receq(jd, *np.negative(mc.earth(jd)[:3]))
    lat = np.degrees(np.arctan2(z, np.hypot(x, y)))
    overhead = mc.czen(jd, lat, np.degrees(np.arctan2(y, x)) - mc.sidtim(jd, 0, 0))
    assert np.isnan(overhead).any()
    assert np.nanmax(overhead) < 1e-5


def test_the_block_has_latitude_and_longitude_in_words_5_and_6():
    module = loaded([*BLOCK, 123456])
    assert module.nvxopt("SCAL", [45]) == (0, [10.0])
    assert module.nvxeas(60, 95)[2] == 320


def test_nvxini_takes_180_but_not_minus_180_and_gives_minus_4_for_a_bad_option():
    module = mc.NavModule("TANC")
    assert module.nvxini(1, [*BLOCK[:5], -1800000]) == -3
    assert module.nvxini(1, [*BLOCK[:5], 1800000]) == 0
    assert module.nvxini(3, BLOCK) == -4
    assert module.nvxsae(0, 0)[0] == 0


def test_an_unknown_mode_returns_0_and_changes_nothing():
    module = loaded()
    assert module.nvxini(2, ["WHAT"]) == 0
    assert module.nvxsae(1, 2) == loaded().nvxsae(1, 2)


def test_option_2_initialises_a_module_never_loaded_or_failed():
    never_loaded = mc.NavModule("TANC")
    assert never_loaded.nvxini(2, ["LL"]) == 0
    assert never_loaded.nvxsae(1, 2) == (-1, *REFUSED)

    failed = loaded()
    assert failed.nvxini(1, ["TANC", 0, 0, 50000, 0, 0]) == -3
    assert failed.nvxini(2, ["LL"]) == 0
    assert failed.nvxsae(1, 2) == loaded(["TANC", 0, 0, 50000, BLOCK[4], 0]).nvxsae(1, 2)


def test_the_sentinel_is_0_before_any_nvxini():
    module = mc.NavModule("TANC")
    assert module.nvxsae(1, 2) == module.nvxeas(1, 2) == (-6, 0, 0, 0)
    module.nvxini(7, BLOCK)
    assert module.nvxsae(1, 2) == (-6, *REFUSED)


def test_nvxeas_limits():
    module = loaded()
    assert module.nvxsae(-500, 320)[:2] == (0, 90)
    assert module.nvxeas(90, 0) == (-1, *REFUSED)
    assert module.nvxeas(45, [360, -360])[0].tolist() == [0, -2]
    status, line, element, _ = module.nvxeas(math.nan, 0)
    assert status == 0
    assert np.isnan([line, element]).all()


def test_wrapping_longitude_in_real64_gives_the_bits_of_real32():
    pi = np.float32(np.pi)
    every_angle = np.arange(pi.view(np.int32), (2 * pi).view(np.int32) + 99, dtype=np.int32)
    angle = every_angle.view(np.float32)
    wide = (angle.astype(np.float64) - 2.0 * np.float64(pi)).astype(np.float32)
    assert np.array_equal(wide, angle - 2 * pi)
    east_of_the_date_line = loaded([*BLOCK[:5], -1700000]).nvxsae(0, 600)[2]
    assert 140 < east_of_the_date_line < 180


def test_scal_multiplies_by_the_map_factor():
    assert round(loaded().nvxopt("SCAL", [10.05])[1][0], 2) == 11.82


def test_spos_is_not_served():
    assert loaded().nvxopt("SPOS", []) == (-5, [-1e10])


def test_the_radius_is_6370_km():
    assert loaded().nvxeas(45, 95)[1] == pytest.approx(-500 + 637, abs=1e-3)


def test_a_pixel_position_past_214748_does_not_fit_its_word():
    loaded(["TANC", 214748 * 10000, *BLOCK[2:]])
    with pytest.raises(ValueError, match=r"word 2.*32 bits"):
        loaded(["TANC", 214749 * 10000, *BLOCK[2:]])


def test_lambda_0_runs_up_in_the_south_and_down_in_the_north():
    assert mc.polarstereo_fwd(-70, 20, phi_c=-70, lambda_0=20)[1] > 0
    assert mc.polarstereo_fwd(70, 20, phi_c=70, lambda_0=20)[1] < 0


def test_the_greenland_table_is_not_on_hughes():
    x, y = mc.polarstereo_fwd(55.7592932, -18.2336765, 6378273, 0.081816153, 70, -45)
    assert math.hypot(x - 1720000, y + 3410000) > 50

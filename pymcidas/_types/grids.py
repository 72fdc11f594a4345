"""The header of a grid, which is decoded as a block is."""

from .declaration import Declaration

_SHAPE = {1: [3321, 41, 81]}

GRID = Declaration(
    "GRID",
    "grid_headers",
    {
        "in degrees": [_SHAPE, {34: [1, 600000, 1300000, 200000, 500000, 10000]}],
        "polar": [_SHAPE, {34: [2, -120000, 410000, 190500, 1050000, 600000, 600000]}],
        "secant": [_SHAPE, {34: [2, 900000, 410000, 50000, -1350000, -200000, -450000]}],
        "equidistant": [_SHAPE, {34: [3, 450000, 1000000, 150000, 40000, 30000]}],
        "with two steps": [_SHAPE, {34: [4, 600000, 1300000, 0, 0, 10000, 25000]}],
        "tangent": [_SHAPE, {34: [6, -990000, 410000, 81271, 950000, 250000]}],
    },
)

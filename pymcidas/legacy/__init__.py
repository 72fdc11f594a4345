"""The old routines, under their own names and with their own signs, statuses and faults.

Inputs come in the original order. Outputs are returned as a tuple in the original order, a
function's own value first; a lone output is returned bare. Scalars give Python numbers, and
arrays broadcast. Where the original's behaviour is undefined, a call raises ValueError.
"""

from .._navigation.words import lit
from ._areas import araget, araput, nvset
from ._frames import define_frame, illtv, itvll
from ._geographic import cartll, geolat, llcart, llobl, llopt, m0distnc, nllxyz, nxyzll
from ._grid_navigation import grddef, ijll, llij
from ._grids import erbll, goesll, llerb, llgoes, llneph, llnim, nephll, nimll
from ._module import NavModule
from ._polar_stereo import polarstereo_fwd, polarstereo_inv
from ._sky import flalo, ftime, racrae, raerac, solarp, timdif
from ._slots import (
    nv1eas,
    nv1ini,
    nv1opt,
    nv1sae,
    nv2eas,
    nv2ini,
    nv2opt,
    nv2sae,
    nv3eas,
    nv3ini,
    nv3opt,
    nv3sae,
    nvprep,
    nvxeas,
    nvxini,
    nvxopt,
    nvxsae,
)
from ._sun import caljul1, concar, czen, earth, receq, sidtim, tinvs

__all__ = [
    "NavModule",
    "araget",
    "araput",
    "caljul1",
    "cartll",
    "concar",
    "czen",
    "define_frame",
    "earth",
    "erbll",
    "flalo",
    "ftime",
    "geolat",
    "goesll",
    "grddef",
    "ijll",
    "illtv",
    "itvll",
    "lit",
    "llcart",
    "llerb",
    "llgoes",
    "llij",
    "llneph",
    "llnim",
    "llobl",
    "llopt",
    "m0distnc",
    "nephll",
    "nimll",
    "nllxyz",
    "nv1eas",
    "nv1ini",
    "nv1opt",
    "nv1sae",
    "nv2eas",
    "nv2ini",
    "nv2opt",
    "nv2sae",
    "nv3eas",
    "nv3ini",
    "nv3opt",
    "nv3sae",
    "nvprep",
    "nvset",
    "nvxeas",
    "nvxini",
    "nvxopt",
    "nvxsae",
    "nxyzll",
    "polarstereo_fwd",
    "polarstereo_inv",
    "racrae",
    "raerac",
    "receq",
    "sidtim",
    "solarp",
    "timdif",
    "tinvs",
]

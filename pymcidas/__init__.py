"""Old FORTRAN Earth-location routines on two engines that give the same bits.

`pymcidas.legacy` has the routines. `verify` proves that the engines agree.
"""

from . import legacy
from ._engine.selection import available_engines, use_engine
from ._errors import EngineUnavailableError
from ._verify.harness import verify
from ._verify.report import VerifyReport

__version__ = "0.1.0"

__all__ = [
    "EngineUnavailableError",
    "VerifyReport",
    "available_engines",
    "legacy",
    "use_engine",
    "verify",
]

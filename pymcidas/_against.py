"""Where pickles of an AgainstReport from release c758ee9 look for its parts."""

import sys

from ._verify.against import report

sys.modules[f"{__name__}.report"] = report

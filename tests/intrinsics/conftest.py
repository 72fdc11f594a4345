import os

import pytest


@pytest.fixture(scope="session")
def values():
    """How many values each comparison with gfortran takes. The manual's figures are for 1000000."""
    return int(os.environ.get("INTRINSICS_VALUES", "20000"))

"""A quick share of `make fuzz`."""

import re
import sys

import pytest
from helpers import ROOT, run


@pytest.mark.skipif(sys.platform != "linux", reason="the cap on memory reads /proc")
def test_mutated_files_open_or_are_refused():
    done = run(sys.executable, ROOT / "tests" / "fuzz_files.py", "--count", "2000")
    assert done.returncode == 0, done.stderr
    opened, refused, failed = map(int, re.findall(r"(\d+) \w+,", done.stdout))
    assert (opened + refused, failed) == (2000, 0)
    assert min(opened, refused) > 400

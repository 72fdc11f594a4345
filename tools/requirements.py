"""Print the requirements of an extra, or of `build-system`, from pyproject.toml."""

import sys
import tomllib
from pathlib import Path

project = tomllib.loads((Path(__file__).parent.parent / "pyproject.toml").read_text())
groups = project["project"]["optional-dependencies"]
groups["build-system"] = project["build-system"]["requires"]
print(*groups[sys.argv[1]])

"""The optional libraries, each imported when it is first needed."""

from importlib import import_module
from typing import Any

_PACKAGES = {"PIL": "pillow", "mpl_toolkits": "basemap-data"}


def imported(module: str, purpose: str) -> Any:
    try:
        return import_module(module)
    except ImportError as error:
        top = module.partition(".")[0]
        package = _PACKAGES.get(top, top)
        raise ImportError(
            f"{purpose} needs {package}. Install it with: pip install {package}"
        ) from error

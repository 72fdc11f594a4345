"""The exceptions that pymcidas defines."""


class EngineUnavailableError(RuntimeError):
    """The Fortran engine, or the level of it that was asked for, cannot run here."""


class NavigationError(ValueError):
    """A navigation block or a grid header is of an unknown type, too short, or impossible."""


class FileFormatError(ValueError):
    """A file is empty, foreign, truncated or damaged, or is past a limit."""


class ModuleError(ValueError):
    """A user's source does not build, or their module does not load, or fails in a call."""


class ArgumentError(TypeError, ValueError):
    """An argument is of the wrong kind or shape. Either built-in class catches it."""

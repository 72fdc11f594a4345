"""The exceptions that pymcidas defines."""


class EngineUnavailableError(RuntimeError):
    """The Fortran engine, or the level of it that was asked for, cannot run here."""


class ArgumentError(TypeError, ValueError):
    """An argument is of the wrong kind or shape. Either built-in class catches it."""

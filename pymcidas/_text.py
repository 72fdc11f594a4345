"""Text from a file, made safe to show."""


def printable(text: object) -> str:
    """With an escape for each control character, so that none can steer a terminal."""
    return "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in str(text))

"""Write the manual's list of library calls, from their declarations.

Run it after changing one: python tools/write_call_list.py
"""

from collections.abc import Iterator
from pathlib import Path

from pymcidas._calls import CALLS, Argument, Call
from pymcidas._calls.declaration import KINDS

TARGET = Path(__file__).parent.parent / "docs" / "call-list.md"

_START = """\
# Every library call

<!-- Written by tools/write_call_list.py. -->

These are all the calls of the drop-in library, as `verify`, `survey` and [traces](traces.md)
know them. For what each does, see [library calls](calls.md) and [legacy calls](legacy.md).

| Column | Holds |
|---|---|
| Call | `>` marks an output, and `<>` a change in place. With no *kind*, it is an INTEGER. |
| Confirmed | "No" if its arguments or its main result are inferred, and were never seen in McIDAS |
| Python | Whether `pymcidas.legacy` has it |
| Traced | "Optional" if a port may do without it altogether |
| C | Its name in `mcidas.h`, where inputs go by value |

| Kind | Is |
|---|---|"""


def call_list() -> str:
    lines = [_START, *(f"| {kind} | {meaning} |" for kind, meaning in KINDS.items())]
    for family in dict.fromkeys(call.family for call in CALLS.values()):
        lines += ["", f"## {family[0].upper()}{family[1:]}", ""]
        lines += ["| Call | Confirmed | Python | Traced | C |", "|---|---|---|---|---|"]
        lines += _rows([call for call in CALLS.values() if call.family == family])
    return "\n".join(lines) + "\n"


def _rows(calls: list[Call]) -> Iterator[str]:
    names = {call.name for call in calls}
    for call in calls:
        if call.twin in names:
            continue
        in_c = [each.name for each in calls if each.twin == call.name]
        traced = "Optional" if call.is_traced and call.is_optional else _answer(call.is_traced)
        cells = _answer(call.is_confirmed), _answer(call.is_in_legacy), traced
        for_c = "C alone" if call.is_for_c else ", ".join(f"`{name}`" for name in in_c)
        yield f"| `{_signature(call)}` | {' | '.join(cells)} | {for_c} |"


def _signature(call: Call) -> str:
    result = f" -> {call.result}" if call.result else ""
    return f"{call.name}({', '.join(map(_argument, call.arguments))}){result}"


def _argument(argument: Argument) -> str:
    way = ("<>" if argument.is_input else ">") if argument.is_output else ""
    return way + argument.name + ("" if argument.kind == "int" else f": {argument.kind}")


def _answer(holds: bool) -> str:
    return "Yes" if holds else "No"


if __name__ == "__main__":
    TARGET.write_text(call_list())

"""The drop-in library's table of navigation types, in Fortran, from their declarations."""

import re
import sys
from collections.abc import Iterable, Iterator, Mapping
from itertools import groupby
from typing import Any

from sources import declarations, modules_of

_FLAGS = ("starts_in_xyz", "keeps_convention", "wraps", "has_tables", "is_all_bytes")
_SERVICES = ("ORAD", "HGT", "ANG")
_MODULE = """\
module navigation_types
  use block_words, only: spells
  use geometries, only: geometry
  use kinds, only: dp
{uses}
  implicit none
  private
  public :: type_of, decoded_block, holds_text, module_to_earth, module_to_image

  type, public :: declaration
    character(len=4) :: name
    integer :: unknown_service
    logical :: &
      {flags}
  end type declaration

  type(declaration), parameter, public :: declared({count}) = (/ &
    {rows} /)

contains

  ! Its number among those declared, or 0 if the word spells none of them.
  pure integer function type_of(word) result(number)
    integer, intent(in) :: word

    do number = size(declared), 1, -1
      if (spells(word, declared(number)%name)) return
    end do
  end function type_of

  pure function decoded_block(number, words) result(decoded)
    integer, intent(in) :: number, words(*)
    type(geometry) :: decoded

    select case (number)
{decoders}
    end select
  end function decoded_block

  pure logical function holds_text(number, word)
    integer, intent(in) :: number, word

    holds_text = word == 1
    select case (number)
{texts}
    end select
  end function holds_text
{transforms}end module navigation_types
"""
_TRANSFORM = """
  ! The kernel of a type's McIDAS module. With no such type, that of the family.
  pure subroutine module_{way}(number, family, params, first, second, one, other)
    integer, intent(in) :: number, family
    real(dp), intent(in) :: params(*), first, second
    real(dp), intent(out) :: one, other

    select case (number)
{own}
    case default
      select case (family)
{families}
      end select
    end select
  end subroutine module_{way}
"""


def dispatch(kernel_texts: Iterable[str]) -> str:
    texts, types = list(kernel_texts), dict(enumerate(declarations("_types").TYPES.values(), 1))
    families = re.findall(r"(\w+)_family = (\d+)", "".join(texts))
    transforms = []
    for way in ("to_earth", "to_image"):
        own = {k: name for k, each in types.items() if (name := getattr(each, f"ssec_{way}"))}
        shared = {int(k): f"{name}_{way}" for name, k in families}
        transforms.append(_TRANSFORM.format(way=way, own=_calls(own), families=_calls(shared)))
    parts = {
        "flags": ", &\n      ".join([*(f"serves_{name.lower()}" for name in _SERVICES), *_FLAGS]),
        "rows": ", &\n    ".join(map(_row, types.values())),
        "decoders": _cases({k: f"decoded = {each.decoder}(words)" for k, each in types.items()}),
        "texts": _cases({k: "\n      ".join(_tests(each)) for k, each in types.items()}),
        "transforms": "".join(transforms),
    }
    called = sorted(set(re.findall(r"(?:call|decoded =) (\w+)", "".join(parts.values()))))
    uses = "\n".join(f"  use {_home(name, texts)}, only: {name}" for name in called)
    return _MODULE.format(uses=uses, count=len(types), **parts)


def _row(each: Any) -> str:
    flags = [*(name in each.services for name in _SERVICES), *(getattr(each, f) for f in _FLAGS)]
    logicals = ", ".join(f".{flag}.".lower() for flag in flags)
    return f'declaration("{each.name}", {each.unknown_service}, {logicals})'


def _tests(each: Any) -> Iterator[str]:
    for _, run in groupby(enumerate(sorted(each.text_words)), lambda pair: pair[1] - pair[0]):
        numbers = [number for _, number in run]
        yield f"if (word >= {numbers[0]} .and. word <= {numbers[-1]}) holds_text = .true."


def _calls(kernels: Mapping[int, str]) -> str:
    return _cases({k: f"call {n}(params, first, second, one, other)" for k, n in kernels.items()})


def _cases(statements: Mapping[int, str]) -> str:
    return "\n".join(f"    case ({k})\n      {text}" for k, text in statements.items() if text)


def _home(procedure: str, texts: Iterable[str]) -> str:
    for text in texts:
        if re.search(rf"^  end \w+ {procedure}$", text, re.MULTILINE):
            return modules_of(text)[0]
    sys.exit(f"A declaration or a family needs {procedure}, and no Fortran source has it")

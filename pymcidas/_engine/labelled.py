"""Lets xarray's labelled arrays and dask's lazy ones through a calculation, and keeps them so."""

import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import wraps
from typing import Any, TypeVar, cast

import numpy as np

Method = TypeVar("Method", bound=Callable[..., Any])

_PLAIN = frozenset((int, float, bool, np.ndarray))


def pointwise(result: Any) -> Callable[[Method], Method]:
    """For a method that gives the named tuple `result`, of float64, at each point of its arrays."""

    def decorate(method: Method) -> Method:
        @wraps(method)
        def call(self: Any, /, *values: Any, **named: Any) -> Any:
            given = (*values, *named.values())
            if _PLAIN.issuperset(map(type, given)) or not any(map(_is_wrapped, given)):
                return method(self, *values, **named)
            arguments: dict[int | str, Any] = dict(enumerate(values))
            arguments.update(named.items())
            return result(*_lifted(getattr(self, method.__name__), arguments, result._fields))

        return cast(Method, call)

    return decorate


@dataclass(frozen=True)
class _OnChunks:
    """A call whose arrays are still to come. It pickles, so a cluster can run it."""

    method: Callable[..., Any]
    fixed: dict[int | str, Any]
    keys: tuple[int | str, ...]  # of the arrays: a position or a keyword

    def __call__(self, *arrays: Any) -> tuple[Any, ...]:
        arguments = self.fixed | dict(zip(self.keys, arrays, strict=True))
        values = [arguments.pop(k) for k in range(len(arguments)) if k in arguments]
        results = self.method(*values, **{str(name): value for name, value in arguments.items()})
        return tuple(item if _is_wrapped(item) else np.asanyarray(item) for item in results)


def _lifted(method: Any, arguments: dict[int | str, Any], fields: Sequence[str]) -> Sequence[Any]:
    arrays = {
        key: value if _is_wrapped(value) else np.asanyarray(value)
        for key, value in arguments.items()
        if _is_wrapped(value) or np.ndim(value)
    }
    fixed = {key: value for key, value in arguments.items() if key not in arrays}
    call = _OnChunks(method, fixed, tuple(arrays))
    if any(map(_is_labelled, arrays.values())):
        return _with_labels(call, list(arrays.values()), fields)
    return _lazily(call, list(arrays.values()), len(fields))


def _with_labels(call: _OnChunks, arrays: list[Any], fields: Sequence[str]) -> Sequence[Any]:
    # Dropping the attributes here would drop those of the coordinates too.
    results = sys.modules["xarray"].apply_ufunc(
        call, *arrays, output_core_dims=[()] * len(fields), dask="allowed", keep_attrs=True
    )
    for result, name in zip(results, fields, strict=True):
        result.attrs = {}
        if hasattr(result, "name"):
            result.name = name
    return results


def _lazily(call: _OnChunks, arrays: list[Any], count: int) -> Sequence[Any]:
    # A bad argument is refused now, and not when the result is computed.
    call(*(np.empty(0, array.dtype) for array in arrays))
    signature = f"{','.join(['()'] * len(arrays))}->{','.join(['()'] * count)}"
    return sys.modules["dask.array"].apply_gufunc(
        call, signature, *arrays, output_dtypes=[np.float64] * count, allow_rechunk=True
    )


def _is_labelled(value: object) -> bool:
    # Whoever has such a value has imported its library, so we never need to.
    xarray = sys.modules.get("xarray")
    return xarray is not None and isinstance(value, xarray.DataArray | xarray.Variable)


def _is_wrapped(value: object) -> bool:
    dask = sys.modules.get("dask.array")
    return _is_labelled(value) or (dask is not None and isinstance(value, dask.Array))

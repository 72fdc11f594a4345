"""Coordinates that a dataset has, and its arrays do not. Only xarray's engine imports this."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any, Self

import xarray
from xarray.indexes import PandasIndex


class Detached(xarray.Index):
    """xarray asks an index which arrays get its coordinate. In all else this acts like none."""

    def __init__(self, variable: xarray.Variable, is_joined: bool = False) -> None:
        self._variable, self._is_joined = variable, is_joined

    @classmethod
    def from_variables(cls, variables: Mapping[Any, Any], *, options: Mapping[str, Any]) -> Self:
        return cls(*variables.values())

    @classmethod
    def concat(cls, indexes: Sequence[Self], dim: Hashable, positions: Any = None) -> Self:
        variables: list[Any] = [each._variable for each in indexes]
        return cls(variables[0].concat(variables, dim, positions), is_joined=True)

    def should_add_coord_to_array(self, name: Hashable, var: Any, dims: set[Hashable]) -> bool:
        return False

    def create_variables(self, variables: Mapping[Any, Any] | None = None) -> dict[Any, Any]:
        """With none, xarray keeps the dataset's own, which may be chunked."""
        stale = [
            name for name, old in (variables or {}).items() if old.sizes != self._variable.sizes
        ]
        return dict.fromkeys(stale, self._variable) if self._is_joined else {}

    def to_pandas_index(self) -> Any:
        """`combine_by_coords` asks every index for one."""
        return xarray.DataArray(self._variable.values.ravel()).to_index()

    def isel(self, indexers: Mapping[Any, Any]) -> Self | None:
        variable = self._variable.isel(indexers)
        return type(self)(variable) if variable.ndim else None

    def sel(self, labels: dict[Any, Any], **options: Any) -> Any:
        variables = dict.fromkeys(labels, self._variable)
        return PandasIndex.from_variables(variables, options={}).sel(labels, **options)

    def rename(self, name_dict: Mapping[Any, Any], dims_dict: Mapping[Any, Any]) -> Self:
        variable = self._variable.copy(deep=False)
        variable.dims = tuple(dims_dict.get(dim, dim) for dim in variable.dims)
        return type(self)(variable)

    def equals(self, other: xarray.Index, *, exclude: Any = None) -> bool:
        """Datasets are aligned by y and x alone."""
        return isinstance(other, Detached)


def detached(dataset: xarray.Dataset, names: Iterable[str]) -> xarray.Dataset:
    for name in names:
        if name in dataset.coords:
            dataset = dataset.set_xindex(name, Detached)
    return dataset

"""Arrays whose values are computed or read when they are asked for."""

import hashlib
import io
import math
import pickle
from bisect import bisect_left
from collections.abc import Sequence
from typing import Any, NamedTuple, Protocol, Self

import numpy as np
from numpy.typing import NDArray
from xarray.backends import BackendArray
from xarray.core import indexing

from . import _native
from ._errors import InputError
from ._numbers import flat
from ._report import Reporter

Picks = range | NDArray[np.intp]


class Part(NamedTuple):
    """Some indices along each dimension of one dataset of one case. None stands for all."""

    name: str
    picks: list[NDArray[np.uintp] | None]
    shape: list[int]
    single: bool


class Source(Protocol):
    def select(self, case: int, part: Part, reporter: Reporter) -> NDArray[Any]: ...


class Stored(NamedTuple):
    """The path and the fingerprint of each case that has a file."""

    files: dict[int, tuple[str, str]]

    def select(self, case: int, part: Part, reporter: Reporter) -> NDArray[Any]:
        return _native.select(*self.files[case], part, reporter)


class Computed:
    """A config. Another process that is sent it transforms the start anew."""

    def __init__(self, config: _native.Config, folder: str, threads: int | None) -> None:
        self._config, self._folder, self._threads = config, folder, threads
        self.run = _native.LazyRun(config, threads)
        self.fingerprints: list[str] = []

    def select(self, case: int, part: Part, reporter: Reporter) -> NDArray[Any]:
        return self.run.select(case, self.fingerprints[case], part, reporter)

    def __getstate__(self) -> tuple[Any, ...]:
        return self._config.recipe(), self._folder, self._threads, self.fingerprints

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        (text, overrides, start), folder, threads, fingerprints = state
        if start is not None:
            # Dask unpickles arrays in place within its messages, where they are not aligned.
            arrays, attributes = start
            start = [(name, dims, attrs, flat(v)) for name, dims, attrs, v in arrays], attributes
        config = _native.Config(folder, text, overrides, start, Reporter(quiet=True))
        Computed.__init__(self, config, folder, threads)
        self.fingerprints = fingerprints


class _Brief(pickle.Pickler):
    def persistent_id(self, part: object) -> object:
        return part.fingerprints if isinstance(part, Computed) else None


class _Cached(indexing.MemoryCachedArray):
    __slots__ = ()

    def __dask_tokenize__(self) -> bytes:
        """Dask would pickle the arrays of a start to name each variable. Their fingerprints do."""
        _Brief(pickled := io.BytesIO()).dump(self)
        return hashlib.sha256(pickled.getvalue()).digest()


class LazyArray(BackendArray):
    """One dataset of all cases, with the swept dimensions first.

    `layouts` has the number of each case's layout, and `shapes` the dataset's shape in each layout,
    or None. The last entry of `shapes` is for a case without a result.
    """

    def __init__(
        self,
        source: Source,
        name: str,
        dtype: np.dtype[Any],
        layouts: NDArray[np.intp],
        shapes: Sequence[tuple[int, ...] | None],
    ) -> None:
        self._source, self._name, self._layouts, self._shapes = source, name, layouts, shapes
        self.dtype = dtype
        self.shape = (*layouts.shape, *map(max, zip(*filter(None, shapes), strict=True)))

    def for_xarray(self) -> Any:
        """With the wrappers of an array in a file, which select, copy on assignment and cache."""
        on_write: Any = indexing.CopyOnWriteArray
        cached: Any = _Cached
        return cached(on_write(indexing.LazilyIndexedArray(self)))

    def __deepcopy__(self, _: object) -> Self:
        return self

    def __getitem__(self, key: indexing.ExplicitIndexer) -> Any:
        # xarray fails on an empty slice that runs backward.
        parts = zip(key.tuple, self.shape, strict=True)
        key = type(key)(
            tuple(slice(0) if isinstance(k, slice) and not range(n)[k] else k for k, n in parts)
        )
        support = indexing.IndexingSupport.OUTER
        return indexing.explicit_indexing_adapter(key, self.shape, support, self._read)

    def _read(self, key: tuple[Any, ...]) -> NDArray[Any]:
        picks: list[Picks] = []
        repeats: dict[int, NDArray[np.intp]] = {}
        for axis, (index, length) in enumerate(zip(key, self.shape, strict=True)):
            if isinstance(index, slice):
                picks.append(range(length)[index])
                continue
            wanted = np.ravel(index)
            if wanted.size and not -length <= wanted.min() <= wanted.max() < length:
                raise IndexError(f"an index is out of bounds for axis {axis} with size {length}")
            distinct, inverse = np.unique(wanted % length, return_inverse=True)
            picks.append(distinct)
            if not np.array_equal(distinct, wanted % length):
                repeats[axis] = inverse
        values = self._gather(picks)
        for axis, inverse in repeats.items():
            values = values.take(inverse, axis)
        kept = [isinstance(index, slice) or np.ndim(index) > 0 for index in key]
        return values.reshape([n for n, keep in zip(values.shape, kept, strict=True) if keep])

    def _gather(self, picks: list[Picks]) -> NDArray[Any]:
        shape, swept = tuple(map(len, picks)), self._layouts.ndim
        try:
            _native.check_room(math.prod(map(float, shape)) * self.dtype.itemsize)
        except InputError as error:
            error.add_note("Select with .isel() first, or let Dask work in parts with .chunk().")
            raise
        numbers = np.arange(self._layouts.size).reshape(self._layouts.shape)
        cases = numbers[np.ix_(*map(np.asarray, picks[:swept]))] if all(shape) else np.empty(0, int)
        with Reporter() as reporter:
            first = (
                self._of_case(cases.item(), picks[swept:], reporter) if cases.size == 1 else None
            )
            if first is not None and first.shape == shape[swept:]:
                return first.reshape(shape)
            values = np.full(shape, np.nan if self.dtype.kind == "f" else 0, self.dtype)
            for done, (place, case) in enumerate(np.ndenumerate(cases)):
                part = (
                    first
                    if cases.size == 1
                    else self._of_case(int(case), picks[swept:], Reporter(quiet=True))
                )
                if part is not None:
                    values[(*place, *map(slice, part.shape))] = part
                reporter.progress(done + 1, cases.size, "cases")
        return values

    def _of_case(self, case: int, picks: list[Picks], reporter: Reporter) -> NDArray[Any] | None:
        """The values at those of `picks` that the case has, which are the first ones."""
        if (lengths := self._shapes[self._layouts.item(case)]) is None:
            return None
        within = [
            wanted[: bisect_left(wanted, n)] for wanted, n in zip(picks, lengths, strict=True)
        ]
        indices = [
            None if len(wanted) == n else np.array(wanted, np.uintp)
            for wanted, n in zip(within, lengths, strict=True)
        ]
        part = Part(self._name, indices, list(map(len, within)), self.dtype == np.float32)
        values = self._source.select(case, part, reporter)
        return values.reshape(part.shape).astype(self.dtype, copy=False)

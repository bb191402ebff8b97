"""The compiled half. Its arrays are flat, contiguous and of native byte order."""

from typing import Any, Self, TypeAlias, final

import numpy as np
from numpy.typing import NDArray

from ._lazy import Part
from ._report import Reporter
from ._tables import Table

__all__ = [
    "VERSION",
    "Config",
    "Gases",
    "LazyRun",
    "View",
    "check_room",
    "convert",
    "critical",
    "fit",
    "knows_unit",
    "laser_wave_numbers",
    "main",
    "make_wofz",
    "open",
    "propagator",
    "read_number",
    "scattering",
    "select",
    "slab",
    "slab_defaults",
    "slip",
    "spectrum",
    "to_toml",
    "wave_numbers",
]

_Floats: TypeAlias = NDArray[np.float64]
# The number of the gas at each point.
_Numbers: TypeAlias = NDArray[np.uintp]
# The frequencies in Hz, the signal, and perhaps its errors.
_Measurement: TypeAlias = tuple[_Floats, _Floats, _Floats | None]
_Attributes: TypeAlias = list[tuple[str, Any]]
_Dimensions: TypeAlias = list[tuple[str, int]]
_StartArray: TypeAlias = tuple[str, _Dimensions, _Attributes, _Floats]
_Start: TypeAlias = tuple[list[_StartArray], _Attributes]
# Its name, dimensions, bytes for a value and attributes, and the values of a coordinate.
_Dataset: TypeAlias = tuple[str, _Dimensions, int, _Attributes, _Floats | None]
# The number of its layout, its root attributes, its file, and its snapshots if it is unfinished.
_Result: TypeAlias = tuple[int, _Attributes, str | None, list[int] | None]
# The swept keys with their values, the layouts, and each case's result or why it has none.
_Catalogue: TypeAlias = tuple[
    list[tuple[str, list[Any]]] | None, list[list[_Dataset]], list[_Result | str]
]

VERSION: str

def main(arguments: list[str]) -> int: ...
def make_wofz(doc: str) -> np.ufunc: ...
def check_room(bytes: float) -> None: ...
def knows_unit(text: str) -> bool: ...
def read_number(name: str, text: str, real: bool) -> float: ...
def convert(name: str, values: _Floats, unit: str, real: bool) -> _Floats: ...

@final
class Gases:
    def __new__(cls, keys: dict[str, list[Any]], count: int, reporter: Reporter) -> Self: ...
    @property
    def model(self) -> str: ...
    def properties(self) -> dict[str, _Floats]: ...

def wave_numbers(gases: Gases, count: int, reporter: Reporter) -> _Floats: ...
def spectrum(
    gases: Gases, numbers: _Numbers, k: _Floats, reporter: Reporter
) -> tuple[list[str], _Floats]: ...
def critical(gases: Gases, reporter: Reporter) -> tuple[list[str], _Floats, list[str]]: ...
def propagator(
    gases: Gases,
    numbers: _Numbers,
    k: _Floats,
    t: _Floats,
    choices: tuple[str, str | None, str],
    reporter: Reporter,
) -> tuple[str, NDArray[np.complex128]]: ...
def laser_wave_numbers(wavelength: _Floats, angle: _Floats, reporter: Reporter) -> _Floats: ...

@final
class View:
    def __new__(cls, instrument: Table | None, mie: float, reporter: Reporter) -> Self: ...
    def frequencies(self, gases: Gases, index: int, k: float, reporter: Reporter) -> _Floats: ...

def scattering(
    gases: Gases,
    numbers: _Numbers,
    k: _Floats,
    omega: _Floats,
    choices: tuple[str, str],
    view: View,
    reporter: Reporter,
) -> tuple[str, _Floats]: ...
def fit(
    data: Table, gases: Gases, k: float, view: View, free: list[str], reporter: Reporter
) -> tuple[list[tuple[str, str | None, float, float]], float, _Measurement, _Floats]: ...
def slab(
    gases: Gases,
    points: tuple[_Numbers, _Floats, _Floats | None, _Floats],
    in_si: list[bool],
    choices: tuple[str, str],
    positions: list[float] | None,
    reporter: Reporter,
) -> tuple[str, list[tuple[str, str | None]], _Floats]: ...
def slip(
    gases: Gases, numbers: _Numbers, accommodation: _Floats, reporter: Reporter
) -> tuple[list[str], _Floats]: ...
def slab_defaults() -> tuple[list[float], list[float]]: ...
def to_toml(value: object, inline: bool) -> str: ...

@final
class Config:
    def __new__(
        cls,
        path: str,
        text: str | None,
        overrides: list[str],
        start: _Start | None,
        reporter: Reporter,
    ) -> Self: ...
    def recipe(self) -> tuple[str, list[str], _Start | None]: ...
    def run(
        self, output: str, force: bool, resume: bool, threads: int | None, reporter: Reporter
    ) -> None: ...
    def compare(
        self, threads: int | None, reporter: Reporter
    ) -> tuple[list[tuple[str, list[float]]], bool]: ...

@final
class LazyRun:
    def __new__(cls, config: Config, threads: int | None) -> Self: ...
    def catalogue(self, reporter: Reporter) -> _Catalogue: ...
    def select(
        self, case: int, fingerprint: str, part: Part, reporter: Reporter
    ) -> NDArray[Any]: ...

def open(path: str, reporter: Reporter) -> _Catalogue: ...
def select(path: str, fingerprint: str, part: Part, reporter: Reporter) -> NDArray[Any]: ...

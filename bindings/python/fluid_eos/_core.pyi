"""The library in plain numbers and names. Numbers are in base SI units."""

from collections.abc import Sequence
from os import PathLike
from typing import Any, final

import numpy as np
from numpy.typing import NDArray

__all__ = [
    "Model",
    "Question",
    "Saturation",
    "State",
    "draw",
    "models",
    "phases",
    "properties",
    "run",
    "unit_of",
    "version",
]

@final
class Model:
    """A registered model, with the p and T of its dead state unless that is the default."""

    def __new__(
        cls,
        name: str,
        dead_state: tuple[float, float] | None = None,
        atmosphere: float | None = None,
    ) -> Model: ...
    def __getnewargs__(self) -> tuple[str, tuple[float, float] | None]: ...
    @staticmethod
    def configured(name: str, path: str | PathLike[str] | None) -> Model:
        """What a name means in a TOML file, or in the one that the command would find."""
    @property
    def name(self) -> str: ...
    @property
    def dead_state(self) -> tuple[float, float] | None: ...
    @property
    def atmosphere(self) -> float | None: ...
    def describe(self) -> dict[str, Any]:
        """The fields of an `Info`."""
    def prepare(self) -> None: ...
    def saturation(self, name: str, value: float) -> Saturation: ...
    def read(self, name: str, text: str) -> float:
        """The value of an input that is written with its unit."""

@final
class Question:
    """Properties that are wanted from two inputs. With none, the phase is wanted."""

    def __new__(
        cls,
        model: Model,
        wanted: Sequence[str],
        a: str,
        b: str,
        phase: str | None = None,
        root: int | None = None,
    ) -> Question: ...
    def state(self, a: float, b: float) -> State: ...
    def number(self, a: object, b: object, /) -> float | None:
        """The one wanted property, with its warning given, or None unless a and b are numbers."""
    def fill(
        self,
        a: NDArray[np.float64],
        b: NDArray[np.float64],
        columns: Sequence[NDArray[np.float64]],
    ) -> tuple[int, int | None, list[tuple[str, int]]]:
        """Writes a column for each property, with NaN where there is no value.

        A phase is written as its place in `phases()`. Returns how many points have warnings, and
        the first of them. Then each warning of a wanted uncertainty, with its first point.
        """

@final
class State:
    def get(self, name: str) -> float: ...
    def saturated(self, side: str) -> State: ...
    def warnings_for(self, name: str) -> list[str]:
        """The warnings of a property, beyond those of the state."""
    @property
    def phase(self) -> str: ...
    @property
    def warnings(self) -> list[str]: ...

@final
class Saturation:
    @property
    def p(self) -> float: ...
    @property
    def T(self) -> float: ...
    @property
    def dp_dT(self) -> float: ...
    @property
    def latent_heat(self) -> float: ...
    @property
    def sigma(self) -> float: ...
    @property
    def warnings(self) -> list[str]: ...
    def get(self, name: str) -> float: ...
    def warnings_for(self, name: str) -> list[str]: ...
    def phase(self, side: str) -> State: ...
    def slope(self, side: str, of: str, by: str) -> float: ...

def draw(
    model: Model,
    kind: str,
    states: Sequence[tuple[str, State]],
    units: str,
    ranges: Sequence[tuple[str, float, float]],
) -> tuple[str, list[str]]:
    """A diagram's SVG text, and its warnings."""

def models() -> list[str]: ...
def phases() -> list[str]: ...
def properties() -> list[tuple[str, str, str]]:
    """The symbol, unit and description of each named property."""

def unit_of(name: str) -> tuple[str, bool]:
    """A property's unit, and whether it is a difference of temperatures."""

def run(arguments: Sequence[str]) -> int:
    """Runs the `fluid` command, and gives its exit status."""

def version() -> str: ...

"""A model of a fluid, with a method for each property."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache, partial
from os import PathLike
from typing import Any, Literal, Protocol, overload

from . import _core
from ._errors import FluidError, warn
from ._info import Info
from ._state import Inputs, Saturation, State
from ._uncertainty import Uncertainty
from ._units import Units

Phase = Literal["liquid", "vapor", "two-phase", "supercritical"]
Errors = Literal["raise", "nan"]


class _Method(Protocol):
    @overload
    def __call__(
        self,
        *,
        phase: Phase | None = None,
        root: int | None = None,
        errors: Errors = "raise",
        **inputs: float | str,
    ) -> float: ...
    @overload
    def __call__(
        self,
        *,
        phase: Phase | None = None,
        root: int | None = None,
        errors: Errors = "raise",
        **inputs: Any,
    ) -> Any: ...


class Fluid:
    """One model of one fluid: `Fluid("sodium")`, `Fluid("steam:iapws95+table")`.

    `name` is any name that the `fluid` command takes. `config` is a TOML file of names; without it,
    the file is found as the command finds it. `dead_state` is the p and T that exergy is measured
    from, in place of the file's or of 1 atm and 25 °C.

    Each property is a method, such as `h(p=1e5, T=300)`; `get` explains the arguments.
    """

    __slots__ = ("_model",)

    # For type checkers. The methods themselves are made below, from the property table.
    p: _Method
    T: _Method
    v: _Method
    rho: _Method
    h: _Method
    s: _Method
    u: _Method
    x: _Method
    xe: _Method
    superheat: _Method
    subcooling: _Method
    g: _Method
    cp: _Method
    cv: _Method
    w: _Method
    Z: _Method
    mu: _Method
    k: _Method
    Pr: _Method
    sigma: _Method
    alpha: _Method
    kappa_T: _Method
    kappa: _Method
    mu_JT: _Method
    void: _Method
    nu: _Method
    diffusivity: _Method
    fugacity: _Method
    exergy: _Method
    extended: _Method

    def __init__(
        self,
        name: str,
        *,
        config: str | PathLike[str] | None = None,
        dead_state: tuple[Any, Any] | None = None,
    ) -> None:
        self._model = _core.Model.configured(name, config)
        if dead_state is not None:
            read, (p, T) = Units(self._model).read_one, dead_state
            surroundings = (read("p", p), read("T", T))
            self._model = _core.Model(self.name, surroundings, self._model.atmosphere)

    @property
    def name(self) -> str:
        """The model's full name, such as "steam:if97"."""
        return self._model.name

    @property
    def info(self) -> Info:
        """The model's description, limits and constants."""
        return Info(**self._model.describe())

    @property
    def uncertainty(self) -> Uncertainty[_Method]:
        """How far the model's own values can be trusted: `uncertainty.rho(p=1e5, T=300)`."""
        return Uncertainty(partial(partial, self.get))

    @overload
    def state(
        self, *, phase: Phase | None = None, root: int | None = None, **inputs: float | str
    ) -> State[float]: ...
    @overload
    def state(
        self, *, phase: Phase | None = None, root: int | None = None, **inputs: Any
    ) -> State[Any]: ...
    def state(
        self, *, phase: Phase | None = None, root: int | None = None, **inputs: Any
    ) -> State[Any]:
        """The state that has two inputs: `state(p="10 MPa", T=773.15)`. See `get` for the rest."""
        state = _solve(self._model, inputs, phase, root)
        warn(state.warnings)
        return state

    @overload
    def saturation(self, **input: float | str) -> Saturation[float]: ...
    @overload
    def saturation(self, **input: Any) -> Saturation[Any]: ...
    def saturation(self, **input: Any) -> Saturation[Any]:
        """The point of the saturation line at one `p` or `T`. For arrays, pass x=0 to a method."""
        if len(input) != 1:
            raise TypeError("a saturation point takes either p or T")
        point: Saturation[Any] = Saturation(self._model, input)
        warn(point.warnings)
        return point

    def get(
        self,
        wanted: str | Sequence[str],
        /,
        *,
        phase: Phase | None = None,
        root: int | None = None,
        errors: Errors = "raise",
        **inputs: Any,
    ) -> Any:
        """A property by its name, or a tuple of several from one solve: `get(["T", "rho"], ...)`.

        A name is any that the prompt takes for a state: "cp", "density", "dv/dp_h", "liquid.mu".

        There are two inputs, out of p, T, v, rho, h, s, u and x; p also goes with xe, superheat or
        subcooling. Each is a number in base SI units, a string such as "2 atm", a pint quantity, or
        an array of NumPy, pandas, xarray or Dask. They broadcast, and the result is of their kind.

        `phase` asks for that phase, even if it is metastable. Where several states fit, `root`
        picks one, counting from 1 by rising temperature and then pressure. A point that has no
        value raises a `FluidError`, or is NaN with `errors="nan"`.
        """
        if isinstance(wanted, str):
            return self._answer((wanted,), inputs, phase, root, errors)[0]
        names = tuple(wanted)
        return tuple(self._answer(names, inputs, phase, root, errors)) if names else ()

    def phase(self, *, root: int | None = None, errors: Errors = "raise", **inputs: Any) -> Any:
        """The name of each point's phase. With `errors="nan"`, a bad point's is empty."""
        return self._answer((), inputs, None, root, errors)[0]

    def prepare(self) -> None:
        """Build all tables of a "+table" model, which otherwise builds each at its first use."""
        self._model.prepare()

    def diagram(
        self,
        kind: Literal["ts", "ph", "hs"],
        states: Mapping[str, State[Any]] | Iterable[State[Any]] = (),
        *,
        units: Literal["si", "metric", "technical", "us", "paper"] = "si",
        **ranges: tuple[Any, Any],
    ) -> Diagram:
        """A diagram, with states that are joined in order and labeled by their keys or from 1.

        A range shows a part of an axis: `diagram("hs", s=("5 kJ/kgK", "9 kJ/kgK"))`.
        """
        labeled = states.items() if isinstance(states, Mapping) else enumerate(states, 1)
        points = [(str(label), state._core) for label, state in labeled]
        read = Units(self._model).read_one
        limits = [(name, read(name, low), read(name, high)) for name, (low, high) in ranges.items()]
        svg, warnings = _core.draw(self._model, kind, points, units, limits)
        warn(warnings)
        return Diagram(svg)

    def _answer(
        self,
        wanted: tuple[str, ...],
        inputs: Inputs,
        phase: Phase | None,
        root: int | None,
        errors: Errors,
    ) -> list[Any]:
        # These bring NumPy, which the command and calls on plain numbers do without.
        from ._containers import answer
        from ._job import Job

        if errors not in ("raise", "nan"):
            raise FluidError(f'errors is {errors!r}, and must be "raise" or "nan"')
        job = Job(self._model, wanted, _pair(inputs), phase, root, allows_nan=errors == "nan")
        return answer(job, *inputs.values())

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, (self._model,)

    def __repr__(self) -> str:
        dead_state = self._model.dead_state
        return f"Fluid({self.name!r}{f', {dead_state=}' if dead_state else ''})"


@dataclass(frozen=True)
class Diagram:
    """A drawn diagram, which a notebook shows."""

    svg: str = field(repr=False)
    """The text of an SVG file."""

    def _repr_svg_(self) -> str:
        return self.svg


def models() -> list[str]:
    """The full name of every model, with each fluid's default first."""
    return _core.models()


# Stored pickles call `_restore`, `_solve`, `Saturation` and `_core.Model`, so these four keep their
# places and their arguments.
def _restore(model: _core.Model) -> Fluid:
    fluid = Fluid.__new__(Fluid)
    fluid._model = model
    return fluid


def _solve(model: _core.Model, inputs: Inputs, phase: str | None, root: int | None) -> State[Any]:
    units = Units(model)
    question = _question(model, (), phase, root, *inputs)
    core = question.state(*map(units.read_one, inputs, inputs.values()))
    return State(core, model, units, (_solve, (model, inputs, phase, root)))


def _pair(inputs: Iterable[str]) -> tuple[str, str]:
    match list(inputs):
        case [a, b]:
            return a, b
        case names:
            raise TypeError(f"a state takes two inputs by name, such as p= and T=, not {names}")


@lru_cache(maxsize=256)
def _question(
    model: _core.Model, wanted: tuple[str, ...], phase: str | None, root: int | None, *inputs: str
) -> _core.Question:
    return _core.Question(model, wanted, *_pair(inputs), phase, root)


def _method(symbol: str) -> Callable[..., Any]:
    wanted = (symbol,)

    def method(
        self: Fluid,
        *,
        phase: Phase | None = None,
        root: int | None = None,
        errors: Errors = "raise",
        **inputs: Any,
    ) -> Any:
        if errors == "raise":
            number = _question(self._model, wanted, phase, root, *inputs).number(*inputs.values())
            if number is not None:
                return number
        return self._answer(wanted, inputs, phase, root, errors)[0]

    method.__name__, method.__qualname__ = symbol, f"Fluid.{symbol}"
    method.__doc__ = f"{getattr(State, symbol).__doc__} See `get` for the arguments."
    return method


for _symbol, _, _ in _core.properties():
    setattr(Fluid, _symbol, _method(_symbol))

"""A solved state, and a point of the saturation line."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from html import escape
from typing import Any, Generic, Literal, TypeVar

from . import _core
from ._errors import FluidError, warn
from ._uncertainty import Uncertainty
from ._units import Units

Number = TypeVar("Number")
"""float, or a pint quantity."""

Side = Literal["liquid", "vapor"]
Inputs = dict[str, Any]

# What a table of a state shows, where the state has it.
_SHOWN = ("p", "T", "x", "rho", "v", "h", "s", "u", "cp", "cv", "w", "mu", "k", "Pr")
_ROWS = {symbol: (unit, description) for symbol, unit, description in _core.properties()}


class State(Generic[Number]):
    """A state of a fluid, from `Fluid.state`.

    Each property is an attribute, which is worked out when it is read. One that the state does not
    have, such as cp when it is wet, raises a `FluidError` that says why.
    """

    __slots__ = ("_core", "_model", "_recipe", "_units")

    # For type checkers. The attributes themselves are made below, from the property table.
    p: Number
    T: Number
    v: Number
    rho: Number
    h: Number
    s: Number
    u: Number
    x: Number
    xe: Number
    superheat: Number
    subcooling: Number
    g: Number
    cp: Number
    cv: Number
    w: Number
    Z: Number
    mu: Number
    k: Number
    Pr: Number
    sigma: Number
    alpha: Number
    kappa_T: Number
    kappa: Number
    mu_JT: Number
    void: Number
    nu: Number
    diffusivity: Number
    fugacity: Number
    exergy: Number
    extended: Number

    def __init__(
        self,
        core: _core.State,
        model: _core.Model,
        units: Units,
        recipe: tuple[Callable[..., Any], tuple[Any, ...]],
    ) -> None:
        self._core, self._model, self._units, self._recipe = core, model, units, recipe

    @property
    def phase(self) -> str:
        """One of "liquid", "vapor", "two-phase" and "supercritical"."""
        return self._core.phase

    @property
    def warnings(self) -> list[str]:
        """The reasons for care with this state. Most states have none."""
        return self._core.warnings

    @property
    def liquid(self) -> State[Number]:
        """The liquid in a wet state, or with "+extend" in any state."""
        return self._side("liquid")

    @property
    def vapor(self) -> State[Number]:
        """The vapor in a wet state, or with "+extend" in any state."""
        return self._side("vapor")

    @property
    def uncertainty(self) -> Uncertainty[Number]:
        """How far the model's own values can be trusted: `state.uncertainty.rho`."""
        return Uncertainty(self.get)

    def get(self, name: str) -> Number:
        """A property by any of its names at the prompt: "cp", "density", "dv/dp_h", "liquid.mu"."""
        value: Number = self._units.attach(name, self._core.get(name))
        warn(self._core.warnings_for(name))
        return value

    def derivative(self, of: str, by: str, at: str) -> Number:
        """The derivative of any property by one input, at constant another."""
        return self.get(f"d{of}/d{by}_{at}")

    def _side(self, side: Side) -> State[Number]:
        return State(self._core.saturated(side), self._model, self._units, (getattr, (self, side)))

    def _rows(self) -> list[tuple[str, str, str, str]]:
        rows = []
        for symbol in _SHOWN:
            with suppress(FluidError):
                rows.append((symbol, f"{self._core.get(symbol):.7g}", *_ROWS[symbol]))
        return rows

    def __reduce__(self) -> tuple[Any, ...]:
        return self._recipe

    def __repr__(self) -> str:
        values = (f"{symbol}={value} {unit}".strip() for symbol, value, unit, _ in self._rows()[:3])
        return f"<State of {self._model.name}: {self.phase}, {', '.join(values)}>"

    def __str__(self) -> str:
        rows = (f"  {row[0]:<4}{row[1]:>13} {row[2]:<9} {row[3]}" for row in self._rows())
        cautions = (f"warning: {warning}" for warning in self.warnings)
        return "\n".join([f"{self._model.name}, {self.phase}", *rows, *cautions])

    def _repr_html_(self) -> str:
        left = '<td style="text-align: left">'
        rows = (
            f"<tr><th>{symbol}</th><td>{value}</td>{left}{unit}</td>{left}{escape(about)}</td></tr>"
            for symbol, value, unit, about in self._rows()
        )
        caption = f"<caption>{escape(self._model.name)}, {self.phase}</caption>"
        cautions = (f"<p>Warning: {escape(warning)}</p>" for warning in self.warnings)
        return "\n".join([f"<table>{caption}", *rows, "</table>", *cautions])


def _attribute(symbol: str) -> property:
    unit, description = _ROWS[symbol]
    doc = f"{description[0].upper()}{description[1:]}{unit and ', in '}{unit}."
    return property(lambda state: state.get(symbol), doc=doc)


for _symbol in _ROWS:
    setattr(State, _symbol, _attribute(_symbol))


class Saturation(Generic[Number]):
    """A point of the saturation line, from `Fluid.saturation`."""

    __slots__ = ("_core", "_inputs", "_model", "_units")

    def __init__(self, model: _core.Model, inputs: Inputs) -> None:
        ((name, value),) = inputs.items()
        self._model, self._inputs, self._units = model, inputs, Units(model)
        self._core = model.saturation(name, self._units.read_one(name, value))

    @property
    def p(self) -> Number:
        """The pressure, in Pa."""
        return self._as("p", self._core.p)

    @property
    def T(self) -> Number:
        """The temperature, in K."""
        return self._as("T", self._core.T)

    @property
    def dp_dT(self) -> Number:
        """The slope of the line, in Pa/K."""
        return self._as("dp/dT_x", self._core.dp_dT)

    @property
    def latent_heat(self) -> Number:
        """The heat of vaporization, in J/kg."""
        return self._as("h", self._core.latent_heat)

    @property
    def sigma(self) -> Number:
        """The surface tension, in N/m."""
        return self._as("sigma", self._core.sigma)

    @property
    def liquid(self) -> State[Number]:
        """The saturated liquid."""
        return self._side("liquid")

    @property
    def vapor(self) -> State[Number]:
        """The saturated vapor."""
        return self._side("vapor")

    @property
    def warnings(self) -> list[str]:
        """The warnings of both phases."""
        return self._core.warnings

    @property
    def uncertainty(self) -> Uncertainty[Number]:
        """How far the model's own values can be trusted: `uncertainty.p`, `uncertainty.L`."""
        return Uncertainty(self._get)

    def slope(self, side: Side, of: str, by: str) -> Number:
        """The derivative along the line of one phase's property: `slope("liquid", "h", "p")`."""
        return self._as(f"d{of}/d{by}_x", self._core.slope(side, of, by))

    def _get(self, name: str) -> Number:
        value = self._as(name, self._core.get(name))
        warn(self._core.warnings_for(name))
        return value

    def _as(self, name: str, number: float) -> Number:
        value: Number = self._units.attach(name, number)
        return value

    def _side(self, side: Side) -> State[Number]:
        return State(self._core.phase(side), self._model, self._units, (getattr, (self, side)))

    def __reduce__(self) -> tuple[Any, ...]:
        return Saturation, (self._model, self._inputs)

    def __repr__(self) -> str:
        point = f"p={self._core.p:.7g} Pa, T={self._core.T:.7g} K"
        return f"<Saturation of {self._model.name}: {point}>"

"""The attribute `uncertainty` of a fluid, a state and a saturation point."""

from __future__ import annotations

from collections.abc import Callable
from typing import Generic, TypeVar

from . import _core

Answer = TypeVar("Answer")

_NAMES = (*(symbol for symbol, _, _ in _core.properties()), "L", "latent_heat")


class Uncertainty(Generic[Answer]):
    """How far the model's own values can be trusted, with an attribute for each property.

    `L` is that of the latent heat. Where the model's source gives no figure, a `FluidError` says
    so. A bound, or an estimate of our own, comes with a `FluidWarning`.
    """

    __slots__ = ("_answer", "_prefix")

    def __init__(self, answer: Callable[[str], Answer], prefix: str = "uncertainty.") -> None:
        self._answer, self._prefix = answer, prefix

    @property
    def liquid(self) -> Uncertainty[Answer]:
        """Those of the saturated liquid."""
        return Uncertainty(self._answer, f"{self._prefix}liquid.")

    @property
    def vapor(self) -> Uncertainty[Answer]:
        """Those of the saturated vapor."""
        return Uncertainty(self._answer, f"{self._prefix}vapor.")

    def __getattr__(self, name: str) -> Answer:
        if name not in _NAMES:
            raise AttributeError(f"no property has the symbol {name!r}", name=name, obj=self)
        return self._answer(self._prefix + name)

    def __dir__(self) -> list[str]:
        return [*_NAMES, "liquid", "vapor"]

    def __repr__(self) -> str:
        return f"<Uncertainty: name a property, as in {self._prefix}rho>"

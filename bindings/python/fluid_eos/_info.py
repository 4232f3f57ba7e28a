"""What a model says of itself."""

from dataclasses import dataclass, field


@dataclass(frozen=True, kw_only=True)
class Info:
    """A model's description, limits and constants, in base SI units.

    A constant that the model does not have is None. The limits are the outer ones: not every
    pressure reaches every temperature.
    """

    fluid: str
    model: str
    summary: str
    source: str
    """Where the equations are published."""
    datum: str
    """Where enthalpy and entropy are zero."""
    notes: list[str]
    pairs: list[tuple[str, str]]
    """The pairs of inputs. rho may stand for v; with p, xe, superheat and subcooling serve too."""
    properties: list[str]
    uncertainties: dict[str, str] = field(default_factory=dict)
    """The source of each uncertainty that the model states, by its name."""
    molar_mass: float
    gas_constant: float
    T_min: float
    T_max: float
    p_min: float
    p_max: float
    T_critical: float | None
    p_critical: float | None
    rho_critical: float | None
    T_saturation_min: float | None
    T_saturation_max: float | None

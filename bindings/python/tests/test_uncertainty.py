"""The model's own uncertainty. The figures are those of IAPWS R7-97 and Advisory Note 1."""

import pickle

import numpy as np
import pint
import pytest
from pytest import approx

from fluid_eos import Fluid, FluidError, FluidWarning

STEAM = Fluid("steam")


def test_a_state_has_it_as_an_attribute_and_by_name() -> None:
    state = STEAM.state(p=5e6, T=350)
    assert state.uncertainty.v == approx(0.003e-2 * state.v)
    assert state.get("uncertainty.density") == approx(0.003e-2 * state.rho)
    wet = STEAM.state(p=1e5, x=0.5)
    assert wet.uncertainty.liquid.h == wet.liquid.uncertainty.h == 150
    with pytest.raises(FluidError, match="IAPWS gives no figure"):
        _ = state.uncertainty.s
    assert "rho" in dir(state.uncertainty) and not hasattr(state.uncertainty, "roh")


def test_a_fluid_has_it_for_numbers_and_arrays() -> None:
    p, T = np.array([5e6, 1e6]), np.array([350, 700])
    assert STEAM.uncertainty.v(p=p, T=T) / STEAM.v(p=p, T=T) == approx([0.003e-2, 0.1e-2])
    assert STEAM.uncertainty.h(p="5 MPa", T=350) == 150
    with pytest.raises(FluidError, match=r"at index 1: .*IAPWS gives no figure"):
        STEAM.uncertainty.h(p=20e6, T=[350, 1200])


def test_a_bound_is_named_whichever_point_warns_first() -> None:
    with pytest.warns(FluidWarning, match="at most"):
        assert STEAM.uncertainty.h(p=23e6, T=650) == 25e3
    with pytest.warns(FluidWarning, match="metastable.*at most"):
        h = STEAM.uncertainty.h(p=[1e6, 20e6], T=[450, 639], phase="vapor", errors="nan")
    assert np.isnan(h[0]) and h[1] == 25e3
    with pytest.warns(FluidWarning, match="index 0: .*own estimate.*index 2: .*only a bound"):
        pickle.loads(pickle.dumps(Fluid("sodium").uncertainty)).rho(p=[1e5, 1e6, 3e7], T=800)


def test_the_saturation_line_has_it_and_that_of_the_temperature_is_a_difference() -> None:
    point = STEAM.saturation(T=450)
    assert point.uncertainty.p == approx(0.05e-2 * point.p) and point.uncertainty.L == 500
    assert point.vapor.uncertainty.h == point.uncertainty.vapor.h == 1000
    typed = STEAM.saturation(T=pint.Quantity(450, "K")).uncertainty.T
    assert typed.m_as("delta_degF") == approx(1.8 * point.uncertainty.p / point.dp_dT)
    with pytest.warns(FluidWarning, match="1932"):
        assert Fluid("steam:osborne").saturation(p=1e6).uncertainty.p == approx(300)


def test_info_gives_the_sources() -> None:
    assert "R7-97" in STEAM.info.uncertainties["uncertainty.v"]
    assert Fluid("steam:mollier").info.uncertainties == {}

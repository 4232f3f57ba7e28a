//! `sodium:fink-leibowitz`: the saturation line as Fink and Leibowitz published it.

use std::sync::Arc;

use fluid_core::fast::Lazy;
use fluid_core::model::{HelmholtzFluid, Point, Range, Taylor, locate_on_curve};
use fluid_core::registry::Registration;
use fluid_core::{
    At, Fluid, Info, Phase, Property, Query, Result, Saturation, SaturationKind, Side, State,
    Variable,
};

use crate::correlations::{self, CRITICAL_DENSITY, CRITICAL_TEMPERATURE, OnLine};
use crate::helmholtz::{Sodium, uncertainty};
use crate::transport::{self, SodiumTransport};
use crate::{LINE, MOLAR_MASS};

/// The vapor pressures at the ends of [`LINE`], rounded outward.
const PRESSURES: Range = Range::new(1.577e-5, 25.642e6);

/// In K. Nearer to the critical point, the heat capacities diverge.
const HIGHEST_RESPONSE: f64 = 2500.0;

static INFO: Info = Info::new("sodium", "fink-leibowitz", MOLAR_MASS, LINE, PRESSURES)
    .with_summary("Fink and Leibowitz's correlations for the saturation line, unchanged")
    .with_source(
        "J. K. Fink and L. Leibowitz, Thermodynamic and Transport Properties of Sodium Liquid \
         and Vapor, ANL/RE-95/2 (1995)",
    )
    .with_datum("h = 0 for the solid at 298.15 K")
    .with_notes(&[
        "Only saturated and wet states, without entropy. sodium:helmholtz covers the rest.",
        "The vapor pressure is fitted from 864 to 2499 K, and extrapolated below that, where the \
         sources disagree widely: see uncertainty.p.",
        "cp, cv, w and derivatives are given for the liquid, up to 2500 K, and not for the vapor.",
        "The equations come from public transcriptions, checked against values from the report's \
         tables.",
        transport::LIQUID_NOTE,
        transport::VAPOR_NOTE,
    ])
    .with_critical_point(CRITICAL_TEMPERATURE, 25.64e6, Some(CRITICAL_DENSITY))
    .with_saturation(SaturationKind::Phases, LINE)
    .with_pairs(&[
        (Variable::Pressure, Variable::Quality),
        (Variable::Temperature, Variable::Quality),
    ])
    .without(&[
        Property::Variable(Variable::Entropy),
        Property::GibbsEnergy,
        Property::IsentropicExponent,
    ])
    .with_uncertainties(uncertainty::LIST, uncertainty::OTHERWISE)
    .with_transport(&SodiumTransport { coldest: LINE.min, vapor_cp });

/// The vapor has no cp here, so its conductivity takes that of the fit to these equations.
fn vapor_cp(state: &State) -> Result<f64> {
    static FIT: Lazy<HelmholtzFluid<Sodium>> = Lazy::new();
    let fit = FIT.get_or_build(|| HelmholtzFluid::new(Sodium::PLAIN));
    let line = fit.saturation(At::Temperature(state.temperature()))?;
    line.vapor()?.get(Property::IsobaricHeatCapacity)
}

pub(crate) const MODEL: Registration = Registration::new(&INFO, || Arc::new(FinkLeibowitz));

struct FinkLeibowitz;

impl Fluid for FinkLeibowitz {
    fn info(&self) -> &'static Info {
        &INFO
    }

    fn solve(&self, query: &Query) -> Result<State> {
        let [(by @ (Variable::Pressure | Variable::Temperature), value), (Variable::Quality, x)] =
            query.inputs()
        else {
            return Err(query.unsupported());
        };
        query.choose(&mut [self.saturation(At::new(by, value)?)?.mixture(x)?])
    }

    fn saturation(&self, at: At) -> Result<Saturation> {
        let (p, t) = locate_on_curve(at, LINE, |t| along(correlations::pressure(t.value)))?;
        let h = along(correlations::liquid_enthalpy(t.value));
        let vapor_v = along(correlations::vapor_density(t.value)).recip();
        let vapor_h = h + along(correlations::heat_of_vaporization(t.value));
        let vapor = State::on_line(&INFO, Side::Vapor, [p, t, vapor_v, vapor_h], None);
        Ok(Saturation::between(liquid(p, t, h), vapor, p.x))
    }
}

fn along(OnLine { value, slope }: OnLine) -> Taylor {
    Taylor { x: slope, ..Taylor::constant(value) }
}

/// The liquid's compressibility and expansivity give it a second coordinate: p at constant T.
fn liquid(p: Taylor, t: Taylor, h: Taylor) -> State {
    let v = along(correlations::liquid_density(t.value)).recip();
    if t.value > HIGHEST_RESPONSE {
        return State::on_line(&INFO, Side::Liquid, [p, t, v, h], None);
    }
    let response = correlations::liquid_response(t.value);
    let point = Point::new(
        Taylor { y: 1.0, ..p },
        t,
        Taylor { y: -v.value * response.isothermal_compressibility, ..v },
        Taylor { y: v.value * (1.0 - t.value * response.expansivity), ..h },
        None,
    );
    let w = correlations::liquid_sound_speed(t.value);
    State::new(&INFO, Phase::Liquid, point).with_stated(
        Some(response.cp),
        Some(response.cv),
        Some(w),
    )
}

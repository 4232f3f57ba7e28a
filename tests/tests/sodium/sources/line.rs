//! The sources along the saturation line.

use fluid_core::Property::{
    self, IsobaricHeatCapacity as CP, SpeedOfSound, SurfaceTension, ThermalConductivity, Viscosity,
};
use fluid_core::Side::{self, Liquid, Vapor};
use fluid_core::Variable::{Density, Enthalpy, Pressure};
use fluid_core::{Result, Saturation, var};

use super::{FLUIDSPEDIA_CONDUCTIVITY, every_100, golden_tokar, gupta_compression, polynomial};
use crate::measured::VAPOR_PRESSURES;
use crate::published::{ATMOSPHERE, MOLAR_MASS, VAPOR_CP};
use crate::{model, saturation, value};
use Quantity::{LatentHeat, Of, VaporPressure};

const RHO: Property = Property::Variable(Density);
const H: Property = Property::Variable(Enthalpy);

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Quantity {
    VaporPressure,
    LatentHeat,
    Of(Side, Property),
}

impl Quantity {
    #[rustfmt::skip]
    pub(crate) const ALL: [Self; 15] = [
        VaporPressure, LatentHeat, Of(Liquid, SurfaceTension),
        Of(Liquid, RHO), Of(Liquid, H), Of(Liquid, CP), Of(Liquid, SpeedOfSound),
        Of(Liquid, Viscosity), Of(Liquid, ThermalConductivity),
        Of(Vapor, RHO), Of(Vapor, H), Of(Vapor, CP), Of(Vapor, SpeedOfSound),
        Of(Vapor, Viscosity), Of(Vapor, ThermalConductivity),
    ];

    pub(crate) fn value(self, line: &Saturation) -> Result<f64> {
        match self {
            VaporPressure => Ok(line.pressure().value),
            LatentHeat => Ok(line.latent_heat()?.value),
            Of(side, property) => line.phase(side)?.get(property),
        }
    }

    pub(crate) fn uncertainty(self, line: &Saturation) -> Result<f64> {
        match self {
            VaporPressure => line.get(Property::from(Pressure).uncertainty()),
            LatentHeat => Ok(line.get(var::UNCERTAINTY_L)?.value),
            Of(side, property) => line.phase(side)?.get(property.uncertainty()),
        }
    }
}

pub(crate) struct Source {
    pub(crate) name: &'static str,
    pub(crate) quantity: Quantity,
    /// T and the value.
    pub(crate) points: Vec<(f64, f64)>,
    /// Whether the points are single measurements, with their scatter.
    pub(crate) is_measured: bool,
}

fn table(name: &'static str, quantity: Quantity, points: Vec<(f64, f64)>) -> Source {
    Source { name, quantity, points, is_measured: false }
}

/// Every 25 K from the melting point to `last`, and more closely near the critical point.
fn temperatures(last: f64) -> impl Iterator<Item = f64> {
    let steps = (400..=2475).step_by(25).map(f64::from);
    let all = [370.98].into_iter().chain(steps).chain([2490.0, 2495.0, 2500.0, 2503.0, 2503.69]);
    all.take_while(move |&t| t < last).chain((last < 2503.0).then_some(last))
}

fn formula(name: &'static str, quantity: Quantity, last: f64, f: &dyn Fn(f64) -> f64) -> Source {
    table(name, quantity, temperatures(last).map(|t| (t, f(t))).collect())
}

fn scaled(factor: f64, points: Vec<(f64, f64)>) -> Vec<(f64, f64)> {
    points.into_iter().map(|(t, value)| (t, value * factor)).collect()
}

const CRITICAL: f64 = 2503.7;

pub(crate) fn on_the_line() -> Vec<Source> {
    let mut all = of_model("sodium:fink-leibowitz");
    all.extend(of_model("sodium:jaeri"));
    all.extend(of_golden_and_tokar().into_iter().chain(of_janaf()));
    all.extend(of_the_liquid().into_iter().chain(of_the_vapor()));
    all
}

/// All that another model gives. The two modern ones share their transport equations.
fn of_model(name: &'static str) -> Vec<Source> {
    let sodium = model(name);
    let lines: Vec<_> = temperatures(CRITICAL).map(|t| (t, saturation(&*sodium, t))).collect();
    let source = |quantity: Quantity| {
        let points = lines.iter().filter_map(|(t, line)| Some((*t, quantity.value(line).ok()?)));
        table(name, quantity, points.collect())
    };
    let is_shared = |quantity: &Quantity| {
        matches!(quantity, Of(_, Viscosity | ThermalConductivity | SurfaceTension))
    };
    Quantity::ALL.into_iter().filter(|quantity| !is_shared(quantity)).map(source).collect()
}

/// To 1700 K, where the measurements of the vapor end.
fn of_golden_and_tokar() -> [Source; 14] {
    use golden_tokar::*;
    let saturated = |t| vapor(pressure(t), t);
    let formulas: [(Quantity, &dyn Fn(f64) -> f64); 14] = [
        (VaporPressure, &pressure),
        (LatentHeat, &latent_heat),
        (Of(Liquid, RHO), &liquid_density),
        (Of(Liquid, H), &liquid_enthalpy),
        (Of(Liquid, CP), &liquid_cp),
        (Of(Liquid, Viscosity), &liquid_viscosity),
        (Of(Liquid, ThermalConductivity), &liquid_conductivity),
        (Of(Vapor, RHO), &|t| saturated(t)[0]),
        (Of(Vapor, H), &|t| liquid_enthalpy(t) + latent_heat(t)),
        (Of(Vapor, H), &|t| saturated(t)[1]),
        (Of(Vapor, CP), &|t| saturated(t)[2]),
        (Of(Vapor, SpeedOfSound), &|t| saturated(t)[3]),
        (Of(Vapor, Viscosity), &vapor_viscosity),
        (Of(Vapor, ThermalConductivity), &vapor_conductivity),
    ];
    formulas.map(|(quantity, f)| formula("Golden and Tokar", quantity, 1700.0, f))
}

/// The NIST-JANAF tables, from 400 to 1600 K.
#[rustfmt::skip]
fn of_janaf() -> [Source; 3] {
    // In J/(mol·K).
    let cp = [
        31.510, 30.552, 29.807, 29.271, 28.945, 28.836, 28.945, 29.259, 29.790, 30.514, 31.351, 32.188, 33.024,
    ];
    // In kJ/mol, from the liquid at 298.15 K. That lies 2.406 kJ/mol above the solid.
    let h = [
        3.268, 6.370, 9.386, 12.338, 15.247, 18.134, 21.021, 23.930, 26.881, 29.895, 32.988, 36.165, 39.426,
    ];
    // In Pa: that of Na and Na₂ as ideal gases, from the Gibbs energies of both and of the liquid.
    let p = [
        1.920e-4, 9.580e-2, 5.823, 107.4, 946.0, 5103.0, 19_560.0, 58_450.0, 144_900.0, 310_900.0, 594_900.0, 1.038e6, 1.680e6,
    ];
    [
        table("JANAF", Of(Liquid, CP), scaled(1.0 / MOLAR_MASS, every_100(400, &cp))),
        table("JANAF", Of(Liquid, H), scaled(1e3 / MOLAR_MASS, every_100(400, &h.map(|h| h + 2.406)))),
        table("JANAF", VaporPressure, every_100(400, &p)),
    ]
}

fn of_the_liquid() -> [Source; 9] {
    let measured = VAPOR_PRESSURES.map(|(t, atm)| (f64::from(t), atm * ATMOSPHERE)).to_vec();
    let alcock = |t: f64| ATMOSPHERE * 10f64.powf(8.400 - 5634.0 / t - 1.1748 * t.log10());
    let gupta_density = |t: f64| match 1.0 - t / 2508.7 {
        x @ 0.22.. => 214.1 * (1.979_951_3 + 2.761_335 * x),
        x => 214.1 * (1.0 - 2.261_627 * x + 4.651_817 * x.powf(0.53)),
    };
    // Gupta gives a compressibility, and w goes with its inverse root.
    let recommended = model("sodium:fink-leibowitz");
    let gupta_sound = |t| {
        let line = saturation(&*recommended, t);
        let of = |property| value(line.liquid().unwrap(), property);
        let ratio = of(CP) / of(Property::IsochoricHeatCapacity);
        (ratio / gupta_compression(t)).sqrt()
    };
    let foust = [(97.83, 0.192), (400.0, 0.161), (550.0, 0.146), (881.4, 0.113)];
    let sas4a = |quantity, f| formula("SAS4A", quantity, 2270.0, f);
    [
        Source { is_measured: true, ..table("Bowles and Rosenblum", VaporPressure, measured) },
        formula("Alcock, Itkin and Horrigan", VaporPressure, 700.0, &alcock),
        formula("Gupta", Of(Liquid, RHO), CRITICAL, &gupta_density),
        formula("Gupta", Of(Liquid, SpeedOfSound), 2300.0, &gupta_sound),
        sas4a(Of(Liquid, RHO), &|t| polynomial(t, &[1004.23, -0.21390, -1.1046e-5])),
        sas4a(Of(Liquid, Viscosity), &|t| {
            polynomial(t.recip(), &[3.6522e-5, 0.16626, -45.6877, 28733.0])
        }),
        sas4a(Of(Liquid, ThermalConductivity), &|t| {
            polynomial(t, &[110.45, -6.5112e-2, 1.5430e-5, -2.4617e-9])
        }),
        table("Foust", Of(Liquid, SurfaceTension), foust.map(|(t, s)| (t + 273.15, s)).to_vec()),
        table("the vapor's, at the critical point", Of(Liquid, Viscosity), vec![(2503.69, 58e-6)]),
    ]
}

#[rustfmt::skip]
fn of_the_vapor() -> [Source; 7] {
    const MU: Quantity = Of(Vapor, Viscosity);
    // In µPa·s.
    let fluidspedia = [
        14.80, 16.60, 18.27, 20.10, 22.11, 23.98, 25.77, 27.63, 29.38, 31.17, 32.81, 34.49, 36.20,
    ];
    let mut heat_pipe = every_100(400, &[
        13.740, 14.369, 14.997, 15.626, 16.255, 16.884, 17.515, 18.151, 18.796, 19.457, 20.144,
        20.868, 21.643, 22.485, 23.412, 24.445, 25.610, 26.945, 28.506, 30.411, 33.004, 41.431,
    ]);
    heat_pipe.push((2503.69, 58.0));
    let mut cp = every_100(400, &VAPOR_CP);
    cp.push((2500.0, 417_030.0));
    [
        table("Fink and Leibowitz's table", Of(Vapor, CP), cp),
        table("Thermal-FluidsPedia", Of(Vapor, ThermalConductivity), every_100(700, &FLUIDSPEDIA_CONDUCTIVITY)),
        table("Thermal-FluidsPedia", MU, scaled(1e-6, every_100(600, &fluidspedia))),
        table("a heat-pipe model", MU, scaled(1e-6, heat_pipe)),
        formula("a library for the vapor", MU, CRITICAL, &|t| 1.2606e-5 + 6.083e-9 * t),
        formula("TRUST", MU, CRITICAL, &|t| 2.5e-6 + 1.5e-8 * t),
        formula("Bouledroua", MU, CRITICAL, &|t| 6.24e-8 * t.powf(0.827)),
    ]
}

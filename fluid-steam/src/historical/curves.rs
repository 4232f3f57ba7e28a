//! The models that are only a vapor-pressure curve: Osborne's, and the four that Sugawara's first
//! report compares with his own.

use std::{f64::consts::LN_10, sync::Arc};

use fluid_core::{
    At, Error, Fluid, Info, Query, Result, Saturation, SaturationKind, State,
    model::{Figure, Range, Taylor, Uncertainty, locate_on_curve},
    registry::Registration,
};

use super::{AT, ICE_POINT, MOLAR_MASS, celsius, is_above};

/// In Pa.
const ATMOSPHERE: f64 = 101_325.0;

/// A model and its equation, which gives Pa from t.
struct Curve(&'static Info, fn(Taylor) -> Taylor);

impl Fluid for Curve {
    fn info(&self) -> &'static Info {
        self.0
    }

    fn solve(&self, _: &Query) -> Result<State> {
        Err(Error::Unsupported("the model is only a vapor-pressure curve, and has no states"))
    }

    fn saturation(&self, at: At) -> Result<Saturation> {
        let (min, max) = self.0.temperature_range().into_inner();
        let temperatures = Range::new(min.value, max.value);
        let (p, t) = locate_on_curve(at, temperatures, |kelvin| self.1(kelvin - ICE_POINT))?;
        Ok(Saturation::curve(self.0, p.value, t.value, p.x))
    }
}

/// A curve over these temperatures, whose ends lie at these pressures in Pa.
const fn info(model: &'static str, temperatures: Range, [lowest, highest]: [f64; 2]) -> Info {
    Info::new("steam", model, MOLAR_MASS, temperatures, Range::new(lowest, highest))
        .with_saturation(SaturationKind::Curve, temperatures)
        .with_pairs(&[])
}

fn exp10(power: Taylor) -> Taylor {
    (power * LN_10).exp()
}

static OSBORNE: Info = info(
    "osborne",
    celsius(100.0, 374.0),
    [101_324.893_131_66, 22_084_607.824_108],
)
.with_summary("The vapor pressure measured at the Bureau of Standards in 1932")
.with_source(
    "N. S. Osborne, H. F. Stimson, E. F. Fiock and D. C. Ginnings, The Pressure of Saturated \
         Water Vapor in the Range 100° to 374° C. (1932)",
)
.with_notes(&[
    "Its authors claim 3 parts in 10,000. Temperatures are on the scale of 1927, unconverted.",
    "The two sets of constants meet at 275 °C within 0.0004 K.",
])
.with_uncertainties(
    &[Uncertainty::of_vapor_pressure("the authors' own appraisal", &osborne_uncertainty)],
    "the paper gives a figure only for the vapor pressure",
);
pub(crate) const OSBORNE_MODEL: Registration =
    Registration::new(&OSBORNE, || Arc::new(Curve(&OSBORNE, osborne)));

fn osborne(t: Taylor) -> Taylor {
    let (a, b, c, d, e) = if is_above(t, 275.0) {
        (5.4231165, -2002.971, 109.54, -608.22, 1399.0)
    } else {
        (5.4247285, -2003.853, 87.880, 107.35, -96.252)
    };
    let absolute = t + 273.1;
    let x = absolute * absolute / 298_000.0 - 1.0;
    ATMOSPHERE * exp10(a + (b + c * x.powi(3) + d * x.powi(5) + e * x.powi(6)) / absolute)
}

/// The paper excepts "the region near the critical", and finds its measurements harder above 350 °C.
fn osborne_uncertainty(kelvin: f64) -> Figure {
    let claim = Figure::percent(0.03);
    match is_above(Taylor::variable(kelvin - ICE_POINT), 350.0) {
        false => claim.with_warning(
            "this is the claim of 1932, on the scale of 1927: today's values differ by up to 0.09 %",
        ),
        true => claim.with_warning(
            "this is the claim of 1932, whose authors allow that it may not hold near the critical point",
        ),
    }
}

static DIETERICI: Info =
    info("dieterici", celsius(0.0, 350.0), [992.713_846_607_57, 16_453_441.141_633])
        .with_summary("Dieterici's vapor pressure of 1905")
        .with_source("Dieterici (1905), as equation 1 of Sugawara's Report 1")
        .with_notes(&["It is far too high in cold water: by 17 % at 50 °C, and by 63 % at 0 °C."]);
pub(crate) const DIETERICI_MODEL: Registration =
    Registration::new(&DIETERICI, || Arc::new(Curve(&DIETERICI, dieterici)));

fn dieterici(t: Taylor) -> Taylor {
    200.5 * AT * (7.4 * (1.0 - 638.0 / (t + 273.0))).exp()
}

static THIESEN: Info =
    info("thiesen", celsius(0.0, 350.0), [610.832_904_428_68, 16_462_840.155_665])
        .with_summary("Thiesen's vapor pressure")
        .with_source("Thiesen, as equation 2 of Sugawara's Report 1");
pub(crate) const THIESEN_MODEL: Registration =
    Registration::new(&THIESEN, || Arc::new(Curve(&THIESEN, thiesen)));

fn thiesen(t: Taylor) -> Taylor {
    let sum = 5.409 * (t - 100.0) - 0.508e-8 * ((365.0 - t).powi(4) - 265f64.powi(4));
    1.0333 * AT * exp10(sum / (t + 273.0))
}

static SCHUELE: Info =
    info("schuele", celsius(20.0, 350.0), [2_385.128_609_930_4, 16_418_456.583_683])
        .with_summary("Schüle's three approximations of the vapor pressure, of 1923")
        .with_source("W. Schüle (1923), as equation 3 of Sugawara's Report 1")
        .with_notes(&[
            "The pressure jumps by +0.3 % at 100 °C, where a pressure in the gap gets that \
         temperature, and by −1.4 % at 200 °C, where it gets one of two that are 0.7 K apart.",
        ]);
pub(crate) const SCHUELE_MODEL: Registration =
    Registration::new(&SCHUELE, || Arc::new(Curve(&SCHUELE, schuele)));

fn schuele(t: Taylor) -> Taylor {
    // Sugawara's Table 4 takes the outer equations at both joints.
    let (a, b) = match (is_above(t, 100.0), is_above(-t, -200.0)) {
        (false, _) => (5.9778, 2224.4),
        (true, true) => (5.6485, 2101.1),
        (true, false) => (5.45142, 2010.8),
    };
    AT * exp10(a - b / (t + 273.0))
}

static KEYES_SMITH: Info = info(
    "keyes-smith",
    celsius(0.0, 374.0),
    [610.583_067_447_98, 22_112_466.113_272],
)
.with_summary("The vapor pressure of Keyes and Smith, of 1930 (a reconstruction)")
.with_source("F. G. Keyes and L. B. Smith (1930), as equation 4 of Sugawara's Report 1")
.with_notes(&[
    "A reconstruction: our copy of the paper has the constants, but has lost the formula and \
         the critical pressure. Both were recovered from Sugawara's Table 4.",
    "The pressure jumps by −0.3 % at 150 °C, where a pressure gets one of two temperatures \
         0.1 K apart, and by +0.1 % at 290 °C, where a pressure in the gap gets that temperature.",
]);
pub(crate) const KEYES_SMITH_MODEL: Registration =
    Registration::new(&KEYES_SMITH, || Arc::new(Curve(&KEYES_SMITH, keyes_smith)));

fn keyes_smith(t: Taylor) -> Taylor {
    let coefficients: &[f64] = if is_above(t, 290.0) {
        &[-21.944157, 1.022158, -2.808741e-2, 4.225870e-4, -3.224082e-6, 9.724372e-9]
    } else if is_above(t, 150.0) {
        &[-7.371777, 6.340868e-2, -2.572841e-4, 4.115226e-7]
    } else {
        &[-4.494947, 2.000419e-2, -3.593284e-5, 3.143572e-8]
    };
    let x = 374.11 - t;
    let y = 1e-3 * x.polynomial(coefficients);
    218.53 * ATMOSPHERE * exp10(-x / (t + 273.13) * (3.4763 + y * x))
}

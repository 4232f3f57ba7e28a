//! Phase equilibrium: the pressure at which liquid and vapor have the same Gibbs energy.

use super::{Function, Helmholtz};
use crate::Variable::{Density, Entropy, InternalEnergy, Pressure, Temperature, Volume};
use crate::equation::Point;
use crate::number::Real;
use crate::solver::find_root;
use crate::{Property, Side};

/// ln(pc/p) over (Tc/T − 1) is near 4 in the simplest fluids and near 8 in water.
pub(super) const STEEPNESS: [f64; 2] = [1.0, 20.0];
/// A first guess errs low, where the vapor is nearly ideal.
const FIRST_STEEPNESS: f64 = 10.0;

impl<H: Helmholtz> Function<H> {
    /// The liquid and the vapor at `t`. The phases at a slightly lower temperature speed it up.
    pub(super) fn equilibrium(&self, t: f64, below: Option<[Point; 2]>) -> Option<[Point; 2]> {
        let coldness = self.critical.t / t - 1.0;
        let (guess, mut starts) = match below {
            Some(phases) => {
                let (p, densities) = ahead(&phases, t);
                ((p / self.critical.p).ln(), Some(densities))
            }
            None => (-FIRST_STEEPNESS * coldness, None),
        };
        let mut found = None;
        let bracket = [-STEEPNESS[0] * coldness, -STEEPNESS[1] * coldness];
        let tolerance = 1e-8 * coldness + 2e-12;
        find_root(bracket, guess, tolerance, |ln_p| {
            let p = self.critical.p * ln_p.exp();
            let ideal = p / (self.gas_constant() * t);
            let [dense, light] = starts.unwrap_or([self.equation.density_bound(), ideal]);
            found = None;
            let Some(liquid) = self.follow_branch(p, t, Side::Liquid, dense) else {
                return Ok((1.0, f64::NAN));
            };
            let Some(vapor) = self.follow_branch(p, t, Side::Vapor, light.max(ideal)) else {
                return Ok((-1.0, f64::NAN));
            };
            starts = Some([liquid, vapor].map(|phase| phase.value(Density)));
            let gibbs = |phase: Point| phase.property(Property::GibbsEnergy, self.gas_constant());
            let excess = gibbs(liquid) - gibbs(vapor);
            let slope = p * (liquid.value(Volume) - vapor.value(Volume));
            found = Some(([liquid, vapor], p * (1.0 - excess / slope)));
            Ok((excess, slope))
        })
        .ok()?;
        let (phases, p) = found?;
        let inputs = [(Pressure, p), (Temperature, t)];
        Some(phases.map(|phase| phase.settled(phase.step_to(inputs)).pinned(Pressure, p)))
    }
}

/// The pressure and both densities at `t`, along the tangent from a nearby equilibrium.
fn ahead(phases: &[Point; 2], t: f64) -> (f64, [f64; 2]) {
    let [p, from] = [Pressure, Temperature].map(|variable| phases[1].value(variable));
    let dp_dt = slope(phases);
    // Logarithms are nearly straight in 1/T.
    let follow = |value: f64, slope: f64| value * (slope / value * (t - from) * from / t).exp();
    let densities = phases.map(|phase| phase.along_line(Density, dp_dt));
    (follow(p, dp_dt), densities.map(|density| follow(density.value, density.x)))
}

/// A saturated phase at exactly the pressure `p`. The least error in a liquid's density moves its
/// pressure, and h with it, far more than u.
#[inline(always)]
pub(super) fn at_line_pressure<R: Real>(phase: Point<R>, p: R) -> Point<R> {
    phase.pinned(Pressure, p).pinned(InternalEnergy, phase.value(InternalEnergy))
}

/// dp/dT by Clapeyron's equation. Where the phases are all but one, it is that of the isochore.
#[inline(always)]
pub(super) fn slope<R: Real>([liquid, vapor]: &[Point<R>; 2]) -> R {
    let expansion = vapor.value(Volume) - liquid.value(Volume);
    let clapeyron = (vapor.value(Entropy) - liquid.value(Entropy)) / expansion;
    let is_split = (liquid.value(Volume) * 1e-6).is_below(expansion);
    R::select(is_split, clapeyron, vapor.derivative(Pressure, Temperature, Volume))
}

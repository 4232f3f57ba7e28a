//! A fluid of your own: van der Waals's argon. One function gives it a saturation line, all
//! 21 pairs, every derivative, and batches on lanes.

use std::sync::Arc;

use fluid_core::model::{Helmholtz, HelmholtzFluid, Range, Real, Taylor};
use fluid_core::registry::{self, Registration};
use fluid_core::{At, Info, Result, SaturationKind, Variable};

const MOLAR_MASS: f64 = 0.039_948;
const TC: f64 = 150.7;
const PC: f64 = 4.863e6;
/// The equation's own critical density, at which Z = 3/8.
const RHOC: f64 = 8.0 / 3.0 * PC * MOLAR_MASS / (8.314_462_618 * TC);

static INFO: Info =
    Info::new("argon", "vdw", MOLAR_MASS, Range::new(84.0, 700.0), Range::new(1.0, 50e6))
        .with_summary("The equation of van der Waals")
        .with_critical_point(TC, PC, Some(RHOC))
        .with_saturation(SaturationKind::Phases, Range::new(84.0, TC));

struct Argon;

impl Helmholtz for Argon {
    fn info(&self) -> &'static Info {
        &INFO
    }

    #[inline(always)]
    fn alpha<R: Real>(&self, delta: R, tau: R) -> Taylor<R> {
        let (delta, tau) = Taylor::scaled(delta, tau);
        (delta / (3.0 - delta)).ln() + 1.5 * tau.ln() - 1.125 * delta * tau
    }

    fn density_bound(&self) -> f64 {
        2.9 * RHOC
    }
}

fluid_core::register!(Registration::new(&INFO, || Arc::new(HelmholtzFluid::new(Argon))));

fn main() -> Result<()> {
    let line = registry::get("argon")?.saturation(At::new(Variable::Temperature, 0.9 * TC)?)?;
    let reduced = line.pressure().value / PC;
    println!("at 0.9 Tc it boils at {reduced:.4} pc");
    // The textbook result of Maxwell's construction.
    assert!((reduced - 0.6470).abs() < 5e-5);
    Ok(())
}

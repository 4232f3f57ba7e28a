//! A model from outside the workspace gets the same properties, from the released traits alone.

use std::sync::Arc;

use fluid_core::model::{Helmholtz, HelmholtzFluid, Range, Real, Taylor, Transport, keep};
use fluid_core::registry::{self, Registration};
use fluid_core::{Batch, Config, Info, Query, Saturation, SaturationKind, Status};
use fluid_tests::assert_close;

use super::*;

pub(crate) const TC: f64 = 150.0;
pub(crate) const PC: f64 = 5e6;
const R: f64 = 8.314_462_618 / 0.04;
pub(crate) const RHOC: f64 = 8.0 / 3.0 * PC / (R * TC);

const fn info(fluid: &'static str, model: &'static str) -> Info {
    Info::new(fluid, model, 0.04, Range::new(90.0, 700.0), Range::new(1.0, 50e6))
        .with_critical_point(TC, PC, Some(RHOC))
        .with_saturation(SaturationKind::Phases, Range::new(90.0, TC))
        .with_transport(&HardSpheres)
}

static REGISTERED: Info = info("vdw", "registered");
static NAMESAKE: Info = info("steam", "if97");

pub(crate) struct VanDerWaals(pub(crate) &'static Info);

impl Helmholtz for VanDerWaals {
    fn info(&self) -> &'static Info {
        self.0
    }

    fn alpha<R: Real>(&self, delta: R, tau: R) -> Taylor<R> {
        let (delta, tau) = Taylor::scaled(delta, tau);
        (delta / (3.0 - delta)).ln() + 1.5 * tau.ln() - 1.125 * delta * tau
    }

    fn density_bound(&self) -> f64 {
        2.9 * RHOC
    }
}

struct HardSpheres;

impl Transport for HardSpheres {
    fn viscosity(&self, state: &State) -> Result<f64> {
        Ok(1e-6 * state.temperature().value.sqrt())
    }

    fn conductivity(&self, _: &State) -> Result<f64> {
        Ok(f64::NAN)
    }

    fn surface_tension(&self, _: f64) -> Result<f64> {
        Ok(f64::NAN)
    }
}

fluid_core::register!(Registration::new(&REGISTERED, || {
    Arc::new(HelmholtzFluid::new(VanDerWaals(&REGISTERED)))
}));

#[test]
fn van_der_waals_has_the_textbook_fugacity_and_derivatives() {
    let gas = state("vdw", (T, 200.0), (Variable::Density, RHOC / 2.0));
    let (v, b, a) = (gas.volume().value, 1.0 / (3.0 * RHOC), 3.0 * PC / (RHOC * RHOC));
    let rt = R * 200.0;
    let fugacity = rt / (v - b) * (b / (v - b) - 2.0 * a / (rt * v)).exp();
    assert_close(value(&gas, "fugacity"), fugacity, 1e-10);
    // cp − cv = R/(1 − y), where y = 2a(v − b)²/(RTv³).
    let y = 2.0 * a * (v - b).powi(2) / (rt * v.powi(3));
    assert_close(value(&gas, "dcp/dT_v"), -R * y / (200.0 * (1.0 - y).powi(2)), 1e-11);
    assert_close(value(&gas, "dmu/dT_p"), 0.5e-6 / 200f64.sqrt(), 1e-7);
    assert_undefined(gas.get(property("k")), "no finite value");
}

#[test]
fn its_transport_reaches_a_batch_and_its_nan_does_not() {
    let (mut mu, mut k, mut status) = ([0.0], [0.0], [Status::default()]);
    let batch = Batch::new((P, &[1e5]), (T, &[400.0]), &mut status);
    model("vdw").batch(batch.want(property("mu"), &mut mu).want(property("k"), &mut k)).unwrap();
    assert_close(mu[0], 20e-6, 1e-12);
    assert_eq!((k, status[0].has(1)), ([0.0], false));
    let line = model("vdw").saturation(fluid_core::At::new(T, 100.0).unwrap()).unwrap();
    assert!(line.surface_tension().is_err());
}

/// Van der Waals's fluid boils at 0.9 Tc when p is 0.646998 pc.
fn assert_has_its_own_line(fluid: &dyn Fluid) {
    let gas = solve(fluid, (P, 0.646_998_352 * PC), (T, 200.0)).unwrap();
    assert_close(value(&gas, "superheat"), 200.0 - 0.9 * TC, 1e-8);
}

#[test]
fn a_state_outlives_its_unregistered_model_and_never_takes_a_namesakes_line() {
    assert_has_its_own_line(&HelmholtzFluid::new(VanDerWaals(&NAMESAKE)));
    let wet = solve(&HelmholtzFluid::new(VanDerWaals(&NAMESAKE)), (T, 0.9 * TC), (X, 0.5)).unwrap();
    assert_close(value(&wet, "liquid.rho"), 1.657_270_2 * RHOC, 1e-7);
}

/// A fluid that makes its own states, as one from outside does.
struct Plain(&'static Info, HelmholtzFluid<VanDerWaals>);

fn plain(info: &'static Info) -> Plain {
    Plain(info, HelmholtzFluid::new(VanDerWaals(info)))
}

impl Fluid for Plain {
    fn info(&self) -> &'static Info {
        self.0
    }

    fn solve(&self, query: &Query) -> Result<State> {
        self.1.solve(query).map(|state| State::new(self.0, state.phase(), *state.point()))
    }

    fn saturation(&self, at: At) -> Result<Saturation> {
        self.1.saturation(at)
    }
}

#[test]
fn a_fluid_that_makes_its_own_states_is_carried_once_it_is_kept() {
    let gas = solve(&plain(&NAMESAKE), (P, 1e5), (T, 200.0)).unwrap();
    assert_undefined(gas.get(property("superheat")), "not registered");
    assert_close(value(&gas, "dg/dp_T"), gas.volume().value, 1e-9);

    let kept = keep(Arc::new(plain(&NAMESAKE)));
    assert_has_its_own_line(&*kept);
    let (mut superheat, mut status) = ([0.0], [Status::default()]);
    let batch = Batch::new((P, &[0.646_998_352 * PC]), (T, &[200.0]), &mut status);
    kept.batch(batch.want(property("superheat"), &mut superheat)).unwrap();
    assert_close(superheat[0], 200.0 - 0.9 * TC, 1e-8);
}

#[test]
fn a_registered_fluid_may_be_called_directly() {
    assert_has_its_own_line(&plain(&REGISTERED));

    // Another fluid that shares its `Info` does not borrow its line.
    static LIGHTER: Info = info("vdw", "lighter").with_gas_constant(1.1 * R);
    let other = Plain(&REGISTERED, HelmholtzFluid::new(VanDerWaals(&LIGHTER)));
    let gas = solve(&other, (P, 1e5), (T, 200.0)).unwrap();
    assert_undefined(gas.get(property("superheat")), "not registered");
}

#[test]
fn a_model_joins_at_run_time_with_its_table_and_its_dead_state() {
    static LATE: Info = info("argon", "late");
    static RIVAL: Info = info("argon", "rival");
    assert!(registry::get("argon").is_err());
    registry::add(&[Registration::of(Arc::new(plain(&LATE)))]).unwrap();
    assert_has_its_own_line(&*model("Argon+table"));

    let config: Config = "dead_state.argon = { p_Pa = 1e5, T_K = 200 }".parse().unwrap();
    let dead = solve(&*config.fluid("argon").unwrap(), (P, 1e5), (T, 200.0)).unwrap();
    assert!(value(&dead, "exergy").abs() < 1e-6);

    // What contradicts the registry leaves it as it was.
    for info in [&LATE, &RIVAL] {
        let added = registry::add(&[Registration::of(Arc::new(plain(info)))]);
        assert!(matches!(added, Err(Error::Registry(_))));
    }
    registry::add(fluid_steam::MODELS).unwrap();
    assert_eq!([model("argon").info().model(), model("steam").info().model()], ["late", "if97"]);
}

//! No thread waits for one that is building a model, a fit or a tile. The child of a `fork` has
//! lost such threads for good, as if they had stalled.

use std::cell::Cell;
use std::sync::{Arc, mpsc};
use std::{thread, time::Duration};

use fluid_core::Variable::{Enthalpy, Pressure, Temperature};
use fluid_core::model::{Helmholtz, HelmholtzFluid, Range, Real, Taylor};
use fluid_core::registry::{self, Registration};
use fluid_core::{Fluid, Info, SaturationKind};
use fluid_tests::{assert_close, model, solve};

const CRITICAL_DENSITY: f64 = 8.0 / 3.0 * 5e6 * 0.04 / (8.314_462_618 * 150.0);

const fn info(fluid: &'static str) -> Info {
    Info::new(fluid, "vdw", 0.04, Range::new(90.0, 700.0), Range::new(1.0, 50e6))
        .with_critical_point(150.0, 5e6, Some(CRITICAL_DENSITY))
        .with_saturation(SaturationKind::Phases, Range::new(90.0, 150.0))
}

thread_local! {
    /// After so many evaluations of the equation, the thread says so and stalls for ever.
    static STALL: Cell<Option<(usize, mpsc::Sender<()>)>> = const { Cell::new(None) };
}

struct Stalling(&'static Info);

impl Helmholtz for Stalling {
    fn info(&self) -> &'static Info {
        self.0
    }

    fn alpha<R: Real>(&self, delta: R, tau: R) -> Taylor<R> {
        match STALL.take() {
            Some((0, stalled)) => {
                stalled.send(()).unwrap();
                loop {
                    thread::park();
                }
            }
            other => STALL.set(other.map(|(left, stalled)| (left - 1, stalled))),
        }
        let (delta, tau) = Taylor::scaled(delta, tau);
        (delta / (3.0 - delta)).ln() + 1.5 * tau.ln() - 1.125 * delta * tau
    }

    fn density_bound(&self) -> f64 {
        2.9 * CRITICAL_DENSITY
    }
}

/// Whether a thread stalled after so many evaluations. Another must get its answer all the same.
fn stalls_without_harm(name: &'static str, evaluations: usize) -> bool {
    let ask = move || {
        let table = model(&format!("{name}+table"));
        let h = solve(&*table, (Pressure, 1e6), (Temperature, 200.0)).unwrap().enthalpy().value;
        solve(&*table, (Pressure, 1e6), (Enthalpy, h)).unwrap().temperature().value
    };
    let (stalled, has_stalled) = mpsc::channel();
    thread::spawn(move || {
        STALL.set(Some((evaluations, stalled)));
        ask();
        STALL.take();
    });
    let has_stalled = has_stalled.recv().is_ok();

    let (answer, has_answer) = mpsc::channel();
    thread::spawn(move || answer.send(ask()));
    assert_close(has_answer.recv_timeout(Duration::from_secs(120)).unwrap(), 200.0, 1e-5);
    has_stalled
}

#[test]
fn a_thread_that_stalls_while_it_makes_a_model_holds_up_no_other() {
    static INFO: Info = info("made");
    let make = || Arc::new(HelmholtzFluid::new(Stalling(&INFO))) as Arc<dyn Fluid>;
    registry::add(&[Registration::new(&INFO, make)]).unwrap();
    assert!(stalls_without_harm("made", 0));
}

#[test]
fn a_thread_that_stalls_in_a_fit_or_a_tile_holds_up_no_other() {
    let stalls = (0..).map(|round| 3usize.pow(round)).take_while(|&evaluations| {
        let name = format!("gas{evaluations}").leak();
        let fluid = HelmholtzFluid::new(Stalling(Box::leak(Box::new(info(name)))));
        registry::add(&[Registration::of(Arc::new(fluid))]).unwrap();
        stalls_without_harm(name, evaluations)
    });
    assert!(stalls.count() >= 7);
}

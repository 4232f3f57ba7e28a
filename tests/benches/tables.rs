//! Spline tables and their models, in units of seuif97's (p,T) → h in the same run.

#[expect(dead_code, reason = "the other benchmarks use the rest")]
mod support;

use std::{hint::black_box, ops::Range, time::Instant};

use fluid_core::Property::{
    self, IsobaricHeatCapacity as CP, ThermalConductivity as K, Viscosity as MU,
};
use fluid_core::Variable::{
    self, Enthalpy as H, Entropy as S, InternalEnergy as U, Pressure as P, Temperature as T,
    Volume as V,
};
use fluid_core::{Fluid, State};
use fluid_tests::{model, solve};
use support::states::{SODIUM, STEAM};
use support::work::measure;

const COUNT: usize = 16 * 4096;

fn main() {
    let models = [("steam:iapws95", STEAM), ("sodium:helmholtz", SODIUM), ("steam:if97", STEAM)];
    let models = models.into_iter().filter(|(name, _)| support::is_wanted(name));
    println!("| model | to build, s | MB |\n|---|--:|--:|");
    for (name, _) in models.clone() {
        let clock = Instant::now();
        let before = resident_megabytes();
        model(&format!("{name}+table")).prepare();
        let megabytes = resident_megabytes() - before;
        println!("| {name} | {:.2} | {megabytes:.1} |", clock.elapsed().as_secs_f64());
    }

    let steam = STEAM.draw(&*model("steam:if97"), COUNT);
    let in_peer =
        |state: &State| [state.pressure().value / 1e6, state.temperature().value - 273.15];
    let inputs: Vec<_> = steam.iter().map(in_peer).collect();
    let mut unit = |at: Range<usize>| {
        for &[p, t] in &inputs[at] {
            black_box(seuif97::pt(p, t, seuif97::OH));
        }
    };

    println!("\n| model | work | unit, ns | one, ns | units | batch, ns | units | deferred |");
    println!("|---|---|--:|--:|--:|--:|--:|--:|");
    for (name, domain) in models {
        let table = &*model(&format!("{name}+table"));
        let states = domain.mixed().draw(&*model(name), COUNT);
        for fluid in [&*model(name), table] {
            row(fluid, &states, || [P, H], || [T.into(), V.into(), S.into()], &mut unit);
        }
        row(table, &states, || [P, H], || [T.into(), V.into(), CP, MU, K], &mut unit);
        row(table, &states, || [V, U], || [P.into(), T.into()], &mut unit);
        let states = domain.draw(&*model(name), COUNT);
        row(table, &states, || [P, H], || [T.into(), V.into(), CP, MU, K], &mut unit);
    }
}

fn row<const N: usize>(
    table: &dyn Fluid,
    exact: &[State],
    pair: impl Fn() -> [Variable; 2],
    wanted: impl Fn() -> [Property; N],
    unit: &mut dyn FnMut(Range<usize>),
) {
    let [a, b] = pair();
    // The timed answers are held to these, and these to the model's.
    let look_up = |state: &State| {
        let found = solve(table, (a, state.get(a).unwrap()), (b, state.get(b).unwrap())).unwrap();
        assert!((found.temperature().value - state.temperature().value).abs() < 0.1);
        found
    };
    let states: Vec<_> = exact.iter().map(look_up).collect();
    let share = |is: &dyn Fn(&State) -> bool| {
        100.0 * states.iter().filter(|state| is(state)).count() as f64 / COUNT as f64
    };
    let deferred = share(&|state| state.info().model() != table.info().model());
    let wet = share(&|state| state.phase().quality().is_some());

    let names = wanted().map(|property| property.to_string()).join(", ");
    let times = measure(table, &states, pair, wanted, unit);
    let [one, batch] =
        [times.one, times.batch].map(|ns| format!("{ns:.0} | {:.2}", ns / times.peer));
    println!(
        "| {} | ({a},{b}) → {names}; {wet:.0} % wet | {:.0} | {one} | {batch} | {deferred:.2} % |",
        table.info(),
        times.peer
    );
}

/// NaN where the system is not Linux.
fn resident_megabytes() -> f64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let line = status.lines().find_map(|line| line.strip_prefix("VmRSS:")?.strip_suffix("kB"));
    line.and_then(|size| size.trim().parse().ok()).map_or(f64::NAN, |size: f64| size / 1e3)
}

//! The fast paths give what the general solver gives, on each instruction set of this processor.
//!
//! A query that names a root takes no fast path, so it shows what the general solver finds.

mod hard;

use fastrand::Rng;
use fluid_core::Variable::{
    Enthalpy, Entropy, InternalEnergy, Pressure, Quality, Temperature, Volume,
};
use fluid_core::fast::{GENERAL_SOLVES, SINGLE_SOLVES};
use fluid_core::model::{Helmholtz, HelmholtzFluid, Range, Real, Taylor};
use fluid_core::number::InstructionSet;
use fluid_core::{
    At, Batch, Error, Fluid, Info, PhaseKind, Query, Refusal, SaturationKind, State, Status,
    Variable,
};
use fluid_tests::{assert_close, is_at_seam, is_metastable, model, solve};

/// The choice is the whole process's, and a fit keeps the rounding of the set that built it. So every
/// test takes its turn.
static INSTRUCTION_SET: std::sync::Mutex<()> = std::sync::Mutex::new(());

/// A stranger's fluid of heavy molecules, whose saturated vapor gains entropy as it warms.
struct Heavy;

const CRITICAL_DENSITY: f64 = 8.0 / 3.0 * 2.5e6 * 0.114 / (8.314_462_618 * 570.0);

static HEAVY: Info =
    Info::new("heavy", "vdw", 0.114, Range::new(250.0, 900.0), Range::new(1.0, 5e7))
        .with_critical_point(570.0, 2.5e6, Some(CRITICAL_DENSITY))
        .with_saturation(SaturationKind::Phases, Range::new(250.0, 570.0));

impl Helmholtz for Heavy {
    fn info(&self) -> &'static Info {
        &HEAVY
    }

    #[inline(always)]
    fn alpha<R: Real>(&self, delta: R, tau: R) -> Taylor<R> {
        let (delta, tau) = Taylor::scaled(delta, tau);
        (delta / (3.0 - delta)).ln() + 25.0 * tau.ln() - 1.125 * delta * tau
    }

    fn density_bound(&self) -> f64 {
        2.9 * CRITICAL_DENSITY
    }
}

/// States from all over the range, and more of them in the dome and in the coldest liquid.
fn draw(fluid: &dyn Fluid, count: usize) -> Vec<State> {
    let mut random = Rng::with_seed(15);
    let info = fluid.info();
    let (line, most) = (info.saturation_range().unwrap(), info.pressure_range().end().value);
    let (coldest, critical) = (line.start().value, line.end().value);
    let hottest = info.temperature_range().end().value;
    let attempts = std::iter::repeat_with(|| {
        let top = [1.05 * coldest, critical, 1.2 * critical, hottest][random.usize(..4)];
        let t = coldest + (top - coldest) * random.f64();
        let other = match random.u8(..4) {
            0 => (Quality, random.f64().powi(3)),
            1 => (Pressure, most * random.f64()),
            _ => (Pressure, most * 1e-6f64.powf(random.f64())),
        };
        solve(fluid, (Temperature, t), other).ok()
    });
    attempts.flatten().take(count).collect()
}

/// The states that fit, up to three.
fn by_general_solver(fluid: &dyn Fluid, query: Query) -> Vec<State> {
    // With a quality, it takes a phase to leave the fast path.
    let is_wet = query.inputs()[1].0 == Quality && query.phase().is_none();
    let query = if is_wet { query.with_phase(PhaseKind::TwoPhase) } else { query };
    (1..=3).map_while(|root| fluid.solve(&query.with_root(root)).ok()).collect()
}

/// Whether a state has this T and v. In the dome, v magnifies the rounding of a small quality.
fn has(state: &State, [t, v]: [f64; 2]) -> bool {
    let by_quality = state.derivative(Volume, Quality, Pressure).unwrap_or(0.0);
    let (own_t, own_v) = (state.temperature().value, state.volume().value);
    let [in_t, in_v, in_x] = match () {
        // Where two equations overlap, either may answer.
        () if is_at_seam(state) => [2e-4, 5e-3, 1e-8],
        // In a near vacuum, h and s hardly fix a mixture that is nearly all liquid.
        () if state.pressure().value < 1.0 && by_quality != 0.0 => [1e-5, 1e-3, 1e-6],
        () => [1e-7, 1e-7, 1e-8],
    };
    (t - own_t).abs() < in_t * t && (v - own_v).abs() < in_v * v + in_x * by_quality.abs()
}

/// Whether rounding decides if this state boils: a liquid below 1 Pa, from (h,s) or (s,u). The answer
/// then depends on the instruction set, and on that which was in use when a fit was built.
fn is_undecided(state: &State, pair: [Variable; 2]) -> bool {
    let is_liquid = state.phase().kind() == PhaseKind::Liquid
        || state.phase().quality().is_some_and(|quality| quality < 1e-6);
    matches!(pair, [Enthalpy, Entropy] | [Entropy, InternalEnergy])
        && is_liquid
        && state.pressure().value.abs() < 1.0
}

fn has_temperature(state: &State, t: f64) -> bool {
    (t / state.temperature().value - 1.0).abs() < 1e-5
}

fn is_same(a: &State, b: &State) -> bool {
    has(a, [b.temperature().value, b.volume().value])
        && a.phase().kind() == b.phase().kind()
        && a.warnings().eq(b.warnings())
}

fn compare(fluid: &dyn Fluid, states: &[State], [a, b]: [Variable; 2]) {
    let inputs = |state: &State| Some([state.get(a).ok()?, state.get(b).ok()?]);
    let is_fixed = |state: &&State| b != Temperature || state.phase().quality().is_none();
    let (first, second): (Vec<_>, Vec<_>) =
        states.iter().filter(is_fixed).filter_map(inputs).map(<(f64, f64)>::from).unzip();
    let query = |i: usize| Query::new((a, first[i]), (b, second[i])).unwrap();
    let expected: Vec<_> = (0..first.len()).map(|i| by_general_solver(fluid, query(i))).collect();

    for set in InstructionSet::available() {
        set.select();
        let (mut t, mut v) = (first.clone(), first.clone());
        let mut status = vec![Status::default(); first.len()];
        let batch = Batch::new((a, &first), (b, &second), &mut status);
        fluid.batch(batch.want(Temperature, &mut t).want(Volume, &mut v)).unwrap();
        for (i, expected) in expected.iter().enumerate() {
            let found = fluid.solve(&query(i));
            let is_right = match (&expected[..], &found) {
                // The state is the model's own, so only this refusal is right.
                ([], Err(Error::Unsupported(why))) => {
                    why.contains("do not fix its pressure") && status[i].phase().is_err()
                }
                ([expected], Ok(state)) if is_undecided(expected, [a, b]) => {
                    has_temperature(expected, t[i]) && has_temperature(state, t[i])
                }
                ([expected], Ok(state)) => {
                    is_same(expected, state)
                        && has(expected, [t[i], v[i]])
                        && status[i].phase() == Ok(state.phase().kind())
                        && status[i].has_warnings() == state.warnings().next().is_some()
                }
                ([_, _, ..], Err(Error::Ambiguous { candidates, .. })) => {
                    expected.len() == candidates.len().min(3)
                        && expected.iter().zip(candidates).all(|(a, b)| is_same(a, b))
                        && status[i].phase() == Err(Refusal::Ambiguous)
                }
                _ => false,
            };
            assert!(
                is_right,
                "{} on {set:?}, {:?}: {found:?} for {expected:?}",
                fluid.info(),
                query(i)
            );
        }
    }
    InstructionSet::Widest.select();
}

/// How many states each pair is tried on.
fn count() -> usize {
    std::env::var("FLUID_STATES").map_or(150, |count| count.parse().unwrap())
}

#[test]
fn every_pair_agrees_with_the_general_solver_and_hides_no_root() {
    let _turn = INSTRUCTION_SET.lock();
    let own = ["steam:if97", "steam:iapws95", "sodium:helmholtz"].map(model);
    let heavy = HelmholtzFluid::new(Heavy);
    for fluid in own.iter().map(|fluid| &**fluid).chain([&heavy as &dyn Fluid]) {
        let states = draw(fluid, count());
        for &(a, b) in fluid.info().pairs() {
            compare(fluid, &states, [a, b]);
        }
    }
}

/// The share of the states that miss the fast path: one at a time, and in a batch. If the first is
/// metastable, all are asked for by its phase.
fn misses(fluid: &dyn Fluid, states: &[State], pair: [Variable; 2]) -> [f64; 2] {
    let is_fixed = |state: &&State| match pair[1] {
        Temperature => state.phase().quality().is_none(),
        Quality => state.phase().quality().is_some(),
        _ => true,
    };
    let [first, second] = pair.map(|variable| {
        Vec::from_iter(states.iter().filter(is_fixed).map(|state| state.get(variable).unwrap()))
    });
    let phase = is_metastable(&states[0]).then(|| states[0].phase().kind());
    let mut status = vec![Status::default(); first.len()];
    let mut count = || {
        GENERAL_SOLVES.set(0);
        SINGLE_SOLVES.set(0);
        for (&a, &b) in first.iter().zip(&second) {
            fluid.solve(&Query::in_phase((pair[0], a), (pair[1], b), phase).unwrap()).ok();
        }
        let general = GENERAL_SOLVES.get();
        let batch = Batch::new((pair[0], &first), (pair[1], &second), &mut status);
        fluid.batch(phase.into_iter().fold(batch, Batch::with_phase)).unwrap();
        [general, SINGLE_SOLVES.get()].map(|count| count as f64 / first.len() as f64)
    };
    // The first round builds the initial guesses, which come from the general solver.
    count();
    count()
}

/// A fast path that always missed would give the same answers, only slowly.
#[test]
fn nearly_every_state_takes_a_fast_path() {
    let _turn = INSTRUCTION_SET.lock();
    for fluid in ["steam:if97", "steam:iapws95", "sodium:helmholtz"].map(model) {
        let states = draw(&*fluid, 1000);
        for &(a, b) in fluid.info().pairs() {
            let (is_steam, is_if97) =
                (fluid.info().fluid() == "steam", fluid.info().model() == "if97");
            let most = match (a, b) {
                (Enthalpy, InternalEnergy) => continue,
                // A batch takes these one by one, and a turn of the line is left to the general solver.
                (Volume | Enthalpy | Entropy | InternalEnergy, Quality) => {
                    let [one, _] = misses(&*fluid, &states, [a, b]);
                    assert!(one <= 0.15, "{} ({a},{b}): {one}", fluid.info());
                    continue;
                }
                // Two states often fit, or else rounding would decide the pressure.
                (Temperature, Enthalpy) => 0.3,
                (Entropy, InternalEnergy) => 0.2,
                // A tenth of these states are near the density maximum, where two may fit.
                (Pressure, Volume) | (Temperature, Entropy | InternalEnergy) if is_steam => 0.12,
                // IF97's own routes start at the triple point's pressure.
                (Pressure, Enthalpy | Entropy) if is_if97 => 0.1,
                _ => 0.02,
            };
            let [one, batch] = misses(&*fluid, &states, [a, b]);
            assert!(one.max(batch) <= most, "{} ({a},{b}): {one} and {batch}", fluid.info());
        }
        // The count itself works.
        assert_eq!(misses(&*fluid, &states[..20], [Enthalpy, InternalEnergy]), [1.0; 2]);
    }
}

/// Water is densest near 4 °C, so below that v falls with T, and s rises with p.
#[test]
fn the_second_root_of_cold_water_is_not_hidden() {
    let _turn = INSTRUCTION_SET.lock();
    for fluid in ["steam:if97", "steam:iapws95"].map(model) {
        let cases = [
            (280.0, [Pressure, Volume]),
            (277.3, [Pressure, Volume]),
            (274.0, [Temperature, Entropy]),
            (400.0, [Temperature, Enthalpy]),
        ];
        for (t, pair) in cases {
            let state = solve(&*fluid, (Pressure, 5e5), (Temperature, t)).unwrap();
            let [a, b] = pair.map(|variable| (variable, state.get(variable).unwrap()));
            assert!(matches!(solve(&*fluid, a, b), Err(Error::Ambiguous { .. })), "{a:?} {b:?}");
        }
    }
}

#[test]
fn a_batch_takes_a_phase_or_a_root() {
    let _turn = INSTRUCTION_SET.lock();
    let water = model("steam:iapws95");
    let boiling = water.saturation(At::new(Pressure, 1e5).unwrap()).unwrap().temperature().value;
    let (p, t) = ([1e5; 2], [boiling - 20.0, boiling + 5.0]);
    let (mut v, mut status) = ([0.0; 2], [Status::default(); 2]);
    let batch = Batch::new((Pressure, &p), (Temperature, &t), &mut status);
    water.batch(batch.with_phase(PhaseKind::Liquid).want(Volume, &mut v)).unwrap();
    assert_eq!(status.map(Status::phase), [Ok(PhaseKind::Liquid); 2]);
    assert_eq!(status.map(Status::has_warnings), [false, true]);
    assert_close(v[1], 1.047e-3, 1e-3);

    // At 400 K, 540 kJ/kg is a little wet, or else water at 11 MPa.
    let mut status = [Status::default()];
    for (root, phase) in [(1, PhaseKind::TwoPhase), (2, PhaseKind::Liquid)] {
        let batch = Batch::new((Temperature, &[400.0]), (Enthalpy, &[540e3]), &mut status);
        water.batch(batch.with_root(root)).unwrap();
        assert_eq!(status[0].phase(), Ok(phase));
    }
}

/// Within 0.01 K of the critical point, IF97's fast path may find only one of the phases.
#[test]
fn a_wet_state_near_the_critical_point_has_its_pressure() {
    let _turn = INSTRUCTION_SET.lock();
    let steam = model("steam:if97");
    for t in (0..2000).map(|i| 647.076 + 1e-5 * f64::from(i)) {
        let line = steam.saturation(At::new(Temperature, t).unwrap()).unwrap();
        let state = solve(&*steam, (Temperature, t), (Quality, 0.02)).unwrap();
        assert_close(state.pressure().value, line.pressure().value, 1e-9);
    }
}

/// In a thin gas, (∂u/∂p) at constant T follows from the second virial coefficient, and so does not
/// depend on p. It is a small difference of gradients, which Newton's last step must not disturb.
#[test]
fn a_thin_gas_keeps_its_small_derivatives() {
    let _turn = INSTRUCTION_SET.lock();
    let mut random = Rng::with_seed(24);
    for fluid in ["steam:if97", "steam:iapws95"].map(model) {
        let slope =
            |state: &State| state.derivative(InternalEnergy, Pressure, Temperature).unwrap();
        for _ in 0..count() {
            let (p, t) = (0.01 + random.f64(), 400.0 + 1500.0 * random.f64());
            let expected = slope(&solve(&*fluid, (Pressure, 10.0), (Temperature, t)).unwrap());
            let state = solve(&*fluid, (Pressure, p), (Temperature, t)).unwrap();
            let pairs = [
                [Pressure, Temperature],
                [Pressure, Enthalpy],
                [Temperature, Entropy],
                [Volume, InternalEnergy],
                [Enthalpy, Entropy],
            ];
            for pair in pairs {
                let [a, b] = pair.map(|variable| (variable, state.get(variable).unwrap()));
                for root in [None, Some(1)] {
                    let found =
                        fluid.solve(&Query::with_choices(a, b, None, root).unwrap()).unwrap();
                    let error = slope(&found) / expected - 1.0;
                    assert!(error.abs() < 1e-3, "{}: {a:?} {b:?} {root:?}: {error}", fluid.info());
                }
            }
        }
    }
}

//! The states of a two-phase solver: metastable, barely wet, and saturated.

use fluid_core::Variable::Density;
use fluid_core::{Property, Side};
use fluid_tests::hard::{Hard, crowded};

use super::*;

const MODELS: [(&str, [f64; 2]); 3] =
    [("steam:if97", [1e3, 20e6]), ("steam:iapws95", [1e3, 20e6]), ("sodium", [1e3, 10e6])];

const PAIRS: [[Variable; 2]; 4] = [
    [Pressure, Temperature],
    [Pressure, Enthalpy],
    [Pressure, InternalEnergy],
    [Volume, InternalEnergy],
];

/// Whether a state is a saturated phase but for rounding.
fn is_beside_line(fluid: &dyn Fluid, state: &State) -> bool {
    let Ok(line) = fluid.saturation(At::Temperature(state.temperature())) else { return false };
    let is_near = |side| (line.phase(side).unwrap().volume() / state.volume()).value - 1.0;
    is_near(Side::Liquid).abs() < 1e-9 || is_near(Side::Vapor).abs() < 1e-7
}

/// Holds single states and a batch to the general solver, on each instruction set.
fn compare(
    fluid: &dyn Fluid,
    [a, b]: [Variable; 2],
    inputs: &[[f64; 2]],
    phase: Option<PhaseKind>,
) {
    let (first, second): (Vec<_>, Vec<_>) = inputs.iter().map(|&[x, y]| (x, y)).unzip();
    let queries = inputs.iter().map(|&[x, y]| Query::in_phase((a, x), (b, y), phase).unwrap());
    let cases: Vec<_> = queries.map(|query| (query, by_general_solver(fluid, query))).collect();
    let mut faults = Vec::new();
    for set in InstructionSet::available() {
        set.select();
        let (mut t, mut v) = (first.clone(), first.clone());
        let mut status = vec![Status::default(); first.len()];
        let batch = Batch::new((a, &first), (b, &second), &mut status);
        let batch = phase.into_iter().fold(batch, Batch::with_phase);
        fluid.batch(batch.want(Temperature, &mut t).want(Volume, &mut v)).unwrap();
        for (i, (query, expected)) in cases.iter().enumerate() {
            let found = fluid.solve(query);
            let is_right = match (&expected[..], &found) {
                ([expected], Err(Error::NoState { .. })) if is_undecided(expected, [a, b]) => {
                    is_beside_line(fluid, expected)
                }
                ([], Ok(state)) if is_undecided(state, [a, b]) => is_beside_line(fluid, state),
                // Rounding decides whether such a state is called saturated, stable or metastable.
                ([expected], Ok(state)) if is_beside_line(fluid, expected) => {
                    has(expected, [t[i], v[i]]) && has(state, [t[i], v[i]])
                }
                // There IF97's vapor also changes its equation.
                ([expected], Ok(state))
                    if state.phase().quality() == Some(1.0) && is_metastable(expected) =>
                {
                    let any_phase = Query::new(query.inputs()[0], query.inputs()[1]).unwrap();
                    by_general_solver(fluid, any_phase)
                        .iter()
                        .any(|wet| has(wet, [t[i], v[i]]) && is_beside_line(fluid, wet))
                }
                ([expected], Ok(state)) => {
                    is_same(expected, state)
                        && has(expected, [t[i], v[i]])
                        && status[i].phase() == Ok(state.phase().kind())
                        && status[i].has_warnings() == state.warnings().next().is_some()
                }
                // The general solver starts from the stable state, which may be out of range.
                ([], Ok(state)) => {
                    let [p, t] = [Pressure, Temperature].map(|of| (of, state.get(of).unwrap()));
                    let forward = by_general_solver(fluid, Query::in_phase(p, t, phase).unwrap());
                    let stable =
                        fluid.solve(&Query::new(query.inputs()[0], query.inputs()[1]).unwrap());
                    stable.is_err()
                        && forward.first().is_some_and(|forward| is_same(forward, state))
                }
                ([], Err(_)) | ([_, _, ..], Err(Error::Ambiguous { .. })) => {
                    status[i].phase().is_err()
                }
                _ => false,
            };
            if !is_right {
                let show = |state: &State| {
                    let warnings = state.warnings().count();
                    format!(
                        "{:?} {:?} {:?} {warnings}",
                        state.phase(),
                        state.pressure(),
                        state.temperature()
                    )
                };
                let (found, expected) =
                    (found.as_ref().map(show), Vec::from_iter(expected.iter().map(show)));
                faults.push(format!("{set:?}, {query:?}: {found:?} for {expected:?}"));
            }
        }
    }
    InstructionSet::Widest.select();
    let shown = faults[..faults.len().min(5)].join("\n");
    assert!(faults.is_empty(), "{}: {} faults\n{shown}", fluid.info(), faults.len());
}

#[test]
fn an_imposed_phase_gives_what_the_general_solver_gives() {
    let _turn = INSTRUCTION_SET.lock();
    let (own, heavy) = (MODELS.map(|(name, _)| model(name)), HelmholtzFluid::new(Heavy));
    let mut random = Rng::with_seed(24);
    for fluid in own.iter().map(|fluid| &**fluid).chain([&heavy as &dyn Fluid]) {
        let has_fast_path = |&&(a, b): &&_| b != Quality && (a, b) != (Enthalpy, InternalEnergy);
        for &(a, b) in fluid.info().pairs().iter().filter(has_fast_path) {
            let cases: Vec<_> = (0..count()).map(|_| crowded(fluid, [a, b], &mut random)).collect();
            for phase in [PhaseKind::Liquid, PhaseKind::Vapor] {
                let inputs = cases.iter().filter(|case| case.1 == phase).map(|case| case.0);
                compare(fluid, [a, b], &Vec::from_iter(inputs), Some(phase));
            }
        }
    }
}

/// In a flow that cavitates, cells come to rest within rounding of the saturated liquid.
#[test]
fn a_trace_of_vapor_is_told_from_none() {
    let _turn = INSTRUCTION_SET.lock();
    for (name, pressures) in MODELS {
        let fluid = &*model(name);
        let states = Hard::BarelyWet.draw(fluid, pressures, count());
        let shares = [0.0, 3e-12, -3e-12, 3e-11, -3e-11, 1e-9, -1e-9].into_iter().cycle();
        let beside_edge = states.iter().zip(shares.clone()).map(|(state, share)| {
            let liquid = state.saturated(Side::Liquid).unwrap();
            [liquid.volume().value * (1.0 + share), liquid.internal_energy().value]
        });
        let own = states.iter().map(|state| [state.volume().value, state.internal_energy().value]);
        let inputs: Vec<_> = own.chain(beside_edge).collect();
        for phase in [None, Some(PhaseKind::Liquid)] {
            compare(fluid, [Volume, InternalEnergy], &inputs, phase);
        }

        GENERAL_SOLVES.set(0);
        for (&[v, u], share) in inputs[states.len()..].iter().zip(shares) {
            let found = solve(fluid, (Volume, v), (InternalEnergy, u)).unwrap().phase().quality();
            let expected = (share > -1e-11).then_some(share > 1e-11);
            assert_eq!(found.map(|quality| quality > 0.0), expected, "{name}: v = {v}, u = {u}");
        }
        assert!(GENERAL_SOLVES.get() as usize <= states.len() / 50, "{name}");
    }
}

/// IF97's supersaturated vapor has an equation of its own, which does not quite meet the stable one.
#[test]
fn a_saturated_phase_that_is_asked_for_is_not_metastable() {
    let _turn = INSTRUCTION_SET.lock();
    for (name, pressures) in MODELS {
        let fluid = &*model(name);
        for state in Hard::Subcooled.draw(fluid, pressures, count()) {
            let line = fluid.saturation(At::Pressure(state.pressure())).unwrap();
            for phase in [line.liquid().unwrap(), line.vapor().unwrap()] {
                for pair in PAIRS {
                    let [a, b] = pair.map(|variable| (variable, phase.get(variable).unwrap()));
                    let found =
                        fluid.solve(&Query::in_phase(a, b, phase.phase().kind()).unwrap()).unwrap();
                    assert!(!is_metastable(&found), "{name}: {a:?} {b:?}");
                    assert_close(found.volume().value, phase.volume().value, 1e-9);
                }
            }
        }
    }
}

/// The value is that of the general solver in release 0.2.0.
#[test]
fn cold_sodium_with_a_trace_of_vapor_takes_a_fast_path() {
    let _turn = INSTRUCTION_SET.lock();
    let ask = || solve(&*model("sodium"), (Density, 850.7513), (InternalEnergy, 642_480.626));
    ask().unwrap();
    GENERAL_SOLVES.set(0);
    let state = ask().unwrap();
    assert_eq!((state.phase().kind(), GENERAL_SOLVES.get()), (PhaseKind::TwoPhase, 0));
    assert_close(state.temperature().value, 699.982_616_090_663_4, 1e-11);
}

#[test]
fn nearly_every_hard_state_takes_a_fast_path() {
    let _turn = INSTRUCTION_SET.lock();
    for (name, pressures) in MODELS {
        let exact = &*model(name);
        for kind in [Hard::Superheated, Hard::Subcooled, Hard::Stretched, Hard::BarelyWet] {
            let states = kind.draw(exact, pressures, 300);
            // IF97 has no liquid under tension.
            assert_eq!(states.is_empty(), (name, kind) == ("steam:if97", Hard::Stretched));
            let pairs = if kind == Hard::BarelyWet { &PAIRS[3..] } else { &PAIRS[..] };
            for &pair in pairs.iter().filter(|_| !states.is_empty()) {
                let [one, batch] = misses(exact, &states, pair);
                assert!(one.max(batch) <= 0.04, "{name}, {kind:?} {pair:?}: {one} and {batch}");
            }
        }
    }
}

/// A batch reads the line from a fit, and `saturation` from the model's equations.
#[test]
fn the_line_of_a_batch_is_the_models() {
    let _turn = INSTRUCTION_SET.lock();
    let mut random = Rng::with_seed(24);
    for (fluid, by) in
        MODELS.iter().flat_map(|(name, _)| [Pressure, Temperature].map(|by| (model(name), by)))
    {
        let range = fluid.info().saturation_range().unwrap();
        let (coldest, hottest) = (range.start().value, range.end().value);
        // Nearer to the critical point, the model's own line is too rough for these bounds.
        let draw = |_| {
            At::new(Temperature, hottest - 0.1 - (hottest - 0.1 - coldest) * random.f64().powi(2))
        };
        // A share of misses says little about a small sample.
        let given: Vec<_> = (0..count().max(150))
            .map(draw)
            .map(|at| {
                let line = fluid.saturation(at.unwrap()).unwrap();
                if by == Pressure { line.pressure().value } else { line.temperature().value }
            })
            .collect();
        let qualities: Vec<_> = [0.0, 0.3, 1.0].into_iter().cycle().take(given.len()).collect();
        for side in [Side::Liquid, Side::Vapor] {
            for of in [Pressure, Temperature, Density, Enthalpy, Entropy, InternalEnergy] {
                let (own, mut status) =
                    (Property::from(of).of_phase(side), vec![Status::default(); given.len()]);
                let (mut values, mut slopes) = (given.clone(), given.clone());
                let batch = Batch::new((by, &given), (Quality, &qualities), &mut status);
                let batch =
                    batch.want(own, &mut values).want(own.derivative(by, Quality), &mut slopes);
                SINGLE_SOLVES.set(0);
                assert_eq!(fluid.batch(batch).unwrap(), 0);
                assert!(SINGLE_SOLVES.get() as usize <= given.len() / 20, "{}", fluid.info());
                for (i, &input) in given.iter().enumerate() {
                    let line = fluid.saturation(At::new(by, input).unwrap()).unwrap();
                    let value = line.phase(side).unwrap().get(of).unwrap();
                    let slope = line.slope(side, of, by).unwrap();
                    // Energies and entropy pass through zero, and so do slopes.
                    let size = value.abs()
                        + match of {
                            Enthalpy | InternalEnergy => 2e5,
                            Entropy => 500.0,
                            _ => 0.0,
                        };
                    let per_kelvin =
                        line.slope(side, Temperature, by).unwrap() / line.temperature().value;
                    let case = format!("{}, {own} at {by} = {input}", fluid.info());
                    assert!(
                        (values[i] - value).abs() < 1e-11 * size + 1e-12 * (slope * input).abs(),
                        "{case}: {} for {value}",
                        values[i]
                    );
                    assert!(
                        (slopes[i] - slope).abs() < 1e-8 * (slope.abs() + size * per_kelvin),
                        "{case}: {} for {slope}",
                        slopes[i]
                    );
                }
            }
        }
    }
}

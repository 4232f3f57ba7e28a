//! No state and no refusal takes the general solver long. Its work is counted, since a time would
//! tell more of the machine than of the solver.

use fluid_core::fast::EVALUATIONS;
use fluid_core::{PhaseKind, Query, State, Variable};

use crate::{Subject, fewer_states, for_each_model, metastable};

const KIND: &str = "evaluations of the equation";

#[test]
fn no_query_takes_many_evaluations() {
    for_each_model(|subject| {
        for _ in 0..fewer_states() {
            let (Some(state), Some(other)) = (draw(subject), draw(subject)) else { return };
            for &(a, b) in subject.fluid.info().pairs() {
                // The state's own inputs, or ones a little or far off, which may fit no state.
                let (source, factor) = match subject.random.u8(0..4) {
                    0 => (&other, 1.0),
                    1 => (&state, subject.near_one(-0.5, 10.0)),
                    _ => (&state, 1.0),
                };
                let mut value = |of: &State, v: Variable| of.get(v).unwrap_or(subject.random.f64());
                let (a, b) = ((a, value(&state, a)), (b, value(source, b) * factor));
                let phases = [PhaseKind::Liquid, PhaseKind::Vapor];
                let phase = phases.get(subject.random.usize(0..3)).copied();
                // To name a root is to pass the fast paths by.
                if let Ok(query) = Query::with_choices(a, b, phase, Some(1)) {
                    count(subject, &query);
                }
            }
        }
    });
}

fn draw(subject: &mut Subject) -> Option<State> {
    let is_metastable = subject.allowance.metastable && subject.random.u8(0..4) == 0;
    is_metastable.then(|| metastable::draw(subject)).flatten().or_else(|| subject.state())
}

fn count(subject: &mut Subject, query: &Query) {
    let Subject { fluid, allowance, tally, .. } = subject;
    let ask = || {
        let before = EVALUATIONS.get();
        fluid.solve(query).ok();
        EVALUATIONS.get() - before
    };
    // The first time may build fits of the saturation line.
    ask();
    tally.most(KIND, ask(), allowance.evaluations, || {
        let [(a, first), (b, second)] = query.inputs();
        let phase = query.phase().map_or(String::new(), |phase| format!(" as {phase}"));
        format!("{a}={first:e} {b}={second:e}{phase}")
    });
}

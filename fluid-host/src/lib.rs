//! What the `fluid` command and every binding share. It may change in any release.

use std::ops::{Deref, Range};

use fluid_core::model::Uncertainty;
use fluid_core::{Batch, Fluid, Info, PhaseKind, Property, Query, Result, State, Status, Variable};
pub use fluid_steam::skeleton;

/// Puts our models in the registry where no code runs before `main`: in a static library or
/// WebAssembly. Elsewhere, it is enough to link this crate.
///
/// # Errors
/// If another model has taken one of their names.
pub fn register_models() -> Result<()> {
    fluid_core::registry::add(&[fluid_steam::MODELS, fluid_sodium::MODELS].concat())
}

/// The phases, by name. C's codes follow this order, so the list may only grow at its end.
pub const PHASES: [(&str, PhaseKind); 4] = [
    ("liquid", PhaseKind::Liquid),
    ("vapor", PhaseKind::Vapor),
    ("two-phase", PhaseKind::TwoPhase),
    ("supercritical", PhaseKind::Supercritical),
];

/// The place of a phase in [`PHASES`].
#[inline]
pub fn phase_index(phase: PhaseKind) -> Option<usize> {
    PHASES.iter().position(|&(_, known)| known == phase)
}

/// A model's constants in SI, by Python's names. C's codes follow this order too.
pub fn constants(info: &Info) -> [(&'static str, Option<f64>); 11] {
    let (critical, line) = (info.critical_point(), info.saturation_range());
    [
        ("molar_mass", Some(info.molar_mass().value)),
        ("gas_constant", Some(info.gas_constant().value)),
        ("T_min", Some(info.temperature_range().start().value)),
        ("T_max", Some(info.temperature_range().end().value)),
        ("p_min", Some(info.pressure_range().start().value)),
        ("p_max", Some(info.pressure_range().end().value)),
        ("T_critical", critical.map(|point| point.temperature.value)),
        ("p_critical", critical.map(|point| point.pressure.value)),
        ("rho_critical", critical.and_then(|point| Some(point.density?.value))),
        ("T_saturation_min", line.as_ref().map(|range| range.start().value)),
        ("T_saturation_max", line.as_ref().map(|range| range.end().value)),
    ]
}

/// The name of each uncertainty that a model states, and its source. An estimate is named as one.
pub fn uncertainty_sources(info: &Info) -> Vec<(String, String)> {
    let source = |stated: &Uncertainty| {
        let kind = if stated.is_own_estimate() { "our own estimate: " } else { "" };
        (stated.property().to_string(), format!("{kind}{}", stated.source()))
    };
    info.uncertainties().iter().map(source).collect()
}

/// What is asked of a model, to be answered for any numbers.
pub struct Question<F> {
    /// The model, borrowed or shared.
    pub fluid: F,
    /// The variables that the numbers are of.
    pub inputs: [Variable; 2],
    /// The phase and the root that are asked for.
    pub choice: (Option<PhaseKind>, Option<usize>),
    /// The property of each column.
    pub wanted: Vec<Property>,
}

impl<F: Deref<Target: Fluid>> Question<F> {
    /// The state at one point.
    #[inline]
    pub fn solve(&self, [a, b]: [f64; 2]) -> Result<State> {
        let (a, b, (phase, root)) = ((self.inputs[0], a), (self.inputs[1], b), self.choice);
        self.fluid.solve(&Query::with_choices(a, b, phase, root)?)
    }

    /// Fills the columns, `size` points at a time. An element with no value gets `blank`, if given.
    /// `then` takes each part, its statuses and how many are incomplete, and says whether to go on.
    pub fn fill(
        &self,
        [a, b]: [&[f64]; 2],
        columns: &mut [&mut [f64]],
        size: usize,
        blank: Option<f64>,
        mut then: impl FnMut(Range<usize>, &[Status], usize) -> bool,
    ) -> Result<()> {
        let (phase, root) = self.choice;
        let mut statuses = vec![Status::default(); a.len().min(size)];
        for part in (0..a.len()).step_by(size).map(|start| start..a.len().min(start + size)) {
            let statuses = &mut statuses[..part.len()];
            let (a, b) = ((self.inputs[0], &a[part.clone()]), (self.inputs[1], &b[part.clone()]));
            let batch = phase.into_iter().fold(Batch::new(a, b, statuses), Batch::with_phase);
            let mut batch = root.into_iter().fold(batch, Batch::with_root);
            for (&property, column) in self.wanted.iter().zip(&mut *columns) {
                let column = &mut column[part.clone()];
                blank.into_iter().for_each(|blank| column.fill(blank));
                batch = batch.want(property, column);
            }
            let incomplete = self.fluid.batch(batch)?;
            if !then(part, statuses, incomplete) {
                break;
            }
        }
        Ok(())
    }
}

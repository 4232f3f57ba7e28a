//! The part of a script that a sweep runs for each case.

use std::collections::BTreeSet;

use indexmap::IndexSet;

use crate::answer::Number;
use crate::error::{Error, Result, ValueError};
use crate::eval::Quantity;
use crate::render::Column;
use crate::settings::Settings;
use crate::units::Dimension;
use crate::worksheet::{Content, Rerun, Schedule, SlotId, Stepping, Worksheet, fit};

/// One run of the script.
#[derive(Clone)]
pub(super) struct Case {
    /// The values of the file's columns, and then those of the swept names.
    pub(super) values: Vec<Quantity>,
    /// The row's own barometer, in Pa.
    pub(super) atmosphere: Option<f64>,
}

#[derive(Default)]
pub(super) struct Outcome {
    /// One for each thing that is wanted.
    pub(super) results: Vec<Option<Number>>,
    pub(super) warnings: IndexSet<String>,
    /// The first.
    pub(super) error: Option<Error>,
    /// Whether it fails a `require`.
    pub(super) is_ruled_out: bool,
}

/// Something that is wanted.
pub(super) struct WantedValue {
    /// As it was typed, without `in UNIT`.
    pub(super) title: String,
    pub(super) slot: SlotId,
    /// Whether the script or the command asks for its unit.
    pub(super) is_converted: bool,
}

impl WantedValue {
    pub(super) fn number(&self, content: Option<&Content>) -> Result<Number> {
        if let Some(Err(error)) = content.map(|content| &content.value) {
            return Err(error.clone());
        }
        let number = content.and_then(|content| content.to_number(None, self.is_converted));
        number.ok_or_else(|| ValueError::StateAsNumber(self.title.clone()).into())
    }
}

/// A name that the sweep gives its values.
pub(super) struct GivenName {
    pub(super) name: String,
    pub(super) slots: Vec<SlotId>,
    /// The script's own value, and the title of its line.
    pub(super) own: Option<(Quantity, String)>,
    /// The atmosphere at that line.
    pub(super) atmosphere: Option<f64>,
    /// That of its first value.
    pub(super) dimension: Option<Dimension>,
}

impl GivenName {
    /// A value as it would be if that line had it, and any warning about that. A row's own
    /// `barometer` comes before the line's.
    pub(super) fn adapt(
        &self,
        value: &Quantity,
        barometer: Option<f64>,
    ) -> Result<(Quantity, Option<String>)> {
        let value = value.clone().under(barometer.or(self.atmosphere));
        let Some((own, title)) = &self.own else { return Ok((value, None)) };
        let (sense, warning) = fit(&self.name, &value, own, title)?;
        Ok((value.with_sense(sense), warning))
    }
}

/// What a sweep runs for each case.
pub(crate) struct Program {
    sheet: Worksheet,
    inputs: Vec<GivenName>,
    outputs: Vec<WantedValue>,
    requirements: Vec<SlotId>,
    schedule: Schedule,
    stepping: Stepping,
    /// Whether each output follows from an error bar.
    pub(super) has_error_bar: Vec<bool>,
    /// The slots on which the results depend.
    used: BTreeSet<SlotId>,
    pub(super) has_search: bool,
}

impl Program {
    pub(super) fn new(
        sheet: Worksheet,
        inputs: Vec<GivenName>,
        outputs: Vec<WantedValue>,
        requirements: Vec<SlotId>,
        runs_all: bool,
    ) -> Result<Self> {
        let given: Vec<_> = inputs.iter().flat_map(|input| input.slots.clone()).collect();
        let plan = |wanted: &[SlotId]| -> Result<_> {
            let (schedule, used) = sheet.schedule(&given, wanted, runs_all);
            Ok((sheet.stepping_along(&schedule, &given, wanted)?, schedule, used))
        };
        let wanted = outputs.iter().map(|output| output.slot).chain(requirements.iter().copied());
        let (stepping, schedule, used) = plan(&wanted.collect::<Vec<_>>())?;
        let has_error_bar = |output: &WantedValue| {
            !stepping.is_empty() && plan(&[output.slot]).is_ok_and(|(own, ..)| !own.is_empty())
        };
        Ok(Self {
            has_error_bar: outputs.iter().map(has_error_bar).collect(),
            has_search: false,
            sheet,
            inputs,
            outputs,
            requirements,
            schedule,
            stepping,
            used,
        })
    }

    /// Whether no result depends on a given name.
    pub(crate) fn ignores(&self, name: &str) -> bool {
        let slots = self.inputs.iter().filter(|i| i.name == name).flat_map(|i| &i.slots);
        !slots.into_iter().any(|slot| self.used.contains(slot))
    }

    /// What is wanted, in the script as it is written.
    pub(super) fn examples(&self) -> Vec<Option<Number>> {
        let example = |output: &WantedValue| output.number(self.sheet.content(output.slot)).ok();
        self.outputs.iter().map(example).collect()
    }

    /// The column of a given name, which has values like this `example`.
    pub(super) fn input_column(
        &self,
        name: &str,
        example: Quantity,
        settings: &Settings,
    ) -> Column {
        let input = self.inputs.iter().find(|input| input.name == name);
        let adapted = input.and_then(|input| input.adapt(&example, None).ok());
        let value = adapted.map_or(example, |(value, _)| value);
        Column::of_number(name, &value.to_number(None, false), settings)
    }

    /// Of each thing that is wanted.
    pub(super) fn titles(&self) -> impl Iterator<Item = &str> {
        self.outputs.iter().map(|output| &*output.title)
    }

    /// What the values of a given name must have.
    pub(super) fn dimension(&self, input: usize) -> Option<Dimension> {
        self.inputs[input].dimension
    }

    /// Whether the degrees that a case has at `index` count only as a difference, as `pinch` does
    /// in `a.T + pinch`: the results change with that reading, and not with the other.
    pub(super) fn reads_as_difference(&self, case: &Case, index: usize) -> bool {
        let own = &case.values[index];
        let results = |value: Quantity| {
            let mut case = case.clone();
            case.values[index] = value;
            Vec::from_iter(self.run(&mut case).results.into_iter().map(|result| Some(result?.si)))
        };
        own.is_degrees() && {
            let plain = results(own.clone());
            results(own.clone().skewed(0.5)) == plain
                && results(own.with_value(own.value + 0.5)) != plain
        }
    }

    /// Runs a case, whose values become what the script makes of them. A line that fails leaves the
    /// values that do not depend on it.
    pub(super) fn run(&self, case: &mut Case) -> Outcome {
        let Self { sheet, inputs, outputs, requirements, .. } = self;
        let (mut outcome, mut given) = (Outcome::default(), Vec::new());
        for (input, value) in inputs.iter().zip(&mut case.values) {
            given.push(input.adapt(value, case.atmosphere).map(|(adapted, warning)| {
                outcome.warnings.extend(warning);
                *value = adapted;
                value.clone()
            }));
        }
        let mut run = |rerun: &mut Rerun<'_>| {
            rerun.atmosphere = case.atmosphere;
            for (input, value) in inputs.iter().zip(&given) {
                input.slots.iter().for_each(|&slot| rerun.give(slot, value.clone()));
            }
            rerun.run(&self.schedule);
        };
        let mut rerun = Rerun::new(sheet);
        run(&mut rerun);
        rerun.spread(&self.stepping, &mut run);
        if rerun.stop.is_some() {
            return Outcome {
                results: vec![None; outputs.len()],
                error: rerun.stop,
                ..Outcome::default()
            };
        }
        let contents = self.used.iter().filter_map(|&slot| rerun.content(slot));
        outcome.warnings.extend(contents.flat_map(|content| &content.warnings).cloned());
        if !self.stepping.is_empty() {
            outcome.warnings.extend(self.doubts(&rerun));
        }
        for output in outputs {
            let result = output.number(rerun.content(output.slot));
            outcome.error = outcome.error.or_else(|| result.as_ref().err().cloned());
            outcome.results.push(result.ok());
        }
        let unmet = requirements.iter().find_map(|&slot| rerun.content(slot)?.value.clone().err());
        Outcome { is_ruled_out: unmet.is_some(), error: outcome.error.or(unmet), ..outcome }
    }

    /// The warnings about the error bars of the states, the requirements and the results.
    fn doubts(&self, rerun: &Rerun<'_>) -> Vec<String> {
        let is_point =
            |slot: &&SlotId| rerun.content(**slot).is_some_and(|own| own.number().is_none());
        let others = self.used.iter().filter(is_point).chain(&self.requirements);
        let results = self.outputs.iter().map(|own| (own.slot, format!("`{}`", own.title)));
        let all = others.map(|&slot| (slot, String::new())).chain(results);
        all.filter_map(|(slot, what)| rerun.doubt(slot, &what)).collect()
    }
}

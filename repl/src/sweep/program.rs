//! The part of a script that a sweep runs for each case.

use std::collections::BTreeSet;

use indexmap::IndexSet;

use super::{Case, Outcome};
use crate::answer::Number;
use crate::error::{Result, ValueError};
use crate::eval::{Quantity, Value};
use crate::render::Column;
use crate::settings::Settings;
use crate::worksheet::{Content, Rerun, Schedule, SlotId, Worksheet, fit};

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
        match content.map(|content| &content.value) {
            Some(Ok(Value::Number(number))) => Ok(number.to_number(None, self.is_converted)),
            Some(Err(error)) => Err(error.clone()),
            _ => Err(ValueError::StateAsNumber(self.title.clone()).into()),
        }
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
}

impl GivenName {
    /// A value as it would be if that line had it, and any warning about that.
    pub(super) fn adapt(&self, value: &Quantity) -> Result<(Quantity, Option<String>)> {
        let value = value.clone().under(self.atmosphere);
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
    /// The slots on which the results depend.
    used: BTreeSet<SlotId>,
}

impl Program {
    pub(super) fn new(
        sheet: Worksheet,
        inputs: Vec<GivenName>,
        outputs: Vec<WantedValue>,
        requirements: Vec<SlotId>,
    ) -> Self {
        let given: Vec<_> = inputs.iter().flat_map(|input| input.slots.clone()).collect();
        let wanted = outputs.iter().map(|output| output.slot).chain(requirements.iter().copied());
        let (schedule, used) = sheet.schedule(&given, &wanted.collect::<Vec<_>>());
        Self { sheet, inputs, outputs, requirements, schedule, used }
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
        let adapted = input.and_then(|input| input.adapt(&example).ok());
        let value = adapted.map_or(example, |(value, _)| value);
        Column::of_number(name, &value.to_number(None, false), settings)
    }

    /// A column for each thing that is wanted, given an example of its value.
    pub(super) fn columns(
        &self,
        examples: Vec<Option<Number>>,
        settings: &Settings,
    ) -> Vec<Column> {
        let column = |(WantedValue { title, .. }, example): (&WantedValue, Option<Number>)| {
            example.map_or_else(
                || Column::plain(title),
                |own| Column::of_number(title, &own, settings),
            )
        };
        self.outputs.iter().zip(examples).map(column).collect()
    }

    /// Whether the degrees that a case has at `index` count only as a difference, as `pinch` does
    /// in `a.T + pinch`: the results change with that reading, and not with the other.
    pub(super) fn reads_as_difference(&self, case: &Case, index: usize) -> bool {
        let own = &case.values[index];
        let results = |value: Quantity| {
            let mut case = case.clone();
            case.values[index] = value;
            Vec::from_iter(self.run(case).results.into_iter().map(|result| Some(result?.si)))
        };
        own.is_degrees() && {
            let plain = results(own.clone());
            results(own.clone().skewed(0.5)) == plain
                && results(own.with_value(own.value + 0.5)) != plain
        }
    }

    /// Runs a case. A line that fails leaves the values that do not depend on it.
    pub(super) fn run(&self, mut case: Case) -> Outcome {
        let Self { sheet, inputs, outputs, requirements, .. } = self;
        if case.is_skipped {
            return Outcome { case, results: vec![None; outputs.len()], is_ruled_out: false };
        }
        let (mut rerun, remarks) = (Rerun::new(sheet), &mut case.remarks);
        let mut warnings: IndexSet<_> = remarks.warnings.drain(..).collect();
        for (input, value) in inputs.iter().zip(&mut case.values) {
            let adapted = input.adapt(value).map(|(adapted, warning)| {
                warnings.extend(warning);
                *value = adapted;
                value.clone()
            });
            input.slots.iter().for_each(|&slot| rerun.give(slot, adapted.clone()));
        }
        rerun.run(&self.schedule);
        if remarks.take(rerun.stop.take().map_or(Ok(()), Err)).is_none() {
            return Outcome { case, results: vec![None; outputs.len()], is_ruled_out: false };
        }
        let contents = self.used.iter().filter_map(|&slot| rerun.content(slot));
        warnings.extend(contents.flat_map(|content| &content.warnings).cloned());
        remarks.warnings.extend(warnings);

        let results =
            outputs.iter().map(|output| remarks.take(output.number(rerun.content(output.slot))));
        let results = results.collect();
        let unmet = requirements.iter().find_map(|&slot| rerun.content(slot)?.value.clone().err());
        let is_ruled_out = remarks.take(unmet.map_or(Ok(()), Err)).is_none();
        Outcome { case, results, is_ruled_out }
    }
}

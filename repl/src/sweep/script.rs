//! A script as a worksheet, and the part of it that a sweep runs.

use std::collections::{BTreeSet, HashMap};

use fluid_core::text::nearest;
use indexmap::IndexSet;

use super::{Case, Outcome};
use crate::answer::Number;
use crate::error::{At, Error, Result, ValueError};
use crate::eval::{Names, Quantity, Value};
use crate::render::Column;
use crate::settings::Settings;
use crate::shell::commands::statements::is_statement;
use crate::shell::{Line, State};
use crate::syntax::tree::{Body, Goal, Statement, StatementKind};
use crate::syntax::{NamesRead, is_constant};
use crate::worksheet::{Cell, Plan, Rerun, Session, SlotId, fit};

/// Something that is wanted.
struct Output {
    /// As it was typed, without `in UNIT`.
    title: String,
    slot: SlotId,
    /// Whether the script or the command asks for its unit.
    is_converted: bool,
}

impl Output {
    fn number(&self, cell: Option<&Cell>) -> Result<Number> {
        match cell.map(|cell| &cell.value) {
            Some(Ok(Value::Number(number))) => Ok(number.to_number(None, self.is_converted)),
            Some(Err(error)) => Err(error.clone()),
            _ => Err(ValueError::StateAsNumber(self.title.clone()).into()),
        }
    }
}

/// A name that the sweep gives its values.
struct Input {
    name: String,
    slots: Vec<SlotId>,
    /// The script's own value, and the title of its line.
    own: Option<(Quantity, String)>,
    /// The atmosphere at that line.
    atmosphere: Option<f64>,
}

impl Input {
    /// A value as it would be if that line had it, and any warning about that.
    fn adapt(&self, value: &Quantity) -> Result<(Quantity, Option<String>)> {
        let value = value.clone().under(self.atmosphere);
        let Some((own, title)) = &self.own else { return Ok((value, None)) };
        let (sense, warning) = fit(&self.name, &value, own, title)?;
        Ok((value.with_sense(sense), warning))
    }
}

/// A script that is being read.
pub(crate) struct Script {
    session: Session,
    /// The names that the sweep may give, each with its slot before the first line.
    declared: HashMap<String, SlotId>,
    /// The names that the script has calculated a number for.
    calculated: IndexSet<String>,
    requirements: Vec<SlotId>,
    inputs: Vec<Input>,
    outputs: Vec<Output>,
    /// Where a line has another reading.
    pub(crate) warnings: Vec<String>,
}

impl Script {
    /// A script of no lines, to which the sweep may give these names.
    pub(crate) fn new(outer: &Session, settings: &Settings, names: Vec<String>) -> Result<Self> {
        let (mut session, mut declared) = (outer.frozen(settings)?, HashMap::new());
        for name in names {
            let own = session.sheet.find(&name).cloned();
            let own = own.ok_or_else(|| session.scope(settings).unknown_name(&name));
            let slot = session.sheet.give(&name, own.into())?;
            declared.insert(name, slot);
        }
        let (calculated, requirements, inputs, outputs, warnings) = Default::default();
        Ok(Self { session, declared, calculated, requirements, inputs, outputs, warnings })
    }

    /// The settings that the lines so far have left.
    pub(crate) fn settings(&self) -> &Settings {
        &self.session.settings
    }

    /// Reads a line, and gives whether more may follow. One that only shows or draws something has
    /// no effect.
    pub(crate) fn push(&mut self, place: &str, line: &str, state: &State) -> Result<bool> {
        let mut args = state.args(&Line::typed(line), &self.session);
        let settings = args.apply(&self.session.settings)?;
        match args.command().map(|command| command.name) {
            Some("run") => {
                return Err(Error::usage(
                    "a script that is swept cannot run another: copy its lines",
                ));
            }
            Some("quit") => return Ok(false),
            _ if !is_statement(&args) => return Ok(true),
            _ => {}
        }
        let statement =
            self.session.tree_of(self.session.parse(args.text()), args.text(), &settings)?;
        if let StatementKind::Show(None, _) | StatementKind::Compare(_) | StatementKind::States(_) =
            statement.kind
        {
            return Ok(true);
        }
        if matches!(&statement.kind, StatementKind::Require(comparisons) if comparisons.is_empty())
        {
            self.requirements.clear();
        }
        let names = calculated_by(&statement);
        let mut requirements = self.record(statement, &settings, place)?;
        self.requirements.append(&mut requirements);
        let is_number =
            |name: &String| matches!(self.session.sheet.find(name), Some(Value::Number(_)));
        self.calculated.extend(names.into_iter().filter(is_number));
        Ok(true)
    }

    fn record(
        &mut self,
        statement: Statement,
        settings: &Settings,
        title: &str,
    ) -> Result<Vec<SlotId>> {
        let (slots, warnings) = self.session.record(statement, settings, title)?;
        self.warnings.extend(warnings.iter().map(|warning| format!("{title}: {warning}")));
        Ok(slots)
    }

    /// Adds something that is wanted, whose `title` is all but `in UNIT`.
    pub(crate) fn want(&mut self, title: String, statement: Statement) -> Result<()> {
        let StatementKind::Show(_, Body::Calculation(expression, target)) = &statement.kind else {
            return Ok(());
        };
        let (span, mut read) = (expression.span.clone(), NamesRead::default());
        read.expression(expression);
        if let Some(name) = read.0.iter().find(|name| !self.session.has(name) && !is_constant(name))
        {
            let advice = "ask for a name of the script, a property such as a.h, or a calculation";
            return Err(self.unknown(name, advice).at(span));
        }
        let is_converted = target.is_some() || self.session.sheet.is_converted(&title);
        for slot in self.record(statement, &self.session.settings.clone(), &title)? {
            if self
                .session
                .sheet
                .cell(slot)
                .is_some_and(|c| c.value.is_ok() && c.number().is_none())
            {
                return Err(ValueError::StateAsNumber(title)).at(&span);
            }
            self.outputs.push(Output { title: title.clone(), slot, is_converted });
        }
        Ok(())
    }

    fn unknown(&self, name: &str, advice: &str) -> Error {
        let known = self.session.sheet.names().filter(|known| *known != name);
        Error::unknown("name", name, nearest(name, known), advice)
    }

    /// Wants each number that the script calculates and is not given, unless something is wanted.
    pub(crate) fn want_the_rest(&mut self) -> Result<()> {
        if self.outputs.is_empty() {
            let sheet = &self.session.sheet;
            let names =
                self.calculated.iter().filter(|&name| self.inputs.iter().all(|i| i.name != *name));
            self.outputs.extend(names.filter_map(|name| {
                let (slot, is_converted) = (sheet.slot_of(name)?, sheet.is_converted(name));
                Some(Output { title: name.clone(), slot, is_converted })
            }));
        }
        match self.outputs.is_empty() {
            true => Err(Error::usage("say what is wanted: a name of the script, or a.h")),
            false => Ok(()),
        }
    }

    /// Whether a line reads this name or gives it a value.
    pub(super) fn has(&self, name: &str) -> bool {
        let sheet = &self.session.sheet;
        self.declared.get(name).is_some_and(|&slot| sheet.is_read(slot))
            || !sheet.assignments(name).is_empty()
    }

    pub(super) fn wants(&self, name: &str) -> bool {
        self.outputs.iter().any(|output| output.title == name)
    }

    /// Makes a name the next one that each case has a value for. Fails if it cannot take values
    /// like this `example`.
    pub(crate) fn give(&mut self, name: &str, example: Option<&Quantity>) -> Result<()> {
        if !self.has(name) {
            return Err(self.unknown(name, "the script does not have it"));
        }
        let sheet = &self.session.sheet;
        let assignments = sheet.assignments(name);
        if let Some(search) = assignments.iter().skip(1).find(|own| own.is_search) {
            return Err(Error::usage(format!(
                "{} searches for `{name}`, so it cannot be given",
                search.title
            )));
        } else if let [first, later @ ..] = &assignments[..]
            && let Some(second) = later.iter().find(|later| !later.is_update)
        {
            return Err(Error::usage(format!(
                "`{name}` gets a value in {} and another in {}: give them different names",
                first.title, second.title
            )));
        }
        let first = assignments.first();
        if let Some(search) = first.filter(|first| first.is_search) {
            self.warnings
                .push(format!("`{name}` is given, so {} does not search for it", search.title));
        }
        let replaced = first.filter(|first| !first.is_update);
        let input = Input {
            name: name.to_owned(),
            slots: self
                .declared
                .get(name)
                .copied()
                .into_iter()
                .chain(replaced.map(|r| r.slot))
                .collect(),
            own: first
                .and_then(|own| Some((sheet.cell(own.slot)?.number()?.clone(), own.title.into()))),
            atmosphere: first.map_or(self.settings(), |first| first.settings).atmosphere,
        };
        example.map(|example| input.adapt(example)).transpose()?;
        self.inputs.push(input);
        Ok(())
    }

    /// The lines on which what is wanted or required depends.
    pub(crate) fn program(self) -> Program {
        let given: Vec<_> = self.inputs.iter().flat_map(|input| input.slots.clone()).collect();
        let wanted = self.outputs.iter().map(|output| output.slot);
        let wanted: Vec<_> = wanted.chain(self.requirements.iter().copied()).collect();
        let (plan, used) = self.session.sheet.plan(&given, &wanted);
        Program { script: self, plan, used }
    }
}

/// The names whose values a statement calculates from other names.
fn calculated_by(statement: &Statement) -> Vec<String> {
    let mut read = NamesRead::default();
    read.statement(statement);
    let StatementKind::Search(search) = &statement.kind else {
        let name = statement.assigned_name().filter(|_| !read.0.is_empty());
        return name.map(|name| name.text.clone()).into_iter().collect();
    };
    read.goal(&search.goal);
    search
        .unknowns
        .iter()
        .flat_map(|own| own.bracket.iter().flatten())
        .for_each(|end| read.expression(end));
    let is_constant = matches!(search.goal, Goal::Root(_)) && read.0.len() == 1;
    search.unknowns.iter().filter(|_| !is_constant).map(|own| own.name.text.clone()).collect()
}

/// What a sweep runs for each case.
pub(crate) struct Program {
    script: Script,
    plan: Plan,
    /// The slots on which the results depend.
    used: BTreeSet<SlotId>,
}

impl Program {
    /// Whether no result depends on a given name.
    pub(crate) fn ignores(&self, name: &str) -> bool {
        let slots = self.script.inputs.iter().filter(|i| i.name == name).flat_map(|i| &i.slots);
        !slots.into_iter().any(|slot| self.used.contains(slot))
    }

    /// What is wanted, in the script as it is written.
    pub(super) fn examples(&self) -> Vec<Option<Number>> {
        let example =
            |output: &Output| output.number(self.script.session.sheet.cell(output.slot)).ok();
        self.script.outputs.iter().map(example).collect()
    }

    /// The column of a given name, which has values like this `example`.
    pub(super) fn input_column(
        &self,
        name: &str,
        example: Quantity,
        settings: &Settings,
    ) -> Column {
        let input = self.script.inputs.iter().find(|input| input.name == name);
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
        let column = |(Output { title, .. }, example): (&Output, Option<Number>)| {
            example.map_or_else(
                || Column::plain(title),
                |own| Column::of_number(title, &own, settings),
            )
        };
        self.script.outputs.iter().zip(examples).map(column).collect()
    }

    /// Runs a case. A line that fails leaves the values that do not depend on it.
    pub(super) fn run(&self, mut case: Case) -> Outcome {
        let Script { session, inputs, outputs, requirements, .. } = &self.script;
        if case.is_skipped {
            return Outcome { case, results: vec![None; outputs.len()], is_ruled_out: false };
        }
        let (mut rerun, remarks) = (Rerun::new(&session.sheet), &mut case.remarks);
        let mut warnings: IndexSet<_> = remarks.warnings.drain(..).collect();
        for (input, value) in inputs.iter().zip(&mut case.values) {
            let adapted = input.adapt(value).map(|(adapted, warning)| {
                warnings.extend(warning);
                *value = adapted;
                value.clone()
            });
            input.slots.iter().for_each(|&slot| rerun.give(slot, adapted.clone()));
        }
        rerun.run(&self.plan);
        let cells = self.used.iter().filter_map(|&slot| rerun.cell(slot));
        warnings.extend(cells.flat_map(|cell| &cell.warnings).cloned());
        remarks.warnings.extend(warnings);

        let results =
            outputs.iter().map(|output| remarks.take(output.number(rerun.cell(output.slot))));
        let results = results.collect();
        let unmet = requirements.iter().find_map(|&slot| rerun.cell(slot)?.value.clone().err());
        let is_ruled_out = remarks.take(unmet.map_or(Ok(()), Err)).is_none();
        Outcome { case, results, is_ruled_out }
    }
}

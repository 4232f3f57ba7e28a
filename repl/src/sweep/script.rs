//! A script as a worksheet, with the names that a sweep gives and wants.

use std::collections::HashMap;
use std::sync::Arc;

use fluid_core::Fluid;
use fluid_core::text::nearest;
use indexmap::IndexSet;

use super::program::{GivenName, Program, WantedValue};
use super::uses::Uses;
use crate::error::{At, Error, Result, ValueError};
use crate::eval::{Names, Quantity, Value};
use crate::settings::Settings;
use crate::shell::commands::statements::is_statement;
use crate::shell::{Line, State};
use crate::syntax::tree::{Body, ExpressionKind, Goal, Statement, StatementKind};
use crate::syntax::{NamesRead, is_constant};
use crate::tabular::Options;
use crate::units::Dimension;
use crate::worksheet::{Assignment, Session, SlotId, lost_error_bar};

/// A script that is being read.
pub(crate) struct Script {
    session: Session,
    /// The names that the sweep may give, each with its slot before the first line.
    declared: HashMap<String, SlotId>,
    /// The names that the script has calculated a number for.
    calculated: IndexSet<String>,
    /// Those that it will calculate a number for, once a row has given it values.
    awaited: IndexSet<String>,
    /// Those to which it first gives a number that depends on no other.
    pub(super) constants: IndexSet<String>,
    /// The names that it reads before anything has given them a value.
    pub(crate) unbound: IndexSet<String>,
    requirements: Vec<SlotId>,
    inputs: Vec<GivenName>,
    outputs: Vec<WantedValue>,
    pub(super) uses: Uses,
    has_search: bool,
    /// Where a line has another reading.
    pub(crate) warnings: Vec<String>,
}

impl Script {
    /// A script of no lines, to which the sweep may give the names of a file's `columns`, and
    /// the `swept` ones.
    pub(crate) fn new(
        outer: &Session,
        settings: &Settings,
        [columns, swept]: [Vec<String>; 2],
        options: &Options,
    ) -> Result<Self> {
        let uses = Uses::new(&columns, (options.phase, options.root));
        let (mut session, mut declared) = (outer.frozen(settings)?, HashMap::new());
        for name in columns.into_iter().chain(swept) {
            let unknown = || Err(session.scope(settings).unknown_name(&name)).into();
            let own = session.sheet.value_of(&name).unwrap_or_else(unknown);
            let slot = session.sheet.give(&name, own)?;
            declared.insert(name, slot);
        }
        Ok(Self {
            session,
            declared,
            uses,
            calculated: IndexSet::new(),
            awaited: IndexSet::new(),
            constants: IndexSet::new(),
            unbound: IndexSet::new(),
            requirements: Vec::new(),
            inputs: Vec::new(),
            outputs: Vec::new(),
            has_search: false,
            warnings: Vec::new(),
        })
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
        let mut statement =
            self.session.tree_of(self.session.parse(args.text()), args.text(), &settings)?;
        let update = match &mut statement.kind {
            StatementKind::Show(None, _)
            | StatementKind::Compare(_)
            | StatementKind::States(_)
            | StatementKind::Budget(..) => return Ok(true),
            StatementKind::Show(Some(name), body) if self.declared.contains_key(&name.text) => {
                let update = body.split_off_error_bars(&name.text);
                update.map(|update| StatementKind::Show(Some(name.clone()), update))
            }
            _ => None,
        };
        if matches!(&statement.kind, StatementKind::Require(comparisons) if comparisons.is_empty())
        {
            self.requirements.clear();
        }
        let names = calculated_by(&statement);
        let constant =
            statement.assigned_name().map(|name| name.text.clone()).filter(|_| names.is_empty());
        if !may_give_point(&statement) {
            self.awaited.extend(names.iter().cloned());
        }
        let mut requirements = self.record(statement, &settings, place)?;
        let is_first = |name: &String| {
            self.session.sheet.assignments(name).len() == 1 && self.own_dimension(name).is_some()
        };
        let constant = constant.filter(|name| {
            !self.constants.contains(name) && !self.calculated.contains(name) && is_first(name)
        });
        self.constants.extend(constant);
        self.requirements.append(&mut requirements);
        let is_number =
            |name: &String| matches!(self.session.sheet.find(name), Some(Value::Number(_)));
        self.calculated.extend(names.into_iter().filter(is_number));
        if let Some(kind) = update {
            self.record(Statement { kind, warnings: Vec::new() }, &settings, place)?;
        }
        Ok(true)
    }

    fn record(
        &mut self,
        mut statement: Statement,
        settings: &Settings,
        title: &str,
    ) -> Result<Vec<SlotId>> {
        let mut read = NamesRead::default();
        read.statement(&statement);
        let unbound = read
            .names
            .into_iter()
            .filter(|name| self.session.sheet.slot_of(name).is_none() && !is_constant(name));
        self.unbound.extend(Vec::from_iter(unbound.map(str::to_owned)));
        self.uses.statement(&mut statement);
        self.has_search |= matches!(statement.kind, StatementKind::Search(_));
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
        if let Some(name) =
            read.names.iter().find(|name| !self.session.has(name) && !is_constant(name))
        {
            let advice = "ask for a name of the script, a property such as a.h, or a calculation";
            return Err(self.unknown(name, advice).at(span));
        }
        let is_converted = target.is_some() || self.session.sheet.is_converted(&title);
        for slot in self.record(statement, &self.session.settings.clone(), &title)? {
            if self
                .session
                .sheet
                .content(slot)
                .is_some_and(|c| c.value.is_ok() && c.number().is_none())
            {
                return Err(ValueError::StateAsNumber(title)).at(&span);
            }
            self.outputs.push(WantedValue { title: title.clone(), slot, is_converted });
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
            let is_free = |name: &&String| self.inputs.iter().all(|input| input.name != **name);
            let has_numbers = self.calculated.iter().any(|name| is_free(&name));
            let names =
                if has_numbers { &self.calculated } else { &self.awaited }.iter().filter(is_free);
            self.outputs.extend(names.filter_map(|name| {
                let (slot, is_converted) = (sheet.slot_of(name)?, sheet.is_converted(name));
                Some(WantedValue { title: name.clone(), slot, is_converted })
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

    pub(crate) fn wants(&self, title: &str) -> bool {
        self.outputs.iter().any(|output| output.title == title)
    }

    /// Notes the unit of values that the command gives.
    pub(crate) fn expect(&mut self, value: &Quantity) {
        self.uses.has_gauge |= value.unit.as_ref().is_some_and(crate::units::is_gauge);
    }

    /// Whether a name is wanted that the script calculates from others.
    pub(super) fn wants_own(&self, name: &str) -> bool {
        let is_own = |first: &Assignment<'_>| {
            !first.is_update && (first.is_search || !self.constants.contains(name))
        };
        self.wants(name) && self.session.sheet.assignments(name).first().is_some_and(is_own)
    }

    /// That of the number that it first gives a name.
    pub(super) fn own_dimension(&self, name: &str) -> Option<Dimension> {
        let sheet = &self.session.sheet;
        Some(sheet.content(sheet.assignments(name).first()?.slot)?.number()?.dimension)
    }

    /// The model of this name, or else the one in use.
    pub(super) fn fluid(&self, name: Option<&str>) -> Option<Arc<dyn Fluid>> {
        name.map_or_else(|| self.session.fluid.clone(), |name| self.settings().fluid(name).ok())
    }

    /// Makes a name the next one that each case has a value for. Fails if it cannot take values
    /// like this `example`.
    pub(crate) fn give(&mut self, name: &str, example: Option<&Quantity>) -> Result<()> {
        if !self.has(name) {
            return Err(self.unknown(name, "the script does not have it"));
        }
        let sheet = &self.session.sheet;
        let assignments = sheet.assignments(name);
        if let [first, later @ ..] = &assignments[..]
            && let Some(second) = later.iter().find(|later| !later.is_update && !later.is_search)
        {
            return Err(Error::usage(format!(
                "`{name}` gets a value in {} and another in {}: give them different names",
                first.title, second.title
            )));
        }
        let first = assignments.first();
        let searches = assignments.iter().filter(|own| own.is_search);
        for search in searches.clone() {
            self.warnings
                .push(format!("`{name}` is given, so {} does not search for it", search.title));
        }
        let replaced = first.filter(|first| !first.is_update).into_iter().chain(searches);
        let input = GivenName {
            name: name.to_owned(),
            slots: self
                .declared
                .get(name)
                .copied()
                .into_iter()
                .chain(replaced.map(|r| r.slot))
                .collect(),
            own: first.and_then(|own| {
                Some((sheet.content(own.slot)?.number()?.clone(), own.title.into()))
            }),
            atmosphere: first.map_or(self.settings(), |first| first.settings).atmosphere,
            dimension: example.map(|example| example.dimension),
        };
        let is_uncertain =
            |&slot: &SlotId| sheet.content(slot).is_some_and(|own| own.spread.steps().is_some());
        if input.slots.last().is_some_and(is_uncertain)
            && !assignments.iter().any(|own| own.is_search)
        {
            self.warnings.push(lost_error_bar(name, first.map_or("the session", |own| own.title)));
        }
        if input.own.as_ref().is_some_and(|(own, _)| own.is_percent())
            && example.is_some_and(|own| own.unit.is_none() && own.value > 1.0)
        {
            self.warnings.push(format!(
                "`{name}` is in % in the script, and here a plain number: 1 is 100 %"
            ));
        }
        example.map(|example| input.adapt(example, None)).transpose()?;
        self.inputs.push(input);
        Ok(())
    }

    /// The lines on which what is wanted or required depends.
    /// With a barometer for each row, any of them may have another value.
    pub(crate) fn program(self, has_barometer: bool) -> Result<Program> {
        let mut program = Program::new(
            self.session.sheet,
            self.inputs,
            self.outputs,
            self.requirements,
            has_barometer,
        )?;
        program.has_search = self.has_search;
        Ok(program)
    }
}

/// Whether the form of a line leaves open that its value is a state or a saturation point.
fn may_give_point(statement: &Statement) -> bool {
    use ExpressionKind::{Name, Phase, Query};
    match &statement.kind {
        StatementKind::Show(_, Body::Calculation(value, None)) => {
            matches!(value.kind, Name(_) | Query(_) | Phase(..))
        }
        StatementKind::Show(_, Body::Query(_) | Body::Properties(..)) => true,
        _ => false,
    }
}

/// The names whose values a statement calculates from other names.
fn calculated_by(statement: &Statement) -> Vec<String> {
    let mut read = NamesRead::default();
    read.statement(statement);
    let StatementKind::Search(search) = &statement.kind else {
        let name = statement.assigned_name().filter(|_| !read.names.is_empty());
        return name.map(|name| name.text.clone()).into_iter().collect();
    };
    read.goal(&search.goal);
    search
        .unknowns
        .iter()
        .flat_map(|own| own.bracket.iter().flatten())
        .for_each(|end| read.expression(end));
    let is_constant = matches!(search.goal, Goal::Root(_)) && read.names.len() == 1;
    search.unknowns.iter().filter(|_| !is_constant).map(|own| own.name.text.clone()).collect()
}

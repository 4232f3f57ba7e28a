//! What lasts from one line to the next, and the answer to each statement.

use std::sync::Arc;

use fluid_core::Fluid;

use super::given::Running;
use super::line::{Action, Binding, KeptLine, SlotId};
use super::record::Worksheet;
use super::requirement::{Balance, Requirement};
use super::rerun::Rerun;
use crate::answer::{Answer, Reply, Subject, View, Wanted};
use crate::error::{At, Error, ErrorBarError, Result, ValueError};
use crate::eval::{Quantity, Scope};
use crate::limits;
use crate::settings::Settings;
use crate::syntax::tree::{Body, Comparison, Name, Part, Search, Statement, StatementKind, Target};
use crate::syntax::{self, NamesRead, Parse, TokenKind, Warning};
use crate::text::choose;
use crate::units::{System, Unit};

#[derive(Clone)]
pub(crate) struct Session {
    pub(crate) settings: Settings,
    /// The fluid of a query that names none, set by `use`.
    pub(crate) fluid: Option<Arc<dyn Fluid>>,
    pub(crate) sheet: Worksheet,
    pub(super) requirements: Vec<Requirement>,
    pub(super) script: Running,
}

impl Session {
    pub(crate) fn new(settings: Settings) -> Self {
        let (sheet, requirements, script) = Default::default();
        Self { settings, fluid: None, sheet, requirements, script }
    }

    /// A session with the same values, but none of their lines.
    pub(crate) fn frozen(&self, settings: &Settings) -> Result<Self> {
        let mut session = Self { fluid: self.fluid.clone(), ..Self::new(settings.clone()) };
        session.sheet.keeps_all = true;
        for name in self.sheet.names() {
            if let Some(content) = self.sheet.value_of(name) {
                session.sheet.give(name, content)?;
            }
        }
        Ok(session)
    }

    pub(crate) fn has(&self, name: &str) -> bool {
        self.sheet.slot_of(name).is_some()
    }

    pub(crate) fn forget(&mut self, name: &str) {
        self.sheet.forget(name);
    }

    /// The names as they are now, with the `settings` of a line.
    pub(crate) fn scope<'a>(&'a self, settings: &'a Settings) -> Scope<'a> {
        Scope { names: &self.sheet, settings, fluid: self.fluid.as_ref(), probe: None }
    }

    /// Parses a line, with this session's names.
    pub(crate) fn parse(&self, line: &str) -> Parse<Statement> {
        syntax::parse(line, &|word| self.has(word))
    }

    /// The tree of a `line`. If there is none, an unknown fluid is the fault to name first.
    pub(crate) fn tree_of(
        &self,
        parse: Parse<Statement>,
        line: &str,
        settings: &Settings,
    ) -> Result<Statement> {
        parse.result.or_else(|error| {
            if let Some(token) = parse.tokens.iter().find(|token| token.kind == TokenKind::Fluid) {
                let name =
                    Name { text: line[token.span.clone()].to_owned(), span: token.span.clone() };
                self.scope(settings).named_fluid(&name)?;
            }
            Err(error.into())
        })
    }

    /// Answers a statement with the `settings` of its line, and gives its names their values.
    pub(crate) fn run(&mut self, statement: Statement, settings: &Settings) -> Result<Reply> {
        let mut read = NamesRead::default();
        read.statement(&statement);
        let binding = self.binding(&read, settings);
        Rerun::new(&self.sheet).check(binding.slots())?;
        let scope = self.scope(settings);
        let mut reply = match statement.kind {
            StatementKind::Empty => Answer::Nothing.into(),
            StatementKind::Show(None, body) => self.sheet.answer(scope, &binding, &body, None)?.0,
            StatementKind::Show(Some(name), body) => self.assign(name, body, binding)?,
            StatementKind::Search(search) => self.search(*search, binding)?,
            StatementKind::Require(comparisons) => self.require(comparisons, settings)?,
            StatementKind::Budget(value, target) => self.budget(value, target, &binding)?,
            StatementKind::Compare(query) => {
                let mut reply = scope.compare(&query)?;
                self.sheet.spread_rows(&mut reply.answer, &binding, &|own| own.compare(&query))?;
                reply
            }
            StatementKind::States(wanted) => {
                let states = self.sheet.states();
                let states =
                    states.map(|(name, state, own)| (name.to_owned(), *state, own.clone()));
                let wanted = Wanted::list(&wanted, Subject::State, settings.basis())?;
                let view = View { wanted, units: settings.plain_units(), typed: Vec::new() };
                Answer::States(states.collect(), view).into()
            }
            StatementKind::Use(None) => Answer::Fluid(self.fluid.as_ref().map(|f| f.info())).into(),
            StatementKind::Use(Some(name)) => {
                self.fluid = Some(settings.fluid(&name.text).at(&name.span)?);
                Answer::Nothing.into()
            }
            StatementKind::Units(None) => Answer::Systems.into(),
            StatementKind::Units(Some(name)) => {
                self.settings
                    .choose_system(choose("system", &name.text, &System::NAMES).at(&name.span)?);
                Answer::Nothing.into()
            }
            StatementKind::Atmosphere(None) => {
                let mut pressure =
                    Quantity::literal(settings.basis().atmosphere(), Unit::parse("Pa").ok())?;
                pressure.unit = None;
                Answer::Number(pressure.to_number(None, false)).into()
            }
            StatementKind::Atmosphere(Some(pressure)) => {
                self.settings.set_atmosphere(&pressure).at(&pressure.span)?;
                for given in self.script.given.iter().filter(|given| !given.is_placed) {
                    self.sheet.give(&given.name, given.content(self.settings.atmosphere))?;
                }
                Answer::Nothing.into()
            }
        };
        reply.warnings.splice(..0, statement.warnings);
        Ok(reply)
    }

    pub(super) fn binding(&self, read: &NamesRead<'_>, settings: &Settings) -> Binding {
        Binding {
            settings: settings.clone(),
            fluid: self.fluid.clone(),
            reads: self.sheet.bind(read),
            error_bars: read.error_bars.clone(),
        }
    }

    /// Whether what reads these names has an error bar.
    pub(crate) fn is_uncertain(&self, read: &NamesRead<'_>) -> bool {
        !self
            .sheet
            .stepping_for(&self.binding(read, &self.settings))
            .is_ok_and(|own| own.is_empty())
    }

    fn budget(&self, value: Part, target: Option<Target>, binding: &Binding) -> Result<Reply> {
        let Part { expression, text } = value;
        let (span, body) = (expression.span.clone(), Body::Calculation(expression, target));
        let scope = self.scope(&binding.settings);
        let (Reply { answer, warnings }, content) =
            self.sheet.answer(scope, binding, &body, Some(&text))?;
        let Answer::Number(number) = answer else {
            return Err(ValueError::StateAsNumber(text)).at(&span);
        };
        let budget = content.and_then(|own| own.budget()).ok_or(ErrorBarError::NoBudget(text));
        Ok(Reply { answer: Answer::Budget(number, budget.at(&span)?), warnings })
    }

    fn assign(
        &mut self,
        Name { text: name, span }: Name,
        body: Body,
        binding: Binding,
    ) -> Result<Reply> {
        self.sheet.check_room([&*name].into_iter()).at(&span)?;
        if let Some(given) = self.script.given.iter_mut().find(|given| given.name == name) {
            let was_placed = std::mem::replace(&mut given.is_placed, true);
            if binding.slot(&name).is_none() && was_placed {
                let fault =
                    format!("`{name}` is given, and gets a second value here: use another name");
                return Err(Error::usage(fault).at(span));
            } else if binding.slot(&name).is_none() {
                let given = given.clone();
                return self.place(given, body, &binding.settings, span);
            }
        }
        let scope = self.scope(&binding.settings);
        let (reply, content) = self.sheet.answer(scope, &binding, &body, Some(&name))?;
        if let Some(content) = content {
            let (title, outputs) = (format!("`{name}`"), vec![self.sheet.new_slot()]);
            let line =
                KeptLine { title, binding, outputs, action: Action::Assign(name.clone(), body) };
            self.sheet.push(line, vec![(Some(&name), content)]);
        }
        Ok(reply)
    }

    fn search(&mut self, search: Search, binding: Binding) -> Result<Reply> {
        for Name { text, span } in search.unknowns.iter().map(|unknown| &unknown.name) {
            if self.script.given.iter().any(|given| given.name == *text) {
                let fault = format!("`{text}` is given, so the script cannot search for it");
                return Err(Error::usage(fault).at(span.clone()));
            }
        }
        let title = format!("the search for `{}`", search.unknowns[0].name.text);
        let draft = self.sheet.draft(search, title, binding, &self.requirements)?;
        self.sheet.search(draft)
    }

    /// A requirement that does not hold is kept all the same, since a search may yet meet it.
    fn require(&mut self, comparisons: Vec<Comparison>, settings: &Settings) -> Result<Reply> {
        let balances =
            comparisons.iter().map(|comparison| Balance::of(comparison, self.scope(settings)));
        let balances = balances.collect::<Result<Vec<_>>>()?;
        self.add_requirements(&comparisons, settings)?;
        balances
            .iter()
            .zip(&comparisons)
            .try_for_each(|(balance, own)| balance.check(own, settings))?;
        let mut warnings = Vec::new();
        for (balance, comparison) in balances.into_iter().zip(&comparisons) {
            let mut read = NamesRead::default();
            read.comparison(comparison);
            let again = |scope: Scope<'_>| Ok(Balance::of(comparison, scope)?.margin_as_value());
            let binding = self.binding(&read, settings);
            let margin = self.sheet.with_spread(balance.margin_as_value(), &binding, &again)?;
            let doubts = margin.margin_warning(&comparison.text);
            warnings.extend(
                balance
                    .warnings
                    .into_iter()
                    .chain(Warning::each(doubts, &comparison.sides[0].span)),
            );
        }
        Ok(Reply { answer: Answer::Nothing, warnings })
    }

    /// Without comparisons it is `require none`, which drops those so far.
    fn add_requirements(&mut self, comparisons: &[Comparison], settings: &Settings) -> Result<()> {
        let is_repeated =
            |known: &Requirement| comparisons.iter().any(|new| new.text == known.comparison.text);
        self.requirements.retain(|known| !comparisons.is_empty() && !is_repeated(known));
        if self.requirements.len() + comparisons.len() > limits::REQUIREMENTS {
            let limit = limits::REQUIREMENTS;
            return Err(Error::usage(format!("more requirements than the limit of {limit}")));
        }
        self.requirements.extend(comparisons.iter().map(|comparison| Requirement {
            comparison: comparison.clone(),
            settings: settings.clone(),
            fluid: self.fluid.clone(),
            script: self.script.name.clone(),
        }));
        Ok(())
    }

    /// Records a statement for a sweep, even if it has no answer yet. Gives the slots of a line that
    /// has no name, and the warnings that hold for every row.
    pub(crate) fn record(
        &mut self,
        statement: Statement,
        settings: &Settings,
        title: &str,
    ) -> Result<(Vec<SlotId>, Vec<String>)> {
        let mut read = NamesRead::default();
        read.statement(&statement);
        let binding = self.binding(&read, settings);
        let mut warnings: Vec<_> = statement.warnings.iter().map(|w| w.message.clone()).collect();
        let jobs = match statement.kind {
            StatementKind::Show(name, body) => {
                let name = name.map(|name| name.text);
                self.sheet.check_room(name.as_deref().into_iter())?;
                vec![(Action::Assign(name.clone().unwrap_or_else(|| title.to_owned()), body), name)]
            }
            StatementKind::Require(comparisons) => {
                self.add_requirements(&comparisons, settings)?;
                comparisons
                    .into_iter()
                    .map(|comparison| (Action::Require(comparison), None))
                    .collect()
            }
            StatementKind::Search(search) => {
                let mut draft =
                    self.sheet.draft(*search, title.to_owned(), binding, &self.requirements)?;
                warnings.append(&mut draft.warnings);
                self.sheet.record_search(draft)?;
                return Ok((Vec::new(), warnings));
            }
            _ => return self.run(statement, settings).map(|_| (Vec::new(), warnings)),
        };
        let mut unnamed = Vec::new();
        for (action, name) in jobs {
            let slot = self.sheet.new_slot();
            let line = KeptLine {
                title: title.to_owned(),
                binding: binding.clone(),
                outputs: vec![slot],
                action,
            };
            let mut rerun = Rerun::new(&self.sheet);
            rerun.run_line(&line);
            rerun.spread(&self.sheet.stepping_for(&line.binding)?, &mut |own| own.run_line(&line));
            rerun.stop.map_or(Ok(()), Err)?;
            let outputs =
                rerun.contents.into_values().map(|content| (name.as_deref(), content)).collect();
            self.sheet.push(line, outputs);
            unnamed.extend(name.is_none().then_some(slot));
        }
        Ok((unnamed, warnings))
    }
}

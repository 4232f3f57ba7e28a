//! What a session does for `run`: it starts and ends a script, and places the given values.

use super::given::{Given, Running, fit, lost_error_bar};
use super::record::Content;
use super::session::Session;
use crate::answer::{Answer, Reply};
use crate::error::{At, Result, Span};
use crate::eval::{Scope, Value};
use crate::settings::Settings;
use crate::syntax::tree::{Body, Name, Range, Statement, StatementKind};
use crate::syntax::{NamesRead, Warning};

impl Session {
    /// The value that `run` gives a name, or the first if there are several, and how many there are.
    pub(crate) fn given(
        &self,
        name: &str,
        ranges: &[Range],
        settings: &Settings,
    ) -> Result<(Given, usize)> {
        let mut read = NamesRead::default();
        read.ranges(ranges);
        let values = self.scope(settings).values(ranges)?;
        let value = values.value(0)?;
        let again = |scope: Scope<'_>| Ok(Value::Number(scope.values(ranges)?.value(0)?));
        let binding = self.binding(&read, settings);
        let spread = self.sheet.with_spread(Value::Number(value.clone()), &binding, &again)?.spread;
        Ok((Given { name: name.to_owned(), value, spread, is_placed: false }, values.count()))
    }

    /// Starts a script, with values that take the place of its own. Gives the one that was running,
    /// for [`Session::resume`].
    pub(crate) fn start(&mut self, script: &str, mut given: Vec<Given>) -> Result<Running> {
        self.requirements.retain(|known| known.script.as_deref() != Some(script));
        for Given { name, value, spread, .. } in &given {
            self.sheet.give(name, Content::new(Value::Number(value.clone()), spread.clone()))?;
        }
        // A script that this one runs may have the assignment that an outer value replaces.
        let is_new = |outer: &&Given| given.iter().all(|own| own.name != outer.name);
        let inherited: Vec<_> = self.script.given.iter().filter(is_new).cloned().collect();
        given.extend(inherited);
        let start = Some(self.sheet.new_slot());
        self.sheet.script_start = start;
        let name = Some(script.to_owned());
        Ok(std::mem::replace(&mut self.script, Running { name, given, start }))
    }

    pub(crate) fn resume(&mut self, outer: Running) {
        let inner = std::mem::replace(&mut self.script, outer);
        self.sheet.script_start = self.script.start;
        for given in &mut self.script.given {
            given.is_placed |=
                inner.given.iter().any(|own| own.name == given.name && own.is_placed);
        }
    }

    /// Puts a given value in place of the script's `own`. It takes the error bars at the end of that
    /// line, unless it has some itself.
    pub(super) fn place(
        &mut self,
        given: Given,
        mut own: Body,
        settings: &Settings,
        span: Span,
    ) -> Result<Reply> {
        let Given { name, value, spread, .. } = given;
        let (mut value, mut messages) = (value.under(settings.atmosphere), Vec::new());
        let is_exact = spread.steps().is_none();
        let update = own.split_off_error_bars(&name).filter(|_| is_exact);
        if let Ok((_, Some(Value::Number(own)))) = self.scope(settings).answer(&own, Some(&name)) {
            let (sense, warning) = fit(&name, &value, &own, "the script").at(&span)?;
            value = value.with_sense(sense);
            messages.extend(warning);
        }
        let mut read = NamesRead::default();
        read.body(&own);
        if self.is_uncertain(&read) {
            messages.push(lost_error_bar(&name, "the script"));
        }
        let content = Content::new(Value::Number(value), spread);
        let number = content.to_number(Some(name.clone()), false);
        let mut reply = number.map_or(Answer::Nothing, Answer::Number).into();
        self.sheet.give(&name, content)?;
        if let Some(update) = update {
            let kind = StatementKind::Show(Some(Name { text: name, span: span.clone() }), update);
            reply = self.run(Statement { kind, warnings: Vec::new() }, settings)?;
        }
        reply.warnings.extend(Warning::each(messages, &span));
        Ok(reply)
    }
}

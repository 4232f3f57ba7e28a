//! A query for each row: the task of `batch`.

mod ask;
mod choose;
mod compute;
mod rules;

use std::sync::Arc;

use fluid_core::{At, Fluid, PhaseKind, Variable};

use super::columns::{Columns, Earlier, phase};
use super::error::{Error, Result};
use super::options::{ATMOSPHERE, Options};
use super::sheet::{Sought, Spreadsheet};
use crate::answer::{Item, Subject, Wanted};
use crate::eval::Request;
use crate::render::Column;
use crate::units::{Unit, Units};
use compute::Queries;

/// What the user asks of a file.
pub(crate) struct Job<'a> {
    fluid: Arc<dyn Fluid>,
    subject: Subject,
    fixed: Option<Fixed>,
    phase: Option<PhaseKind>,
    root: Option<usize>,
    /// If empty, the usual properties.
    wanted: Vec<Wanted>,
    units: Units,
    options: &'a Options,
}

/// An input that is the same in every row.
struct Fixed {
    variable: Variable,
    /// In SI.
    value: f64,
    unit: Unit,
}

impl Fixed {
    /// A gauge pressure counts from a row's own barometer.
    fn under(&self, atmosphere: Option<f64>) -> f64 {
        match atmosphere.filter(|_| self.unit.has_offset()) {
            Some(_) => self.unit.clone().under(atmosphere).to_si(self.unit.number(self.value)),
            None => self.value,
        }
    }
}

impl<'a> Job<'a> {
    /// `request` is what follows the file's name: `sat` or a fixed input, and what is wanted.
    pub(crate) fn new(
        fluid: Arc<dyn Fluid>,
        request: Request,
        options: &'a mut Options,
        units: Units,
    ) -> crate::error::Result<Self> {
        let Request { subject, inputs, phase, root, view, .. } = request;
        let (typed, wanted) = (view.text_units(), view.wanted);
        let usage = crate::error::Error::usage;
        let most = usize::from(subject == Subject::State);
        if let Some(surplus) = inputs.get(most) {
            let message =
                "this leaves no input to come from the file: give `sat` or one fixed input";
            return Err(usage(message).at(surplus.span.clone()));
        }
        if let Some(series) = inputs.iter().find(|input| input.is_series) {
            return Err(usage("a fixed input has one value").at(series.span.clone()));
        }
        let info = fluid.info();
        let is_lacked =
            |wanted: &&Wanted| subject == Subject::State && !info.offers(wanted.item.like());
        if let Some(lacked) = wanted.iter().find(is_lacked) {
            let mut message = format!("{info} gives no {}", lacked.name);
            if lacked.item.like().is_uncertainty() {
                message +=
                    &format!(": `info {info}` lists the uncertainties that its sources give");
            }
            return Err(crate::error::Error::refused(message).at(lacked.span.clone()));
        }
        let (phase, root) = (phase.or(options.phase), root.or(options.root));
        if subject == Subject::Saturation && (phase.is_some() || root.is_some()) {
            return Err(usage("a saturation point has both phases: ask for one as in liquid.h"));
        }
        spell_inputs(options).map_err(|error| crate::error::Error::usage(error.to_string()))?;
        let fixed = inputs.first().map(|input| Fixed {
            variable: input.variable,
            value: input.values.value(0),
            unit: typed.of(input.variable),
        });
        Ok(Self { fluid, subject, fixed, phase, root, wanted, units, options })
    }

    pub(crate) fn options(&self) -> &'a Options {
        self.options
    }

    /// Calls `open` with what marks a sheet's header for this job.
    pub(crate) fn seek<T>(&self, open: impl FnOnce(Sought<'_>) -> T) -> T {
        let is_wanted = |column, heading: &_| rules::could_be_input(column, heading, self.options);
        open(Sought { is_wanted: &is_wanted, count: self.column_count() })
    }

    /// Chooses the columns of a sheet.
    pub(crate) fn task(&self, sheet: &Spreadsheet<'_>) -> Result<(Queries<'_>, Columns)> {
        let earlier = Earlier::find(sheet);
        let phase = earlier.and_then(|earlier| earlier.phase).or_else(|| phase::column(sheet));
        let facts = rules::Facts { sheet, job: self, is_ours: earlier.is_some() };
        let (columns, read) = choose::columns(&facts, phase)?;
        let last = self.fixed.as_ref().map_or(read[read.len() - 1], |fixed| fixed.variable);
        let queries = Queries {
            job: self,
            variables: [read[0], last],
            shown: self.shown(&columns, &read),
            phase_column: phase.filter(|_| self.subject == Subject::State),
            is_ours: earlier.is_some(),
        };
        Ok((queries, columns))
    }

    /// What is wanted or else usual, less what the file already has.
    fn shown(&self, columns: &Columns, read: &[Variable]) -> Vec<Wanted> {
        let info = self.fluid.info();
        let is_bare_curve = self.subject == Subject::Saturation && info.pairs().is_empty();
        let names = match self.subject {
            Subject::State => "p T v h s x",
            Subject::Saturation if is_bare_curve => "p T dp/dT",
            Subject::Saturation => "p T v h L s",
        };
        let mut usual = Wanted::usual(names, self.subject);
        usual.retain(|usual| {
            (is_bare_curve || info.offers(usual.item.like()))
                && read.iter().all(|&variable| usual.item != Item::Own(variable.into()))
        });
        let mut shown = if self.wanted.is_empty() { usual } else { self.wanted.clone() };
        // Means and charts have none of the file's columns.
        let kept = columns.inputs.iter().filter(|_| self.options.keeps_columns());
        let mut headings: Vec<_> = kept.map(|input| input.heading.clone()).collect();
        shown.retain(|wanted| {
            let heading = Column::of(wanted, &self.units).heading();
            !headings.contains(&heading) && {
                headings.push(heading);
                true
            }
        });
        shown
    }

    /// Whether a column of this variable would be of use.
    fn could_read(&self, variable: Variable) -> bool {
        match (self.subject, &self.fixed) {
            (Subject::Saturation, _) => At::new(variable, 1.0).is_ok(),
            (_, Some(fixed)) => self.fluid.info().takes(fixed.variable, variable),
            _ => true,
        }
    }

    /// How many inputs come from the file.
    fn column_count(&self) -> usize {
        if self.subject == Subject::Saturation || self.fixed.is_some() { 1 } else { 2 }
    }
}

/// Gives each input that an option names its one spelling: `pressure` is `p`.
fn spell_inputs(options: &mut Options) -> Result<()> {
    let names = options.columns.iter_mut().chain(&mut options.units).map(|(name, _)| name);
    for name in names.filter(|name| *name != ATMOSPHERE) {
        let fault =
            || format!("`{name}` is no input: the form is --column p=PT101, or --input-unit p=bar");
        *name = Variable::from_name(name).ok_or_else(|| Error::BadOption(fault()))?.symbol().into();
    }
    options.check()
}

//! All that is decided before the first row: what is read, what is kept and what is added.

use super::columns::{Columns, REMARKS};
use super::error::{Error, Result};
use super::headings::{make_room, number_equal};
use super::job::{Format, Job};
use super::sheet::style::{Charset, Style};
use super::sheet::{Cell, CellKind, Shape, Spreadsheet};
use crate::answer::{Item, Subject, Wanted};
use crate::numeral::{Mark, Numeral};
use crate::units::Unit;

pub(crate) struct Plan {
    pub(super) job: Job,
    pub(super) shape: Shape,
    pub(super) columns: Columns,
    pub(super) kept: Vec<Kept>,
    pub(super) added: Vec<Added>,
    /// Of CSV output.
    pub(super) style: Style,
    /// What was assumed, of which the user must be told.
    pub(crate) warnings: Vec<String>,
}

/// A column of the file that goes to the output.
pub(super) struct Kept {
    pub(super) column: usize,
    pub(super) heading: String,
    /// Whether its numbers have decimal commas, which become points.
    pub(super) has_commas: bool,
}

impl Kept {
    /// The number in a cell that must be rewritten with a decimal point.
    pub(super) fn numeral<'a>(&self, cell: Cell<'a>) -> Option<Numeral<'a>> {
        let numeral =
            (self.has_commas && cell.kind == CellKind::Untyped).then(|| cell.numeral())??;
        (numeral.unit.is_empty() && numeral.has_marks()).then_some(numeral)
    }
}

/// A column of results.
pub(super) struct Added {
    pub(super) item: Item,
    pub(super) heading: String,
    pub(super) unit: Unit,
    /// Whether a row without it is a bad row.
    pub(super) is_required: bool,
}

impl Plan {
    pub(crate) fn new(job: Job, sheet: &Spreadsheet<'_>) -> Result<Self> {
        let mut warnings = Vec::new();
        let columns = Columns::choose(sheet, &job, &mut warnings)?;
        let style = match (job.format, sheet.style()) {
            (Format::CsvAsRead, Some(style)) => style,
            (Format::CsvAsRead, None) => {
                return Err(Error::BadOption(
                    "a workbook has no style of CSV for --keep-style to keep".into(),
                ));
            }
            _ => Style::PLAIN,
        };
        if sheet
            .style()
            .is_some_and(|own| own.charset == Charset::Windows1252 && own.charset != style.charset)
        {
            warnings.push("text that is not UTF-8 is read as Windows-1252".into());
        }
        let (kept, added) = (kept(sheet, &job, &columns), added(&job, &columns, style));
        let mut plan = Self { job, shape: sheet.shape(), columns, kept, added, style, warnings };
        let ours: Vec<_> = plan.headings().skip(plan.kept.len()).map(str::to_owned).collect();
        let kept = plan.kept.iter_mut().map(|kept| &mut kept.heading).collect();
        match plan.job.format {
            Format::Json => number_equal(kept),
            _ => plan.warnings.extend(make_room(kept, ours)),
        }
        Ok(plan)
    }

    /// The headings of the last columns.
    pub(super) fn remarks(&self) -> &'static [&'static str] {
        &REMARKS[usize::from(self.job.subject == Subject::Saturation)..]
    }

    /// Every heading of the output.
    pub(super) fn headings(&self) -> impl Iterator<Item = &str> {
        let kept = self.kept.iter().map(|kept| &*kept.heading);
        kept.chain(self.added.iter().map(|added| &*added.heading))
            .chain(self.remarks().iter().copied())
    }
}

fn kept(sheet: &Spreadsheet<'_>, job: &Job, columns: &Columns) -> Vec<Kept> {
    let (model, notation) = (job.fluid.info().to_string(), columns.notation);
    let mut kept = Vec::new();
    for (column, heading) in sheet.headings().iter().enumerate() {
        if let Some(input) = columns.inputs.iter().find(|input| input.column == column) {
            kept.push(Kept { column, heading: input.heading.clone(), has_commas: false });
            continue;
        }
        // The remarks of an earlier run give way to the new ones, but for the name of another
        // model, whose values are in the kept columns.
        if let Some(earlier) = columns.earlier.filter(|earlier| earlier.contains(column))
            && (column != earlier.model || sheet.sample(column).all(|cell| cell.text == model))
        {
            continue;
        }
        let mut numerals =
            sheet.sample(column).filter_map(Cell::numeral).filter(|n| n.unit.is_empty());
        let has_commas = job.format != Format::CsvAsRead
            && notation.with_comma == Some(Mark::Comma)
            && numerals.all(|numeral| numeral.with(Mark::Comma).is_some())
            // Left as it is, `1.200` would turn from a thousand and more into a decimal.
            && (notation.with_point == Some(Mark::Comma)
                || sheet.sample(column).any(|cell| cell.text.contains(',')));
        kept.push(Kept { column, heading: heading.text.clone(), has_commas });
    }
    kept
}

fn added(job: &Job, columns: &Columns, style: Style) -> Vec<Added> {
    let info = job.fluid.info();
    let is_bare_curve = job.subject == Subject::Saturation && info.pairs().is_empty();
    let names = match job.subject {
        Subject::State => "p T v h s x",
        Subject::Saturation if is_bare_curve => "p T dp/dT",
        Subject::Saturation => "p T v h L s",
    };
    let mut usual = Wanted::usual(names, job.subject);
    usual.retain(|usual| {
        (is_bare_curve || info.offers(usual.item.like()))
            && columns.inputs.iter().all(|input| usual.item != Item::Own(input.variable.into()))
    });
    let mut added: Vec<Added> = Vec::new();
    for shown in if job.wanted.is_empty() { &usual } else { &job.wanted } {
        let column = crate::render::Column::of(shown, &job.units);
        let heading = style.spell(&column.heading()).into_owned();
        let inputs = columns.inputs.iter().map(|input| &input.heading);
        if !inputs.chain(added.iter().map(|added| &added.heading)).any(|other| *other == heading) {
            // Most files with x have rows of one phase.
            let is_required = !job.wanted.is_empty() && shown.item != Item::QUALITY;
            added.push(Added { item: shown.item, heading, unit: column.unit, is_required });
        }
    }
    added
}

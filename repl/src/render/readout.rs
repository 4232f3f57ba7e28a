//! One state or saturation point.

use std::io::Write;

use fluid_core::{Property, Variable};
use unicode_width::UnicodeWidthStr;

use super::json;
use super::output::{Output, Style};
use super::rows::{Rows, Shape, units_of};
use super::table::{Cell, Column, fraction_width, plus_minus_text};
use crate::answer::{Item, Point, Readout, Spread, Subject, Wanted};
use crate::error::Result;
use crate::number::significant;
use crate::refusal::formatter;
use crate::settings::{Format, Settings};
use crate::syntax::{SIDES, Warning};
use crate::units::{System, Unit, Units};

/// Writes a point. In JSON, the `warnings` of its line join its own.
pub(super) fn readout(
    Readout { name, point, literals, view, spread }: &Readout,
    warnings: &[Warning],
    settings: &Settings,
    out: &mut Output,
) -> Result<()> {
    let (name, units) = (name.as_deref(), &units_of(view, settings.format));
    let page = Page { name, point, wanted: &view.wanted, typed: literals, units, spread };
    match settings.format {
        Format::Json => {
            let object = json::warned(json::uncertain_point(point, &view.wanted, spread), warnings);
            json::write(&json::named(name, object), out)
        }
        Format::Csv => page.csv(settings, out),
        Format::Text => page.text(settings, out),
    }
}

/// A point, and how to show it.
struct Page<'a> {
    name: Option<&'a str>,
    point: &'a Point,
    /// If empty, the usual properties.
    wanted: &'a [Wanted],
    /// The inputs that were typed as numbers, which are shown as typed.
    typed: &'a [(Variable, f64)],
    units: &'a Units,
    spread: &'a Spread,
}

/// A line of text: a name, one number or one for each phase, and a unit.
#[expect(missing_docs, reason = "the names say all")]
pub struct Entry {
    pub name: String,
    pub numbers: Vec<String>,
    pub unit: String,
}

/// What text shows of a point, for a caller that lays it out itself.
#[expect(missing_docs, reason = "the names say all")]
pub struct Overview {
    pub phase: String,
    pub entries: Vec<Entry>,
    pub warnings: Vec<String>,
}

pub(crate) fn overview(
    Readout { point, literals, view, spread, .. }: &Readout,
    settings: &Settings,
) -> Overview {
    let units = &view.text_units();
    let page = Page { name: None, point, wanted: &view.wanted, typed: literals, units, spread };
    let shown = page.shown(settings);
    let entries =
        Page { wanted: &shown, ..page }.entries(&shown, settings).into_iter().flatten().collect();
    Overview { phase: point.phase(), entries, warnings: page.warnings(&shown, settings) }
}

impl Page<'_> {
    fn text(&self, settings: &Settings, out: &mut Output) -> Result<()> {
        let name = self.name.map_or(String::new(), |name| format!("{name} = "));
        let (model, phase) = (self.point.info().to_string(), self.point.phase());
        write!(out, "{name}{}  {phase}", out.paint(Style::Strong, &model))?;
        let shown = self.shown(settings);
        if self.is_brief() {
            self.line(&shown, name.width() + model.width() + 2 + phase.len(), settings, out)?;
        } else {
            let [single, paired] = self.entries(&shown, settings);
            let width = single.iter().chain(&paired).map(|e| e.name.chars().count()).max();
            writeln!(out)?;
            block(&single, width.unwrap_or(0), &[""], out)?;
            block(&paired, width.unwrap_or(0), &["liquid", "vapor"], out)?;
        }
        self.warnings(&shown, settings).iter().for_each(|warning| out.warn(warning));
        Ok(())
    }

    /// A point that is only being given a name takes one line.
    fn is_brief(&self) -> bool {
        self.name.is_some() && self.wanted.is_empty()
    }

    /// What is wanted, or else those of the usual properties that the point has.
    fn shown(&self, settings: &Settings) -> Vec<Wanted> {
        let usual = match self.point.subject() {
            _ if !self.wanted.is_empty() => return self.wanted.to_vec(),
            Subject::State if self.is_brief() => "p T h s x",
            Subject::Saturation if self.is_brief() => "p T L",
            // Tables for flow codes, which go by p and h, print the slopes of v too.
            Subject::State if settings.system == System::Paper && self.is_by_p_and_h() => {
                "p T x v rho h s u cp cv w mu k dv/dp_h dv/dh_p"
            }
            Subject::State => "p T x v rho h s u cp cv w mu k",
            Subject::Saturation => "p T dp/dT L sigma v rho h s u cp cv w mu k",
        };
        let mut usual = Wanted::usual(usual, self.point.subject());
        usual.retain(|wanted| self.point.get(wanted.item).is_ok());
        usual
    }

    fn warnings(&self, shown: &[Wanted], settings: &Settings) -> Vec<String> {
        let warnings = self.point.warnings_with(shown.iter().map(|wanted| wanted.item));
        let show = formatter(self.units, settings.digits.max(6));
        let warnings = warnings.iter().map(|warning| warning.describe(&show));
        warnings.chain(self.spread.point_warning(self.point, shown)).collect()
    }

    fn error_bar(&self, item: Item, unit: &Unit, settings: &Settings) -> String {
        plus_minus_text(self.spread.plus_minus(self.point, item), unit, settings.digits)
    }

    fn cell(&self, item: Item) -> Cell {
        let typed = self.typed.iter().find(|(variable, _)| item == Item::Own((*variable).into()));
        match typed {
            Some(&(_, value)) => Cell::Exact(value),
            None => self.point.get(item).map_or(Cell::Missing, Cell::Number),
        }
    }

    fn csv(&self, settings: &Settings, out: &mut Output) -> Result<()> {
        let subject = self.point.subject();
        let mut shown = Vec::new();
        for (variable, _) in self.typed {
            shown.extend(Wanted::usual(variable.symbol(), subject));
        }
        let usual = Wanted::usual(Wanted::csv_names(subject), subject);
        let others = if self.wanted.is_empty() { &usual } else { self.wanted };
        shown.retain(|input| others.iter().all(|other| other.item != input.item));
        shown.extend_from_slice(others);
        let columns = self.name.iter().map(|_| Column::plain("name")).collect();
        let shape =
            Shape { subject, has_model: true, has_error_bars: self.spread.steps().is_some() };
        let mut rows = Rows::new(columns, &shown, shape, self.units, settings);
        let name = self.name.into_iter().map(Cell::text).collect();
        rows.push(name, self.point.info(), Some((self.point, self.spread)), None, out)?;
        rows.finish(out)
    }

    /// Goes on from `column`, and takes a second line if the terminal is too narrow.
    fn line(
        &self,
        shown: &[Wanted],
        mut column: usize,
        settings: &Settings,
        out: &mut Output,
    ) -> Result<()> {
        for wanted in shown {
            let Column { name, unit } = Column::of(wanted, self.units);
            let number = self.cell(wanted.item).show(&unit, settings.digits);
            let entry = format!("  {name}={number} {unit}");
            let entry = entry.trim_end().to_owned() + &self.error_bar(wanted.item, &unit, settings);
            column += entry.width();
            if out.screen.width.is_some_and(|width| column > width) {
                writeln!(out)?;
                column = entry.width();
            }
            write!(out, "{entry}")?;
        }
        Ok(writeln!(out)?)
    }

    /// The entries of one number, and those of one for each phase.
    fn entries(&self, shown: &[Wanted], settings: &Settings) -> [Vec<Entry>; 2] {
        let (mut single, mut paired) = (Vec::new(), Vec::new());
        for wanted in shown {
            let unit = wanted.unit_in(self.units);
            let number = |item| {
                self.cell(item).show(&unit, settings.digits)
                    + &self.error_bar(item, &unit, settings)
            };
            let entry = |name: &str, items: &[Item]| Entry {
                name: name.to_owned(),
                numbers: items.iter().map(|&item| number(item)).collect(),
                unit: format!("{unit}{}", self.other_scale(wanted.item, &unit, settings.digits)),
            };
            match wanted.name.split_once('.').filter(|_| wanted.is_paired) {
                None => single.push(entry(&wanted.name, &[wanted.item])),
                Some((_, name)) if paired.iter().any(|seen: &Entry| seen.name == name) => {}
                Some((_, name)) => {
                    paired.push(entry(name, &SIDES.map(|(_, side)| wanted.item.on(side))))
                }
            }
        }
        [single, paired]
    }

    fn is_by_p_and_h(&self) -> bool {
        let is_typed = |variable| self.typed.iter().any(|&(typed, _)| typed == variable);
        is_typed(Variable::Pressure) && is_typed(Variable::Enthalpy)
    }

    /// A temperature in °C after one in K, and the reverse.
    fn other_scale(&self, item: Item, unit: &Unit, digits: usize) -> String {
        let is_usual =
            self.wanted.is_empty() && item == Item::Own(Property::from(Variable::Temperature));
        let (true, Ok(kelvin)) = (is_usual, self.point.get(item)) else { return String::new() };
        let system = if unit.has_offset() { System::Si } else { System::Metric };
        let other = Units::new(system).of(Variable::Temperature);
        let number = match self.cell(item) {
            Cell::Exact(_) if unit.size() == 1.0 => self.cell(item).show(&other, digits),
            _ => significant(other.number(kelvin), digits),
        };
        format!("  ({number} {other})")
    }
}

/// Entries under their headings, with each column's numbers lined up on their points.
fn block(entries: &[Entry], name_width: usize, headings: &[&str], out: &mut Output) -> Result<()> {
    let mut lines: Vec<_> = entries.iter().map(|e| format!("  {:name_width$}", e.name)).collect();
    let mut header = format!("  {:name_width$}", "");
    for (index, heading) in headings.iter().enumerate() {
        let numbers = || {
            let numbers = entries.iter().map(|entry| &*entry.numbers[index]);
            numbers.map(|text| text.split_at(text.find(" ±").unwrap_or(text.len())))
        };
        let widest = |width: fn(&str, &str) -> usize| {
            numbers().map(|(number, error_bar)| width(number, error_bar)).max().unwrap_or(0)
        };
        let whole = widest(|number, _| number.len() - fraction_width(number));
        let number_width = whole + widest(|number, _| fraction_width(number));
        let width = (number_width + widest(|_, error_bar| error_bar.width())).max(heading.len());
        header += &format!("  {heading:^width$}");
        for (line, (number, error_bar)) in lines.iter_mut().zip(numbers()) {
            let indent = " ".repeat(whole + fraction_width(number) - number.len());
            *line +=
                &format!("  {:width$}", format!("{:number_width$}{error_bar}", indent + number));
        }
    }
    if !entries.is_empty() && !header.trim().is_empty() {
        writeln!(out, "{}", out.paint(Style::Faint, header.trim_end()))?;
    }
    for (line, entry) in lines.iter().zip(entries) {
        writeln!(out, "{}", format!("{line}  {}", entry.unit).trim_end())?;
    }
    Ok(())
}

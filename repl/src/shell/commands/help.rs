//! `help` and `--help`.

use std::io::Write;

use fluid_core::property::{Form, TABLE};
use fluid_core::text::nearest;
use fluid_core::{Phase, Property, Variable};

use super::models::describe;
use super::topics;
use crate::error::{Error, Result};
use crate::number::trimmed;
use crate::render::{Cell, Column, Output, Style, Table, systems};
use crate::settings::Settings;
use crate::shell::options::GLOBAL_OPTIONS;
use crate::shell::{Args, Command, Context, Expect, Flag};
use crate::syntax::is_key;
use crate::text::padded;
use crate::units::{Unit, Units};

pub(crate) static HELP: Command = Command {
    name: "help",
    usage: "[WORD]",
    summary: "Explain a command, a fluid, a property, a unit or another word",
    details: "The topics are properties, units, tables, cycles, functions and temperatures.\n\n\
              Examples:\n  help solve\n  help sodium\n  help xe\n  help barg",
    operands: &[Expect::Topic, Expect::Nothing],
    options: &[],
    run,
};

const CLOSING: &str = "\
More: `help` with properties, units, tables, cycles, solve, maximize or any other word.

Exit status: 0 answered; 1 a state was refused or a check failed; 2 a bad command, option or file";

fn run(args: &mut Args, cx: &mut Context<'_>) -> Result<()> {
    let Some(topic) = args.optional() else { return show(None, cx) };
    args.finish()?;
    let word = topic.text.trim_end_matches(['=', '(']);
    match &*word.to_lowercase() {
        "properties" => property_table(&cx.settings, cx.out),
        "units" => unit_table(&cx.settings, cx.out),
        name if let Some(command) = cx.state.find(name) => show(Some(command), cx),
        _ if let Ok(fluid) = cx.settings.fluid(word) => {
            describe(fluid.info(), &cx.settings, cx.out)
        }
        name => {
            // A word may have several meanings, as `min` and `h` do.
            let property = Property::from_name(word).map(|p| of_property(p, &cx.settings));
            let of_line = topics::find("sat").filter(|_| property.is_none() && is_key(word));
            let text = topics::find(name).or(of_line).map(str::to_owned);
            let meanings: Vec<_> = [property, text, of_unit(word)].into_iter().flatten().collect();
            if !meanings.is_empty() {
                return prose(&meanings.join("\n\n"), cx.out);
            }
            let commands = cx.state.commands.iter().map(|command| command.name);
            let known = commands.chain(topics::names()).chain(TABLE.iter().map(|row| row.name));
            let advice =
                "name a command, a fluid, a property or a unit; `help help` lists the topics";
            Err(Error::unknown("topic", word, nearest(word, known), advice).at(topic.span))
        }
    }
}

/// The help of a command, or the overview.
pub(crate) fn show(command: Option<&Command>, cx: &mut Context<'_>) -> Result<()> {
    let out = &mut *cx.out;
    let Some(Command { name, usage, summary, details, options, .. }) = command else {
        prose(topics::OVERVIEW, out)?;
        let commands = cx.state.commands.iter().map(|c| (c.name.to_owned(), c.summary));
        section("Commands", commands.collect(), out)?;
        section("Options", GLOBAL_OPTIONS.iter().map(option).collect(), out)?;
        writeln!(out)?;
        return prose(CLOSING, out);
    };
    prose(format!("{summary}\n\nUsage: fluid {name} {usage}\n\n{details}").trim_end(), out)?;
    section("Options", options.iter().chain(GLOBAL_OPTIONS).map(option).collect(), out)
}

/// Writes a text to fit the terminal. Lines that are set out with spaces stay apart, and the others
/// run together into paragraphs.
fn prose(text: &str, out: &mut Output) -> Result<()> {
    let lines: Vec<_> = text.lines().collect();
    let flows = |line: &str| !line.is_empty() && !line.contains("  ");
    for paragraph in lines.chunk_by(|a, b| flows(a) && flows(b)) {
        let text = paragraph.join(" ");
        let indent = text.len() - text.trim_start().len();
        writeln!(out, "{:indent$}{}", "", out.wrap(text.trim(), indent))?;
    }
    Ok(())
}

fn option(flag: &Flag) -> (String, &'static str) {
    let short = flag.short.map_or("   ".to_owned(), |letter| format!("-{letter},"));
    let value = flag.value.map_or(String::new(), |(name, _)| format!(" {name}"));
    (format!("{short} --{}{value}", flag.long), flag.help)
}

fn section(title: &str, entries: Vec<(String, &str)>, out: &mut Output) -> Result<()> {
    writeln!(out, "\n{}", out.paint(Style::Strong, &format!("{title}:")))?;
    let width = entries.iter().map(|(name, _)| name.len()).max().unwrap_or(0);
    for (name, text) in entries {
        writeln!(out, "  {}  {}", padded(&name, width), out.wrap(text, width + 4))?;
    }
    Ok(())
}

/// What a property is, its other names, and its unit.
fn of_property(property: Property, settings: &Settings) -> String {
    let mut text = format!("{property}: {}", meaning(property).trim_end_matches('.'));
    text += &match Units::new(settings.system).of(property).to_string() {
        unit if unit.is_empty() => ". It is a plain number.".to_owned(),
        unit => format!(". Its unit is {unit}."),
    };
    if let Some(row) = property.row() {
        let names =
            row.aliases.iter().copied().chain([row.name]).filter(|&name| name != row.symbol);
        let names = crate::text::one_of(names);
        if !names.is_empty() {
            text += &format!(" It may also be written {names}.");
        }
    }
    match Variable::from_name(&property.to_string()) {
        Some(variable) if Variable::ALL.contains(&variable) => text + " It can be an input.",
        Some(_) => text + " With p, it can be an input.",
        None => text,
    }
}

fn meaning(property: Property) -> String {
    match property.form() {
        Form::Named(row) => row.description.to_owned(),
        Form::OfPhase(side, of) => {
            format!("{of} of the saturated {} in a wet state", Phase::from(side))
        }
        Form::Derivative(of, by, at) => format!("the derivative of {of} by {by} at constant {at}"),
        Form::Uncertainty(_) => "how far the model's own value can be trusted".to_owned(),
        Form::Unsupported => String::new(),
    }
}

/// What a unit measures, and its size.
fn of_unit(word: &str) -> Option<String> {
    // Case counts here: `k` is a property, though `5k` is read as kelvins.
    let unit = Unit::parse(word).ok().filter(|unit| !is_key(word) || unit.to_string() == word)?;
    let base = Units::base().for_dimension(unit.dimension());
    let equals =
        |number: f64| format!("{number} {unit} is {} {base}", trimmed(unit.to_si(number), 9));
    let zero = if unit.has_offset() { format!("{}, and ", equals(0.0)) } else { String::new() };
    let kind = unit.dimension().describe();
    Some(format!("As a unit, {word} measures {kind}: {zero}{}.", equals(1.0).trim_end()))
}

fn property_table(settings: &Settings, out: &mut Output) -> Result<()> {
    let units = Units::new(settings.system);
    let mut table = Table::new(["name", "unit", "meaning"].map(Column::plain).into(), settings);
    for row in TABLE {
        let cells =
            [row.symbol, &units.of(row.property).to_string(), row.description].map(Cell::text);
        table.row(out, cells.into())?;
    }
    table.finish(out)?;
    writeln!(out)?;
    prose(topics::PROPERTIES, out)
}

fn unit_table(settings: &Settings, out: &mut Output) -> Result<()> {
    systems(settings, out)?;
    let symbols: Vec<_> = Unit::symbols().collect();
    let groups = symbols.chunk_by(|a, b| a.1 == b.1).map(|group| {
        let names: Vec<_> = group.iter().map(|&(name, _)| name).collect();
        (group[0].1.describe(), names.join(" "))
    });
    let groups: Vec<_> = groups.collect();
    section("Symbols", groups.iter().map(|(kind, names)| (kind.clone(), &**names)).collect(), out)?;
    writeln!(out)?;
    prose(topics::UNITS, out)
}
